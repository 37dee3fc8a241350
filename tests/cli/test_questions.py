"""Questions on the command line: as JSON, as flags to paste, and as a prompt."""

import io
import os
from decimal import Decimal as D

import pytest

import portfolio as p
from portfolio import importing
from portfolio.cli import terminal
from portfolio.domain.lists.ledger import ColumnRecord, RowRecord, SheetLedger
from tests.support import SMALL_LIST, finish, start

NO_BENEFIT = [["Project", "Cost", "Staff"], ["Roof", 5, 1], ["Lift", 7, 2], ["Door", 2, 4]]
WITH_MARKS = [*SMALL_LIST, ["B4", "Sales", "Survey", 5, 5, "N/A"]]


def columns_question(field, *headers):
    options = (p.Choice(each, ("--column", f"{field}={each}"), ("60",), D(230)) for each in headers)
    return p.Question(f"Which column is the {field}?", tuple(options))


@pytest.fixture
def readings(monkeypatch):
    """Make the importer insist on being told the cost and the benefit. Return what it was given."""
    real, seen = importing.read_list, []

    def read_list(files, reading, *rest, **options):
        seen.append(reading)
        asked = [
            columns_question(field, "Staff", field.capitalize())
            for field in ("cost", "benefit")
            if field not in reading.columns
        ]
        if asked:
            raise p.InputError("small.csv: the columns are in doubt.", questions=asked)
        return real(files, reading, *rest, **options)

    monkeypatch.setattr(importing, "read_list", read_list)
    return seen


@pytest.fixture
def typing(monkeypatch):
    def type_in(text):
        monkeypatch.setattr(terminal, "is_interactive", lambda: True)
        monkeypatch.setattr("sys.stdin", io.StringIO(text))

    return type_in


@pytest.mark.parametrize("command", ["import", "plan --budget 9"])
def test_the_reading_flags_reach_the_importer(cli, small, readings, command):
    flags = "--row 3=skip --row 'a=b!4..6=part' --join Scores --zero N/A --zero - --unit £m"
    cli(f"{command} {small} {flags} --afresh", code=1)
    rows = {"3": "skip", "a=b!4..6": "part"}
    assert readings == [
        p.Reading(rows=rows, joins=("Scores",), zeros=("N/A", "-"), unit="£m", afresh=True)
    ]


def test_a_blocking_question_is_an_error_for_a_script(cli, small, readings):
    done = cli(f"import {small} --json", code=1)
    assert done.err == f"Error: {done.json['error']}\n"
    assert '--column "cost=Staff"' in done.err
    first = done.json["questions"][0]["options"][0]
    assert (first["flags"], first["total"]) == (["--column", "cost=Staff"], "230")
    assert cli(f"import {small}", code=1).out == ""


@pytest.mark.parametrize(
    "line",
    ["show nothing --json", "lists --json delete nothing", "budgets set 5M 1 --json"],
)
def test_any_failure_is_json_when_json_was_asked_for(cli, line):
    done = cli(line, code=1)
    assert (done.json["error"] in done.err, type(done.json["questions"])) == (True, list)


def test_declining_is_json_too(cli, small, typing):
    p.import_list(small)
    typing("n\n")
    assert cli("lists delete small --json", code=1).json["error"] == "Nothing was changed."


def test_a_report_that_fails_leaves_one_object_with_the_run_and_the_remedy(cli, small, db):
    (db.parent / "plan.csv").mkdir()
    found = cli(f"plan {small} --budget 100 -o plan.csv --json", code=1).json
    assert found["status"] == "optimal"
    assert found["questions"][0]["options"][0]["command"] == ["reports", "write", "1"]


def test_a_terminal_is_asked_round_by_round(cli, small, readings, typing):
    typing("9\nsecond\n2\n2\n")
    done = cli(f"plan --budget 100 -- {small}")
    assert "  2. Cost            e.g. 60; total 230\n  3. another column\n" in done.err
    assert done.err.endswith('add: --column "cost=Cost" --column "benefit=Benefit"\n')
    assert (len(readings), p.show("small").status) == (3, "optimal")


