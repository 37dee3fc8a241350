"""What each kind of rule means to the solver. A rule for each group comes here part by part."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, assert_never

import numpy as np

from portfolio.domain.base.amounts import negative, total
from portfolio.domain.rules import (
    After,
    AtMostOne,
    Exclude,
    Force,
    Fund,
    Limit,
    MaxChanges,
    MaxSpend,
    MinSpend,
    Picks,
    Requires,
    Rule,
    Start,
    Together,
    YearBudget,
)
from portfolio.domain.rules.anchors import anchor_of
from portfolio.domain.rules.funds import fund_amounts
from portfolio.domain.rules.kind import Term
from portfolio.domain.rules.timing import pooled_years, year_budgets
from portfolio.planning.model.integers import Amounts
from portfolio.solver import Constraint
from portfolio.solver.problem import Ints

if TYPE_CHECKING:
    from portfolio.planning.model.query import Model


@dataclass
class Rows:
    """The rows of `rules` so far. Shares are of `base`, and `cautious` rounds against us."""

    model: "Model"
    rules: Sequence[Rule]
    base: Decimal
    cautious: bool
    picks: dict[str, Picks] = field(default_factory=dict)
    forced: list[int] = field(default_factory=list)
    excluded: list[int] = field(default_factory=list)
    constraints: list[Constraint] = field(default_factory=list)
    rounded: bool = False

    def add(self, rule: Rule) -> None:  # noqa: C901 (one case for each kind)
        model, group = self.model, rule.group_in(self.model.table)
        if isinstance(rule, Picks) and group and group.is_department:
            self.picks[group.text] = rule
            return
        named = [model.places[code] for code in rule.named]
        listed = np.array([place for own in named for place in own], dtype=np.int64)
        members = np.flatnonzero(model.members(group.text)) if group else listed
        match rule:
            case Picks():
                self._count(members, rule.minimum, rule.maximum)
            case Force():
                self._force(members)
            case Exclude():
                self.excluded += members.tolist()
            case MaxSpend():
                self._cap(model.cost, members, rule.amount_at(self.base))
            case MinSpend():
                self._cap(model.income, members, negative(rule.amount_at(self.base)))
            case Limit():
                self._cap(model.column(rule.column), np.arange(len(model.row)), rule.amount)
            case Requires():
                self._needs(*named)
            case AtMostOne():
                self._count(members, 0, 1)
            case Together():  # each requires the next, in a ring
                for pair in zip(named, named[1:] + named[:1], strict=True):
                    self._needs(*pair)
            case After():
                self._order(*named)
            case Start():
                starts = [model.table.years.start(model.options[place]) for place in named[0]]
                self._count(listed[np.array(starts) == rule.year], 1, None)
            case YearBudget():
                self._year(rule)
            case MaxChanges():
                self.constraints.append(model.within(anchor_of(model.terms) or (), rule.count))
            case Fund() | Term():  # funds act together, and terms through the options
                pass
            case _:
                assert_never(rule)

    def add_funds(self) -> None:
        amounts = fund_amounts(self.rules)
        for funds, options in self.model.fund_sets:
            if not funds:
                self.excluded += options.tolist()
            elif funds <= amounts.keys():
                self._cap(self.model.cost, options, total(amounts[fund] for fund in funds))

    def _force(self, options: Ints) -> None:
        by_project = defaultdict(list)
        for place in options.tolist():
            by_project[self.model.options[place].id].append(place)
        for own in by_project.values():
            if len(own) == 1:
                self.forced += own
            else:
                self._count(np.array(own), 1, None)

    def _needs(self, options: Sequence[int], needed: Sequence[int]) -> None:
        weights = [1] * len(options) + [-1] * len(needed)
        self.constraints.append(Constraint([*options, *needed], weights, 0))

    def _order(self, later: Sequence[int], earlier: Sequence[int]) -> None:
        """To have started by some year, a project needs the other to have ended before it."""
        model, years = self.model, self.model.table.years
        starts = {place: years.span(model.options[place])[0] for place in later}
        ends = {place: years.span(model.options[place])[1] for place in earlier}
        for year in sorted({*starts.values()}):
            started = [place for place in later if starts[place] <= year]
            self._needs(started, [place for place in earlier if ends[place] < year])

    def _year(self, rule: YearBudget) -> None:
        assert rule.year is not None
        model, budgets = self.model, year_budgets(self.model.table, self.rules)
        pooled = pooled_years(model.table, model.terms, rule.year)
        if budgets.keys() >= {*pooled}:
            spend = model.column(*model.table.years.columns(pooled))
            self._cap(spend, np.flatnonzero(spend.exact), total(budgets[year] for year in pooled))

    def _count(self, options: Ints, least: int, most: int | None) -> None:
        ones = np.ones(len(options), dtype=np.int64)
        if least:
            self.constraints.append(Constraint(options, -ones, -least))
        if most is not None:
            self.constraints.append(Constraint(options, ones, most))

    def _cap(self, amounts: Amounts, options: Ints, limit: Decimal) -> None:
        weights = amounts.up if self.cautious else amounts.down
        self.constraints.append(Constraint(options, weights[options], amounts.limit(limit)))
        self.rounded |= amounts.rounded
