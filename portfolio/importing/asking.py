"""Putting doubts about tables and columns to the user, with what each answer would read."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question, remedies, typed_value
from portfolio.domain.base.text import counted, printable, quoted, shortened, some_of
from portfolio.importing.columns.layout import Layout
from portfolio.importing.columns.naming import column_flags, letter_references, with_header
from portfolio.importing.columns.values import Values
from portfolio.importing.grid import Area
from portfolio.importing.language.header_meaning import fields_named
from portfolio.importing.notices import Notice
from portfolio.importing.options import AMOUNT_FIELDS, Options
from portfolio.importing.rows.accounting import Account, account_for
from portfolio.importing.tables.joining import matching
from portfolio.importing.tables.selection import Selection, like_groups
from portfolio.importing.tables.table import Columns, Table

_MOST_HEADERS_LISTED = 60
# Past this many rows in all, a choice's total is a plain sum, and not the result of a trial.
_MOST_ROWS_TRIED = 20_000


def refuse_if_unclear(selection: Selection, options: Options) -> None:
    """Stop if the tables are not plainly one list, or if their columns are unclear."""
    layouts, file = selection.layouts, printable(selection.book.source.name)
    groups = like_groups(layouts)
    has_a_sheet_each = len({each.table.sheet.name for each in layouts}) == len(layouts)
    if len(groups) > 1 and not (options.sheets and has_a_sheet_each):
        problem = f"{file}: more than one table could be the list, and their columns differ."
        singles = [[each] for group in groups if group[1:] for each in group]
        choices = _table_choices(
            [*groups, *singles, *like_groups(selection.unread)], selection, options
        )
        if has_a_sheet_each:
            choices += (_table_choice(layouts, _sheet_flags(layouts), options),)
        if len(like_groups([each.supposing(benefit=()) for each in layouts])) == 1:
            choices += (Choice("read them all, with no benefit", ("--column", "benefit=")),)
        costs = {tuple(e.index for e in each.fields.get("cost", ())) for each in layouts}
        are_alike = len({each.fields.get("benefit") for each in layouts}) == 1
        if len(costs) == 1 and costs != {()} and are_alike and not has_a_sheet_each:
            letters = map(letter_references(layouts[0].table).get, layouts[0].fields["cost"])
            flags = [flag for each in letters for flag in ("--column", f"cost={each}")]
            choices += (_table_choice(layouts, flags, options),)
        raise InputError(problem, questions=[Question(problem, choices)])
    for layout in layouts:
        if layout.is_blocked:
            raise _unclear_columns(layout, selection, options)


def table_notices(selection: Selection, options: Options) -> Iterator[Notice]:
    """Name the tables that were read together, and those that were not read."""
    file, layouts = printable(selection.book.source.name), selection.layouts
    if len(layouts) > 1:
        text = f"{file}: {_places(layouts)} were read as one list."
        singles = _table_choices([[each] for each in layouts], selection, options)
        yield Question(text, singles) if singles and not options.sheets else text
    if selection.unread:
        text = f"{file}: the numbers in {_places(selection.unread)} were not read."
        choices = (
            *_joins(selection),
            *_table_choices(like_groups(selection.unread), selection, options),
        )
        yield Question(text, choices) if choices else text


def column_questions(account: Account, has_departments: bool) -> Iterator[Question]:
    """Ask about the columns of a table that went ahead."""
    layout, ledger = account.layout, account.ledger
    counted_rows = [e.position for e in ledger.entries if e.position not in ledger.left_out]
    for field, decision in layout.decisions.items():
        if not decision.doubt:
            continue
        doubt = decision.doubt
        if field == "department" and has_departments and not decision.columns:
            doubt = doubt.replace("there is one department", "no column is the department")
        choices = []
        for columns in decision.options:
            figures = (
                own[at] for own in map(ledger.values.numbers, columns) for at in counted_rows
            )
            summed = total(filter(None, figures)) if columns and field in AMOUNT_FIELDS else None
            choices.append(_column_choice(layout.table, field, columns, summed))
        yield Question(f"{layout.table.sheet.place}: {doubt}.", tuple(choices))


def _unclear_columns(layout: Layout, selection: Selection, options: Options) -> InputError:
    table = layout.table
    clauses = [each.problem[0].lower() + each.problem[1:] for each in layout.misnamed]
    questions = []
    for field, decision in layout.decisions.items():
        if decision.blocks and decision.doubt:
            clauses.append(f"{decision.doubt}.")
            sums = _totals(selection.layouts, field, decision.options, options)
            choices = (
                _column_choice(table, field, *each)
                for each in zip(decision.options, sums, strict=True)
            )
            if decision.options:
                questions.append(Question(f"Which is the {field}?", tuple(choices)))
    questions += _other_tables(layout, selection, options)
    # Headers down the side are better evidence than any column of figures.
    questions.sort(key=lambda each: each.options[0].flags != ("--transpose",))
    listed = [
        f"{table.sheet.column_letter(column.index)} {quoted(column.header)}"
        for column in table.columns
        if column.parts
    ]
    ending = f"The headers are {some_of(listed, _MOST_HEADERS_LISTED)}."
    if not table.header:
        ending = "No header row was found. Add one, or name the columns by their letters."
    lines = [f"{table.place}: {clauses[0]}", *(each[0].upper() + each[1:] for each in clauses[1:])]
    return InputError("\n".join([*lines, ending]), questions=questions)


def _other_tables(layout: Layout, selection: Selection, options: Options) -> Sequence[Question]:
    choices = list(_table_choices(like_groups(selection.unread), selection, options))
    labels = fields_named(layout.profiles[0].cells, exactly=True)
    if labels & {"cost", "benefit"} and not (layout.has_cost or layout.table.sheet.transposed):
        choices.insert(0, Choice("each project has a column of its own", ("--transpose",)))
    if not (choices or layout.has_cost or layout.misnamed or layout.decisions["cost"].options):
        return remedies(typed_value("point to the table", "--range", "CELLS"))
    return [Question("Is the list somewhere else?", tuple(choices))] if choices else []


def _column_choice(table: Table, field: str, columns: Columns, summed: Decimal | None) -> Choice:
    label = " + ".join(each.header for each in columns) or f"no {field}"
    seen = (table.seen(row, each) for row in table.rows[:50] for each in columns[:1])
    sample = [shortened(text, 40) for text in dict.fromkeys(seen) if text][:3]
    return Choice(printable(label), column_flags(table, field, columns), tuple(sample), summed)


def _totals(
    layouts: Sequence[Layout], field: str, choices: Sequence[Columns], options: Options
) -> Iterator[Decimal | None]:
    """Yield what each choice of columns adds up to, over all the tables that have them."""
    is_small = sum(len(each.table.rows) for each in layouts) * len(choices) <= _MOST_ROWS_TRIED
    values = {each: Values(each.table, options) for each in layouts}
    for columns in choices:
        sums = []
        for layout in layouts if columns else ():
            own = tuple(found for e in columns for found in with_header(layout.table, e.header)[:1])
            own = columns if layout is layouts[0] else own
            if own and field == "cost" and is_small:
                with suppress(InputError):
                    sums.append(account_for(layout.supposing(cost=own, benefit=()), options).cost)
            else:
                sums.append(_plain_sum(layout.table, values[layout], own))
        yield total(sums) if sums else None


def _plain_sum(table: Table, values: Values, columns: Columns) -> Decimal:
    return total(own[at] or ZERO for own in map(values.numbers, columns) for at in table.unlabelled)


def _table_choices(
    groups: Sequence[Sequence[Layout]], selection: Selection, options: Options
) -> tuple[Choice, ...]:
    """Offer each group of like tables: whole sheets where that does it, or else each by range."""
    tables = [each.table for each in (*selection.layouts, *selection.unread)]
    choices = []
    for group in groups:
        names = list(dict.fromkeys(each.table.sheet.name for each in group))
        is_whole = all(
            each.table in (e.table for e in group)
            for each in selection.layouts
            if each.table.sheet.name in names
        )
        is_alone = all(sum(each.sheet.name == name for each in tables) == 1 for name in names)
        by_sheet = None not in names and (is_alone or (len(names) > 1 and is_whole))
        if by_sheet and not options.sheets:
            choices.append(_table_choice(group, _sheet_flags(group), options))
        elif len(options.sheets) < 2:
            spanned = [group] if len(names) == 1 and len(group) > 1 else []
            for own in (*spanned, *([each] for each in group)):
                sheet = own[0].table.sheet
                named = ["--sheet", sheet.name] if sheet.name and own[0].table.address else []
                choices.append(_table_choice(own, [*named, "--range", _span(own)], options))
    return tuple(dict.fromkeys(choices))


def _sheet_flags(layouts: Sequence[Layout]) -> list[str]:
    names = dict.fromkeys(each.table.sheet.name or "" for each in layouts)
    return [flag for name in names for flag in ("--sheet", name)]


def _span(layouts: Sequence[Layout]) -> str:
    tops, lefts, bottoms, rights = zip(*(each.table.area for each in layouts), strict=True)
    return layouts[0].table.sheet.area_name(Area(min(tops), min(lefts), max(bottoms), max(rights)))


def _table_choice(layouts: Sequence[Layout], flags: Sequence[str], options: Options) -> Choice:
    rows = sum(len(each.table.rows) for each in layouts)
    cost = None
    if rows <= _MOST_ROWS_TRIED and all("cost" in each.fields for each in layouts):
        with suppress(InputError):
            cost = total(account_for(each, options).cost for each in layouts)
    sample = tuple(shortened(each.header, 30) for each in layouts[0].table.columns[:4])
    label = f"read {_places(layouts)}, with {counted(rows, 'row')}"
    return Choice(label, tuple(flags), sample, cost)


def _joins(selection: Selection) -> Iterator[Choice]:
    first = selection.layouts[0]
    read = {each.table.sheet.name for each in selection.layouts}
    for table in (each.table for each in selection.unread):
        name = table.sheet.name
        is_small = len(table.rows) * len(table.columns) <= _MOST_ROWS_TRIED * 10
        if name and name not in read and is_small and matching(first, table):
            read.add(name)
            sample = tuple(shortened(each.header, 30) for each in table.columns[:4])
            yield Choice(f"add the columns of {quoted(name)}", ("--join", name), sample)


def _places(layouts: Sequence[Layout]) -> str:
    return some_of([each.table.place_in_file for each in layouts])
