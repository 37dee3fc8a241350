"""The room that a plan leaves under its budget and under each rule, in exact amounts.

It hears what each rule means just as the solver's model does, and needs no solve.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.lists.columns import column_values
from portfolio.domain.lists.option import Option, OptionKey
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.money.limits import UNLIMITED, Funding
from portfolio.domain.rules import Rule
from portfolio.domain.rules.anchors import anchor_of
from portfolio.domain.rules.combining import expand_per_group
from portfolio.domain.rules.kind import funding_of
from portfolio.domain.rules.rows import Measure, Places
from portfolio.domain.scenario.options import options_of

Weight = Decimal | int
Kind = Literal["force", "exclude", "needs", "count", "changes", "total"]


@dataclass(eq=False)
class Headroom:
    """A sum over a plan's options that must lie between two ends. The budget has no `rule`."""

    rule: Rule | None
    kind: Kind
    weights: dict[int, Weight]  # by the option's place
    least: Weight | None
    most: Weight | None
    used: Weight = 0
    measure: Measure | None = None

    def __post_init__(self) -> None:
        """Keep how far the sum may `fall` and `rise`, as every exchange asks."""
        self.fall: Weight = -UNLIMITED if self.least is None else self.least - self.used
        self.rise: Weight = UNLIMITED if self.most is None else self.most - self.used
        self.is_of_cost = self.measure is not None and not self.measure.columns


class Room:
    """Options that differ only in who pays share a place. Use it in the exact context."""

    def __init__(
        self, table: ProjectTable, budget: Decimal, rules: Sequence[Rule], plan: Sequence[Option]
    ) -> None:
        self.table, self.budget, self._rules = table, budget, rules
        self.funding: Funding = funding_of(table, rules)
        self.options: list[Option] = []
        self.payers: dict[int, list[Option]] = {}  # an option for each fund that may pay alone
        self._places: dict[str, list[int]] = defaultdict(list)
        self.place_of: dict[OptionKey, int] = {}
        for option in (*options_of(table, rules)[0], *plan):
            self._offer(option)
        self.taken = {self.place_of[option.key] for option in plan}
        self.uses: list[list[tuple[Headroom, Weight]]] = [[] for _ in self.options]
        self.margins: list[Headroom] = []
        for self._rule in (*expand_per_group(rules, table), None):
            if self._rule:
                self._rule.add_rows(self)
        self.exclude(self.of(*table.past.out))
        self.at_most(Measure(), budget - table.past.paid)
        self.whole = self.margins[-1]

    def _offer(self, option: Option) -> None:
        place = self.place_of.setdefault(option.key, len(self.options))
        if place == len(self.options):
            self.options.append(option)
            for code in {option.id, option.code}:
                self._places[code].append(place)
        if option.fund is not None:
            self.payers.setdefault(place, []).append(option)

    def change(self, added: Iterable[int], dropped: Iterable[int] = ()) -> dict[Headroom, Weight]:
        sums: dict[Headroom, Weight] = {}
        for place in added:
            for margin, weight in self.uses[place]:
                sums[margin] = sums.get(margin, 0) + weight
        for place in dropped:
            for margin, weight in self.uses[place]:
                sums[margin] = sums.get(margin, 0) - weight
        return sums

    def broken(self, added: Iterable[int], dropped: Iterable[int] = ()) -> list[Headroom]:
        """Return what the plan would break after an exchange. Funds are not among these."""
        changes = self.change(added, dropped).items()
        return [margin for margin, by in changes if not margin.fall <= by <= margin.rise]

    # What follows is the protocol `Rows`.

    def of(self, *codes: str) -> Places:
        return [place for code in codes for place in self._places.get(code, ())]

    def among(self, group: str) -> Places:
        projects = self.table.projects
        return self.of(*(projects[at].code for at in self.table.groups[group].members))

    def picks(self, group: str, least: int, most: int | None) -> None:
        is_underway = self.table.past.is_underway
        new = [at for at in self.among(group) if not is_underway(self.options[at].id)]
        self.count(new, least, most)

    def count(self, options: Places, least: int, most: int | None) -> None:
        is_one = least == 1 and most is None and len({self.options[at].id for at in options}) == 1
        self._add("force" if is_one else "count", dict.fromkeys(options, 1), least, most)

    def force(self, options: Places) -> None:
        by_project = defaultdict(list)
        for place in options:
            by_project[self.options[place].id].append(place)
        for own in by_project.values():
            self.count(own, 1, None)

    def exclude(self, options: Places) -> None:
        self._add("exclude", dict.fromkeys(options, 1), None, 0)

    def needs(self, options: Places, needed: Places) -> None:
        self._add("needs", {**dict.fromkeys(options, 1), **dict.fromkeys(needed, -1)}, None, 0)

    def at_most(self, measure: Measure, amount: Decimal) -> None:
        self._add("total", self._amounts(measure), None, amount, measure)

    def at_least(self, measure: Measure, amount: Decimal) -> None:
        self._add("total", self._amounts(measure), amount, None, measure)

    def changes(self, most: int) -> None:
        """Count changes from the anchor: each of its projects is one, unless the plan keeps it."""
        anchor = {*(anchor_of(self._rules, self.table) or ())}
        ids = {key.id for key in anchor}
        weights: dict[int, Weight] = {
            at: -1 if each.key in anchor else int(each.id not in ids)
            for at, each in enumerate(self.options)
        }
        self._add("changes", weights, None, most - len(ids))

    def _amounts(self, measure: Measure) -> dict[int, Weight]:
        places = self.among(measure.group) if measure.group else range(len(self.options))
        if (year := measure.ended_before) is not None:
            places = [at for at in places if self.table.years.span(self.options[at])[1] < year]
        own = [self.options[at] for at in places]
        if not measure.columns:
            return {at: each.cost for at, each in zip(places, own, strict=True)}
        columns = (column_values(self.table, header, own) for header in measure.columns)
        return {at: sum(cells, ZERO) for at, *cells in zip(places, *columns, strict=True)}

    def _add(
        self,
        kind: Kind,
        weights: dict[int, Weight],
        least: Weight | None,
        most: Weight | None,
        measure: Measure | None = None,
    ) -> None:
        used = total(Decimal(weight) for at, weight in weights.items() if at in self.taken)
        margin = Headroom(self._rule, kind, weights, least, most, used, measure)
        self.margins.append(margin)
        for place, weight in weights.items():
            if weight or margin.is_of_cost:
                self.uses[place].append((margin, weight))
