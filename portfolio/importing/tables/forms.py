"""Recognising a printed report that gives each project a form: a title, a header, some lines."""

from dataclasses import replace

from portfolio.importing.grid import Row, filled, line_of, text_of
from portfolio.importing.language.header_meaning import header_role, meaning_of
from portfolio.importing.language.row_labels import is_code, is_phase, names_money
from portfolio.importing.numbers.figures import is_number
from portfolio.importing.tables.table import SheetTable

_MOST_ROWS_ABOVE = 12


def is_labelled_value(cells: Row) -> bool:
    """Spot a label such as "Approved by:" with its value in the next cell."""
    texts = [text_of(cells[at]) for at in filled(cells)]
    return len(texts) == 2 and texts[0].endswith(":") and not texts[1].endswith(":")


def with_forms(table: SheetTable) -> SheetTable:
    """Give a table the title of each form, if its rows are only the lines of one project each."""
    if not table.header or not _lists_lines(table):
        return table
    tops = (table.header.start, *table.restarts)
    titles = [row for top in tops if (row := _title_above(table, top)) is not None]
    if len(titles) * 2 <= len(tops):
        return table
    forms = {row: _id_and_name(table.sheet.rows[row]) for row in titles}
    return replace(table, rows=sorted({*table.rows, *titles}), forms=forms, titles=())


def _lists_lines(table: SheetTable) -> bool:
    """Tell whether the rows name sources of money or stages, and no column names a project."""
    if any(each.meaning.field in ("id", "name") for each in table.columns):
        return False
    first = next((each for each in table.columns if each.parts), table.columns[0])
    grid, tops = table.sheet.rows, (table.header.start, *table.restarts)
    starts = (*table.rows[:1], *(top + len(table.header) for top in table.restarts))
    opening = [text_of(grid[row][first.index]) for row in starts if row < len(grid)]
    # In any language, forms describe their projects and then list the same few lines.
    is_described = all(any(map(is_labelled_value, grid[max(0, top - 4) : top])) for top in tops)
    if not table.restarts:  # a sheet may hold a single form
        return is_described and header_role(first.header) == "line"
    return (
        header_role(first.header) == "line"
        or (is_described and len(set(opening)) * 3 <= len(opening) * 2)
        or all(is_phase(label) or names_money(label) for label in opening[: len(table.restarts)])
    )


def _title_above(table: SheetTable, top: int) -> int | None:
    """Find the nearest row over a header that starts at the margin and is no labelled value."""
    margin = min(min(filled(table.sheet.rows[row])) for row in table.header)
    for row in range(top - 1, max(-1, top - _MOST_ROWS_ABOVE), -1):
        cells = table.sheet.rows[row]
        used = filled(cells)
        if _labelled_name(cells):
            return row
        if not used or is_labelled_value(cells) or text_of(cells[used[0]]).endswith(":"):
            continue
        if any(is_number(cells[at]) for at in used[1:]):
            return None  # the last line of the form before: this one goes on from it
        if used[0] <= margin:
            return row
    return None


def _labelled_name(cells: Row) -> str:
    """Read "Project: Boat house", from one cell or two."""
    label, _, name = " ".join(text_of(cells[at]) for at in filled(cells)[:2]).partition(":")
    meaning = meaning_of(label)
    is_name = meaning.exact and meaning.field == "name" and "description" not in meaning.tags
    return " ".join(name.split()) if is_name else ""


def _id_and_name(cells: Row) -> tuple[str, str]:
    if name := _labelled_name(cells):
        return "", name
    first, *rest = (line_of(cells[at]) for at in filled(cells))
    return (first, rest[0]) if rest and is_code(first) else ("", first)
