"""A list and its rules as the solver's problem, whose "projects" are the list's options."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

import numpy as np

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.lists.columns import column_values
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.payments import payers_of
from portfolio.domain.rules import Fund, Rule
from portfolio.domain.rules.anchors import OptionKey, keys_of
from portfolio.domain.rules.combining import expand_per_group
from portfolio.domain.rules.funds import fund_amounts
from portfolio.domain.rules.kind import Term
from portfolio.domain.scenario.options import options_of
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import Objective
from portfolio.planning.model.fund_sets import FundSet, fund_sets
from portfolio.planning.model.integers import Amounts, amounts_of, whole_numbers
from portfolio.planning.model.rows import Rows
from portfolio.solver import Constraint, Problem
from portfolio.solver.problem import Ints, Mask

_UNLIMITED = Decimal("Infinity")


class Model:
    """A scored list's options as arrays, converted once for any number of questions."""

    def __init__(self, table: ProjectList, rules: Sequence[Rule]) -> None:
        self.table, self.funds = table, tuple(fund_amounts(rules))
        self.terms: list[Rule] = [rule for rule in rules if isinstance(rule, Term)]
        self.options, rows = options_of(table, rules)
        self.row = np.array(rows, dtype=np.int64)
        self.cost = amounts_of([each.cost for each in self.options])
        self.ones = whole_numbers(np.ones(len(self.options), dtype=np.int64))
        number = {name: at for at, name in enumerate(table.departments)}
        self.department = np.array([number[each.department] for each in self.options])
        self._columns: dict[tuple[str, ...], Amounts] = {}

    @cached_property
    def places(self) -> Mapping[str, list[int]]:
        """The options of each project by its ID, and of each variant by its code."""
        found = defaultdict(list)
        for place, each in enumerate(self.options):
            for code in {each.id, each.code}:
                found[code].append(place)
        return dict(found)

    @cached_property
    def alternatives(self) -> list[Constraint]:
        """A plan takes at most one option of a project."""
        if len(self.options) == self.table.count:
            return []
        sets = (self.places[code] for code in dict.fromkeys(each.id for each in self.options))
        return [Constraint(own, [1] * len(own), 1) for own in sets if len(own) > 1]

    @cached_property
    def delay(self) -> Ints:
        return np.array([each.delay for each in self.options], dtype=np.int64)

    @cached_property
    def fund_sets(self) -> list[FundSet]:
        if not self.funds:
            return []
        payers = (payers_of(self.table, self.funds, each) for each in self.options)
        return fund_sets({at: own for at, own in enumerate(payers) if self.options[at].cost})

    @cached_property
    def income(self) -> Amounts:
        return self.cost.negated()

    @cached_property
    def _benefit(self) -> Amounts:
        return amounts_of([each.benefit or ZERO for each in self.options])

    def objective(self, maximize: Objective) -> Amounts:
        if maximize == "benefit":
            return self._benefit
        return self.ones if maximize == "count" else self.cost

    def column(self, *headers: str) -> Amounts:
        """Return each option's amount in a column, or its sum over several."""
        if headers not in self._columns:
            values = (column_values(self.table, header, self.options) for header in headers)
            self._columns[headers] = amounts_of([*map(total, zip(*values, strict=True))])
        return self._columns[headers]

    def members(self, group: str) -> Mask:
        rows = np.zeros(len(self.table.projects), dtype=bool)
        rows[np.array(self.table.groups[group].members, dtype=np.int64)] = True
        return rows[self.row]

    def marked(self, places: Ints | Sequence[int]) -> Mask:
        marks = np.zeros(len(self.options), dtype=bool)
        marks[np.array(places, dtype=np.int64)] = True
        return marks

    def projects(self, places: Ints) -> tuple[Project, ...]:
        return tuple(self.options[place] for place in places.tolist())

    def like(self, plan: Iterable[Project]) -> Mask:
        """Mark the options that are some plan's, whichever fund pays."""
        return self.changes(keys_of(plan)) < 0

    def changes(self, ways: Sequence[OptionKey]) -> Ints:
        """Return what each option adds to the changes from a plan, which start at its size."""
        weights = np.ones(len(self.options), dtype=np.int64)
        for way in ways:
            for place in self.places.get(way.id, ()):
                weights[place] = -(self.options[place].way == way[1:])
        return weights

    def within(self, ways: Sequence[OptionKey], changes: int) -> Constraint:
        weights = self.changes(ways)
        return Constraint(np.flatnonzero(weights), weights[weights != 0], changes - len(ways))

    def places_of(self, plan: Iterable[Project]) -> Ints:
        """Return the options that are a plan's, as far as they still exist."""
        own = ((each, self.places.get(each.code, ())) for each in plan)
        found = (
            place
            for each, places in own
            for place in places
            if (self.options[place].way, self.options[place].fund) == (each.way, each.fund)
        )
        return np.array(sorted(found), dtype=np.int64)


