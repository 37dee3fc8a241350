"""Reading an .xls workbook.

xlrd reads it, not calamine, which would build every sheet's whole rectangle on opening the file
and show error cells as blanks.
"""

import io
import struct
from collections.abc import Callable, Iterator
from typing import Any

import xlrd  # type: ignore[import-untyped, unused-ignore]

from portfolio.importing.formats.raw_sheets import RawSheet
from portfolio.importing.formats.refusals import protected, unrelated
from portfolio.importing.grid import PLAIN, UNCALCULATED, Area, CellStyle, Fault, place_of

_FORMULA, _END_OF_SHEET = 0x06, 0x0A
_EMPTY_TEXT = b"\x03\0\0\0\0\0\xff\xff"
_DATE, _BETWEEN = CellStyle(number_format="yyyy-mm-dd"), "\n|\t|\n"
_NO_CODE_PAGE = "iso-8859-1"  # xlrd's stand-in, which keeps every byte
# With styles or not, and in which code page. Exporting programs get either wrong.
_WAYS_TO_OPEN = ((True, None), (True, _NO_CODE_PAGE), (False, None))


def read_xls(
    file: str, content: bytes, wanted: Callable[[str], bool], decode: Callable[[bytes], str]
) -> Iterator[RawSheet]:
    """Read a compound file or its bare records. Excel also wraps an encrypted .xlsx in the first.

    `decode` gives the text of a workbook that names no code page.
    """
    if "EncryptedPackage\0".encode("utf-16-le") in content:
        raise protected(file)
    done = 0
    for way in _WAYS_TO_OPEN:
        try:
            book = _open(file, content, *way)
            for name in book.sheet_names()[done:]:
                yield _read_sheet(file, book, done, decode) if wanted(name) else RawSheet(name)
                done += 1
            return
        except (xlrd.XLRDError, LookupError, AssertionError, struct.error, UnicodeError):
            if way == _WAYS_TO_OPEN[-1]:
                raise


def error_cell(code: int) -> Fault:
    """Return the cell for an error as the binary formats number it."""
    return Fault(xlrd.error_text_from_code.get(code, "#ERROR"))


def _open(file: str, content: bytes, with_styles: bool, code_page: str | None) -> Any:
    try:
        return xlrd.open_workbook(
            file_contents=content,
            formatting_info=with_styles,
            encoding_override=code_page,
            ignore_workbook_corruption=True,  # web portals list the same sectors in two streams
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


def _style(book: Any, entry: Any) -> CellStyle:
    fonts = book.font_list or [xlrd.formatting.Font()]
    font = fonts[entry.font_index if entry.font_index < len(fonts) else 0]
    code = book.format_map[entry.format_key].format_str
    if code is None:  # built into an East Asian edition of Excel
        code = "yyyy-mm-dd" if book.format_map[entry.format_key].type == xlrd.FDT else ""
    code = "" if code.lower() == "general" else code
    return CellStyle(font.weight >= 600, bool(font.struck_out), entry.alignment.indent_level, code)


def _read_sheet(file: str, book: Any, index: int, decode: Callable[[bytes], str]) -> RawSheet:
    sheet = book.sheet_by_index(index)
    if book.on_demand:  # the oldest versions are loaded whole
        book.unload_sheet(index)
    raw = RawSheet(
        sheet.name,
        hidden=sheet.visibility != 0,
        counts_from_1904=bool(book.datemode),
        merged=[Area(top, left, end - 1, stop - 1) for top, end, left, stop in sheet.merged_cells],
        hidden_rows={row for row, about in sheet.rowinfo_map.items() if about.hidden},
        hidden_columns={at for at, about in sheet.colinfo_map.items() if about.hidden},
    )
    styles = {
        at: _style(book, each) for at, each in enumerate(book.xf_list) if book.formatting_info
    }
    if not book.formatting_info:
        raw.warnings.append(
            f"{place_of(file, sheet.name)}: the formatting is damaged, so only values were read. "
            "Check for rows that are hidden or struck through, and amounts shown in thousands."
        )
    converters: dict[int, Any] = {xlrd.XL_CELL_ERROR: error_cell, xlrd.XL_CELL_BOOLEAN: bool}
    if book.biff_version < 80 and book.encoding == _NO_CODE_PAGE:
        rows = map(sheet.row_values, range(sheet.nrows))
        texts = sorted({each for row in rows for each in row if isinstance(each, str)})
        decoded = decode(_BETWEEN.join(texts).encode(_NO_CODE_PAGE)).split(_BETWEEN)
        converters[xlrd.XL_CELL_TEXT] = dict(zip(texts, decoded, strict=False)).get
    for row in range(sheet.nrows):
        kinds = sheet.row_types(row)
        for column, value in enumerate(sheet.row_values(row)):
            if value != "":
                value = converters[kinds[column]](value) if kinds[column] in converters else value
                plain = _DATE if kinds[column] == xlrd.XL_CELL_DATE else PLAIN
                style = styles.get(sheet.cell_xf_index(row, column), plain) if styles else plain
                raw.put(row, column, value, style)
    # LibreOffice calculates, yet writes as libraries that cannot.
    if book.on_demand and book.user_name != "Calc":
        for row, column in _uncalculated(book.mem, book._sh_abs_posn[index]):
            raw.put(row, column, UNCALCULATED)
    return raw


def _uncalculated(stream: bytes, at: int) -> list[tuple[int, int]]:
    """Find the formulas that hold a placeholder, which xlrd shows as a blank or a zero.

    Libraries that cannot calculate store empty text, or 0 and a request to calculate, in every
    formula. They also leave at zero a field that Excel uses while it calculates.
    """
    found, kind = [], None
    while kind != _END_OF_SHEET and at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == _FORMULA and size >= 20:
            row, column, _, result, flags, chain = struct.unpack_from("<3H8sHI", stream, at + 4)
            if chain or not (result == _EMPTY_TEXT or (flags & 0x03 and not any(result))):
                return []
            found.append((row, column))
        at += 4 + size
    return found
