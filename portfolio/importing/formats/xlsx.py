"""Reading an .xlsx or .xlsm workbook.

calamine reads the values, ten times faster than openpyxl. But it aborts the process if it cannot
allocate a sheet's rectangle, so each sheet is surveyed first. openpyxl reads a stretched sheet,
and one that calamine refuses.
"""

import io
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any
from zipfile import ZipFile

from portfolio.importing import limits
from portfolio.importing.formats.number_formats import is_date
from portfolio.importing.formats.parts import Tick, chunks, linked_part, linked_parts, part_named
from portfolio.importing.formats.raw_sheets import RawSheet
from portfolio.importing.formats.xlsx_survey import Survey
from portfolio.importing.formats.xml_stream import TRUE, attributes, elements, safe_parser
from portfolio.importing.grid import PLAIN, CellStyle

_MAIN, _SHARED_TEXTS, _STYLES = "xl/workbook.xml", "xl/sharedstrings.xml", "xl/styles.xml"
_ESCAPE = re.compile("_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")  # half a pair is no character
# The format has two namespaces, and openpyxl knows one.
_STRICT = b"http://purl.oclc.org/ooxml/spreadsheetml/main"
_USUAL = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def read_xlsx(
    archive: ZipFile, main: str, content: bytes, wanted: Callable[[str], bool], tick: Tick
) -> Iterator[RawSheet]:
    listed = [(tag, attributes(each)) for tag, each in elements(chunks(archive, main))]
    switched_on = {name for _, own in listed for name in own if own[name] in TRUE}
    parts = linked_parts(archive, main, "worksheet")
    if not parts:
        raise ValueError("the workbook links to no sheet")
    texts = linked_part(archive, main, "sharedStrings", _SHARED_TEXTS)
    lengths = _shared_text_lengths(chunks(archive, texts, tick) if texts else ())
    style_numbered = _style_lookup(archive, linked_part(archive, main, "styles", _STYLES))
    # calamine looks for parts by name, so under other names it might not read what was surveyed.
    is_usual = main.lower() == _MAIN and texts == part_named(archive, _SHARED_TEXTS)
    values_of = _calamine(content)
    for own in (own for tag, own in listed if tag == "sheet" and own.get("id") in parts):
        name, part = own["name"], parts[own["id"]]
        raw = RawSheet(name, own.get("state", "visible") != "visible", "date1904" in switched_on)
        if wanted(name):
            survey = Survey(raw, lengths, style_numbered)
            survey.walk(chunks(archive, part, tick), "fullCalcOnLoad" in switched_on)
            is_safe = is_usual and not limits.is_stretched(
                survey.height, survey.width, survey.filled
            )
            if survey.filled and is_safe and (values := values_of(name)):
                _take_rectangle(raw, values, survey)
            elif survey.filled:
                _read_cell_by_cell(raw, archive, part, texts, tick)
        yield raw


def _calamine(content: bytes) -> Callable[[str], list[list[Any]]]:
    """Return a reader of a sheet's values, which gives none where calamine refuses the sheet."""
    from python_calamine import CalamineError, CalamineWorkbook

    workbook = cache(lambda: CalamineWorkbook.from_filelike(_without_styles(content)))

    def values_of(name: str) -> list[list[Any]]:
        try:
            return workbook().get_sheet_by_name(name).to_python(skip_empty_area=False)
        except CalamineError:
            return []

    return values_of


def _shared_text_lengths(pieces: Iterable[bytes]) -> list[int]:
    """Measure the texts that are stored once, which calamine copies into every cell."""
    lengths = [0]

    def start(tag: str, own: dict[str, str]) -> None:
        if tag == "si" or tag.endswith(":si"):
            lengths.append(0)
        elif own and int(own.get("uniqueCount") or 0) > limits.MAX_CELLS:
            raise limits.ExcessError(limits.MANY_CELLS)

    def text(content: str) -> None:
        lengths[-1] += len(content)

    parser = safe_parser()  # building elements would take twice as long
    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    for piece in pieces:
        parser.Parse(piece)
    # Escapes and phonetic guides make stored text longer than the cell.
    if max(lengths) > 8 * limits.MAX_CELL_LENGTH:
        raise limits.ExcessError(limits.LONG_CELL)
    return lengths[1:]


def _style_lookup(archive: ZipFile, part: str | None) -> Callable[[bytes | str | None], CellStyle]:
    @cache
    def table() -> dict[int, CellStyle]:
        # Loading openpyxl takes a while, and a workbook with no styled cell need not wait.
        from portfolio.importing.formats.excel_styles import xlsx_styles

        return dict(enumerate(xlsx_styles(archive, part))) if part else {}

    return cache(lambda number: table().get(int(number), PLAIN) if int(number or 0) else PLAIN)


def _without_styles(content: bytes) -> io.BytesIO:
    """Hide the styles from calamine, which takes `0 USD` for a date and panics on a far date."""
    stream = io.BytesIO(content)
    with ZipFile(stream, "a") as archive:
        styles = part_named(archive, _STYLES)
        archive.filelist[:] = [part for part in archive.filelist if part.filename != styles]
        archive.comment = b""  # a change, so that the list of parts is written again
    stream.seek(0)
    return stream


def _take_rectangle(raw: RawSheet, rows: list[list[Any]], survey: Survey) -> None:
    rows += ([] for _ in range(survey.height - len(rows)))
    width, longest = survey.width, limits.MAX_CELL_LENGTH
    for at, row in enumerate(rows):
        if len(row) < width:
            row += [""] * (width - len(row))
        for column, value in enumerate(row):
            # Most values are cells as they stand, and a call for each would double the time.
            if (kind := type(value)) is not float and not (
                kind is str and len(value) <= longest and value == value.strip()
            ):
                row[column] = raw.cell_of(at, column, value)
    for column, styles in raw.styles.items():
        if any(map(is_date, {style.number_format for style in styles.values()})):
            for at in styles:
                rows[at][column] = raw.cell_of(at, column, rows[at][column])
    raw.rows, raw.filled = rows, survey.filled


def _read_cell_by_cell(
    raw: RawSheet, archive: ZipFile, part: str, texts_part: str | None, tick: Tick
) -> None:
    # The public reader pads every row to its farthest cell, and refuses a sheet over an odd filter.
    from openpyxl.cell.text import Text
    from openpyxl.worksheet._reader import WorkSheetParser

    def found(path: str | None, wanted: str) -> Iterator[Any]:
        pieces = (each.replace(_STRICT, _USUAL) for each in chunks(archive, path or "", tick))
        for tag, element in elements(pieces) if path else ():
            if tag == wanted:
                yield element
                element.clear()

    texts: list[Any] = [Text.from_tree(each) for each in found(texts_part, "si")]
    parser: Any = WorkSheetParser(part, [each.content for each in texts], data_only=True)
    for element in found(part, "row"):
        for cell in parser.parse_row(element)[1]:
            row, column, value = cell["row"] - 1, cell["column"] - 1, cell["value"]
            if isinstance(value, str):  # a control character is stored as `_x000D_`
                value = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), value)
            if column not in raw.cells.get(row, ()):  # else the survey found a fault there
                raw.put(row, column, value)
