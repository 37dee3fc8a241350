"""Finding a table's total rows, and holding the sums that they print against ours."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from portfolio.domain.amounts import ZERO, grouped, total
from portfolio.domain.text import quoted, some_of
from portfolio.importing.breakdowns import find_breakdowns
from portfolio.importing.columns import Layout
from portfolio.importing.entries import Entry
from portfolio.importing.labels import Label, is_summary, total_label
from portfolio.importing.numbers import is_number
from portfolio.importing.sums import Stretch, Sums, is_exact, nearly, outline_sums, same
from portfolio.importing.suspects import Suspect, find_suspects

_MOST_PASSES = 4
_LONGEST_CHANCE_OUTLINE = 11
_LABELS = ("id", "department", "name")
_NEARLY = Decimal("0.8")
_ROUNDED_TOTAL = Decimal("0.03")
_DOUBT = "was read as a project. Remove it if it is a total"
_AS_SUM = "as a total, since it is the sum of other rows"


@dataclass(frozen=True)
class Totals:
    """The rows that are about the list rather than in it, and what to tell the planner.

    `heads` are the totals that stand above their projects, and so may name a department.
    """

    positions: frozenset[int]
    heads: tuple[Entry, ...]
    agreeing: int
    remarks: tuple[str, ...]


class _Outline(NamedTuple):
    """Subtotals that may look like any project, as in a pivot table."""

    rows: Sequence[Entry]
    on_top: bool
    is_sure: bool

    @property
    def reasons(self) -> dict[int, str]:
        return {each.position: _AS_SUM for each in self.rows if self.is_sure}


def find_totals(layout: Layout, entries: Sequence[Entry]) -> Totals:
    """Tell totals from projects by their words, by what they lack and by their arithmetic."""
    suspects = find_suspects(layout, entries)
    plain = {each.entry.position for each in suspects if each.label is Label.TOTAL or each.wordless}
    worded = {each.entry.position for each in suspects if _is_worded_total(each)}
    breakdowns = find_breakdowns(entries, plain | worded)
    outline = _outline(entries, suspects, plain.union(breakdowns))
    others = outline.reasons | breakdowns
    found = frozenset(e.entry.position for e in suspects if _looks_like_total(e)).difference(others)
    # Each row that turns out to be a project changes the sums that the others are judged by.
    judge = _Judge(entries, suspects, found, others)
    for _ in range(_MOST_PASSES):
        if (verdict := judge.totals()) == found:
            break
        found = verdict
        judge = _Judge(entries, suspects, found, others)
    footer = _footer(layout, entries, suspects, found)
    if not outline.reasons and (found or footer):
        outline = _outline(entries, suspects, found.union(footer, breakdowns))
    if (more := outline.reasons | footer | breakdowns) != others:
        others = more
        judge = _Judge(entries, suspects, found, others)

    said = {each.position: _DOUBT for each in outline.rows} | dict(judge.remarks())
    heads = outline.rows if outline.is_sure and outline.on_top else ()
    return Totals(
        positions=found.union(others),
        heads=(*heads, *judge.heads()),
        agreeing=len(found - said.keys()),
        remarks=tuple(_remarks(layout, entries, said)),
    )


def _remarks(layout: Layout, entries: Sequence[Entry], said: dict[int, str]) -> Iterator[str]:
    """Say each thing once, however many rows it goes for."""
    rows = defaultdict(list)
    for at in sorted(said):
        rows[said[at]].append(_named(layout, entries[at]))
    for text, (first, *rest) in rows.items():
        yield f"{first} {text}" + (f". The same goes for {some_of(rest, 5)}" if rest else "")


def _outline(
    entries: Sequence[Entry], suspects: Sequence[Suspect], without: Collection[int]
) -> _Outline:
    rest = [each for each in entries if each.cost and each.position not in without]
    heads = outline_sums(rest)
    rows = heads or outline_sums(rest[::-1])
    odd = {e.entry.position for e in suspects if _looks_like_total(e) or e.label is not Label.NONE}
    # A short list of round figures, such as 100, 200, 300, falls into such groups by chance.
    is_sure = (
        len(rest) > _LONGEST_CHANCE_OUTLINE
        or any(is_exact(each.cost) for each in rows)
        or all(each.position in odd for each in rows)
        or total(each.cost or ZERO for each in rows) in {entries[at].cost for at in without}
    )
    return _Outline(rows, bool(heads), is_sure)


class _Judge:
    """Weighs each suspect against the sums of the rows that are now taken for projects."""

    def __init__(
        self,
        entries: Sequence[Entry],
        suspects: Sequence[Suspect],
        found: frozenset[int],
        others: dict[int, str],
    ) -> None:
        self._entries, self._found, self._others = entries, found, others
        self._suspects = [each for each in suspects if each.entry.position not in others]
        labelled = {each.entry.position for each in suspects if each.label is not Label.NONE}
        self._sums = Sums(entries, found.union(others), labelled)
        self._covered = {each.entry.position: self._cover(each) for each in self._suspects}

    @cached_property
    def _department_costs(self) -> set[Decimal]:
        return {cost for cost, _ in self._sums.by_department.values()}

    def totals(self) -> frozenset[int]:
        kinds = defaultdict(list)
        for suspect in self._suspects:
            kinds[suspect.kind].append(suspect)
        found: set[int] = set()
        for peers in kinds.values():
            sizes = [self._rows_summed(each) for each in peers]
            adding = sum(map(bool, sizes))
            # Rows of one kind are mostly subtotals, or mostly projects with a gap in them.
            habit = adding > 1 and adding * 2 > len(peers) and max(sizes) > 1
            chance = len(peers) > 4 and adding * 3 < len(peers)
            found.update(e.entry.position for e in peers if self._is_total(e, habit, chance))
        return frozenset(found)

    def heads(self) -> Iterator[Entry]:
        for suspect in self._suspects:
            at = suspect.entry.position
            stretch = self._covered[at]
            is_above = stretch is not None and stretch.start > at
            names_group = suspect.label is Label.NONE or suspect.entry.department
            if at in self._found and is_above and names_group:
                yield suspect.entry

    def remarks(self) -> Iterator[tuple[int, str]]:
        yield from ((at, f"was left out {why}") for at, why in self._others.items())
        for suspect in self._suspects:
            at = suspect.entry.position
            if remark := self._check(suspect) if at in self._found else self._doubt(suspect):
                yield at, remark

    def _stretches(self, suspect: Suspect) -> Iterator[Stretch]:
        at = suspect.entry.position
        is_wide = suspect.label is not Label.NONE or (
            at - 1 in self._found and not suspect.complete
        )
        return self._sums.around(at, wide=is_wide)

    def _cover(self, suspect: Suspect) -> Stretch | None:
        cost = suspect.entry.cost
        if not cost:
            return None
        rounded = None
        is_marked = suspect.label is not Label.NONE or suspect.nameless
        for each in self._stretches(suspect):
            if same(cost, each.cost):
                return each
            if is_marked and not rounded and nearly(cost, each.cost, each.size, _ROUNDED_TOTAL):
                rounded = each
        return rounded

    def _rows_summed(self, suspect: Suspect) -> int:
        """Count the rows that a row adds up. A named row's benefit must not speak against it."""
        entry = suspect.entry
        if suspect.nameless and entry.department and entry.position in self._found:
            cost, size = self._sums.by_department.get(entry.department, (None, 0))
            if cost == entry.cost:
                return size
        stretch = self._covered[entry.position]
        if stretch is None:
            return 0
        if entry.benefit and entry.name:
            return stretch.size if same(entry.benefit, self._sums.benefit(stretch)) else 0
        return stretch.size

    def _sums_all(self, suspect: Suspect) -> bool:
        others = self._sums.everything.size - (suspect.entry.position not in self._found)
        return self._rows_summed(suspect) == others > 1

    def _is_total(self, suspect: Suspect, habit: bool, chance: bool) -> bool:
        entry, summed = suspect.entry, self._rows_summed(suspect)
        if suspect.label is Label.TOTAL:
            has_own_id = bool(entry.id) and total_label([entry.id], ()) is Label.NONE
            is_named = has_own_id and suspect.complete
            return not is_named or summed > 1 or self._is_large(suspect)
        if habit and self._is_stale(suspect):
            return True
        if suspect.complete:
            # Under a project that has a line for each source of money, "Total" sums those lines.
            repeats = entry.name == self._entries[entry.position - 1].name
            is_telling = habit or (is_exact(entry.cost) and not chance)
            is_set_apart = suspect.label is Label.MAYBE_TOTAL and is_telling
            return summed > 0 and ((suspect.marked and repeats) or (is_set_apart and summed > 1))
        if is_summary(entry.label) and (suspect.lacks or self._stands_apart(entry)):
            return True
        if self._sums_totals(suspect):
            return True
        if chance and suspect.label is Label.NONE and not suspect.marked:
            return self._sums_all(suspect) or (suspect.wordless and self._is_large(suspect))
        return (habit and summed > 0) or self._is_lone_total(suspect, summed)

    def _is_lone_total(self, suspect: Suspect, summed: int) -> bool:
        """The less a row looks like a project, the less its figures need to prove."""
        entry = suspect.entry
        is_worded = suspect.has_total_word
        if suspect.wordless or (is_worded and not entry.name):
            return summed > 0 or entry.cost is None or self._is_large(suspect)
        if is_worded and suspect.lacks:
            return summed > 1 or entry.cost is None or self._is_large(suspect)
        if is_worded:
            return summed > 2 or (summed > 1 and (is_exact(entry.cost) or len(self._found) > 1))
        if suspect.nameless:
            return summed > 1 and (not entry.name or is_exact(entry.cost))
        if suspect.lacks:
            return summed > 1 and (is_exact(entry.cost) or self._sums_all(suspect))
        return self._sums_all(suspect) and summed > (2 if is_exact(entry.cost) else 4)

    def _sums_totals(self, suspect: Suspect) -> bool:
        """Spot a row such as "General Fund" that adds up the subtotals right above it."""
        at, stretch = suspect.entry.position, self._covered[suspect.entry.position]
        if stretch is None or stretch.stop != at or at - 1 not in self._found:
            return False
        return self._rows_summed(suspect) > 2 and is_exact(suspect.entry.cost)

    def _is_stale(self, suspect: Suspect) -> bool:
        """Tell whether a row such as "Total Parks" is not far from the sum of the group above."""
        if suspect.label is not Label.MAYBE_TOTAL:
            return False
        group, cost = next(self._stretches(suspect), None), suspect.entry.cost or ZERO
        if group is None or group.size < 2 or group.stop != suspect.entry.position:
            return False
        return 0 < group.cost * _NEARLY <= cost <= group.cost / _NEARLY

    def _stands_apart(self, entry: Entry) -> bool:
        at = entry.position
        follows_gap = at > 0 and entry.row > self._entries[at - 1].row + 1
        return follows_gap or at - 1 in self._found or bool(entry.problems)

    def _is_large(self, suspect: Suspect) -> bool:
        """Tell whether a figure is near the sum of all above it, as a total gone stale is."""
        at, cost = suspect.entry.position, suspect.entry.cost or ZERO
        above = self._sums.stretch(0, at)
        is_last = not self._sums.stretch(at + 1, len(self._entries)).size
        if above.size < 2 or (suspect.entry.name and not is_last):
            return False
        if is_last and suspect.wordless:
            return all(cost > each.cost for each in self._entries[:at] if each.cost and each.name)
        return 0 < above.cost * _NEARLY <= cost <= above.cost / _NEARLY

    def _check(self, suspect: Suspect) -> str | None:
        """Say what is amiss with a total, or why a row was taken for one."""
        entry, stretch = suspect.entry, self._covered[suspect.entry.position]
        cost, benefit = entry.cost, entry.benefit
        if cost is None or (stretch is None and is_summary(entry.label)):
            return "was left out as a summary of the list"
        if cost and stretch is None and cost not in self._department_costs:
            sums = (each.cost for each in self._stretches(suspect))
            ours = min(sums, key=lambda each: abs(each - cost), default=ZERO)
            return f"gives a total of {grouped(cost)}, but its projects cost {grouped(ours)}"
        if stretch and not same(cost, stretch.cost):
            return (
                f"gives a total of {grouped(cost)}, but its projects cost {grouped(stretch.cost)}"
            )
        if suspect.label is not Label.TOTAL:
            return f"was left out {_AS_SUM}"
        if stretch and benefit and not same(benefit, ours := self._sums.benefit(stretch)):
            is_average = benefit * 2 <= ours
            text = f"gives a total benefit of {grouped(benefit)}, but ours is {grouped(ours)}"
            return None if is_average else text
        return None

    def _doubt(self, suspect: Suspect) -> str | None:
        """Speak up about a project that could be a total after all."""
        summed = self._rows_summed(suspect)
        is_worded = suspect.has_total_word
        is_doubtful = (
            suspect.label is Label.TOTAL
            or (summed > 2 and self._sums_all(suspect))
            or (is_worded and summed > (0 if is_exact(suspect.entry.cost) else 1))
            or (is_worded and not suspect.complete and self._is_large(suspect))
            or (not suspect.complete and self._is_stale(suspect))
        )
        return _DOUBT if is_doubtful else None


