"""The steps of an import, in order: file, sheets, tables, columns, rows, projects, rules."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from portfolio.domain.errors import InputError
from portfolio.domain.progress import Progress, silent
from portfolio.domain.projects import ProjectList
from portfolio.domain.reading import Reading, ReadList, Upload
from portfolio.domain.rules import Rule
from portfolio.importing.assembly import assemble
from portfolio.importing.formats import Book, open_book
from portfolio.importing.identity import compare_lists
from portfolio.importing.options import Options, checked
from portfolio.importing.overlaps import check_overlaps
from portfolio.importing.problems import skipped_rows, unreadable_cells
from portfolio.importing.rows import Rows, read_rows
from portfolio.importing.rule_columns import column_rules
from portfolio.importing.selection import (
    Selection,
    check_readable,
    check_sheet_names,
    is_wanted,
    select,
)
from portfolio.importing.workbook_rules import sheet_rules


def read_list(
    files: Sequence[Path | Upload],
    reading: Reading,
    previous: ProjectList | None = None,
    progress: Progress = silent,
) -> ReadList:
    """Read files as one list. Projects keep the IDs that they had in `previous`."""
    options = checked(reading)
    selections = select_tables(open_books(files, options, progress), options)
    tables = read_tables(selections, options, progress)
    return build_list(selections, tables, options, previous, progress)


def open_books(files: Sequence[Path | Upload], options: Options, progress: Progress) -> list[Book]:
    if not files:
        raise InputError("No file was given. Name a workbook or a CSV file.")
    return [
        open_book(file, options.encoding, lambda sheet: is_wanted(sheet, options), progress)
        for file in files
    ]


def select_tables(books: Sequence[Book], options: Options) -> list[Selection]:
    check_sheet_names(books, options)
    return [select(book, options) for book in books]


def read_tables(
    selections: Sequence[Selection], options: Options, progress: Progress
) -> list[Rows]:
    tables = []
    for selection in selections:
        check_readable(selection, options)
        for layout in selection.layouts:
            progress(f"Checking the rows of {layout.table.sheet.place}")
            tables.append(read_rows(layout, options.decimal))
    return tables


def build_list(
    selections: Sequence[Selection],
    tables: Sequence[Rows],
    options: Options,
    previous: ProjectList | None,
    progress: Progress,
) -> ReadList:
    filled = [rows for rows in tables if rows.projects]
    warnings = [warning for selection in selections for warning in selection.warnings()]
    warnings += check_overlaps(filled, options)
    if any(rows.invalid for rows in tables) and not (options.skip_invalid and filled):
        raise unreadable_cells(tables)
    if not filled:
        place = tables[0].layout.table.sheet.place
        raise InputError(f"{place}: there are no projects under the header. Add a row for each.")
    warnings += (warning for rows in tables for warning in rows.warnings)

    progress("Building the list")
    content = assemble(filled, options, previous, warnings)
    rules = _rules(selections, filled, content, options, warnings)
    content = replace(content, rules=rules, sources=tuple(each.book.source for each in selections))
    return ReadList(
        content=content,
        tables=tuple(rows.description for rows in tables),
        skipped=skipped_rows(tables),
        warnings=tuple(dict.fromkeys(warnings)),
        changes=None if previous is None else compare_lists(previous, content),
    )


def _rules(
    selections: Sequence[Selection],
    tables: Sequence[Rows],
    content: ProjectList,
    options: Options,
    warnings: list[str],
) -> tuple[Rule, ...]:
    rules: list[Rule] = []
    start = 0
    for rows in tables:
        own = content.projects[start : start + len(rows.projects)]
        rules += column_rules(rows, own, content, warnings)
        start += len(own)
    for selection in selections:
        rules += sheet_rules(selection, content, options.decimal, warnings)
    return tuple(dict.fromkeys(rules))
