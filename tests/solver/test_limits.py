"""What ends a search early: work, a gap that is small enough, and the caller."""

import time
from dataclasses import replace
from itertools import count

import numpy as np
import pytest

from benchmarks.ruled_lists import RuledCase
from portfolio.solver import Constraint, Problem, StopSearch, shortlist, solve
from tests.solver.paths import CAPPED, forcing


def with_yearly_limits(projects=120):
    """Five tight limits that every project draws on, which neither engine proves soon."""
    random = np.random.RandomState(1)
    spend = random.randint(1, 10_000, (5, projects))
    cost, everything = spend.sum(axis=0), np.arange(projects)
    years = [Constraint(everything, year, int(year.sum()) // 3) for year in spend]
    benefit = cost + random.randint(0, 5_000, projects)
    return Problem(everything % 3, cost, benefit, [0] * 3, [projects] * 3, 10**9, constraints=years)


HARD = with_yearly_limits()
ENGINES = pytest.mark.parametrize("path", [[], CAPPED], ids=["ranking", "HiGHS"])


def facts(found):
    return found.selected.tolist(), found.bound, found.work, found.stopped


@ENGINES
def test_a_limit_on_work_gives_the_same_plan_on_a_slow_machine(path, monkeypatch):
    with forcing(path):
        quick = solve(HARD, 10**6, work_limit=0.3)
        monkeypatch.setattr(time, "monotonic", count(0, 5).__next__)
        slow = solve(HARD, 10**6, work_limit=0.3)
    assert facts(slow) == facts(quick)
    assert (quick.status, quick.stopped) == ("feasible", "work")
    assert 0.3 <= quick.work < 0.45


def test_each_limit_says_that_it_stopped_the_search():
    assert solve(HARD, 0).stopped == "time"
    assert shortlist(HARD, 3, work_limit=0).stopped == "work"
    assert solve(replace(HARD, constraints=HARD.constraints[:1])).stopped is None


@ENGINES
def test_a_search_ends_once_the_plan_is_near_enough(path):
    with forcing(path):
        found = solve(HARD, within=0.005)
    assert (found.status, found.stopped) == ("feasible", "within")
    assert 0 < found.bound - found.benefit <= 0.005 * found.benefit


def test_a_quick_proof_is_finished_although_the_plan_is_near_enough():
    assert solve(replace(HARD, constraints=HARD.constraints[:1]), within=0.5).status == "optimal"


@ENGINES
def test_a_caller_that_stops_the_search_gets_the_plan_that_it_last_heard_of(path):
    heard = []

    def stop_at_the_second_plan(benefit, bound):
        if benefit and benefit not in heard:
            heard.append(benefit)
        if len(heard) == 2:
            raise StopSearch

    with forcing(path):
        found = solve(HARD, progress=stop_at_the_second_plan)
    assert (found.benefit, found.stopped) == (heard[1], "request")


def test_the_cheapest_of_equal_plans_is_found_on_a_slow_machine_too(monkeypatch):
    by_count = replace(HARD, benefit=np.ones(120, dtype=int), constraints=HARD.constraints[:2])
    monkeypatch.setattr(time, "monotonic", count(0, 5).__next__)
    with forcing(CAPPED):
        assert solve(by_count, 10**6).cheapest


@pytest.mark.parametrize("limit", [{"work_limit": -1}, {"within": 2}, {"within": -0.1}])
def test_a_limit_that_makes_no_sense_is_refused(limit):
    with pytest.raises(ValueError, match="must be"):
        solve(HARD, **limit)


def test_the_plan_in_hand_spares_highs_most_of_its_proof():
    found = solve(RuledCase(200, "years").problem(), 600, work_limit=3)
    assert (found.status, found.engine) == ("optimal", "milp")
