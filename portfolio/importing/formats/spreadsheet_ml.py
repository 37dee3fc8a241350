"""Reading Excel's "XML Spreadsheet 2003", which many programs export under the name .xls."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element

from portfolio.importing.formats.raw_sheets import RawSheet
from portfolio.importing.formats.xml_stream import TRUE, attributes, elements
from portfolio.importing.grid import PLAIN, UNCALCULATED, CellStyle, Fault

_NAMED_FORMATS = {
    **dict.fromkeys(("General", "General Number", "Scientific", "Yes/No", "On/Off"), ""),
    **dict.fromkeys(("Standard", "Currency"), "#,##0.00"),
    "True/False": "",
    "Euro Currency": "#,##0.00 €",
    "Fixed": "0.00",
    "Percent": "0.00%",
}


def read_spreadsheet_ml(pieces: Iterator[str], wanted: Callable[[str], bool]) -> Iterator[RawSheet]:
    styles: dict[str, CellStyle] = {}
    raw, row, column = RawSheet(), 0, 0
    for tag, element in elements(pieces):
        if tag not in ("Style", "Column", "Row", "Worksheet"):
            continue
        own = attributes(element)
        if tag == "Style":
            styles[own["ID"]] = _style(element, styles.get(own.get("Parent", ""), PLAIN))
        elif tag == "Column":
            first = int(own.get("Index", column + 1)) - 1
            column = first + int(own.get("Span", 0)) + 1
            if own.get("Hidden") in TRUE:
                raw.hide_columns(first, column - 1)
        elif tag == "Row":
            row = int(own.get("Index", row + 1))
            _read_row(raw, row - 1, element, styles)
            row += int(own.get("Span", 0))
            element.clear()
        else:
            name = own.get("Name", "Sheet")
            raw = raw if wanted(name) else RawSheet()
            raw.name, raw.hidden = name, "Hidden" in element.findtext("*/{*}Visible", "")
            yield raw
            raw, row, column = RawSheet(), 0, 0


def _read_row(raw: RawSheet, row: int, element: Element, styles: dict[str, CellStyle]) -> None:
    of_row, following = attributes(element), 0
    if of_row.get("Hidden") in TRUE:
        raw.hidden_rows.add(row)
    for cell in element.iterfind("{*}Cell"):
        own = of_row | {"Index": str(following + 1)} | attributes(cell)
        column, width = int(own["Index"]) - 1, int(own.get("MergeAcross", 0)) + 1
        raw.span(row, column, int(own.get("MergeDown", 0)) + 1, width)
        value = _value(cell.find("{*}Data"), "Formula" in own)
        raw.put(row, column, value, styles.get(own.get("StyleID", ""), PLAIN))
        following = column + width


def _value(data: Element | None, is_formula: bool) -> object:
    kind, text = attributes(data).get("Type"), "" if data is None else "".join(data.itertext())
    if is_formula and not text and kind != "String":
        return UNCALCULATED
    if kind == "Number":
        with suppress(ValueError):
            return float(text)
    if kind == "DateTime":
        return text.removesuffix(".000").removesuffix("T00:00:00").replace("T", " ")
    if kind == "Boolean":
        return text in TRUE
    return Fault(text or "#ERROR") if kind == "Error" else text


def _style(element: Element, parent: CellStyle) -> CellStyle:
    own = {key: value for child in element for key, value in attributes(child).items()}
    code = own.get("Format", parent.number_format)
    return CellStyle(
        own["Bold"] in TRUE if "Bold" in own else parent.bold,
        own["StrikeThrough"] in TRUE if "StrikeThrough" in own else parent.struck,
        int(own.get("Indent", parent.indent)),
        "yyyy-mm-dd" if code.endswith((" Date", " Time")) else _NAMED_FORMATS.get(code, code),
    )
