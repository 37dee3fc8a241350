"""The solver's entry points, and the order in which its methods are tried.

Most lists need neither the methods for further rules nor HiGHS, so those load when they are tried.
"""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import inf
from typing import TYPE_CHECKING, Self

import numpy as np

from portfolio.solver import ties
from portfolio.solver.cases import prove_by_ranking
from portfolio.solver.effort import (
    WORK_PER_SECOND,
    Effort,
    Meter,
    StopSearch,
    TooMuchWorkError,
    work_cap,
)
from portfolio.solver.engine import price_budget
from portfolio.solver.instance import Instance, NoPlan, Row, prepare
from portfolio.solver.leaders import Leaders
from portfolio.solver.problem import Constraint, Problem
from portfolio.solver.solution import Engine, Proof, Shortlist, Solution, Status, Stop
from portfolio.solver.ties import may_tie

if TYPE_CHECKING:
    from portfolio.solver.general.second_core import SecondCore
    from portfolio.solver.rules.prices import RulesPriced

Watcher = Callable[[int | None, int | None], None]
# The cheapest of the best plans gets this much work, or as much as the best took.
_WORK_FOR_TIES = 2 * WORK_PER_SECOND
# Before so much work, being near the best stops no search: most proofs take less.
_WORK_FOR_A_PROOF = WORK_PER_SECOND // 5
_WORK_TO_START, _WORK_PER_PROJECT, _WORK_PER_ROW = 10_000, 10, 200
_SCATTER, _MADE_UP_BENEFITS = 618_033, 1_000_003  # their golden ratio spreads the remainders
_WORK_TO_CHECK, _WORK_TO_CHECK_EACH = WORK_PER_SECOND // 1_000, WORK_PER_SECOND // 100_000
_WORK_FOR_CUTS = WORK_PER_SECOND // 2  # after which HiGHS, which has the flow, does better
_NOTHING = np.empty(0, dtype=np.int64)


def solve(
    problem: Problem,
    time_limit: float = 60,
    *,
    progress: Watcher | None = None,
    cheapest: bool = True,
    work_limit: float = inf,
    within: float | Fraction = 0,
) -> Solution:
    """Find the best plan and prove it, or return the best found in `time_limit` seconds.

    Of equally good plans it is the `cheapest`, unless any will do. `progress` is called often with
    the best benefit so far and the bound, either of which may be None. It may raise `StopSearch`
    to end with that plan, or anything else to give up. A malformed problem raises ValueError.

    `work_limit` is in seconds of work, which is counted and not timed, so that the answer is the
    same on any machine. The search also ends once the gap is `within` that share of the plan.
    """
    deadline, meter = _limits(time_limit, work_limit)
    if not 0 <= within <= 1:
        raise ValueError("within must be a share, from 0 to 1")
    instance = _prepared(problem, meter)
    if isinstance(instance, NoPlan):
        none = Solution(Status.INFEASIBLE, _NOTHING, None, None, None, "ranking", **vars(instance))
        return replace(none, work=_done(meter))
    cheapest_wanted = cheapest and may_tie(instance)
    found = _Search(instance, 1, deadline, meter, progress, cheapest_wanted, Fraction(within)).run()
    leaders = found.leaders
    benefit, bound = _standing(leaders)
    if benefit is None:
        status = Status.INFEASIBLE if leaders.proven else Status.UNKNOWN
        none = Solution(status, _NOTHING, None, None, bound, found.engine)
        return replace(none, work=_done(meter), stopped=found.stopped)
    if leaders.proven and leaders.seeks_cheaper and not found.stopped:
        meter.most = min(meter.most, meter.used + max(_WORK_FOR_TIES, meter.used))
        found.find_cheapest()
    plan = leaders.plans[0][1]
    return Solution(
        status=Status.OPTIMAL if bound == benefit else Status.FEASIBLE,
        selected=instance.selected(plan),
        cost=int(instance.cost @ plan) + instance.forced_cost,
        benefit=benefit,
        bound=bound,
        engine=found.engine,
        proof=found.proof,
        cheapest=cheapest and leaders.proven and not leaders.seeks_cheaper,
        rounds=tuple(found.effort.rounds),
        work=_done(meter),
        stopped=found.stopped,
    )


def shortlist(
    problem: Problem,
    count: int,
    time_limit: float = 60,
    *,
    progress: Watcher | None = None,
    work_limit: float = inf,
) -> Shortlist:
    """Find the `count` best distinct plans, ties included, or all plans if there are fewer."""
    if count < 1:
        raise ValueError("count must be at least 1")
    deadline, meter = _limits(time_limit, work_limit)
    instance = _prepared(problem, meter)
    if isinstance(instance, NoPlan):
        return Shortlist((), None, "ranking", _done(meter))
    found = _Search(instance, count, deadline, meter, progress, cheapest=False).run()
    leaders = found.leaders
    bound = None if leaders.bound is None else leaders.bound + instance.forced_benefit
    plans = tuple(instance.selected(plan) for _, plan in leaders.plans)
    return Shortlist(plans, bound, found.engine, _done(meter), found.stopped)