def _looks_like_total(suspect: Suspect) -> bool:
    return bool(suspect.label is Label.TOTAL or suspect.lacks or suspect.nameless)


def _is_worded_total(suspect: Suspect) -> bool:
    return suspect.label is Label.MAYBE_TOTAL and not suspect.complete


def _footer(
    layout: Layout, entries: Sequence[Entry], suspects: Sequence[Suspect], found: frozenset[int]
) -> dict[int, str]:
    """Find the figures under the list that are no projects: a contingency, a discount rate."""
    keys = {each.index for field in _LABELS for each in layout.fields.get(field, ())}
    unlike = found | {each.entry.position for each in suspects if each.lacks & keys}
    start = len(entries)
    while start and (start - 1 in unlike or not entries[start - 1].has_amounts):
        start -= 1
    footer, after_total, after_gap = {}, False, False
    for entry in entries[start:] if start else ():
        after_gap = after_gap or entry.row > entries[entry.position - 1].row + 1
        is_like_project = entry.id or entry.benefit or (entry.department and entry.name)
        is_apart = after_total or (after_gap and "benefit" in layout.fields)
        if entry.position in found:
            after_total = True
        elif is_apart and entry.has_amounts and not is_like_project:
            footer[entry.position] = "as a figure under the list, unlike its projects"
    return footer


def _named(layout: Layout, entry: Entry) -> str:
    name = layout.table.sheet.row_name(entry.row)
    return f"{name} ({quoted(entry.label)})" if entry.label and not is_number(entry.label) else name
