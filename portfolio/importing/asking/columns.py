"""Asking which column is a field: once for all tables, and only where the answer matters."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import chain

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question, flag_for_each
from portfolio.domain.base.text import fold, printable, quoted, shortened, some_of
from portfolio.importing.columns.cost import unparsed_costs
from portfolio.importing.columns.decision import SEVERAL
from portfolio.importing.columns.layout import Layout
from portfolio.importing.columns.naming import column_flags, named_column
from portfolio.importing.columns.values import Values
from portfolio.importing.grid import text_of
from portfolio.importing.notices import Notice, Remark, place_of_all
from portfolio.importing.options import AMOUNT_FIELDS, BY_FILE, BY_HEADING, BY_SHEET, Options
from portfolio.importing.projects.departments import Departments
from portfolio.importing.rows.accounting import Account, trial_cost
from portfolio.importing.tables.table import Columns

# A field's columns in each of the tables, by the flags that choose them.
Readings = dict[tuple[str, ...], list[Columns]]

_MOST_OFFERED = 8
_MOST_HEADERS_LISTED = 60
_SOURCES = {BY_FILE: "the files' names", BY_SHEET: "the sheets' names", BY_HEADING: "the headings"}


def column_notices(
    accounts: Sequence[Account], departments: Departments, *, has_reviews: bool
) -> Iterator[Notice]:
    first = accounts[0].layout
    for field in ("cost", "benefit", "department", "variant"):
        is_left_to_reviews = has_reviews and field == "benefit" and field not in first.fields
        if not (first.decisions[field].is_answered or is_left_to_reviews):
            yield from _about(field, accounts, departments if field == "department" else None)
    for layout in (each.layout for each in accounts):
        cost, sheet = layout.decisions["cost"], layout.table.sheet
        if cost.is_a_guess:
            yield Remark(sheet, f"no header names a cost, so it is {_named(cost.columns)}")
        yield from (Remark(sheet, each) for each in _unparsed(layout) if not cost.is_answered)
        worded = (e.column for e in layout.profiles if e.meaning.exact and e.is_worded)
        prose = tuple(each for each in worded if each.meaning.field == "benefit")
        if prose and not ("benefit" in layout.fields or layout.decisions["benefit"].reason):
            yield Remark(sheet, f"there is no benefit, since {_named(prose[:1])} holds no numbers")


def unclear_columns(layouts: Sequence[Layout], options: Options) -> InputError:
    """Build the error for like tables, the first of which cannot be read without an answer."""
    layout, table = layouts[0], layouts[0].table
    clauses = [each.problem[0].lower() + each.problem[1:] for each in layout.misnamed]
    questions = []
    for field, decision in layout.decisions.items():
        if not decision.blocks:
            continue
        is_open = decision.reason == SEVERAL
        fault = "more than one column could be" if is_open else "no header says which column is"
        clauses += [f"{fault} the {field}.", *(f"{each}." for each in _unparsed(layout))]
        choices, offered = [], list(dict.fromkeys((*decision.rivals, *decision.others)))
        for columns in offered[: max(_MOST_OFFERED, len(decision.rivals))]:
            found = [(e, own) for e in layouts if (own := _like(layout, field, columns, e))]
            tried = [e.supposing(cost=own, benefit=()) for e, own in found if field == "cost"]
            summed = trial_cost(tried, options) or total(_plain_sum(*e, options) for e in found)
            choices += [_choice(layout, field, columns, summed)] if columns else []
        choices += [_choice(layout, field, (), None)] if field == "benefit" else []
        if choices:
            questions.append(Question(f"Which column is the {field}?", tuple(choices)))
    headed = (each for each in table.columns if each.parts)
    listed = [f"{table.sheet.column_letter(each.index)} {quoted(each.header)}" for each in headed]
    ending = f"The headers are {some_of(listed, _MOST_HEADERS_LISTED)}."
    if not table.header:
        ending = "No header row was found. Add one, or name the columns by their letters."
    first, *rest = dict.fromkeys(clauses)
    lines = [f"{table.place}: {first}", *(each[0].upper() + each[1:] for each in rest), ending]
    return InputError("\n".join(lines), questions=questions)


def _about(field: str, accounts: Sequence[Account], homes: Departments | None) -> Iterator[Notice]:
    """Build the question about one field.

    `homes` is given for the department, which may also come from files, sheets or headings.
    """
    layouts, source = [each.layout for each in accounts], homes.source if homes else None
    present = [each.fields.get(field, ()) for each in layouts]
    doubted = [
        (layout, rival)
        for layout in layouts
        for rival in layout.decisions[field].rivals
        if rival and rival != layout.fields.get("name")
        if source != BY_SHEET or rival[0].meaning.field == field
    ]
    rivals = _readings(field, doubted, layouts)
    # No one answer fits a column that only some of the tables have.
    for layout, rival in doubted if field in AMOUNT_FIELDS and all(present) else ():
        if column_flags(layout.table, field, rival) not in rivals:
            said = f"the {field} is {_named(layout.fields[field])}, not {_named(rival)}"
            yield Remark(layout.table.sheet, said)
    if rivals:
        now = (
            _partition(chain(*homes.names))
            if homes and source
            else _outcome(field, accounts, present)
        )
        rivals = {flags: e for flags, e in rivals.items() if _outcome(field, accounts, e) != now}
    is_unnamed = homes and homes.possible and not (source or any(present))
    if rivals or is_unnamed or source in (BY_FILE, BY_HEADING):
        yield _question(field, accounts, list(rivals.values()), homes)


def _question(
    field: str,
    accounts: Sequence[Account],
    rivals: Sequence[list[Columns]],
    homes: Departments | None,
) -> Question:
    layouts, source = [each.layout for each in accounts], homes.source if homes else None
    first, present = layouts[0], [each.fields.get(field, ()) for each in layouts]

    def offer(reading: Sequence[Columns]) -> Choice:
        has_sum = field in AMOUNT_FIELDS and any(reading)
        return _choice(
            first, field, reading[0], total(_figures(accounts, reading)) if has_sum else None
        )

    keep, state = offer(present), f"the {field} was read from {_named(max(present, key=len))}"
    if homes and source:
        keep, state = _source_choice(source, homes), f"the departments are {_SOURCES[source]}"
    elif not any(present):
        state = f"no column was taken for the {field}"
    elif [_like(first, field, present[0], each) for each in layouts] != present:
        # The tables head the field in different ways, so only its rivals can be named.
        headers = dict.fromkeys(column.header for each in rivals for column in each[0])
        flags = flag_for_each("--ignore", headers)
        keep = Choice("keep the columns as they are", flags, keep.sample, keep.total)
    sources = [each for each in homes.possible if each != source] if homes else []
    fitting = _readings(field, [(first, each) for each in first.decisions[field].others], layouts)
    others = [each for each in fitting.values() if each != present and each not in rivals]
    choices = [keep, *map(offer, rivals[:_MOST_OFFERED]), *map(_source_choice, sources)]
    choices += [] if field == "cost" else [offer([()])]
    choices += map(offer, others[: max(0, _MOST_OFFERED - len(choices))])
    named = [_named(each[0]) for each in rivals[:2]] or [_SOURCES[each] for each in sources]
    asked = "Is that right?" if source else f"Should it be {' or '.join(named)}?"
    place = place_of_all(each.sheet for each in accounts)
    return Question(f"{place}: {state}. {asked}", tuple(dict.fromkeys(choices)))


def _readings(
    field: str, found: Iterable[tuple[Layout, Columns]], layouts: Sequence[Layout]
) -> Readings:
    """Keep those of some tables' columns that one answer would find in every table."""
    named = {column_flags(each.table, field, own): (each, own) for each, own in found}
    readings = {
        flags: [_like(e, field, own, each) for each in layouts] for flags, (e, own) in named.items()
    }
    return {flags: each for flags, each in readings.items() if all(each)}


