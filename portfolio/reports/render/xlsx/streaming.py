"""The rows of a huge table, written straight into the stream of a worksheet.

XlsxWriter makes an object and a dozen calls for each cell, which at two million cells is most of an
export. This uses three of its private methods, and a test compares the result with its own.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from portfolio.reports.document import Cell
from portfolio.reports.render.xlsx.sheet import SheetWriter, cell_text, escaped

# A row's cells, and its height if that is not the usual one.
SizedRow = tuple[Sequence[Cell], int | None]


def stream_rows(sheet: SheetWriter, rows: Iterable[SizedRow], formats: Sequence[Any]) -> None:
    page = sheet.page
    page._write_single_row(sheet.row)  # what stands above
    columns = [(xl_col_to_name(at), each._get_xf_index()) for at, each in enumerate(formats)]
    for cells, height in rows:
        sheet.row += 1
        number, sized = str(sheet.row), f' ht="{height}" customHeight="1"' if height else ""
        parts = [
            f'<c r="{letter}{number}" s="{style}" t="inlineStr">{_inline(cell)}</c>'
            if isinstance(cell, str)
            else f'<c r="{letter}{number}" s="{style}"><v>{cell!s}</v></c>'
            for (letter, style), cell in zip(columns, cells, strict=True)
            if cell or (cell is not None and not isinstance(cell, str))
        ]
        page.fh.write(f'<row r="{number}"{sized}>{"".join(parts)}</row>')
    page._check_dimensions(sheet.row - 1, len(columns) - 1)
    page.previous_row = sheet.row


@lru_cache(maxsize=4_096)
def _inline(text: str) -> str:
    text = escape(escaped(cell_text(text)), quote=False)
    text = text.replace("\ufffe", "_xFFFE_").replace("\uffff", "_xFFFF_")  # which XML forbids
    space = ' xml:space="preserve"' if text != text.strip() else ""
    return f"<is><t{space}>{text}</t></is>"
