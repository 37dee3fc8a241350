"""The steps of an import, in order: file, sheets, tables, columns, rows, projects, rules."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from pathlib import Path

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import counted, fold, quoted
from portfolio.domain.imports.changes import compare_lists
from portfolio.domain.imports.reading import Reading, ReadList, Upload
from portfolio.domain.lists.answers import Answers
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing import asking, records, remembering
from portfolio.importing.columns.reserved import with_columns_of
from portfolio.importing.formats import Book, is_lock_file, open_book
from portfolio.importing.notices import Notice, questions_in, texts_of
from portfolio.importing.options import Options, checked
from portfolio.importing.projects.assembly import assemble
from portfolio.importing.projects.oddities import oddities
from portfolio.importing.projects.unit import unit_shown, unit_warnings
from portfolio.importing.rows.accounting import Account, account_for, without_foreign_totals
from portfolio.importing.rows.overlaps import without_repeats
from portfolio.importing.rows.telling import row_notices
from portfolio.importing.rows.unreadable import skipped_money, skipped_rows, unreadable_cells
from portfolio.importing.rules.from_columns import column_rules
from portfolio.importing.rules.from_workbook import foreseen_rules, with_sheet_rules
from portfolio.importing.tables.selection import Selection, check_sheet_names, is_wanted, select

_AFRESH = Question(
    "The answers of the last import were reused.", (Choice("set them aside", ("--afresh",)),)
)


@dataclass
class Steps:
    """What the steps have made so far, which a preview shows if a later one fails."""

    books: list[Book] = field(default_factory=list)
    selections: list[Selection] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_list(
    files: Sequence[Path | Upload],
    reading: Reading,
    previous: ProjectList | None = None,
    progress: Progress = silent,
    steps: Steps | None = None,
    rules: Sequence[Rule] = (),
) -> ReadList:
    """Read files as one list. It keeps the IDs and reuses the answers of `previous`.

    The columns that a scenario's `rules` name are not taken for fields.
    """
    steps = steps or Steps()
    options = checked(reading, previous.answers if previous else None)
    try:
        _open(files, options, progress, steps)
        options = remembering.recalled(options, steps.books, steps.warnings)
        options = with_columns_of([*foreseen_rules(steps.books), *rules], options)
        check_sheet_names(steps.books, options)
        steps.selections += (select(each, options, len(steps.books) == 1) for each in steps.books)
        _account(options, progress, steps)
    except InputError as error:
        if options.earlier == Answers() or not steps.books:
            raise
        raise type(error)(error.problem, questions=(*error.questions, _AFRESH)) from None
    progress("Building the list")
    return _build(steps, options, previous)


def _open(
    files: Sequence[Path | Upload], options: Options, progress: Progress, steps: Steps
) -> None:
    if not files:
        raise InputError("No file was given. Name a workbook or a CSV file.")

    wanted, earlier = partial(is_wanted, options=options), options.earlier.encoding
    # A wildcard also finds the marker that Excel keeps beside an open workbook.
    for file in [each for each in files if not is_lock_file(each.name)] or files:
        book = open_book(file, options.encoding, wanted, progress, earlier)
        steps.books.append(_named_apart(book, steps.books))


def _named_apart(book: Book, others: Sequence[Book]) -> Book:
    """Departments may all send back "template.xlsx". The second is "template.xlsx (2)"."""
    own, taken = book.source.name, {fold(each.source.name) for each in others}
    if fold(own) not in taken:
        return book
    name = next(each for n in count(2) if fold(each := f"{own} ({n})") not in taken)
    sheets = tuple(replace(each, file=name) for each in book.sheets)
    return replace(book, source=replace(book.source, name=name), sheets=sheets)


def _account(options: Options, progress: Progress, steps: Steps) -> None:
    for selection in steps.selections:
        asking.refuse_if_unclear(selection, options)
        for layout in selection.layouts:
            progress(f"Checking the rows of {layout.table.sheet.place}")
            steps.accounts.append(account_for(layout, options))
    _check_row_choices(steps.accounts, options)
    accounts = without_foreign_totals(without_repeats(steps.accounts, options, steps.warnings))
    steps.accounts = accounts
    is_empty = not any(each.projects for each in accounts)
    for account in accounts:
        excused = account.layout.table.overruled
        refused = (e for e in account.unreadable if excused.get(e.row) != remembering.INVALID)
        if any(account.unreadable if is_empty else () if options.skip_invalid else refused):
            others = [q for e in steps.selections for q in asking.table_notices(e, options)]
            columns = asking.column_questions(account, has_departments=False)
            raise unreadable_cells(accounts, questions_in([*columns, *others]))
    if is_empty:
        place = accounts[0].place
        raise InputError(f"{place}: there are no projects under the header. Add a row for each.")


def _check_row_choices(accounts: Sequence[Account], options: Options) -> None:
    for choice in options.rows:
        tables = [
            each.layout.table for each in accounts if choice.is_about(each.layout.table.sheet)
        ]
        hit = {e.address: e for e in tables if any(row in choice.rows for row in e.rows)}
        if len(hit) > 1:
            raise InputError(
                f"More than one sheet has the row {quoted(choice.typed)}. "
                f"Name one, as in {next(iter(hit))}{choice.typed.rpartition('!')[2]}."
            )
        if not hit and not (
            tables and choice.role == "skip" and choice.rows.start < tables[0].header.start
        ):
            raise InputError(
                f"The row {quoted(choice.typed)} is not under the header of a table that was read. "
                f"The first is {accounts[0].layout.table.place}."
            )


def _build(steps: Steps, options: Options, previous: ProjectList | None) -> ReadList:
    accounts = [each for each in steps.accounts if each.projects]
    later: list[Notice] = []
    content = assemble(accounts, previous, later)
    answers = remembering.answers_of(accounts, steps.books, options)
    content = replace(
        content,
        rules=tuple(column_rules(accounts, content, later)),
        sources=tuple(each.source for each in steps.books),
        unit=(unit_shown(accounts[0]) if options.unit is None else options.unit) or None,
        check=records.overall_check(accounts),
        answers=answers,
    )
    content = with_sheet_rules(content, steps.selections, options, later)
    reused = remembering.reuse_warnings(options.earlier, answers, options)
    notices = [*steps.warnings, *reused, *_notices(steps, content, options), *later]
    return ReadList(
        content=content,
        tables=tuple(_description(each, content) for each in steps.accounts),
        skipped=skipped_rows(steps.accounts),
        warnings=texts_of(notices),
        changes=None if previous is None else compare_lists(previous, content),
        questions=questions_in(notices),
        ledger=tuple(records.ledgers(steps.selections, steps.accounts)),
    )


def _notices(steps: Steps, content: ProjectList, options: Options) -> Iterator[Notice]:
    for selection in steps.selections:
        yield from selection.book.warnings
        yield from selection.book.questions
        yield from asking.table_notices(selection, options)
    departments = {fold(name) for name in content.departments}
    for account in steps.accounts:
        yield from account.layout.warnings
        yield from row_notices(account, departments)
        if account.projects:
            yield from asking.column_questions(account, len(departments) > 1)
            yield from (*oddities(account), *unit_warnings(account))
            for column in account.layout.amount_columns:
                yield from account.ledger.values.notices(column)
    yield from skipped_money(steps.accounts)


def _description(account: Account, content: ProjectList) -> str:
    table, sheet = account.layout.table, account.sheet
    text = table.place + (", projects across columns" if sheet.transposed else "")
    if "variant" in account.layout.fields:
        rows = {(sheet.file, sheet.name, each.row + 1) for each in account.projects}
        ids = {each.id for each in content.projects if (each.file, each.sheet, each.row) in rows}
        text += f", {counted(len(ids), 'project')} in {counted(len(rows), 'variant')}"
        text += ", all counted in the totals"
    agreeing = sum(each.agrees for each in account.totals)
    return f"{text}, without {counted(agreeing, 'total row')} (checked)" if agreeing else text
