"""The command line's contract: flags, JSON keys, exit codes and what is shown."""

import io
import re
from decimal import Decimal
from pathlib import Path

import pytest

import portfolio as p
from portfolio.cli import terminal
from tests.support import ROOT, SMALL_LIST


@pytest.fixture
def planned(small, cli):
    return cli(f"plan {small} --budget 100 --picks 1 --name base --json").json


def test_plan_run_and_show_give_the_documented_json(planned, cli):
    expected = {
        "scenario": "base",
        "status": "optimal",
        "engine": "ranking",
        "budget": "100",
        "cost": "100",
        "benefit": "150",
        "objective": "150",
        "bound": "150",
        "selected": [
            {"id": "A2", "department": "IT", "name": "Laptops", "cost": "30", "benefit": "50"},
            {"id": "B1", "department": "Sales", "name": "Portal", "cost": "70", "benefit": "100"},
        ],
    }
    for project in expected["selected"]:
        project |= {"variant": None, "delay": 0, "years": {}, "payments": {}, "contributions": {}}
        project |= {"requested": project["cost"], "payments_by_year": {}}
    for answer in (planned, cli("run base --json").json, cli("show base --json").json):
        assert {key: answer[key] for key in expected} == expected


def test_import_gives_the_documented_json_and_a_dry_run_stores_nothing(small, cli, db):
    answer = cli(f"import {small} --list 2027 --dry-run --json").json
    keys = ("list", "projects", "departments", "cost", "benefit", "skipped", "warnings")
    assert [answer[key] for key in keys] == ["2027", 6, 2, "230", "330", [], []]
    assert answer["columns"]["cost"] == ["Cost"]
    assert not db.exists()


def test_import_shows_the_mapping_the_changes_and_the_skipped_rows(small, write_list, cli):
    assert 'cost = "Staff"' in cli(f"import {small} --column cost=staff").out
    cli(f"import {small} --afresh")
    write_list([*SMALL_LIST[:-1], ["B9", "Sales", "Van", "TBD", 1, 1]])
    assert "cell D7" in cli(f"import {small}", code=1).err
    out = cli(f"import {small} --skip-invalid").out
    assert "1 removed (B3)" in out
    assert 'row 7, "Van"' in out


def test_the_explanations_give_the_documented_json(planned, cli):
    why = cli("why base Servers --json").json
    assert (why["selected"], why["objective_change"], why["break_even"]) == (False, "-25", "105")
    assert [[each["id"] for each in why[side]] for side in ("added", "dropped")] == [
        ["A1", "B2"],
        ["A2", "B1"],
    ]
    points = cli("frontier base --points 3 --json").json["points"]
    assert [
        [each[key] for key in ("budget", "status", "cost", "objective")] for each in points
    ] == [
        ["30", "optimal", "30", "55"],
        ["80", "optimal", "80", "130"],
        ["130", "optimal", "130", "180"],
    ]
    plans = cli("alternatives base --top 2 --json").json["plans"]
    assert [(each["cost"], each["objective"], len(each["selected"])) for each in plans] == [
        ("100", "150", 2),
        ("80", "130", 2),
    ]


def test_why_names_the_rule_that_forbids_a_project(planned, cli):
    cli("run base --exclude A1")
    assert cli("why base A1 --json").json["objective_change"] is None
    assert "Servers (A1) is excluded" in cli("why base A1").out


def test_every_rule_flag_reaches_the_run(small, cli):
    flags = {
        "picks": "IT=1..2",
        "force": "A3",
        "exclude": "B2",
        "min-spend": "IT=10",
        "max-spend": "Sales=70",
        "limit": "Staff=6",
        "requires": "A1:A2",
        "at-most-one": "A1,B1",
        "together": "A2,B3",
    }
    typed = " ".join(f"--{kind} {value}" for kind, value in flags.items())
    for command in (f"plan {small}", "run other"):
        answer = cli(f"{command} --budget 200 {typed} --json").json
        assert {rule["kind"]: rule["value"] for rule in answer["rules"]} == flags
        assert answer["objective"] == "130"


def test_no_plan_exits_3_with_reasons_and_writes_no_report(small, cli):
    answer = cli(f"plan {small} --budget 29 --picks 1 --json -o plan.xlsx", code=3).json
    assert (answer["status"], answer["minimum_budget"]) == ("infeasible", "30")
    assert "1 more than the budget" in answer["reasons"][0]
    assert not Path("plan.xlsx").exists()
    assert "--budget 30" in cli("show small", code=3).out
    assert "no plan" in cli("why small A1", code=3).err


