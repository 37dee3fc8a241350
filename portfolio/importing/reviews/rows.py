"""The rows of a sheet of reviews: which project each is about, and whose it is."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import NamedTuple

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.text import counted, fold, quoted, some_of
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.grid import Cell, Sheet, filled, text_of
from portfolio.importing.language.review_words import is_conflict, names_remarks, names_reviewers
from portfolio.importing.language.row_labels import TotalWords, is_summary, total_words
from portfolio.importing.notices import Notice
from portfolio.importing.numbers.figures import is_number
from portfolio.importing.options import Options
from portfolio.importing.tables.finding import find_tables, not_blank
from portfolio.importing.tables.table import SheetColumn, SheetTable

_MOST_NAMED = 5


@dataclass(frozen=True, eq=False)
class ScoreSheet:
    """A table of reviews. Its `columns` leave out the project's and the reviewer's."""

    table: SheetTable
    key: SheetColumn
    columns: Mapping[str, SheetColumn]  # by the header, folded


class ReviewRow(NamedTuple):
    source: ScoreSheet
    row: int
    project: str
    reviewer: str
    is_conflicted: bool

    def cell(self, column: SheetColumn) -> Cell:
        return self.source.table.sheet.rows[self.row][column.index]

    def place(self, column: SheetColumn) -> str:
        return self.source.table.sheet.cell_place(self.row, column.index)


def review_rows(
    sheets: Sequence[Sheet], listed: ProjectList, options: Options, notices: list[Notice]
) -> list[ReviewRow]:
    labels = _labels(listed)
    return [
        row
        for sheet in sheets
        for row in _rows_of(sheet, _reviewer_of(sheet, sheets), labels, options, notices)
    ]


def _labels(listed: ProjectList) -> dict[str, str]:
    """Map each ID, and each name that only one project has, to the project's ID."""
    names = {(fold(each.name), each.id) for each in listed.projects}
    uses = Counter(name for name, _ in names)
    found = {name: code for name, code in names if uses[name] == 1}
    return found | {fold(each.id): each.id for each in listed.projects}


def _reviewer_of(sheet: Sheet, sheets: Sequence[Sheet]) -> str:
    """With a sheet or a file for each reviewer, its name is theirs."""
    if len(sheets) == 1:
        return ""
    if sheet.name and sum(each.file == sheet.file for each in sheets) > 1:
        is_shared = sum(each.name == sheet.name for each in sheets) > 1
        return f"{sheet.name} ({sheet.file})" if is_shared else sheet.name
    return PurePosixPath(sheet.file).stem


def _rows_of(
    sheet: Sheet, owner: str, labels: Mapping[str, str], options: Options, notices: list[Notice]
) -> Iterator[ReviewRow]:
    table, key = _keyed_table(sheet, labels, options)
    grid, header = table.sheet.rows, fold(table.seen(table.header[-1], key))
    # A review in words has no figures, and so may look like the header of a further table.
    below = not_blank(table.sheet, range(table.header.stop, len(grid)))
    rows = [e for e in below if not header or fold(table.seen(e, key)) != header]
    known = [row for row in rows if fold(table.seen(row, key)) in labels]
    others = [each for each in table.columns if each != key and not options.ignores(each.header)]
    who = _reviewer_column(table, key, known, others, is_needed=not owner)
    flags = [each for each in others if is_conflict(each.header)]
    remarks = [each for each in others if names_remarks(each.header)]
    rest = {fold(e.header): e for e in others if e != who and e not in flags}
    source, unknown = ScoreSheet(table, key, rest), []
    for row in rows:
        label, reviewer = table.seen(row, key), table.seen(row, who) if who else ""
        if _sums_up(reviewer) or (fold(label) not in labels and _is_no_review(label, grid[row])):
            continue
        if fold(label) not in labels:
            unknown.append(f"{quoted(label) if label else 'a blank'} in {_cell(table, row, key)}")
            continue
        is_marked = any(_declares_a_conflict(table.seen(row, each)) for each in flags)
        is_remarked = any(is_conflict(table.seen(row, each)) for each in remarks)
        yield ReviewRow(
            source, row, labels[fold(label)], reviewer or owner, is_marked or is_remarked
        )
    if unknown:
        names = (
            "names no project of the list, and was"
            if len(unknown) == 1
            else ("name no project of the list, and were")
        )
        notices.append(
            f"{sheet.place}: {counted(len(unknown), 'review')} {names} left out: "
            f"{some_of(unknown, _MOST_NAMED)}."
        )
    if not (who or owner) and len({table.seen(row, key) for row in known}) < len(known):
        notices.append(
            f"{sheet.place}: no column names the reviewer, so one who reviewed a project twice "
            'would count twice. Head that column "Reviewer".'
        )


def _cell(table: SheetTable, row: int, column: SheetColumn) -> str:
    return f"cell {table.sheet.cell_name(row, column.index)}"


def _declares_a_conflict(text: str) -> bool:
    return bool(mark_of(text)) or is_conflict(text)


def _sums_up(label: str) -> bool:
    return is_summary(label) or total_words([label]) is TotalWords.ONLY


def _is_no_review(label: str, cells: Sequence[Cell]) -> bool:
    """A row of averages or weights, or a line of text."""
    first = text_of(cells[filled(cells)[0]])
    return _sums_up(label) or _sums_up(first) or len(filled(cells)) == 1


def _keyed_table(
    sheet: Sheet, labels: Mapping[str, str], options: Options
) -> tuple[SheetTable, SheetColumn]:
    """Return the first table that names projects, and the column that names the most."""
    for table in (each for each in find_tables(sheet, options.scores) if each.header):
        below, found = range(table.header.stop, len(table.sheet.rows)), {}
        for column in table.columns:
            known = [e for row in table.rows if (e := fold(table.seen(row, column))) in labels]
            # Figures match by chance, as scores do row numbers, unless the header vouches for them.
            is_headed = column.meaning.field in ("id", "name") or column is table.columns[0]
            is_sure = is_headed or not all(map(str.isdigit, known))
            if known and is_sure and not names_reviewers(column.header):
                every = [fold(table.seen(row, column)) for row in below]
                found[column] = _fit(column, [each for each in every if each in labels])
        if found:
            return table, max(found, key=found.__getitem__)
    raise InputError(
        f"{sheet.place} cannot be read as reviews: no column of it has the projects' IDs or "
        "names. It needs a header row, and under it a project and its scores in each row."
    )


def _fit(column: SheetColumn, known: Sequence[str]) -> tuple[bool, bool, int]:
    """ "Review no." counts 1, 2, 3 as numbered projects do, so there the header decides."""
    is_named = not all(map(str.isdigit, known))
    is_plain = column.meaning.exact and column.meaning.field in ("id", "name")
    return is_named, is_named or is_plain, len(known)


def _reviewer_column(
    table: SheetTable,
    key: SheetColumn,
    rows: Sequence[int],
    columns: Sequence[SheetColumn],
    *,
    is_needed: bool,
) -> SheetColumn | None:
    """With no header to go by, it is text that recurs, but never twice for one project."""
    if headed := [each for each in columns if names_reviewers(each.header)]:
        return headed[0]
    projects = [table.seen(row, key) for row in rows]
    for column in columns if is_needed and len({*projects}) < len(rows) else ():
        texts = [table.seen(row, column) for row in rows]
        is_text = all(text and not is_number(text) for text in texts)
        if is_text and len({*texts}) < len({*zip(projects, texts, strict=True)}) == len(rows):
            return column
    return None
