"""A database in the second released format opens whole. Only ever add to this file."""

from decimal import Decimal as D
from pathlib import Path

import pytest

import portfolio as p
from portfolio.planning.risk_questions import kept_risk
from tests.support import restore_dump

RULES = {
    *(p.Weight("Safety", D("0.6")), p.Weight("Reach", D("0.4")), p.Scale("max")),
    *(p.Rating("High", D(9)), p.Rating("Low", D(1)), p.Discount(D("0.25"))),
    *(p.YearBudget(None, D(60)), p.YearBudget("Cost 2027", D(80)), p.CarryOver()),
    *(p.Delay(2), p.Delay(1, "R1"), p.After("P2", "P1"), p.Start("R2", "Cost 2027")),
    *(p.Fund("Grant", D(90)), p.Fund("General", D(100)), p.SingleFund()),
    *(p.Picks(1, 3, "Ward:*"), p.MaxSpend("Ward:South", "50%"), p.Draft("Mine")),
}


@pytest.fixture(autouse=True)
def released(db):
    restore_dump("0002", db)


def ways(run):
    return [(each.id, each.variant, each.delay) for each in run.selected]


def test_how_the_lists_were_read():
    town, flows = (p.show(each).candidates for each in ("programme", "flows"))
    assert [each.variant for each in town.projects] == ["Repair", "Rebuild", *[None] * 4]
    assert (town.unit, town.defaults.budget, town.defaults.time_limit) == ("£k", 170, 30)
    assert town.answers.columns == {"cost": ("Cost 2027", "Cost 2028", "Cost 2029")}
    assert [(each.label, each.role) for each in town.answers.rows] == [("Old idea", "project")]
    assert town.answers.zeros == ("N/A",)
    assert (flows.check.verdict, flows.check.printed) == ("matches", 12)


def test_an_approved_programme():
    run = p.show("programme", run=1)
    [group] = set(run.rules) - RULES
    assert (set(run.rules) > RULES, group.project, group.is_group) == (True, "Reach:<2", True)
    assert (run.status, run.cost, run.objective) == ("optimal", D("165.5"), D("2.04"))
    assert ways(run) == [("R1", "Rebuild", 1), ("R2", None, 0), ("P1", None, 0), ("P2", None, 1)]
    assert (run.payments["R1"], run.payments["R2"]) == ({"Grant": D("80.5")}, {"General": 30})
    assert [each.spend for each in run.years] == [75, 60, D("30.5")]
    assert (run.approved.note, run.approved.at.year) == ("Council, item 7", 2026)
    assert (run.result.draft.cost, run.result.draft.broken) == (80, 1)
    assert (run.result.habit.cost, run.result.habit.method) == (D("155.5"), "benefit")


def test_its_risk(db):
    risk = kept_risk(p.show("programme", run=1), db)
    assert (risk.draws, risk.overrun_chance, risk.cost_percentiles[95]) == (10, 0.8, D("191.45"))
    assert risk.year_overrun_chances == {"Cost 2027": 0.7, "Cost 2028": 0.8, "Cost 2029": 0}
    assert [each.share for each in risk.projects] == [1, 1, 0.5, 0.2, 0]


def test_a_run_near_another_and_a_conflict():
    near, short = (p.show("programme", run=number) for number in (2, 3))
    assert (ways(near), near.budget_name) == ([("R1", "Rebuild", 1), ("R2", None, 0)], "lean")
    [anchor] = (rule for rule in near.rules if isinstance(rule, p.Near))
    assert (anchor.source, [*anchor.ways]) == ("programme@1", ways(p.show("programme", run=1)))
    kept = near.result.stability
    assert (kept.changes, kept.best, kept.best_changes) == (2, D("1.7"), 3)
    assert short.result.conflict.summary == "The budget up to Cost 2027 is short by 20."


def test_scenarios_run_again_as_they_did():
    for name, number in (("programme", 1), ("programme", 2), ("flows", 1)):
        old = p.show(name, run=number)
        new = p.run(p.restore(name, number).scenario, time_limit=10)  # so that it is solved anew
        assert (ways(new), new.objective, new.budget) == (ways(old), old.objective, old.budget)


def test_reports_remember_their_heading():
    assert [each.file_name for each in p.all_reports()] == ["first.csv"]
    p.export(p.show("programme", run=1), "again.html")
    page = Path("again.html").read_text("utf-8")
    assert "Capital plan" in page and "Invented Town" in page
