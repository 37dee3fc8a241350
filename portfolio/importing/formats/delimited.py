"""From CSV or TSV text to a sheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from portfolio.domain.errors import InputError
from portfolio.domain.progress import Progress
from portfolio.domain.text import printable
from portfolio.importing.formats.refusals import unrelated
from portfolio.importing.grid import Cell, Sheet
from portfolio.importing.limits import (
    LONG_CELL,
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    MAX_ROWS,
    Allowance,
    LimitError,
)
from portfolio.importing.meanings import fields_named

# On a tie the earlier wins: a comma is the likeliest to be part of the text.
_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=([^\w"\r\n])"?[^\w\r\n]*(?:\r\n?|\n)', re.IGNORECASE)
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table|head|body|meta)", re.IGNORECASE)
_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*"')
_QUOTE_ADVICE = 'Close the quotation mark, or write it twice ("") inside a quoted cell.'


def read_delimited(file: str, text: str, progress: Progress) -> Sheet:
    """Split text into cells. Rows are numbered as a spreadsheet program would show them."""
    place = printable(file)
    if not text.strip():
        raise InputError(f"{place}: the file is empty.")
    if _MARKUP.match(text):
        raise unrelated(file, "a web page or an XML document")
    if _JSON.match(text):
        raise unrelated(file, "a JSON document")
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda each: _fit(text[:100_000], each))
    lines = list(islice(io.StringIO(text, newline=""), MAX_ROWS + 1))
    if len(lines) > MAX_ROWS:
        raise LimitError(place, f"the file has more than the limit of {MAX_ROWS:,} rows")
    if any(line.count(separator) > MAX_COLUMNS for line in lines):
        raise LimitError(place, f"a line has more than the limit of {MAX_COLUMNS:,} columns")

    rows: list[list[Cell]] = []
    widths = []
    for record in _records(place, lines, separator):
        if len(rows) % 20_000 == 19_999:
            progress(f"Reading {place}, row {len(rows) + 1:,}")
        widths.append(len(record))
        row: list[Cell] = [cell.strip() for cell in record]
        while row and not row[-1]:
            row.pop()
        rows.append(row)
    while rows and not rows[-1]:
        rows.pop()
    width = max(map(len, rows), default=0)
    Allowance().claim(place, len(rows), width, sum(len(row) - row.count("") for row in rows))
    for row in rows:
        row += [""] * (width - len(row))
    return Sheet(file, None, rows, separator=separator, line_widths=widths)


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """Rate a separator by the header it yields, then by how many lines it splits alike."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator)
        rows += (row for row in islice(reader, 200) if len(row) > 1)
    if not rows:
        return 0, 0
    width, alike = Counter(map(len, rows)).most_common(1)[0]
    headers = (row[:100] for row in rows[:10] if len(row) >= width)
    return max((len(fields_named(row, exactly=True)) for row in headers), default=0), alike


def _records(place: str, lines: list[str], separator: str) -> Iterator[list[str]]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    start = 0
    try:
        for record in reader:
            own_lines = lines[start : reader.line_num]
            if len(own_lines) > 1 and not _well_quoted(own_lines, separator):
                raise InputError(
                    f"{place}, line {start + 1}: a quotation mark is never closed, "
                    f"so the next lines would vanish into one cell.\n{_QUOTE_ADVICE}"
                )
            if max(map(len, record), default=0) > MAX_CELL_LENGTH:
                raise csv.Error
            start = reader.line_num
            yield record
    except csv.Error:
        advice = "Shorten it, or look for a quotation mark that is never closed."
        raise LimitError(f"{place}, line {start + 1}", LONG_CELL, advice) from None


def _well_quoted(lines: list[str], separator: str) -> bool:
    tight = re.sub(r'" +', '"', "".join(lines))
    stream = io.StringIO(tight, newline="")
    try:
        list(csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True
