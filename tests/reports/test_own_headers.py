"""What people read uses the headers of their own file."""

import json
import re
from pathlib import Path

import pytest

import portfolio as p
from portfolio.web.app import create_app
from tests.reports.reading import Page, csv_records, pages, records, words, workbook
from tests.snapshots.readable import outline
from tests.support import ids

OURS = re.compile(r"\b(departments?|benefit)\b", re.IGNORECASE)


@pytest.fixture
def ballot(write_list, db):
    rows = [
        [f"R{n}", f"Club {n}", ("North", "South")[n % 2], 10 + 7 * n, 90 + n * n] for n in range(8)
    ]
    file = write_list([["Ref", "Applicant", "District", "Request", "Votes"], *rows])
    reading = p.Reading(
        columns={
            "id": "Ref",
            "name": "Applicant",
            "department": "District",
            "cost": "Request",
            "benefit": "Votes",
        }
    )
    return p.plan(file, budget=150, picks="1..3", name="base", reading=reading)


def test_the_terminal_and_the_page_have_none_of_our_words(ballot, cli, db):
    cli("run lean --from base --budget 100")
    commands = ["show base", "why base R0", "frontier base", "reserve base", "compare base lean"]
    for command in [*commands, "alternatives base", "review lean --draft base@1", "projects"]:
        said = cli(command).out.replace("  benefit  ", "")  # the aim, as it is typed
        assert "Votes" in said
        assert not OURS.search(said), command
    client = create_app(str(db)).test_client()
    for view in ("projects", "departments"):
        said = outline(client.get(f"/scenario?name=base&view={view}").text)
        assert "District" in said
        assert not OURS.search(said), view


def test_reports_say_them_and_keep_their_keys_and_sheet_names(ballot):
    book = workbook(ballot, "pdf", "html", "csv", "json")
    for said in (" ".join(pages("out.pdf")), " ".join(Page("out.html").texts)):
        assert all(each in said for each in ("Applicant", "Spend by District", "in Votes"))
        assert "Each District must have" in said
    assert not OURS.search(" ".join(pages("out.pdf")) + words(book["Summary"]))
    assert {"Departments", "Selected", "Projects"} <= {*book.sheetnames}
    total = records(book["Selected"], "Ref")[-1]
    assert (total["Request"], total["Votes"]) == (ballot.cost, ballot.benefit)
    assert [*csv_records("out.csv")[0]][:5] == ["ID", "Department", "Project", "Cost", "Benefit"]
    assert "benefit" in json.loads(Path("out.json").read_text())["selected"][0]


def test_a_workbook_with_such_headers_comes_back_as_a_draft(write_list, db):
    rows = [["Zeta", "Eta", "Cost", "Benefit"], ["A", "Twin", 1, 9], ["B", "Twin", 1, 1]]
    run = p.plan(
        write_list(rows), budget=1, reading=p.Reading(columns={"id": "Zeta", "name": "Eta"})
    )
    p.export(run, "out.xlsx")
    assert ids(p.review(run, "out.xlsx", changes=0).draft.selected) == ["A"]


def test_a_header_that_another_column_has_is_not_repeated(write_list, db):
    rows = [["ID", "Cost", "Selected"], ["A", 1, 9], ["B", 1, 1]]
    rows = [[*row, each] for row, each in zip(rows, ["Ward", "X", "Y"], strict=True)]
    run = p.plan(
        write_list(rows),
        budget=1,
        reading=p.Reading(columns={"benefit": "Selected", "department": "Ward"}),
    )
    total = records(workbook(run)["Departments"], "Ward")[-1]
    assert (total["Selected"], total["Benefit"]) == (1, 9)
