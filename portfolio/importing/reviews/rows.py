"""The rows of a sheet of reviews: which project each is about, and whose it is."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from pathlib import PurePosixPath
from typing import NamedTuple

from portfolio.domain.base.text import counted, fold, quoted, some_of
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.grid import Cell, Sheet, filled, text_of
from portfolio.importing.language.review_words import (
    is_conflict,
    names_a_sum,
    names_reviewers,
    numbered_reviewer,
)
from portfolio.importing.language.row_labels import is_summary, is_total
from portfolio.importing.notices import Notice
from portfolio.importing.numbers.figures import is_number
from portfolio.importing.options import Options
from portfolio.importing.reviews.conflicts import conflict_columns, is_conflicted
from portfolio.importing.reviews.keys import keyed_table
from portfolio.importing.tables.finding import not_blank
from portfolio.importing.tables.table import SheetColumn, SheetTable

_MOST_NAMED = 5
_ONLY_CRITERION = "Score"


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
    return [
        row
        for sheet in sheets
        for row in _rows_of(sheet, _reviewer_of(sheet, sheets), listed, options, notices)
    ]


def _reviewer_of(sheet: Sheet, sheets: Sequence[Sheet]) -> str:
    """With a sheet or a file for each reviewer, its name is theirs."""
    if len(sheets) == 1:
        return ""
    if sheet.name and sum(each.file == sheet.file for each in sheets) > 1:
        is_shared = sum(each.name == sheet.name for each in sheets) > 1
        return f"{sheet.name} ({sheet.file})" if is_shared else sheet.name
    return PurePosixPath(sheet.file).stem


def _rows_of(
    sheet: Sheet, owner: str, listed: ProjectList, options: Options, notices: list[Notice]
) -> Iterator[ReviewRow]:
    table, key, labels = keyed_table(sheet, listed, options)
    grid, header = table.sheet.rows, fold(table.seen(table.header[-1], key))
    # A review in words has no figures, and so may look like the header of a further table.
    below = not_blank(table.sheet, range(table.header.stop, len(grid)))
    rows = [e for e in below if not header or fold(table.seen(e, key)) != header]
    known = [row for row in rows if labels.get(table.seen(row, key))]
    others = [each for each in table.columns if each != key and not options.ignores(each.header)]
    who = _reviewer_column(table, key, known, others, is_needed=not owner)
    flags = conflict_columns(table, known, others)
    rest = [each for each in others if each != who and each not in flags]
    is_wide = not (who or owner) and len({table.seen(row, key) for row in known}) == len(known)
    sources = _side_by_side(table, key, known, rest, options) if is_wide else {}
    sources = sources or {owner: ScoreSheet(table, key, {fold(e.header): e for e in rest})}
    unknown = []
    for row, (label, reviewer) in _named(table, rows, key, who).items():
        project = labels.get(label)
        if _sums_up(reviewer) or (not project and _is_no_review(label, grid[row])):
            continue
        if not project:
            unknown.append(f"{quoted(label) if label else 'a blank'} in {_cell(table, row, key)}")
            continue
        for name, source in sources.items():
            is_out = is_conflicted(table, row, flags, source.columns.values(), notices)
            yield ReviewRow(source, row, project, reviewer or name, is_out)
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
    if not (who or owner or is_wide):
        notices.append(
            f"{sheet.place}: no column names the reviewer, so one who reviewed a project twice "
            'would count twice. Head that column "Reviewer".'
        )
    elif is_wide and len(sources) == 1 and rest[1:] and not options.scores:
        notices.append(
            f"{sheet.place}: each project has one row, so the columns were read as criteria. If "
            'they are reviewers, head them "Reviewer 1", "Reviewer 2" and so on.'
        )


def _named(
    table: SheetTable, rows: Sequence[int], key: SheetColumn, who: SheetColumn | None
) -> dict[int, tuple[str, str]]:
    """Return each row's project and reviewer. Either may be written once for a block of rows."""
    names = {row: (table.seen(row, key), table.seen(row, who) if who else "") for row in rows}
    reviews = [row for row in rows if not any(map(_sums_up, names[row])) and any(names[row])]
    reviews = [row for row in reviews if len(filled(table.sheet.rows[row])) > 1]
    projects, people = ([names[row][side] for row in reviews] for side in (0, 1))
    if who and reviews:
        blocks = zip(_carried_down(projects, people), _carried_down(people, projects), strict=True)
        names.update(zip(reviews, blocks, strict=True))
    return names


def _carried_down(texts: Sequence[str], beside: Sequence[str]) -> Sequence[str]:
    """One blank among names that recur is a slip, and starts no block."""
    written = [*filter(None, texts)]
    is_in_blocks = texts[0] and all(beside) and len({*written}) == len(written) <= len(texts) / 2
    carried: Iterator[str] = accumulate(texts, lambda above, own: own or above)
    return [*carried] if is_in_blocks else texts


def _side_by_side(
    table: SheetTable,
    key: SheetColumn,
    rows: Sequence[int],
    columns: Sequence[SheetColumn],
    options: Options,
) -> dict[str, ScoreSheet]:
    """Find each reviewer's own columns, by the header or by a conflict, which only a person has."""
    scored = [e for e in columns if any(is_number(table.sheet.rows[row][e.index]) for row in rows)]
    found = {e: own for e in columns if (own := numbered_reviewer(e.header))}
    if not any(each in found for each in scored):
        people = [e for e in scored if e.meaning.field is None and not names_a_sum(e.header)]
        texts = ([table.seen(row, each) for each in people] for row in rows)
        is_personal = any(any(map(is_conflict, e)) and any(map(is_number, e)) for e in texts)
        is_weighed = any(fold(each.header) in options.scores for each in people)
        found = {e: (e.header, "") for e in people if is_personal and not is_weighed}
    own_columns: dict[str, dict[str, SheetColumn]] = defaultdict(dict)
    for column, (reviewer, rest) in found.items():
        header = rest or _ONLY_CRITERION
        own_columns[reviewer][fold(header)] = SheetColumn(column.index, header, (header,))
    sheets = {name: ScoreSheet(table, key, own) for name, own in own_columns.items()}
    return sheets if len(sheets) > 1 else {}


def _cell(table: SheetTable, row: int, column: SheetColumn) -> str:
    return f"cell {table.sheet.cell_name(row, column.index)}"


def _sums_up(label: str) -> bool:
    return is_summary(label) or is_total(label)


def _is_no_review(label: str, cells: Sequence[Cell]) -> bool:
    """A row of averages or weights, or a line of text."""
    first = text_of(cells[filled(cells)[0]])
    return _sums_up(label) or _sums_up(first) or len(filled(cells)) == 1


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
