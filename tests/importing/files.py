"""Small invented files in each format, made from rows or from a sketch of them."""

import csv
import io
import re
import struct
from collections.abc import Mapping, Sequence
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

import xlsxwriter
import xlwt

from portfolio.domain.imports.reading import Upload

Rows = Sequence[Sequence[object]]

_NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?")
_ODS_CONTENT = (
    '<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" '
    'xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" '
    'xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" '
    'xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0">'
    '<office:body><office:spreadsheet><table:table table:name="List">{}</table:table>'
    "</office:spreadsheet></office:body></office:document-content>"
)


def rows_of(sketch: str | Rows) -> Rows:
    """Read a sketch: " / " or a line break ends a row, "|" a cell, and "~" is a blank row."""
    if not isinstance(sketch, str):
        return sketch
    lines = (line.strip() for line in re.split(r"\n| / ", sketch.strip()))
    return [
        [float(cell) if _NUMBER.fullmatch(cell) else cell for cell in line.strip("~").split("|")]
        for line in lines
    ]


def _cells(sketch):
    for at, row in enumerate(rows_of(sketch)):
        yield from ((at, column, cell) for column, cell in enumerate(row) if cell not in ("", None))


def xlsx(sheets: str | Rows | Mapping[str, str | Rows], finish=None, name="list.xlsx") -> Upload:
    """Write a workbook. `finish` gets its first sheet, whose `book` makes styles."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True, "strings_to_formulas": False}) as book:
        for title, sketch in (sheets if isinstance(sheets, Mapping) else {"List": sheets}).items():
            sheet = book.add_worksheet(title)
            for row, column, cell in _cells(sketch):
                sheet.write(row, column, cell)
        if finish:
            book.worksheets()[0].book = book
            finish(book.worksheets()[0])
    return Upload(name, stream.getvalue())


def styled(sketch: str, style: Mapping[str, object], *cells: tuple[int, int]) -> Upload:
    """Write a workbook in which some cells, by row and column, have a style."""

    def finish(sheet):
        for row, column in cells:
            sheet.write(row, column, rows_of(sketch)[row][column], sheet.book.add_format(style))

    return xlsx(sketch, finish)


def xls(sketch: str | Rows, finish=None) -> Upload:
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("List", cell_overwrite_ok=True)
    for row, column, cell in _cells(sketch):
        sheet.write(row, column, cell)
    if finish:
        finish(sheet)
    book.save(stream)
    return Upload("list.xls", stream.getvalue())


def delimited(sketch: str | Rows, separator=",", encoding="utf-8", end="\r\n", name="list.csv"):
    rows, stream = rows_of(sketch), io.StringIO(newline="")
    width = max(map(len, rows))
    shown = ([f"{c:.15g}" if isinstance(c, float) else c for c in row] for row in rows)
    writer = csv.writer(stream, delimiter=separator, lineterminator=end)
    writer.writerows(row + [""] * (width - len(row)) for row in shown)
    return Upload(name, stream.getvalue().encode(encoding))


def text(content: str) -> Upload:
    return Upload("list.csv", content.encode())


def zipped(name: str, parts: Mapping[str, str | bytes]) -> Upload:
    stream = io.BytesIO()
    with ZipFile(stream, "w", ZIP_DEFLATED) as archive:
        for path, content in parts.items():
            archive.writestr(path, content)
    return Upload(name, stream.getvalue())


def edited(file: Upload, part: str, old: bytes, new: bytes) -> Upload:
    """Replace some bytes in one part of a packed workbook."""
    with ZipFile(io.BytesIO(file.content)) as archive:
        parts = {path: archive.read(path) for path in archive.namelist()}
    assert old in parts[part]
    return zipped(file.name, parts | {part: parts[part].replace(old, new)})


def ods(sketch: str | Rows, more_xml: str = "") -> Upload:
    rows = (
        f"<table:table-row>{''.join(map(ods_cell, row))}</table:table-row>"
        for row in rows_of(sketch)
    )
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": _ODS_CONTENT.format("".join(rows) + more_xml),
    }
    return zipped("list.ods", parts)


def ods_cell(cell: object) -> str:
    if cell in ("", None):
        return "<table:table-cell/>"
    if not isinstance(cell, str):
        return f'<table:table-cell office:value-type="float" office:value="{cell}"/>'
    paragraph = f"<text:p>{escape(cell)}</text:p>"
    return f'<table:table-cell office:value-type="string">{paragraph}</table:table-cell>'


def xlsb(
    sketch: str | Rows, hidden_row: int | None = None, first_row: int = 0, styled_row: int = -1
) -> Upload:
    """Write the few records that make a binary workbook. The cell "#REF!" becomes that error.

    The `styled_row` is bold, struck through and indented twice, and has the format 000.
    """
    cells = b""
    for at, row in enumerate(rows_of(sketch), first_row):
        cells += _record(0, struct.pack("<IIHBBBI", at, 0, 300, 0, 0x10 * (at == hidden_row), 0, 0))
        for column, cell in enumerate(row):
            place = struct.pack("<II", column, at == styled_row)
            if cell == "#REF!":
                cells += _record(3, place + b"\x17")
            elif cell not in ("", None):
                is_text = isinstance(cell, str)
                value = _wide(cell) if is_text else struct.pack("<d", cell)
                cells += _record(6 if is_text else 5, place + value)
    sheet = _record(129) + _record(148, bytes(16)) + _record(145) + cells + _record(146)
    listing = _record(156, struct.pack("<II", 0, 1) + _wide("rId1") + _wide("List"))
    relation = '<Relationship Id="rId1" Type="worksheet" Target="worksheets/sheet1.bin"/>'
    root = (
        '<Relationship Id="rId1" Target="xl/workbook.bin" Type="http://schemas.openxmlformats.org'
        '/officeDocument/2006/relationships/officeDocument"/>'
    )
    parts = {
        "_rels/.rels": f"<Relationships>{root}</Relationships>",
        "xl/workbook.bin": _record(131) + listing + _record(144) + _record(132),
        "xl/_rels/workbook.bin.rels": f"<Relationships>{relation}</Relationships>",
        "xl/worksheets/sheet1.bin": sheet + _record(130),
        "xl/styles.bin": _binary_styles(),
    }
    return zipped("list.xlsb", parts)


def _binary_styles() -> bytes:
    fonts = (_record(43, struct.pack("<HHH", 220, *each)) for each in ((0, 400), (8, 700)))
    plain, marked = (
        _record(47, struct.pack("<HHHHHBBI", 0, number, font, 0, 0, 0, indent, 0))
        for number, font, indent in ((0, 0, 0), (164, 1, 2))
    )
    named = marked  # named styles come first, and no cell refers to them
    number_format = _record(44, struct.pack("<H", 164) + _wide("000"))
    return number_format + b"".join(fonts) + named + _record(617) + plain + marked


def _record(kind: int, body: bytes = b"") -> bytes:
    return _short_number(kind) + _short_number(len(body)) + body


def _short_number(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number & 127 | 128, number >> 7])


def _wide(content: str) -> bytes:
    return struct.pack("<I", len(content)) + content.encode("utf-16-le")
