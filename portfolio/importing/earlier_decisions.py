"""Recognising the columns that an earlier plan added to a file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise
from typing import NamedTuple

from portfolio.domain.base.text import some_of
from portfolio.domain.lists.decision_columns import DECISION, HEADERS, OPENINGS, REASON
from portfolio.importing.formats import Book
from portfolio.importing.grid import Cell, Row, Sheet, transposed

_OURS = re.compile(rf"({'|'.join(HEADERS)})(?: \(plan(?: \d)?\))?")
_OPENINGS = tuple(f"{words}{mark}" for words in OPENINGS for mark in ".:")


class DecisionBlock(NamedTuple):
    """Our `headers`, and the `rows` from theirs on. On a `turned` sheet they run across."""

    headers: tuple[str, ...]
    rows: range
    columns: range
    turned: bool = False

    def cells(self) -> Iterator[tuple[int, int]]:
        """Yield each cell's row and column in the file."""
        for row in self.rows:
            yield from ((at, row) if self.turned else (row, at) for at in self.columns)


def spellings(header: str) -> list[str]:
    """Return a header, and what it becomes where the table has a column of that name."""
    return [header, f"{header} (plan)", *(f"{header} (plan {n})" for n in range(2, 10))]


_LAST_HEADERS = frozenset(spellings(REASON))


def blocks_on(sheet: Sheet) -> list[DecisionBlock]:
    """Find our headers over our reasons, or over nothing at all."""
    tops = [at for at, row in enumerate(sheet.rows) if not _LAST_HEADERS.isdisjoint(row)]
    if not tops:
        return [*_unheaded(sheet.rows)]
    if found := [*_blocks(sheet.rows, tops)]:
        return found
    columns = {at for row in tops for at, e in enumerate(sheet.rows[row]) if e in _LAST_HEADERS}
    across = _blocks(transposed(sheet).rows, sorted(columns))
    return [each._replace(turned=True) for each in across]


def _blocks(grid: Sequence[Row], tops: Sequence[int]) -> Iterator[DecisionBlock]:
    found: dict[range, list[int]] = {}
    for top in tops:
        for last in (at for at, cell in enumerate(grid[top]) if cell in _LAST_HEADERS):
            if columns := _headers_up_to(grid[top], last):
                found.setdefault(columns, []).append(top)
    for columns, own in found.items():
        for top, following in pairwise([*own, len(grid)]):
            below = [(at, grid[at][columns.start : columns.stop]) for at in range(top, following)]
            # Where each project is a form, the first is marked on its title, above any header.
            above = (
                at for at in range(top * (top == own[0])) if _is_a_reason(grid[at][columns[-1]])
            )
            ours = [at for at, cells in below if _is_a_reason(cells[-1])]
            end = ours[-1] + 1 if ours else top + 1
            filled = sum(cells.count("") < len(cells) for _, cells in below[1 : end - top])
            is_empty = all(cells.count("") == len(cells) for _, cells in below[1:])
            if is_empty or (ours and len(ours) * 2 >= filled):
                headers = tuple(map(str, below[0][1]))
                rows = range(next(above, top), _past_edits(grid, end, columns))
                yield DecisionBlock(headers, rows, columns)


def _unheaded(grid: Sequence[Row]) -> Iterator[DecisionBlock]:
    """A list with no header, and no row above it, was marked without ours."""
    for last in (at for row in grid[:1] for at, cell in enumerate(row) if _is_a_reason(cell)):
        before = range(last - 1, max(-1, last - len(HEADERS)), -1)
        if (first := next((e for e in before if grid[0][e] in ("yes", "no")), None)) is not None:
            end = max(at for at, row in enumerate(grid) if _is_a_reason(row[last])) + 1
            yield DecisionBlock((DECISION, REASON), range(end), range(first, last + 1))


def _headers_up_to(row: Row, last: int) -> range | None:
    for at in range(last - 1, max(-1, last - len(HEADERS)), -1):
        if not (found := _OURS.fullmatch(str(row[at]))):
            break
        if found[1] == DECISION:
            return range(at, last + 1)
    return None


def _past_edits(grid: Sequence[Row], end: int, columns: range) -> int:
    """The planner may have reworded the last reasons."""
    while end < len(grid) and grid[end][columns.start] in ("yes", "no"):
        end += 1
    return end


def _is_a_reason(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith(_OPENINGS)


def without(sheet: Sheet, blocks: Sequence[DecisionBlock]) -> Sheet:
    if not blocks:
        return sheet
    rows = [list(row) for row in sheet.rows]
    for row, column in (cell for block in blocks for cell in block.cells()):
        rows[row][column] = ""
    return replace(sheet, rows=rows)


def with_just_decisions(book: Book) -> Book:
    """Keep a marked copy's Decision column, and drop the other columns that were added.

    Otherwise last time's Start, for example, would be read as a rule.
    """
    sheets, told = [], []
    for sheet in book.sheets:
        found = blocks_on(sheet)
        blocks = found if any(len(each.rows) > 1 for each in found) else []  # else just headers
        # Beside the title of a form, even a decision would be taken for part of the title.
        kept = all(
            sheet.rows[row][at] == e.headers[0] for e in blocks for row, at in islice(e.cells(), 1)
        )
        sheets.append(without(sheet, [e._replace(columns=e.columns[kept:]) for e in blocks]))
        if blocks:
            named = some_of([f'"{each}"' for each in blocks[0].headers[kept:]])
            told.append(f"{sheet.place}: what an earlier plan wrote under {named} was not read.")
    return replace(book, sheets=tuple(sheets), warnings=(*book.warnings, *told))
