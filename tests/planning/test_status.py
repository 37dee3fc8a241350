"""A column of status and one of money spent, in a planner's own list."""

from itertools import product
from random import Random

import pytest

import portfolio as p
from portfolio.importing.language import status_words
from portfolio.reports.render import json as as_json
from tests.planning.cycle_lists import A_YEAR_LATER, ADOPTED, rules_of
from tests.reports.reading import paper, records, workbook
from tests.support import EFFORT, ids

MID_YEAR = [
    ["ID", "Department", "Project", "Cost", "Paid", "Benefit", "Status"],
    ["A", "Plant", "Press line", 500, 400, 300, "In progress"],
    ["B", "Plant", "Cooling tower", 300, 50, 120, "On hold"],
    ["C", "Digital", "Order system", 250, 0, 210, ""],
    ["D", "Digital", "Data store", 200, 20, 90, "Not started"],
    ["E", "Depot", "Dock doors", 150, "", 100, "New"],
]
LATER = ("status Status", "spent Spent", "year-budget 2028=250", "year-budget 2029=350")


@pytest.fixture
def adopted(write_list):
    rules = rules_of("year-budget 350", "delay 1", "discount 3%")
    p.plan(write_list(ADOPTED), list_name="cip", name="adopted", rules=rules)
    return p.approve("adopted")


@pytest.fixture
def later(adopted, write_list):
    def plan(*lines, rows=A_YEAR_LATER):
        rules = rules_of(*LATER, "year-budget 2030=100", "delay 1", "discount 3%", *lines)
        return p.plan(write_list(rows, "later.csv"), list_name="cip", name="next", rules=rules)

    return plan


def changes(comparison):
    found = as_json.comparison(comparison)["variance"]
    return {(e["id"], e["kind"]): (e["before"], e["after"]) for e in found}


@pytest.mark.parametrize(
    ("word", "stage"),
    [
        *[
            (e, "completed")
            for e in ("DONE", "Construction complete", "Terminé", "4 - Closed", "완료")
        ],
        *[(e, "underway") for e in ("In-progress", "Under construction (late)", "en cours")],
        *[(e, "cancelled") for e in ("Canceled", "Withdrawn")],
        *[(e, None) for e in ("Not started", "Design complete", "90% done", "Incomplete", "1")],
    ],
)
def test_a_status_is_read_as_a_whole(word, stage):
    assert status_words.stage_of(word) == stage


def test_the_variance_names_each_change_and_its_steps_add_up(later):
    run = later()
    found = p.compare(["adopted", "next"])
    assert (ids(run.selected), run.cost) == (["B", "C", "E", "N"], 560)
    assert changes(found) == {
        ("A", "completed"): (100, 100),
        ("B", "cost"): (200, 250),
        ("C", "moved"): ("2028", "2029"),
        ("D", "cancelled"): (100, None),
        ("N", "added"): (None, 90),
    }
    steps = {step: amount for step, amount in as_json.comparison(found)["bridge"].items() if amount}
    assert steps == {"completed": -100, "paid": -130, "cancelled": -100, "cost": 50, "added": 90}


def test_without_a_spent_column_the_closed_year_was_paid_as_planned(later):
    later()
    p.run("next", drop=["spent"])
    assert changes(p.compare(["adopted", "next"]))["B", "cost"] == (200, 220)


def test_to_complete_or_to_go_on_is_no_change(later):
    assert later("near approved").result.stability.changes == 3
    assert later("near approved", "max-changes 2").result.stability.changes == 2
    conflict = later("near approved", "max-changes 1").result.conflict
    assert "Allow 2 changes." in [each.text for each in conflict.repairs]


def test_a_run_says_how_it_read_each_word_and_keeps_that(later, cli, monkeypatch):
    later()
    monkeypatch.setattr(status_words, "_STAGES", {})
    assert 'Underway: "Underway" (1). Competing: "Programmed" (2)' in cli("show next").out
    assert p.show("next").candidates.past.is_completed("A")


def test_why_tells_of_a_status(later):
    later()
    assert p.why("next", "A").conflict.summary == "Resurfacing (A) is already completed."
    assert "Pump station (B) is underway." in p.why("next", "B").conflict.summary


def test_to_force_a_completed_project_is_met_and_told(later):
    run = later("force Resurfacing")
    assert "A" not in ids(run.selected)
    assert "Resurfacing (A) is already completed, so no plan takes it again." in run.warnings


def test_commitments_that_exceed_a_fund_name_what_must_stop(later, cli):
    rows = [[*row] for row in A_YEAR_LATER]
    rows[3][3] = "Underway"
    conflict = later("year-budget 2028=999", "fund General@*=300", rows=rows).result.conflict
    assert "underway alone need more" in conflict.summary
    assert "General in 2028 is short by 20" in conflict.summary
    assert conflict.repairs[-1].text.startswith("Stop Pump station (B), which is underway")
    assert 'mark it as cancelled in "Status".' in cli("show next", code=3).out


def test_a_later_paper_opens_with_the_changes_even_once_approved(later):
    later()
    run = p.approve("next")
    first, *rest = paper(run, annex=True)
    assert "Since the adopted plan" in first
    assert "1 project costs 50 more than was planned." in first
    assert "benefit goes from" not in " ".join(rest)
    assert "Spent to date 130 Still to pay 120 Whole cost 250" in " ".join(rest)
    book = workbook(run, annex=True)
    *steps, whole = [row["Amount"] for row in records(book["Bridge"], "Step")]
    assert sum(steps) == whole == 560
    assert not [name for name in book.sheetnames if "Project sheet" in name]


