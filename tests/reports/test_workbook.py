"""The workbook: its tables, formats and formulas."""

import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest

import portfolio as p
from portfolio.reports import tables
from portfolio.reports.money import in_unit
from portfolio.reports.render.xlsx import workbook as xlsx
from portfolio.reports.sections import misses
from tests.reports.reading import cell_records, records, words, workbook
from tests.support import HOSTILE_NAMES, SAMPLE, SMALL_LIST, ids

OFFICE = shutil.which("soffice")


def test_it_has_the_runs_figures_as_numbers(run):
    book = workbook(run)
    assert book.sheetnames[:3] == ["Summary", "Projects", "Departments"]
    summary = list(book["Summary"].values)
    figures = summary[summary.index(("Budget", "Spend", "Benefit", "Projects")) + 1]
    assert figures == (5_000_000, run.cost, run.benefit, 12)
    assert "This plan is proven best." in words(book["Summary"])

    *selected, total = records(book["Selected"])
    assert [row["ID"] for row in selected] == ids(run.selected)
    assert sum(row["Cost"] for row in selected) == total["Cost"] == run.cost
    assert [row["Staff"] for row in selected] == [each.extra["Staff"] for each in run.selected]
    *departments, total = records(book["Departments"], "Department")
    assert sum(row["Benefit"] for row in departments) == total["Benefit"] == run.benefit
    frontier = {row["Budget"]: row["Benefit"] for row in records(book["Frontier"], "Budget")}
    assert frontier[5_000_000] == run.benefit
    assert run.candidates.sources[0].sha256 in words(book["Proof"])


def test_the_summary_states_shared_picks_once_and_the_use_of_each_limit(small):
    p.import_list(small)
    p.set_department(None, picks=1)
    book = workbook(p.run("capped", budget=100, rules=[p.Limit("Staff", 6)]))
    assert {row[0] for row in book["Summary"].values} >= {
        "Each department must have 1 pick.",
        "Staff may total at most 6; this plan has 5, with 1 to spare.",
    }


def test_one_table_holds_every_project_in_the_files_order(tiny):
    sheet = workbook(tiny)["Projects"]
    *rows, total = records(sheet)
    assert [[row[header] for header in SMALL_LIST[0]] for row in rows] == SMALL_LIST[1:]
    assert [row["Decision"] for row in rows] == ["no", "yes", "no", "yes", "no", "no"]
    assert (total["Cost"], total["Benefit"]) == (100, 150)
    [table] = sheet.tables.values()
    assert (table.ref, table.totalsRowCount) == ("A4:H11", 1)
    assert (sheet.freeze_panes, sheet.print_title_rows) == ("A5", "$4:$4")


def test_a_huge_list_is_whole_on_one_sheet_only(tiny, monkeypatch):
    monkeypatch.setattr(misses, "_MOST_LEFT_OUT", 3)
    book = workbook(tiny)
    assert (len(records(book["Projects"])), len(records(book["Left out"]))) == (7, 4)
    assert "4 projects, the nearest misses first. These are the first 3." in words(book["Left out"])


@pytest.mark.usefixtures("no_analyses")
def test_a_programme_has_no_empty_sheet_and_prints_without_the_planners_many_columns(town):
    book = workbook(town)
    bare = [sheet.title for sheet in book if not sheet.tables and not sheet._charts]
    assert bare == ["Proof", "Chart data"]
    assert book["Projects"].print_area.startswith("'Projects'!$A$1:$H$")
    with zipfile.ZipFile("out.xlsx") as packed:
        assert sum(name.startswith("xl/charts/chart") for name in packed.namelist()) >= 3


@pytest.mark.parametrize(
    ("unit", "expected"),
    [
        (None, "#,##0"),
        ("£m", '"£"#,##0"m"'),
        ("zł", '#,##0" zł"'),
        ("$000", '#,##0" ($000)"'),
        ('a";\\', '#,##0" a\';/"'),
    ],
)
def test_money_has_the_lists_currency_and_benefit_has_none(small, no_analyses, unit, expected):
    run = p.plan(small, budget=100, reading=p.Reading(unit=unit))
    book = workbook(run)
    assert book["Projects"]["A3"].value == f"The projects marked yes cost {in_unit(100, unit)}"
    for row in cell_records(book["Selected"]):
        assert (row["Cost"].number_format, row["Benefit"].number_format) == (expected, "#,##0")


