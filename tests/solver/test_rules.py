"""Rules inside the ranking, the cheapest of equal plans, and mending what HiGHS returns."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.generators import grid, log_normal
from benchmarks.programmes import Programme
from benchmarks.ruled_lists import WITHIN_RANKING, RuledCase
from portfolio.solver import Constraint, Problem, search, shortlist, solve
from portfolio.solver.general import fallback, highs
from portfolio.solver.general.repair import repaired
from portfolio.solver.instance import prepare
from portfolio.solver.rules import aiming, blocks
from tests.solver.oracle import allowed, assert_best, assert_shortlist, random_problem
from tests.solver.paths import CAPPED, CUT, forcing


def free(cost, benefit, budget, *rows):
    return Problem([0] * len(cost), cost, benefit, [0], [len(cost)], budget, constraints=rows)


@pytest.mark.parametrize("rules", [*WITHIN_RANKING, "variants", "variants windows"])
def test_windows_links_and_variants_are_proven_by_ranking(rules):
    problem = RuledCase(200, rules).problem()
    solution = solve(problem)
    assert (solution.status, solution.engine, solution.cheapest) == ("optimal", "ranking", True)
    assert allowed(problem, solution.selected.tolist())


@pytest.fixture
def without_highs(monkeypatch):
    monkeypatch.setattr(fallback, "finish_with_milp", lambda *_: None)


@pytest.mark.parametrize(
    "extras", ["", "variants", "carry-over", pytest.param("picks", marks=pytest.mark.slow)]
)
def test_aiming_lands_a_programme_near_its_bound(extras, without_highs):
    problem = Programme(extras).problem()
    with forcing(CAPPED):
        solution = solve(problem)
    assert allowed(problem, solution.selected.tolist())
    assert solution.benefit >= 0.998 * solution.bound


def test_a_budget_that_holds_most_groups_at_their_floors_is_priced_again(without_highs):
    assert (
        solve(replace(RuledCase(600, "windows").problem(), budget=49_100_000)).status == "optimal"
    )


def test_the_least_budget_that_meets_the_floors_is_found_and_planned(without_highs):
    problem = RuledCase(600, "windows").problem()
    least = solve(replace(problem, benefit=-problem.cost))
    at_least = solve(replace(problem, budget=least.cost))
    assert (least.status, at_least.status, at_least.cost) == ("optimal", "optimal", least.cost)
    assert solve(replace(problem, budget=least.cost - 1)).status == "infeasible"


def within_changes(changes):
    problem = grid(log_normal, 6, 20, 5).problem()
    signs = np.where(np.isin(range(120), solve(problem).selected), -1, 1)
    return replace(problem, constraints=[Constraint(range(120), signs, changes - 30)])


def forbid_searching(monkeypatch):
    for module, method in ((aiming, "aim_and_rank"), (fallback, "finish_with_milp")):
        monkeypatch.setattr(module, method, lambda *_: pytest.fail("not settled directly"))


def test_the_best_two_changes_are_found_by_trying_all(monkeypatch):
    near = within_changes(2)
    before = solve(near)
    forbid_searching(monkeypatch)
    after = solve(replace(near, budget=2 * near.budget))
    assert (after.status, len({*after.selected} ^ {*before.selected})) == ("optimal", 2)


@pytest.mark.parametrize("changes", [1, 2, 5, 9])
def test_the_least_budget_within_some_changes_is_settled_without_ranking(changes, monkeypatch):
    near = within_changes(changes)
    least = solve(replace(near, benefit=-near.cost)).cost
    forbid_searching(monkeypatch)
    any_plan = replace(near, benefit=[0] * 120)
    assert solve(replace(any_plan, budget=least), cheapest=False).cost == least
    assert solve(replace(any_plan, budget=least - 1)).status == "infeasible"


def test_rules_that_not_even_parts_of_projects_can_meet_need_no_general_solver(without_highs):
    problem = RuledCase(200, "years").problem()
    year = problem.constraints[0]
    floor = Constraint(year.projects, -year.weights - problem.cost // 100, -2 * year.limit)
    scaled = replace(problem, benefit=problem.benefit * 10**4, constraints=[year, floor])
    assert solve(scaled).status == "infeasible"


def test_ties_that_fill_the_width_widen_it(without_highs, monkeypatch):
    monkeypatch.setattr(search, "prove_by_ranking", lambda *_: None)
    problem = random_problem(10, most_projects=9, constraints=True)
    with forcing([*CUT, (aiming, "QUICK", ()), (aiming, "THOROUGH", ())]):
        assert_shortlist(problem, shortlist(problem, 4), 4)


@pytest.mark.parametrize("settings", [[], CAPPED], ids=["ranking", "HiGHS"])
@pytest.mark.parametrize("rows", [(), (Constraint([0, 3], [1, -1], 0),)], ids=["plain", "linked"])
def test_of_equal_plans_the_cheapest_is_taken(settings, rows):
    with forcing(settings):
        solution = solve(free([800, 400, 800, 100], [4, 4, 4, 0], 1_900, *rows))
    assert (solution.benefit, solution.cost, solution.cheapest) == (8, 1_200, True)


def test_a_cheapest_plan_that_keeps_the_rules_anyway_needs_no_second_search(monkeypatch):
    problem = grid(log_normal, 4, 20, 5).problem()
    idle = Constraint(range(80), problem.cost, problem.budget)
    monkeypatch.setattr(search._Search, "find_cheapest", lambda *_: None)
    monkeypatch.setattr(search._Search, "_rank_under_rules", lambda *_: None)
    solution = solve(replace(problem, constraints=[idle]))
    assert (solution.status, solution.cheapest) == ("optimal", True)


def test_too_many_links_across_groups_go_to_the_general_solver():
    problem = RuledCase(200, "windows links").problem()
    with forcing([(blocks, "MOST_CELLS_WITH_COPIES", 0)]):
        general = solve(problem)
    assert (general.engine, general.benefit) == ("milp", solve(problem).benefit)


def test_no_claim_on_cost_is_made_unless_it_is_asked_for():
    solution = solve(free([800, 400, 800], [4, 4, 4], 1_900), cheapest=False)
    assert (solution.status, solution.benefit, solution.cheapest) == ("optimal", 8, False)


@pytest.mark.parametrize("rules", ["picks", "windows"])
def test_the_last_round_passes_the_papers_test(rules):
    solution = solve(RuledCase(200, rules).problem(), cheapest=False)
    last = solution.rounds[-1]
    assert solution.proof.with_rules == (not last.by_department) == (rules == "windows")
    assert last.price_bound >= solution.benefit
    assert len(last.ranked) == len(last.depth) == 10
    assert min(last.ranked) >= 1
    assert all(depth is None or depth >= last.room for depth in last.depth)


@pytest.mark.parametrize(
    "seed",
    [
        pytest.param(3156, id="a state that is met twice counts once"),
        pytest.param(38819, id="options left out at exactly the allowance"),
        pytest.param(9235, id="rivals numbered by several large totals"),
    ],
)
def test_a_cut_listing_loses_no_plan(seed):
    problem = random_problem(seed, constraints=True)
    with forcing(CUT):
        assert_best(problem, solve(problem))
        assert_shortlist(problem, shortlist(problem, 4), 4)


def test_a_plan_that_is_slightly_over_is_mended_by_its_best_swap():
    limit = Constraint(range(4), [500, 499, 300, 501], 1_000)
    instance = prepare(free([1, 2, 3, 4], [50, 48, 20, 60], 10, limit))
    mended = repaired(instance, instance.rows, np.array([True, False, False, True]))
    assert instance.selected(mended).tolist() == [1, 3]


def test_a_mended_plan_is_kept_when_highs_runs_out_of_time(monkeypatch):
    problem = free([1, 2, 3], [50, 40, 60], 10, Constraint(range(3), [10**9] * 3, 3 * 10**9 - 1))

    def one_unit_over(model, options, effort, news):
        return highs.HighsResult(False, False, np.ones(len(model["objective"])), None)

    monkeypatch.setattr(highs, "maximise", one_unit_over)
    with forcing(CAPPED):
        solution = solve(problem)
    assert solution.selected.tolist() == [0, 2]
