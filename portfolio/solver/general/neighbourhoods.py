"""Better plans near the best one so far, where several limits bind at once. It proves nothing.

Each round frees the options that lose least at the rows' prices, and lets HiGHS's own search for
plans work on them, starting from the plan in hand. Chance varies them from round to round.
"""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import cycle
from typing import NamedTuple

import numpy as np

from portfolio.solver.effort import Effort, TooMuchWorkError
from portfolio.solver.general import highs
from portfolio.solver.general.core import Core, rows_of
from portfolio.solver.general.milp_model import MilpModel
from portfolio.solver.instance import Instance
from portfolio.solver.leaders import Leaders
from portfolio.solver.problem import FlowRow, Mask
from portfolio.solver.rules.choices import Choices, choices_of
from portfolio.solver.rules.duals import Floats
from portfolio.solver.rules.prices import RulesPriced, price_rules


class Size(NamedTuple):
    """The options that a round frees, and the nodes that HiGHS may search among them."""

    options: int
    nodes: int


FIRST = Size(150, 1)
_LATER = (Size(80, 1), FIRST, Size(50, 1_000), Size(250, 1), Size(110, 500))
_SMALL_LOSS = 10  # every option is taken to lose as much more as the one in this place
_CHANCE_BY_CHOICE, _CHANCE_BY_OPTION = 1.0, 0.3  # the spread of the logarithm of a loss
_WORK_PER_OPTION = 20_000  # of HiGHS's search for plans, which it does not report
_SEARCH = {"mip_rel_gap": 0.0, "mip_allow_restart": False, "mip_detect_symmetry": False}


@dataclass(frozen=True, eq=False)
class Neighbourhoods:
    """What each option loses, and the benefit of the plan `best` that loses nothing."""

    instance: Instance
    choices: Choices
    loss: Floats
    best: Mask
    ceiling: float
    chance: np.random.Generator = field(default_factory=lambda: np.random.default_rng(1))

    def in_doubt(self, leaders: Leaders) -> int:
        """Count the options that a better plan could take in place of a choice's best."""
        room = np.inf if leaders.target is None else self.ceiling - leaders.target
        return int(np.count_nonzero(self.loss <= room)) - len(self.choices.start)

    def search(self, size: Size, leaders: Leaders, effort: Effort) -> bool:
        """Make one round, and tell whether it found a better plan."""
        target, held = leaders.target, leaders.plans[0][1] if leaders.plans else None
        plan = self.best if held is None else held
        free = self._around(plan, size.options)
        effort.count(40 * len(self.loss))
        rows = [row for row in rows_of(self.instance) if held is None or free[row.projects].any()]
        options = _SEARCH | {"mip_max_nodes": size.nodes}
        found = Core(plan, leaders, effort, rows, False).best(free, [], options, start=held)
        if found.plan is not None:
            leaders.offer(found.plan)
        effort.count(_WORK_PER_OPTION * min(size.options, int(free.sum())))
        return leaders.target != target

    def _around(self, plan: Mask, count: int) -> Mask:
        """Return the projects in which some options of little loss differ from a plan."""
        choices, options = self.choices, len(self.loss)
        agreeing = np.bincount(choices.option, np.where(plan[choices.project], 1, -1), options)
        held = np.lexsort((-agreeing, choices.owner))[choices.start]
        losses = np.sort(self.loss[self.loss > 0])[:_SMALL_LOSS]
        luck = self.chance.normal(0, _CHANCE_BY_CHOICE, len(choices.start))[choices.owner]
        luck += self.chance.normal(0, _CHANCE_BY_OPTION, options)
        distance = (self.loss + losses.max(initial=0) + 1e-9) * np.exp(luck)
        distance[held] = np.inf
        near = np.zeros(options, dtype=bool)
        near[np.argsort(distance, kind="stable")[:count]] = near[held] = True
        takers = np.bincount(choices.project, near[choices.option], len(plan))
        rivals = np.zeros(len(plan))
        rivals[choices.project] = np.bincount(choices.owner, near)[choices.owner[choices.option]]
        return np.asarray((takers > 0) & (takers < rivals))


def neighbourhoods_of(
    priced: RulesPriced | None, instance: Instance, effort: Effort
) -> Neighbourhoods | None:
    """Return the neighbourhoods of a problem in which several limits bind, or money flows."""
    worth = 0.0
    if instance.condition:
        priced, (charges, worth) = None, _flow_prices(instance, effort)
        charged = replace(instance, benefit=instance.benefit - np.rint(charges).astype(np.int64))
        with suppress(TooMuchWorkError):
            choices = choices_of(charged) if len(charges) else None
            priced = price_rules(charged, choices, effort) if choices else None
    if priced is None or not (instance.condition or priced.has_many_prices):
        return None
    loss, ceiling = priced.loss / priced.scale, priced.ceiling / priced.scale + worth
    return Neighbourhoods(instance, priced.choices, loss, priced.best, ceiling)


def improve(nearby: Neighbourhoods, leaders: Leaders, effort: Effort) -> None:
    """Search for as long as it helps. Where little is in doubt, the proof will do as well."""
    while nearby.in_doubt(leaders) > FIRST.options and not leaders.proven:
        if not nearby.search(FIRST, leaders, effort):
            return


def keep_improving(nearby: Neighbourhoods, leaders: Leaders, effort: Effort) -> None:
    """Search until `effort` says to stop."""
    for size in cycle(_LATER):
        nearby.search(size, leaders, effort)


def _flow_prices(instance: Instance, effort: Effort) -> tuple[Floats, float]:
    """Return what each project's use of the flow is worth, and all the money in it."""
    count, unit = len(instance.cost), max(int(np.abs(instance.benefit).max(initial=0)), 1)
    flow: list[FlowRow] = [*instance.condition.flow()] if instance.condition else []
    everything, charges = np.ones(count, dtype=bool), np.zeros(count)
    model = MilpModel(instance, everything, everything, np.arange(count))
    for row in rows_of(instance):
        model.add(row, exact=False)
    model.add_flow(flow)
    prices = highs.row_prices(model.for_highs(instance.benefit / unit), effort)
    if prices is None:
        return charges, np.inf
    prices = prices[len(prices) - len(flow) :] * unit
    for each, price in zip(flow, prices, strict=True):
        charges[each.projects] += price * each.weights
    return charges, float(prices @ [each.limit for each in flow])
