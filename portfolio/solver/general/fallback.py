"""Handing the unfixed core to HiGHS, for further constraints or when ranking reaches its cap."""

from dataclasses import replace
from typing import Protocol

import numpy as np

from portfolio.solver import ties
from portfolio.solver.effort import Effort
from portfolio.solver.general.core import FEW, Core, other_than, rows_of
from portfolio.solver.instance import Row
from portfolio.solver.leaders import Leaders
from portfolio.solver.price import Priced
from portfolio.solver.problem import Ints, Mask

# Up to this benefit a project, HiGHS's tolerance is too small to hide one unit.
TRUSTED_BENEFIT = 100_000
_SCOUTING_CORE = 300
_SHORT_ROW = 20
_PROVE = {"mip_rel_gap": 0.0}
# With a plan this near the bound in hand, HiGHS's own search for plans only slows the proof.
_NEAR_THE_BOUND = 0.01
_ONLY_PROVE = _PROVE | {
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
}
_SCOUT = {"mip_rel_gap": 0.001, "mip_max_nodes": 100}


class Fixing(Protocol):
    """Prices, by which a project that loses too much is the same in every better plan."""

    @property
    def best(self) -> Mask: ...
    @property
    def swap_loss(self) -> Ints: ...
    def room(self, target: int | None) -> int: ...


def finish_with_milp(priced: Priced, fixing: Fixing, leaders: Leaders, effort: Effort) -> None:
    """Complete and prove the leaders, as far as time allows."""
    instance = leaders.instance
    twins_alike = leaders.keep == 1 and not instance.rows
    core = Core(priced.best, leaders, effort, rows_of(instance), twins_alike)
    if not leaders.plans or (instance.rows and ties.has_many_ties(priced)):
        _scout(core, priced, leaders)
    core.fixed = fixing.best
    if leaders.keep == 1 and instance.rows and not _rule_out_the_best(core, fixing, leaders):
        return
    while not leaders.proven:
        # A project whose cheapest swap loses more than CRI is the same in every better plan.
        free = fixing.swap_loss <= fixing.room(leaders.target)
        others = [other_than(plan) for _, plan in leaders.plans] if leaders.keep > 1 else []
        if not _next_plan(core, leaders, free, others):
            return


def _rule_out_the_best(core: Core, fixing: Fixing, leaders: Leaders) -> bool:
    """Bound every plan but the best few. Most often the next lies well past HiGHS's tolerance.

    Return False if the search was cut short.
    """
    seen = [other_than(plan) for _, plan in leaders.plans]

    def bounded(bound: int) -> None:
        leaders.tighten(max([bound, *(benefit for benefit, _ in leaders.plans)]))

    while not leaders.proven and len(seen) < FEW:
        best = leaders.plans[0][0] if leaders.plans else None
        is_near = best is not None and (leaders.bound or 0) - best < _NEAR_THE_BOUND * abs(best)
        free = fixing.swap_loss <= fixing.room(best)
        start = leaders.plans[0][1] if leaders.plans else None
        found = core.best(free, [], _ONLY_PROVE if is_near else _PROVE, bounded, start, seen)
        if found.plan is not None:
            leaders.offer(found.plan)
            seen.append(other_than(found.plan))
        best = leaders.plans[0][0] if leaders.plans else None
        is_alone = found.finished and found.plan is None and found.bound is None
        if is_alone:
            leaders.close()
        elif found.bound is not None:
            bounded(found.bound)
        if is_alone or (found.bound is not None and best is not None and found.bound < best):
            leaders.seeks_cheaper = False
        if not found.finished or found.plan is None:
            return found.finished
    return True


def _next_plan(core: Core, leaders: Leaders, free: Mask, others: list[Row]) -> bool:
    """Find the best plan that is not a leader, and bound the rest by it. False if cut short."""
    benefit = leaders.instance.benefit
    left_out = None if leaders.target is None else leaders.target - 1
    sizes = np.abs(benefit[free])
    trusted = sizes.max(initial=0) <= TRUSTED_BENEFIT * int(np.gcd.reduce(sizes))
    best, better = None, list[Row]()

    def bounded(bound: int) -> None:
        leaders.tighten(max(each for each in (bound, best, left_out) if each is not None))

    while True:
        found = core.best(free, others + better, _PROVE, bounded=bounded)
        if found.plan is not None:
            best = int(benefit @ found.plan)
            leaders.offer(found.plan)
        known = [each for each in (best, left_out) if each is not None]
        if found.bound is not None:
            bounded(found.bound)
        if not found.finished:
            return False
        if found.plan is None or trusted:
            break
        if leaders.proven or (leaders.bound is not None and leaders.bound <= max(known)):
            return True
        # With large benefits, "optimal" is believed only once an exact row finds nothing better.
        needed = leaders.instance.benefits.round_down(max(known)) + leaders.instance.benefits.step
        better = [Row(np.arange(len(benefit)), -benefit, -needed)]
        core.exact.update(better)
    if known:
        leaders.tighten(max(known))
    else:
        leaders.close()
    return True


def _scout(core: Core, priced: Priced, leaders: Leaders) -> None:
    """Look for a first plan near the best selections, as it fixes most projects of a long list."""
    rows = leaders.instance.rows
    tied = ties.has_many_ties(priced)
    if len(priced.value) <= 2 * _SCOUTING_CORE and not tied:
        return
    free = priced.swap_loss <= priced.loss_freeing(_SCOUTING_CORE)
    unconstrained = np.ones(len(free), dtype=bool)
    for row in rows:
        unconstrained[row.projects] = False
        if len(row.projects) <= _SHORT_ROW:
            free[row.projects] = True
    plan = core.best(free, [], _SCOUT).plan
    if plan is None:
        return
    leaders.offer(plan)
    if tied:
        freedom = ties.swaps_within(priced, 0)
        if (freedom.movable & unconstrained).sum() >= ties.MANY_TIES:
            freedom = replace(freedom, movable=freedom.movable & unconstrained)
        ties.fill_from(plan, freedom, leaders, ties.QUICK + ties.THOROUGH, core.effort)
