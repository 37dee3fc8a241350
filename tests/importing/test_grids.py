"""What the first stage makes of a file: cells, styles, strays and code pages."""

import base64
import datetime
import io

import pytest
import xlsxwriter
import xlwt

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import silent
from portfolio.domain.imports.reading import Upload
from portfolio.importing.formats import Book, is_lock_file, open_book
from portfolio.importing.formats.number_formats import currency_of, is_date, scale_of, shown
from portfolio.importing.grid import UNCALCULATED, Area, CellStyle, Fault, cropped, transposed
from tests.importing import files

SMALL, SMALL_ROWS = "Project|Cost / Roof|5", [["Project", "Cost"], ["Roof", 5]]


def opened(file: Upload | bytes | str, encoding: str | None = None) -> Book:
    file = file.encode() if isinstance(file, str) else file
    file = Upload("list.xls", file) if isinstance(file, bytes) else file
    return open_book(file, encoding, lambda _: True, silent)


def sheet_of(file):
    return opened(file).sheets[0]


def refused(file, encoding=None) -> InputError:
    with pytest.raises(InputError) as raised:
        opened(file, encoding)
    return raised.value


def styled_xlsx(value, style: CellStyle, **options) -> Upload:
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, options) as book:
        keys = ("bold", "font_strikeout", "indent", "num_format")
        look = book.add_format({key: on for key, on in zip(keys, style, strict=True) if on})
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Project", "Cost"])
        sheet.write(1, 0, value, look)
        sheet.write_formula(1, 1, "=1+1", look, 2)
    return Upload("list.xlsx", stream.getvalue())


def styled_xls(value, style: CellStyle) -> Upload:
    look = xlwt.easyxf(num_format_str=style.number_format or "General")
    look.font.bold, look.font.struck_out, look.alignment.inde = style[:3]
    return files.xls(SMALL, lambda sheet: [sheet.write(1, at, value, look) for at in (0, 1)])


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (7, "000", "007"),
        (12, '"CP-"0000', "CP-0012"),
        (1.1, "0.00", "1.10"),
        (1.1, "0.##", "1.1"),
        (1_200_000, "#,##0,", "1,200"),
        (1_250_000, '0.0,,"M"', "1.3M"),
        (1234, r"00\-000", "01-234"),
        (-5, "#,##0_);[Red](#,##0)", "(5)"),
        (-5, "0", "-5"),
        (0, '0;-0;"none"', "none"),
        (0.125, "0.0%", "12.5%"),
        (3, 'General" km"', "3 km"),
        (1500, "0.00E+00", "1500"),
        (2.5, "", "2.5"),
    ],
)
def test_a_number_as_it_is_shown(value, code, text):
    assert shown(float(value), code) == text


@pytest.mark.parametrize(
    ("code", "scale", "currency"),
    [
        ("#,##0", 0, ""),
        ('"$"#,##0,', 3, "$"),
        ("0.0,, [$€-407]", 6, "€"),
        (r"#,##0\ \z\ł", 0, "zł"),
        ("#,##0 USD", 0, "USD"),
        ('[$-409]0" FTE,"', 0, ""),
        ("#,##0_€", 0, ""),
    ],
)
def test_the_scale_and_currency_of_a_format(code, scale, currency):
    assert (scale_of(code), currency_of(code), is_date(code)) == (scale, currency, False)


@pytest.mark.parametrize("write", [styled_xlsx, styled_xls])
@pytest.mark.parametrize(
    "style",
    [
        CellStyle(),
        CellStyle(bold=True),
        CellStyle(struck=True),
        CellStyle(indent=2),
        CellStyle(number_format="000"),
    ],
)
def test_a_style_follows_its_cell(write, style):
    sheet = sheet_of(write(7, style))
    assert [sheet.style(0, 1), sheet.style(1, 0), sheet.style(1, 1)] == [CellStyle(), style, style]
    assert transposed(sheet).style(0, 1) == style
    assert cropped(sheet, Area(1, 1, 1, 1)).style(1, 0) == sheet.style(9, 9) == CellStyle()


