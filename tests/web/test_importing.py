"""Importing on the sheet itself, and taking in an updated file."""

import re
from dataclasses import replace
from decimal import Decimal as D
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

import openpyxl
import pytest

import portfolio as p
from portfolio import importing
from portfolio.web import site
from portfolio.web.forms.reading import fields_of, reading_of

WORKS = b"""Works for 2027,,,
Project,Cost,Revised,Benefit
Roof,10,12,9
Lift,20,21,3
Door,30,35,3
Total,60,68,15
"""


def marked(page, control, label):
    """Choose an entry of a row's or a column's list."""
    options = re.search(rf'<select id="{control}".*?</select>', page.html, re.S)[0]
    return page.send("marks", mark=re.search(rf'value="([^"]+)">{label}<', options)[1])


def roles(page):
    return re.findall(r'<tr class="is-(\w+)', page.html)


def running_totals(page):
    return re.findall(r'<td class="number running">([^<]+)<', page.html)


def test_every_part_of_a_reading_has_a_field():
    reading = p.Reading(
        sheets=["A", "B"],
        range="A1:C9",
        columns={"id": "", "name": ["Title"], "cost": ["2027", "2028"]},
        skip_invalid=True,
        decimal=",",
        encoding="cp1250",
        transpose=True,
        rows={"3": "skip", "a=b!4..6": "part"},
        joins=["Scores"],
        reviews=["Reviews"],
        zeros=["N/A", ""],
        unit="£m",
        afresh=True,
        blanks={"a=b": "zero"},
        ignored=("Notes",),
    )
    assert all(value != getattr(p.Reading(), name) for name, value in vars(reading).items())
    assert reading_of(site.Form(parse_qsl(urlencode(fields_of(reading), doseq=True)))) == reading


def test_the_sheet_shows_each_rows_role_and_the_running_total(tab):
    page = tab("/").upload(WORKS)
    assert roles(page) == ["outside", "header", "project", "project", "project", "total"]
    assert running_totals(page) == ["10", "30", "60"]
    assert "matches the file's own total" in page.text


def test_a_row_and_a_column_are_changed_in_place(tab):
    page = marked(tab("/").upload(WORKS), "column-C", "Cost")
    assert running_totals(page) == ["12", "33", "68"]
    assert running_totals(marked(page, "column-B", "Add to cost")) == ["22", "63", "128"]
    marked(marked(page, "column-B", "Other"), "column-D", "Other")
    assert running_totals(marked(page, "row-4", "Part of the one above")) == ["33", "68"]
    marked(page, "row-5", "Leave it out").press("Import", list="works")
    assert [(e.name, e.cost, e.benefit) for e in p.projects("works")] == [("Roof", 33, None)]


def test_the_header_can_be_pointed_at(tab):
    content = b"Project,Cost\nOld,1\nOlder,2\nWhat,Outlay\nRoof,10\nLift,20\n"
    page = marked(tab("/").upload(content), "row-4", "The header is here")
    assert roles(page)[:4] == ["outside"] * 3 + ["header"]


def test_another_sheet_can_be_looked_at_and_read_instead(tab):
    book = openpyxl.Workbook()
    for title, costs in (("Projects", (1, 2, 4)), ("Notes", (50, 70))):
        sheet = book.create_sheet(title)
        for row in (("Project", "Cost"), *((f"Job {each}", each) for each in costs)):
            sheet.append(row)
    book.save("two.xlsx")
    page = tab("/").upload(Path("two.xlsx").read_bytes(), "two.xlsx")
    assert running_totals(page.press("Notes").press("Read this sheet instead")) == ["50", "120"]
    assert running_totals(page.press("Projects").press("Read this sheet instead"))[-1] == "7"
    assert running_totals(page.press("Read Notes instead"))[-1] == "120"


def test_a_cell_that_stops_the_import_is_in_sight_however_far_down(tab):
    rows = "".join(f"Job {n},{'TBD' if n == 170 else n},1\n" for n in range(1, 200))
    page = tab("/").upload(f"Project,Cost,Benefit\n{rows}".encode())
    assert (roles(page), 'class="problem">TBD<' in page.html) == (["unreadable"], True)
    assert not page.has("Import")
    assert "Rows left out: 1" in page.press("leave out 1 row").text
    page.press("Import")
    assert len(p.projects()) == 198


def test_a_choice_is_a_link_that_keeps_the_other_answers(tab, small, monkeypatch):
    real = importing.preview
    choice = p.Choice("<b>Staff", ("--column", "cost=Staff"), ("<i>3", "1"), D(10))

    def preview(files, reading, *others):
        found = real(files, reading, *others)
        if "cost" in reading.columns:
            return found
        question = p.Question("Which is the cost?", (choice,))
        return replace(found, result=None, error="It is unclear.", questions=(question,))

    monkeypatch.setattr(importing, "preview", preview)
    page = tab("/").upload(Path(small).read_bytes(), list="mine")
    assert "total 10" in page.press("Read it again", unit="EUR").text
    assert not re.search("<b>|<i>|--column", page.html)
    assert "Total cost (EUR) 10" in page.press("<b>Staff").text
    assert 'value="mine"' in page.html


@pytest.mark.parametrize(
    ("query", "told"), [("rows=14", "Write ROW=ROLE"), ("mark=cost+Z", "has no column")]
)
def test_a_mistyped_choice_is_refused(tab, query, told):
    page = tab("/").upload(WORKS)
    assert told in page.go(page.address + query).text
    assert page.status == 400


def test_an_update_reuses_the_answers_shows_what_changed_and_runs_the_scenarios_again(tab):
    marked(tab("/").upload(WORKS, "works.csv"), "column-C", "Cost").press("Import")
    p.run("tight", budget=35)
    p.run("with door", budget=60, rules=[p.Force("Door")])
    update = b"Project,Cost,Revised,Benefit\nRoof,10,16,9\nLift,20,21,3\nGate,1,2,5\n"
    page = tab("/").upload(update, "newer.csv", list="works")
    told = r"Door \S+ withdrawn 35 Gate \S+ new 2 Roof \S+ Cost 12 16"
    assert re.search(told, page.section("revisions"))
    assert re.search(told, page.press("Update the list").section("revisions"))
    assert '"with door" was not run' in page.press("Run all scenarios again").text
    assert [each.name for each in p.show("tight").selected] == ["Roof", "Gate"]
    assert "List version 1 to 2: 2 changes to the plan" in page.section("scenarios")
