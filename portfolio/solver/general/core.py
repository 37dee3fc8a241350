"""Asking HiGHS for the best plan that changes only some projects, and rechecking its answer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from math import floor

import numpy as np

from portfolio.solver.effort import Effort
from portfolio.solver.general import highs
from portfolio.solver.general.milp_model import COARSE_WEIGHT, MilpModel
from portfolio.solver.general.repair import repaired
from portfolio.solver.instance import Instance, Row
from portfolio.solver.leaders import Leaders
from portfolio.solver.problem import Mask

FEW = 4  # plans that are ruled out one by one, before exact rows take over
_TOLERANCE, _CLEARLY = 1e-6, 3  # HiGHS's, as a share of the objective, and a safe multiple


@dataclass(frozen=True, eq=False)
class Found:
    """A rechecked plan, if any. `finished` says that HiGHS completed its search."""

    plan: Mask | None
    finished: bool
    bound: int | None = None  # on the benefit, with a margin for HiGHS's tolerance


@dataclass
class Core:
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
        bounded: Callable[[int], None] = lambda _: None,
        start: Mask | None = None,
        known: Sequence[Row] = (),
    ) -> Found:
        """Find the best plan that changes only free projects and meets the extra rows too.

        The `known` rows rule out plans in hand, of which `start` is the best. Plans that are
        plainly worse than that may then be overlooked, but are bounded.
        The leaders get each plan on the way and `bounded` each bound, in case of a stop.
        HiGHS's own search for plans does better with a valid one to `start` from.
        """
        instance, rows = self.leaders.instance, self.rules + extra
        while True:
            kind = np.arange(len(free))
            if self.twins_alike:
                traits = np.array([instance.cost, instance.benefit]).T
                kind = np.unique(traits, axis=0, return_inverse=True)[1].ravel()
            model = MilpModel(instance, free, self.fixed, kind, start)
            for row in rows:
                model.add(row, exact=row in self.exact)
            if known:
                model.add_known(known)
            if model.impossible or not free.any():
                is_valid = not (model.impossible or instance.cuts(model.fixed))
                return Found(model.fixed if is_valid else None, finished=True)
            if instance.condition:
                model.add_flow(instance.condition.flow())
            found = self._ask(model, options, start if known else None, bounded)
            if found.plan is not None and not all(row.holds(found.plan) for row in known):
                return replace(found, plan=None)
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
            if self.exact.issuperset(broken) or not (self.twins_alike or self.slips > FEW):
                rows.append(other_than(found.plan))
                self.twins_alike = False
            else:
                self.exact.update(broken)

    def _ask(
        self,
        model: MilpModel,
        options: dict[str, float],
        rival: Mask | None,
        bounded: Callable[[int], None],
    ) -> Found:
        benefit = self.leaders.instance.benefit
        objective = benefit[model.projects]
        largest, divisor = int(np.abs(objective).max()), int(np.gcd.reduce(objective)) or 1
        scale = divisor * (largest // divisor // COARSE_WEIGHT + 1)
        settled, margin = int(benefit @ model.fixed), 0.0
        if rival is not None:
            wanted = int(benefit @ rival) - settled
            margin = _CLEARLY * (abs(wanted) + largest) * _TOLERANCE + divisor / 2

        def read(answer: highs.HighsResult) -> Found:
            plan = None if answer.values is None else model.plan(answer.values)
            most, bound = answer.bound, None
            if most is not None:
                bound = floor(most * scale + (abs(most) * scale + largest) * _TOLERANCE) + settled
            return Found(plan, answer.optimal or answer.infeasible, bound)

        def news(answer: highs.HighsResult) -> None:
            found = read(answer)
            if found.plan is not None:
                is_valid, instance = self.leaders.allows(found.plan), self.leaders.instance
                self.leaders.offer(
                    found.plan if is_valid else repaired(instance, self.rules, found.plan)
                )
            if found.bound is not None:
                bounded(found.bound)

        arrays = model.for_highs(objective / scale, margin / scale)
        return read(highs.maximise(arrays, options, self.effort, news))


def rows_of(instance: Instance) -> list[Row]:
    return [Row(np.arange(len(instance.cost)), instance.cost, instance.budget), *instance.rows]


def other_than(plan: Mask) -> Row:
    return Row(np.arange(len(plan)), np.where(plan, 1, -1), int(plan.sum()) - 1)
