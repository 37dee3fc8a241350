"""The least that groups can spend and meet their floors, which is where a frontier starts.

Every selection of a group then ties at the prices, so its totals are listed in two halves instead.
"""

import numpy as np

from portfolio.solver.effort import Effort
from portfolio.solver.instance import Instance, Row
from portfolio.solver.leaders import Leaders
from portfolio.solver.problem import Ints, Mask
from portfolio.solver.ties.halves import sums

MOST_PROJECTS = 36  # in a group
NEAR = 2  # times the mean cost: the most that the budget can be above the floors


def settle_at_floors(leaders: Leaders, effort: Effort) -> None:
    """Offer the cheapest plan that meets the floors, if the budget or the aim allows no other."""
    instance = leaders.instance
    cost, benefit, floors = instance.cost, instance.benefit, _floors(instance)
    if not floors or cost.min() <= 0 or max(len(row.projects) for row in floors) > MOST_PROJECTS:
        return
    least, is_saving = sum(max(-row.limit, 0) for row in floors), bool((benefit == -cost).all())
    if least > instance.budget or any(-row.limit > cost[row.projects].sum() for row in floors):
        leaders.close()
        return
    if not is_saving and instance.budget - least > NEAR * cost.mean():
        return
    plan = np.zeros(len(cost), dtype=bool)
    for row in floors:
        effort.count(2 ** (len(row.projects) // 2 + 1))
        plan[row.projects] = _just_over(cost[row.projects], benefit[row.projects], -row.limit)
    leaders.offer(plan)
    if cost @ plan > instance.budget:
        leaders.close()
    elif is_saving or cost @ plan == instance.budget:
        leaders.tighten(int(benefit @ plan))
        leaders.seeks_cheaper = False  # plans of equal benefit then cost the same


def _floors(instance: Instance) -> list[Row]:
    """Return the floors on spend, of groups that do not overlap."""
    taken, found = np.zeros(len(instance.cost), dtype=bool), []
    for row in instance.rows:
        own = row.projects
        if len(own) and (row.weights == -instance.cost[own]).all() and not taken[own].any():
            taken[own] = True
            found.append(row)
    return found


def _just_over(cost: Ints, benefit: Ints, floor: int) -> Mask:
    """Return the selection that costs the least from `floor` up, and of those yields the most."""
    half = len(cost) // 2
    (left_cost, right_cost), (left_benefit, right_benefit) = (
        [sums([np.array([0, each]) for each in part]) for part in np.split(amounts, [half])]
        for amounts in (cost, benefit)
    )
    order = np.lexsort((-right_benefit, right_cost))
    place = np.searchsorted(right_cost[order], max(floor, 0) - left_cost)
    left = np.flatnonzero(place < len(order))
    right = order[place[left]]
    total = left_cost[left] + right_cost[right]
    least = np.flatnonzero(total == total.min())
    best = least[(left_benefit[left[least]] + right_benefit[right[least]]).argmax()]
    chosen: Mask = (left[best] | right[best] << half) >> np.arange(len(cost)) & 1 == 1
    return chosen
