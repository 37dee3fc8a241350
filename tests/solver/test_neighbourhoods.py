"""Better plans from neighbourhoods, before the proof and beside it."""

import threading

import numpy as np
import pytest

from portfolio.solver import StopSearch, solve
from portfolio.solver.general import fallback, neighbourhoods, second_core
from portfolio.solver.instance import Row
from portfolio.solver.rules import aiming
from portfolio.solver.rules.clusters import clusters_of
from tests.solver.oracle import allowed
from tests.solver.paths import CAPPED, forcing
from tests.solver.test_limits import with_yearly_limits

NO_BEAM = [*CAPPED, (aiming, "QUICK", ()), (aiming, "THOROUGH", ())]
SMALL_ROUNDS = [(neighbourhoods, "FIRST", neighbourhoods.Size(40, 1))]


def test_neighbourhoods_alone_bring_a_long_list_near_its_bound():
    problem = with_yearly_limits(600)
    with forcing([*NO_BEAM, *SMALL_ROUNDS, (fallback, "finish_with_milp", lambda *_: None)]):
        found, again = (solve(problem, work_limit=0.5) for _ in range(2))
    assert allowed(problem, found.selected.tolist())
    assert found.benefit >= 0.997 * found.bound
    assert found.selected.tolist() == again.selected.tolist()


def test_the_second_cores_plan_is_shown_and_kept_when_the_search_is_stopped():
    def never_proves(_, __, ___, effort):
        while True:
            effort.count()
            threading.Event().wait(0.01)

    def stop_at_a_plan(benefit, _):
        if benefit is not None:
            shown.append(benefit)
            raise StopSearch

    problem, shown, threads = with_yearly_limits(40), [], threading.enumerate()
    alone = [(fallback, "finish_with_milp", never_proves), (second_core, "HEAD_START", 0)]
    with forcing([*NO_BEAM, *alone]):
        found = solve(problem, progress=stop_at_a_plan)
    assert (found.stopped, allowed(problem, found.selected.tolist())) == ("request", True)
    assert found.benefit >= shown[0]
    assert not [e for e in threading.enumerate() if "_search" in e.name and e not in threads]


@pytest.mark.parametrize("projects", [18, 24])
def test_a_proven_plan_is_the_same_with_and_without_the_second_core(projects):
    problem, plans = with_yearly_limits(projects), []
    for head_start in (0, 10**12):
        with forcing([*NO_BEAM, (second_core, "HEAD_START", head_start)]):
            found = solve(problem)
        plans.append((found.status, found.selected.tolist(), found.work))
    assert plans[0] == plans[1]
    assert plans[0][0] == "optimal"


def test_a_link_between_projects_with_several_starts_stays_inside_their_cluster():
    ones, first, second = np.ones(3, dtype=np.int64), np.arange(3), np.arange(3, 6)
    needs = Row(np.arange(6), np.append(ones, -ones), 0)
    (cluster,), left = clusters_of([Row(first, ones, 1), Row(second, ones, 1), needs])
    assert (len(cluster.combinations), left) == (1 + 3 + 9, [])
