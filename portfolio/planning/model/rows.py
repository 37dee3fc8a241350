"""Building the solver's rows from what the rules say."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

import numpy as np

from portfolio.domain.base.amounts import negative
from portfolio.domain.lists.option import Option
from portfolio.domain.money.limits import Funding
from portfolio.domain.rules.anchors import anchor_of
from portfolio.domain.rules.rows import Measure, Places
from portfolio.planning.model.fund_rows import FundRows
from portfolio.planning.model.integers import Amounts
from portfolio.planning.model.model import Model
from portfolio.solver import Constraint
from portfolio.solver.problem import Condition, Ints


@dataclass
class ModelRows:
    """The solver's rows, as the rules add them.

    A rule's share is of `budget`. If `cautious`, rounding makes each row stricter. If
    `is_committed`, the projects that are underway must be selected.
    """

    model: Model
    funding: Funding
    budget: Decimal
    cautious: bool
    is_committed: bool
    by_department: dict[str, tuple[int, int | None]] = field(default_factory=dict)
    forced: list[int] = field(default_factory=list)
    excluded: list[int] = field(default_factory=list)
    constraints: list[Constraint] = field(default_factory=list)
    condition: Condition | None = None
    rounded: bool = False

    @property
    def options(self) -> Sequence[Option]:
        return self.model.options

    def of(self, *codes: str) -> Places:
        return [place for code in codes for place in self.model.places[code]]

    def among(self, group: str) -> Places:
        return list(np.flatnonzero(self.model.members(group)).tolist())

    def picks(self, group: str, least: int, most: int | None) -> None:
        """Bound a group's picks. A project that is underway does not count as one.

        The solver handles a department's picks directly, so only other groups need a row.
        """
        table, found = self.model.table, self.model.table.groups[group]
        rows = (table.projects[at] for at in (found.members if table.past.stages else ()))
        going = {each.id for each in rows if table.past.is_underway(each.code)}
        if found.is_department and (self.is_committed or not going):
            more = len(going)
            self.by_department[found.text] = least + more, None if most is None else most + more
        else:
            new = [at for at in self.among(group) if self.options[at].id not in going]
            self.count(new, least, most)

    def count(self, options: Places, least: int, most: int | None) -> None:
        places, ones = np.array(options, dtype=np.int64), np.ones(len(options), dtype=np.int64)
        if least:
            self.constraints.append(Constraint(places, -ones, -least))
        if most is not None:
            self.constraints.append(Constraint(places, ones, most))

    def force(self, options: Places) -> None:
        by_project = defaultdict(list)
        for place in options:
            by_project[self.options[place].id].append(place)
        for own in by_project.values():
            if len(own) == 1:
                self.forced += own
            else:
                self.count(own, 1, None)

    def exclude(self, options: Places) -> None:
        self.excluded += options

    def needs(self, options: Places, needed: Places) -> None:
        weights = [1] * len(options) + [-1] * len(needed)
        self.constraints.append(Constraint([*options, *needed], weights, 0))

    def at_most(self, measure: Measure, amount: Decimal) -> None:
        self._cap(*self._terms(measure), amount)

    def at_least(self, measure: Measure, amount: Decimal) -> None:
        amounts, options = self._terms(measure)
        self._cap(amounts.negated(), options, negative(amount))

    def changes(self, most: int) -> None:
        self.constraints.append(
            self.model.within(anchor_of(self.model.terms, self.model.table) or (), most)
        )

    def add_funds(self) -> None:
        if self.model.funds:
            funds = FundRows(self.model.fund_amounts, self.funding)
            self.excluded += self.model.charges.unpayable
            self.constraints += funds.first()
            self.condition = funds.condition()

    def _terms(self, measure: Measure) -> tuple[Amounts, Ints]:
        amounts = self.model.measured(measure._replace(group=None))
        counted = self.model.members(measure.group) if measure.group else amounts.exact
        return amounts, np.flatnonzero(counted)

    def _cap(self, amounts: Amounts, options: Ints, limit: Decimal) -> None:
        weights = amounts.up if self.cautious else amounts.down
        self.constraints.append(Constraint(options, weights[options], amounts.limit(limit)))
        self.rounded |= amounts.rounded