def test_with_no_years_the_budget_has_paid_what_was_spent(write_list):
    run = p.plan(write_list(MID_YEAR), budget=1000, rules=[p.Spent("paid")])
    assert (ids(run.selected), run.cost, run.available) == (["A", "C", "E"], 500, 530)
    points = p.frontier(run, points=2).points
    assert [(each.budget, len(each.plan.selected)) for each in points] == [(470, 0), (1400, 5)]
    short = p.run(run.scenario, budget=500, rules=[p.Status("Status")]).result.conflict
    assert short.minimum_budget == 570
    assert "Stop Press line (A)" in short.repairs[-1].text


def test_a_mid_year_cut_is_told_as_a_loss(write_list):
    p.approve(p.plan(write_list(MID_YEAR), budget=1400, name="full").scenario)
    first = paper(p.run("cut", copy_from="full", budget=1000, rules=[p.Spent("Paid")]))[0]
    assert "The benefit goes from 820 to 610." in first
    assert "70 has been spent on projects that do not go on." in first


def test_a_funds_figure_stays_a_share_of_the_whole_cost(write_list):
    rows = [["ID", "Cost", "Paid", "Benefit", "Grant"], ["A", 500, 400, 9, 250], ["B", 9, 0, 1, ""]]
    rules = rules_of("spent Paid", "fund Grant=900", "fund General=900")
    assert p.plan(write_list(rows), rules=rules).payments["A"] == {"Grant": 50, "General": 50}


def test_a_total_that_includes_the_spent_is_not_paid_twice(write_list):
    rows = [
        ["ID", "Total cost", "Spent", "2028", "2029", "Benefit"],
        ["A", 300, 100, 150, 50, 5],
        ["B", 90, 0, 40, 50, 4],
    ]
    run = p.plan(write_list(rows), budget=290, rules=[p.Spent("Spent")])
    assert [each.cost for each in run.selected] == [200, 90]


def test_years_stay_years_near_the_end_of_a_programme(write_list):
    rows = [["ID", "Total cost", "Spent", "2028", "2029", "Benefit"], ["A", 900, 880, 20, 0, 5]]
    run = p.plan(write_list(rows), rules=rules_of("spent Spent", "year-budget 20"))
    assert [each.spend for each in run.years] == [20, 0]


@pytest.mark.parametrize(
    ("cell", "message"),
    [(600, "row 2.*more than its cost of 500"), (-5, "above zero"), ("lots", "not read as a num")],
)
def test_a_spent_that_cannot_be_is_refused(write_list, db, cell, message):
    rows = [[*row] for row in MID_YEAR]
    rows[1][4] = cell
    with pytest.raises(p.InputError, match=message):
        p.plan(write_list(rows), budget=1000, rules=[p.Spent("Paid")])
    assert p.all_scenarios() == []


@pytest.mark.parametrize("seed", range(15 * EFFORT))
def test_the_plan_is_the_best_of_all_that_the_statuses_allow(seed, write_list):
    random, words = Random(seed), ["Done", "Cancelled", "Underway", "New", "New", "New"]
    rows = [
        [f"P{n}", "AB"[n % 2], cost, random.randint(0, cost // 2), random.randint(1, 30), word]
        for n, word in enumerate(random.sample(words * 2, 9))
        for cost in [random.randint(10, 60)]
    ]
    (later, needed), budget = random.sample(range(9), 2), random.randint(150, 330)
    header = ["ID", "Department", "Cost", "Paid", "Benefit", "Status"]
    rules = rules_of("status Status", "spent Paid", "picks 1..2", f"requires P{later}:P{needed}")
    run = p.plan(write_list([header, *rows]), budget=budget, rules=rules)

    def is_valid(plan):
        picks = [sum(row[1] == name and row[5] == "New" for row in plan) for name in "AB"]
        has_its_need = rows[later] not in plan or rows[needed] in plan or rows[needed][5] == "Done"
        cost = sum(row[3] for row in rows) + sum(row[2] - row[3] for row in plan)
        return has_its_need and cost <= budget and all(1 <= each <= 2 for each in picks)

    ways = {"Underway": [1], "New": [0, 1]}
    marks = product(*(ways.get(row[5], [0]) for row in rows))
    plans = ([row for row, mark in zip(rows, own, strict=True) if mark] for own in marks)
    best = max((sum(row[4] for row in plan) for plan in plans if is_valid(plan)), default=None)
    assert run.objective == best


def test_a_draft_of_last_year_has_not_changed_by_completing_a_project(adopted, later):
    review = p.review(later(), "adopted@1")
    assert "A" not in {each.id for each in review.draft.selected}
    assert not any(e.id == "A" for step in review.steps for e in step.moves.dropped)


def test_risk_does_not_rank_what_is_closed(later):
    risk = p.risk(later(), vary={"cost": "10%"}, draws=3)
    assert {each.project.id for each in risk.projects} == {"B", "C", "E", "N"}


def test_a_mandatory_project_may_be_the_one_that_has_to_stop(later):
    conflict = later("year-budget 2028=100", "force B").result.conflict
    assert "take off the rule that forces it" in conflict.repairs[-1].text


def test_the_running_cost_of_what_is_completed_is_told(later, cli):
    rows = [
        [*row, cell] for row, cell in zip(A_YEAR_LATER, ["Upkeep", 7, 1, 1, 5, 1, 1], strict=True)
    ]
    later("running-cost Upkeep", rows=rows)
    assert "Completed projects add 7 a year in Upkeep" in cli("show next").out
