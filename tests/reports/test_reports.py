"""What every format of a report shares."""

import json
import re
from pathlib import Path

import openpyxl
import pytest

import portfolio as p
from portfolio.domain.base.text import printable
from portfolio.reports.render.xlsx import workbook as xlsx
from tests.reports.reading import Page, csv_records, pages, records, words, workbook
from tests.support import HOSTILE_NAMES, ids

OTHERS = ("pdf", "html", "csv", "json")


def test_the_page_csv_and_json_agree_with_the_run(run):
    p.export(run, "out.html", "out.csv", "out.json")
    page = Page("out.html")
    assert {"4,984,000", "11,943,000", "Replace the finance system"} <= set(page.texts)
    assert {"Cost against benefit", "Reserve list", "What the rules cost"} <= set(page.texts)
    assert "svg" in page.tags
    assert not page.tags & {"script", "link", "img", "src", "href"}
    assert "url(" not in Path("out.html").read_text("utf-8")
    rows = csv_records("out.csv")
    assert [row["ID"] for row in rows if row["Selected"] == "yes"] == ids(run.selected)
    found = json.loads(Path("out.json").read_text("utf-8"))
    assert (found["cost"], len(found["left_out"]), len(rows)) == ("4984000", 48, 60)


def test_a_comparison_has_reports_too(tiny):
    lean = p.run("lean", copy_from="base", budget=80, rules=[p.Exclude("B1")])
    compared = p.compare(["base", "lean"])
    p.approve("base", note="Minute 4")
    book = workbook(compared, *OTHERS)
    assert [row["Spend"] for row in records(book["Totals"], "Scenario")] == [100, 80]
    assert "(B1) is excluded" in records(book["Rules"], "Rule")[0]["Rule"]
    in_lean = {row["ID"] for row in csv_records("out.csv") if row["lean"] == "yes"}
    assert in_lean == {*ids(lean.selected)}
    first = pages("out.pdf")[0]
    assert 'ahead of "lean" by 45 in benefit, and spends 20 more.' in first
    assert re.search(r"base was approved on .* \(Minute 4\)", first)
    assert {each.kind for each in p.all_reports("base")} == {"comparison"}


def test_a_comparisons_report_is_under_each_scenario_and_goes_with_the_last(tiny):
    names = ["base", "lean", "rich"]
    for name, budget in (("lean", 80), ("rich", 120)):
        p.run(name, copy_from="base", budget=budget)
    [stored] = p.export(p.compare(names), "out.csv")
    assert (stored.scenario, stored.also_of) == ("base", ("lean", "rich"))
    while names:
        assert all([e.id for e in p.all_reports(name)] == [stored.id] for name in names)
        p.write_report(stored.id, "again.csv")
        assert Path("again.csv").read_bytes() == Path("out.csv").read_bytes()
        p.delete_scenario(names.pop(0))
    assert p.all_reports() == []


def test_plans_with_different_aims_are_not_ranked(tiny):
    most = p.run("most", budget=100, maximize="count")
    assert "no one figure ranks them" in words(workbook(p.compare([tiny, most]))["Summary"])


def test_a_frontier_has_reports_too(tiny):
    frontier = p.frontier(tiny, points=3, lowest=0, highest=100)
    p.approve("base")
    book = workbook(frontier, *OTHERS)
    assert [row["Benefit"] for row in records(book["Frontier"], "Budget")] == [None, 75, 150]
    first, second, *_ = pages("out.pdf")
    assert ("Approved on" in first, "no plan" in first + second) == (True, True)
    assert {each.kind for each in p.all_reports("base")} == {"frontier"}


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"budget": 1, "picks": 1}, "No plan can meet the rules."),
        ({"budget": 0}, "funding none of the projects"),
        ({"budget": 999, "maximize": "count"}, "funding all 6 projects"),
    ],
)
def test_no_plan_an_empty_plan_and_a_full_plan_all_export(small, settings, said):
    book = workbook(p.plan(small, **settings), *OTHERS)
    for text in (words(book["Summary"]), " ".join(Page("out.html").texts), pages("out.pdf")[0]):
        assert said in text
    assert all(sheet.max_row > 2 or sheet._charts for sheet in book)


@pytest.mark.parametrize("streamed", [False, True])
def test_users_text_stays_text_everywhere(write_list, cli, monkeypatch, streamed):
    monkeypatch.setattr(xlsx, "_LARGE", 0 if streamed else 10_000)
    rows = [[f"X{n}", name, name, 1, 1, name] for n, name in enumerate(HOSTILE_NAMES)]
    file = write_list([["ID", "Department", "Project", "Cost", "Benefit", "=Note"], *rows])
    run = p.plan(file, budget=len(rows), name="=SUM(1) <b>&P")
    names = [printable(each.name) for each in run.selected]
    assert names[:9] == HOSTILE_NAMES[:9]

    book = workbook(run, "html", "csv", title="=2+2", organisation="<script>")
    assert [row["Project"] for row in records(book["Selected"])[:-1]] == names
    every = (c for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet.rows for c in row)
    formulas = {cell.value.partition("(")[0] for cell in every if cell.data_type == "f"}
    assert formulas == {"=SUBTOTAL", "=SUMIFS", '="The projects marked yes cost "&FIXED'}
    assert set(names) <= set(Page("out.html").texts)
    assert not Page("out.html").tags & {"script", "b"}
    cells = [cell for row in csv_records("out.csv") for pair in row.items() for cell in pair]
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
    shown = cli("show '=SUM(1) <b>&P' --all").out
    assert "[/bold]" in shown
    assert not re.search("[\x00-\x09\x0b-\x1f]", shown + Path("out.html").read_text("utf-8"))
