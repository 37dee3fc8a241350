"""Columns with their types, and which of them add up to which."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from itertools import takewhile

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.lists.table import ProjectTable
from portfolio.importing.columns.kinds import AMOUNTS, Kind, kind_of
from portfolio.importing.columns.sample import Sample
from portfolio.importing.grid import Sheet, evenly
from portfolio.importing.numbers.figures import MARKS, number_of
from portfolio.importing.tables.table import SheetColumn, SheetTable

_MOST_ADDENDS = 20


class Profile(Sample):
    @cached_property
    def kind(self) -> Kind:
        return kind_of(self)

    @property
    def holds_amounts(self) -> bool:
        return self.kind in AMOUNTS

    @property
    def is_worded(self) -> bool:
        return bool(self.values) and self.number_share < 0.5 and self.kind is not Kind.DATE


def profiles_of(table: SheetTable, columns: Sequence[SheetColumn]) -> list[Profile]:
    rows = evenly(table.rows)
    return [Profile(table, column, rows) for column in columns]


def adds_up(parts: Sequence[Profile], whole: Profile) -> bool:
    return bool(parts) and agreement(parts, whole) >= 0.9


def agreement(parts: Sequence[Profile], whole: Profile) -> float:
    """Return the share of rows in which some columns add up to another."""
    return max(_agreement_with(parts, whole, mark) for mark in MARKS)


def _agreement_with(parts: Sequence[Profile], whole: Profile, mark: str) -> float:
    agreeing = counted = 0
    for row, cell in enumerate(whole.cells):
        if printed := number_of(cell, mark):
            summed = total(number_of(each.cells[row], mark) or ZERO for each in parts)
            counted += 1
            agreeing += abs(summed - printed) <= abs(printed) * Decimal("0.001")
    return agreeing / max(1, counted)


def addends(whole: Profile, profiles: Sequence[Profile]) -> list[Profile]:
    """Return the columns right before or after one that add up to it, if there are such."""
    rows = [row for row, size in enumerate(whole.sizes) if size]
    for side in sides(whole, profiles) if rows else ():
        sums = dict.fromkeys(rows, ZERO)
        for count, each in enumerate(side, 1):
            sums = {row: summed + each.sizes[row] for row, summed in sums.items()}
            agreeing = sum(abs(sums[row] - whole.sizes[row]) * 1000 <= sums[row] for row in rows)
            if count > 1 and agreeing >= len(rows) * 0.9:
                return sorted(side[:count], key=profiles.index)
    return []


def sides(middle: Profile, profiles: Sequence[Profile]) -> list[list[Profile]]:
    """Return the unbroken runs of number columns on each side of one, the nearest first."""
    at = profiles.index(middle)
    return [
        list(
            takewhile(lambda each: each.number_share > 0.3 or not each.values, side[:_MOST_ADDENDS])
        )
        for side in (profiles[:at][::-1], profiles[at + 1 :])
    ]


def profiles_of_list(listed: ProjectTable) -> list[Profile]:
    """Type the further columns of a list that is already stored."""
    headers, sample = listed.extra_columns, evenly(listed.projects)
    rows = [[str(each.extra.get(header, "")) for header in headers] for each in sample]
    columns = tuple(SheetColumn(at, header, (header,)) for at, header in enumerate(headers))
    return profiles_of(
        SheetTable(Sheet("", None, rows), range(0), columns, range(len(rows))), columns
    )
