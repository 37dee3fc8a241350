"""Finding the tables that stand one above another on a sheet."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, islice
from string import ascii_lowercase
from typing import NamedTuple

from portfolio.domain.base.text import fold
from portfolio.importing.grid import Sheet, filled, line_of, text_of
from portfolio.importing.language.header_meaning import fields_named, meaning_of
from portfolio.importing.language.row_labels import heading_of
from portfolio.importing.numbers.figures import is_figure, is_number
from portfolio.importing.tables.forms import is_labelled_value, with_forms
from portfolio.importing.tables.headers import (
    columns_of,
    gives_units,
    header_rows,
    heads_despite_numbers,
    holds_data,
    repeats,
    strength,
)
from portfolio.importing.tables.table import SheetTable

_ROWS_SAMPLED = 50
_MOST_TITLE_ROWS = 200


class _Header(NamedTuple):
    """A header's `rows`, the `main` one of them, and where that one is printed again."""

    main: int
    rows: range
    restarts: list[int]

    @property
    def shifts(self) -> list[int]:
        return [0, *(row - self.main for row in self.restarts)]


def find_tables(
    sheet: Sheet, typed: frozenset[str] = frozenset(), overruled: Mapping[int, str] | None = None
) -> list[SheetTable]:
    """Split a sheet at its headers. `typed` holds the headers that the user named, folded."""
    sheet, overruled = _unmerged(sheet), overruled or {}
    found: list[_Header] = []
    runs = list(_runs_without_data(sheet, overruled))
    reprinted = _reprinted_over_data(sheet, runs)
    for run in runs:
        last = found[-1] if found else None
        again = [row for row in run if last and repeats(sheet.rows[row], sheet.rows[last.main])]
        if last and again:
            last.restarts.extend(again)
            continue
        previous = last.main if last else None
        main = run[-1] if run[-1] in reprinted else _main_row(sheet, run, typed, previous)
        if main is not None:
            rows = header_rows(sheet, main, run, _numeric_columns(sheet, main + 1))
            found.append(_Header(main, rows, []))

    tables = _headless_table(sheet, found[0].rows.start if found else len(sheet.rows), bool(found))
    ends = [*(header.rows.start for header in found[1:]), len(sheet.rows)]
    for header, end in zip(found, ends, strict=False):
        reprints = _reprinted_rows(sheet, header).difference(overruled)
        body = [
            row for row in not_blank(sheet, range(header.rows.stop, end)) if row not in reprints
        ]
        table = replace(
            _table(sheet, header.rows, body),
            restarts=tuple(header.restarts),
            reprints=reprints,
            banners=_banners(sheet, header),
        )
        tables.append(with_forms(_with_labels_from(tables[-1], table) if tables else table))
    return [replace(table, overruled=overruled) for table in tables]


def not_blank(sheet: Sheet, rows: Iterable[int]) -> list[int]:
    grid = sheet.rows
    return [row for row in rows if grid[row].count("") < len(grid[row])]


def _with_labels_from(above: SheetTable, table: SheetTable) -> SheetTable:
    """A header that leaves most of its columns blank relies on the one above, over some weights."""
    labels = {each.index: each for each in above.columns if each.parts}
    taken = {fold(each.header) for each in table.columns}
    blank = [each.index for each in table.columns if not each.parts]
    lent = {at: labels[at] for at in blank if at in labels and fold(labels[at].header) not in taken}
    if len(lent) * 2 <= len(table.columns):
        return table
    return replace(table, columns=tuple(lent.get(each.index, each) for each in table.columns))


def _unmerged(sheet: Sheet) -> Sheet:
    """Copy merged text down to each row that it stands for. A number is never copied."""
    rows = list(sheet.rows)
    for top, left, bottom, _ in sheet.merged:
        text = rows[top][left] if top < len(rows) and left < len(rows[top]) else ""
        spans_data = any(map(holds_data, rows[top : min(bottom + 1, top + _ROWS_SAMPLED)]))
        if text == "" or is_number(text) or not spans_data:
            continue
        for row in range(top + 1, min(bottom + 1, len(rows))):
            if rows[row][left] != "" or not filled(rows[row]):
                break
            rows[row] = [*rows[row][:left], text, *rows[row][left + 1 :]]
    return replace(sheet, rows=rows)


