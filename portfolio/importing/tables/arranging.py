"""Arranging a sheet so that its tables run down it: turning it round, or cutting it apart."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from portfolio.domain.base.text import fold
from portfolio.importing.grid import Area, Cell, Row, Sheet, cropped, text_of, transposed
from portfolio.importing.language.header_meaning import fields_named, meaning_of
from portfolio.importing.numbers.figures import is_number
from portfolio.importing.tables.headers import holds_data

_ROWS_SAMPLED = 50
_MOST_BLOCKS = 12


def lies_across(sheet: Sheet, typed: frozenset[str]) -> bool:
    """Tell whether the headers run down a column, with one project in each column after it."""
    corner = replace(sheet, rows=[row[:_ROWS_SAMPLED] for row in sheet.rows[:_ROWS_SAMPLED]])
    down = max((_exact_headers(row, typed) for row in corner.rows), default=0)
    for index, labels in enumerate(transposed(replace(corner, merged=())).rows):
        amounts = (row for row, label in enumerate(labels) if _names_amount(label, typed))
        has_amounts = any(sum(map(is_number, corner.rows[row][index + 1 :])) > 1 for row in amounts)
        if has_amounts and _exact_headers(labels, typed) > down:
            return True
    return False


def side_by_side(sheet: Sheet) -> list[Sheet]:
    """Cut a sheet at each blank column that parts two tables, and is no mere spacer in one."""
    top = sheet.rows[:_ROWS_SAMPLED]
    spans = _filled_spans(top)
    if not 1 < len(spans) <= _MOST_BLOCKS:
        return [sheet]
    for row in top:
        parts = [row[span.start : span.stop] for span in spans]
        if headers := [part for part in parts if _is_whole_header(part)]:
            apart = [
                _is_whole_header(part) or _is_foreign(part, headers[0], holds_data(row))
                for part in parts
            ]
            starts = [span.start for span, is_apart in zip(spans, apart, strict=True) if is_apart]
            edges = pairwise([0, *starts[1:], len(row)])
            areas = [Area(0, left, len(sheet.rows), stop - 1) for left, stop in edges]
            return [cropped(sheet, area) for area in areas] if len(areas) > 1 else [sheet]
    return [sheet]


def _filled_spans(rows: Sequence[Row]) -> list[range]:
    used = [cells.count("") < len(cells) for cells in zip(*rows, strict=True)]
    runs = (list(run) for is_used, run in groupby(range(len(used)), used.__getitem__) if is_used)
    return [range(run[0], run[-1] + 1) for run in runs]


def _is_whole_header(cells: Row) -> bool:
    fields = fields_named(cells, exactly=True)
    return "cost" in fields and not fields <= {"cost", "benefit"} and not holds_data(cells)


def _is_foreign(cells: Row, header: Row, row_holds_data: bool) -> bool:
    """Tell whether cells beside a header are figures, or start over with its first label."""
    first = next(cell for cell in header if cell != "")
    return (row_holds_data and holds_data(cells)) or first in cells


def _exact_headers(cells: Row, typed: frozenset[str]) -> int:
    others = [cell for cell in cells if fold(text_of(cell)) not in typed]
    asked = {fold(text_of(cell)) for cell in cells} & typed
    meanings = (
        meaning_of(cell) for cell in others if isinstance(cell, str) and not is_number(cell)
    )
    fields = {each.field or (each.period and "cost") for each in meanings if each.exact}
    return len(asked) + len(fields - {None})


def _names_amount(cell: Cell, typed: frozenset[str]) -> bool:
    meaning = meaning_of(text_of(cell))
    return fold(text_of(cell)) in typed or (meaning.exact and meaning.field in ("cost", "benefit"))
