"""Deciding which of a file's tables are the project list."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.questions import remedies, typed_value
from portfolio.domain.base.text import fold, printable, quoted, some_of
from portfolio.importing.columns.kinds import Kind
from portfolio.importing.columns.layout import Layout, lay_out, with_like_variants
from portfolio.importing.formats import Book
from portfolio.importing.grid import Sheet, cropped, filled, text_of, transposed
from portfolio.importing.language.header_meaning import scale_named, sheet_role
from portfolio.importing.language.header_words import PAIR_HEADERS
from portfolio.importing.language.splitting import tagged, words_of
from portfolio.importing.limits import MAX_COLUMNS, LimitError
from portfolio.importing.options import Options
from portfolio.importing.remembering import overruled_rows
from portfolio.importing.selecting.joining import joined, matching
from portfolio.importing.tables.arranging import lies_across, side_by_side
from portfolio.importing.tables.finding import find_tables
from portfolio.importing.tables.headers import holds_data
from portfolio.importing.tables.table import SheetColumn, SheetTable

_ROWS_SAMPLED = 500
_TOP_SCORE = 100


@dataclass(frozen=True)
class ChosenTables:
    """The tables to read from one file, and the others that hold numbers."""

    book: Book
    layouts: tuple[Layout, ...]
    unread: tuple[Layout, ...]


def is_wanted(sheet: str, options: Options) -> bool:
    """Tell whether a sheet's cells are needed at all."""
    named = (*options.sheets, *options.joins, *options.earlier.joins)
    named += (*options.reviews, *options.earlier.reviews)
    is_asked = not options.sheets or _is_among(sheet, named) or sheet_role(sheet) is not None
    return is_asked and not options.ignores(sheet)


def check_sheet_names(books: Sequence[Book], options: Options) -> None:
    """Refuse a sheet that none of the files has."""
    names = [sheet.name for book in books for sheet in book.sheets if sheet.name is not None]
    for typed in (*options.sheets, *options.joins):
        if not _is_among(typed, names):
            raise not_found("sheet", typed, names, "" if names else "A text file has no sheets.")


def select(
    book: Book, options: Options, is_only_file: bool, holds_rules: Callable[[Sheet], bool]
) -> ChosenTables:
    """Pick a file's list tables. If none has a cost, pick the largest, to ask about it."""
    file = printable(book.source.name)
    sheets = [sheet for sheet in book.sheets if _is_offered(sheet, options, holds_rules)]
    if options.sheets and not sheets:
        names = some_of([quoted(sheet.name or "") for sheet in book.sheets])
        raise InputError(f"{file}: no sheet has a name that was asked for. It has {names}.")
    tables = [table for sheet in sheets for table in _tables(sheet, options)]
    tables = [replace(e, address=_address(e.sheet, book, is_only_file)) for e in tables]
    tables = [each for each in tables if not (options.ignored and options.ignores(each.reference))]
    if not tables:
        raise _no_table(file, sheets, options)
    layouts = [lay_out(table, options) for table in tables]
    chosen = [each for each in layouts if each.has_cost]
    if not chosen and not options.area and any(map(_is_printed_report, sheets)):
        chosen = [each for each in layouts if each.table.forms]
        if not chosen:
            raise InputError(
                f"{file}: this looks like a printed report, with a form for each project.\n"
                "Put the projects in a table with one row for each.",
                questions=remedies(typed_value("point to a table", "--range", "CELLS")),
            )
    if all(each.decisions["cost"].is_a_guess for each in chosen):
        # With no header to go by, the list is the longest table of money, and not its summary.
        moneyed = [each for each in layouts if each.has_cost or _shows_money(each)]
        chosen = like_groups(_preferred(moneyed or layouts, options, (has_rows, is_visible)))[0]
    if not options.sheets:
        chosen = _without_score_sheets(chosen)
    chosen = _preferred(chosen, options, PREFERENCES)
    if not options.sheets:
        chosen = _outnumbering(chosen)
    unread = tuple(each for each in layouts if each not in chosen and _has_numbers(each))
    for sheet in (each for each in book.sheets if _is_among(each.name or "", options.joins)):
        chosen = joined(chosen, sheet, options)
    return ChosenTables(book, tuple(with_like_variants(chosen)), unread)


def like_groups(layouts: Sequence[Layout]) -> list[list[Layout]]:
    """Sort tables into those that could be parts of one list, the largest group first."""
    groups = defaultdict(list)
    for layout in layouts:
        groups[_shape(layout)].append(layout)
    return sorted(groups.values(), key=_rows_in, reverse=True)


def has_rows(layout: Layout) -> bool:
    """A sheet of projects that were passed over may have the header, and no cost under it."""
    return any(each.values for each in layout.cost_profiles or layout.profiles)


def is_visible(layout: Layout) -> bool:
    return not layout.table.sheet.hidden


def is_on_the_projects_sheet(layout: Layout) -> bool:
    return sheet_role(layout.table.sheet.name or "") == "projects"


def is_not_named_for_rules(layout: Layout) -> bool:
    """A sheet named Funds or Years is no part of the list, unless it says that it has projects."""
    has_projects = any("project" in each.meaning.tags for each in layout.label_columns)
    return has_projects or sheet_role(layout.table.sheet.name or "") not in PAIR_HEADERS


def has_a_header_for_its_cost(layout: Layout) -> bool:
    return not layout.decisions["cost"].is_a_guess


