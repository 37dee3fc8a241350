"""Deciding which of a file's tables are the project list."""

from collections.abc import Sequence
from dataclasses import dataclass

from portfolio.domain.errors import InputError, not_found
from portfolio.domain.text import fold, printable, quoted, some_of
from portfolio.importing.blocks import lies_across, side_by_side
from portfolio.importing.columns import Layout, lay_out
from portfolio.importing.formats import Book
from portfolio.importing.grid import Sheet, cropped, filled, text_of, transposed
from portfolio.importing.headers import Column, holds_data
from portfolio.importing.limits import MAX_COLUMNS, LimitError
from portfolio.importing.meanings import scale_named, sheet_role
from portfolio.importing.options import Options
from portfolio.importing.rule_tables import holds_rules
from portfolio.importing.tables import Table, find_tables
from portfolio.importing.words import tagged, words_of

_MOST_CHOICES_LISTED = 12
_ROWS_SAMPLED = 500


@dataclass(frozen=True)
class Selection:
    """The tables to read from one file, and the others that hold numbers."""

    book: Book
    layouts: tuple[Layout, ...]
    unread: tuple[Table, ...]

    def warnings(self) -> list[str]:
        file = printable(self.book.source.name)
        found = [*self.book.warnings, *(each for layout in self.layouts for each in layout.remarks)]
        if len(self.layouts) > 1:
            tables = some_of([_short_place(layout.table) for layout in self.layouts])
            found.append(f"{file}: {tables} were read as one list. Choose with --sheet or --range.")
        if self.unread:
            tables = some_of([_short_place(table) for table in self.unread])
            found.append(f"{file}: the numbers in {tables} were not read. See --sheet and --range.")
        return found


def is_wanted(sheet: str, options: Options) -> bool:
    """Tell whether a sheet's cells are needed at all."""
    return not options.sheets or _is_named(sheet, options) or sheet_role(sheet) is not None


def check_sheet_names(books: Sequence[Book], options: Options) -> None:
    """Refuse a sheet that none of the files has."""
    names = [sheet.name for book in books for sheet in book.sheets if sheet.name is not None]
    for typed in options.sheets:
        if fold(typed) not in map(fold, names):
            raise not_found("sheet", typed, names, "" if names else "A text file has no sheets.")


def select(book: Book, options: Options) -> Selection:
    """Pick a file's list tables. If none has a cost, pick the largest, to ask about it."""
    file = printable(book.source.name)
    sheets = [sheet for sheet in book.sheets if _is_offered(sheet, options)]
    if options.sheets and not sheets:
        names = some_of([quoted(sheet.name or "") for sheet in book.sheets])
        raise InputError(f"{file}: no sheet has a name given with --sheet. It has {names}.")
    layouts = [lay_out(table, options) for sheet in sheets for table in _tables(sheet, options)]
    if not layouts:
        where = " in the given range" if options.area else ""
        if any(len(sheet.rows) > 1 and len(sheet.rows[0]) == 1 for sheet in sheets):
            where += ", only a single column"
        raise InputError(
            f"{file}: no table of projects was found{where}.\n"
            "A list needs a header row, and under it each project's name and cost."
        )
    chosen = [each for each in layouts if each.has_cost]
    if not chosen and not options.area and any(map(_is_printed_report, sheets)):
        raise InputError(
            f"{file}: this looks like a printed report, with a form for each project.\n"
            "Put the projects in a table with one row for each, or point to one with --range."
        )
    chosen = chosen or [max(layouts, key=lambda each: len(each.table.rows))]
    for preferred in (_has_rows, _is_visible, _is_projects_sheet, _names_projects):
        # Each sheet that was asked for has its say.
        served = {each.table.sheet.name for each in chosen if preferred(each)}
        chosen = [
            each
            for each in chosen
            if preferred(each)
            or not served
            or (options.sheets and each.table.sheet.name not in served)
        ]
    read = set(chosen)
    unread = (each.table for each in layouts if each not in read and _has_numbers(each))
    return Selection(book, tuple(chosen), tuple(unread))


