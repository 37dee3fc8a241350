"""A sheet while it is being read, and the step from there to a rectangle of cells."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from itertools import pairwise

from portfolio.domain.base.text import quoted, some_of
from portfolio.importing import limits
from portfolio.importing.formats.number_formats import is_date
from portfolio.importing.grid import PLAIN, Area, Cell, CellStyle, Fault, Sheet, place_of, text_of

_LAST_DAY = 2_958_465


@dataclass
class RawSheet:
    """Holds only the filled `cells`, by row and column, so that a far one takes no room.

    A reader that has a rectangle already gives `rows` instead, and how many cells are `filled`.
    """

    name: str | None = None
    hidden: bool = False
    counts_from_1904: bool = False
    rows: list[list[Cell]] = field(default_factory=list)
    filled: int = 0
    cells: dict[int, dict[int, Cell]] = field(default_factory=lambda: defaultdict(dict))
    styles: dict[int, dict[int, CellStyle]] = field(default_factory=lambda: defaultdict(dict))
    merged: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    warnings: list[str] = field(default_factory=list)
    characters: int = 0

    def put(self, row: int, column: int, value: object, style: CellStyle = PLAIN) -> None:
        if row < 0 or column < 0:
            raise ValueError("a cell lies before the first")
        if style != PLAIN:
            self.styles[column][row] = style
        if isinstance(value, str):
            self.count_text(len(value))
        if (cell := self.cell_of(row, column, value)) != "":
            self.cells[row][column] = cell

    def cell_of(self, row: int, column: int, value: object) -> Cell:
        """Turn a stored value into a cell. Leading spaces pass into its style."""
        style = self.styles[column].get(row, PLAIN)
        if type(value) is float and not style.number_format:
            return value
        if isinstance(value, str):
            if len(value) > limits.MAX_CELL_LENGTH:
                raise limits.ExcessError(limits.LONG_CELL)
            if value[:1].isspace() and (spaces := leading_spaces(value)):
                self.styles[column][row] = style._replace(indent=style.indent + spaces)
            return value if isinstance(value, Fault) else value.strip()
        if isinstance(value, bool):
            return str(value).upper()
        if isinstance(value, int | float):
            days = value + 1_462 * self.counts_from_1904
            if not (is_date(style.number_format) and value >= 0 and days <= _LAST_DAY):
                return float(value)
            if "[h" in style.number_format.lower():
                return str(timedelta(seconds=round(value * 86_400)))
            # Excel counts a 29 February 1900.
            elapsed = timedelta(days=days + (days < 60))
            moment = datetime(1899, 12, 30) + timedelta(seconds=round(elapsed.total_seconds()))
            value = moment.time() if value < 1 else moment
        if isinstance(value, datetime) and value.time() == time():
            return str(value.date())
        return "" if value is None else str(value)

    def count_text(self, characters: int) -> None:
        """Count text, which may be stored once but is copied into each cell that shows it."""
        self.characters += characters
        if self.characters > limits.MAX_SHEET_TEXT:
            limit = limits.MAX_SHEET_TEXT // limits.MEGABYTE
            raise limits.ExcessError(f"the text of a sheet is past the limit of {limit} MB")

    def span(self, row: int, column: int, height: int, width: int) -> None:
        if height > 1 or width > 1:
            self.merged.append(Area(row, column, row + height - 1, column + width - 1))

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(max(first, 0), min(last + 1, limits.MAX_COLUMNS)))


def leading_spaces(text: str) -> int:
    return len(text) - len(text.lstrip(" \t\u00a0\u3000"))


def finished(file: str, raw: RawSheet, allowance: limits.Allowance) -> Sheet:
    """Lay a sheet out, if it is within the limits. What is left out joins its warnings."""
    if raw.cells and limits.is_stretched(*_extent(raw)):
        _drop_strays(file, raw)
    height, width, filled = _extent(raw)
    allowance.claim(place_of(file, raw.name), height, width, filled)
    rows = raw.rows + [[] for _ in range(height - len(raw.rows))]
    for row in rows:
        if len(row) < width:
            row += [""] * (width - len(row))
    for at, cells in raw.cells.items():
        for column, cell in cells.items():
            rows[at][column] = cell
    return Sheet(
        file,
        raw.name,
        rows,
        raw.merged,
        raw.hidden,
        frozenset(raw.hidden_rows),
        frozenset(raw.hidden_columns),
        styles={column: styles for column, styles in raw.styles.items() if styles},
    )


def _extent(raw: RawSheet) -> tuple[int, int, int]:
    """Return the height, the width and the number of filled cells."""
    if rows := raw.rows:
        return len(rows), max(map(len, rows)), raw.filled
    cells = raw.cells.values()
    width = max(map(max, cells), default=-1) + 1
    return max(raw.cells, default=-1) + 1, width, sum(map(len, cells))


def _drop_strays(file: str, raw: RawSheet) -> None:
    cells, names = raw.cells, Sheet(file, raw.name)
    bottom = _last_before_strays({row: len(cells[row]) for row in cells}, limits.STRAY_ROW_GAP)
    columns = Counter(column for row in cells.values() for column in row)
    right = _last_before_strays(columns, limits.STRAY_COLUMN_GAP)
    far = [(row, at) for row in cells for at in cells[row] if row > bottom or at > right]
    named = []
    for row, column in sorted(far):
        named.append(f"{names.cell_name(row, column)} ({quoted(text_of(cells[row].pop(column)))})")
        if not cells[row]:
            del cells[row]
    if named:
        raw.warnings.append(
            f"{names.place}: stray cells far from the table were left out: {some_of(named)}. "
            "If they belong to the list, move them next to it."
        )


def _last_before_strays(filled: dict[int, int], gap: int) -> int:
    """Return the last row or column before a wide gap that has only a few cells beyond it."""
    used, total = sorted(filled), sum(filled.values())
    beyond = total
    for at, following in pairwise(used):
        beyond -= filled[at]
        if following - at > gap and beyond <= limits.MAX_STRAY_CELLS and beyond * 2 < total:
            return at
    return used[-1]