@pytest.mark.parametrize("write", [styled_xlsx, styled_xls])
@pytest.mark.parametrize(
    ("value", "code", "cell"),
    [
        (900, "#,##0 DKK", 900),
        (900, "0.00 SEK;-0.00 SEK", 900),
        (1e15, "yyyy-mm-dd", 1e15),
        (-3, "yyyy-mm-dd", -3),
        (46_392, "d mmm yy", "2027-01-05"),
        (46_392.5, "d/m/yy h:mm", "2027-01-05 12:00:00"),
        (0.25, "mm:ss.0", "06:00:00"),
    ],
)
def test_only_a_date_is_read_as_a_date(write, value, code, cell):
    assert sheet_of(write(value, CellStyle(number_format=code))).rows[1][0] == cell


def test_dates_counted_from_1904():
    file = styled_xlsx(datetime.date(2027, 1, 5), CellStyle(number_format="d/m/yy"), date_1904=True)
    assert sheet_of(file).rows[1][0] == "2027-01-05"


@pytest.mark.parametrize("write", [files.xlsx, files.xls, files.xlsb, files.ods, files.delimited])
def test_leading_spaces_are_an_indent(write):
    sheet = sheet_of(write([["No", "Project"], [1, "Roof"], [2, "  Tiles"]]))
    assert (sheet.rows[2][1], sheet.style(2, 1), sheet.style(1, 1)) == (
        "Tiles",
        CellStyle(indent=2),
        CellStyle(),
    )


def test_a_space_after_every_comma_is_no_indent():
    sheet = sheet_of("No, Project, Cost\n1, Roof,   5\n2,   Tiles, 500\n")
    assert [sheet.style(row, 1).indent for row in range(3)] == [0, 0, 2]
    assert sheet.style(1, 2) == CellStyle()


@pytest.mark.parametrize(
    ("content", "separator"),
    [
        ("Project;Cost, EUR\nRoof;1,5\nPool, north;2,5\n", ";"),
        ("Project,Cost,Notes\nDoors; locks,1\nRoof; tiles,2,late\nPool; pump,3\n", ","),
        ("Project;Cost;Notes\nDoors, locks;1\nRoof, tiles;2;late\nPool, pump;3\n", ";"),
    ],
)
def test_the_separator_is_the_one_that_frees_the_amounts(content, separator):
    assert sheet_of(content).separator == separator


@pytest.mark.parametrize("write", [files.xlsx, files.xls, files.xlsb, files.ods, files.text])
@pytest.mark.parametrize("stray", [" ", "old"])
def test_a_stray_cell_is_left_out_and_named_unless_blank(write, stray):
    rows = [*SMALL_ROWS, *[[]] * 2_997, [""] * 255 + [stray]]
    if write is files.text:
        rows = "\n".join(",".join(map(str, row)) for row in rows)
    book = opened(write(rows))
    assert [row[0] for row in book.sheets[0].rows] == ["Project", "Roof"]
    assert len(book.sheets[0].rows[0]) == 2
    assert ['IV3000 ("old")' in each for each in book.warnings] == [True] * (stray == "old")


def test_a_sheet_with_a_stray_keeps_its_styles_dates_and_faults():
    last = (
        b'<row r="3"><c r="A3"><f>1</f></c></row><row r="99999"><c r="XFD99999"><v>1</v></c></row>'
    )
    file = styled_xlsx(46_392, CellStyle(bold=True, number_format="d/m/yy"))
    part = "xl/worksheets/sheet1.xml"
    sheet = sheet_of(files.edited(file, part, b"</sheetData>", last + b"</sheetData>"))
    assert [row[0] for row in sheet.rows] == ["Project", "2027-01-05", UNCALCULATED]
    assert sheet.style(1, 0).bold


def test_a_stray_beside_a_filter_that_openpyxl_refuses():
    ending = (
        b'<row r="99999"><c r="XFD99999"><v>1</v></c></row></sheetData><autoFilter ref="A1:B2">'
        b'<filterColumn colId="0"><top10 val="many"/></filterColumn></autoFilter>'
    )
    file = files.edited(files.xlsx(SMALL), "xl/worksheets/sheet1.xml", b"</sheetData>", ending)
    assert sheet_of(file).rows == SMALL_ROWS


