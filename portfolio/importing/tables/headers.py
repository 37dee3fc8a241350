"""Telling a header from a title or a project, and joining a header's rows into one text each."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from portfolio.domain.base.text import fold
from portfolio.importing.grid import DASHES, Cell, Row, Sheet, filled, line_of, text_of
from portfolio.importing.language.header_meaning import fields_named, meaning_of, scale_named
from portfolio.importing.numbers.figures import FOOTNOTE_MARKS, is_number, words_in
from portfolio.importing.tables.table import SheetColumn

_MOST_ROWS_JOINED = 2
_MOST_CELLS_JUDGED = 200
_DIGITS = re.compile(r"\d+")
_YEARS = {str(year): year for year in range(1990, 2101)}


def holds_data(row: Row) -> bool:
    """Tell whether a row has a number that cannot be a header's year, or its dash for no unit."""
    years = []
    for cell in reversed(row):
        if is_number(cell) and cell not in DASHES:
            year = _YEARS.get(text_of(cell).rstrip(FOOTNOTE_MARKS))
            if year is None:
                return True
            years.append(year)
    if not years or any(abs(first - second) == 1 for first, second in pairwise(years)):
        return False
    return not fields_named(row[:_MOST_CELLS_JUDGED], exactly=True)


def heads_despite_numbers(cells: Row, below: Sequence[Row]) -> bool:
    """A header may have "-10%" or "2.5" in it, if it has plain words, and a cost over figures."""
    if len(words_in(cells)) < 3 or not fields_named(cells, exactly=True) & {"id", "name", "cost"}:
        return False
    costs = (at for at in filled(cells) if fields_named([cells[at]]) == {"cost"})
    return any(sum(is_number(row[at]) for row in below) * 2 > len(below) for at in costs)


def gives_units(cells: Row) -> bool:
    """Spot a header's last line that reads "1000 €" under each of its amounts."""
    numbers = [text_of(cell) for cell in cells if is_number(cell)]
    return len(numbers) > 1 and all(map(scale_named, numbers))


def strength(row: Row, typed: frozenset[str]) -> int:
    """Count the fields that a row names, and the headers that the user asked for."""
    texts = [text_of(cell) for cell in row[:_MOST_CELLS_JUDGED] if cell != ""]
    asked = {fold(text) for text in texts} & typed
    meanings = [meaning_of(text) for text in texts if fold(text) not in asked]
    named = {each.field or "cost" for each in meanings if each.field or each.period}
    certain = asked or any(each.exact and each.field for each in meanings)
    return len(asked) + len(named) if certain else min(1, len(named))


def repeats(row: Row, header: Row) -> bool:
    """Tell whether a row is a header over again, as printed at the top of each page."""
    used = filled(header)
    return len(used) > 1 and all(_is_same_label(row[at], header[at]) for at in used)


def _is_same_label(cell: Cell, original: Cell) -> bool:
    """Let "Safety (20)" pass for "Safety (10)", but one year's cost not for another's."""
    text, label = fold(text_of(cell)), fold(text_of(original))
    if text == label or _DIGITS.sub("0", text) != _DIGITS.sub("0", label):
        return text == label
    meaning = meaning_of(label)
    return not (meaning.bare or (meaning.period and meaning.field))


def header_rows(sheet: Sheet, main: int, free: range, numeric: set[int]) -> range:
    """Widen a header's main row to those rows next to it that belong to it."""
    top = bottom = main
    while top - 1 in free and main - top < _MOST_ROWS_JOINED and _caps(sheet, top - 1, numeric):
        top -= 1
    margin = min(min(filled(cells)) for cells in sheet.rows[top : main + 1])
    ends = (area.bottom for area in sheet.merged if top <= area.top <= main)
    spanned = max((end for end in ends if end - main <= _MOST_ROWS_JOINED), default=main)
    while bottom + 1 in free and bottom - main < _MOST_ROWS_JOINED:
        below = sheet.rows[bottom + 1]
        if not (
            bottom < spanned
            or _continues(below, margin, numeric)
            or _fills_gaps(below, sheet.rows[bottom])
        ):
            break
        bottom += 1
    return range(top, bottom + 1)


def columns_of(
    sheet: Sheet, rows: range, used: set[int], numeric: set[int]
) -> tuple[SheetColumn, ...]:
    """Name each column that has a header or any content. No two get the same name."""
    levels = [_spread(sheet, row, numeric) for row in rows[:-1]]
    levels += [[_label(cell) for cell in sheet.rows[row]] for row in rows[-1:]]
    columns = []
    taken: Counter[str] = Counter()
    for index in sorted(used.union(*map(filled, levels))):
        parts = tuple(dict.fromkeys(level[index] for level in levels if level[index]))
        if index not in numeric and parts and _names_a_label(parts[-1]):
            parts = parts[-1:]  # a band such as "Details" adds nothing to "Department"
        letter = sheet.column_letter(index)
        header = " ".join(parts) or f"{'Row' if sheet.transposed else 'Column'} {letter}"
        while taken[fold(header)]:
            header = f"{header} ({letter})"
        taken[fold(header)] += 1
        columns.append(SheetColumn(index, header, parts))
    return tuple(columns)