def test_no_time_to_find_a_plan_exits_4(small, cli):
    rules = "--min-spend Cost:>0=130 --limit Staff=4 --together A1,B3"  # no usual method meets them
    answer = cli(f"plan {small} --budget 130 {rules} --time-limit 0 --json", code=4)
    assert answer.json["cost"] is None


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--budget 1e999999", "out of range"),
        ("--budget 5,0", "not a number"),
        ("--budget=-5", "negative"),
        ("--budget 9 --picks 3..1", "backwards"),
        ("--budget 9 --requires A1", "A:B"),
        ("--budget 9 --column cost", "FIELD=HEADER"),
        ("--budget 9 --time-limit nan", "time limit"),
        ("--budget 9 --name ' '", "cannot name"),
        ("--budget 9 --departments missing.csv", "missing.csv"),
        ("--budget 9 --db .", "is a folder"),
    ],
)
def test_bad_input_exits_1_and_stores_nothing(small, cli, db, flags, message):
    done = cli(f"plan {small} {flags}", code=1)
    assert (message in done.err, done.out, db.exists()) == (True, "", False)


@pytest.mark.parametrize(
    "line", ["plan", "plan x.csv 5M", "compare", "run a --maximize joy", "fly"]
)
def test_wrong_usage_exits_2(cli, line):
    assert "Usage" in cli(line, code=2).err


def test_commands_that_only_read_make_no_database(cli, db):
    for listing in ("lists", "budgets", "scenarios", "reports"):
        assert cli(f"{listing} --json").json == {listing: []}
    for line in ("show x", "projects", "scenarios rename a b", "projects remove x", "backup b.db"):
        assert "There is no" in cli(line, code=1).err
    assert not db.exists()


def test_the_database_flag_wins_wherever_it_stands(cli, db):
    cli("--db a.db budgets set one 1")
    cli("budgets --db a.db set two 2")
    assert len(cli("budgets list --db a.db --json").json["budgets"]) == 2
    assert not db.exists()


def test_every_listing_has_text_and_json(planned, cli):
    cli("budgets set FY27 5M")
    cli("export base -o plan.csv")
    cli("departments set IT --picks 1..2")
    for line, key, shown in [
        ("lists", "lists", "small"),
        ("lists versions", "versions", "set the rules of IT"),
        ("departments", "departments", "1 to 2"),
        ("projects --department sales", "projects", "Portal"),
        ("budgets", "budgets", "5,000,000"),
        ("scenarios", "scenarios", "out of date"),
        ("scenarios runs base", "runs", "proven best"),
        ("reports", "reports", "plan.csv"),
    ]:
        assert shown in cli(line).out
        assert cli(f"{line} --json").json[key]


@pytest.mark.parametrize(("answer", "code"), [("y\n", 0), ("n\n", 1), ("", 1)])
def test_deleting_asks_first(planned, cli, monkeypatch, answer, code):
    monkeypatch.setattr("sys.stdin", io.StringIO(answer))
    assert "with its 1 run" in cli("scenarios delete base", code=code).err
    assert len(p.all_scenarios()) == code


def test_a_template_does_not_replace_a_file_unasked(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO())
    Path("mine.xlsx").write_text("mine")
    assert "--yes" in cli("template mine.xlsx", code=1).err
    assert Path("mine.xlsx").read_text() == "mine"
    cli("template mine.xlsx --yes")
    assert Path("mine.xlsx").read_bytes().startswith(b"PK")


def test_the_summary_stays_short_for_a_thousand_projects(write_list, cli):
    rows = [
        [f"Unit {n % 100}", f"Project {n} " + "long " * 30, n % 17 + 1, n % 13] for n in range(1000)
    ]
    file = write_list([["Department", "Project", "Cost", "Benefit"], *rows])
    assert len(cli(f"plan {file} --budget 2000 --picks 3").out.splitlines()) < 50
    everything = cli("show small --all").out
    assert everything.count("Project ") > 300


def test_progress_shows_on_a_terminal_only(small, cli, monkeypatch):
    monkeypatch.setattr(terminal, "_QUIET_SECONDS", 0)
    assert cli(f"plan {small} --budget 100").err == ""
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert cli(f"plan {small} --budget 100").err.startswith("\r[0 s] ")


def test_a_fault_of_our_own_shows_no_traceback(cli, monkeypatch):
    monkeypatch.delenv("PORTFOLIO_DEBUG")
    monkeypatch.setattr("portfolio.all_lists", lambda db: 1 / 0)
    assert "PORTFOLIO_DEBUG" in cli("lists", code=1).err


def test_the_trace_shows_the_rounds_in_the_papers_terms(cli):
    line = f"plan {ROOT / 'sample_data' / 'projects.xlsx'} --budget 5M --picks 2 --trace"
    assert re.search(r"Round 1: ū = .*, L\(ū\) = .*, CRI = .*\nDepartment +K +DEL", cli(line).out)
    last = cli(f"{line} --json").json["trace"][-1]
    assert all(Decimal(each["depth"]) >= Decimal(last["room"]) for each in last["departments"])
    assert "trace" not in cli("show --json").json
