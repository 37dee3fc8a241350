"""Choosing the cells that the decisions go into. Nothing of the planner's is written over."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from portfolio.domain.base.text import fold
from portfolio.domain.lists.decision_columns import AWARD, DecisionColumns, Mark
from portfolio.importing.columns.layout import Layout
from portfolio.importing.earlier_decisions import DecisionBlock, spellings
from portfolio.importing.grid import Area, Sheet, transposed

Place = tuple[int, int]  # a row and a column of the file, from zero
_WIDEST, _NARROWEST = 100, 11


class Written(NamedTuple):
    """A cell's new value, where "" clears it, and the cell whose look it takes."""

    value: Mark
    like: Place | None = None
    is_header: bool = False


@dataclass
class SheetChanges:
    """What is written on one sheet. Upright tables gain `blocks`, and lose the `earlier` ones."""

    earlier: Sequence[DecisionBlock] = ()
    cells: dict[int, dict[int, Written]] = field(default_factory=dict)
    blocks: list[DecisionBlock] = field(default_factory=list)
    widths: dict[int, int] = field(default_factory=dict)

    def put(self, place: Place, cell: Written) -> None:
        self.cells.setdefault(place[0], {})[place[1]] = cell


def changes_to(
    sheet: Sheet,
    tables: Sequence[tuple[Layout, Mapping[int, str]]],
    columns: DecisionColumns,
    earlier: Sequence[DecisionBlock],
    formulas: Collection[Place],
) -> SheetChanges:
    """`sheet` is without its `earlier` blocks. A formula takes up its cell, whatever it shows."""
    changes = SheetChanges(earlier)
    for place in (cell for block in earlier for cell in block.cells()):
        changes.put(place, Written(""))
    is_turned = any(layout.table.sheet.transposed for layout, _ in tables)
    grid = transposed(sheet) if is_turned else sheet
    spans = [_rows_spanned(layout) for layout, _ in tables]
    taken = [(column, row) for row, column in formulas] if is_turned else formulas
    rows = {row for span in spans for row in span}
    ends = _ends(grid, rows, taken)
    width, placed = len(columns.headers), list[tuple[range, int]]()
    for (layout, codes), span in zip(tables, spans, strict=True):
        # A table beside another has its columns after the other's.
        beside = (end for own, end in placed if own.start < span.stop and span.start < own.stop)
        first = max([*ends, *beside])
        for block in (e for e in earlier if e.rows.start in span and e.turned == is_turned):
            own = range(block.columns.start, block.columns.start + width)
            if not placed or own.start >= first or all(end <= own.start for _, end in placed):
                first = own.start if _is_free(grid, span, own, taken) else first
                break
        placed.append((span, first + width))
        _write(changes, grid, layout, codes, columns, range(first, first + width))
    return changes


def _rows_spanned(layout: Layout) -> range:
    top, _, bottom, _ = layout.table.area
    return range(top if layout.table.header else max(top - 1, 0), bottom + 1)


def _ends(grid: Sheet, rows: Collection[int], taken: Iterable[Place]) -> set[int]:
    """Return the column after each thing that stands in some rows."""
    ends = {column + 1 for row, column in taken if row in rows}
    ends |= {each.right + 1 for each in grid.merged if _meets(each, rows)}
    last = 0
    for cells in map(grid.rows.__getitem__, rows):
        last = next((at for at in range(len(cells), last, -1) if cells[at - 1] != ""), last)
    return {last, *ends}


def _meets(area: Area, rows: Collection[int]) -> bool:
    return any(row in rows for row in range(area.top, area.bottom + 1))


def _is_free(grid: Sheet, rows: range, columns: range, taken: Iterable[Place]) -> bool:
    merged = (e for e in grid.merged if e.left < columns.stop and e.right >= columns.start)
    cells = (cell for row in rows for cell in grid.rows[row][columns.start : columns.stop])
    return (
        all(cell == "" for cell in cells)
        and not any(row in rows and column in columns for row, column in taken)
        and not any(_meets(each, rows) for each in merged)
    )


def _write(
    changes: SheetChanges,
    grid: Sheet,
    layout: Layout,
    codes: Mapping[int, str],
    columns: DecisionColumns,
    own: range,
) -> None:
    def place(row: int, column: int) -> Place:
        return (column, row) if grid.transposed else (row, column)

    table, span = layout.table, _rows_spanned(layout)
    last, depth = table.area.right, max(len(table.header), 1)
    first = table.header.start if table.header else span.start
    tops = [top + depth - 1 for top in (first, *table.restarts)]
    used = {fold(str(cell)) for row in range(span.start, tops[0] + 1) for cell in grid.rows[row]}
    names = [next(e for e in spellings(h) if fold(e) not in used) for h in columns.headers]
    for row in (each for each in tops if each not in codes):
        for column, name in zip(own, names, strict=True):
            changes.put(place(row, column), Written(name, place(row, last), is_header=True))
    text, money = (_first(layout, fields) for fields in (("name", "department", "id"), ("cost",)))
    models = [money if header == AWARD else text for header in columns.headers]
    for row, code in codes.items():
        for column, value, model in zip(own, columns.cells[code], models, strict=True):
            like = None if model is None else place(row, model)
            changes.put(place(row, column), Written(value, like))
    if not grid.transposed:
        changes.blocks.append(DecisionBlock(tuple(names), range(tops[0], span.stop), own))
        for at, column in enumerate(own):
            longest = max(len(str(columns.cells[code][at])) for code in codes.values())
            wide = min(max(longest + 3, len(names[at]) + 4, _NARROWEST), _WIDEST)
            changes.widths[column] = max(wide, changes.widths.get(column, 0))


def _first(layout: Layout, fields: Sequence[str]) -> int | None:
    own = (each.index for name in fields for each in layout.fields.get(name, ()))
    return next((at for at in own if at <= layout.table.area.right), None)
