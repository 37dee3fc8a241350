"""Reading a planner's own plan from a file: IDs or names, or a table with a column of decisions."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from portfolio.domain.base.amounts import EXACT, grouped
from portfolio.domain.base.errors import InputError, located
from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.progress import silent
from portfolio.domain.base.text import fold, printable, quoted, some_of
from portfolio.domain.imports.reading import Upload
from portfolio.domain.lists.decision_columns import AWARD, DECISION, REQUESTED, START
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.option import OptionKey
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.timing import MOST_DELAY
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.earlier_decisions import blocks_on, spellings
from portfolio.importing.formats import open_book
from portfolio.importing.grid import Row, Sheet, text_of
from portfolio.importing.language.header_meaning import meaning_of
from portfolio.importing.numbers.figures import number_of

# Our own reports' headers. Where a table has several of a role, the first of these counts.
_HEADERS = {
    "decision": ("decision", "selected", "draft", "in plan", "include"),
    "id": ("id",),
    "name": ("project", "name"),
    "variant": ("variant",),
    "delay": ("delay",),
}
_DECISIONS = {"in": True, "selected": True, "out": False, "left out": False}
_MOST_TITLE_ROWS = 30
_MOST_FAULTS = 20
_CENT = Decimal("0.01")


class _Table(NamedTuple):
    """A sheet's `first` row of projects, and its columns by role, which a bare list has none of."""

    sheet: Sheet
    first: int
    columns: Mapping[str, int]


def read_draft(file: Path | Upload, listed: ProjectList) -> Iterator[OptionKey]:
    book, names = open_book(file, None, lambda _: True, silent), Names(listed)
    tables = [_table(sheet, names) for sheet in book.sheets if sheet.rows]
    if not tables:
        raise InputError(f"{printable(file.name)} is empty. Put one ID or name on each line.")
    marked = [each for each in tables if "decision" in each.columns and blocks_on(each.sheet)]
    faults: list[InputError] = []
    for table in marked or [min(tables, key=_precedence)]:
        yield from _ways(table, names, faults)
    if faults:
        raise _together(faults)


def _ways(table: _Table, names: Names, faults: list[InputError]) -> Iterator[OptionKey]:
    sheet, first, columns = table
    _refuse_unknown_marks(sheet, first, columns)
    for at, row in enumerate(sheet.rows[first:], first):
        if first and row == sheet.rows[first - 1]:  # the header, printed again
            continue
        cells = {role: text_of(row[column]) for role, column in columns.items()}
        typed = [cells.get("id") or cells.get("name", "")] if columns else _names(row, sheet, names)
        for each in (e for e in typed if e and (fold(e) != "total" or names.is_project(e))):
            try:
                with located(f"{sheet.place}, {sheet.row_name(at)}"):
                    if _is_in(cells.get("decision", "yes")):
                        yield _way(each, cells, names, sheet.separator)
            except InputError as error:
                faults.append(error)
            if len(faults) > _MOST_FAULTS:
                raise _together(faults)


def _together(faults: Sequence[InputError]) -> InputError:
    """Report every faulty row at once, so that the user corrects the file only once."""
    lines = [each.problem for each in faults[:_MOST_FAULTS]]
    lines += ["There are more after these."] * (len(faults) > _MOST_FAULTS)
    return type(faults[0])("\n".join(lines), questions=faults[0].questions)


def _precedence(table: _Table) -> int:
    """A workbook of ours has other sheets that list projects, with columns such as "Draft"."""
    words = _HEADERS["decision"]
    if "decision" not in table.columns:
        return len(words)
    header = fold(text_of(table.sheet.rows[table.first - 1][table.columns["decision"]]))
    return words.index(header) if header in words else 0


def _table(sheet: Sheet, names: Names) -> _Table:
    """Of the rows above the first project, the header is the one that names the most columns."""
    found = [_Table(sheet, 0, {})]
    for at, row in enumerate(sheet.rows[:_MOST_TITLE_ROWS]):
        texts = [text_of(cell) for cell in row]
        columns = _columns(texts, names.table)
        has_project = any(text and names.is_project(text) for text in texts)
        # A year among the headers may be some project's ID as well.
        if not has_project or columns.keys() >= {"id", "decision"}:
            found.append(_Table(sheet, at + 1, columns))
        if has_project:
            break
    return max(found, key=lambda table: len(table.columns))


def _columns(texts: Sequence[str], table: ProjectTable) -> dict[str, int]:
    # Alone on its line, "Pilot project" is a title or a misspelt name, and no header.
    is_alone = sum(map(bool, texts)) == 1
    columns: dict[str, int] = {}
    for place, text in enumerate(texts):
        meaning = meaning_of(text)
        if meaning.field in ("id", "name") and len(text) < 30 and (meaning.exact or not is_alone):
            columns.setdefault(meaning.field, place)
    headers = [fold(text) for text in texts]
    for role, words in _HEADERS.items():
        own = [fold(each) for each in table.columns.get(role, ())]  # which our workbook uses
        if word := next((each for each in (*words, *own) if each in headers), None):
            columns[role] = headers.index(word)
    columns |= _added_by_a_plan(texts, table)
    if not table.years.headers:  # nothing can start later, so "Delay" is something else
        columns = {role: at for role, at in columns.items() if role not in ("delay", "start")}
    return columns if columns.keys() & {"id", "name"} else {}


