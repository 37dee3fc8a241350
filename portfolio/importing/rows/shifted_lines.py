"""Finding the lines of a text file whose cells have shifted, as an unquoted 1,500 shifts them."""

import re
from collections.abc import Iterator
from itertools import pairwise

from portfolio.domain.base.amounts import ZERO
from portfolio.domain.base.text import quoted
from portfolio.importing.columns.layout import Layout
from portfolio.importing.columns.values import CellProblem, Values
from portfolio.importing.grid import Cell, Row, evenly, filled, text_of
from portfolio.importing.numbers.figures import is_number
from portfolio.importing.tables.table import SheetTable

_SPLIT_NUMBER = re.compile(r"\D{0,3}\d{1,3},\d{2,3}(?:\.\d+)?")
_THOUSANDS = re.compile(r"\D{0,3}\d{1,3},\d{3}(?:\.\d+)?")
_PADDED = re.compile(r"0\d")
_ROWS_SAMPLED = 300
_SPILLED = "the line has more cells than the header, as if a separator in it lacked quotation marks"


def shifted_lines(layout: Layout, values: Values) -> list[CellProblem]:
    found = (*_split_numbers(layout, values), *_spilled_lines(layout))
    return list({each.row: each for each in found}.values())


def _spilled_lines(layout: Layout) -> Iterator[CellProblem]:
    table, widths = layout.table, layout.table.sheet.line_widths
    if not widths or not table.header:
        return
    expected = max(widths[row] for row in table.header)
    usual = min((widths[row] for row in table.rows if widths[row] >= expected), default=expected)
    cost = layout.fields["cost"][0].index
    for row in table.rows:
        if widths[row] > expected:
            cells = table.sheet.rows[row]
            if filled(cells[expected:]) or (widths[row] > usual and _is_split(table, cells, cost)):
                yield CellProblem(row, cost, _SPILLED)


def _split_numbers(layout: Layout, values: Values) -> Iterator[CellProblem]:
    """Find an unquoted 1,500 in a line that leaves out its last cell, and so is not too long.

    Two signs must agree: 1500 suits the column better than 1, and a cell after it is out of place.
    """
    table, grid = layout.table, layout.table.sheet.rows
    if table.sheet.separator != ",":
        return
    sample = evenly(table.rows)
    for column in layout.amount_columns:
        at, numbers = column.index, values.numbers(column)
        sizes = sorted(abs(each) for each in numbers[:_ROWS_SAMPLED] if each)
        usual = sizes[len(sizes) // 2] if sizes and at + 1 < len(grid[0]) else ZERO
        split = [
            row
            for row, number in zip(table.rows, numbers, strict=True)
            if number
            and abs(number) < 1000
            and abs(number) * 32 < usual  # nearer to the usual size if a thousand times larger
            and _THOUSANDS.fullmatch(f"{grid[row][at]},{grid[row][at + 1]}")
        ]
        if not split:
            continue
        others = [grid[row] for row in set(sample).difference(split)]
        kinds = [{_kind(cell) for cell in cells} for cells in zip(*others, strict=True)]
        for row in split:
            tail = [
                (_kind(cell), kinds[index]) for index, cell in enumerate(grid[row]) if index > at
            ]
            is_odd = any(kind not in seen for kind, seen in tail if kind)
            fits_joined = all(kind in seen or not kind for (_, seen), (kind, _) in pairwise(tail))
            if is_odd and fits_joined:
                joined = quoted(f"{grid[row][at]},{grid[row][at + 1]}")
                yield CellProblem(
                    row, at, f"{joined} seems to be one number that lacks quotation marks"
                )


def _kind(cell: Cell) -> str:
    if not is_number(cell):
        return "text" if cell else ""
    return "padded" if _PADDED.match(text_of(cell)) else "number"


def _is_split(table: SheetTable, cells: Row, column: int) -> bool:
    joined = (table.sheet.separator or "").join(map(text_of, cells[column : column + 2]))
    return _SPLIT_NUMBER.fullmatch(joined) is not None