def _runs_without_data(sheet: Sheet, overruled: Container[int]) -> Iterator[range]:
    start = 0
    grid = sheet.rows
    with_data = [holds_data(cells) or row in overruled for row, cells in enumerate(grid)]
    for row in range(min(_ROWS_SAMPLED, len(grid))):
        if with_data[row] and row not in overruled:
            ends_header = row > 0 and not with_data[row - 1] and gives_units(grid[row])
            with_data[row] = not (
                ends_header or heads_despite_numbers(grid[row], grid[row + 1 : row + 10])
            )
    for has_data, rows in groupby(with_data):
        stop = start + sum(1 for _ in rows)
        if not has_data:
            yield range(start, stop)
        start = stop


def _reprinted_over_data(sheet: Sheet, runs: Sequence[range]) -> set[int]:
    """Words that stand again and again between a gap and some figures are a header."""
    rows = defaultdict(list)
    for run in runs:
        cells = sheet.rows[run[-1]]
        if len(run) > 1 and len(filled(cells)) > 2 and not filled(sheet.rows[run[-2]]):
            rows[tuple(cells)].append(run[-1])
    return {row for same in rows.values() if len(same) > 2 for row in same}


def _main_row(sheet: Sheet, run: range, typed: frozenset[str], previous: int | None) -> int | None:
    """Pick the header, if there is one, among neighbouring rows that hold no numbers."""
    rows = sheet.rows
    wide = (row for row in run if len(filled(rows[row])) > 1 and not is_labelled_value(rows[row]))
    candidates = list(islice(wide, _MOST_TITLE_ROWS))
    if previous is not None:
        # Further down, a row of words is more often a project whose cost is not known.
        candidates = [
            row for row in candidates if _opens_table(sheet, row, previous, run.stop, typed)
        ]
    if not candidates:
        return None
    widest = max(len(filled(rows[row])) for row in candidates)
    ratings = {
        row: (len(filled(rows[row])) * 2 >= widest, strength(rows[row], typed))
        for row in candidates
    }
    best = max(ratings, key=lambda row: (ratings[row], len(filled(rows[row]))))
    if ratings[best][1] > 1 or previous is not None:
        return best
    first_data = filled(rows[run.stop]) if run.stop < len(rows) else []
    covers_data = len(filled(rows[best])) * 2 >= len(first_data) > 0
    is_top = run.start < _MOST_TITLE_ROWS and all(len(filled(r)) < 3 for r in rows[: run.start])
    return best if covers_data and is_top else None


def _opens_table(
    sheet: Sheet, row: int, previous: int, first_data: int, typed: frozenset[str]
) -> bool:
    """Tell whether a row of words, somewhere under a previous header, is a new header."""
    cells, above, header = sheet.rows[row], sheet.rows[row - 1], sheet.rows[previous]
    fields = fields_named(cells, exactly=True)
    if sum(map(is_number, cells)) == 1 and not fields & {"id", "name"}:
        return False  # "Office, 2000" is a project and its cost
    below = sheet.rows[first_data : first_data + _ROWS_SAMPLED] or [cells]
    over_numbers = (
        text_of(cells[at]) for at in filled(cells) if any(is_number(e[at]) for e in below)
    )
    heads_amounts = any(_heads_amounts(text, typed) for text in over_numbers)
    echoes = any(cell in header for cell in cells if cell != "" and not is_number(cell))
    if len(filled(above)) > 1 and holds_data(above):
        return heads_amounts and (echoes or len(fields) > 1)
    is_unlike = len(fields) > 1 or filled(cells) != filled(header)
    # What stood above may have been a title, with some figures beside it.
    is_first_with_cost = "cost" in fields_named(cells) - fields_named(header)
    if is_first_with_cost and fields & {"id", "name"} and len(filled(cells)) > len(filled(header)):
        return True
    return echoes or len(fields) > 2 or (heads_amounts and is_unlike)


def _heads_amounts(text: str, typed: frozenset[str]) -> bool:
    """Tell "Amount" or "FY27" from a remark such as "See FY27 plan"."""
    meaning = meaning_of(text)
    is_known = meaning.exact and (meaning.field in ("cost", "benefit") or meaning.period)
    return fold(text) in typed or (bool(is_known) and not is_number(text))


