"""A copy of a CSV file with its own separator, encoding, quoting and line ends."""

import codecs
import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.text import for_csv
from portfolio.domain.lists.decision_columns import Mark
from portfolio.importing.formats.delimited import DECLARED_SEPARATOR
from portfolio.importing.grid import Sheet
from portfolio.importing.marking.placing import SheetChanges

# Each of these keeps the mark as a character, and so writes it back. UTF-32's start as UTF-16's do.
_BY_MARK = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_FRACTION = re.compile(r"\d([.,])\d{1,2}(?![\d.,/])")
_ROWS_SAMPLED = 500


def changed_text(content: bytes, encoding: str, sheet: Sheet, changes: SheetChanges) -> bytes:
    encoding = next((e for mark, e in _BY_MARK.items() if content.startswith(mark)), encoding)
    # A file that mixes UTF-8 with a code page keeps its stray bytes.
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    whole, separator = content.decode(encoding, errors), sheet.separator or ","
    start, stop = len(whole) - len(whole.lstrip("\ufeff")), len(whole.rstrip("\x00\x1a"))
    if declared := DECLARED_SEPARATOR.match(whole, start):
        start = declared.end()
    records = [*_records(whole[start:stop], separator)]
    line_end = next((end for _, end in records if end), "\r\n")
    records += (([""], "") for _ in range(max(changes.cells) + 1 - len(records)))
    usual = Counter(len(fields) for fields, _ in records).most_common(1)[0][0]
    width = max([usual, *(at + 1 for e in changes.cells.values() for at in e if e[at].value != "")])
    mark, lines = _decimal_mark(sheet), []
    for row, (fields, end) in enumerate(records):
        own = changes.cells.get(row, {})
        if own or len(fields) == usual:  # a strict reader wants lines of one length
            fields += [""] * (width - len(fields))
        for column, cell in own.items():
            if column < len(fields):
                fields[column] = _field(cell.value, separator, mark)
        lines += [separator.join(fields), end or line_end * (row + 1 < len(records))]
    return (whole[:start] + "".join(lines) + whole[stop:]).encode(encoding, errors)


def _records(text: str, separator: str) -> Iterator[tuple[list[str], str]]:
    """Yield each record's fields just as they are written, and its line end."""
    between = re.escape(separator)
    field = re.compile(rf'((?: *"(?:[^"]++|"")*+")?[^{between}\r\n]*+)({between}|\r\n?|\n|\Z)')
    fields: list[str] = []
    for found in field.finditer(text):
        if found[0] or fields:
            fields.append(found[1])
        if fields and found[2] != separator:
            yield fields, found[2]
            fields = []


def _decimal_mark(sheet: Sheet) -> str:
    cells = (str(cell) for row in sheet.rows[:_ROWS_SAMPLED] for cell in row)
    marks = Counter(mark for cell in cells if len(cell) < 30 for mark in _FRACTION.findall(cell))
    return marks.most_common(1)[0][0] if marks else "," if sheet.separator == ";" else "."


def _field(value: Mark, separator: str, decimal_mark: str) -> str:
    if isinstance(value, Decimal):
        text = plain(value).replace(".", decimal_mark)
        return f'"{text}"' if separator in text else text
    text = for_csv(value)
    # Quoted for any separator, as a spreadsheet may be set to split on another.
    return '"' + text.replace('"', '""') + '"' if {*text} & {*',;|"', separator} else text
