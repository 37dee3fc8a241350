"""From CSV or TSV text to a sheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.text import printable
from portfolio.importing.formats.raw_sheets import RawSheet, finished, leading_spaces
from portfolio.importing.formats.refusals import unrelated
from portfolio.importing.grid import Cell, CellStyle, Sheet
from portfolio.importing.limits import (
    LONG_CELL,
    MANY_CELLS,
    MAX_CELL_LENGTH,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_STRAY_CELLS,
    Allowance,
    LimitError,
    is_stretched,
)

# On a tie the earlier wins: a comma is the likeliest to be part of the text.
_SEPARATORS = "\t;|,"
DECLARED_SEPARATOR = re.compile(r'"?sep=([^\w"\r\n])"?[^\w\r\n]*(?:\r\n?|\n)', re.IGNORECASE)
_AMOUNT = re.compile(r"[^\d,;|\t]{0,4}\d[\d.,' \u00a0\u202f]*[^\d,;|\t]{0,4}")
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")
_OPEN_QUOTE = re.compile(r'^[^"]*[,;|]"[^"]*$')
_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*"')
_QUOTE_ADVICE = 'Close the quotation mark, or write it twice ("") inside a quoted cell.'


def read_delimited(file: str, text: str, progress: Progress) -> tuple[Sheet, list[str]]:
    """Split text into cells. Rows are numbered as a spreadsheet program would show them."""
    place = printable(file)
    if not text.strip():
        raise InputError(f"{place}: the file is empty.")
    if _JSON.match(text):
        raise unrelated(file, "a JSON document")
    if declared := DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda each: _fit(text[:100_000], each))
    lines = _lines_within_limits(place, text, separator)

    rows: list[list[Cell]] = []
    widths = []
    raw, padded = RawSheet(), f"{separator} "
    for record, source in _records(place, lines, separator):
        if len(rows) % 20_000 == 19_999:
            progress(f"Reading {place}, row {len(rows) + 1:,}")
        widths.append(len(record))
        row: list[Cell] = [cell.strip() for cell in record]
        is_spaced = source[0] == " " or (
            padded in source and source.count(padded) > "".join(record).count(padded)
        )
        if is_spaced or row != record:
            _note_indents(raw, len(rows), _with_spaces(record, source, separator))
        while row and not row[-1]:
            row.pop()
        rows.append(row)
    while rows and not rows[-1]:
        rows.pop()
    _discount_padding(raw, rows)
    sheet = _laid_out(file, raw, rows)
    if raw.warnings:  # the lines that held stray cells are not too long
        widths = [min(width, len(sheet.rows[0])) for width in widths]
    return replace(sheet, separator=separator, line_widths=widths), raw.warnings


def _lines_within_limits(place: str, text: str, separator: str) -> list[str]:
    lines = [line[0] for line in islice(_LINE.finditer(text), MAX_ROWS + 1)]
    if len(lines) > MAX_ROWS:
        raise LimitError(place, f"the file has more than the limit of {MAX_ROWS:,} rows")
    if (widest := max((line.count(separator) for line in lines), default=0)) > MAX_COLUMNS:
        raise LimitError(place, f"a line has more than the limit of {MAX_COLUMNS:,} columns")
    if len(lines) * (widest + 1) > MAX_CELLS and _cells_spanned(text, separator) > MAX_CELLS:
        raise LimitError(place, MANY_CELLS)
    return lines


def _cells_spanned(text: str, separator: str) -> int:
    """Measure the sheet without making its cells. A few long lines may only hold strays."""
    lines = _LINE.finditer(re.sub(r'"[^"]+"', "x", text.replace('""', "")))
    used = filter(None, (line[0].rstrip(f"{separator} \r\n") for line in lines))
    widths = sorted(line.count(separator) + 1 for line in used)
    return len(widths) * max(widths[:-MAX_STRAY_CELLS], default=0)


def _laid_out(file: str, raw: RawSheet, rows: list[list[Cell]]) -> Sheet:
    filled = sum(len(row) - row.count("") for row in rows)
    if is_stretched(len(rows), max(map(len, rows), default=0), filled):
        for at, row in enumerate(rows):
            if cells := {column: cell for column, cell in enumerate(row) if cell}:
                raw.cells[at] = cells
    else:
        raw.rows, raw.filled = rows, filled
    return finished(file, raw, Allowance())


def _with_spaces(record: list[str], source: str, separator: str) -> list[str]:
    """Split a line again, keeping the spaces that follow each separator."""
    with suppress(csv.Error):
        spaced = next(csv.reader([source], delimiter=separator))
        return spaced if len(spaced) == len(record) else record
    return record


def _note_indents(raw: RawSheet, row: int, record: list[str]) -> None:
    for column, cell in enumerate(record):
        # Spaces before an amount only align it.
        if leading_spaces(cell) and cell.strip() and not _AMOUNT.fullmatch(cell.strip()):
            raw.styles[column][row] = CellStyle(indent=leading_spaces(cell))


def _discount_padding(raw: RawSheet, rows: list[list[Cell]]) -> None:
    """Take off the spaces that all of a column's texts have, as after each comma of "a, b"."""
    for column, styles in raw.styles.items():
        texts = (at for at, row in enumerate(rows) if column < len(row) and row[column])
        if all(at in styles or _AMOUNT.fullmatch(str(rows[at][column])) for at in texts):
            least = min(style.indent for style in styles.values())
            raw.styles[column] = {
                at: CellStyle(indent=each.indent - least)
                for at, each in styles.items()
                if each.indent > least
            }


def _fit(sample: str, separator: str) -> int:
    """Rate a separator by the lines that it splits alike, and those where it frees an amount."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator)
        for row in (each for each in islice(reader, 200) if len(each) > 1):
            if _OPEN_QUOTE.search(row[0]):
                continue  # it has split a cell that another separator's quotation marks hold
            rows += [row] * (1 + "".join(row).count("\n"))  # a wrong one would count each line
    alike = max(Counter(map(len, rows)).values(), default=0)
    return alike + sum(any(_AMOUNT.fullmatch(cell.strip()) for cell in row) for row in rows)


def _records(place: str, lines: list[str], separator: str) -> Iterator[tuple[list[str], str]]:
    """Yield each row's cells, and the text that they came from."""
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
            source = "".join(own_lines)
            if len(source) > MAX_CELL_LENGTH and max(map(len, record)) > MAX_CELL_LENGTH:
                raise csv.Error
            start = reader.line_num
            yield record, source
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
