"""Fitting a table to the width of a page. Widths are in digits, of which a line holds about 110."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any
from unicodedata import category

from portfolio.domain.base.text import printable, shortened, width_of
from portfolio.reports.cells import styles_of, texts
from portfolio.reports.document import Column, Table

_LINE = 118
_TIGHT_LINE = 142  # in the smallest type that is still easy to read
_GAP = 2.5
_MOST_SPREAD = 1.6  # past this, the eye loses its row between a name and its figure
_MOST_UNBROKEN = 10  # lines of a table that is kept on one page
_SHORT_TEXT, _NARROWEST_PROSE = 16, 20
_MOST_LINES = 4  # of a cell, if its column can be widened enough
_LONGEST_CELL = 600  # a longer one would not fit on a page
_LONGEST_WORD = 24
_BREAK = "\u200b"
# Scripts without spaces, in which Typst finds the words: Thai, Lao, Burmese, Khmer and East Asian.
_SELF_BREAKING = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\ud7ff"


@dataclass(frozen=True)
class _Measured:
    """A column with its cells, the least width that it can do with and the most that it can use."""

    column: Column
    cells: Sequence[str]
    least: float
    most: float


def fitted(table: Table, most_rows: int) -> list[dict[str, Any]]:
    """Return a table as the template takes it, in several parts if it is too wide for one."""
    styles, rows = styles_of(table), [*table.rows[:most_rows], *filter(None, [table.total])]
    cells = zip(*(texts(row, styles) for row in rows), strict=True)
    columns = [*zip(table.columns, cells, strict=True)]
    bands = next((own for column, own in columns if column.on_paper == "band"), ())
    bands = bands[: len(rows) - bool(table.total)]
    measured = [_measured(column, own) for column, own in columns if column.on_paper == "column"]
    return [
        _part(own, bands if len({*bands}) > 1 else (), bool(table.total))
        for own in _across_pages(measured)
    ]


def breakable(text: str, width: float = _LONGEST_WORD) -> str:
    """Let a word that is too long for its line break. Typst would let it run on."""
    most = max(int(width), 4)
    if len(text) <= most:
        return text
    return re.sub(rf"[^\s{_SELF_BREAKING}]{{{most + 1},}}", lambda word: _loose(word[0]), text)


def _loose(word: str) -> str:
    """An accent or a vowel sign stays with its letter."""
    rest = (each if category(each).startswith("M") else _BREAK + each for each in word[1:])
    return word[0] + "".join(rest)


def _measured(column: Column, cells: Sequence[str]) -> _Measured:
    cells = [shortened(each, _LONGEST_CELL) for each in cells]
    header, longest = printable(column.header), max(map(width_of, cells))
    # A header may take two lines, or more if it is very long.
    word = max(map(width_of, header.split()), default=0)
    heading = min(max(word, width_of(header) / 2 + 1), _NARROWEST_PROSE) * 1.1
    if column.kind != "text":
        least = max(longest, heading)
        return _Measured(column, cells, least + _GAP, max(least, min(len(header), 18)) + _GAP)
    prose = min(max(longest / _MOST_LINES, _NARROWEST_PROSE), 2 * _NARROWEST_PROSE)
    least = max(longest * 1.15 if longest <= _SHORT_TEXT else prose, heading)
    return _Measured(column, cells, least + _GAP, max(least, min(longest, 90)) + _GAP)


def _across_pages(columns: Sequence[_Measured]) -> Iterator[list[_Measured]]:
    """Each part repeats the first columns, which say what a row is."""
    first = [each for each in columns[:2] if each.column.kind == "text"]
    part = [*first]
    for each in (each for each in columns if all(each is not own for own in first)):
        if len(part) > len(first) and sum(own.least for own in (*part, each)) > _TIGHT_LINE:
            yield part
            part = [*first]
        part.append(each)
    yield part


def _part(columns: Sequence[_Measured], bands: Sequence[str], has_total: bool) -> dict[str, Any]:
    least, most = sum(each.least for each in columns), sum(each.most for each in columns)
    line = min(max(most * _MOST_SPREAD, _LINE / 2), _LINE)
    if least > _LINE:
        line = min(most, _TIGHT_LINE)
    growth = min(max(line - least, 0) / (most - least or 1), 1)
    widths = [each.least + growth * (each.most - each.least) for each in columns]
    rooms = [width * line / sum(widths) - _GAP for width in widths]
    cells = (
        [breakable(cell, room) for cell in (printable(each.column.header), *each.cells)]
        for each, room in zip(columns, rooms, strict=True)
    )
    header, *rows = zip(*cells, strict=True)
    heights = (
        max(ceil(width_of(e) / room) for e, room in zip(row, rooms, strict=True)) for row in rows
    )
    return {
        "scale": min(_LINE / line, 1),
        "share": min(line / _LINE, 1),
        "is_long": len(rows) > _MOST_UNBROKEN or sum(heights) > _MOST_UNBROKEN,
        "widths": widths,
        "kinds": [each.column.kind for each in columns],
        "header": header,
        "rows": rows[:-1] if has_total else rows,
        "total": rows[-1] if has_total else None,
        "bands": [breakable(each, _LINE) for each in bands],
    }
