"""Reading an .xls workbook.

xlrd reads it, not calamine, which would build every sheet's whole rectangle on opening the file
and show error cells as blanks.
"""

import io
from collections.abc import Callable
from typing import Any

import xlrd  # type: ignore[import-untyped, unused-ignore]

from portfolio.domain.text import printable
from portfolio.importing.formats.cells import cells_of
from portfolio.importing.formats.refusals import failing_as_damaged, protected, unrelated
from portfolio.importing.formats.survey import ExcessError, error_cell
from portfolio.importing.grid import Area, Sheet, place_of
from portfolio.importing.limits import Allowance, LimitError

_LAST_DATE = 2_958_465


def read_xls(file: str, content: bytes, wanted: Callable[[str], bool]) -> list[Sheet]:
    """Read a compound file, which is also what Excel wraps around an encrypted .xlsx."""
    if _has_stream(content, "EncryptedPackage"):
        raise protected(file)
    with failing_as_damaged(file):
        book, allowance = _open(file, content), Allowance()
        try:
            return [
                _sheet(file, book, name, allowance) if wanted(name) else Sheet(file, name)
                for name in book.sheet_names()
            ]
        except ExcessError as excess:
            raise LimitError(printable(file), str(excess)) from None


def _has_stream(content: bytes, name: str) -> bool:
    return f"{name}\0".encode("utf-16-le") in content


def _open(file: str, content: bytes) -> Any:
    try:
        return xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
            logfile=io.StringIO(),  # else its remarks go to stdout
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise protected(file) from None
        if "Can't find workbook" in str(error):
            raise unrelated(file, "an Office document of another kind") from None
        raise


def _sheet(file: str, book: Any, name: str, allowance: Allowance) -> Sheet:
    sheet = book.sheet_by_name(name)
    values = [_values(sheet, row, book.datemode) for row in range(sheet.nrows)]
    book.unload_sheet(name)
    while values and not values[-1]:
        values.pop()
    width = max(map(len, values), default=0)
    filled = sum(len(row) - row.count("") for row in values)
    allowance.claim(place_of(file, name), len(values), width, filled)
    rows = [cells_of(row, width) for row in values]
    for index, row in enumerate(rows):
        for column, kind in enumerate(sheet.row_types(index)):
            if kind == xlrd.XL_CELL_ERROR:
                row[column] = error_cell(sheet.cell_value(index, column))
    return Sheet(
        file,
        name,
        rows,
        merged=[Area(top, left, end - 1, stop - 1) for top, end, left, stop in sheet.merged_cells],
        hidden=sheet.visibility != 0,
        hidden_rows=frozenset(row for row, about in sheet.rowinfo_map.items() if about.hidden),
        hidden_columns=frozenset(at for at, about in sheet.colinfo_map.items() if about.hidden),
    )


def _values(sheet: Any, row: int, date_mode: int) -> list[object]:
    values = sheet.row_values(row)
    while values and values[-1] == "":
        values.pop()
    for column, kind in enumerate(sheet.row_types(row, 0, len(values))):
        if kind == xlrd.XL_CELL_DATE and 0 <= values[column] < _LAST_DATE - 1_462 * date_mode:
            values[column] = xlrd.xldate_as_datetime(values[column], date_mode)
        elif kind == xlrd.XL_CELL_BOOLEAN:
            values[column] = bool(values[column])
    return list(values)
