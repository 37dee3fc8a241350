"""A table's rows with their fields read, before it is known which of them are projects."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from portfolio.importing.columns.layout import Layout
from portfolio.importing.columns.values import CellAmounts, CellProblem, Values
from portfolio.importing.columns.variants import labels_of
from portfolio.importing.grid import Fault, Row
from portfolio.importing.numbers.figures import words_in
from portfolio.importing.rows.shifted_lines import shifted_lines


class Entry(NamedTuple):
    """One row. `position` counts the table's rows, and `row` the sheet's, both from zero."""

    position: int
    row: int
    cells: Row
    id: str
    department: str
    name: str
    variant: str
    cost: Decimal | None
    benefit: Decimal | None
    problems: Sequence[CellProblem]
    has_amounts: bool  # False if the cost and benefit cells are all blank

    @property
    def label(self) -> str:
        """The row's name, or else its first text."""
        return self.name or self.id or next(iter(self.words), "")

    @property
    def words(self) -> list[str]:
        return words_in(self.cells)


def read_entries(layout: Layout, values: Values) -> list[Entry]:
    """Read the fields of every row."""
    table, grid = layout.table, layout.table.sheet.rows
    costs = values.amounts("cost", layout.fields["cost"])
    benefits = CellAmounts([None] * len(table.rows), [])
    if "benefit" in layout.fields:
        benefits = values.amounts("benefit", layout.fields["benefit"])

    problems: dict[int, list[CellProblem]] = {}
    blanks = values.skipping_blanks(layout.amount_columns)
    others = (*_faulty_departments(layout), *shifted_lines(layout, values), *blanks)
    for problem in (*costs.problems, *benefits.problems, *others):
        problems.setdefault(problem.row, []).append(problem)

    indices = [each.index for each in layout.amount_columns]
    labels = labels_of(table, layout.fields)
    for at, row in enumerate(table.rows if table.forms else ()):
        code, name = table.forms.get(row, (labels[at].id, labels[at].name))
        labels[at] = labels[at]._replace(id=code, name=name)
    return [
        Entry(
            at,
            row,
            grid[row],
            *labels[at],
            costs.values[at],
            benefits.values[at],
            problems.get(row, ()),
            bool(costs.values[at]) or any(grid[row][index] != "" for index in indices),
        )
        for at, row in enumerate(table.rows)
    ]


def _faulty_departments(layout: Layout) -> Iterator[CellProblem]:
    """A department that is an error cell would group unrelated projects."""
    for column in layout.fields.get("department", ()):
        for row, cell in zip(layout.table.rows, layout.table.cells(column), strict=True):
            if isinstance(cell, Fault):
                yield CellProblem(row, column.index, f"the department has no value, only {cell}")
