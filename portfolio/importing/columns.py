"""Mapping a table's columns to the fields of a project."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from portfolio.domain.errors import InputError, not_found
from portfolio.domain.projects import FIELDS
from portfolio.domain.text import fold, quoted, shortened, some_of
from portfolio.importing import choices
from portfolio.importing.choices import Candidate, Choice, Columns
from portfolio.importing.headers import Column
from portfolio.importing.limits import MAX_COLUMNS_RECOGNISED
from portfolio.importing.meanings import fields_named
from portfolio.importing.options import Options
from portfolio.importing.tables import Table

_ROWS_SAMPLED = 300
_MOST_HEADERS_LISTED = 60
_MOST_OPTIONS_LISTED = 12
# What a shell would change inside double quotes.
_UNSAFE_IN_FLAG = re.compile(r'["`\\!%]|\$(?![ )]|$)')
_CHOOSERS: dict[str, Callable[[Sequence[Candidate]], Choice]] = {
    "cost": choices.choose_cost,
    "benefit": choices.choose_benefit,
    "department": choices.choose_department,
    "id": choices.choose_id,
    "name": choices.choose_name,
}


@dataclass(frozen=True, eq=False)
class Layout:
    """A table with the fields that are settled. It can be read if `questions` is empty.

    `has_cost` says that some column is, or could well be, the cost. `parts` are the columns that
    the cost should be the sum of, where the file prints both.
    """

    table: Table
    fields: Mapping[str, Columns]
    questions: tuple[str, ...]
    remarks: tuple[str, ...]
    has_cost: bool
    parts: Columns

    @property
    def amount_columns(self) -> Columns:
        return (*self.fields.get("cost", ()), *self.fields.get("benefit", ()))

    @property
    def others(self) -> Columns:
        """The columns that stay with each project, among them those that were summed."""
        whole = {columns[0] for columns in self.fields.values() if len(columns) == 1}
        return tuple(column for column in self.table.columns if column not in whole)

    def refusal(self) -> InputError:
        """Build the error that asks the open questions."""
        table = self.table
        listed = [
            f"{table.sheet.column_letter(column.index)} {quoted(column.header)}"
            for column in table.columns
            if column.parts
        ]
        ending = f"The headers are {some_of(listed, _MOST_HEADERS_LISTED)}."
        if not table.header:
            ending = "No header row was found. Add one, or name the columns by their letters."
        return InputError("\n".join([f"{table.place}: " + "\n".join(self.questions), ending]))


def lay_out(table: Table, options: Options) -> Layout:
    """Give each field the columns that the user named, or else those that its words point to."""
    fields: dict[str, Columns] = {}
    questions, remarks = [], []
    for field, headers in options.columns.items():
        try:
            fields[field] = tuple(dict.fromkeys(_named_column(table, each) for each in headers))
        except InputError as error:
            questions.append(str(error))
    has_cost = "cost" in fields
    parts: Columns = ()

    sample = table.rows[:: len(table.rows) // _ROWS_SAMPLED + 1]
    grid = table.sheet.rows
    candidates = [
        Candidate(each, [grid[row][each.index] for row in sample])
        for each in table.columns[:MAX_COLUMNS_RECOGNISED]
    ]
    if len(table.columns) > len(candidates):
        remarks.append(
            f"{table.sheet.place}: fields were sought in only the first {len(candidates)} columns."
        )
    for field, choose in _CHOOSERS.items():
        if field in options.columns:
            continue
        taken = {column for columns in fields.values() for column in columns}
        free = [each for each in candidates if each.column not in taken]
        choice = choose(_without_funding(free, fields, candidates) if field == "benefit" else free)
        fields[field] = choice.columns
        if choice.remark:
            remarks.append(f"{table.sheet.place}: {choice.remark}. Change that with --column.")
        if choice.options:
            questions.append(_question(table, field, choice.options))
        if field == "cost":
            has_cost, parts = bool(choice.columns or choice.options), choice.parts
            if not has_cost:
                questions.append(_missing_cost(table, free))
    found = {field: fields[field] for field in FIELDS if fields.get(field)}
    return Layout(table, found, _as_one_message(questions), tuple(remarks), has_cost, parts)


def _without_funding(
    free: Sequence[Candidate], fields: Mapping[str, Columns], candidates: Sequence[Candidate]
) -> Sequence[Candidate]:
    """A "Revenue" column that helps to make up the cost is a source of money, and no benefit."""
    cost = [each for each in candidates if (each.column,) == fields.get("cost")]
    is_asked = cost and any("revenue" in each.column.header.lower() for each in free)
    shares = choices.addends(cost[0], candidates) if is_asked else []
    return [each for each in free if each not in shares]


def column_references(table: Table) -> dict[Column, str]:
    """Return each column's letter, with a "$" before it if some header is that same letter."""
    headers = {_squeezed(text) for each in table.columns for text in (each.header, *each.parts)}
    letters = {each: table.sheet.column_letter(each.index) for each in table.columns}
    return {each: f"${at}" if at.lower() in headers else at for each, at in letters.items()}


