"""The answers of one import: taking up the last one's, and noting those for the next."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath

from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.answers import Answers
from portfolio.domain.results.next_year import TITLE
from portfolio.importing.columns.naming import has_own_header
from portfolio.importing.formats import Book
from portfolio.importing.grid import Sheet
from portfolio.importing.options import Options
from portfolio.importing.remembering.ranges import area_by, landmarks_of
from portfolio.importing.remembering.rows import INVALID, in_its_file, row_answers
from portfolio.importing.rows.accounting import Account


def recalled(options: Options, books: Sequence[Book], warnings: list[str]) -> Options:
    """Take up the earlier choice of sheets and table, unless the user now makes another."""
    sheets = [sheet for book in books for sheet in book.sheets]
    if any(sheet.rows and TITLE in sheet.rows[0] for sheet in sheets):
        options = _without_the_old_layout(options)
    earlier = options.earlier
    names = {fold(sheet.name or "") for sheet in sheets}
    if lost := [quoted(e) for e in (*earlier.sheets, *earlier.joins) if fold(e) not in names]:
        warnings.append(f"The sheets were chosen anew, as {some_of(lost)} is no longer there.")
        earlier = replace(earlier, sheets=(), joins=())
    earlier = replace(earlier, rows=tuple(in_its_file(each, sheets) for each in earlier.rows))
    options = replace(_with_reviews(options, earlier, sheets, warnings), earlier=earlier)
    if options.sheets and set(map(fold, options.sheets)) != set(map(fold, earlier.sheets)):
        return options
    options = replace(options, sheets=options.sheets or earlier.sheets)
    if earlier.table and not options.area:
        own = [e for e in sheets if not earlier.sheets or e.name in options.sheets]
        found = [area for sheet in own if (area := area_by(sheet, earlier.table))]
        options = replace(options, area=found[0] if len(found) == 1 else None)
        if options.area is None:
            warnings.append("The table was sought anew, as its earlier header or end is not there.")
    return replace(options, transpose=options.transpose or earlier.transpose)


def _with_reviews(
    options: Options, earlier: Answers, sheets: Sequence[Sheet], warnings: list[str]
) -> Options:
    """A sheet is either joined or read as reviews, and what is said now overrules the rest."""
    names = {fold(name) for each in sheets for name in (each.name or "", each.file)}
    taken = {fold(each) for each in (*options.joins, *options.sheets, *options.ignored)}
    kept = [each for each in earlier.reviews if fold(each) not in taken and not options.reviews]
    if lost := [each for each in kept if fold(PurePath(each).name) not in names]:
        gone = some_of([quoted(each) for each in lost])
        warnings.append(f"The reviews in {gone} are no longer there, and no longer count.")
    reviews = options.reviews or tuple(each for each in kept if each not in lost)
    joins = (e for e in options.joins or earlier.joins if fold(e) not in map(fold, reviews))
    return replace(options, joins=tuple(joins), reviews=reviews)


def _without_the_old_layout(options: Options) -> Options:
    """A rolled workbook has one plain table, however last year's files were laid out."""
    old = options.earlier
    is_recalled = old.columns.get("department") == (options.department_source,)
    columns = {
        field: headers
        for field, headers in old.columns.items()
        if field != "cost" and not (field == "department" and is_recalled)
    }
    rows = tuple(each for each in old.rows if each.sheet == "Projects")
    earlier = replace(
        old, sheets=(), table=(), joins=(), reviews=(), transpose=False, columns=columns, rows=rows
    )
    source = None if is_recalled else options.department_source
    return replace(options, earlier=earlier, department_source=source)


def answers_of(accounts: Sequence[Account], books: Sequence[Book], options: Options) -> Answers:
    """Return what the next version can reuse. What only a position names is not kept."""
    layouts = [each.layout for each in accounts if each.projects]
    columns = {
        field: tuple(column.header for column in decision.columns)
        for field, decision in layouts[0].decisions.items()
        if decision.is_answered
        and all(has_own_header(layouts[0].table, column) for column in decision.columns)
    }
    columns |= {"department": (options.department_source,)} if options.department_source else {}
    blanks = ((each, *blank) for each in layouts for blank in each.blanks(options).items())
    first = layouts[0].table.sheet
    whole = next(
        e for book in books for e in book.sheets if (e.file, e.name) == (first.file, first.name)
    )
    return Answers(
        sheets=options.sheets,
        table=landmarks_of(whole, options.area) if options.area else (),
        joins=options.joins,
        columns=columns,
        rows=tuple(each for own in accounts for each in row_answers(own, len(books) > 1)),
        zeros=options.zeros,
        decimal=options.decimal or options.earlier.decimal,
        encoding=options.encoding or options.earlier.encoding,
        transpose=options.transpose,
        unit=options.unit,
        blanks={e.header: meaning for own, e, meaning in blanks if has_own_header(own.table, e)},
        ignored=options.ignored,
        reviews=options.reviews,
    )


def reuse_warnings(earlier: Answers, now: Answers, options: Options) -> Iterator[str]:
    """Say which earlier answers were reused, and which rows could not be found again."""
    kept = {(each.label, each.role) for each in now.rows}
    decided = [each for each in earlier.rows if each.role != INVALID]
    fields = earlier.columns.keys() & now.columns.keys() - options.columns.keys()
    blanks = (e for e in earlier.blanks.items() & now.blanks.items() if e[0] not in options.blanks)
    reused = [
        *(f"the {field}" for field in fields),
        *(f"a blank {quoted(header)} as {meaning}" for header, meaning in blanks),
        *(f"{quoted(each)} as unused" for each in earlier.ignored if each in now.ignored),
        *(
            f"{quoted(e.label or e.under)} as {e.role}"
            for e in decided
            if (e.label, e.role) in kept
        ),
    ]
    if reused:
        yield f"Answers of the last import were reused for {some_of(sorted(reused))}."
    labels = {each.label for each in now.rows}
    if lost := [quoted(each.label or each.under) for each in decided if each.label not in labels]:
        yield f"The earlier answer about {some_of(lost)} fits no one row, and was dropped."
