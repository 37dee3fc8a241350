"""The wording of each project's reason, and where it appears."""

import csv
import json
from dataclasses import replace
from pathlib import Path

import openpyxl

import portfolio as p
from tests.support import SAMPLE, TOWN


def test_every_format_has_the_same_reasons(cli, small):
    cli(f"plan {small} --budget 100 --picks 1 --exclude B3 -o a.csv -o a.json -o a.xlsx -o a.html")
    said = p.reasons(p.show("small"))
    assert said["B3"] == (
        'Not selected: it costs 20 for a benefit of 25, but the rule "Samples (B3) is excluded" '
        "leaves it out."
    )
    assert said["A1"] == (
        "Not selected: it costs 60 for a benefit of 80, but other projects fill the places under "
        'the rule "IT must have 1 pick", and none of the budget is left. No plan that includes it '
        "yields more benefit, but it would have been selected with a benefit above 105, or at a "
        "cost of 30 or less."
    )
    with Path("a.csv").open(encoding="utf-8-sig", newline="") as file:
        assert {row["ID"]: row["Reason"] for row in csv.DictReader(file)} == said
    report = json.loads(Path("a.json").read_text())
    assert {e["id"]: e["reason"] for e in report["selected"] + report["left_out"]} == said
    assert {*said.values()} <= {
        e for row in openpyxl.load_workbook("a.xlsx")["Projects"].values for e in row
    }
    page = Path("a.html").read_text(encoding="utf-8")
    assert "above 105" in page and "Selected: it costs 30" in page


def test_savings_in_other_departments_bring_the_benefit_that_is_enough_down(db):
    run = p.plan(SAMPLE, budget="5M", picks=2)
    assert p.reasons(run)["IT-04"].endswith("with a benefit above 1,401,000.")  # not IT-01's own
    assert p.why(run, "IT-04").break_even <= 1_401_000


def test_a_programme_names_the_year_the_variant_and_each_rule_once(db):
    said = p.reasons(p.plan(TOWN))
    assert 'the project goes ahead as "Repair"' in said["RD-01/Replace"]
    assert said["RD-02"].count("comes after High Street water main") == 1
    assert "It starts in 2029; to start in 2027, it would need 595,000 in 2027" in said["FS-01"]


def test_a_plan_that_is_not_proven_promises_nothing(small):
    run = p.plan(small, budget=100, picks=1)
    said = p.reasons(replace(run, result=replace(run.result, status="feasible")))
    assert said["A1"].endswith("The plan is not proven best, so a better one may include it.")
    assert "the best plan that was found" in said["A2"]
    assert p.reasons(p.plan(small, budget=10, picks=1)) == {}


def test_a_project_that_has_spent_gives_what_is_still_to_pay(write_list):
    rows = [["ID", "Cost", "Benefit", "Spent"], ["A", 50, 30, 40], ["B", 70, 20, 0]]
    said = p.reasons(p.plan(write_list(rows), budget=60, rules=[p.Spent("Spent")]))
    assert said["A"].startswith("Selected: it costs a further 10 for a benefit of 30")
    assert "the budget that is not yet spent is 20" in said["B"]


def test_no_benefit_is_enough_for_a_project_that_no_one_fund_may_pay(write_list):
    rows = [["ID", "Cost", "Benefit", "Roads", "Green"], ["A", 50, 90, "60%", "40%"]]
    file = write_list([*rows, ["B", 70, 20, "100%", ""]])
    run = p.plan(file, rules=[p.Fund("Roads", 100), p.Fund("Green", 100), p.SingleFund()])
    assert p.reasons(run)["A"] == (
        "Not selected: it costs 50 for a benefit of 90, but no fund may pay the 50 that it needs."
    )