@pytest.mark.parametrize("typed", ["2\n\n", "2\n"])
def test_no_answer_stops_and_stores_nothing(cli, small, readings, typing, typed, db):
    typing(typed)
    err = cli(f"import {small}", code=1).err
    assert ('so far: --column "cost=Cost"' in err, db.exists()) == (True, False)


def test_json_is_never_asked(cli, small, readings, typing):
    typing("2\n2\n")
    assert len(cli(f"import {small} --json", code=1).json["questions"]) == 2


def test_a_choice_may_ask_for_a_value(cli, small, typing):
    p.import_list(small)
    typing("3\nLegal\n")
    cli("projects add Audit --cost 1 --benefit 2")
    assert p.projects()[-1].department == "Legal"


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_the_prompt_works_on_a_real_terminal(write_list):
    ours, theirs = os.openpty()
    os.write(ours, b"1\n")
    arguments = ("plan", write_list(NO_BENEFIT), "--budget", 9, "--column", "benefit=")
    code, _, _ = finish(start(*arguments, stdin=theirs, stdout=theirs, stderr=theirs))
    os.close(theirs)
    os.close(ours)
    assert (code, p.show("small").maximize) == (0, "count")


@pytest.mark.parametrize("command", ["import", "plan --budget 100"])
def test_a_doubt_that_does_not_block_is_told_once_and_whole_in_json(cli, small, read_as, command):
    read_as(questions=[columns_question("department", *(f"H{n}" for n in range(12)))])
    err = cli(f"{command} {small}").err
    assert (err.count("Which column"), "and 9 more" in err) == (1, True)
    assert '--column "department=HEADER"  (another column)' in err
    found = cli(f"{command} {small} --json").json
    assert len(found["questions"][0]["options"]) == 12
    assert found["questions"][0]["text"] in found["warnings"]


def test_explain_folds_like_rows_and_sums_each_role(cli, small, read_as):
    reason = "it equals the sum of the rows above it, " * 4
    rows = [RowRecord(n, "project", "has a cost", f"P\x1b{n}", D(10)) for n in range(2, 8)]
    rows.append(RowRecord(8, "total", reason.strip(), "Total", D(60)))
    columns = (ColumnRecord("D", "Cost", "cost", "its header", D(60)),)
    read_as(ledger=[SheetLedger("small.csv", None, tuple(rows), columns)])
    out = cli(f"import {small} --explain").out
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert "2..7 project P\\x1b2 and 5 more 60 has a cost" in lines
    assert {"project 6 60", "total 1 60", "D cost Cost 60 its header"} <= set(lines)
    assert reason.strip() in out
    [sheet] = cli(f"import {small} --explain --json").json["ledger"]
    assert (len(sheet["rows"]), sheet["rows"][-1]["amount"]) == (7, "60")
    assert "ledger" not in cli(f"import {small} --json").json


def test_a_mark_in_a_limited_column_can_count_as_zero(cli, write_list):
    def remedy(line):
        return cli(f"{line} --budget 100 --limit Staff=5 --json", code=1).json["questions"][0]

    file = write_list(WITH_MARKS)
    [choice] = remedy(f"plan {file}")["options"]
    assert (choice["flags"], choice["command"]) == (["--zero", "N/A"], [])
    assert choice["label"] == 'Count "N/A" as zero in "Staff"'
    p.import_list(file)
    [choice] = remedy("run base")["options"]
    assert choice["flags"] == ["--zero", "N/A"]
    assert choice["command"] == ["import", os.path.realpath(file), "--list", "small"]


def test_a_remedy_that_is_another_command_stays_on_the_same_database(cli, small):
    p.plan(small, budget=100, db="other.db")
    err = cli("--db other.db lists delete small", code=1).err
    assert "portfolio scenarios delete small --db other.db" in err