def test_a_tiny_rate_is_given_per_million(write_list):
    rows = [["ID", "Cost", "Benefit"], ["A", 50_000_000, 54], ["B", 60_000_000, 30]]
    book = workbook(p.plan(write_list(rows), budget="50M"))
    assert "1.08 per million spent" in words(book["Summary"])
    assert "Gain per further million" in words(book["Frontier"])


def test_a_figure_that_excel_rounds_is_noted(write_list):
    rows = [["ID", "Cost", "Benefit"], ["A", "1234567890123456.7", 5], ["B", 10**18, 3]]
    book = workbook(p.plan(write_list(rows), budget=2 * 10**15))
    assert "rounds 1 figure here: 1,234,567,890,123,456.7." in words(book["Projects"])
    assert "Excel keeps" not in words(book["Left out"])


@pytest.mark.slow
@pytest.mark.skipif(OFFICE is None, reason="no LibreOffice on the PATH")
def test_recalculated_formulas_give_the_stored_values_and_follow_an_edit(db):
    town = p.plan(SAMPLE.with_name("town.xlsx"), reading=p.Reading(unit='a"&1&"'))
    stored, edited = workbook(town), openpyxl.load_workbook("out.xlsx")
    dropped = next(e for e in cell_records(edited["Projects"]) if e["Decision"].value == "yes")
    dropped["Decision"].value = "no"
    edited.save("edited.xlsx")  # without the formulas' values, so that each must be worked out
    profile = f"-env:UserInstallation={Path('office').absolute().as_uri()}"
    command = [OFFICE, profile, "--headless", "--convert-to", "xlsx", "--outdir", "again"]
    subprocess.run([*command, "edited.xlsx"], check=True, capture_output=True, timeout=120)
    again = openpyxl.load_workbook("again/edited.xlsx", data_only=True)

    others = [sheet for sheet in edited if sheet.title != "Projects"]
    formulas = [c for sheet in others for row in sheet.rows for c in row if c.data_type == "f"]
    assert len(formulas) > 30
    for cell in formulas:
        was, now = (book[cell.parent.title][cell.coordinate].value for book in (stored, again))
        assert now == pytest.approx(was), (cell.parent.title, cell.value)
    left = int(town.cost) - dropped["Cost"].value
    assert records(again["Projects"])[-1]["Cost"] == left
    assert again["Projects"]["A3"].value == f'The projects marked yes cost {left:,} (a"&1&")'


def test_a_header_that_looks_escaped_is_the_same_in_its_cell_and_its_table(write_list):
    rows = [["ID", "Cost", "Benefit", "Start_x0020_Note"], ["A", 1, 1, "soon"]]
    book = workbook(p.plan(write_list(rows), budget=1), brief=True)
    with zipfile.ZipFile("out.xlsx") as packed:
        parts = [each for each in packed.namelist() if "tables/" in each]
        declared = " ".join(packed.read(each).decode() for each in parts)
    assert re.findall(r"Start\w+Note", declared) == ["Start_x005F_x0020_Note"]
    assert "Start_x0020_Note" in records(book["Projects"])[0]


def test_a_very_wide_list_has_all_its_columns_on_one_sheet_only(write_list, monkeypatch):
    monkeypatch.setattr(tables, "_MOST_OWN_CELLS", 1)
    notes = [f"Remark {n}" for n in range(15)]
    rows = [["ID", "Cost", "Benefit", *notes], *([code, 1, 1, *notes] for code in "AB")]
    book = workbook(p.plan(write_list(rows), budget=1))
    assert [*records(book["Projects"])[0]][-16:] == [*notes, "Reason"]
    for name in ("Selected", "Left out"):
        assert [*records(book[name])[0]][-12:] == notes[:12]
        assert "Projects has all 15 further columns" in words(book[name])


def test_a_streamed_workbook_has_the_same_cells(write_list, monkeypatch):
    names = [*HOSTILE_NAMES, "a & <b>", "A long name. " * 20, "Żółć"]
    rows = [[f"P{n}", name, n + 0.25, n, name * (n % 2)] for n, name in enumerate(names)]
    run = p.plan(write_list([["ID", "Project", "Cost", "Benefit", "Remark"], *rows]), budget=9)

    def written():
        sheet = workbook(run, brief=True)["Projects"]
        cells = [e for row in sheet.rows for e in row if e.value is not None]
        heights = {at: each.height for at, each in sheet.row_dimensions.items() if each.height}
        looks = [(e.coordinate, e.value, e.data_type, e.number_format) for e in cells]
        return sheet.dimensions, heights, looks

    held = written()
    monkeypatch.setattr(xlsx, "_MANY_CELLS", 0)
    assert written() == held
