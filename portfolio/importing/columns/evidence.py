"""What a column's cells show, in any language, and which columns add up to which."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import islice, takewhile

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.lists.table import ProjectTable
from portfolio.importing.columns.kinds import AMOUNTS, Kind, kind_of
from portfolio.importing.formats.number_formats import currency_of
from portfolio.importing.grid import Cell, Fault, Sheet, text_of
from portfolio.importing.language import patterns
from portfolio.importing.language.header_meaning import Meaning, scale_named
from portfolio.importing.language.row_labels import names_money
from portfolio.importing.numbers.figures import MARKS, figure_of, is_number, number_of
from portfolio.importing.tables.table import Column, Table

_MOST_ADDENDS = 20
_ROWS_SIZED = 40
_DASHES = frozenset("-–—")


@dataclass(frozen=True, eq=False)
class Profile:
    """A column, judged on the same sample of `rows` as its rivals."""

    table: Table
    column: Column
    rows: Sequence[int]

    @cached_property
    def meaning(self) -> Meaning:
        return self.column.meaning

    @cached_property
    def cells(self) -> list[Cell]:
        return [self.table.sheet.rows[row][self.column.index] for row in self.rows]

    @cached_property
    def values(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]

    @cached_property
    def texts(self) -> list[str]:
        return [" ".join(text_of(cell).split()) for cell in self.values]

    @property
    def first_cells(self) -> list[Cell]:
        """Neighbouring cells, where the sample of a long table skips rows."""
        grid, at = self.table.sheet.rows, self.column.index
        return [grid[row][at] for row in self.table.rows[:_ROWS_SIZED]]

    @cached_property
    def kind(self) -> Kind:
        return kind_of(self)

    @property
    def holds_amounts(self) -> bool:
        return self.kind in AMOUNTS

    @cached_property
    def number_share(self) -> float:
        """A dash is a zero among numbers, and a blank among words."""
        cells = [cell for cell in self.values if cell not in _DASHES] or self.values
        return sum(isinstance(cell, Fault) or is_number(cell) for cell in cells) / (len(cells) or 1)

    @cached_property
    def variety(self) -> float:
        return len(set(self.values)) / max(1, len(self.values))

    @property
    def is_mostly_filled(self) -> bool:
        return len(self.values) * 2 >= len(self.cells) > 0

    @property
    def is_worded(self) -> bool:
        return bool(self.values) and self.number_share < 0.5 and self.kind is not Kind.DATE

    @cached_property
    def sizes(self) -> list[Decimal]:
        """The first few figures, each under the decimal mark that makes it larger."""
        return [size_of(cell) for cell in self.cells[:_ROWS_SIZED]]

    @cached_property
    def usual_size(self) -> Decimal:
        sizes = sorted(filter(None, self.sizes)) or sorted(filter(None, map(size_of, self.values)))
        return sizes[len(sizes) // 2] if sizes else ZERO

    @cached_property
    def currency(self) -> str:
        """The currency that most cells show, in their text or by their number format."""
        signs = [self._currency(row, cell) for row, cell in zip(self.rows, self.cells, strict=True)]
        shown = list(filter(None, signs))
        return max(set(shown), key=shown.count) if len(shown) * 2 > len(self.values) else ""

    @cached_property
    def shows_money(self) -> bool:
        """Whether the header or the cells speak of money, or of a year of the plan."""
        header, meaning = self.column.header, self.meaning
        is_worded = meaning.field == "cost" or meaning.period or names_money(header)
        has_unit = scale_named(header) or patterns.CURRENCY.search(header)
        return bool(is_worded or has_unit or self.currency)

    def nearly_all(self, holds: Callable[[str], object], share: float = 0.9) -> bool:
        """Test the cells' texts, making allowance for the headings and notes among them."""
        failures = (text for text in self.texts if not holds(text))
        allowed = int(len(self.texts) * (1 - share) + 1e-9)
        return next(islice(failures, allowed, None), None) is None

    def _currency(self, row: int, cell: Cell) -> str:
        if not isinstance(cell, str):
            return currency_of(self.table.sheet.style(row, self.column.index).number_format)
        if figure := figure_of(cell):
            return figure.unit.replace("%", "")
        found = patterns.CURRENCY.search(cell) if any(map(str.isdigit, cell)) else None
        return found[0] if found else ""


def profiles_of(table: Table, columns: Sequence[Column]) -> list[Profile]:
    rows = table.sampled_rows()
    return [Profile(table, column, rows) for column in columns]


def size_of(cell: Cell) -> Decimal:
    return max(abs(number_of(cell, mark) or ZERO) for mark in MARKS)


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
    headers, sample = listed.extra_columns, listed.projects[:: len(listed.projects) // 300 + 1]
    rows = [[str(each.extra.get(header, "")) for header in headers] for each in sample]
    columns = tuple(Column(at, header, (header,)) for at, header in enumerate(headers))
    return profiles_of(Table(Sheet("", None, rows), range(0), columns, range(len(rows))), columns)
