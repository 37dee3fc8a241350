"""A list and its rules as the solver's problem."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np

from portfolio.domain.amounts import ZERO, negative
from portfolio.domain.projects import Project, ProjectList
from portfolio.domain.references import column_values
from portfolio.domain.rules import (
    AtMostOne,
    Exclude,
    Force,
    Limit,
    MaxSpend,
    MinSpend,
    Requires,
    Rule,
    Together,
    picks_by_department,
    projects_named,
)
from portfolio.domain.scenarios import Objective
from portfolio.planning.analysis.integers import Amounts, amounts_of, whole_numbers
from portfolio.solver import Constraint, Problem
from portfolio.solver.problem import Ints, Mask


class Model:
    """A list as arrays, converted once for any number of questions."""

    def __init__(self, listed: ProjectList) -> None:
        self.listed = listed
        self.cost = amounts_of([project.cost for project in listed.projects])
        self.ones = whole_numbers(np.ones(len(listed.projects), dtype=np.int64))
        self._number = {name: number for number, name in enumerate(listed.departments)}
        self.department = np.array([self._number[each.department] for each in listed.projects])
        self._columns: dict[str, Amounts] = {}

    @cached_property
    def position(self) -> dict[str, int]:
        return {project.id: place for place, project in enumerate(self.listed.projects)}

    @cached_property
    def _benefit(self) -> Amounts:
        return amounts_of([project.benefit or ZERO for project in self.listed.projects])

    def objective(self, maximize: Objective) -> Amounts:
        if maximize == "benefit":
            return self._benefit
        return self.ones if maximize == "count" else self.cost

    def column(self, header: str) -> Amounts:
        if header not in self._columns:
            self._columns[header] = amounts_of(column_values(self.listed, header))
        return self._columns[header]

    def members(self, department: str) -> Mask:
        members: Mask = self.department == self._number[department]
        return members

    def projects(self, positions: Ints) -> tuple[Project, ...]:
        return tuple(self.listed.projects[place] for place in positions.tolist())


@dataclass(frozen=True, eq=False)
class Question:
    """Find the most of `goal` under the rules, with `capped` (the cost, by default) in budget."""

    model: Model
    goal: Amounts
    budget: Decimal | None
    rules: Sequence[Rule]
    capped: Amounts | None = None

    @property
    def spend(self) -> Amounts:
        return self.capped or self.model.cost

    @property
    def rounded(self) -> bool:
        limited = (self.model.column(rule.column) for rule in self.rules if isinstance(rule, Limit))
        return any(each.rounded for each in (self.goal, self.spend, self.model.cost, *limited))


def problem_of(question: Question, *, cautious: bool = False) -> Problem:
    """Where amounts are rounded, the problem loses no plan; a cautious one lets no bad plan in."""
    model, rules, spend = question.model, question.rules, question.spend
    departments, count = model.listed.departments, len(model.listed.projects)
    picks = picks_by_department(rules, departments)
    ranges = [
        (each.minimum, each.maximum) if each else (0, None) for each in map(picks.get, departments)
    ]
    return Problem(
        department=model.department,
        cost=spend.up if cautious else spend.down,
        benefit=question.goal.up,
        min_picks=[least for least, _ in ranges],
        max_picks=[count if most is None else most for _, most in ranges],
        budget=2**62 if question.budget is None else spend.limit(question.budget),
        forced=[model.position[rule.project] for rule in rules if isinstance(rule, Force)],
        excluded=[model.position[rule.project] for rule in rules if isinstance(rule, Exclude)],
        constraints=[each for rule in rules for each in _constraints(model, rule, cautious)],
    )


def _constraints(model: Model, rule: Rule, cautious: bool) -> Iterator[Constraint]:
    def capped(amounts: Amounts, projects: Ints, limit: Decimal) -> Constraint:
        weights = amounts.up if cautious else amounts.down
        return Constraint(projects, weights[projects], amounts.limit(limit))

    named = [model.position[code] for code in projects_named(rule)]
    match rule:
        case MaxSpend():
            yield capped(model.cost, np.flatnonzero(model.members(rule.department)), rule.amount)
        case MinSpend():
            members = np.flatnonzero(model.members(rule.department))
            yield capped(model.cost.negated(), members, negative(rule.amount))
        case Limit():
            yield capped(model.column(rule.column), np.arange(len(model.department)), rule.amount)
        case Requires():
            yield Constraint(named, [1, -1], 0)
        case AtMostOne():
            yield Constraint(named, [1] * len(named), 1)
        case Together():  # each requires the next, in a ring
            for pair in zip(named, named[1:] + named[:1], strict=True):
                yield Constraint(pair, [1, -1], 0)
