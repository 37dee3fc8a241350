"""Finding a table's total rows, and holding the sums that they print against ours."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate

from portfolio.domain.amounts import EXACT, ZERO, difference, grouped
from portfolio.domain.text import quoted
from portfolio.importing.columns import Layout
from portfolio.importing.entries import Entry
from portfolio.importing.grid import filled
from portfolio.importing.labels import Label, group_key, is_summary, total_label
from portfolio.importing.numbers import is_number

_BREAKS_TRIED = 60
_FLOAT_NOISE = Decimal("1e-12")


@dataclass(frozen=True)
class Totals:
    """The positions of the rows that sum others up, and what the planner should hear of them."""

    positions: frozenset[int]
    agreeing: int
    remarks: tuple[str, ...]


class _Sums:
    """Running sums of some of a table's rows, for asking which stretch a figure adds up."""

    def __init__(self, entries: Sequence[Entry], without: set[int], field: str) -> None:
        amounts = [
            ZERO if each.position in without else getattr(each, field) or ZERO for each in entries
        ]
        self._sums = list(accumulate(amounts, EXACT.add, initial=ZERO))
        self._counts = list(accumulate(map(bool, amounts), initial=0))

    def between(self, start: int, stop: int) -> Decimal:
        return difference(self._sums[stop], self._sums[start])

    def count(self, start: int, stop: int) -> int:
        return self._counts[stop] - self._counts[start]

    def match(self, amount: Decimal, stretch: tuple[int, int]) -> bool:
        return abs(difference(self.between(*stretch), amount)) <= abs(amount) * _FLOAT_NOISE


def find_totals(layout: Layout, entries: Sequence[Entry]) -> Totals:
    """Tell totals from projects by their words, by what they lack and by their arithmetic."""
    finder = _Finder(layout, entries)
    return finder.totals() if finder.suspects else Totals(frozenset(), 0, ())