@dataclass(frozen=True, eq=False)
class Query:
    """Find the most of `goal` under the rules, with `capped` (the cost, by default) in budget.

    `base` is the budget that a rule's share is of, which stays where `budget` is lifted. It
    `is_implied` if it is only the sum of the years or funds. `rules` have no terms, as those are
    the model's. `barred` options and `extra` rows narrow a search, and are no rules.
    """

    model: Model
    goal: Amounts
    budget: Decimal | None
    rules: Sequence[Rule]
    base: Decimal
    capped: Amounts | None = None
    is_implied: bool = False
    barred: Sequence[int] = ()
    extra: Sequence[Constraint] = ()

    def at(self, budget: Decimal) -> "Query":
        return replace(self, budget=budget, base=budget)

    def also(self, *rules: Rule) -> "Query":
        return replace(self, rules=[*self.rules, *rules])

    @property
    def spend(self) -> Amounts:
        return self.capped or self.model.cost

    @cached_property
    def in_full(self) -> list[Rule]:
        """The rules with the terms. A fund whose rule is left out has no limit."""
        limited = fund_amounts(self.rules)
        others = (Fund(name, _UNLIMITED) for name in self.model.funds if name not in limited)
        return [*self.rules, *self.model.terms, *others]

    @cached_property
    def rounded(self) -> bool:
        return self.goal.rounded or self.spend.rounded or self.rows.rounded

    @cached_property
    def rows(self) -> Rows:
        return self.rows_when(cautious=False)

    def rows_when(self, *, cautious: bool) -> Rows:
        rows = Rows(self.model, self.rules, self.base, cautious)
        for rule in expand_per_group(self.rules, self.model.table):
            rows.add(rule)
        rows.add_funds()
        return rows


def query_for(
    table: ProjectList, budget: Decimal, maximize: Objective, rules: Sequence[Rule]
) -> Query:
    """Ask for the best plan of a scored list."""
    model, limits = Model(table, rules), [rule for rule in rules if not isinstance(rule, Term)]
    return Query(model, model.objective(maximize), budget, limits, budget)


def problem_of(query: Query, *, cautious: bool = False) -> Problem:
    """Where amounts are rounded, the problem loses no plan; a cautious one lets no bad plan in."""
    model, spend, count = query.model, query.spend, len(query.model.options)
    rows = query.rows_when(cautious=True) if cautious and query.rounded else query.rows
    picks = list(map(rows.picks.get, model.table.departments))
    return Problem(
        department=model.department,
        cost=spend.up if cautious else spend.down,
        benefit=query.goal.up,
        min_picks=[each.minimum if each else 0 for each in picks],
        max_picks=[each.maximum if each and each.maximum is not None else count for each in picks],
        budget=2**62 if query.budget is None else spend.limit(query.budget),
        forced=rows.forced,
        excluded=[*rows.excluded, *query.barred],
        constraints=[*rows.constraints, *model.alternatives, *query.extra],
    )
