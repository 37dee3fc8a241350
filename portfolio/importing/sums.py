"""Running sums of a table's rows, for asking which of them a figure adds up."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from portfolio.domain.amounts import EXACT, ZERO, difference, total
from portfolio.importing.entries import Entry

_FLOAT_NOISE = Decimal("1e-12")
# How many groups a total may span. For a row with no label, a wide search finds sums by chance.
_WIDE_REACH, _NARROW_REACH = 60, 2


class Stretch(NamedTuple):
    """Neighbouring rows, by position. `size` counts those of them that add to the cost."""

    start: int
    stop: int
    size: int
    cost: Decimal


def same(printed: Decimal, summed: Decimal) -> bool:
    """Compare amounts, allowing for the last digits of a spreadsheet's arithmetic."""
    return abs(difference(summed, printed)) <= abs(printed) * _FLOAT_NOISE


class Sums:
    """The sums of a table `without` the rows taken for totals. Those `labelled` may be more."""

    def __init__(
        self, entries: Sequence[Entry], without: frozenset[int], labelled: set[int]
    ) -> None:
        self._entries, self._without, self._labelled = entries, without, labelled
        costs = self._amounts(each.cost for each in entries)
        self._costs = list(accumulate(costs, EXACT.add, initial=ZERO))
        self._sizes = list(accumulate(map(bool, costs), initial=0))

    @property
    def everything(self) -> Stretch:
        return self.stretch(0, len(self._entries))

    def stretch(self, start: int, stop: int) -> Stretch:
        cost = difference(self._costs[stop], self._costs[start])
        return Stretch(start, stop, self._sizes[stop] - self._sizes[start], cost)

    def benefit(self, stretch: Stretch) -> Decimal:
        return difference(self._benefits[stretch.stop], self._benefits[stretch.start])

    def around(self, at: int, *, wide: bool) -> Iterator[Stretch]:
        """Yield what a total in a row could cover: some groups above or below it, or all."""
        breaks = self._all_breaks if wide else self._breaks
        reach = _WIDE_REACH if wide else _NARROW_REACH
        before, after = bisect_left(breaks, at), bisect_right(breaks, at + 1)
        starts = [*reversed(breaks[max(0, before - reach) : before]), 0]
        stops = [*breaks[after : after + reach], len(self._entries)]
        ends = [*((start, at) for start in starts), *((at + 1, stop) for stop in stops)]
        stretches = (self.stretch(*each) for each in (*ends, (0, len(self._entries))))
        return (each for each in stretches if each.size)

    @cached_property
    def by_department(self) -> dict[str, tuple[Decimal, int]]:
        """Each department's cost and number of rows, wherever those rows stand."""
        costs = defaultdict(list)
        department = ""
        for entry in self._entries:
            department = entry.department or department
            if entry.cost and entry.position not in self._without:
                costs[department].append(entry.cost)
        return {name: (total(each), len(each)) for name, each in costs.items()}

    @cached_property
    def _benefits(self) -> list[Decimal]:
        benefits = self._amounts(each.benefit for each in self._entries)
        return list(accumulate(benefits, EXACT.add, initial=ZERO))

    @cached_property
    def _breaks(self) -> list[int]:
        """Where a group may start: at a total, a heading, a gap or a new department."""
        breaks, department, row = [], "", -2
        for entry in self._entries:
            is_other = entry.position in self._without or not entry.has_amounts
            if is_other or entry.row > row + 1 or entry.department not in ("", department):
                breaks.append(entry.position)
            department, row = entry.department or department, entry.row
        return breaks

    @cached_property
    def _all_breaks(self) -> list[int]:
        return sorted({*self._breaks, *(at + 1 for at in self._labelled)})

    def _amounts(self, amounts: Iterable[Decimal | None]) -> list[Decimal]:
        counted = [amount or ZERO for amount in amounts]
        for position in self._without:
            counted[position] = ZERO
        return counted


def outline_sums(entries: Sequence[Entry]) -> list[Entry]:
    """Return the rows that each add up the next few, if all the rows fall into such groups."""
    heads, full_groups, at = [], 0, 0
    while at < len(entries):
        head, start = entries[at], at + 1
        cost = benefit = ZERO
        for at in range(start, len(entries)):
            cost = EXACT.add(cost, entries[at].cost or ZERO)
            benefit = EXACT.add(benefit, entries[at].benefit or ZERO)
            if same(head.cost or ZERO, cost) or cost > (head.cost or ZERO):
                break
        if not same(head.cost or ZERO, cost) or (head.benefit and not same(head.benefit, benefit)):
            return []
        heads.append(head)
        full_groups += at > start
        at += 1
    return heads if full_groups > 1 else []
