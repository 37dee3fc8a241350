"""The cure for ties, on which listing selections explodes: tighten the bound, then meet it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from portfolio.solver.effort import Effort
from portfolio.solver.instance import Instance
from portfolio.solver.leaders import Leaders
from portfolio.solver.price import Priced
from portfolio.solver.problem import Mask
from portfolio.solver.ties.fill import Freedom, filled_plans, from_above
from portfolio.solver.ties.same_count import dearest_exchange
from portfolio.solver.ties.sparse_totals import dearest_listed
from portfolio.solver.ties.stand_ins import replaced_plans
from portfolio.solver.ties.tight_bounds import (
    BestSize,
    Line,
    Remainder,
    best_remainder,
    best_size,
    common_line,
)
from portfolio.solver.ties.totals import dearest_within_budget

# The number of swaps in each attempt. An attempt takes about 2 ** (size / 2) steps.
QUICK = [12, 20, 24, 28, 30, 30]
THOROUGH = [32, 32, 34, 34, 36, 36, 38, 38, 40, 40]
_REPLACING_MORE = 4  # stand-ins lie further apart than swaps, so more sums are needed
MANY_TIES = 30
_NEAR_TIES = 120
_FINE_BENEFITS = 1_000


def meet_bound(priced: Priced, leaders: Leaders, sizes: list[int], effort: Effort) -> None:
    """Look for plans that prove themselves, where the list gives a chance of one."""
    if len(priced.value) < MANY_TIES or leaders.proven:
        return
    if line := common_line(priced.instance):
        _on_a_line(line, leaders, sizes, effort)
        return
    losses = [0] if has_many_ties(priced) else []
    if _ties_but_for_rounding(priced):
        tied = int((priced.swap_loss == 0).sum())
        losses += [priced.loss_freeing(tied + more) for more in (_NEAR_TIES // 3, _NEAR_TIES)]
    for loss in losses:
        start = priced.best if leaders.allows(priced.best) else leaders.plans[0][1]
        fill_from(start, swaps_within(priced, loss), leaders, sizes, effort)


def may_tie(instance: Instance) -> bool:
    """Tell whether plans of equal benefit can differ in cost. They cannot if the aim is spend."""
    line = common_line(instance) if len(instance.cost) else None
    exact_picks = (instance.min_picks == instance.max_picks).all()
    return not (line and line.slope and (exact_picks or not line.constant))


def has_many_ties(priced: Priced) -> bool:
    return int((priced.swap_loss == 0).sum()) >= MANY_TIES


def swaps_within(priced: Priced, loss: int) -> Freedom:
    return Freedom(priced.swap_loss <= loss, np.abs(priced.value) <= loss)


def fill_from(
    start: Mask, freedom: Freedom, leaders: Leaders, sizes: list[int], effort: Effort
) -> None:
    """Offer filled plans to the leaders until they are proven or the attempts run out."""
    if leaders.proven or not leaders.allows(start := from_above(leaders.instance, freedom, start)):
        return
    # Each attempt gives one plan, so a shortlist needs more of them.
    attempts = sizes + QUICK[-1:] * 2 * (leaders.keep - 1)
    _offer(filled_plans(leaders.instance, start, freedom, attempts), attempts, leaders, effort)


def _offer(plans: Iterator[Mask], sizes: list[int], leaders: Leaders, effort: Effort) -> None:
    for size in sizes:
        if leaders.proven or (plan := next(plans, None)) is None:
            return
        leaders.offer(plan)
        effort.count(10_000 + 5 * len(plan) + 2 ** (size // 2 - 1))


def _ties_but_for_rounding(priced: Priced) -> bool:
    """Tell whether many swaps lose under one unit of large benefits, as with a flat return."""
    step = priced.instance.benefits.step
    near = (priced.swap_loss <= min(step // priced.unit, 2**61)).sum() >= _NEAR_TIES
    return bool(near and np.abs(priced.instance.benefit).mean() > _FINE_BENEFITS * step)


def _on_a_line(line: Line, leaders: Leaders, sizes: list[int], effort: Effort) -> None:
    """Spend, count, and cost plus a constant: fix the number of projects, then spend it all."""
    instance = leaders.instance
    size = best_size(instance, line)
    leaders.tighten(size.bound)
    leaders.offer(size.cheapest)
    everything = np.ones(len(instance.cost), dtype=bool)
    freedom = Freedom(everything, everything, same_total_count=line.constant != 0)
    ends = int(instance.cost @ size.cheapest) + int(instance.cost @ size.dearest)
    starts = [size.cheapest] if 2 * instance.budget < ends else [size.dearest, size.cheapest]
    for start in starts:
        fill_from(start, freedom, leaders, sizes, effort)

    if not leaders.proven and (remainder := best_remainder(instance)):
        leaders.tighten(best_size(replace(instance, budget=remainder.spendable), line).bound)
        for start in starts:
            settled = _with_odd_costs_settled(instance, start, remainder)
            fill_from(settled, replace(freedom, movable=~remainder.odd), leaders, sizes, effort)

    larger = [min(size + _REPLACING_MORE, THOROUGH[-1]) for size in sizes for _ in range(2)]
    _offer(replaced_plans(instance, leaders.plans[0][1], larger), larger, leaders, effort)

    _list_totals(line, size, leaders, effort)


def _list_totals(line: Line, size: BestSize, leaders: Leaders, effort: Effort) -> None:
    """Where plans differ in nothing but cost, the dearest that fits is the best."""
    instance = leaders.instance
    exact_picks = bool((instance.min_picks == instance.max_picks).all())
    if not leaders.proven and exact_picks:
        plan, surely_dearest = dearest_listed(instance, leaders.plans[0][1], effort)
        leaders.offer(plan)
        if surely_dearest:
            leaders.tighten(int(instance.benefit @ plan))
    if leaders.proven:
        return
    if exact_picks or not line.constant:
        if (found := dearest_within_budget(instance, leaders.plans[0][1], effort)) is not None:
            leaders.offer(found)
            leaders.tighten(int(instance.benefit @ found))
    else:
        plan, surely_dearest = dearest_exchange(instance, size.cheapest)
        leaders.offer(plan)
        if surely_dearest:
            benefit = int(instance.benefit @ plan)
            leaders.tighten(benefit if size.other_sizes is None else max(benefit, size.other_sizes))


def _with_odd_costs_settled(instance: Instance, like: Mask, remainder: Remainder) -> Mask:
    """Take the odd costs that the remainder needs, and make up the picks with round ones."""
    line_up = np.lexsort((~like, remainder.odd, ~remainder.taken, instance.department))
    picks = np.maximum(instance.count(like), instance.count(remainder.taken))
    plan = np.empty_like(like)
    plan[line_up] = instance.position < picks[instance.department]
    return plan