def names_projects(layout: Layout) -> bool:
    """A summary by department has costs too, but no header for a project's name or ID."""
    columns = layout.label_columns
    return bool(layout.table.forms) or any(e.meaning.field in ("id", "name") for e in columns)


PREFERENCES: tuple[Callable[[Layout], bool], ...] = (
    has_rows,
    is_visible,
    is_on_the_projects_sheet,
    is_not_named_for_rules,
    has_a_header_for_its_cost,
    names_projects,
)


def _address(sheet: Sheet, book: Book, is_only_file: bool) -> str:
    """Return what stands before a row's number, so that it means no other sheet's row."""
    names = [sheet.name] * (len(book.sheets) > 1) if is_only_file else [sheet.file, sheet.name]
    return "".join(f"{name}!" for name in names if name)


def _shows_money(layout: Layout) -> bool:
    return any(each.kind is Kind.MONEY for each in layout.profiles)


def _preferred(
    layouts: list[Layout], options: Options, checks: Sequence[Callable[[Layout], bool]]
) -> list[Layout]:
    for preferred in checks:
        # Each sheet that was asked for has its say.
        served = {each.table.sheet.name for each in layouts if preferred(each)}
        layouts = [
            each
            for each in layouts
            if preferred(each)
            or not served
            or (options.sheets and each.table.sheet.name not in served)
        ]
    return layouts


def _without_score_sheets(layouts: list[Layout]) -> list[Layout]:
    """A small "Total" beside the projects of a table with a cost is a reviewer's, and no cost."""

    def totals_scores(layout: Layout) -> bool:
        costs = [e for e in layout.profiles if e.column in layout.fields.get("cost", ())]
        is_a_total = len(costs) == 1 and costs[0].meaning.bare and costs[0].meaning.total
        return is_a_total and costs[0].kind is not Kind.MONEY and costs[0].usual_size <= _TOP_SCORE

    doubted = [each for each in layouts if totals_scores(each)]
    lists = [each for each in layouts if each not in doubted and has_a_header_for_its_cost(each)]
    return [
        e for e in layouts if e not in doubted or not any(matching(own, e.table) for own in lists)
    ]


def _outnumbering(layouts: list[Layout]) -> list[Layout]:
    """Many like tables are the list, though a small unlike one stands beside them."""
    most = max(like_groups(layouts), key=len)
    share = _rows_in(most) / max(1, _rows_in(layouts))
    is_most = share > 0.8 or (share > 1 / 3 and len(most) > len(layouts) * 0.8)
    return most if len(most) > 2 and is_most else layouts


def _rows_in(layouts: Sequence[Layout]) -> int:
    return sum(len(each.table.rows) for each in layouts)


def _no_table(file: str, sheets: Sequence[Sheet], options: Options) -> InputError:
    where = " in the given range" if options.area else ""
    if any(len(sheet.rows) > 1 and len(sheet.rows[0]) == 1 for sheet in sheets):
        where += ", only a single column"
    return InputError(
        f"{file}: no table of projects was found{where}.\n"
        "A list needs a header row, and under it each project's name and cost."
    )


def _is_printed_report(sheet: Sheet) -> bool:
    """Tell whether many rows start with a label such as "Description:"."""
    rows = sheet.rows[:_ROWS_SAMPLED]
    labels = [text_of(row[at]) for row in rows for at in filled(row)[:1]]
    return sum(label.endswith(":") for label in labels) > max(10, len(labels) // 10)


def _is_among(sheet: str, names: Sequence[str]) -> bool:
    return fold(sheet) in map(fold, names)


def _is_offered(sheet: Sheet, options: Options, holds_rules: Callable[[Sheet], bool]) -> bool:
    if sheet.name is None:
        return True
    if options.sheets:
        return _is_among(sheet.name, options.sheets)
    is_other = _is_among(sheet.name, options.joins) or sheet_role(sheet.name) == "instructions"
    return not is_other and not holds_rules(sheet)


def _tables(sheet: Sheet, options: Options) -> list[SheetTable]:
    typed = options.typed_headers
    if options.area:
        sheet = cropped(sheet, options.area)
    if options.transpose or lies_across(sheet, typed):
        if len(sheet.rows) > MAX_COLUMNS:
            excess = f"turned round, the sheet is past the limit of {MAX_COLUMNS:,} columns"
            raise LimitError(sheet.place, excess, "Point to the table by its range.")
        blocks = [transposed(sheet)]
    else:
        blocks = side_by_side(sheet)
    return [
        e for block in blocks for e in find_tables(block, typed, overruled_rows(block, options))
    ]


def _has_numbers(layout: Layout) -> bool:
    table = layout.table
    return any(layout.has_cost or holds_data(table.sheet.rows[row]) for row in table.rows)


def _shape(layout: Layout) -> tuple[object, ...]:
    """Return what tables must share to be parts of one list."""
    if layout.is_blocked or "cost" not in layout.fields:
        return tuple(fold(column.header) for column in layout.table.columns)
    amounts = [layout.fields.get(field, ()) for field in ("cost", "benefit")]
    if layout.is_given("cost"):
        amounts[0] = ()  # the user knows that "Cost 2027" here is "Cost 2028" there
    return tuple(frozenset(map(_gist, columns)) for columns in amounts)


def _gist(column: SheetColumn) -> object:
    """Let "Cost" and "Estimated cost" pass for one column, but not "Votes" and "NPV"."""
    if not column.meaning.exact:
        return fold(column.header)
    terms = tagged(words_of(column.header))
    telling = frozenset(term for term, tag in terms if tag not in ("filler", "project", "total"))
    return telling, scale_named(column.header)
