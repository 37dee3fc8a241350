"""A table's rows with their fields read, before it is known which of them are projects."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from portfolio.domain.amounts import ZERO
from portfolio.domain.text import quoted
from portfolio.importing.columns import Layout
from portfolio.importing.grid import UNCALCULATED, Cell, Fault, Row, filled, text_of
from portfolio.importing.numbers import is_number
from portfolio.importing.tables import Table
from portfolio.importing.values import Amounts, Problem, Values

_SPLIT_NUMBER = re.compile(r"\D{0,3}\d{1,3},\d{2,3}(?:\.\d+)?")
_THOUSANDS = re.compile(r"\D{0,3}\d{1,3},\d{3}(?:\.\d+)?")
_PADDED = re.compile(r"0\d")
_ROWS_SAMPLED = 300
_SPILLED = "the line has more cells than the header, as if a separator in it lacked quotation marks"


class Entry(NamedTuple):
    """One row. `position` counts the table's rows, and `row` the sheet's, both from zero."""

    position: int
    row: int
    cells: Row
    id: str
    department: str
    name: str
    cost: Decimal | None
    benefit: Decimal | None
    problems: Sequence[Problem]
    # False if the cost and benefit cells are all blank, or the row is a note.
    has_amounts: bool

    @property
    def label(self) -> str:
        """The row's name, or else its first text."""
        texts = (cell for cell in self.cells if isinstance(cell, str) and cell)
        return self.name or self.id or next(texts, "")


def read_entries(layout: Layout, values: Values) -> list[Entry]:
    """Read the fields of every row."""
    table, grid = layout.table, layout.table.sheet.rows
    costs = values.amounts("cost", layout.fields["cost"])
    benefits = Amounts([None] * len(table.rows), [])
    if "benefit" in layout.fields:
        benefits = values.amounts("benefit", layout.fields["benefit"])

    problems: dict[int, list[Problem]] = {}
    shifted = {
        each.row: each for each in (*_shifted_lines(layout, values), *_spilled_lines(layout))
    }
    others = (*_faulty_labels(layout), *shifted.values())
    for problem in (*costs.problems, *benefits.problems, *others):
        problems.setdefault(problem.row, []).append(problem)

    indices = [each.index for each in layout.amount_columns]
    ids, departments, names = (_texts(layout, field) for field in ("id", "department", "name"))
    return [
        Entry(
            at,
            row,
            grid[row],
            ids[at],
            departments[at],
            names[at],
            costs.values[at],
            benefits.values[at],
            problems.get(row, ()),
            bool(costs.values[at]) or any(grid[row][index] != "" for index in indices),
        )
        for at, row in enumerate(table.rows)
    ]


def _texts(layout: Layout, field: str) -> list[str]:
    if field not in layout.fields:
        return [""] * len(layout.table.rows)
    cells = layout.table.cells(layout.fields[field][0])
    return ["" if cell is UNCALCULATED else " ".join(text_of(cell).split()) for cell in cells]


def _faulty_labels(layout: Layout) -> Iterator[Problem]:
    """A department that is an error cell would group unrelated projects."""
    for column in layout.fields.get("department", ()):
        for row, cell in zip(layout.table.rows, layout.table.cells(column), strict=True):
            if isinstance(cell, Fault):
                yield Problem(row, column.index, f"the department has no value, only {cell}")


def _spilled_lines(layout: Layout) -> Iterator[Problem]:
    """Find lines of a text file whose cells have shifted, as an unquoted 1,500 shifts them."""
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
                yield Problem(row, cost, _SPILLED)


def _shifted_lines(layout: Layout, values: Values) -> Iterator[Problem]:
    """Find an unquoted 1,500 in a line that leaves out its last cell, and so is not too long.

    Two signs must agree: 1500 suits the column better than 1, and a cell after it is out of place.
    """
    table, grid = layout.table, layout.table.sheet.rows
    if table.sheet.separator != ",":
        return
    sample = table.rows[:: len(table.rows) // _ROWS_SAMPLED + 1]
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
                yield Problem(
                    row, at, f"{joined} seems to be one number that lacks quotation marks"
                )


def _kind(cell: Cell) -> str:
    if not is_number(cell):
        return "text" if cell else ""
    return "padded" if _PADDED.match(text_of(cell)) else "number"


def _is_split(table: Table, cells: Row, column: int) -> bool:
    joined = (table.sheet.separator or "").join(map(text_of, cells[column : column + 2]))
    return _SPLIT_NUMBER.fullmatch(joined) is not None
