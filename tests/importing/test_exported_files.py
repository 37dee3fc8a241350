"""Workbooks that other programs write, and that a spreadsheet program would open."""

import io
import struct
import subprocess
import sys
from zipfile import ZipFile

import pytest
import xlwt
from xlrd.compdoc import CompDoc

from portfolio.domain.imports.reading import Upload
from tests.importing import files
from tests.importing.reading import TIDY, TIDY_PROJECTS, projects, read, refusal, told

SHEET = "xl/worksheets/sheet1.xml"
FAR_CELL = b'<row r="900000"><c r="H900000"><v>1</v></c></row></sheetData>'


def _record(kind, body=b""):
    return struct.pack("<HH", kind, len(body)) + body


def _streamed(sketch, encoding="ascii", start=(0x809, 0)):
    """Write the bare records of an early .xls, as a web script does: no styles, no code page."""
    records = _record(start[0], struct.pack("<4H", start[1], 0x10, 0, 0))
    for at, row in enumerate(files.rows_of(sketch)):
        for column, cell in enumerate(row):
            place = struct.pack("<3H", at, column, 0)
            if isinstance(cell, str):
                text = cell.encode(encoding)
                records += _record(0x204, place + struct.pack("<H", len(text)) + text)
            else:
                records += _record(0x203, place + struct.pack("<d", cell))
    return Upload("export.xls", records + _record(0x0A))


def _of_excel_2(sketch):
    records = _record(0x09, struct.pack("<2H", 2, 0x10))
    for at, row in enumerate(files.rows_of(sketch)):
        for column, cell in enumerate(row):
            is_text = isinstance(cell, str)
            value = bytes([len(cell)]) + cell.encode() if is_text else struct.pack("<d", cell)
            records += _record(4 if is_text else 3, struct.pack("<2H3x", at, column) + value)
    return Upload("export.xls", records + _record(0x0A))


def _out_of_its_container(file):
    return Upload(file.name, CompDoc(file.content).get_named_stream("Workbook"))


def _with_sectors_listed_twice(file):
    """Let the container's root claim the workbook's sectors as its own."""
    content = bytearray(file.content)
    root, workbook = (content.index(each.encode("utf-16-le")) for each in ("Root E", "Workbook"))
    content[root + 116 : root + 124] = content[workbook + 116 : workbook + 124]
    return Upload(file.name, bytes(content))


def _renamed(file, *changes):
    """Rename parts, and the links to them."""
    with ZipFile(io.BytesIO(file.content)) as archive:
        parts = {path: archive.read(path) for path in archive.namelist()}
    for old, new in changes:
        parts = {
            path.replace(old, new): part.replace(old.encode(), new.encode())
            for path, part in parts.items()
        }
    return files.zipped(file.name, parts)


def _replaced(file, old, new):
    assert old in file.content
    return Upload(file.name, file.content.replace(old, new))


def _flat(file):
    return Upload("list.fods", b"<?xml version='1.0'?>" + ZipFile(file).read("content.xml"))


EXPORTS = {
    "sectors listed twice": _with_sectors_listed_twice(files.xls(TIDY)),
    "no container": _out_of_its_container(files.xls(TIDY)),
    "streamed by a script": _streamed(TIDY),
    "Excel 2": _of_excel_2(TIDY),
    "Excel 3": _streamed(TIDY, start=(0x209, 0)),
    "Excel 4": _streamed(TIDY, start=(0x409, 0)),
    "unknown code page": _replaced(files.xls(TIDY), b"B\0\2\0\xb0\4", b"B\0\2\0\x12\x52"),
    "a line before an xls": Upload("a", b"\r\n" + files.xls(TIDY).content),
    "a mark before an xlsx": Upload("a", b"\xef\xbb\xbf" + files.xlsx(TIDY).content),
    "another workbook part": _renamed(files.xlsx(TIDY), ("workbook.xml", "book2.xml")),
    "another part for texts": _renamed(files.xlsx(TIDY), ("sharedStrings.xml", "texts.xml")),
    "another folder": _renamed(files.xlsx(TIDY), ("xl/", "book/")),
    "links from the root": _renamed(files.xlsx(TIDY), ('Target="work', 'Target="/xl/work')),
    "another binary part": _renamed(files.xlsb(TIDY), ("workbook.bin", "book2.bin")),
    "flat ods": _flat(io.BytesIO(files.ods(TIDY).content)),
}


