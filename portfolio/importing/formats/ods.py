"""Reading an .ods or .fods workbook, in which one element may stand for many like rows or cells."""

from collections.abc import Callable, Iterable, Iterator
from xml.etree.ElementTree import Element

from portfolio.importing import limits
from portfolio.importing.formats.raw_sheets import RawSheet
from portfolio.importing.formats.xml_stream import attributes, elements
from portfolio.importing.grid import UNCALCULATED, Fault

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_RESULT_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_NUMBER, _TRUTH, _DATE, _STRING = (
    f"{_OFFICE}{kind}value" for kind in ("", "boolean-", "date-", "string-")
)
_ROWS, _COLUMNS = f"{_TABLE}number-rows-repeated", f"{_TABLE}number-columns-repeated"
_HEIGHT, _WIDTH = f"{_TABLE}number-rows-spanned", f"{_TABLE}number-columns-spanned"
_PARAGRAPH = f"{_TEXT}p"
_SPACING = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def read_ods(pieces: Iterable[bytes | str], wanted: Callable[[str], bool]) -> Iterator[RawSheet]:
    raw, rows, columns = RawSheet(), range(0), range(0)
    hiding_styles, copies = set(), limits.Copies()
    for tag, element in elements(pieces):
        if tag == "table-row":
            rows = _next(rows, element, _ROWS)
            _read_row(raw, element, rows, copies)
            element.clear()
        elif tag == "table-column":
            columns = _next(columns, element, _COLUMNS)
            if _is_hidden(element):
                raw.hide_columns(columns[0], columns[-1])
        elif tag == "style" and any(each.get(f"{_TABLE}display") == "false" for each in element):
            hiding_styles.add(attributes(element)["name"])
        elif tag == "table" and (name := element.get(f"{_TABLE}name")):
            raw = raw if wanted(name) else RawSheet()
            raw.name, raw.hidden = name, element.get(f"{_TABLE}style-name") in hiding_styles
            yield raw
            raw, rows, columns = RawSheet(), range(0), range(0)


def _read_row(raw: RawSheet, element: Element, rows: range, copies: limits.Copies) -> None:
    columns = range(0)
    for cell in element:
        columns = _next(columns, cell, _COLUMNS)
        if cell.get(_HEIGHT) or cell.get(_WIDTH):
            raw.span(rows[0], columns[0], int(cell.get(_HEIGHT, 1)), int(cell.get(_WIDTH, 1)))
        if (value := _value(cell)) != "":
            copies.claim(len(rows) * len(columns))
            for row in rows:
                for column in columns:
                    raw.put(row, column, value)
    if _is_hidden(element) and rows[0] in raw.cells:
        raw.hidden_rows.update(rows)


def _value(cell: Element) -> str | float:
    if cell.get(_RESULT_TYPE) == "error":
        return Fault("#ERROR")
    if number := cell.get(_NUMBER):
        return float(number)
    if truth := cell.get(_TRUTH):
        return truth.upper()
    if moment := cell.get(_DATE):
        return moment.removesuffix("T00:00:00").replace("T", " ")
    if text := cell.get(_STRING) or "\n".join(map(_text, cell.findall(_PARAGRAPH))):
        return text
    own = attributes(cell)
    return UNCALCULATED if "formula" in own and not {"value-type", "style-name"} & {*own} else ""


def _text(element: Element) -> str:
    text = element.text or ""
    if element.tag in _SPACING:
        text = _SPACING[element.tag] * min(int(element.get(f"{_TEXT}c", 1)), limits.MAX_CELL_LENGTH)
    for child in element:
        text += _text(child) + (child.tail or "")
        if len(text) > limits.MAX_CELL_LENGTH:
            raise limits.ExcessError(limits.LONG_CELL)
    return text


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _next(previous: range, element: Element, repeats: str) -> range:
    count = element.get(repeats)
    return range(previous.stop, previous.stop + (max(1, int(count)) if count else 1))