def check_readable(selection: Selection, options: Options) -> None:
    """Stop if the tables are not plainly one list, or if their columns are unclear."""
    layouts = selection.layouts
    sheets = {layout.table.sheet.name for layout in layouts}
    each_was_named = bool(options.sheets) and len(sheets) == len(layouts)
    if len(set(map(_shape, layouts))) > 1 and not each_was_named:
        raise InputError(
            f"{printable(selection.book.source.name)}: more than one table could be the list, "
            f"and their columns differ. Choose with:\n{_choices_between(layouts)}"
        )
    for layout in layouts:
        if layout.questions:
            raise layout.refusal()


def _choices_between(layouts: Sequence[Layout]) -> str:
    """List the flags that pick each of some tables."""
    names = [layout.table.sheet.name for layout in layouts]
    lines = []
    for layout, name in zip(layouts[:_MOST_CHOICES_LISTED], names, strict=False):
        flags = [f"--sheet {quoted(name)}"] if name is not None and len(set(names)) > 1 else []
        flags += [f"--range {layout.table.range}"] if names.count(name) > 1 else []
        lines.append(f"  {' '.join(flags)}")
    if len(set(names)) == len(names):
        lines.append("To read several sheets as one list, give --sheet for each.")
    return "\n".join(lines)


def _is_printed_report(sheet: Sheet) -> bool:
    """Tell whether many rows start with a label such as "Description:"."""
    rows = sheet.rows[:_ROWS_SAMPLED]
    labels = [text_of(row[at]) for row in rows for at in filled(row)[:1]]
    return sum(label.endswith(":") for label in labels) > max(10, len(labels) // 10)


def _is_named(sheet: str, options: Options) -> bool:
    return fold(sheet) in map(fold, options.sheets)


def _is_offered(sheet: Sheet, options: Options) -> bool:
    if sheet.name is None:
        return True
    if options.sheets:
        return _is_named(sheet.name, options)
    return sheet_role(sheet.name) != "instructions" and not holds_rules(sheet)


def _tables(sheet: Sheet, options: Options) -> list[Table]:
    if options.area:
        sheet = cropped(sheet, options.area)
    if options.transpose or lies_across(sheet, options.typed_headers):
        if len(sheet.rows) > MAX_COLUMNS:
            excess = f"turned round, the sheet is past the limit of {MAX_COLUMNS:,} columns"
            raise LimitError(sheet.place, excess, "Point to the table with --range.")
        return find_tables(transposed(sheet), options.typed_headers)
    blocks = side_by_side(sheet)
    return [table for block in blocks for table in find_tables(block, options.typed_headers)]


def _has_rows(layout: Layout) -> bool:
    return bool(layout.table.rows)


def _is_visible(layout: Layout) -> bool:
    return not layout.table.sheet.hidden


def _is_projects_sheet(layout: Layout) -> bool:
    return sheet_role(layout.table.sheet.name or "") == "projects"


def _names_projects(layout: Layout) -> bool:
    """A summary by department has costs too, but no header for a project's name or ID."""
    columns = (*layout.fields.get("id", ()), *layout.fields.get("name", ()))
    return any(column.meaning.field in ("id", "name") for column in columns)


def _has_numbers(layout: Layout) -> bool:
    table = layout.table
    return any(layout.has_cost or holds_data(table.sheet.rows[row]) for row in table.rows)


def _shape(layout: Layout) -> tuple[object, ...]:
    """Return what tables must share to be parts of one list."""
    if layout.questions:
        return tuple(fold(column.header) for column in layout.table.columns)
    amounts = (layout.fields.get(field, ()) for field in ("cost", "benefit"))
    return tuple(frozenset(map(_gist, columns)) for columns in amounts)


def _gist(column: Column) -> object:
    """Let "Cost" and "Estimated cost" pass for one column, but not "Votes" and "NPV"."""
    if not column.meaning.exact:
        return fold(column.header)
    terms = tagged(words_of(column.header))
    telling = frozenset(term for term, tag in terms if tag not in ("filler", "project", "total"))
    return telling, scale_named(column.header)


def _short_place(table: Table) -> str:
    name = table.sheet.name
    return table.range if name is None else f"sheet {quoted(name)} {table.range}"
