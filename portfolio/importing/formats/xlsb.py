"""Reading an .xlsb workbook, whose parts are streams of numbered records."""

import struct
from collections.abc import Callable, Iterator
from zipfile import ZipFile

from portfolio.importing.formats.excel_styles import format_numbered
from portfolio.importing.formats.parts import Tick, linked_part, linked_parts, part_named
from portfolio.importing.formats.raw_sheets import RawSheet
from portfolio.importing.formats.xls import error_cell
from portfolio.importing.grid import PLAIN, Area, CellStyle

_ROW, _SHARED_TEXT, _COLUMNS, _SETTINGS, _SHEET, _MERGE = 0, 19, 60, 153, 156, 176
_FONT, _FORMAT, _STYLE, _CELL_STYLES = 43, 44, 47, 617
_VALUE_CELLS = range(2, 12)
# Each pair is a constant and the result of a formula.
_ERRORS, _TRUTHS, _NUMBERS, _TEXTS, _SHARED_CELL = (3, 11), (4, 10), (5, 9), (6, 8), 7


def read_xlsb(
    archive: ZipFile, main: str, wanted: Callable[[str], bool], tick: Tick
) -> Iterator[RawSheet]:
    parts, styles = linked_parts(archive, main, "worksheet"), _styles(archive, main)
    shared = _records(archive, linked_part(archive, main, "sharedStrings", "xl/sharedstrings.bin"))
    texts = [_text_at(body, 1)[0] for kind, body in shared if kind == _SHARED_TEXT]
    from_1904 = False
    for kind, body in _records(archive, main):
        if kind == _SETTINGS:
            from_1904 = bool(body[0] & 0x01)
        elif kind == _SHEET and (relation := _text_at(body, 8))[0] in parts:
            name, _ = _text_at(body, relation[1])
            raw, part = RawSheet(name, body[0] != 0, from_1904), parts[relation[0]]
            if wanted(name):
                records = _records(archive, part_named(archive, part) or part)
                _read_sheet(raw, records, texts, styles, tick)
            yield raw


def _read_sheet(
    raw: RawSheet,
    records: Iterator[tuple[int, bytes]],
    texts: list[str],
    styles: dict[int, CellStyle],
    tick: Tick,
) -> None:
    row = 0
    for kind, body in records:
        if kind in _VALUE_CELLS:
            style = styles.get(_number_at(body, 4) & 0xFFFFFF, PLAIN)
            raw.put(row, _number_at(body, 0), _value(kind, body, texts), style)
        elif kind == _ROW:
            row = _number_at(body, 0)
            if body[11] & 0x10:
                raw.hidden_rows.add(row)
            if row % 5_000 == 0:
                tick()
        elif kind == _COLUMNS and body[16] & 0x01:
            raw.hide_columns(_number_at(body, 0), _number_at(body, 4))
        elif kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            raw.merged.append(Area(top, left, bottom, right))


def _value(kind: int, body: bytes, texts: list[str]) -> object:
    if kind in _NUMBERS:
        return struct.unpack_from("<d", body, 8)[0]
    if kind == _SHARED_CELL:
        return texts[_number_at(body, 8)]
    if kind in _TEXTS:
        return _text_at(body, 8)[0]
    if kind in _ERRORS:
        return error_cell(body[8])
    if kind in _TRUTHS:
        return bool(body[8])
    # A short number: 30 bits of an integer or of a double, and two that say which, and if in cents.
    (bits,) = struct.unpack_from("<i", body, 8)
    number = bits >> 2 if bits & 2 else struct.unpack("<d", struct.pack("<ii", 0, bits & ~3))[0]
    return number / 100 if bits & 1 else number


def _styles(archive: ZipFile, main: str) -> dict[int, CellStyle]:
    formats, fonts = {}, []
    styles: list[CellStyle] = []
    for kind, body in _records(archive, linked_part(archive, main, "styles", "xl/styles.bin")):
        if kind == _FORMAT:
            formats[_number_at(body[:2], 0)] = _text_at(body, 2)[0]
        elif kind == _FONT:
            fonts.append((_number_at(body[:6], 4) >= 600, bool(body[2] & 0x08)))
        elif kind == _CELL_STYLES:
            styles.clear()  # those before were named styles, to which no cell refers
        elif kind == _STYLE:
            number, font = struct.unpack_from("<HH", body, 2)
            bold, struck = fonts[font] if font < len(fonts) else (False, False)
            styles.append(CellStyle(bold, struck, body[11], format_numbered(number, formats)))
    return dict(enumerate(styles))


def _records(archive: ZipFile, part: str | None) -> Iterator[tuple[int, bytes]]:
    content = archive.read(part) if part else b""
    at = 0
    while at < len(content):
        kind, at = _short_number_at(content, at)
        size, at = _short_number_at(content, at)
        if at + size > len(content):
            raise ValueError("a record runs past the end")
        yield kind, content[at : at + size]
        at += size


def _short_number_at(content: bytes, at: int) -> tuple[int, int]:
    """Read a number stored seven bits to a byte, and return it with the next position."""
    number = 0
    for shift in (0, 7, 14, 21):
        byte = content[at]
        number, at = number | (byte & 0x7F) << shift, at + 1
        if byte < 0x80:
            break
    return number, at


def _number_at(body: bytes, at: int) -> int:
    return int.from_bytes(body[at : at + 4], "little")


def _text_at(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * _number_at(body, at)
    return body[at + 4 : end].decode("utf-16-le", "replace"), end
