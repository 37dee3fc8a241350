"""Finding the tables that stand one above another on a sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, islice
from string import ascii_lowercase

from portfolio.domain.text import fold
from portfolio.importing.grid import Area, Cell, Fault, Sheet, filled, text_of
from portfolio.importing.headers import (
    Column,
    columns_of,
    header_rows,
    holds_data,
    repeats,
    strength,
)
from portfolio.importing.labels import heading_of
from portfolio.importing.meanings import fields_named, meaning_of
from portfolio.importing.numbers import is_number

_ROWS_SAMPLED = 50
_MOST_TITLE_ROWS = 200


@dataclass(frozen=True, eq=False)
class Table:
    """A header and the rows under it.

    `rows` are those that are not blank, `restarts` those where the header is printed again, and
    `titles` the lines of text above the header.
    """

    sheet: Sheet
    header: range
    columns: tuple[Column, ...]
    rows: Sequence[int]
    restarts: tuple[int, ...] = ()
    titles: tuple[str, ...] = ()

    @property
    def range(self) -> str:
        bottom = self.rows[-1] if self.rows else self.header[-1]
        area = Area(self.header.start, self.columns[0].index, bottom, self.columns[-1].index)
        return self.sheet.area_name(area)

    @property
    def place(self) -> str:
        return f"{self.sheet.place}, {self.range}"

    def cells(self, column: Column) -> list[Cell]:
        grid, index = self.sheet.rows, column.index
        return [grid[row][index] for row in self.rows]


def find_tables(sheet: Sheet, typed: frozenset[str] = frozenset()) -> list[Table]:
    """Split a sheet at its headers. `typed` holds the headers that the user named, folded."""
    sheet = _unmerged(sheet)
    mains: list[int] = []
    headers: list[range] = []
    restarts: dict[int, list[int]] = {}
    reprinted: set[int] = set()
    for run in _runs_without_data(sheet):
        again = [row for row in run if mains and repeats(sheet.rows[row], sheet.rows[mains[-1]])]
        for row in again:
            restarts.setdefault(mains[-1], []).append(row)
            reprinted.update(_reprinted_rows(sheet, row, mains[-1], headers[-1]))
        main = None if again else _main_row(sheet, run, typed, mains[-1] if mains else None)
        if main is not None:
            mains.append(main)
            headers.append(header_rows(sheet, main, run, _numeric_columns(sheet, main + 1)))

    tables = _headless_table(sheet, headers[0].start if headers else len(sheet.rows), bool(headers))
    ends = [*(header.start for header in headers[1:]), len(sheet.rows)]
    for main, header, end in zip(mains, headers, ends, strict=False):
        tops = (header.stop, *(row + header.stop - main for row in restarts.get(main, ())))
        reprinted.update(row for row in tops if _numbers_columns(sheet, row))
        rows = [row for row in _not_blank(sheet, range(header.stop, end)) if row not in reprinted]
        table = _table(sheet, header, rows)
        tables.append(replace(table, restarts=tuple(restarts.get(main, ()))))
    return tables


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


def _runs_without_data(sheet: Sheet) -> Iterator[range]:
    start = 0
    for has_data, rows in groupby(map(holds_data, sheet.rows)):
        stop = start + sum(1 for _ in rows)
        if not has_data:
            yield range(start, stop)
        start = stop


def _main_row(sheet: Sheet, run: range, typed: frozenset[str], previous: int | None) -> int | None:
    """Pick the header, if there is one, among neighbouring rows that hold no numbers."""
    rows = sheet.rows
    wide = (row for row in run if len(filled(rows[row])) > 1)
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
    below = sheet.rows[first_data] if first_data < len(sheet.rows) else cells
    over_numbers = (text_of(cells[at]) for at in filled(cells) if is_number(below[at]))
    heads_amounts = any(_heads_amounts(text, typed) for text in over_numbers)
    echoes = any(cell in header for cell in cells if cell != "" and not is_number(cell))
    if len(filled(above)) > 1 and holds_data(above):
        return heads_amounts and (echoes or len(fields) > 1)
    is_unlike = len(fields) > 1 or filled(cells) != filled(header)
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


def _reprinted_rows(sheet: Sheet, row: int, main: int, header: range) -> list[int]:
    copies = ((original, original + row - main) for original in header)
    return [row] + [
        copy
        for original, copy in copies
        if copy < len(sheet.rows) and sheet.rows[copy] == sheet.rows[original]
    ]


def _numeric_columns(sheet: Sheet, start: int) -> set[int]:
    """Return the columns of numbers under a header, and the blank ones that may be such."""
    sample = filter(holds_data, sheet.rows[start : start + _ROWS_SAMPLED])
    numeric, blank, worded = set(), set(), set()
    for index, cells in enumerate(zip(*sample, strict=True)):
        numbers = sum(is_number(cell) or isinstance(cell, Fault) for cell in cells)
        count = len(filled(cells))
        if not count:
            blank.add(index)
        elif numbers * 2 >= count:
            numeric.add(index)
        else:
            worded.add(index)
    first_text = min(worded, default=-1)
    return numeric | {index for index in blank if index > first_text}


def _not_blank(sheet: Sheet, rows: range) -> list[int]:
    grid = sheet.rows
    return [row for row in rows if grid[row].count("") < len(grid[row])]


def _headless_table(sheet: Sheet, end: int, has_header: bool) -> list[Table]:
    """Return the rows of numbers that stand above every header, so that none is lost unseen."""
    rows = _not_blank(sheet, range(end))
    least = 3 if has_header else 2
    data = (row for row in rows if len(filled(sheet.rows[row])) >= least)
    if sum(holds_data(sheet.rows[row]) for row in data) < least - 1:
        return []
    return [_table(sheet, range(rows[0], rows[0]), rows)]


def _table(sheet: Sheet, header: range, rows: list[int]) -> Table:
    grid = sheet.rows
    used = {at for at in range(len(grid[0])) if any(grid[row][at] != "" for row in rows)}
    above = (grid[row] for row in range(max(0, header.start - 6), header.start))
    titles = tuple(filter(None, map(heading_of, above)))
    columns = columns_of(sheet, header, used, _numeric_columns(sheet, header.stop))
    return Table(sheet, header, columns, rows, titles=titles)
