"""Surveying the sheets of an .xlsb workbook, which are streams of numbered records."""

import struct
from collections.abc import Callable, Iterator
from zipfile import ZipFile

from portfolio.importing.formats.survey import Survey, error_cell, part_named, related_parts
from portfolio.importing.grid import Area

_ROW, _SHARED_CELL, _SHARED_TEXT, _COLUMNS, _SHEET, _MERGE = 0, 7, 19, 60, 156, 176
_VALUE_CELLS = range(2, 12)
_ERROR_CELLS = (3, 11)


def survey_xlsb(
    archive: ZipFile, wanted: Callable[[str], bool], tick: Callable[[], None]
) -> Iterator[tuple[str, Survey]]:
    """Survey each wanted sheet."""
    parts = related_parts(archive, "workbook.bin")
    shared = _records(archive, part_named(archive, "xl/sharedstrings.bin"))
    lengths = [len(body) // 2 for kind, body in shared if kind == _SHARED_TEXT]
    for kind, body in _records(archive, part_named(archive, "xl/workbook.bin")):
        if kind == _SHEET:
            relation, end = _text_at(body, 8)
            name, _ = _text_at(body, end)
            if wanted(name):
                yield name, _survey(_records(archive, parts[relation]), lengths, tick)


def _survey(
    records: Iterator[tuple[int, bytes]], shared_lengths: list[int], tick: Callable[[], None]
) -> Survey:
    survey, row = Survey(), 0
    for kind, body in records:
        if kind in _VALUE_CELLS:
            column = _number_at(body, 0)
            survey.fill(row, column)
            if kind in _ERROR_CELLS:
                survey.faults[row, column] = error_cell(body[8])
            elif kind == _SHARED_CELL:
                survey.repeat_text(shared_lengths[_number_at(body, 8)])
        elif kind == _ROW:
            row = _number_at(body, 0)
            if body[11] & 0x10:
                survey.hidden_rows.add(row)
            if row % 5_000 == 0:
                tick()
        elif kind == _COLUMNS and body[16] & 0x01:
            survey.hide_columns(_number_at(body, 0), _number_at(body, 4))
        elif kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            survey.merged.append(Area(top, left, bottom, right))
    return survey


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
    return body[at + 4 : end].decode("utf-16-le"), end
