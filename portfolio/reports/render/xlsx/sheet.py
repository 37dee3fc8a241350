"""Writing cells and paragraphs to a worksheet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from math import ceil
from typing import Any

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.text import printable, width_of
from portfolio.reports.cells import Style
from portfolio.reports.document import Cell
from portfolio.reports.money import excel_format
from portfolio.reports.render.drawing import INK

LINE_HEIGHT, TALLEST_ROW = 15, 400
MOST_DIGITS = 15  # that Excel keeps of a number
_LONGEST_TEXT = 32_767  # Excel's limit for a cell
_ESCAPE = re.compile("(_x[0-9a-fA-F]{4}_)")


@dataclass
class SheetWriter:
    """A worksheet that is written from the top down, as a workbook of any size requires."""

    book: Any
    page: Any
    widths: Sequence[float]
    unit: str | None
    printed: int | None = None  # how many of its columns, if not all
    row: int = 0
    _formats: dict[tuple[Any, ...], Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for place, width in enumerate(self.widths):
            self.page.set_column(place, place, width)

    def format(self, **looks: Any) -> Any:
        key = tuple(looks.items())
        if key not in self._formats:
            self._formats[key] = self.book.add_format({"font_color": INK, "valign": "top"} | looks)
        return self._formats[key]

    def digits(self, style: Style) -> str:
        return excel_format(style.excel, self.unit if style.kind in ("money", "span") else None)

    def put(self, column: int, cell: Cell, looks: Any) -> None:
        """Write a cell of the current row. Text is always written as text, never as a formula."""
        if cell and isinstance(cell, str):
            self.page.write_string(self.row, column, cell_text(cell), looks)
        elif cell is not None and not isinstance(cell, str):
            self.page.write_number(self.row, column, float(cell), looks)
        elif not self.book.constant_memory:  # in a huge workbook, a border is not worth a cell
            self.page.write_blank(self.row, column, None, looks)

    def paragraph(
        self, text: str, first: int = 0, padding: int = 0, formula: str = "", **looks: Any
    ) -> None:
        """Write text across the sheet. Merged cells do not grow by themselves, so size the row."""
        scale, widths = looks.get("font_size", 11) / 11, self.widths[: self.printed]
        lines = ceil(width_of(text) * scale / sum(widths[first:])) or 1
        self.page.set_row(self.row, min(lines * LINE_HEIGHT * scale + padding + 1, TALLEST_ROW))
        wrapped = self.format(text_wrap=True, **looks)
        if first < len(widths) - 1:
            self.page.merge_range(self.row, first, self.row, len(widths) - 1, "", wrapped)
        if formula:
            self.page.write_formula(self.row, first, formula, wrapped, text)
        else:
            self.put(first, text, wrapped)
        self.row += 1


def cell_text(text: str) -> str:
    return printable(text)[:_LONGEST_TEXT]


def escaped(text: str) -> str:
    """Keep Excel from reading "_x0020_" as a space."""
    return _ESCAPE.sub(r"_x005F\1", text)


def is_too_long(cell: Cell) -> bool:
    """Tell whether Excel would round a number."""
    if not isinstance(cell, Decimal) or len(str(cell)) <= MOST_DIGITS:
        return False
    return len(plain(cell).replace(".", "").strip("-0")) > MOST_DIGITS
