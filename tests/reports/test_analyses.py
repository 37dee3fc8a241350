"""What a report works out besides the plan: losses, the cost of rules, the reserve and risk."""

import json
import random
from itertools import combinations
from math import inf
from pathlib import Path

import pytest

import portfolio as p
from portfolio.planning.model import solve
from portfolio.planning.output import report_data
from tests.reports.reading import records, words, workbook
from tests.support import SMALL_LIST

LOSS = "Benefit lost if included"


@pytest.mark.parametrize("seed", range(4))
def test_losses_and_rule_costs_agree_with_brute_force(write_list, seed):
    rng = random.Random(seed)
    rows = [
        [f"P{n}", "AB"[n % 2], f"Road {n}", *(rng.randint(1, most) for most in (30, 50, 4))]
        for n in range(9)
    ]
    checks = {
        "budget": lambda plan: sum(row[3] for row in plan) <= 80,
        "pick": lambda plan: all(sum(row[1] == name for row in plan) == 2 for name in "AB"),
        "Staff": lambda plan: sum(row[5] for row in plan) <= 10,
        "P0": lambda plan: rows[0] in plan,
    }

    def best(lifted=None, *taken):
        plans = (each for size in range(10) for each in combinations(rows, size))
        kept = [check for name, check in checks.items() if name != lifted]
        valid = (e for e in plans if all(ok(e) for ok in kept) and all(t in e for t in taken))
        return max((sum(row[4] for row in plan) for plan in valid), default=None)

    rules = [p.Limit("Staff", 10), p.Force("P0")]
    run = p.plan(write_list([SMALL_LIST[0], *rows]), budget=80, picks=2, rules=rules)
    book = workbook(run)
    costs = records(book["Rule costs"], "Rule")
    for name in ("pick", "Staff", "P0"):
        [row] = [each for each in costs if name in each["Rule"]]
        assert (row["Benefit without it"], row["Benefit lost"]) == (best(name), best(name) - best())
    left_out = records(book["Left out"])[:-1]
    assert len(left_out) == 5
    for row in left_out:
        with_it = best(None, rows[int(row["ID"][1:])])
        assert row[LOSS] == (with_it and best() - with_it)
        assert row.get("Note") == (None if with_it else "no valid plan has it")
    losses = [row[LOSS] for row in left_out if row[LOSS] is not None]
    assert losses == sorted(losses)


def test_a_loss_stands_beside_the_variant_that_it_is_for(write_list):
    rows = [["ID", "Variant", "Cost", "Benefit"], ["A", "Big", 11, 12], ["A", "Small", 9, 2]]
    run = p.plan(write_list([*rows, ["B", "", 10, 20]]), budget=10)
    [row] = records(workbook(run)["Nearest misses"])
    assert (row["Variant"], row[LOSS]) == ("Small", 18)


def test_with_no_time_the_report_is_whole_and_its_estimates_are_labelled(run, no_analyses):
    book = workbook(run)
    rows = records(book["Left out"])[:-1]
    assert len(rows) == 48
    assert {row["Note"] for row in rows if row[LOSS]} == {"estimate"}
    assert "by an estimate" in words(book["Nearest misses"])


@pytest.mark.parametrize(("annex", "exact"), [(False, 2), (True, 4)])
def test_slow_losses_are_all_worked_out_only_for_the_annex(tiny, monkeypatch, annex, exact):
    monkeypatch.setattr(report_data, "_DEPTHS", [(inf, 2, 3)])
    monkeypatch.setattr(solve, "_WORK_PER_OPTION", report_data.REPORT_WORK / 30)
    p.export(p.run("base", budget=130), "out.json", annex=annex)
    left_out = json.loads(Path("out.json").read_text("utf-8"))["left_out"]
    assert sum(each["loss"] is not None for each in left_out) == exact


def test_many_rules_of_a_kind_are_priced_together(small):
    rules = [p.Exclude(row[0]) for row in SMALL_LIST[1:]]
    [row] = records(workbook(p.plan(small, budget=10, rules=rules))["Rule costs"], "Rule")
    assert row["Rule"] == "Servers (A1) is excluded, and 5 more rules like it"
    assert row["Benefit lost"] == 30


def test_the_reserve_has_the_best_value_first(write_list):
    rows = [["Big", 100_001, 900_000], ["Fair", 1_000, 2], ["Good", 1_500, 9], ["Poor", 2_000, 1]]
    book = workbook(p.plan(write_list([["ID", "Cost", "Benefit"], *rows]), budget=100_001))
    budgets = [row["Budget"] for row in records(book["Reserve list"], "Budget")]
    assert budgets == pytest.approx([100_001 * share / 100 for share in range(80, 125, 5)])
    assert [row["ID"] for row in records(book["Add"])] == ["Good", "Fair", "Poor"]


def test_risk_that_was_asked_for_is_kept_for_the_report(tiny):
    assert "Risk" not in workbook(tiny).sheetnames
    found = p.risk("base", vary={"cost": "-10%..30%"}, draws=20, seed=7)
    book = workbook("base")
    costs = [row["Cost at most"] for row in records(book["Risk"], "Confidence")]
    assert costs == [*map(float, found.cost_percentiles.values())]
    assert "drawn at random 20 times" in words(book["Summary"])
    assert "Risk" not in workbook(p.run("base", budget=90)).sheetnames


def test_a_list_with_ranges_has_its_risk_unasked(write_list):
    rows = [["ID", "Cost", "Benefit", "Cost low", "Cost high"], ["A", 10, 5, 10, 20]]
    book = workbook(p.plan(write_list(rows), budget=10))
    assert "overruns its budget of 10 in all of the draws" in words(book["Summary"])
