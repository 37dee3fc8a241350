"""A scored list's options as arrays. They are the solver's "projects"."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cached_property

import numpy as np

from portfolio.domain.base.amounts import ZERO, totals_across
from portfolio.domain.lists.columns import column_values
from portfolio.domain.lists.option import Option, OptionKey, keys_of
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules import Fund, Rule
from portfolio.domain.rules.combining import expand_per_group
from portfolio.domain.rules.funds import years_without_money
from portfolio.domain.rules.kind import Term, funding_of, of_kind
from portfolio.domain.rules.rows import Measure
from portfolio.domain.scenario.options import options_of
from portfolio.domain.scenario.settings import Objective
from portfolio.domain.scenario.verify import keeps_rules
from portfolio.planning.model.fund_rows import Charges, FundAmounts
from portfolio.planning.model.integers import Amounts, amounts_of, whole_numbers
from portfolio.solver import Constraint
from portfolio.solver.problem import Ints, Mask


class Model:
    """A scored list's options as arrays, converted once for any number of questions."""

    def __init__(self, table: ProjectTable, rules: Sequence[Rule]) -> None:
        self.table, self.funding = table, funding_of(table, rules)
        self.funds = tuple(self.funding.funds)
        funds = [*of_kind(Fund, rules), *years_without_money(self.funding, rules)]
        self.fund_rules = of_kind(Fund, expand_per_group(funds, table))
        self.terms: list[Rule] = [rule for rule in rules if isinstance(rule, Term)]
        self.options, rows = options_of(table, rules)
        self.row = np.array(rows, dtype=np.int64)
        self.cost = amounts_of([each.cost for each in self.options])
        self.ones = whole_numbers(np.ones(len(self.options), dtype=np.int64))
        number = {name: at for at, name in enumerate(table.departments)}
        self.department = np.array([number[each.department] for each in self.options])
        self.on_plan: Callable[[Ints], None] = lambda _: None  # hears of each checked plan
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
    def closed(self) -> list[int]:
        """The options that no plan may take, as their projects are completed or cancelled."""
        out = self.table.past.out
        return [at for at, each in enumerate(self.options) if each.code in out] if out else []

    @cached_property
    def is_part(self) -> Ints:
        return np.array([each.award is not None for each in self.options], dtype=np.int64)

    @cached_property
    def delay(self) -> Ints:
        return np.array([each.delay for each in self.options], dtype=np.int64)

    @cached_property
    def _last_years(self) -> Ints:
        return np.array([self.table.years.span(each)[1] for each in self.options], dtype=np.int64)

    @cached_property
    def charges(self) -> Charges:
        return Charges(self.funding, self.options if self.funds else ())

    @cached_property
    def fund_amounts(self) -> FundAmounts:
        return FundAmounts(self.charges, self)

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
            self._columns[headers] = amounts_of(totals_across(values))
        return self._columns[headers]

    def measured(self, measure: Measure) -> Amounts:
        """Return what each option adds to a total."""
        amounts = self.column(*measure.columns) if measure.columns else self.cost
        if measure.ended_before is not None:
            amounts = amounts.only(self._last_years < measure.ended_before)
        return amounts if measure.group is None else amounts.only(self.members(measure.group))

    def members(self, group: str) -> Mask:
        rows = np.zeros(len(self.table.projects), dtype=bool)
        rows[np.array(self.table.groups[group].members, dtype=np.int64)] = True
        return rows[self.row]

    def marked(self, places: Ints | Sequence[int]) -> Mask:
        marks = np.zeros(len(self.options), dtype=bool)
        marks[np.array(places, dtype=np.int64)] = True
        return marks

    def projects(self, places: Ints) -> tuple[Option, ...]:
        return tuple(self.options[place] for place in places.tolist())

    def allows(self, base: Decimal, rules: Sequence[Rule], plan: Sequence[Option]) -> bool:
        return keeps_rules(self.table, base, rules, plan)

    def like(self, plan: Iterable[Option]) -> Mask:
        """Mark the options that are some plan's, whichever fund pays."""
        return self.changes(keys_of(plan)) < 0

    def changes(self, ways: Sequence[OptionKey]) -> Ints:
        """Return what each option adds to the changes from a plan, which start at its size."""
        weights = np.ones(len(self.options), dtype=np.int64)
        for way in ways:
            for place in self.places.get(way.id, ()):
                weights[place] = -(self.options[place].key == way)
        return weights

    def within(self, ways: Sequence[OptionKey], changes: int) -> Constraint:
        weights = self.changes(ways)
        return Constraint(np.flatnonzero(weights), weights[weights != 0], changes - len(ways))

    def at_least(self, places: Sequence[int], count: int) -> Constraint:
        return Constraint(places, [-1] * len(places), -count)

    def other_than(self, plan: Sequence[Option]) -> Constraint:
        weights = np.where(self.like(plan), 1, -1)
        return Constraint(np.arange(len(weights)), weights, len(plan) - 1)

    def places_of(self, plan: Iterable[Option]) -> Ints:
        """Return the options that are a plan's, as far as they still exist."""
        own = ((each, self.places.get(each.code, ())) for each in plan)
        found = (
            place
            for each, places in own
            for place in places
            if (self.options[place].key, self.options[place].fund) == (each.key, each.fund)
        )
        return np.array(sorted(found), dtype=np.int64)