def _numbers_columns(sheet: Sheet, row: int) -> bool:
    """Spot the line 1, 2, 3 or (a), (b), (c) that official forms print under their headers."""
    if row + 1 >= len(sheet.rows):
        return False
    cells, below = sheet.rows[row], sheet.rows[row + 1]
    numbers = [text_of(cells[at]).partition("=")[0].strip("(). ") for at in filled(cells)]
    is_lettered = "".join(numbers).lower() == ascii_lowercase[: len(numbers)]
    is_numbered = numbers == [str(at + 1) for at in range(len(numbers))]
    counts_up = len(numbers) > 2 and (is_lettered or is_numbered)
    return counts_up and any(below[at] != "" and not is_number(below[at]) for at in filled(cells))


def _with_title(sheet: Sheet, header: _Header) -> range:
    """Return a header's rows, with a line of several words above that may be printed with it."""
    above = sheet.rows[header.rows.start - 1] if header.rows.start else ()
    is_title = len(filled(above)) > 1 and not (holds_data(above) or is_labelled_value(above))
    return range(header.rows.start - is_title, header.rows.stop)


def _reprinted_rows(sheet: Sheet, header: _Header) -> frozenset[int]:
    """Return the rows of a header's later printings, and the column numbers under each."""
    grid = sheet.rows
    copies = (
        row + shift
        for shift in header.shifts[1:]
        for row in _with_title(sheet, header)
        if row + shift < len(grid)
        and filled(grid[row + shift]) == filled(grid[row])
        and not holds_data(grid[row + shift])
    )
    below = (header.rows.stop + shift for shift in header.shifts)
    numbering = (row for row in below if _numbers_columns(sheet, row))
    return frozenset((*header.restarts, *copies, *numbering))


def _banners(sheet: Sheet, header: _Header) -> dict[int, str]:
    """Find the first cell of a header that changes with each printing, and so titles its rows."""
    numeric = _numeric_columns(sheet, header.rows.stop) if header.restarts else set()
    for row in _with_title(sheet, header) if header.restarts else ():
        copies = [row + shift for shift in header.shifts if row + shift < len(sheet.rows)]
        for at in filled(sheet.rows[row]):
            texts = {copy: line_of(sheet.rows[copy][at]) for copy in copies}
            if (at == 0 or at not in numeric) and len(set(map(fold, texts.values()))) > 1:
                return texts
    return {}


def _numeric_columns(sheet: Sheet, start: int) -> set[int]:
    """Return the columns of numbers under a header, and the blank ones that may be such."""
    sample = filter(holds_data, sheet.rows[start : start + _ROWS_SAMPLED])
    numeric, blank, worded = set(), set(), set()
    for index, cells in enumerate(zip(*sample, strict=True)):
        numbers = sum(map(is_figure, cells))
        count = len(filled(cells))
        if not count:
            blank.add(index)
        elif numbers * 2 >= count:
            numeric.add(index)
        else:
            worded.add(index)
    first_text = min(worded, default=-1)
    return numeric | {index for index in blank if index > first_text}


def _headless_table(sheet: Sheet, end: int, has_header: bool) -> list[SheetTable]:
    """Return the rows of numbers that stand above every header, so that none is lost unseen."""
    rows = not_blank(sheet, range(end))
    least = 3 if has_header else 2
    data = (row for row in rows if len(filled(sheet.rows[row])) >= least)
    if sum(holds_data(sheet.rows[row]) for row in data) < least - 1:
        return []
    return [_table(sheet, range(rows[0], rows[0]), rows)]


def _table(sheet: Sheet, header: range, rows: list[int]) -> SheetTable:
    grid = sheet.rows
    used = {at for at in range(len(grid[0])) if any(grid[row][at] != "" for row in rows)}
    above = (grid[row] for row in range(max(0, header.start - 6), header.start))
    titles = tuple(filter(None, map(heading_of, above)))
    columns = columns_of(sheet, header, used, _numeric_columns(sheet, header.stop))
    return SheetTable(sheet, header, columns, rows, titles=titles)
