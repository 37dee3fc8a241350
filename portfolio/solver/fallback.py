"""Handing the unfixed core to HiGHS, for further constraints or when ranking reaches its cap."""

from dataclasses import dataclass, field, replace
from math import floor

import numpy as np

from portfolio.solver import highs, ties
from portfolio.solver.effort import Effort
from portfolio.solver.instance import Row
from portfolio.solver.leaders import Leaders
from portfolio.solver.milp_model import COARSE_WEIGHT, Model
from portfolio.solver.price import Priced
from portfolio.solver.problem import Mask

# Up to this benefit a project, HiGHS's tolerance is too small to hide one unit.
TRUSTED_BENEFIT = 100_000
_SCOUTING_CORE = 300
_SHORT_ROW = 20
_PROVE = {"mip_rel_gap": 0.0}
_SCOUT = {"mip_rel_gap": 0.001, "node_limit": 100}


@dataclass(frozen=True, eq=False)
class _Found:
    """A rechecked plan, if any. `finished` says that HiGHS completed its search."""

    plan: Mask | None
    finished: bool
    bound: int | None = None  # on the benefit, with a margin for HiGHS's tolerance


@dataclass
class _Core:
    priced: Priced
    effort: Effort
    rules: list[Row]
    twins_alike: bool  # whether every row treats projects of equal cost and benefit the same
    exact: set[Row] = field(default_factory=set)  # rows that have let a bad plan through

    def best(self, free: Mask, extra: list[Row], options: dict[str, float]) -> _Found:
        """Find the best plan that changes only free projects and meets the extra rows too."""
        instance, rows = self.priced.instance, self.rules + extra
        while True:
            kind = np.arange(len(free))
            if self.twins_alike:
                traits = np.array([instance.cost, instance.benefit]).T
                kind = np.unique(traits, axis=0, return_inverse=True)[1].ravel()
            model = Model(instance, free, self.priced.best, kind)
            for row in rows:
                model.add(row, exact=row in self.exact)
            if model.impossible or not free.any():
                return _Found(None if model.impossible else model.fixed, finished=True)
            found = self._ask(model, options)
            broken = [row for row in rows if found.plan is not None and not row.holds(found.plan)]
            if not broken:
                return found
            if self.exact.issuperset(broken):
                assert found.plan is not None
                rows.append(_other_than(found.plan))
                self.twins_alike = False
            self.exact.update(broken)

    def _ask(self, model: Model, options: dict[str, float]) -> _Found:
        benefit = self.priced.instance.benefit
        objective = benefit[model.projects]
        largest, divisor = int(np.abs(objective).max()), int(np.gcd.reduce(objective)) or 1
        scale = divisor * (largest // divisor // COARSE_WEIGHT + 1)
        answer = highs.maximise(model.for_highs(objective / scale), options, self.effort)
        plan = None if answer.values is None else model.plan(answer.values)
        bound = None
        if answer.bound is not None:
            margin = (abs(answer.bound) * scale + largest) * 1e-6
            bound = floor(answer.bound * scale + margin) + int(benefit @ model.fixed)
        return _Found(plan, answer.optimal or answer.infeasible, bound)


def finish_with_milp(priced: Priced, leaders: Leaders, effort: Effort) -> None:
    """Complete and prove the leaders, as far as time allows."""
    instance = leaders.instance
    rules = [Row(np.arange(len(instance.cost)), instance.cost, instance.budget), *instance.rows]
    core = _Core(priced, effort, rules, twins_alike=leaders.keep == 1 and not instance.rows)
    if not leaders.plans:
        _scout(core, leaders)
    while not leaders.proven:
        # A project whose cheapest swap loses more than CRI is the same in every better plan.
        free = priced.swap_loss <= priced.room(leaders.target)
        others = [_other_than(plan) for _, plan in leaders.plans] if leaders.keep > 1 else []
        if not _next_plan(core, leaders, free, others):
            return


def _next_plan(core: _Core, leaders: Leaders, free: Mask, others: list[Row]) -> bool:
    """Find the best plan that is not a leader, and bound the rest by it. False if cut short."""
    benefit = leaders.instance.benefit
    left_out = None if leaders.target is None else leaders.target - 1
    sizes = np.abs(benefit[free])
    trusted = sizes.max(initial=0) <= TRUSTED_BENEFIT * int(np.gcd.reduce(sizes))
    best, better = None, list[Row]()
    while True:
        found = core.best(free, others + better, _PROVE)
        if found.plan is not None:
            best = int(benefit @ found.plan)
            leaders.offer(found.plan)
        known = [each for each in (best, left_out) if each is not None]
        if found.bound is not None:
            leaders.tighten(max([found.bound, *known]))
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


def _scout(core: _Core, leaders: Leaders) -> None:
    """Look for a first plan near the best selections, as it fixes most projects of a long list."""
    priced, rows = core.priced, leaders.instance.rows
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


def _other_than(plan: Mask) -> Row:
    return Row(np.arange(len(plan)), np.where(plan, 1, -1), int(plan.sum()) - 1)
