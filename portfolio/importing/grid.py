"""A sheet of cells, whatever file it came from, and the names of places in it."""

import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import printable, quoted


class Fault(str):
    """A cell that has no value: an error such as #REF!, or a formula never calculated."""

    __slots__ = ()


UNCALCULATED = Fault("(formula)")

# Text is stripped, and "" is a blank. Dates and truth values arrive as text.
Cell = str | float
Row = Sequence[Cell]
Item = TypeVar("Item")

DASHES = frozenset("-–—")

_RANGE = re.compile(r"([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})", re.ASCII)


class Area(NamedTuple):
    """A rectangle of cells, counted from zero, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int


class CellStyle(NamedTuple):
    """How a cell looks. Each leading space adds one to `indent`; the format General is ""."""

    bold: bool = False
    struck: bool = False
    indent: int = 0
    number_format: str = ""


PLAIN = CellStyle()


@dataclass(frozen=True, eq=False)
class Sheet:
    """A rectangle of cells from A1 on. A transposed sheet still names places as the file does."""

    file: str
    name: str | None
    rows: Sequence[Row] = ()
    merged: Sequence[Area] = ()
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    transposed: bool = False
    # Only a text file has these: its separator, and how many cells each line really had.
    separator: str | None = None
    line_widths: Sequence[int] = ()
    # By the file's column, then its row.
    styles: Mapping[int, Mapping[int, CellStyle]] = field(default_factory=dict)

    @property
    def place(self) -> str:
        return place_of(self.file, self.name)

    @cached_property
    def styles_used(self) -> frozenset[CellStyle]:
        """Every look that some cell has. Most long lists have only number formats."""
        return frozenset(each for column in self.styles.values() for each in column.values())

    def style(self, row: int, column: int) -> CellStyle:
        """Return how a cell looks. A blank one is plain, as is one that was cropped away."""
        across, down = (row, column) if self.transposed else (column, row)
        style = self.styles[across].get(down) if across in self.styles else None
        if style is None or row >= len(self.rows) or column >= len(self.rows[row]):
            return PLAIN
        return PLAIN if self.rows[row][column] == "" else style

    def cell_name(self, row: int, column: int) -> str:
        if self.transposed:
            row, column = column, row
        return f"{letters(column)}{row + 1}"

    def cell_place(self, row: int, column: int) -> str:
        return f"{self.place}, cell {self.cell_name(row, column)}"

    def merged_from_above(self, columns: Container[int]) -> set[int]:
        """Return the rows that a merged cell in one of some columns runs on into."""
        areas = (each for each in self.merged if each.left in columns)
        return {row for each in areas for row in range(each.top + 1, each.bottom + 1)}

    def row_number(self, row: int) -> str:
        return letters(row) if self.transposed else str(row + 1)

    def row_name(self, row: int) -> str:
        return f"{'column' if self.transposed else 'row'} {self.row_number(row)}"

    def column_letter(self, column: int) -> str:
        return str(column + 1) if self.transposed else letters(column)

    def area_name(self, area: Area) -> str:
        return f"{self.cell_name(area.top, area.left)}:{self.cell_name(area.bottom, area.right)}"


def place_of(file: str, sheet: str | None) -> str:
    """Return the start of a message about a file or one of its sheets."""
    return printable(file) if sheet is None else f"{printable(file)}, sheet {quoted(sheet)}"


def text_of(cell: Cell) -> str:
    """Return a cell as text, so that the number 1.0 reads "1"."""
    if isinstance(cell, str):
        return cell
    return str(int(cell)) if cell.is_integer() and abs(cell) < 1e18 else f"{cell:.15g}"


def line_of(cell: Cell) -> str:
    """Return a cell as text, with one space for each run of white space."""
    return " ".join(text_of(cell).split())


def evenly(items: Sequence[Item], most: int = 300) -> Sequence[Item]:
    """Return a sample from all along some rows or cells."""
    return items[:: len(items) // most + 1]


def filled(row: Row) -> list[int]:
    """Return the positions of a row's cells that are not blank."""
    return [index for index, cell in enumerate(row) if cell != ""]


def letters(column: int) -> str:
    """Return a column's letters: 0 is A, 26 is AA."""
    rest, last = divmod(column, 26)
    return (letters(rest - 1) if rest else "") + chr(ord("A") + last)


def column_index(column_letters: str) -> int:
    """Return the position of a column from its capital letters."""
    index = 0
    for letter in column_letters:
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


def parse_area(text: str) -> Area:
    """Read a range such as A18:I34."""
    found = _RANGE.fullmatch(re.sub(r"[$\s]", "", text).upper())
    if found is None or not int(found[2]) or not int(found[4]):
        raise InputError(
            f"The range {quoted(text)} cannot be read.\n"
            "Give the table's corners, header included, like A18:I34."
        )
    top, bottom = sorted((int(found[2]) - 1, int(found[4]) - 1))
    left, right = sorted((column_index(found[1]), column_index(found[3])))
    return Area(top, left, bottom, right)


def cropped(sheet: Sheet, area: Area) -> Sheet:
    """Return a sheet that is blank outside an area. Every cell keeps its address."""
    width = min(area.right + 1, len(sheet.rows[0])) if sheet.rows else 0
    blank: list[Cell] = [""] * width
    rows = [
        [*blank[: area.left], *row[area.left : width]] if index >= area.top else blank
        for index, row in enumerate(sheet.rows[: area.bottom + 1])
    ]
    return replace(sheet, rows=rows)


def transposed(sheet: Sheet) -> Sheet:
    """Return a sheet with its rows and columns swapped."""
    return replace(
        sheet,
        rows=list(zip(*sheet.rows, strict=True)),
        merged=[Area(each.left, each.top, each.right, each.bottom) for each in sheet.merged],
        hidden_rows=sheet.hidden_columns,
        hidden_columns=sheet.hidden_rows,
        transposed=True,
        line_widths=(),
    )
