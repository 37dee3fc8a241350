"""Showing as much of a file as can be read, with what stops the rest."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.text import sentence, shortened
from portfolio.domain.imports.previews import Grid, GridColumn, GridRow, Preview
from portfolio.domain.imports.reading import Reading, Upload
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.columns.layout import Layout
from portfolio.importing.columns.naming import has_own_header, letter_references
from portfolio.importing.grid import Area, Sheet, text_of
from portfolio.importing.pipeline import Steps, read_list
from portfolio.importing.rows.accounting import Account
from portfolio.importing.tables.finding import not_blank
from portfolio.importing.tables.table import SheetTable

_CELL_WIDTH = 120
_MOST_COLUMNS = 200


def preview(
    files: Sequence[Path | Upload],
    reading: Reading,
    previous: ProjectList | None = None,
    progress: Progress = silent,
) -> Preview:
    """Run an import's steps until one fails, and mark the sheets with what they found."""
    steps = Steps()
    result = error = None
    try:
        result = read_list(files, reading, previous, progress, steps)
        questions = result.questions
    except InputError as failure:
        error, questions = failure.problem, failure.questions
        if not steps.selections and reading != Reading(encoding=reading.encoding):
            steps = _without_choices(files, reading, progress)
    names = (sheet.name for book in steps.books for sheet in book.sheets)
    sheets = tuple(dict.fromkeys(name for name in names if name is not None))
    found = [*_grids(steps)]
    needs = [(is_troubled, grid.is_read) for grid, is_troubled in found]
    first = needs.index(max(needs)) if needs else 0
    return Preview(sheets, tuple(grid for grid, _ in found), first, result, error, questions)


def _without_choices(files: Sequence[Path | Upload], reading: Reading, progress: Progress) -> Steps:
    """Find the tables afresh, so that a choice which cannot be used can be mended on the sheet."""
    steps = Steps()
    with suppress(InputError):
        read_list(files, Reading(encoding=reading.encoding), None, progress, steps)
    return replace(steps, accounts=[])


def _grids(steps: Steps) -> Iterator[tuple[Grid, bool]]:
    """Yield each sheet, and whether it has a fault. The running total goes on through them all."""
    layouts = [layout for selection in steps.selections for layout in selection.layouts]
    accounts = {account.layout: account for account in steps.accounts}
    running = ZERO
    sheets = [sheet for book in steps.books for sheet in book.sheets if sheet.rows]
    for sheet in sheets:
        own = [each for each in layouts if each.table.sheet.place == sheet.place]
        marked: dict[int, GridRow] = {}
        for layout in own:
            rows = [*_rows(layout.table, accounts.get(layout), running)]
            running = next((e.running for e in reversed(rows) if e.running is not None), running)
            marked |= {row.at: row for row in rows}
        is_troubled = any(e.is_blocked or (e in accounts and accounts[e].unreadable) for e in own)
        # A range holds for the sheet of that name in every file, and must cut none of them short.
        alike = [each for each in sheets if each.name == sheet.name or not sheet.name]
        grid = _grid(sheet, own[0] if own else None, marked, alike, by_header=len(layouts) > 1)
        yield grid, is_troubled


def _grid(
    whole: Sheet,
    layout: Layout | None,
    marked: dict[int, GridRow],
    alike: Sequence[Sheet],
    by_header: bool,
) -> Grid:
    # A table's own sheet may be turned, cropped to a range, or widened by a join.
    is_own = layout and (layout.table.sheet.transposed or layout.table.borrowed)
    sheet = layout.table.sheet if layout and is_own else whole
    used = list(not_blank(sheet, range(len(sheet.rows))))
    width = len(sheet.rows[0])
    others = [each for each in alike if each is not whole and not sheet.transposed]
    bottom = max(len(each.rows) for each in (sheet, *others)) - 1
    right = max(len(each.rows[0]) for each in (sheet, *others)) - 1
    known = _columns(layout, by_header) if layout else {}
    places = [
        at for at in range(width) if at in known or any(sheet.rows[row][at] != "" for row in used)
    ][:_MOST_COLUMNS]

    def outside(row: int) -> GridRow:
        return GridRow(row, sheet.row_number(row), "outside")

    def texts(row: GridRow) -> list[str]:
        return [shortened(text_of(sheet.rows[row.at][at]), _CELL_WIDTH) for at in places]

    def in_place(row: GridRow) -> GridRow:
        problems = row.problems or {}
        own = {places.index(at): text for at, text in problems.items() if at in places}
        return row._replace(problems=own) if problems else row

    return Grid(
        file=sheet.file,
        sheet=sheet.name,
        is_read=layout is not None,
        columns=tuple(known.get(at) or GridColumn(sheet.column_letter(at)) for at in places),
        rows=[in_place(marked[row]) if row in marked else outside(row) for row in used],
        texts=texts,
        range_from=lambda row: sheet.area_name(Area(row.at, 0, bottom, right)),
    )


def _columns(layout: Layout, by_header: bool) -> dict[int, GridColumn]:
    """A column's mark holds for every table, and another may have that column at another letter."""
    table, references = layout.table, letter_references(layout.table)
    if by_header:
        shown = table.columns[:_MOST_COLUMNS]
        references |= {each: each.header for each in shown if has_own_header(table, each)}
    letter = layout.table.sheet.column_letter
    return {
        each.index: GridColumn(
            letter(each.index), each.header, reference, layout.field_of.get(each)
        )
        for each, reference in references.items()
    }


def _rows(table: SheetTable, account: Account | None, running: Decimal) -> Iterator[GridRow]:
    sheet = table.sheet
    yield from (GridRow(e, sheet.row_number(e), "header") for e in (*table.header, *table.reprints))
    if account is None:
        yield from (GridRow(row, sheet.row_number(row), "undecided") for row in table.rows)
        return
    ledger = account.ledger
    costs = {entry.row: entry.cost for entry in account.projects}  # each with its parts
    for entry in ledger.entries:
        name, role = sheet.row_number(entry.row), ledger.role(entry)
        ruling, doubt = ledger.rulings.get(entry.position), ledger.doubts.get(entry.position)
        finding = ruling or doubt
        faults = entry.problems if role == "unreadable" else ()
        running = total([running, costs.get(entry.row) or ZERO])
        yield GridRow(
            at=entry.row,
            name=name,
            role=role,
            reference=table.address + name,
            reason=sentence(finding.reason) if finding else "",
            is_doubtful=bool(faults) or (not ruling.sure if ruling else doubt is not None),
            running=running if entry.row in costs else None,
            problems={each.column: sentence(each.reason) for each in faults},
        )
