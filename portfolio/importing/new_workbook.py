"""What the workbooks that we make to be read back have in common."""

import io
from collections.abc import Callable
from typing import Any

INK = "#1F3A5F"
HEADER = {"bold": True, "font_color": "white", "bg_color": INK, "valign": "vcenter"}
SECTION = {"bold": True, "font_size": 12, "font_color": INK}
ROWS_PREPARED = 2_000  # the empty rows that offer a list of choices


def new_workbook(fill: Callable[[Any], None]) -> bytes:
    """Return the bytes of an .xlsx file, whose XlsxWriter workbook `fill` is given."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as workbook:
        fill(workbook)
    return stream.getvalue()


def add_table_sheet(workbook: Any, name: str) -> Any:
    """Add a sheet that prints one page wide, with its first row atop each page."""
    sheet = workbook.add_worksheet(name)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.set_row(0, 24)
    return sheet


def add_instructions_sheet(workbook: Any) -> Any:
    sheet = workbook.add_worksheet("Instructions")
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    return sheet