@pytest.mark.parametrize("before", [b'<c r="C2"><v>1</v></c>', b'<c r="C2" s="0"/>'])
def test_a_cell_without_an_address_follows_the_one_before(before):
    ending = before + b'<c t="e"><v>#REF!</v></c></row></sheetData>'
    part = "xl/worksheets/sheet1.xml"
    file = files.edited(files.xlsx(SMALL), part, b"</row></sheetData>", ending)
    row = sheet_of(file).rows[1]
    assert (row[:2], row[3]) == (["Roof", 5], "#REF!")


@pytest.mark.parametrize(("other", "cell"), [(2, 0), ("text", 0), (0, UNCALCULATED)])
def test_a_result_of_zero_is_believed_beside_any_other_result(other, cell):
    def add_formulas(sheet):
        sheet.write_formula("C2", "=B2-5", None, 0)
        sheet.write_formula("D2", "=A1", None, other)

    assert sheet_of(files.xlsx(SMALL, add_formulas)).rows[1][2] == cell


def test_a_sheet_past_the_limits_offers_the_others():
    error = refused(files.xlsx({"Map": [[1]] + [[]] * 9_999 + [[1] * 999], "List": SMALL}))
    assert [each.flags for each in error.questions[0].options] == [("--sheet", "List")]


def test_a_formula_never_calculated_in_an_xls():
    file = files.xls(SMALL, lambda sheet: sheet.write(1, 2, xlwt.Formula("B2*2")))
    assert sheet_of(file).rows[1][2] is UNCALCULATED


PAGE = """<html><head><title>Export</title><style>.gone {text-decoration: line-through}</style>
<h1>Plan</h1>
<table><tr><th colspan=2>Project<th>Cost
<tr><td rowspan="2">Roads<td><b>Bridge</b> &amp; ramp<td>425<sup>1</sup>
<tr><td><del>Kerbs</del><td x:num="12.5">13</table>
<TABLE><TR class=gone><TD>&nbsp;&nbsp;Pool<br>north</TD><TD><table><tr><td>7</table></TD></TABLE>"""


def test_the_tables_of_a_web_page_lie_one_below_another():
    sheet = sheet_of(PAGE)
    assert sheet.rows == [
        ["Plan", "", ""],
        ["Project", "", "Cost"],
        ["Roads", "Bridge & ramp", "425¹"],
        ["", "Kerbs", 12.5],
        ["", "", ""],
        ["Pool\nnorth", "7", ""],
    ]
    assert sheet.merged == [Area(1, 0, 1, 1), Area(2, 0, 3, 0)]
    assert [sheet.style(*at) for at in [(1, 0), (2, 1), (3, 1), (3, 2), (5, 0)]] == [
        CellStyle(bold=True),
        CellStyle(),
        CellStyle(struck=True),
        CellStyle(),
        CellStyle(struck=True, indent=2),
    ]


def test_a_web_page_that_was_cut_short():
    assert "ends inside a table" in opened(PAGE[:200]).warnings[0]


def test_the_encoding_that_a_page_or_its_archive_declares():
    table = "<table><tr><td>Я</table>".encode("koi8-r")
    archive = (
        b'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\n'
        b"Content-Type: text/html; charset=koi8-r\nContent-Transfer-Encoding: base64\n\n"
    )
    for content in (
        b"<meta charset=koi8-r>" + table,
        archive + base64.b64encode(table) + b"\n--b--",
    ):
        book = opened(content)
        assert (book.sheets[0].rows, book.warnings) == ([["Я"]], ())


