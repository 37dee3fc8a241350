"""A database in the third released format opens whole. Only ever add to this file."""

import hashlib
from decimal import Decimal as D
from pathlib import Path

import pytest

import portfolio as p
from portfolio.planning.risk_questions import kept_risk
from tests.support import query, restore_dump

CITY_RULES = {
    *(p.Fund("General", D(30), "*"), p.Fund("General", D(20), "Cost 2027")),
    *(p.Fund("General", D(85)), p.Fund("Grant", D(25), "Cost 2027"), p.FundFor("Grant", "Roads")),
    *(p.CarryOver(), p.Delay(1), p.Inflation(D("0.04")), p.RunningCost("Upkeep", D(7))),
    *(p.AtLeast("Jobs", D(5)), p.Spent("Spent")),
}
PANEL_RULES = {
    *(p.Weight("Need", D(2)), p.Weight("Impact", D(1)), p.Rating("High", D(5))),
    *(p.Within(D("0.01")), p.Partial("50%"), p.Step("10"), p.Limit("Reviews", D(3))),
    *(p.InOrder("benefit"), p.NoSkipping()),
}


@pytest.fixture(autouse=True)
def released(db):
    restore_dump("0003", db)


def awards(run):
    return [(each.id, each.delay, each.cost) for each in run.selected]


def test_how_the_lists_were_read():
    city, grants = (p.show(each).candidates for each in ("city", "grants"))
    assert (city.answers.blanks, city.answers.ignored) == ({"Benefit": "zero"}, ("Note",))
    assert [(each.label, each.role) for each in city.answers.rows] == [("Kiosk", "skip")]
    assert (grants.answers.reviews, len(grants.reviews.cards)) == (("scores.csv",), 8)
    assert grants.reviews.scores("G1", "Impact") == ["High", 5]
    assert [each.extra["Reviews"] for each in grants.projects] == [2, 1, 2, 2]
    assert [each.benefit for each in grants.projects] == [14, 11, 10, 5]


def test_a_programme_with_funds_by_year_and_a_project_underway():
    run = p.show("city")
    [status] = set(run.rules) - CITY_RULES
    assert (set(run.rules) > CITY_RULES, status.column) == (True, "Status")
    assert run.candidates.past.stages == {"R1": "underway", "R3": "completed"}
    assert (awards(run), run.approved.note) == ([("R1", 0, 50), ("R2", 1, D("20.8"))], "Adopted")
    assert run.payments_by_year == {
        "R1": {key: {"Cost 2027": 15, "Cost 2028": 10} for key in ("General", "Grant")},
        "R2": {"General": {"Cost 2028": D("20.8")}},
    }
    assert [each.left for each in run.fund_years["General"]] == [5, D("4.2"), D("34.2")]


def test_its_analyses_are_read_and_not_worked_out_again(db):
    run, before = p.show("city"), query(db, "SELECT * FROM analyses")
    risk = kept_risk(run, db)
    assert (risk.draws, risk.fund_overrun_chance, risk.without_plan) == (5, 0.4, 2)
    points = p.frontier(run, points=2, progress=pytest.fail).points
    assert [(e.budget, e.plan.objective) for e in points] == [(D("99.2"), 140), (D("183.8"), 200)]
    assert query(db, "SELECT * FROM analyses") == before


def test_a_ranked_run_with_a_part_award():
    run = p.show("ranked", run=1)
    assert (set(run.rules), run.status) == (PANEL_RULES, "ranked")
    assert (awards(run), run.selected[1].requested) == ([("G1", 0, 40), ("G2", 0, 50)], 60)
    assert [(e.id, e.left, e.needs, e.gets, e.cause) for e in run.result.in_order.turns] == [
        ("G1", 90, 20, 40, None),
        ("G2", 50, 30, 50, "budget"),
        ("G3", 0, 25, None, "budget"),
        ("G4", 0, 15, None, "stopped"),
    ]


def test_a_run_that_undid_another():
    [undoing] = (each for each in p.scenario_runs("ranked") if each.number == 3)
    assert (undoing.changed[0], undoing.budget_name) == ("undid run 2", "lean")


def test_a_run_of_an_earlier_format_still_takes_an_amount_as_a_mark():
    assert p.show("old").payments == {"A": {"Grant": 50}, "B": {"General": 30}}
    assert awards(p.run("old")) == [("B", 0, 30)]  # the grant now pays at most 10 of A's 50


def test_scenarios_run_again_as_they_did():
    for name in ("city", "grants", "ranked"):
        old, new = p.show(name), p.run(name, time_limit=10)  # so that it is solved anew
        assert (awards(new), new.objective, new.budget) == (awards(old), old.objective, old.budget)


def test_a_comparison_is_kept_whole_and_under_both_its_scenarios():
    [stored] = (each for each in p.all_reports() if each.file_name == "options.csv")
    assert (stored.scenario, stored.also_of) == ("grants", ("ranked",))
    p.write_report(stored.id, "again.csv")
    assert hashlib.sha256(Path("again.csv").read_bytes()).hexdigest() == stored.sha256
