"""A list's check, unit and answers stay with its version, and show beside its plans."""

from decimal import Decimal as D
from pathlib import Path

import openpyxl
import pytest

import portfolio as p
from portfolio.domain.lists.answers import Answers, RowAnswer
from portfolio.domain.lists.ledger import TotalCheck
from portfolio.web.app import create_app
from tests.support import SAMPLE

DIFFERS = TotalCheck("differs", D("250.5"), D(230), "row 8")
SAID = "the file says 250.5, and the projects read from it add up to 230, which is 20.5 less"
ANSWERS = Answers(
    sheets=("A",),
    table=("id cost", "", "", "", ""),
    columns={"cost": ("2027", "2028")},
    rows=(RowAnswer(None, "Somme", "", "project"),),
    zeros=("N/A",),
    unit="<b>£m",
)


@pytest.fixture
def base(small, read_as):
    read_as(check=DIFFERS, unit="<b>£m", answers=ANSWERS)
    return p.plan(small, budget=100, name="base")


def test_they_come_back_from_the_database_and_outlast_an_edit(base):
    edited = p.change_project("A1", cost=80.5)
    assert (edited.check, edited.unit) == (DIFFERS, "<b>£m")
    for listed in (p.show("base").candidates, p.run("base").candidates):
        assert (listed.check, listed.unit, listed.answers) == (DIFFERS, "<b>£m", ANSWERS)


def test_a_new_unit_makes_a_version_but_puts_no_run_out_of_date(base, small, read_as):
    assert p.plan(small, budget=90, name="same").list_version == 1
    read_as(check=DIFFERS, unit="$", answers=ANSWERS)
    assert p.plan(small, budget=90, name="other").list_version == 2
    assert (p.show("base").out_of_date, p.show("base").candidates.unit) == ((), "<b>£m")


def test_the_terminal_and_json_show_a_difference(base, small, cli):
    for line in (f"plan {small} --budget 90", "run base", "show base", "compare base small"):
        out = cli(line).out
        assert (out.count(SAID), "<b>£m" in out) == (1, True), line
    assert SAID in cli("why base A1").err
    found = cli("show base --json").json
    assert (found["check"], found["unit"]) == ("differs", "<b>£m")
    assert found["file_total"] == {"printed": "250.5", "summed": "230", "place": "row 8"}


def test_reports_and_pages_show_a_difference(base, db):
    lean = p.run("lean", budget=50)
    for subject in (base, p.compare([base, lean]), p.frontier(base, points=2)):
        p.export(subject, "out.xlsx", "out.html")
        summary = openpyxl.load_workbook("out.xlsx")["Summary"]
        assert any(SAID in str(cell) for row in summary.values for cell in row)
        page = Path("out.html").read_text("utf-8")
        assert (SAID in page, "&lt;b&gt;£m" in page, "<b>£m" in page) == (True, True, False)
    client = create_app(str(db)).test_client()
    for address in ("/scenario", "/scenario/projects", "/compare"):
        assert SAID in client.get(f"{address}?name=base&name=lean").text


def test_a_list_that_matches_adds_nothing_to_a_plan(small, read_as, cli):
    read_as(check=TotalCheck("matches", D(230), D(230), "row 8"))
    assert "own total" not in cli(f"plan {small} --budget 100").out
    assert "matches the file's own total (row 8)" in cli(f"import {small}").out


def test_a_list_with_variants_says_which_cost_is_which(town, cli):
    said = cli(f"import {SAMPLE.with_name('town.xlsx')} --dry-run --list again").out
    assert "requesting 28,110,000 at their dearest variants" in said
    assert "All variants together: cost 31,250,000" in said
    assert "28,110,000" in cli("lists").out
    assert sum(each.cost for each in p.departments()) == p.all_lists()[0].requested == 28_110_000
    assert "together (28,110,000)" in p.run("town", budget="29M").warnings[0]