def _with_header(table: Table, typed: str) -> list[Column]:
    wanted = _squeezed(typed)
    for texts_of in (
        lambda column: [" ".join(column.parts)],
        lambda column: [column.header, *column.parts],
    ):
        if found := [each for each in table.columns if wanted in map(_squeezed, texts_of(each))]:
            return found
    return []


def _squeezed(header: str) -> str:
    return fold(header).replace(" ", "")


def _named_column(table: Table, typed: str) -> Column:
    found = _with_header(table, typed)
    if len(found) > 1:
        references = column_references(table)
        letters = some_of([references[column] for column in found])
        raise InputError(f"Columns {letters} are all headed {quoted(typed)}. Give a letter.")
    letter = typed.upper().removeprefix("$")
    found += [each for each in table.columns if table.sheet.column_letter(each.index) == letter]
    if not found:
        headers = [column.header for column in table.columns]
        raise not_found("column", typed, headers, "Give a header or a column letter.")
    return found[0]


def _question(table: Table, field: str, options: Sequence[Columns]) -> str:
    lines = [f"More than one column could be the {field}. Choose with one of:"]
    lines += [f"  {_flags(table, field, each)}" for each in options[:_MOST_OPTIONS_LISTED]]
    if field != "cost":
        lines.append(f"  --column {field}=    (to go without)")
    return "\n".join(lines)


def _missing_cost(table: Table, candidates: Sequence[Candidate]) -> str:
    amounts = [each for each in candidates if each.holds_amounts]
    amounts.sort(key=lambda each: ("derived" in each.meaning.tags, -each.usual_size))
    numeric = [each.column for each in amounts]
    if not numeric:
        return "No column holds costs. Point to the table with --sheet, --range or --transpose."
    flags = [f"  {_flags(table, 'cost', (each,))}" for each in numeric[:_MOST_OPTIONS_LISTED]]
    years = tuple(each.column for each in candidates if each.meaning.period and each in amounts)
    if len(years) > 1:
        flags.insert(0, f"  {_flags(table, 'cost', years)}")
    first_column = fields_named(candidates[0].cells, exactly=True)
    if first_column & {"cost", "benefit"} and not table.sheet.transposed:
        flags.append("If each project has a column of its own, give --transpose.")
    return "\n".join(["No header says which column is the cost. Name it with one of:", *flags])


def _flags(table: Table, field: str, columns: Columns) -> str:
    """Return flags that can be pasted into a shell."""
    flags = []
    for column in columns:
        header = column.header
        pastes = header == shortened(header, 80) and not _UNSAFE_IN_FLAG.search(header)
        if header == " ".join(column.parts) and pastes and _with_header(table, header) == [column]:
            flags.append(f'--column "{field}={header}"')
        else:
            letter = column_references(table)[column]
            quote = "'" if "$" in letter else ""
            flags.append(f"--column {quote}{field}={letter}{quote}")
    by_letter = len(columns) == 1 and columns[0].parts and '"' not in flags[0]
    return " ".join(flags) + (f"    ({quoted(columns[0].header)})" if by_letter else "")


def _as_one_message(questions: Sequence[str]) -> tuple[str, ...]:
    """The first question follows a place and a colon, so it starts in lower case."""
    return tuple(
        question[0].lower() + question[1:] if at == 0 else question
        for at, question in enumerate(questions)
    )
