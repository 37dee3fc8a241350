"""The steps of an import, in order: file, sheets, tables, columns, rows, projects, rules."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from pathlib import Path

from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import counted, fold, quoted
from portfolio.domain.imports.changes import compare_lists
from portfolio.domain.imports.reading import Reading, ReadList, Upload
from portfolio.domain.lists.answers import Answers
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing import records, remembering
from portfolio.importing.asking import cells
from portfolio.importing.asking.columns import column_notices
from portfolio.importing.asking.rows import row_notices
from portfolio.importing.asking.tables import refuse_if_unclear, table_notices
from portfolio.importing.columns.reserved import with_columns_of
from portfolio.importing.earlier_decisions import with_just_decisions
from portfolio.importing.formats import Book, is_lock_file, open_book
from portfolio.importing.notices import Notice, questions_in, texts_of
from portfolio.importing.options import Options, checked
from portfolio.importing.projects.assembly import assemble
from portfolio.importing.projects.departments import Departments, assign_departments
from portfolio.importing.projects.oddities import oddities
from portfolio.importing.projects.unit import unit_shown, unit_warnings
from portfolio.importing.reviews.columns import described, with_reviews
from portfolio.importing.reviews.sheets import PanelSheets, options_for, set_aside
from portfolio.importing.rows.accounting import Account, account_for, without_foreign_totals
from portfolio.importing.rows.overlaps import without_repeats
from portfolio.importing.rules.from_columns import column_rules
from portfolio.importing.rules.from_tables import holds_rules
from portfolio.importing.rules.from_workbook import (
    foreseen_reviews,
    foreseen_rules,
    with_sheet_rules,
)
from portfolio.importing.selecting.selection import (
    ChosenTables,
    check_sheet_names,
    is_wanted,
    select,
)

_AFRESH = Question(
    "The answers of the last import were reused. Should they be set aside?",
    (Choice("set them aside", ("--afresh",)),),
)


@dataclass
class Steps:
    """What the steps have made so far, which a preview shows if a later one fails."""

    books: list[Book] = field(default_factory=list)
    selections: list[ChosenTables] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    panel: PanelSheets = field(default_factory=PanelSheets)


def read_list(
    files: Sequence[Path | Upload] | Book,
    reading: Reading,
    previous: ProjectList | None = None,
    progress: Progress = silent,
    steps: Steps | None = None,
    rules: Sequence[Rule] | None = None,
) -> ReadList:
    """Read files as one list. It keeps the IDs and reuses the answers of `previous`.

    The columns that a scenario's `rules` name are not taken for fields. With no scenario, those
    of the plan that last read the list stay so.
    """
    steps = steps or Steps()
    options = checked(reading, previous.answers if previous else None)
    if rules is None:
        criteria, funds = frozenset(options.earlier.criteria), frozenset(options.earlier.funds)
        options = replace(options, scores=criteria, funds=funds)
    options = planned = with_columns_of(rules or (), options)
    try:
        _open(files, options, progress, steps)
        if not options.reviews and (named := tuple(foreseen_reviews(steps.books))):
            options = replace(options, reviews=named)
            if options.sheets:  # only those were opened
                steps.books.clear()
                _open(files, options, progress, steps)
        options = remembering.recalled(options, steps.books, steps.warnings)
        options = with_columns_of(list(foreseen_rules(steps.books)), options)
        check_sheet_names(steps.books, options)
        books, steps.panel, options = set_aside(steps.books, options)
        is_alone = len(books) == 1
        steps.selections += (select(each, options, is_alone, holds_rules) for each in books)
        _account(options, progress, steps)
    except InputError as error:
        if replace(options.earlier, criteria=(), funds=()) == Answers() or not steps.books:
            raise
        raise type(error)(error.problem, questions=(*error.questions, _AFRESH)) from None
    progress("Building the list")
    answers = replace(
        remembering.answers_of(steps.accounts, steps.books, options),
        criteria=tuple(sorted(planned.scores)),
        funds=tuple(sorted(planned.funds)),
    )
    return _build(steps, options, steps.panel.remembered(answers), previous)


def _open(
    files: Sequence[Path | Upload] | Book, options: Options, progress: Progress, steps: Steps
) -> None:
    if isinstance(files, Book):
        steps.books.append(files)
        return
    if not files:
        raise InputError("No file was given. Name a workbook or a CSV file.")

    earlier = options.earlier.encoding
    # A wildcard also finds the marker that Excel keeps beside an open workbook.
    for file in [each for each in files if not is_lock_file(each.name)] or files:
        wanted = partial(is_wanted, options=options_for(file.name, options))
        book = open_book(file, options.encoding, wanted, progress, earlier)
        steps.books.append(_named_apart(with_just_decisions(book), steps.books))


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
        refuse_if_unclear(selection, options)
        for layout in selection.layouts:
            progress(f"Checking the rows of {layout.table.sheet.place}")
            steps.accounts.append(account_for(layout, options))
    _check_row_choices(steps.accounts, options)
    accounts = without_foreign_totals(without_repeats(steps.accounts, options, steps.warnings))
    steps.accounts = accounts
    _check_names(steps, options)
    if rows := cells.unsettled(accounts, options):
        departments = assign_departments(accounts, options, [])
        others = questions_in(_doubts(steps, accounts, departments, options))
        raise cells.unreadable_cells(accounts, rows, others)
    if not any(each.projects for each in accounts):
        place = accounts[0].place
        raise InputError(f"{place}: there are no projects under the header. Add a row for each.")


def _check_names(steps: Steps, options: Options) -> None:
    """Refuse a column or a sheet that was named just now, and that no file has."""
    layouts = [each.layout for each in steps.accounts]
    headers = [column.header for each in layouts for column in each.table.columns]
    for name in options.blanks:
        if not any(each.called(name) for each in layouts):
            raise not_found("column", name, headers)
    names = [*headers, *(sheet.name or "" for book in steps.books for sheet in book.sheets)]
    names += steps.panel.headers
    for name in options.ignored:
        is_known = fold(name) in map(fold, names) or name in options.earlier.ignored
        if not (is_known or re.search(r"\d:[A-Z]+\d+$", name)):
            raise not_found("sheet or column", name, names)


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


def _build(
    steps: Steps, options: Options, answers: Answers, previous: ProjectList | None
) -> ReadList:
    accounts = [each for each in steps.accounts if each.projects]
    later: list[Notice] = []
    departments = assign_departments(accounts, options, later)
    content = assemble(accounts, departments, previous, later)
    content = replace(
        content,
        rules=tuple(column_rules(accounts, content, later)),
        sources=tuple(each.source for each in steps.books),
        unit=(unit_shown(accounts[0]) if options.unit is None else options.unit) or None,
        check=records.overall_check(accounts),
        answers=answers,
    )
    content = with_reviews(content, steps.panel, accounts, options, later)
    content = with_sheet_rules(content, steps.selections, options, later)
    reused = remembering.reuse_warnings(options.earlier, answers, options)
    doubts = _doubts(steps, accounts, departments, options)
    notices = [*steps.warnings, *reused, *doubts, *_remarks(steps, content), *later]
    return ReadList(
        content=content,
        tables=(
            *(_description(e, content) for e in steps.accounts),
            *described(content, steps.panel),
        ),
        skipped=cells.skipped_rows(steps.accounts),
        warnings=texts_of(notices),
        changes=None if previous is None else compare_lists(previous, content),
        questions=questions_in(notices),
        ledger=tuple(records.ledgers(steps.selections, steps.accounts)),
    )


def _doubts(
    steps: Steps, accounts: Sequence[Account], departments: Departments, options: Options
) -> Iterator[Notice]:
    for selection in steps.selections:
        yield from selection.book.warnings
        yield from selection.book.questions
        yield from table_notices(selection, accounts, departments, options)
    yield from column_notices(accounts, departments, has_reviews=bool(steps.panel.sheets))


def _remarks(steps: Steps, content: ProjectList) -> Iterator[Notice]:
    yield from row_notices(steps.accounts, {fold(name) for name in content.departments})
    for account in steps.accounts:
        yield from account.layout.warnings
        if account.projects:
            yield from oddities(account)
            yield from unit_warnings(account)
            for column in account.layout.amount_columns:
                yield from account.ledger.values.notices(column)
    yield from cells.skipped_money(steps.accounts)


def _description(account: Account, content: ProjectList) -> str:
    table, sheet = account.layout.table, account.sheet
    text = table.place + (", projects across columns" if sheet.transposed else "")
    if "variant" in account.layout.fields:
        rows = {(sheet.file, sheet.name, each.row + 1) for each in account.projects}
        ids = {each.id for each in content.projects if (each.file, each.sheet, each.row) in rows}
        text += f", {counted(len(ids), 'project')} in {counted(len(rows), 'variant')}"
    agreeing = sum(each.agrees for each in account.totals)
    return f"{text}, without {counted(agreeing, 'total row')} (checked)" if agreeing else text
