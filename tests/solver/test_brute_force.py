"""Every path through the solver, held to brute force."""

import pytest

from portfolio.solver import cases, engine, ranking, restricted, search, shortlist, solve, ties
from tests.solver.oracle import allowed, assert_best, assert_shortlist, benefits, random_problem
from tests.support import EFFORT

# Small problems reach the rarer paths only when the thresholds are lowered.
FILLING = [(ties, "MANY_TIES", 2), (ties, "QUICK", [4, 8]), (ties, "THOROUGH", [8])]
CAPPED = [(search, "work_cap", lambda projects: 0)]
PATHS = {
    "ranking": (900, []),
    "growing and pruning": (
        500,
        [
            (engine, "FIRST_CORE", 1),
            (ranking, "_WORTH_PRUNING", 0),
            (restricted, "_CHEAP_PAIRS", 0),
        ],
    ),
    "filling ties": (500, FILLING),
    "splitting on a giant": (
        500,
        [(engine, "FIRST_CORE", 1), (cases, "SPLIT_WORK", -99), (cases, "GIANT", 0)],
    ),
    "HiGHS after the cap": (200, CAPPED),
    "filling, then HiGHS": (200, FILLING + CAPPED),
}


@pytest.fixture(params=PATHS)
def seeds(request, monkeypatch):
    count, settings = PATHS[request.param]
    for module, name, value in settings:
        monkeypatch.setattr(module, name, value)
    return range(count * EFFORT)


def test_the_plan_is_the_best(seeds):
    for seed in seeds:
        problem = random_problem(seed)
        assert_best(problem, solve(problem))


def test_the_plan_is_the_best_under_further_constraints(seeds):
    for seed in seeds[: len(seeds) // 4]:
        problem = random_problem(seed, constraints=True)
        assert_best(problem, solve(problem))


def test_the_shortlist_holds_the_best_plans(seeds):
    for seed in seeds[: len(seeds) // 4]:
        problem = random_problem(seed, most_projects=9, constraints=seed % 5 == 0)
        count = 2 + seed % 4
        assert_shortlist(problem, shortlist(problem, count), count)


def test_with_no_time_the_plan_and_its_bound_are_still_valid():
    statuses = set()
    for seed in range(400 * EFFORT):
        problem = random_problem(seed, constraints=seed % 2 == 0)
        solution, best = solve(problem, 0), benefits(problem)[:1]
        statuses.add(solution.status)
        if solution.status == "infeasible":
            assert not best
        elif best:
            assert solution.bound >= best[0]
        if solution.benefit is not None:
            assert allowed(problem, solution.selected.tolist())
            assert (solution.status == "optimal") == (solution.bound == solution.benefit)
    assert statuses == {"optimal", "feasible", "infeasible", "unknown"}
