"""Part awards and late starts are shown as such, and come back from a file as they went in."""

import csv
import re
import shutil
from pathlib import Path

import openpyxl
import pytest

import portfolio as p
from tests.importing.files import xlsx
from tests.support import ROOT

BIDS = [["ID", "Request", "Score", "Minimum"], ["A", 6000, 9, 3000], ["B", 8000, 8, "25%"]]


@pytest.fixture
def bids(write_list):
    return write_list(BIDS, "bids.csv")


def test_a_part_award_stands_beside_its_request(bids, cli):
    out = cli(f"plan {bids} --budget 10000 --partial 50% -o plan.csv").out
    assert ["B", "4,000", "8,000"] in [
        [*e[:1], *e[-3:-1]] for e in map(str.split, out.splitlines())
    ]
    with Path("plan.csv").open(encoding="utf-8-sig") as file:
        row = [*csv.DictReader(file)][1]
    assert (row["Cost"], row["Requested"]) == ("4000", "8000")
    assert row["Reason"].startswith("Selected: it is awarded 4,000 of the 8,000 requested, and")


def test_one_share_among_least_amounts_is_a_share(bids, cli):
    done = cli(f"plan {bids} --budget 7000 --partial Minimum --in-order benefit --json")
    assert done.json["in_order"]["ranking"][1]["needs"] == "2000"
    assert "a share of the request for B" in done.err


def test_several_budgets_show_the_awards_that_differ(bids, cli):
    out = cli(f"plan {bids} --budget 10000 --budget 12000 --partial 50%").out
    assert "an award of 4,000  an award of 6,000" in out


@pytest.mark.parametrize(
    "output", ["-o d.csv", "--brief -o d.xlsx", "--into town.xlsx -o d.xlsx"], ids=str
)
def test_an_unedited_file_is_the_plan_itself(cli, output):
    shutil.copy(ROOT / "sample_data" / "town.xlsx", ".")
    run = cli(f"plan town.xlsx --in-order benefit --partial 50% --inflation 4% {output} --json")
    assert any(e["delay"] for e in run.json["selected"])
    assert any(e["cost"] != e["requested"] for e in run.json["selected"])
    out = cli(f"review town --changes 1 --draft {output.split()[-1]}").out
    assert "meets every rule" in out
    assert "0 changes away" in out


def test_a_marked_copy_is_read_on_every_sheet_and_by_our_own_decisions(cli):
    header = "ID|Cost|Benefit|Decision"
    sheets = {"Parks": f"{header} / A|6|9|no / B|9|1|yes", "Roads": f"{header} / C|4|8|no"}
    Path("bids.xlsx").write_bytes(xlsx(sheets).content)
    cli("plan bids.xlsx --budget 10 --into bids.xlsx -o copy.xlsx")
    assert {each.id for each in p.review("bids", "copy.xlsx").draft.selected} == {"A", "C"}


@pytest.mark.parametrize(
    ("award", "said", "code"),
    [
        ("lots", "is not an amount", 1),
        (0, "with no award", 1),
        (9000, "more than the 8,000", 1),
        (3000, "B may not get an award of 3,000: it is below the least", 0),
    ],
)
def test_an_award_that_cannot_be_is_named(cli, write_list, award, said, code):
    file = write_list(BIDS, "bids.xlsx")
    cli(f"plan {file} --budget 10000 --partial 50% --into {file} -o copy.xlsx")
    book = openpyxl.load_workbook("copy.xlsx")
    book.active["F3"] = award
    book.save("copy.xlsx")
    done = cli("review bids --draft copy.xlsx", code=code)
    assert said in done.out + done.err
    assert "late" not in done.out


def test_advice_never_asks_for_a_score_above_the_best(cli):
    shutil.copy(ROOT / "sample_data" / "grants.xlsx", ".")
    said = " ".join(p.reasons(p.plan("grants.xlsx")).values())
    levels = [float(each) for each in re.findall(r"benefit above (\d+(?:\.\d+)?)", said)]
    assert levels
    assert max(levels) <= 5


def test_an_unproven_plan_gives_its_gap_without_a_long_tail(cli):
    shutil.copy(ROOT / "sample_data" / "grants.xlsx", ".")
    out = cli("plan grants.xlsx --partial Minimum --step 700 --time-limit 0").out
    assert re.search(r"better by up to \d+(\.\d{1,4})? ", out)


def test_the_rest_of_a_project_that_is_paid_in_part_is_no_part_award(cli, write_list):
    file = write_list([["ID", "Cost", "Score", "Spent"], ["A", 600, 9, 200], ["B", 800, 8, 0]])
    cli(f"plan {file} --name own --budget 1400 --spent Spent --partial 50%")
    cli(f"export own --into {file} -o copy{Path(file).suffix}")
    run = p.run("own", rules=[p.Draft(f"copy{Path(file).suffix}")])
    [draft] = (each for each in run.rules if isinstance(each, p.Draft))
    assert [(each.id, each.award) for each in draft.ways] == [("A", None), ("B", None)]


def test_a_column_of_decisions_says_that_it_has_no_awards(bids, cli):
    cli(f"plan {bids} --budget 10000 --partial 50% --into {bids} -o copy.csv")
    cli("import copy.csv --list bids")
    said = "takes each project in full"
    assert said in cli("run bids --draft Decision").err
    assert said in " ".join(cli("review bids").out.split())
    out = " ".join(cli("review bids --draft copy.csv").out.split())
    assert "meets every rule" in out
    assert said not in out