@pytest.mark.parametrize("case", EXPORTS)
def test_an_export_is_read_as_the_usual_workbook_is(case):
    result = read(EXPORTS[case])
    assert projects(result) == TIDY_PROJECTS
    assert result.warnings == ()


def test_styles_under_another_name_are_seen():
    file = files.styled(TIDY, {"font_strikeout": True}, *((2, column) for column in range(4)))
    assert "Laptops" not in projects(read(_renamed(file, ("styles.xml", "looks.xml"))))


@pytest.mark.parametrize("encoding", ["utf-8", "cp1250"])
def test_the_text_of_an_xls_that_names_no_code_page(encoding):
    file = _streamed("Project|Cost / Ścieżka rowerowa w Łodzi|1 / Żłobek|2", encoding)
    result = read(file)
    assert projects(result) == "Ścieżka rowerowa w Łodzi:1 Żłobek:2"
    assert ("cp1250" in told(result)) == (encoding == "cp1250")
    assert read(file, encoding=encoding).warnings == ()


def test_an_xls_with_damaged_formatting_gives_its_values_and_dates():
    dated = xlwt.easyxf(num_format_str="yyyy-mm-dd")
    file = files.xls("Project|Cost / Roof|1 / Pool", lambda sheet: sheet.write(2, 1, 46_000, dated))
    # The record of a font is shorter than any can be.
    font = file.content.index(b"\x31\0\x15\0")
    cut = _record(0x31, bytes(2)) + _record(0x7FF, bytes(15))
    file = Upload(file.name, file.content[:font] + cut + file.content[font + len(cut) :])
    assert "2025-12-09" in refusal(file)
    assert "only values were read" in told(read(file, skip_invalid=True))


def test_a_bare_xls_that_was_cut_short_is_refused():
    assert "truncated" in refusal(Upload("a", _streamed(TIDY).content[:-22]))


def test_a_sheet_that_calamine_refuses_is_read_by_openpyxl():
    odd = b'<c r="E2" t="e"><v>#ODD!</v></c></row><row r="3"'
    file = files.edited(files.xlsx(TIDY), SHEET, b'</row><row r="3"', odd)
    assert projects(read(file)) == TIDY_PROJECTS


@pytest.mark.parametrize("end", [b"</sheetData>", FAR_CELL], ids=["calamine", "openpyxl"])
def test_both_readers_decode_escaped_characters_once(end):
    rows = [["Department", "Project", "Cost"], ["IT", "A_x000D_B", 1], ["IT\r", "Roof", 2]]
    file = files.edited(files.xlsx(rows), SHEET, b"</sheetData>", end)
    file = files.edited(file, "xl/sharedStrings.xml", b"Roof", b"_x0141_od_x017A_")
    assert projects(read(file)) == "IT:A_x000D_B:1 IT:Łodź:2"


@pytest.mark.parametrize("fault", ["ImportError('DLL load failed')", "OSError('DLL load failed')"])
@pytest.mark.parametrize(
    ("library", "file"),
    [
        ("python_calamine", files.xlsx(TIDY)),
        ("openpyxl", files.styled(TIDY, {"bold": True}, (0, 0))),
        ("xlrd", files.xls(TIDY)),
        ("chardet", files.delimited("Project|Cost / Brücke|1", encoding="cp1252")),
    ],
    ids=lambda value: value if isinstance(value, str) else "file",
)
def test_a_library_that_fails_to_load_is_named(library, file, fault, tmp_path):
    (tmp_path / f"{library}.py").write_text(f"raise {fault}")
    (tmp_path / "list").write_bytes(file.content)
    script = (
        "from pathlib import Path\n"
        "from portfolio.domain.imports.reading import Reading\n"
        "from portfolio.importing import preview\n"
        "print(preview([Path('list')], Reading()).error)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, cwd=tmp_path
    )
    assert f"the library {library}, which cannot be loaded (DLL load failed)" in done.stdout
    assert "damaged" not in done.stdout
