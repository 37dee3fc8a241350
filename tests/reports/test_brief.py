"""The workbook of three sheets."""

from pathlib import Path

import openpyxl
import pytest

import portfolio as p
from tests.reports.reading import records, words, workbook

THREE = ["Summary", "Totals", "Projects"]


@pytest.fixture
def no_further_solves(monkeypatch):
    monkeypatch.delattr("portfolio.planning.output.report_data.with_analyses")


@pytest.mark.usefixtures("no_further_solves")
def test_it_has_the_decision_every_total_and_every_project(town):
    book = workbook(town, brief=True)
    assert book.sheetnames == THREE
    assert "This plan is proven best." in words(book["Summary"])
    assert {*book["Totals"].tables} == {"Departments", "Years", "Funds"}
    *rows, total = records(book["Projects"])
    assert {row["ID"] for row in rows} == {each.id for each in town.candidates.projects}
    assert total["Cost"] == town.cost


def test_it_is_a_draft_that_a_review_reads(tiny):
    workbook(tiny, brief=True)
    assert p.review("base", draft="out.xlsx").draft.selected == tiny.selected


def test_it_is_remembered_until_it_is_turned_off(tiny, cli):
    counts = []
    for flag in ("--brief", "", "--no-brief", ""):
        cli(f"export base -o out.xlsx {flag}")
        counts.append(len(openpyxl.load_workbook("out.xlsx").sheetnames))
    assert counts[:2] == [3, 3]
    assert counts[2] == counts[3] > 3


def test_the_other_files_of_the_same_export_keep_their_analyses(tiny, cli):
    cli("export base -o out.xlsx -o out.html --brief")
    assert openpyxl.load_workbook("out.xlsx").sheetnames == THREE
    assert "Nearest misses" in Path("out.html").read_text("utf-8")


def test_a_comparison_a_frontier_and_a_run_without_a_plan_can_be_brief(tiny):
    lean, none = p.run("lean", copy_from="base", budget=80), p.run("none", budget=1, picks=1)
    for subject in (p.compare([tiny, lean]), p.frontier(tiny), none):
        assert len(workbook(subject, brief=True).sheetnames) <= 3
    assert "no plan" in words(workbook(none)["Summary"]).lower()
