"""Files are known by their content, and one that cannot be read is named for what it is."""

import datetime
import hashlib
import io
import subprocess
import sys

import openpyxl
import pytest
from hypothesis import given, settings, strategies as st

from portfolio.domain.base.progress import silent
from portfolio.domain.imports.reading import Reading, Upload
from portfolio.importing import preview, read_list
from portfolio.importing.formats import open_book
from portfolio.importing.grid import CellStyle
from tests.importing import files
from tests.importing.reading import HEADER, TIDY, TIDY_PROJECTS, projects, read, refusal, told

WRITERS = [files.xlsx, files.xls, files.xlsb, files.ods, files.delimited]
SHEET = "xl/worksheets/sheet1.xml"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


@pytest.mark.parametrize("write", WRITERS)
def test_the_content_tells_the_format(write):
    result = read(Upload("wrong.txt", write(TIDY).content))
    assert projects(result) == TIDY_PROJECTS
    assert result.warnings == ()


@pytest.mark.parametrize("write", WRITERS)
def test_cells_keep_their_addresses_when_the_table_starts_further_in(write):
    assert "cell D5" in refusal(write("~ / ~ / ||Project|Cost / ||Roof|1 / ||Pool|TBD"))


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_separators_and_line_ends(separator, end):
    file = files.delimited("Project|Cost / Doors, locks; keys|1 / Roof|2", separator, end=end)
    assert projects(read(file)) == "Doors, locks; keys:1 Roof:2"


@pytest.mark.parametrize(
    "content",
    [
        "sep=;\nProject;Cost\nRoof;1\n",
        "# exported today, by finance; v3\nProject,Cost\nRoof,1\n",
        "Project , Cost,,\n Roof , 1,,\n,,,\n\x1a",
        '"Project","Cost"\n"Roof","1"',
        "Project,Cost\nRoof\0,1\0\n",
        "| Project | Cost |\n|---|---|\n| Roof | 1 |\n",
    ],
)
def test_the_habits_of_exporting_programs(content):
    assert projects(read(files.text(content))) == "Roof:1"


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((each, "Łódź 도로") for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        ("cp1252", "Brücke für Fußgänger"),
        ("cp1252", "Rénovation de l’école"),
        ("cp1250", "Ścieżka rowerowa w Łodzi"),
        ("cp949", "도로 정비 사업"),
    ],
)
def test_the_encoding_is_judged_from_the_whole_file(encoding, name):
    rows = [["Project", "Cost"], *([f"Plain name {n}", 7] for n in range(6_000)), [name, 1]]
    result = read(files.delimited(rows, encoding=encoding))
    assert result.content.projects[-1].name == name
    assert (encoding in told(result)) == encoding.startswith("cp")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7 ...", "PDF"),
        (b"\x89PNG\r\n", "picture"),
        (bytes(range(256)) * 9, "binary"),
        (b"<html><table></table></html>", "web page"),
        (b'<?xml version="1.0"?><order/>', "XML document"),
        (b'[{"cost": 1}]', "JSON"),
        (b"Dear all,\nthe list will follow.\n", "no table"),
        (b'"Project,Cost"\n"Roof,1"\n', "single column"),
        (b'Project,Cost\n"Roof,1\nPool,2\n', "line 2: a quotation mark"),
        (files.zipped("a", {"word/document.xml": ""}).content, "Word document"),
        (files.zipped("a", {"a.csv": "x"}).content, "ZIP archive"),
        (COMPOUND_FILE + "EncryptedPackage\0".encode("utf-16-le"), "password"),
        *((write(TIDY).content[:700], "truncated") for write in WRITERS[:2]),
        (files.ods(TIDY).content[:-40], "truncated"),
    ],
    ids=lambda value: value if isinstance(value, str) else "file",
)
def test_a_file_that_is_no_list_is_named_as_such(content, cause):
    message = refusal(Upload("plan.xlsx", content))
    assert message.startswith("plan.xlsx")
    assert cause in message


def test_a_protected_ods_workbook():
    file = files.edited(files.ods(TIDY), "META-INF/manifest.xml", b"manifest", b"encryption-data")
    assert "password" in refusal(file)


def test_missing_files_and_folders(tmp_path):
    assert "no such file" in refusal(tmp_path / "gone.xlsx")
    assert "is a folder" in refusal(tmp_path)
    assert "No file" in refusal()


def test_a_source_has_its_path_and_checksum(tmp_path):
    path = tmp_path / "list.csv"
    path.write_bytes(files.delimited(TIDY).content)
    content = read(path).content
    (source,) = content.sources
    assert source.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()
    assert (source.name, source.path) == ("list.csv", str(path.resolve()))
    assert (content.projects[2].file, content.projects[2].row) == ("list.csv", 4)


def test_an_unquoted_thousands_separator_does_not_shift_the_cells():
    file = files.text("Project,Cost,Benefit\nRoof,1,500,10\nPool,200,20\n")
    assert "more cells than the header" in refusal(file)


def test_a_text_file_that_was_cut_short_is_warned_about():
    file = files.text("Project,Cost,Staff\nRoof,1500,1\nPool,2500,2\nPark,35")
    assert "fewer cells than headers in row 4" in told(read(file))


