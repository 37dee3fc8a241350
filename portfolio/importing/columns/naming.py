"""Finding the column that the user named, and naming a column so that it is found again."""

from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.questions import flag_for_each
from portfolio.domain.base.text import fold, quoted, shortened, some_of
from portfolio.importing.tables.table import Columns, SheetColumn, SheetTable


def named_column(table: SheetTable, typed: str) -> SheetColumn:
    """Find a column by its header, or else by its letter."""
    found = with_header(table, typed)
    if len(found) > 1:
        references = letter_references(table)
        letters = some_of([references[column] for column in found])
        raise InputError(f"Columns {letters} are all headed {quoted(typed)}. Give a letter.")
    letter = typed.upper().removeprefix("$")
    found += [each for each in table.columns if table.sheet.column_letter(each.index) == letter]
    if not found:
        headers = [column.header for column in table.columns]
        raise not_found("column", typed, headers, "Give a header or a column letter.")
    return found[0]


def with_header(table: SheetTable, typed: str) -> list[SheetColumn]:
    wanted = _squeezed(typed)
    for texts_of in (
        lambda column: [" ".join(column.parts)],
        lambda column: [column.header, *column.parts],
    ):
        if found := [each for each in table.columns if wanted in map(_squeezed, texts_of(each))]:
            return found
    return []


def has_own_header(table: SheetTable, column: SheetColumn) -> bool:
    """Tell whether a column can be named without its position."""
    return column.header == " ".join(column.parts) and with_header(table, column.header) == [column]


def letter_references(table: SheetTable) -> dict[SheetColumn, str]:
    """Return each column's letter, with a "$" before it if some header is that same letter."""
    headers = {_squeezed(text) for each in table.columns for text in (each.header, *each.parts)}
    letters = {each: table.sheet.column_letter(each.index) for each in table.columns}
    return {each: f"${at}" if at.lower() in headers else at for each, at in letters.items()}


def reference_to(table: SheetTable, column: SheetColumn) -> str:
    """Return what to type for a column: its header where that will do, or else its letter."""
    is_plain = column.header == shortened(column.header, 80) and has_own_header(table, column)
    return column.header if is_plain else letter_references(table)[column]


def column_flags(table: SheetTable, field: str, columns: Columns) -> tuple[str, ...]:
    """Return the flags that give a field some columns, or none."""
    names = [reference_to(table, each) for each in columns]
    return flag_for_each("--column", (f"{field}={name}" for name in names or [""]))


def _squeezed(header: str) -> str:
    return fold(header).replace(" ", "")
