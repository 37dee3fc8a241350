"""The solver's entry points, and the order in which its methods are tried."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from portfolio.solver import highs
from portfolio.solver.cases import prove_by_ranking
from portfolio.solver.effort import Effort, OutOfTimeError, work_cap
from portfolio.solver.engine import price_budget
from portfolio.solver.fallback import finish_with_milp
from portfolio.solver.instance import Instance, NoPlan, prepare
from portfolio.solver.leaders import Leaders
from portfolio.solver.problem import Problem
from portfolio.solver.solution import Engine, Proof, Shortlist, Solution, Status

Watcher = Callable[[int | None, int | None], None]
_NOTHING = np.empty(0, dtype=np.int64)


def solve(problem: Problem, time_limit: float = 60, *, progress: Watcher | None = None) -> Solution:
    """Find the best plan and prove it, or return the best found in `time_limit` seconds.

    `progress` is called often with the best benefit so far and the bound, either of which may be
    None. It may raise to stop the solve. A malformed problem raises ValueError.
    """
    deadline = _deadline(time_limit)
    instance = prepare(problem)
    if isinstance(instance, NoPlan):
        return Solution(Status.INFEASIBLE, _NOTHING, None, None, None, "ranking", **vars(instance))
    leaders, engine, proof = _search(instance, 1, deadline, progress)
    benefit, bound = _standing(leaders)
    if benefit is None:
        status = Status.INFEASIBLE if leaders.proven else Status.UNKNOWN
        return Solution(status, _NOTHING, None, None, bound, engine)
    plan = leaders.plans[0][1]
    status = Status.OPTIMAL if bound == benefit else Status.FEASIBLE
    cost = int(instance.cost @ plan) + instance.forced_cost
    return Solution(status, instance.selected(plan), cost, benefit, bound, engine, proof)


def shortlist(
    problem: Problem, count: int, time_limit: float = 60, *, progress: Watcher | None = None
) -> Shortlist:
    """Find the `count` best distinct plans, ties included, or all plans if there are fewer."""
    if count < 1:
        raise ValueError("count must be at least 1")
    deadline = _deadline(time_limit)
    instance = prepare(problem)
    if isinstance(instance, NoPlan):
        return Shortlist((), None, "ranking")
    leaders, engine, _ = _search(instance, count, deadline, progress)
    bound = None if leaders.bound is None else leaders.bound + instance.forced_benefit
    return Shortlist(tuple(instance.selected(plan) for _, plan in leaders.plans), bound, engine)


def _search(
    instance: Instance, keep: int, deadline: float, progress: Watcher | None
) -> tuple[Leaders, Engine, Proof]:
    # Without the further constraints first: the best plans that also meet them are still the best.
    priced, relaxed = price_budget(replace(instance, rows=()) if instance.rows else instance, keep)
    leaders = Leaders(instance, keep, relaxed.bound) if instance.rows else relaxed
    proof = Proof(priced.price, priced.bound + instance.forced_benefit)
    cap = work_cap(len(instance.cost))

    def tick() -> None:
        if effort.work < cap * 0.7 and engine == "ranking":
            highs.warm_up()
        if progress:
            progress(*_standing(leaders))

    effort = Effort(deadline, cap, tick)
    engine: Engine = "ranking"
    with suppress(OutOfTimeError):
        proof = prove_by_ranking(priced, relaxed, effort) or proof
    if instance.rows:
        leaders.bound = relaxed.bound
        for _, plan in relaxed.plans:
            leaders.offer(plan)
    if not leaders.proven and effort.seconds_left > 0:
        engine, proof = "milp", Proof(proof.price, proof.price_bound)
        with suppress(OutOfTimeError):
            finish_with_milp(priced, leaders, effort)
    return leaders, engine, proof


def _standing(leaders: Leaders) -> tuple[int | None, int | None]:
    """Return the best benefit so far and the bound on all plans, forced projects included."""
    forced = leaders.instance.forced_benefit
    best = leaders.plans[0][0] + forced if leaders.plans else None
    rest = None if leaders.bound is None else leaders.bound + forced
    return best, max((each for each in (best, rest) if each is not None), default=None)


def _deadline(time_limit: float) -> float:
    if not time_limit >= 0:
        raise ValueError("time_limit must be zero or more seconds")
    return time.monotonic() + time_limit
