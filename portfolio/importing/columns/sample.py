"""What a column's cells show, in any language."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import islice

from portfolio.domain.base.amounts import ZERO
from portfolio.importing.formats.number_formats import currency_of
from portfolio.importing.grid import DASHES, Cell, line_of
from portfolio.importing.language import patterns
from portfolio.importing.language.header_meaning import Meaning, scale_named
from portfolio.importing.language.row_labels import names_money
from portfolio.importing.numbers.figures import MARKS, figure_of, is_figure, number_of
from portfolio.importing.tables.table import SheetColumn, SheetTable

_ROWS_SIZED = 40


@dataclass(frozen=True, eq=False)
class Sample:
    """A column, judged on the same sample of `rows` as its rivals."""

    table: SheetTable
    column: SheetColumn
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
        return [line_of(cell) for cell in self.values]

    @property
    def first_cells(self) -> list[Cell]:
        """Neighbouring cells, where the sample of a long table skips rows."""
        grid, at = self.table.sheet.rows, self.column.index
        return [grid[row][at] for row in self.table.rows[:_ROWS_SIZED]]

    @cached_property
    def number_share(self) -> float:
        """A dash is a zero among numbers, and a blank among words."""
        cells = [cell for cell in self.values if cell not in DASHES] or self.values
        return sum(map(is_figure, cells)) / (len(cells) or 1)

    @cached_property
    def variety(self) -> float:
        return len(set(self.values)) / max(1, len(self.values))

    @property
    def is_mostly_filled(self) -> bool:
        return len(self.values) * 2 >= len(self.cells) > 0

    @property
    def is_constant(self) -> bool:
        """Whether it says one thing of the whole list, as an export's "Total budget" does."""
        return len(self.values) == len(self.cells) > 5 and len(set(self.values)) == 1

    @cached_property
    def figures(self) -> int:
        """How many cells hold a number other than zero."""
        return sum(bool(size_of(cell)) for cell in self.values)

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

    @cached_property
    def is_a_request(self) -> bool:
        """Whether its header says that this is what is asked for."""
        return patterns.REQUEST.search(self.column.header) is not None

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


def size_of(cell: Cell) -> Decimal:
    return max(abs(number_of(cell, mark) or ZERO) for mark in MARKS)