def _saved_by_openpyxl(*rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(stream)
    return Upload("list.xlsx", stream.getvalue())


@pytest.mark.parametrize(
    "file",
    [
        _saved_by_openpyxl(["Project", "2027", "2028"], ["Roof", 5, "=B2*2"]),
        files.xlsx("Project|2027|2028 / Roof|5", lambda sheet: sheet.write_formula("C2", "=B2*2")),
    ],
    ids=["no result", "a placeholder of zero"],
)
def test_a_formula_that_was_never_calculated_is_not_a_blank_year(file):
    assert "cell C2: the cost is a formula that was never calculated" in refusal(file)


def test_a_total_column_that_was_never_calculated():
    file = _saved_by_openpyxl(["Project", 2027, 2028, "Total"], ["Roof", 5, 6, "=B2+C2"])
    assert "cell D2: the cost is a formula that was never calculated" in refusal(file)


def test_a_calculated_formula_is_its_value():
    file = files.xlsx("Project|Cost / Roof", lambda s: s.write_formula("B2", "=5*2", None, 10))
    assert projects(read(file)) == "Roof:10"


YEARS = "Project|2027|2028 / Pool|1|2"
ODS_ERROR = (
    f"<table:table-row>{files.ods_cell('Roof')}{files.ods_cell(5)}<table:table-cell "
    'table:formula="of:=1/0" office:value-type="string" office:string-value="" '
    'calcext:value-type="error"/></table:table-row>'
)


@pytest.mark.parametrize(
    "file",
    [
        _saved_by_openpyxl(*files.rows_of(f"{YEARS} / Roof|5|#REF!")),
        files.xls(f"{YEARS} / Roof|5", lambda sheet: sheet.row(2).set_cell_error(2, "#REF!")),
        files.xlsb(f"{YEARS} / Roof|5|#REF!"),
        files.ods(YEARS, ODS_ERROR),
    ],
    ids=lambda file: file.name,
)
def test_an_error_cell_is_not_a_blank_year(file):
    assert "cell C3: the cost is the error" in refusal(file)


@pytest.mark.parametrize("cell", [datetime.date(2027, 1, 5), True])
def test_dates_and_truth_values_are_not_costs(cell):
    file = _saved_by_openpyxl(["Project", "Cost"], ["Pool", 1], ["Roof", cell])
    assert "is not a number" in refusal(file)


def _hide_in_xlsx(sheet):
    sheet.set_row(2, None, None, {"hidden": True})
    sheet.set_column(0, 0, None, None, {"hidden": True})


def _hide_in_xls(sheet):
    sheet.row(2).hidden = sheet.col(0).hidden = True


@pytest.mark.parametrize(
    "file", [files.xlsx(TIDY, _hide_in_xlsx), files.xls(TIDY, _hide_in_xls)], ids=["xlsx", "xls"]
)
def test_hidden_rows_and_columns_are_read_and_mentioned(file):
    result = read(file)
    assert projects(result) == TIDY_PROJECTS
    assert "hidden projects were read too: row 3" in told(result)
    assert 'hidden columns were read too: "Department"' in told(result)


def test_the_styles_of_a_binary_workbook():
    file = files.xlsb(TIDY, styled_row=2)
    [sheet] = open_book(file, None, lambda _: True, silent).sheets
    assert sheet.styles[1] == {2: CellStyle(True, True, 2, "000")}
    assert "Laptops" not in projects(read(file))


def test_hidden_rows_of_the_other_formats():
    row = f"{files.ods_cell('Pool')}{files.ods_cell(2)}"
    hidden = f'<table:table-row table:visibility="collapse">{row}</table:table-row>'
    assert "row 3" in told(read(files.ods("Project|Cost / Roof|1", hidden)))
    assert "row 3" in told(read(files.xlsb(TIDY, hidden_row=2)))


@pytest.mark.parametrize("declared", [b"A1:B2", b"A1:XFD1048576"])
def test_the_declared_size_of_a_sheet_is_not_trusted(declared):
    file = files.edited(files.xlsx(TIDY), SHEET, b"A1:D4", declared)
    assert projects(read(file)) == TIDY_PROJECTS


def test_formatted_blank_cells_far_away_are_no_part_of_the_sheet():
    phantom = b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    file = files.edited(files.xlsx(TIDY), SHEET, b"</sheetData>", phantom)
    assert projects(read(file)) == TIDY_PROJECTS


def test_text_that_looks_like_a_formula_stays_text():
    result = read(f"{HEADER} / @home|=1+1|5|1 / IT|<b>Roof</b>|6|2")
    assert projects(result) == "@home:=1+1:5:1 IT:<b>Roof</b>:6:2"


def test_progress_may_stop_the_work():
    phrases = []

    def stop_at_second(phrase):
        phrases.append(phrase)
        if len(phrases) == 2:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        read_list([files.xlsx(TIDY)], Reading(), progress=stop_at_second)


def test_a_text_file_loads_no_workbook_library():
    script = (
        "import sys\n"
        "from portfolio.domain.imports.reading import Reading, Upload\n"
        "from portfolio.importing import read_list\n"
        "read_list([Upload('a', b'Project,Cost\\nRoof,1')], Reading())\n"
        "print({'openpyxl', 'numpy', 'python_calamine', 'xlrd', 'xlsxwriter'} & {*sys.modules})"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.strip() == "set()", done.stderr


INTACT = [write(TIDY).content for write in WRITERS]


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(INTACT), st.integers(0, 9_999), st.binary(min_size=1, max_size=4))
def test_a_damaged_file_gives_a_list_or_our_own_error(content, at, noise):
    at %= len(content)
    shown = preview([Upload("a", content[:at] + noise + content[at + len(noise) :])], Reading())
    assert (shown.result is None) != (shown.error is None)