class _Finder:
    def __init__(self, layout: Layout, entries: Sequence[Entry]) -> None:
        self._layout, self._entries = layout, entries
        priced = [each for each in entries if each.has_amounts]
        self._usual_columns = _usual_columns(layout, priced)
        names = {each.department for each in entries}
        names |= {each.label for each in entries if not each.has_amounts}
        self._groups = {group_key(name) for name in (*names, layout.table.sheet.name or "")}
        self._labels = {each.position: total_label(each.cells, self._groups) for each in priced}
        self._last = priced[-1] if priced else None
        self.suspects = [
            each
            for each in priced
            if self._labels[each.position] is not Label.NONE
            or each is self._last
            or self._is_bare(each)
            or (not each.id and self._names_no_project(each))
        ]

    def totals(self) -> Totals:
        # Rows are judged twice, as each one found to be a project changes the sums of the others.
        found = {each.position for each in self.suspects if each is not self._last}
        for _ in range(2):
            self._sum_without(found | {each.position for each in self._plain_totals()})
            found = {each.position for each in self.suspects if self._is_total(each)}
        self._sum_without(found)
        remarks, agreeing = [], 0
        for entry in self.suspects:
            said = list(self._remarks(entry) if entry.position in found else self._doubts(entry))
            agreeing += entry.position in found and not said
            remarks += [f"{self._layout.table.sheet.row_name(entry.row)}{each}" for each in said]
        return Totals(frozenset(found), agreeing, tuple(remarks))

    def _plain_totals(self) -> Iterator[Entry]:
        return (each for each in self.suspects if self._labels[each.position] is Label.TOTAL)

    def _sum_without(self, positions: set[int]) -> None:
        entries = self._entries
        self._costs = _Sums(entries, positions, "cost")
        self._benefits = _Sums(entries, positions, "benefit")
        self._breaks = [0]
        self._by_department: dict[str, Decimal] = defaultdict(Decimal)
        department = ""
        for before, entry in zip([entries[0], *entries], entries, strict=False):
            is_other = entry.position in positions or not entry.has_amounts
            changes = entry.department not in ("", department)
            if is_other or changes or entry.row > before.row + 1:
                self._breaks.append(entry.position)
            department = entry.department or department
            if not is_other:
                so_far = self._by_department[department]
                self._by_department[department] = EXACT.add(so_far, entry.cost or ZERO)
        self._breaks.append(len(entries))

    def _stretches(self, entry: Entry) -> list[tuple[int, int]]:
        """Return the runs of rows that a total in this row could cover, the likeliest first."""
        at, end = entry.position, len(self._entries)
        before, after = bisect_left(self._breaks, at), bisect_right(self._breaks, at)
        starts = [*reversed(self._breaks[max(0, before - _BREAKS_TRIED) : before]), 0]
        stops = [*self._breaks[after : after + _BREAKS_TRIED], end]
        stretches = [*((start, at) for start in starts), *((at + 1, stop) for stop in stops)]
        return [each for each in stretches if self._costs.count(*each)] + [(0, end)] * bool(
            stretches
        )

    def _covered(self, entry: Entry) -> tuple[int, int] | None:
        cost = entry.cost
        found = (each for each in self._stretches(entry) if self._costs.match(cost or ZERO, each))
        return next(found, None) if cost is not None else None

    def _is_total(self, entry: Entry) -> bool:
        label, is_bare = self._labels[entry.position], self._is_bare(entry)
        stretch = self._covered(entry) if entry.cost else None
        summed = self._costs.count(*stretch) if stretch else 0
        benefit_agrees = bool(
            stretch and entry.benefit and self._benefits.match(entry.benefit, stretch)
        )
        adds_up = summed > 1 and (benefit_agrees or not entry.benefit)
        has_own_id = bool(entry.id) and total_label([entry.id], self._groups) is Label.NONE
        if label is Label.TOTAL:
            is_own_label = total_label([entry.id, entry.name], self._groups) is Label.TOTAL
            return adds_up or not entry.name or (not has_own_id and (is_own_label or is_bare))
        if label is Label.MAYBE_TOTAL and not has_own_id:
            return adds_up or (is_bare and (summed > 0 or self._is_large(entry)))
        if has_own_id and entry.name:
            return False
        if is_bare and is_summary(entry.label):
            return True
        if not any(cell != "" and not is_number(cell) for cell in entry.cells) and not entry.name:
            return is_bare and not entry.id and (summed > 0 or self._is_large(entry))
        if is_bare or self._names_no_project(entry):
            return adds_up or (summed == 1 and self._is_group(entry))
        return summed > 2 and benefit_agrees

    def _is_bare(self, entry: Entry) -> bool:
        """Tell whether a row lacks the name, or half of the labels, that projects here have."""
        blanks = sum(entry.cells[index] == "" for index in self._usual_columns)
        return blanks > 0 and (blanks * 2 >= len(self._usual_columns) or not entry.id)

    def _names_no_project(self, entry: Entry) -> bool:
        return self._is_group(entry) if len(entry.name) < 40 else False

    def _is_group(self, entry: Entry) -> bool:
        if not entry.name:
            return "name" in self._layout.fields
        return entry.name == entry.department

    def _is_large(self, entry: Entry) -> bool:
        """Tell whether a figure is at least near the sum of the rows above it."""
        stretch = self._stretches(entry)[0]
        near = self._costs.between(*stretch) * Decimal("0.8")
        return entry.cost is None or (self._costs.count(*stretch) > 1 and entry.cost >= near)

    def _remarks(self, entry: Entry) -> Iterator[str]:
        label = f" ({quoted(entry.label)})" if entry.label and not is_number(entry.label) else ""
        stretch = self._covered(entry)
        if entry.cost is None or (stretch is None and is_summary(entry.label)):
            yield f"{label} was left out as a summary of the list"
        elif stretch is None and entry.cost not in self._by_department.values():
            cost = entry.cost
            sums = (self._costs.between(*each) for each in self._stretches(entry))
            ours = min(sums, key=lambda each: abs(each - cost), default=ZERO)
            yield f"{label} gives a total of {grouped(cost)}, but its projects cost {grouped(ours)}"
        elif self._labels[entry.position] is not Label.TOTAL:
            yield f"{label} was left out as a total, since it is the sum of other rows"
        elif stretch and entry.benefit and not self._benefits.match(entry.benefit, stretch):
            ours = self._benefits.between(*stretch)
            if entry.benefit * 2 > ours:  # a small one is an average
                yield f"{label} gives a total benefit of {grouped(entry.benefit)}, not {grouped(ours)}"

    def _doubts(self, entry: Entry) -> Iterator[str]:
        label = self._labels[entry.position]
        stretch = self._covered(entry) if entry.cost else None
        adds_up = stretch is not None and self._costs.count(*stretch) > 2
        if label is Label.MAYBE_TOTAL and not entry.id and entry.cost:
            adds_up = adds_up or self._is_large(entry)
        if adds_up or (label is Label.TOTAL and self._is_large(entry)):
            yield f" ({quoted(entry.label)}) was read as a project. Remove it if it is a total"


def _usual_columns(layout: Layout, priced: Sequence[Entry]) -> list[int]:
    """Return the ID, name and other text columns that most rows fill in."""
    sample = priced[:: len(priced) // 200 + 1]
    labels = {each.index for field in ("id", "name") for each in layout.fields.get(field, ())}
    departments = {each.index for each in layout.fields.get("department", ())}
    usual = []
    for column in layout.table.columns:
        cells = [each.cells[column.index] for each in sample]
        texts = [cells[at] for at in filled(cells) if not is_number(cells[at])]
        if column.index in labels:
            is_usual = len(filled(cells)) * 2 > len(cells)
        else:
            is_usual = len(texts) >= len(cells) * (0.7 if column.index in departments else 0.8)
        if is_usual:
            usual.append(column.index)
    return usual
