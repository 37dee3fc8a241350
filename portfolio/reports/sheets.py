"""Writing cells, paragraphs, tables and charts to a workbook's sheets."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import Any

from portfolio.domain.progress import Progress
from portfolio.domain.text import printable, width_of
from portfolio.reports.cells import Style, texts
from portfolio.reports.view import Cell, Table

INK, SOFT, LINE, ACCENT = "#1C2833", "#566573", "#DDE3E9", "#1F5F8B"
LINE_HEIGHT = 15
_LONGEST_TEXT = 32_767  # Excel's limit for a cell
_WIDEST_COLUMN = 60
_TALLEST_ROW = 400
_ROWS_MEASURED = 300
_TEXT_SIDE = {"align": "left", "indent": 1}


@dataclass
class Sheet:
    """A worksheet that is written from the top down, as a workbook of any size requires."""

    book: Any
    page: Any
    widths: Sequence[float]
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

    def put(self, column: int, cell: Cell, looks: Any) -> None:
        """Write a cell of the current row. Text is always written as text, never as a formula."""
        if cell and isinstance(cell, str):
            self.page.write_string(self.row, column, printable(cell)[:_LONGEST_TEXT], looks)
        elif cell is not None and not isinstance(cell, str):
            self.page.write_number(self.row, column, float(cell), looks)
        elif not self.book.constant_memory:  # in a huge workbook, a border is not worth a cell
            self.page.write_blank(self.row, column, None, looks)

    def paragraph(self, text: str, first: int = 0, padding: int = 0, **looks: Any) -> None:
        """Write text across the sheet. Merged cells do not grow by themselves, so size the row."""
        scale = looks.get("font_size", 11) / 11
        lines = ceil(width_of(text) * scale / sum(self.widths[first:])) or 1
        self.page.set_row(self.row, min(lines * LINE_HEIGHT * scale + padding + 1, _TALLEST_ROW))
        wrapped = self.format(text_wrap=True, **looks)
        if first < len(self.widths) - 1:
            self.page.merge_range(self.row, first, self.row, len(self.widths) - 1, "", wrapped)
        self.put(first, text, wrapped)
        self.row += 1

    def table(
        self, table: Table, styles: Sequence[Style], progress: Progress, *, filtered: bool
    ) -> None:
        headers = zip(table.columns, self.widths, strict=False)
        lines = max(ceil((width_of(each.header) + 3) / width) for each, width in headers)
        # A spare line keeps the filter buttons, which sit at the bottom, clear of the words.
        self.page.set_row(self.row, (min(lines, 4) + filtered) * LINE_HEIGHT + 2)
        looks = {"bold": True, "font_color": "#FFFFFF", "bg_color": ACCENT, "text_wrap": True}
        for place, each in enumerate(table.columns):
            side = _TEXT_SIDE if each.kind == "text" else {"align": "right"}
            self.put(place, each.header, self.format(**looks, **side))
        if filtered:
            self.page.autofilter(self.row, 0, self.row + len(table.rows), len(table.columns) - 1)
            self.page.freeze_panes(self.row + 1, 0)
            self.page.repeat_rows(self.row)
        self.row += 1
        self._rows(table.rows, styles, progress, bottom=1, bottom_color=LINE)
        self._rows([table.total] if table.total else [], styles, progress, bold=True, top=1)

    def _rows(
        self,
        rows: Sequence[Sequence[Cell]],
        styles: Sequence[Style],
        progress: Progress,
        **looks: Any,
    ) -> None:
        formats = [
            self.format(**looks, **_TEXT_SIDE, text_wrap=True, num_format="@")
            if style.kind == "text"
            else self.format(**looks, num_format=style.excel, align="right")
            for style in styles
        ]
        rooms = [(place, int(width) - 2) for place, width in enumerate(self.widths[: len(styles)])]
        for done, cells in enumerate(rows):
            if done % 5_000 == 4_999:
                progress(f"Writing the sheet {self.page.name}: row {done + 1:,} of {len(rows):,}")
            lines = 1
            for (place, room), cell in zip(rooms, cells, strict=True):
                self.put(place, cell, formats[place])
                if isinstance(cell, str) and 2 * len(cell) > room and width_of(cell) > room:
                    lines = max(lines, ceil(width_of(cell) / room + 0.1))  # words wrap early
            if lines > 1:  # LibreOffice would let the text run into the next row
                self.page.set_row(self.row, min(lines * LINE_HEIGHT, _TALLEST_ROW))
            self.row += 1


def fitted_widths(table: Table, styles: Sequence[Style]) -> list[float]:
    """Fit columns to a spread of rows, and to their largest number, lest it show as ###."""
    rows = [*table.rows[:: len(table.rows) // _ROWS_MEASURED + 1], *filter(None, [table.total])]
    measured = [texts(row, styles) for row in rows]
    widths: list[float] = []
    for place, column in enumerate(table.columns):
        shown = [row[place] for row in measured]
        if column.kind != "text":
            cells = (row[place] for row in table.rows)
            numbers = [cell for cell in cells if cell is not None and not isinstance(cell, str)]
            shown += [styles[place].text(end(numbers, default=0)) for end in (min, max)]
        title = width_of(column.header)
        heading = title + 4 if title < 14 else max(title // 2 + 6, 17)  # a long one takes two lines
        widths.append(min(max([heading, *(width_of(each) + 3 for each in shown)]), _WIDEST_COLUMN))
    return widths
