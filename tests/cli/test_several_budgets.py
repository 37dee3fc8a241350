"""Several budgets in one command."""

from pathlib import Path

import openpyxl

import portfolio as p


def test_each_budget_is_a_scenario_and_the_last_keeps_the_name(cli, small):
    found = cli(f"plan {small} --budget 20 --budget 130 --budget 100 --picks 1 --json").json
    assert (found["scenario"], found["objective"]) == ("small", "150")
    assert [
        (e["scenario"], e["budget"], e["status"], e["objective"]) for e in found["budgets"]
    ] == [
        ("small-20", "20", "infeasible", None),
        ("small-130", "130", "optimal", "180"),
        ("small", "100", "optimal", "150"),
    ]
    assert p.show("small-130").rules == p.show("small").rules
    assert "budgets" not in cli("run small --budget 90 --budget 90 --json").json


def test_they_stand_side_by_side_in_the_terminal_and_the_workbook(cli, small):
    out = cli(f"plan {small} --budget 1k --budget 100 --picks 1 -o plan.xlsx -o plan.csv").out
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert "small-1k 1,000 130 2 180 30 proven best" in lines
    assert "A1 IT Servers 60 80 - in" in lines
    assert {"Projects", "Budgets", "By budget"} <= {*openpyxl.load_workbook("plan.xlsx").sheetnames}
    assert Path("plan.csv").read_text(encoding="utf-8").count('"yes"') == 2


def test_a_run_takes_changes_from_the_budget_that_it_had_and_renews_the_others(small):
    p.plan(small, budget=[110, 100], picks=1, name="base")
    p.set_budget("Lean", 50)
    run = p.run("base", budget=["+10%", "Lean", "-10%"], rules=[p.Force("A3")])
    assert run.budget == 90
    assert [(e.scenario, e.number, e.budget) for e in run.beside] == [
        ("base-110", 2, 110),
        ("base-Lean", 1, 50),
    ]
    assert all(each.rules == run.rules for each in run.beside)


def test_a_slip_in_any_budget_stores_nothing(cli, small):
    cli(f"plan {small} --budget 4x --budget 100", 1)
    many = " ".join(f"--budget {amount}" for amount in range(50, 63))
    assert "At most 12 budgets" in cli(f"plan {small} {many}", 1).err
    assert p.all_scenarios() == []


def test_if_the_last_has_no_plan_the_others_are_offered_for_export(cli, small):
    err = cli(f"plan {small} --budget 100 --budget 10 --budget 20 --picks 1 -o plan.csv", 3).err
    assert "the last budget, 20, has no plan" in err
    assert "portfolio export small-100 -o plan.csv" in err
    assert "export small-10 " not in err
    assert not Path("plan.csv").exists()
    cli("export small-100 -o plan.csv")