def _added_by_a_plan(texts: Sequence[str], table: ProjectTable) -> dict[str, int]:
    """Find the columns of a marked copy, and the awards in a report. The list's own are neither."""
    own = {*table.extra_columns, *(header for each in table.columns.values() for header in each)}
    found = {}
    for role, header in (("decision", DECISION), ("award", AWARD), ("start", START)):
        ours = [e for e in spellings(header) if e in texts and (e not in own or role == "decision")]
        if ours:
            found[role] = texts.index(ours[-1])
    if ("Cost", REQUESTED) in pairwise(texts) and "Cost" not in table.extra_columns:
        found.setdefault("award", texts.index("Cost"))
    return found


def _refuse_unknown_marks(sheet: Sheet, first: int, columns: Mapping[str, int]) -> None:
    """Refuse a yes/no column with an unknown header. To ignore it would select every project."""
    rows = sheet.rows[first:]
    if "decision" in columns or not rows:
        return
    for place in sorted({*range(len(rows[0]))} - {*(columns.values() or [0])}):
        if {mark_of(text_of(row[place])) for row in rows} == {True, False}:
            which = quoted(text_of(sheet.rows[first - 1][place])) if columns else place + 1
            others = "" if columns else ', and the first "ID" or "Project"'
            raise InputError(
                f"{sheet.place}: the column {which} has yes and no in it. If it says which "
                f'projects are in, head it "Decision"{others}. If not, take it out of the draft.'
            )


def _names(row: Row, sheet: Sheet, names: Names) -> Sequence[str]:
    """A line is one name even with commas in it, or several IDs, or an ID and further cells."""
    texts = [text for cell in row if (text := text_of(cell))]
    lines = (f"{sheet.separator}{space}".join(texts) for space in ("", " ") if sheet.separator)
    if whole := next(filter(names.is_project, lines), None):
        return [whole]
    own = names.table.by_id.get(texts[0]) if texts else None
    if own and own.name != own.id and fold(own.name) in map(fold, texts[1:]):
        return texts[:1]
    # A slip among several names must be reported, and not turn the others into remarks.
    is_list = sum(map(names.is_project, texts)) * 2 > len(texts) or len(sheet.rows) == 1
    return texts if is_list else texts[:1]


def _is_in(text: str) -> bool:
    if (mark := _DECISIONS.get(fold(text), mark_of(text))) is None:
        raise InputError(f'{quoted(text)} is neither "yes" nor "no". Correct the cell.')
    return mark


def _way(typed: str, cells: Mapping[str, str], names: Names, separator: str | None) -> OptionKey:
    project, delay = names.project(typed), cells.get("delay") or "0"
    if project.variant is None and names.table.has_variants:
        own = [e for e in names.table.projects if e.id == project.id and e.variant is not None]
        if own and cells.get("variant"):
            project = names.project(f"{project.id}/{cells['variant']}")
        elif len(own) > 1:
            codes = some_of([printable(each.code) for each in own])
            raise InputError(f"Say which variant of {project.label} is meant, from {codes}.")
        elif own:
            project = own[0]
    if not (delay.isdecimal() and len(delay) < 4 and int(delay) <= MOST_DELAY):
        raise InputError(f"The delay {quoted(delay)} is not a whole number of years.")
    late = _delay_to(cells["start"], project, names.table) if cells.get("start") else int(delay)
    award = _award(cells["award"], separator) if cells.get("award") else None
    if award is not None:  # the award of a late start was inflated with its cost
        factor = EXACT.power(EXACT.add(names.table.inflation, 1), late)
        award = award if factor == 1 else EXACT.quantize(EXACT.divide(award, factor), _CENT)
    if award is not None and award > project.cost > 0 and not late:
        raise InputError(
            f"The award of {grouped(award)} is more than the {grouped(project.cost)} that "
            f"{project.label} asks for. Lower it, or correct the request in the list."
        )
    is_part = award is not None and award < project.cost
    if is_part and award is not None and award <= 0:
        raise InputError(f'{project.label} is in, with no award. Give it one, or write "no".')
    return OptionKey(project.id, project.variant, late, award if is_part else None)


def _delay_to(start: str, project: Project, table: ProjectTable) -> int:
    headers, listed = table.years.headers, table.years.span(project)[0]
    later = [at for at, header in enumerate(headers[listed:]) if fold(start) in fold(header)]
    if not later:
        raise InputError(
            f"{project.label} cannot start in {quoted(start)}. Give a year of the plan that is no "
            "earlier than its first spend in the list."
        )
    return later[0]


def _award(text: str, separator: str | None) -> Decimal:
    number = number_of(text, "," if separator == ";" and "." not in text else ".")
    if number is None:
        raise InputError(f"The award {quoted(text)} is not an amount. Correct the cell.")
    return number
