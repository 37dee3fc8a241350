"""A workbook of a file's values, for the formats that cannot be changed in place."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from functools import cache
from typing import Any

from portfolio.domain.base.text import printable
from portfolio.importing.formats.number_formats import is_date
from portfolio.importing.grid import Cell, CellStyle, Sheet
from portfolio.importing.marking.placing import SheetChanges
from portfolio.importing.new_workbook import new_workbook

_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})(?:\.\d{1,2})?")
_DAY = re.compile(r"\d{4}-\d\d-\d\d(?: \d\d:\d\d:\d\d)?")
_FORBIDDEN_IN_NAMES = re.compile(r"[\\*?:/\[\]]|^'|'$")
_LONGEST_NAME, _WIDEST, _ROWS_SAMPLED = 31, 45, 200


def values_workbook(sheets: Sequence[Sheet], changes: Mapping[str | None, SheetChanges]) -> bytes:
    names: set[str] = set()

    def fill(book: Any) -> None:

        @cache
        def look(style: CellStyle) -> Any:
            own = {
                "bold": style.bold,
                "font_strikeout": style.struck,
                "indent": min(style.indent, 15),
            }
            return book.add_format(own | {"num_format": style.number_format or "General"})

        for sheet in sheets:
            page = book.add_worksheet(_name(sheet, names))
            _copy(page, sheet, look)
            if own := changes.get(sheet.name):
                _mark(page, sheet, own, look)

    return new_workbook(fill)


def _name(sheet: Sheet, taken: set[str]) -> str:
    name = _FORBIDDEN_IN_NAMES.sub("_", printable(sheet.name or "Projects")[:_LONGEST_NAME])
    if name.casefold() in taken:
        name = f"{name[: _LONGEST_NAME - 7]} ({len(taken) + 1})"
    taken.add(name.casefold())
    return name


def _copy(page: Any, sheet: Sheet, look: Any) -> None:
    for area in sheet.merged:
        page.merge.append([*area])  # `merge_range` would write a blank into every cell
    for row, cells in enumerate(sheet.rows):
        for column, cell in enumerate(cells):
            if cell != "":
                style = sheet.style(row, column)
                _write(page, row, column, cell, style, look(style))
    for row in sheet.hidden_rows:
        page.set_row(row, None, None, {"hidden": True})
    for column, cells in enumerate(zip(*sheet.rows[:_ROWS_SAMPLED], strict=True)):
        lengths = sorted(len(str(cell)) for cell in cells)
        width = min(max(lengths[len(lengths) * 9 // 10] + 4, 10), _WIDEST)
        page.set_column(column, column, width, None, {"hidden": column in sheet.hidden_columns})


def _write(page: Any, row: int, column: int, cell: Cell, style: CellStyle, form: Any) -> None:
    if not isinstance(cell, str):
        page.write_number(row, column, cell, form)
    elif is_date(style.number_format) and _DAY.fullmatch(cell):
        page.write_datetime(row, column, datetime.fromisoformat(cell), form)
    elif _PLAIN_NUMBER.fullmatch(cell) and style.number_format != "@":
        page.write_number(row, column, float(cell), form)  # a text file has only text
    else:
        page.write_string(row, column, cell, form)


def _mark(page: Any, sheet: Sheet, changes: SheetChanges, look: Any) -> None:
    for row, cells in changes.cells.items():
        for column, cell in cells.items():
            if isinstance(cell.value, Decimal):
                like = sheet.style(*cell.like).number_format if cell.like else ""
                page.write_number(
                    row, column, float(cell.value), look(CellStyle(number_format=like))
                )
            elif cell.value:
                page.write_string(row, column, cell.value, look(CellStyle(bold=cell.is_header)))
    for column, width in changes.widths.items():
        page.set_column(column, column, width)
