"""A run and its analyses are the same on any machine, and are worked out only once."""

import json
import random
import re
import time
from itertools import count
from pathlib import Path

import pytest

import portfolio as p
from portfolio import solver
from portfolio.domain.base.progress import SoFar, StopEarly
from portfolio.planning import changing, clock
from portfolio.planning.analysis.frontier import with_own_point
from portfolio.planning.output import report_data
from tests.reports.reading import records, workbook
from tests.support import SAMPLE, TOWN, ids, query


def invented(size, limits=0):
    """With several tight limits, a list of this size takes long to prove."""
    draw, loads = random.Random(1), [f"Load {letter}" for letter in "ABCDE"[:limits]]
    rows = [["ID", "Department", "Cost", "Benefit", *loads]]
    for number in range(size):
        own = [draw.randint(1, 9_999) for _ in range(5)]
        benefit = sum(own) + draw.randint(0, 5_000)
        rows.append([f"P{number}", f"D{number % 6}", sum(own), benefit, *own[:limits]])
    return rows, [p.Limit(each, size * 1_600) for each in loads]


@pytest.fixture
def hard(write_list):
    rows, rules = invented(120, limits=5)
    return lambda *more, **how: p.plan(
        write_list(rows), budget="5M", rules=[*rules, *more], name="hard", **how
    )


@pytest.fixture
def no_solver(monkeypatch):
    return lambda: monkeypatch.setattr(solver, "solve", lambda *_, **__: pytest.fail("solved"))


@pytest.fixture
def unhurried(monkeypatch):
    """Keep the emergency stop away, however busy the machine is."""
    monkeypatch.setattr(time, "monotonic", lambda: 0)


def report(run, **options):
    """Return an HTML report without its times."""
    p.export(run, "report.html", **options)
    return re.sub(r"[\d-]+ \d\d:\d\d UTC|in [\d.]+ s", "", Path("report.html").read_text("utf-8"))


def test_a_run_and_its_report_are_the_same_on_a_slow_machine(write_list, monkeypatch):
    rows, rules = invented(200, limits=1)
    file, made = write_list(rows), []
    for db, step in (("quick.db", 0), ("slow.db", 0.003)):
        ticks = count(0, step)
        monkeypatch.setattr(time, "monotonic", ticks.__next__)
        made.append(report(p.plan(file, budget="2M", rules=rules, db=db), db=db))
    assert made[0] == made[1]
    assert "estimate" in made[0]  # so the limit on the losses was reached
    assert next(ticks) > report_data.REPORT_WORK  # a limit in seconds would have run out


def test_of_equal_plans_a_slow_machine_stores_the_same(db, monkeypatch):
    quick = p.plan(TOWN, maximize="count", db="quick.db")
    monkeypatch.setattr(time, "monotonic", count(0, 1).__next__)
    slow = p.plan(TOWN, maximize="count", time_limit=10**6)
    assert (slow.selected, slow.result.notes) == (quick.selected, quick.result.notes)


def test_a_conflict_is_the_same_on_a_slow_machine(db, monkeypatch):
    quick = p.plan(SAMPLE, budget="500k", picks=2, db="quick.db")
    monkeypatch.setattr(time, "monotonic", count(0, 0.5).__next__)
    assert p.plan(SAMPLE, budget="500k", picks=2).result.conflict == quick.result.conflict


def test_an_emergency_stop_is_stated_and_its_answers_are_not_kept(small, monkeypatch):
    run = p.plan(small, budget=100)
    with monkeypatch.context() as patch:
        patch.setattr(time, "monotonic", count(0, 40).__next__)
        [stored] = p.export(run, "late.html")
    assert "some analyses were cut short" in stored.warnings[0]
    assert "some analyses were cut short" in Path("late.html").read_text("utf-8")
    assert report(run) == report(p.plan(small, budget=100, db="other.db"), db="other.db")


@pytest.mark.parametrize("in_part", [False, True])
def test_a_second_export_solves_nothing(small, unhurried, no_solver, in_part):
    run = p.plan(small, budget=100, rules=[p.Partial("50%")]) if in_part else p.plan(TOWN)
    p.risk(run, vary={"cost": "10%"}, draws=5)
    first = report(run)
    no_solver()
    assert report(run.scenario) == first


def test_what_a_report_has_proven_is_not_worked_out_again_with_more_time(small, monkeypatch):
    run = p.plan(small, budget=100)
    report(run)
    monkeypatch.setattr(changing, "reserve_of", lambda *_: pytest.fail("worked out again"))
    assert p.reserve(run).proven


def test_an_answer_that_was_asked_for_is_not_worked_out_again(db, unhurried, no_solver):
    p.plan(TOWN, name="town")

    def answers():
        return (
            p.reserve("town", at=["-5%", "+5%"]),
            p.reserve("town", at={"-5%": "50%", "+0": "50%"}),
            p.frontier("town", points=3),
            p.risk("town", vary={"cost": "10%"}, draws=5),
        )

    first = answers()
    no_solver()
    assert answers() == first


