"""Handing the unfixed core to HiGHS, for further constraints or when ranking reaches its cap."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from math import floor
from typing import Protocol

import numpy as np

from portfolio.solver import ties
from portfolio.solver.effort import Effort
from portfolio.solver.general import highs
from portfolio.solver.general.milp_model import COARSE_WEIGHT, Model
from portfolio.solver.general.repair import repaired
from portfolio.solver.instance import Row
from portfolio.solver.leaders import Leaders
from portfolio.solver.price import Priced
from portfolio.solver.problem import Ints, Mask

# Up to this benefit a project, HiGHS's tolerance is too small to hide one unit.
TRUSTED_BENEFIT = 100_000
_SCOUTING_CORE = 300
_SHORT_ROW = 20
_FEW = 4  # plans that are ruled out one by one, before exact rows take over
_TOLERANCE, _CLEARLY = 1e-6, 3  # HiGHS's, as a share of the objective, and a safe multiple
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


@dataclass(frozen=True, eq=False)
class _Found:
    """A rechecked plan, if any. `finished` says that HiGHS completed its search."""

    plan: Mask | None
    finished: bool
    bound: int | None = None  # on the benefit, with a margin for HiGHS's tolerance


@dataclass
class _Core:
    fixed: Mask
    leaders: Leaders
    effort: Effort
    rules: list[Row]
    twins_alike: bool  # whether every row treats projects of equal cost and benefit the same
    exact: set[Row] = field(default_factory=set)  # rows that have let bad plans through
    slips: int = 0

    def best(
        self,
        free: Mask,
        extra: list[Row],
        options: dict[str, float],
        rival: int | None = None,
        bounded: Callable[[int], None] = lambda _: None,
    ) -> _Found:
        """Find the best plan that changes only free projects and meets the extra rows too.

        Plans that are plainly worse than a `rival` benefit may be overlooked, but are bounded.
        The leaders get each plan on the way and `bounded` each bound, in case of a stop.
        """
        instance, rows = self.leaders.instance, self.rules + extra
        while True:
            kind = np.arange(len(free))
            if self.twins_alike:
                traits = np.array([instance.cost, instance.benefit]).T
                kind = np.unique(traits, axis=0, return_inverse=True)[1].ravel()
            model = Model(instance, free, self.fixed, kind)
            for row in rows:
                model.add(row, exact=row in self.exact)
            if model.impossible or not free.any():
                is_valid = not (model.impossible or instance.cuts(model.fixed))
                return _Found(model.fixed if is_valid else None, finished=True)
            if instance.condition:
                model.add_flow(instance.condition.flow())
            found = self._ask(model, options, rival, bounded)
            broken = [row for row in rows if found.plan is not None and not row.holds(found.plan)]
            if found.plan is not None and not broken:
                rows += (broken := instance.cuts(found.plan))
            if found.plan is None or not broken:
                return found
            self.leaders.offer(repaired(instance, self.rules, found.plan))
            if not found.finished:
                return replace(found, plan=None)
            # Ruling out the one plan is quick. Exact rows are slow, but end a run of such plans.
            self.slips += 1
            if self.exact.issuperset(broken) or not (self.twins_alike or self.slips > _FEW):
                rows.append(_other_than(found.plan))
                self.twins_alike = False
            else:
                self.exact.update(broken)

    def _ask(
        self,
        model: Model,
        options: dict[str, float],
        rival: int | None,
        bounded: Callable[[int], None],
    ) -> _Found:
        benefit = self.leaders.instance.benefit
        objective = benefit[model.projects]
        largest, divisor = int(np.abs(objective).max()), int(np.gcd.reduce(objective)) or 1
        scale = divisor * (largest // divisor // COARSE_WEIGHT + 1)
        settled, cut_off = int(benefit @ model.fixed), None
        if rival is not None:
            wanted = rival - settled
            margin = _CLEARLY * (abs(wanted) + largest) * _TOLERANCE + divisor / 2
            cut_off = (wanted - margin) / scale
            options = options | {"objective_bound": -cut_off}

        def read(answer: highs.Answer) -> _Found:
            plan = None if answer.values is None else model.plan(answer.values)
            most, bound = answer.bound, None
            if cut_off is not None and (most is not None or answer.infeasible):
                most = cut_off if most is None else max(most, cut_off)
            if most is not None:
                bound = floor(most * scale + (abs(most) * scale + largest) * _TOLERANCE) + settled
            return _Found(plan, answer.optimal or answer.infeasible, bound)

        def news(answer: highs.Answer) -> None:
            found = read(answer)
            if found.plan is not None:
                is_valid, instance = self.leaders.allows(found.plan), self.leaders.instance
                self.leaders.offer(
                    found.plan if is_valid else repaired(instance, self.rules, found.plan)
                )
            if found.bound is not None:
                bounded(found.bound)

        return read(highs.maximise(model.for_highs(objective / scale), options, self.effort, news))


def finish_with_milp(priced: Priced, fixing: Fixing, leaders: Leaders, effort: Effort) -> None:
    """Complete and prove the leaders, as far as time allows."""
    instance = leaders.instance
    rules = [Row(np.arange(len(instance.cost)), instance.cost, instance.budget), *instance.rows]
    core = _Core(priced.best, leaders, effort, rules, leaders.keep == 1 and not instance.rows)
    if not leaders.plans or (instance.rows and ties.has_many_ties(priced)):
        _scout(core, priced, leaders)
    core.fixed = fixing.best
    if leaders.keep == 1 and instance.rows and not _rule_out_the_best(core, fixing, leaders):
        return
    while not leaders.proven:
        # A project whose cheapest swap loses more than CRI is the same in every better plan.
        free = fixing.swap_loss <= fixing.room(leaders.target)
        others = [_other_than(plan) for _, plan in leaders.plans] if leaders.keep > 1 else []
        if not _next_plan(core, leaders, free, others):
            return


def _rule_out_the_best(core: _Core, fixing: Fixing, leaders: Leaders) -> bool:
    """Bound every plan but the best few. Most often the next lies well past HiGHS's tolerance.

    Return False if the search was cut short.
    """
    seen = [_other_than(plan) for _, plan in leaders.plans]

    def bounded(bound: int) -> None:
        leaders.tighten(max([bound, *(benefit for benefit, _ in leaders.plans)]))

    while not leaders.proven and len(seen) < _FEW:
        best = leaders.plans[0][0] if leaders.plans else None
        is_near = best is not None and (leaders.bound or 0) - best < _NEAR_THE_BOUND * abs(best)
        free = fixing.swap_loss <= fixing.room(best)
        found = core.best(free, seen, _ONLY_PROVE if is_near else _PROVE, best, bounded)
        if found.plan is not None:
            leaders.offer(found.plan)
            seen.append(_other_than(found.plan))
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


def _next_plan(core: _Core, leaders: Leaders, free: Mask, others: list[Row]) -> bool:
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


def _scout(core: _Core, priced: Priced, leaders: Leaders) -> None:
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


def _other_than(plan: Mask) -> Row:
    return Row(np.arange(len(plan)), np.where(plan, 1, -1), int(plan.sum()) - 1)
