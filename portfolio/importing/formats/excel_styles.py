"""The table of styles that the cells of an .xlsx or .xlsb workbook refer to by number."""

from collections.abc import Mapping
from typing import Any, cast
from zipfile import ZipFile

from openpyxl.styles.fonts import Font
from openpyxl.styles.numbers import BUILTIN_FORMATS

from portfolio.importing.formats.parts import chunks
from portfolio.importing.formats.xml_stream import elements
from portfolio.importing.grid import CellStyle

# East Asian editions of Excel have dates of their own, which no file spells out.
_BUILT_IN = dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy-mm-dd") | BUILTIN_FORMATS


def format_numbered(number: int, own_formats: Mapping[int, str]) -> str:
    code = own_formats.get(number) or _BUILT_IN.get(number, "")
    return "" if code.lower() == "general" else code


def xlsx_styles(archive: ZipFile, part: str) -> list[CellStyle]:
    *_, (_, root) = elements(chunks(archive, part))
    formats = {
        int(each.attrib["numFmtId"]): each.get("formatCode", "")
        for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    # openpyxl refuses a whole workbook over one odd colour or font family, so it sees none.
    fonts = []
    for font in root.iterfind("{*}fonts//{*}font"):
        font[:] = font.findall("{*}b") + font.findall("{*}strike")
        fonts.append(Font.from_tree(cast(Any, font)))
    styles = []
    for entry in root.iterfind("{*}cellXfs//{*}xf"):
        indent = next((each.attrib["indent"] for each in entry if each.get("indent")), "0")
        font_number = int(entry.get("fontId", 0))
        look = fonts[font_number] if font_number < len(fonts) else Font()
        code = format_numbered(int(entry.get("numFmtId", 0)), formats)
        styles.append(CellStyle(bool(look.b), bool(look.strike), int(indent), code))
    return styles
