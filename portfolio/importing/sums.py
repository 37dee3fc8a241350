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
_ROUNDING = Decimal("0.002")
# How many groups a total may span. For a row with no label, a wide search finds sums by chance.
_WIDE_REACH, _NARROW_REACH = 60, 2
_MOST_LEVELS = 4


class Stretch(NamedTuple):
    """Neighbouring rows, by position. `size` counts those of them that add to the cost."""

    start: int
    stop: int
    size: int
    cost: Decimal


def same(printed: Decimal, summed: Decimal) -> bool:
    """Compare amounts, allowing for the last digits of a spreadsheet's arithmetic."""
    return abs(difference(summed, printed)) <= abs(printed) * _FLOAT_NOISE


def nearly(printed: Decimal, summed: Decimal, size: int, share: Decimal = _ROUNDING) -> bool:
    """Allow too for `size` figures that were each printed rounded, up to a `share` of the sum."""
    gap = abs(difference(summed, printed))
    if gap > abs(printed) * share:
        return False
    last_digit = Decimal(1).scaleb(min(0, int(printed.as_tuple().exponent)))
    return same(printed, summed) or (size > 1 and gap * 2 <= last_digit * (size + 1))


def is_exact(cost: Decimal | None) -> bool:
    """Tell whether a cost has too many digits to equal a sum by chance, as 300 well may."""
    return len("".join(map(str, (cost or ZERO).as_tuple().digits)).strip("0")) > 2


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
    for levels in range(1, _MOST_LEVELS + 1):
        heads: list[Entry] = []
        rest = entries
        for depth in range(levels, 0, -1):
            if not (level := _heads(rest, depth)):
                break
            heads += level
            taken = {each.position for each in level}
            rest = [each for each in rest if each.position not in taken]
        else:
            return heads
    return []


def _heads(entries: Sequence[Entry], depth: int) -> list[Entry]:
    """Find one level of an outline. The rows under a head count its cost once for each level."""
    heads, full_groups, at = [], 0, 0
    while at < len(entries):
        head, start = entries[at], at + 1
        wanted = EXACT.multiply(head.cost or ZERO, depth)
        cost = benefit = ZERO
        at = start
        while at < len(entries) and (at == start or not same(wanted, cost)):
            more = EXACT.add(cost, entries[at].cost or ZERO)
            if at > start and more - wanted > abs(wanted - cost):
                break
            cost, benefit = more, EXACT.add(benefit, entries[at].benefit or ZERO)
            at += 1
        if not nearly(wanted, cost, (at - start) * depth) or at == start:
            return []
        if head.benefit and not same(EXACT.multiply(head.benefit, depth), benefit):
            return []
        heads.append(head)
        full_groups += at > start + 1
    is_telling = depth > 1 or (len(heads) > 1 and all(is_exact(each.cost) for each in heads))
    return heads if full_groups >= (1 if is_telling else 2) else []
