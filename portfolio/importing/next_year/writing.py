"""Writing next year's workbook. It has values and no formulas, so any program may edit it."""

import unicodedata
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import Any

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.text import width_of
from portfolio.domain.results.next_year import CANCELLED, COMPLETED, STATUSES, TITLE
from portfolio.importing.new_workbook import (
    HEADER,
    ROWS_PREPARED,
    SECTION,
    add_instructions_sheet,
    add_table_sheet,
    new_workbook,
)
from portfolio.importing.next_year.sheets import Look, WrittenColumn

Instructions = Sequence[tuple[str, Sequence[str]]]

_YELLOW, _GREY = "#FFF2B3", "#7F7F7F"
_DIGITS_OF_A_CELL = 15
_NARROWEST, _WIDEST, _MOST_FROZEN = 11, 48, 80


def workbook_bytes(
    sheets: Mapping[str, Sequence[WrittenColumn]], instructions: Instructions, unit: str | None
) -> bytes:
    def fill(workbook: Any) -> None:
        for name, columns in sheets.items():
            _add_table(workbook, name, columns, unit)
        _add_instructions(workbook, instructions)

    return new_workbook(fill)


def _add_table(
    workbook: Any, name: str, columns: Sequence[WrittenColumn], unit: str | None
) -> None:
    @cache
    def style(**look: object) -> Any:
        return workbook.add_format({"indent": 1, **look})

    sheet, widths = add_table_sheet(workbook, name), [*map(_width, columns)]
    for at, (column, width) in enumerate(zip(columns, widths, strict=True)):
        align = "left" if column.look in ("text", "status") else "right"
        shape = _number_format(column, unit)
        usual, marked = (
            style(align=align, num_format=shape, **e) for e in ({}, {"bg_color": _YELLOW})
        )
        sheet.set_column(at, at, width, usual)
        sheet.write_string(0, at, column.header, style(align=align, **HEADER))
        for row, cell in enumerate(column.cells):
            if cell is not None:
                _write(sheet, (row + 1, at), cell, marked if row in column.to_check else usual)
        if column.look == "status":
            _add_status(workbook, sheet, at, len(column.cells), len(columns))
    labels = next((at for at, each in enumerate(columns) if each.look == "status"), 0)
    sheet.freeze_panes(1, labels if sum(widths[:labels]) <= _MOST_FROZEN else 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def _write(sheet: Any, place: tuple[int, int], cell: str | Decimal, style: Any) -> None:
    """An amount with more digits than a cell holds is written as text, which is read exactly."""
    if isinstance(cell, str):
        sheet.write_string(*place, cell, style)
    elif len(plain(cell).replace(".", "").strip("-0")) > _DIGITS_OF_A_CELL:
        sheet.write_string(*place, plain(cell), style)
    else:
        sheet.write_number(*place, float(cell), style)


def _add_status(workbook: Any, sheet: Any, at: int, rows: int, columns: int) -> None:
    """Offer our words, and allow any other. A row that is closed turns grey."""
    from xlsxwriter.utility import xl_rowcol_to_cell

    last, cell = rows + ROWS_PREPARED, xl_rowcol_to_cell(1, at, col_abs=True)
    choices = {"validate": "list", "source": [*STATUSES], "show_error": False}
    sheet.data_validation(1, at, last, at, choices)
    closed = {
        "type": "formula",
        "criteria": f'=OR({cell}="{COMPLETED}",{cell}="{CANCELLED}")',
        "format": workbook.add_format({"font_color": _GREY}),
    }
    sheet.conditional_format(1, 0, last, columns - 1, closed)


def _number_format(column: WrittenColumn, unit: str | None) -> str:
    plainly: dict[Look, str] = {"text": "@", "status": "@", "number": "General"}
    if column.look in plainly:
        return plainly[column.look]
    has_cents = any(isinstance(cell, Decimal) and cell % 1 for cell in column.cells)
    is_sign = unit is not None and len(unit) == 1 and unicodedata.category(unit) == "Sc"
    figure = f'"{unit}"' * is_sign + "#,##0" + ".00" * has_cents
    return f'{figure};-{figure};"–"'


def _width(column: WrittenColumn) -> int:
    cells = (f"{e:,.2f}" if isinstance(e, Decimal) else e or "" for e in column.cells[:500])
    return min(max(_NARROWEST, *(width_of(each) + 3 for each in (column.header, *cells))), _WIDEST)


def _add_instructions(workbook: Any, instructions: Instructions) -> None:
    sheet = add_instructions_sheet(workbook)
    sheet.set_column(0, 0, 120)
    heading = workbook.add_format(SECTION)
    wrapped, row = workbook.add_format({"text_wrap": True, "valign": "top"}), 2
    sheet.write_string(0, 0, TITLE, workbook.add_format({"bold": True, "font_size": 16}))
    for title, lines in (each for each in instructions if each[1]):
        sheet.write_string(row, 0, title, heading)
        for at, line in enumerate(lines, start=row + 1):
            sheet.write_string(at, 0, line, wrapped)
        row += len(lines) + 2
