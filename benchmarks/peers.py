"""General solvers, given a problem as one would first write it for them."""

import os
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from benchmarks import table
from portfolio.solver import Problem, Status, solve
from portfolio.solver.problem import Ints


@dataclass(frozen=True)
class Timed:
    """`benefit` is added up here, in integers; None if there is no plan or it breaks a rule."""

    seconds: float
    proven: bool
    benefit: int | None
    engine: str = ""
    bound: int | None = None

    @property
    def text(self) -> str:
        return (
            table.seconds(self.seconds)
            if self.proven
            else f"no proof in {table.seconds(self.seconds)}"
        )


def ours(problem: Problem, limit: float) -> Timed:
    started = time.perf_counter()
    solution = solve(problem, limit)
    seconds, proven = time.perf_counter() - started, solution.status == Status.OPTIMAL
    benefit = None if solution.benefit is None else _benefit(problem, solution.selected)
    return Timed(seconds, proven, benefit, solution.engine, solution.bound)


def highs(problem: Problem, limit: float) -> Timed:
    count, started = np.size(problem.cost), time.perf_counter()
    members = csr_array((np.ones(count), (np.asarray(problem.department), np.arange(count))))
    least, most = (np.asarray(each, dtype=float) for each in (problem.min_picks, problem.max_picks))
    rows = [
        LinearConstraint(np.asarray([problem.cost], dtype=float), ub=problem.budget),
        LinearConstraint(members, least, most),
        *_further_rows(problem),
    ]
    result = maximised(problem.benefit, rows, limit)
    seconds = time.perf_counter() - started
    benefit = None if result.x is None else _benefit(problem, np.flatnonzero(result.x > 0.5))
    return Timed(seconds, result.status == 0, benefit)


def maximised(
    benefit: ArrayLike,
    rows: Sequence[LinearConstraint],
    limit: float,
    most: ArrayLike = 1,
    is_whole: ArrayLike = True,
) -> Any:
    """Have HiGHS prove a model to a gap of zero. Each variable runs from 0 to its `most`."""
    with _silenced():
        return milp(
            -np.asarray(benefit, dtype=float),
            integrality=np.broadcast_to(is_whole, np.shape(benefit)).astype(int),
            bounds=Bounds(0, np.asarray(most, dtype=float)),
            constraints=rows,
            options={"mip_rel_gap": 0, "time_limit": limit},
        )


def _further_rows(problem: Problem) -> list[LinearConstraint]:
    if not (rows := problem.constraints):
        return []
    columns = np.concatenate([np.asarray(each.projects) for each in rows])
    weights = np.concatenate([np.asarray(each.weights, dtype=float) for each in rows])
    owners = np.repeat(np.arange(len(rows)), [np.size(each.projects) for each in rows])
    matrix = csr_array((weights, (owners, columns)), shape=(len(rows), np.size(problem.cost)))
    return [LinearConstraint(matrix, ub=np.array([each.limit for each in rows], dtype=float))]


def cp_sat(problem: Problem, limit: float) -> Timed:
    from ortools.sat.python import cp_model

    started, model = time.perf_counter(), cp_model.CpModel()
    taken = [model.new_bool_var("") for _ in range(np.size(problem.cost))]
    weighted = cp_model.LinearExpr.weighted_sum
    model.add(weighted(taken, np.asarray(problem.cost).tolist()) <= problem.budget)
    ranges = np.array([problem.min_picks, problem.max_picks]).T.tolist()
    for department, (least, most) in enumerate(ranges):
        members = np.flatnonzero(np.asarray(problem.department) == department)
        model.add_linear_constraint(sum(taken[each] for each in members), least, most)
    for row in problem.constraints:
        own = [taken[each] for each in np.asarray(row.projects)]
        model.add(weighted(own, np.asarray(row.weights).tolist()) <= row.limit)
    model.maximize(weighted(taken, np.asarray(problem.benefit).tolist()))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    status = solver.solve(model)
    seconds = time.perf_counter() - started
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Timed(seconds, False, None)
    selected = np.flatnonzero([solver.value(each) for each in taken])
    return Timed(seconds, status == cp_model.OPTIMAL, _benefit(problem, selected))


def _benefit(problem: Problem, selected: Ints) -> int | None:
    picks = np.bincount(
        np.asarray(problem.department)[selected], minlength=np.size(problem.min_picks)
    )
    within = (np.asarray(problem.min_picks) <= picks) & (picks <= np.asarray(problem.max_picks))
    if not within.all() or np.asarray(problem.cost)[selected].sum() > problem.budget:
        return None
    for row in problem.constraints:
        if np.asarray(row.weights) @ np.isin(row.projects, selected) > row.limit:
            return None
    return int(np.asarray(problem.benefit)[selected].sum())


@contextmanager
def _silenced() -> Iterator[None]:
    """HiGHS prints to the process's standard output even with display off."""
    kept, nowhere = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)
        os.close(nowhere)