def _like(layout: Layout, field: str, columns: Columns, other: Layout) -> Columns:
    """Return the columns that an answer about one table would mean in another."""
    if other is layout:
        return columns
    names = (each.partition("=")[2] for each in column_flags(layout.table, field, columns)[1::2])
    with suppress(InputError):
        return tuple(named_column(other.table, each) for each in names if each)
    return ()


def _outcome(field: str, accounts: Sequence[Account], reading: Sequence[Columns]) -> Hashable:
    """Return all that a plan takes from a field: the costs, an order, or some groups."""
    if field == "variant":
        return any(reading)
    if field == "department":
        return _partition(
            "".join(text_of(entry.cells[each.index]) for each in own)
            for account, own in zip(accounts, reading, strict=True)
            for entry in account.projects
        )
    figures = _figures(accounts, reading)
    ranks = {each: at for at, each in enumerate(sorted(set(figures)))}
    return tuple(figures if field == "cost" else map(ranks.get, figures))


def _partition(labels: Iterable[str]) -> Hashable:
    groups: dict[str, int] = {}
    return tuple(groups.setdefault(fold(each), len(groups)) for each in labels)


def _figures(accounts: Sequence[Account], reading: Sequence[Columns]) -> list[Decimal]:
    figures: list[Decimal] = []
    for ledger, own in zip((each.ledger for each in accounts), reading, strict=True):
        numbers = [ledger.values.numbers(each) for each in own]
        figures += (total(own[e.position] or ZERO for own in numbers) for e in ledger.counting())
    return figures


def _plain_sum(layout: Layout, columns: Columns, options: Options) -> Decimal:
    numbers = map(Values(layout.table, options).numbers, columns)
    return total(own[at] or ZERO for own in numbers for at in layout.table.unlabelled)


def _unparsed(layout: Layout) -> Iterator[str]:
    for each in unparsed_costs(layout.profiles):
        header, example = quoted(each.column.header), quoted(each.texts[0])
        yield f"{header} is headed as a cost, but cells such as {example} are not numbers"


def _named(columns: Columns) -> str:
    headers = [quoted(each.header) for each in columns]
    return f"the sum of {headers[0]} to {headers[-1]}" if headers[3:] else " + ".join(headers)


def _choice(layout: Layout, field: str, columns: Columns, summed: Decimal | None) -> Choice:
    table = layout.table
    label = " + ".join(each.header for each in columns) or f"no {field}"
    seen = (table.seen(row, each) for row in table.rows[:50] for each in columns[:1])
    sample = [shortened(text, 40) for text in dict.fromkeys(seen) if text][:3]
    return Choice(printable(label), column_flags(table, field, columns), tuple(sample), summed)


def _source_choice(source: str, homes: Departments | None = None) -> Choice:
    names = dict.fromkeys(name for own in homes.names for name in own) if homes else {}
    return Choice(_SOURCES[source], ("--column", f"department={source}"), tuple(names)[:3])