XML = """<?xml version="1.0" encoding="windows-1250"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
 xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Styles>
<Style ss:ID="a"><Font ss:Bold="1"/></Style>
<Style ss:ID="b" ss:Parent="a"><NumberFormat ss:Format="Standard"/></Style></Styles>
<Worksheet ss:Name="One"><Table><Row ss:Index="2" ss:Hidden="1">
<Cell ss:MergeAcross="1"><Data ss:Type="String">Łódź</Data></Cell>
<Cell ss:StyleID="b"><Data ss:Type="Number">5</Data><Comment><Data>why?</Data></Comment></Cell>
<Cell ss:Index="5" ss:Formula="=1"/></Row></Table></Worksheet>
<Worksheet ss:Name="Two"><Table><Row><Cell><Data ss:Type="Error">#REF!</Data></Cell>
<Cell><Data ss:Type="DateTime">2027-01-05T00:00:00.000</Data></Cell></Row></Table></Worksheet>
</Workbook>"""


def test_an_xml_spreadsheet():
    one, two = opened(XML.encode("cp1250")).sheets
    assert one.rows == [[""] * 5, ["Łódź", "", 5, "", UNCALCULATED]]
    assert (one.merged, one.hidden_rows) == ([Area(1, 0, 1, 1)], {1})
    assert one.style(1, 2) == CellStyle(bold=True, number_format="#,##0.00")
    assert (two.name, two.rows) == ("Two", [["#REF!", "2027-01-05"]])
    assert isinstance(two.rows[0][0], Fault)
    assert "truncated" in str(refused(XML[:-30]))


RUSSIAN = "Ремонт дороги|Строительство детского сада|Замена освещения|Новая библиотека"
JAPANESE = "道路の補修工事|小学校の体育館の改修|図書館システムの更新|公園のトイレ整備"


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *((each, RUSSIAN) for each in ("cp1251", "koi8-r", "cp866")),
        *((each, JAPANESE) for each in ("cp932", "euc-jp")),
        ("gb18030", "城市道路维修工程|学校体育馆改造|图书馆信息系统更新|公园环境建设项目"),
        ("cp950", "市區道路的維修|國民小學的新教室|圖書館資訊系統更新|社會福利中心|恒春鐵橋除銹"),
        ("cp1254", "İlkokul çatısının onarımı|Yağmur suyu hattı|Şehir kütüphanesi|Sağlık ocağı"),
        ("cp1257", "Mokyklos stogo keitimas|Pėsčiųjų tiltas|Gatvių apšvietimas|Vaikų aikštelė"),
        (
            "cp1257",
            "Skolas jumta maiņa|Gājēju tilts pār upi|Ielu apgaismošana|Bērnu rotaļu laukums",
        ),
    ],
)
def test_a_code_page_is_recognised_and_named(encoding, names):
    book = opened(files.delimited([[name, 1] for name in names.split("|")], encoding=encoding))
    assert [row[0] for row in book.sheets[0].rows] == names.split("|")
    assert encoding in book.warnings[0]
    assert book.questions == ()


def test_too_little_text_is_asked_about_with_samples():
    content = "Project,Cost\nЦех,1".encode("cp1251")
    error = refused(content)
    choice = next(each for each in error.questions[0].options if each.label == "cp1251 (Cyrillic)")
    assert (choice.flags, choice.sample) == (("--encoding", "cp1251"), ("Цех",))
    assert "--" not in error.problem
    assert opened(content, "cp1251").sheets[0].rows[1][0] == "Цех"


def test_a_doubtful_reading_that_goes_ahead_asks():
    book = opened("Project,Cost\n道路,1".encode("gb18030"))
    assert ("道路",) in [each.sample for each in book.questions[0].options]
    assert opened("Project,Cost\nRoof,100 €".encode("cp1252")).questions == ()


@pytest.mark.parametrize(("encoding", "cause"), [("utf-8", "line 1"), ("klingon", "no encoding")])
def test_a_wrong_encoding_offers_the_right_one(encoding, cause):
    error = refused(RUSSIAN.encode("cp1251"), encoding)
    assert cause in error.problem
    assert error.questions[0].options[0].flags == ("--encoding", "cp1251")


@pytest.mark.parametrize("name", ["~$plan.xlsx", ".~lock.plan.ods#"])
def test_a_lock_file(name):
    assert is_lock_file(f"lists/{name}")
    assert not is_lock_file(f"{name}/plan.xlsx")
    assert "lock file" in str(refused(Upload(name, b"\x05Alice")))
