"""What is asked of a model, and the solver's problem that it comes to."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from portfolio.domain.base.amounts import difference
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.money.limits import UNLIMITED, Funding
from portfolio.domain.rules import Fund, Rule, Status
from portfolio.domain.rules.combining import expand_per_group
from portfolio.domain.rules.funds import years_without_money
from portfolio.domain.rules.kind import Term, funding_of, of_kind
from portfolio.domain.scenario.settings import Objective
from portfolio.planning.model.integers import Amounts
from portfolio.planning.model.model import Model
from portfolio.planning.model.rows import ModelRows
from portfolio.solver import Constraint, Problem


@dataclass(frozen=True, eq=False)
class Query:
    """Find the most of `goal` under the rules, with `capped` (the cost, by default) in budget.

    `base` is the budget that a rule's share is of, which stays where `budget` is lifted. It
    `is_implied` if it is only the sum of the years or funds. `rules` have no terms, as those are
    the model's. `barred` and `forced` options and `extra` rows narrow a search, and are no rules.
    """

    model: Model
    goal: Amounts
    budget: Decimal | None
    rules: Sequence[Rule]
    base: Decimal
    capped: Amounts | None = None
    is_implied: bool = False
    barred: Sequence[int] = ()
    forced: Sequence[int] = ()
    extra: Sequence[Constraint] = ()

    def at(self, budget: Decimal) -> "Query":
        return replace(self, budget=budget, base=budget)

    def also(self, *rules: Rule) -> "Query":
        return replace(self, rules=[*self.rules, *rules])

    def with_one_of_each(self, choices: Sequence[Sequence[int]]) -> "Query":
        """Ask for a plan that has an option from each of some sets."""
        forced = [own[0] for own in choices if len(own) == 1]
        rows = [Constraint(own, [-1] * len(own), -1) for own in choices if len(own) > 1]
        return replace(self, forced=[*self.forced, *forced], extra=[*self.extra, *rows])

    @property
    def room(self) -> Decimal | None:
        """The budget, less what it has already paid."""
        if self.budget is None or self.capped:
            return self.budget
        return difference(self.budget, self.model.table.past.paid)

    @property
    def spend(self) -> Amounts:
        return self.capped or self.model.cost

    @cached_property
    def in_full(self) -> list[Rule]:
        """The rules with the terms. A fund or its year has no limit if its rule is left out."""
        model = self.model
        limited = {e.key for e in expand_per_group(of_kind(Fund, self.rules), model.table)}
        others = (e.with_amount(UNLIMITED) for e in model.fund_rules if e.key not in limited)
        return [*self.rules, *model.terms, *others]

    @cached_property
    def funding(self) -> Funding:
        return funding_of(self.model.table, self.in_full)

    @cached_property
    def rounded(self) -> bool:
        return self.goal.rounded or self.spend.rounded or self.rows.rounded

    @cached_property
    def rows(self) -> ModelRows:
        return self.rows_when(cautious=False)

    def no_rows(self, *, cautious: bool = False) -> ModelRows:
        is_committed = bool(of_kind(Status, self.rules))
        return ModelRows(self.model, self.funding, self.base, cautious, is_committed)

    def rows_when(self, *, cautious: bool) -> ModelRows:
        rows = self.no_rows(cautious=cautious)
        rows.exclude(self.model.closed)
        for rule in expand_per_group(self.rules, self.model.table):
            rule.add_rows(rows)
        rows.add_funds()
        return rows


def query_for(
    table: ProjectTable, budget: Decimal, maximize: Objective, rules: Sequence[Rule]
) -> Query:
    """Ask for the best plan of a scored list."""
    model, limits = Model(table, rules), [rule for rule in rules if not isinstance(rule, Term)]
    limits += years_without_money(model.funding, rules)
    return Query(model, model.objective(maximize), budget, limits, budget)


def problem_of(query: Query, *, cautious: bool = False) -> Problem:
    """Build the solver's problem.

    Where amounts must be rounded, it keeps every valid plan and may admit invalid ones. A
    `cautious` problem admits no invalid plan, and may lose valid ones.
    """
    model, spend, count = query.model, query.spend, len(query.model.options)
    rows = query.rows_when(cautious=True) if cautious and query.rounded else query.rows
    picks = [rows.by_department.get(name, (0, None)) for name in model.table.departments]
    return Problem(
        department=model.department,
        cost=spend.up if cautious else spend.down,
        benefit=query.goal.up,
        min_picks=[least for least, _ in picks],
        max_picks=[count if most is None else most for _, most in picks],
        budget=2**62 if query.room is None else spend.limit(query.room),
        forced=[*rows.forced, *query.forced],
        excluded=[*rows.excluded, *query.barred],
        constraints=[*rows.constraints, *model.alternatives, *query.extra],
        condition=rows.condition,
    )