class _NewCuts(Exception):
    """Carries rows of the condition out of whichever method came upon them."""


class _Search:
    """Tries each method in turn, until the leaders are proven or something stops it."""

    def __init__(
        self,
        instance: Instance,
        keep: int,
        deadline: float,
        meter: Meter,
        progress: Watcher | None,
        cheapest: bool,
        within: Fraction = Fraction(0),
    ) -> None:
        self._instance, self._progress, self._within = instance, progress, within
        plain = replace(instance, rows=(), condition=None) if instance.rows else instance
        self._priced, self._relaxed = price_budget(plain, keep)
        self._relaxed.seeks_cheaper = cheapest
        self._ruled: RulesPriced | None = None
        self._second: SecondCore | None = None
        self.leaders = self._relaxed
        if instance.rows:
            self.leaders = Leaders(instance, keep, self._relaxed.bound, seeks_cheaper=cheapest)
            self.leaders.offer(self._relaxed.plans[0][1])
        self.effort = Effort(deadline, 0, self._tick, meter=meter)
        self.engine: Engine = "ranking"
        self.proof = Proof(self._priced.price, self._priced.bound + instance.forced_benefit)
        self.stopped: Stop | None = None

    def run(self, *, with_highs: bool = True) -> Self:
        try:
            if self._instance.condition is None:
                self._try(self._own_methods())
            else:
                self._try_with_cuts()
            self._try([self._hand_over] * (with_highs and not self.leaders.proven))
        except StopSearch as stop:
            self.stopped = stop.reason
        return self

    def _try(self, methods: list[Callable[[], None]]) -> None:
        for method in methods:
            self.effort.work = work_cap(len(self._instance.cost))
            if not self.leaders.proven or method == methods[0]:
                method()

    def _try_with_cuts(self) -> None:
        """Our methods know only rows. When a plan breaks a new one, they start again with it."""
        meter, size = self.effort.meter, len(self._instance.cost)

        def checked(cuts: list[Row], *, restarts: bool = True) -> None:
            meter.used += _WORK_TO_CHECK + _WORK_TO_CHECK_EACH * size
            if cuts and restarts:
                raise _NewCuts(cuts)

        self.leaders.on_check, give_up_at = checked, meter.used + _WORK_FOR_CUTS
        try:
            while meter.used < give_up_at:
                try:
                    return self._try(self._own_methods())
                except _NewCuts as found:
                    rows = (*self._instance.rows, *found.args[0])
                    self.leaders.instance = self._instance = replace(self._instance, rows=rows)
                    self.effort.count()
        finally:
            self.leaders.on_check = partial(checked, restarts=False)

    def _beside(self, instance: Instance) -> "_Search":
        """Start a search of another problem, under the same limits."""
        deadline, meter = self.effort.deadline, self.effort.meter
        return _Search(instance, 1, deadline, meter, lambda *_: self._report(), cheapest=False)

    def _own_methods(self) -> list[Callable[[], None]]:
        instance, leaders = self._instance, self.leaders
        if not instance.rows:
            return [self._rank_without_rules]
        if leaders.keep == 1 and len(instance.cost) and not instance.benefit.any():
            return [self._seek_any_plan]
        ranking = [self._rank_under_rules, self._rank_without_rules]
        if ties.has_many_ties(self._priced):
            ranking.reverse()  # the cures for ties know no rules, but their plan may well keep them
        direct = [] if leaders.proven else [self._settle_few_changes, self._settle_at_floors]
        return direct + ranking

    def find_cheapest(self) -> None:
        """Let cost and benefit change places: spend the least that still yields as much."""
        instance, (benefit, plan) = self._instance, self.leaders.plans[0]
        swapped = _prepared(
            Problem(
                instance.department,
                -instance.benefit,
                -instance.cost,
                instance.min_picks,
                instance.max_picks,
                -benefit,
                constraints=[Constraint(**vars(row)) for row in instance.rows],
                condition=instance.condition,
            ),
            self.effort.meter,
        )
        assert isinstance(swapped, Instance)
        search = self._beside(swapped)
        search.leaders.offer(plan[swapped.index])
        best = search.run().leaders.plans[0][1]
        self.leaders.offer(np.isin(np.arange(len(plan)), swapped.selected(best)))
        self.leaders.seeks_cheaper, self.stopped = not search.leaders.proven, search.stopped

    def _seek_any_plan(self) -> None:
        """Without benefits every selection ties, so rank by made-up ones until a plan turns up."""
        made_up = np.arange(len(self._instance.cost)) * _SCATTER % _MADE_UP_BENEFITS + 1
        search = self._beside(replace(self._instance, benefit=made_up))
        search.leaders.tighten(0)  # so that the first plan ends it
        found = search.run(with_highs=False).leaders
        for _, plan in found.plans:
            self.leaders.offer(plan)
        if found.proven:
            self.leaders.close()
        elif search.stopped:
            raise StopSearch(search.stopped)

    def _rank_without_rules(self) -> None:
        """The best plans without the further rules are still the best, if they keep them."""
        relaxed, leaders = self._relaxed, self.leaders
        try:
            proof = prove_by_ranking(self._priced, relaxed, self.effort)
        finally:
            if leaders is not relaxed:
                self._take_over(relaxed)
        if proof and leaders.proven:
            self.proof = proof

    def _take_over(self, relaxed: Leaders) -> None:
        leaders = self.leaders
        for _, plan in relaxed.plans:
            leaders.offer(plan)
        # The relaxed bound leaves out only the plans that were just offered.
        if relaxed.bound is None:
            leaders.close()
        else:
            left_out = [] if leaders.target is None else [leaders.target - 1]
            leaders.tighten(max([relaxed.bound, *left_out]))
        if not relaxed.seeks_cheaper and leaders.allows(relaxed.plans[0][1]):
            leaders.seeks_cheaper = False

    def _settle_few_changes(self) -> None:
        from portfolio.solver.rules.few_changes import settle_few_changes

        settle_few_changes(self.leaders, self.effort)

    def _settle_at_floors(self) -> None:
        from portfolio.solver.rules.floors import settle_at_floors

        settle_at_floors(self.leaders, self.effort)

    def _rank_under_rules(self) -> None:
        from portfolio.solver.rules.aiming import aim_and_rank
        from portfolio.solver.rules.choices import choices_of
        from portfolio.solver.rules.prices import price_rules

        instance, leaders, effort = self._instance, self.leaders, self.effort
        effort.count(50 * len(instance.cost) + _WORK_PER_ROW * len(instance.rows))
        with suppress(TooMuchWorkError):
            choices = choices_of(instance) if len(instance.cost) else None
            if choices is None:
                leaders.close()
                leaders.seeks_cheaper = False
                return
            self._ruled = priced = price_rules(instance, choices, effort)
            bound = Fraction(priced.ceiling, priced.scale) + instance.forced_benefit
            self.proof = Proof(priced.price, bound, with_rules=True)
            proof = aim_and_rank(priced, leaders, effort)
            self.proof = replace(proof, price_bound=proof.price_bound + instance.forced_benefit)

    def _hand_over(self) -> None:
        from portfolio.solver.general.fallback import finish_with_milp
        from portfolio.solver.general.neighbourhoods import improve, neighbourhoods_of
        from portfolio.solver.general.second_core import SecondCore

        leaders, effort = self.leaders, self.effort
        effort.count()
        self.engine = "milp"
        is_wanted = leaders.keep == 1 and self._instance.benefit.any()
        if is_wanted and (nearby := neighbourhoods_of(self._ruled, self._instance, effort)):
            improve(nearby, leaders, effort)
            # Where work is the limit, or a gap ends the search, the answer must not hang on a race.
            if effort.meter.most == inf and not self._within:
                self._second = SecondCore(nearby, leaders, effort)
        try:
            if not leaders.proven:
                finish_with_milp(self._priced, self._ruled or self._priced, leaders, effort)
        finally:
            if self._second:
                self._second.finish()

    def _tick(self) -> None:
        is_long = self.effort.work < work_cap(len(self._instance.cost)) * 0.7
        # Once the plan is proven, the work left is cut short on purpose.
        if is_long and self.engine == "ranking" and not self.leaders.proven:
            from portfolio.solver.general import highs

            highs.warm_up()
        if self._second:
            self._second.start_if_due()
        self._report()
        if self._within and self.effort.meter.used > _WORK_FOR_A_PROOF:
            best, bound = _standing(self.leaders)
            if best and bound and 0 < bound - best <= self._within * min(abs(best), abs(bound)):
                raise StopSearch("within")

    def _report(self) -> None:
        if self._progress:
            best, bound = _standing(self.leaders)
            if self._second and (other := _standing(self._second.leaders)[0]) is not None:
                best = other if best is None else max(best, other)
            self._progress(best, bound)


def _standing(leaders: Leaders) -> tuple[int | None, int | None]:
    """Return the best benefit so far and the bound on all plans, forced projects included."""
    forced = leaders.instance.forced_benefit
    best = leaders.plans[0][0] + forced if leaders.plans else None
    rest = None if leaders.bound is None else leaders.bound + forced
    return best, max((each for each in (best, rest) if each is not None), default=None)


def _limits(time_limit: float, work_limit: float) -> tuple[float, Meter]:
    if not (time_limit >= 0 and work_limit >= 0):
        raise ValueError("time_limit and work_limit must be zero or more seconds")
    return time.monotonic() + time_limit, Meter(work_limit * WORK_PER_SECOND)


def _prepared(problem: Problem, meter: Meter) -> Instance | NoPlan:
    """Preparing and the first price are done whatever the limits, but they count."""
    instance, projects, rows = prepare(problem), np.size(problem.cost), len(problem.constraints)
    meter.used += _WORK_TO_START + _WORK_PER_PROJECT * projects + _WORK_PER_ROW * rows
    return instance


def _done(meter: Meter) -> float:
    return meter.used / WORK_PER_SECOND
