"""Showing as much of a file as can be read, with what stops the rest."""

from collections.abc import Sequence
from pathlib import Path

from portfolio.domain.errors import InputError
from portfolio.domain.progress import silent
from portfolio.domain.projects import ProjectList
from portfolio.domain.reading import Preview, PreviewColumn, PreviewRow, Reading, Upload
from portfolio.domain.text import sentence, shortened
from portfolio.importing.columns import Layout, column_references
from portfolio.importing.formats import Book
from portfolio.importing.grid import text_of
from portfolio.importing.options import checked
from portfolio.importing.pipeline import build_list, open_books, read_tables, select_tables
from portfolio.importing.rows import Rows
from portfolio.importing.selection import Selection

_FIRST_ROWS = 12
_LATER_PROBLEM_ROWS = 30
_CELL_WIDTH = 200


def preview(
    files: Sequence[Path | Upload], reading: Reading, previous: ProjectList | None = None
) -> Preview:
    """Run an import's steps until one fails, and show the table that most needs a look."""
    books: list[Book] = []
    selections: list[Selection] = []
    tables: list[Rows] = []
    result = error = None
    try:
        options = checked(reading)
        books = open_books(files, options, silent)
        selections = select_tables(books, options)
        tables = read_tables(selections, options, silent)
        result = build_list(selections, tables, options, previous, silent)
    except InputError as failure:
        error = str(failure)

    layouts = [layout for selection in selections for layout in selection.layouts]
    troubled = [each for each in layouts if each.questions]
    troubled += [rows.layout for rows in tables if rows.invalid]
    shown = next(iter(troubled + layouts), None)
    sheets = (sheet.name for book in books for sheet in book.sheets)
    used = (layout.table.sheet.name for layout in layouts)
    return Preview(
        sheets=tuple(dict.fromkeys(name for name in sheets if name is not None)),
        sheets_used=tuple(dict.fromkeys(name for name in used if name is not None)),
        columns=_columns(shown) if shown else (),
        rows=_rows(shown, tables) if shown else (),
        result=result,
        error=error,
    )


def _columns(layout: Layout) -> tuple[PreviewColumn, ...]:
    fields = {column: field for field, columns in layout.fields.items() for column in columns}
    return tuple(
        PreviewColumn(letter, column.header, fields.get(column))
        for column, letter in column_references(layout.table).items()
    )


def _rows(layout: Layout, tables: Sequence[Rows]) -> tuple[PreviewRow, ...]:
    table = layout.table
    positions = {column.index: at for at, column in enumerate(table.columns)}
    invalid = (entry for rows in tables if rows.layout is layout for entry in rows.invalid)
    problems = {entry.row: entry.problems for entry in invalid}
    first = table.rows[:_FIRST_ROWS]
    later = [row for row in problems if row not in first][:_LATER_PROBLEM_ROWS]
    return tuple(
        PreviewRow(
            row + 1,
            tuple(shortened(text_of(table.sheet.rows[row][at]), _CELL_WIDTH) for at in positions),
            {positions[each.column]: sentence(each.reason) for each in problems.get(row, ())},
        )
        for row in (*first, *later)
    )