def test_a_longer_limit_improves_a_kept_answer(small):
    run = p.plan(small, budget=100)
    assert [p.frontier(run, time_limit=each).proven for each in (0, 5, 0)] == [False, True, True]


def test_an_answer_that_cannot_be_read_is_worked_out_again(small, db):
    first = report(p.plan(small, budget=100))
    query(db, "UPDATE analyses SET content = x'00'")
    assert report("small") == first


def test_a_scenario_s_analyses_are_deleted_with_it(small, db):
    report(p.plan(small, budget=100))
    p.delete_scenario("small")
    assert query(db, "SELECT * FROM analyses") == []


def test_the_report_and_the_command_cut_the_same_projects(db, unhurried):
    run = p.plan(TOWN, name="town")
    cuts = records(workbook(run)["Cut"])
    cut = {row["ID"] for row in cuts if row["At a budget of"] >= run.budget * 9 / 10}
    other = p.plan(TOWN, db="other.db")
    [step] = [e for e in p.reserve(other, db="other.db").steps if e.budget * 10 == run.budget * 9]
    assert cut == {*ids(run.selected)} - {*ids(step.plan.selected)}


@pytest.mark.parametrize(
    ("at", "is_said"), [("", False), ("--at=-5% --at=-10%", False), ("--at=-10%", True)]
)
def test_steps_of_your_own_are_said_to_differ_from_the_reports(small, cli, at, is_said):
    p.plan(small, budget=100)
    assert ("steps of 5%" in " ".join(cli(f"reserve small {at}").out.split())) == is_said


def test_every_budget_of_a_hard_list_gets_a_plan_and_none_offers_to_stop(hard, monkeypatch):
    run, heard = hard(p.Within("2%")), []
    monkeypatch.setattr(clock, "start", clock.for_work)
    found = p.frontier(
        run, points=8, lowest="3M", highest="5M", time_limit=0.6, progress=heard.append
    )
    assert all(point.plan for point in found.points)
    assert not any(isinstance(each, SoFar) for each in heard)


def test_a_frontier_with_only_the_run_s_own_plan_has_all_its_projects_in_every_plan(small):
    run = p.plan(small, budget=100)
    blank = p.frontier(run, lowest=90, highest=110, points=2, time_limit=0)
    assert {*ids(with_own_point(blank).always)} == {*ids(run.selected)}


def test_each_draw_and_each_nested_plan_is_checked(small, monkeypatch):
    run, real = p.plan(small, budget=100), solver.solve

    def careless(problem, *limits, **how):
        free = {"budget": 2**62, "constraints": ()}
        return real(solver.Problem(**vars(problem) | free), *limits, **how)

    monkeypatch.setattr(solver, "solve", careless)
    with pytest.raises(RuntimeError, match="breaks a rule"):
        p.risk(run, vary={"cost": "10%"}, draws=2)
    with pytest.raises(RuntimeError, match="breaks a rule"):
        p.reserve(run, at={90: "50%", 100: "50%"})


def test_within_ends_the_search_and_the_verdict_says_how_near_it_is(hard, cli):
    run = hard(p.Within("0.5%"))
    assert run.status == "feasible"
    assert 0 < run.gap <= run.objective / 200
    assert re.search(r"This plan is within 0\.\d+% of the best possible", cli("show hard").out)
    assert cli("run hard --within 1% --json").json["status"] == "feasible"


@pytest.mark.parametrize("typed", ["0.5", "100%", "-1%", "near"])
def test_a_share_to_stop_within_must_be_plain(small, cli, typed):
    assert "stop within" in cli(f"plan {small} --budget 100 --within={typed}", code=1).err


def test_a_search_that_is_stopped_keeps_its_plan_and_is_made_again_when_asked(hard):
    heard = []

    def stop(message):
        if isinstance(message, SoFar):
            heard.append(message)
            raise StopEarly

    run = hard(progress=stop)
    assert (run.status, "stopped" in run.result.notes[-1]) == ("feasible", True)
    assert re.fullmatch(r"Solving: within [\d.]+% of the best possible", heard[0])
    p.run("hard", progress=stop)
    assert len(heard) == 2


@pytest.mark.parametrize("command", ["why hard P1", "export hard -o a.json"])
def test_a_better_plan_that_an_analysis_meets_is_offered_and_can_be_taken(
    hard, cli, monkeypatch, no_solver, command
):
    poor = hard(time_limit=0)
    monkeypatch.setattr(clock, "start", lambda _, progress: clock.for_work(1, progress))
    assert "portfolio run hard" in cli(command).err
    better = p.show("hard").better
    assert better.objective > poor.objective
    assert "better by" in json.dumps(cli("show hard --json").json["questions"])
    no_solver()
    taken = p.run("hard")
    assert (taken.result.plan, taken.bound, taken.better) == (better, poor.bound, None)