def _label(cell: Cell) -> str:
    return "" if cell in DASHES else line_of(cell)


def _names_a_label(text: str) -> bool:
    meaning = meaning_of(text)
    names_itself = meaning.field == "department" or "project" in meaning.tags
    return meaning.exact and names_itself


def _caps(sheet: Sheet, row: int, numeric: set[int]) -> bool:
    """Tell whether a row holds bands over the columns below it, as opposed to a title."""
    cells, below = sheet.rows[row], sheet.rows[row + 1]
    positions = filled(cells)
    if not positions or any(text_of(cells[at]).endswith(":") for at in positions):
        return False
    first = min(filled(below), default=0)
    if len(positions) == 1 and (positions[0] <= first or _is_title(cells, below, positions[0])):
        return False
    return any(at in numeric and (below[at] == "" or _is_band(cells[at])) for at in positions)


def _is_title(cells: Row, below: Row, at: int) -> bool:
    """Tell whether a lone text merely happens to stand over a header that is clear without it."""
    upper, lower = meaning_of(text_of(cells[at])), meaning_of(text_of(below[at]))
    return lower.exact and lower.field is not None and (not upper.exact or "derived" in upper.tags)


def _is_band(cell: Cell) -> bool:
    meaning = meaning_of(text_of(cell))
    is_short = len(text_of(cell)) < 40 and ":" not in text_of(cell)
    return is_short and (meaning.tags != {"unknown"} or not is_number(cell))


def _continues(row: Row, margin: int, numeric: set[int]) -> bool:
    """Tell whether a row goes on with the header above it, as opposed to being a project."""
    positions = filled(row)
    labels = [meaning_of(text_of(row[at])) for at in positions if at not in numeric]
    over_numbers = [row[at] for at in positions if at in numeric]
    if DASHES.issuperset(over_numbers):
        return False
    is_inset = min(positions) > margin
    if is_inset and gives_units(row):
        return True
    if not all(each.exact for each in labels):
        # Different words over most columns of numbers, and none at the margin, in any language.
        return is_inset and len(over_numbers) > len(labels) and len(set(over_numbers)) > 1
    # "Name, 2027" ends a header, but "Office, 2000" and "Office, TBD" are projects.
    is_known = all(meaning_of(text_of(cell)).exact for cell in over_numbers)
    names_projects = any(each.field in ("id", "name") for each in labels)
    return not labels or names_projects or (is_known and sum(map(is_number, over_numbers)) != 1)


def _fills_gaps(row: Row, header: Row) -> bool:
    """Tell whether a row names the projects' column, among others that the header left blank."""
    in_gaps = [at for at in filled(row) if header[at] == ""]
    return len(in_gaps) * 2 >= len(filled(row)) > 1 and "name" in fields_named(row, exactly=True)


def _spread(sheet: Sheet, row: int, numeric: set[int]) -> Sequence[str]:
    """Return an upper header row with each band written over all the number columns under it."""
    bands = [_label(cell) for cell in sheet.rows[row]]
    below = [_label(cell) for cell in sheet.rows[row + 1]]
    ends = {area.left: area.right for area in sheet.merged if area.top == row}
    repeated = {label for label, count in Counter(below).items() if count > 1}
    years = [(at, meaning_of(below[at]).year) for at in filled(below)]
    for (before, year), (at, then) in pairwise(years):
        # Over a year that goes on from one with no band, a text is a remark.
        if year and then == year + 1 and not bands[before] and below[at] not in repeated:
            is_covered = any(bands[each] for each, own in years if own and each < at)
            is_band = meaning_of(bands[at]).exact and meaning_of(bands[at]).field
            bands[at] = bands[at] if is_covered or is_band or at in ends else ""
    for start in filled(bands):
        is_remark = ":" in bands[start] or not (start in ends or meaning_of(bands[start]).exact)
        if is_remark and not below[start]:
            continue  # "Revised in May" happens to stand over a blank column
        for at in range(start + 1, len(bands)):
            # Without a merge to show how far it reaches, a band covers labels that need one.
            needs_band = meaning_of(below[at]).bare or below[at] in repeated
            covered = at <= ends[start] if start in ends else below[at] and needs_band
            if bands[at] or not covered:
                break
            if start in numeric or (at in numeric and needs_band):
                bands[at] = bands[start] if below[at] else ""
    return bands
