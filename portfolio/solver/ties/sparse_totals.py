"""Listing the totals of plans with exact picks, where they are few but too large to be bits.

As in `totals`, a plan is measured by its distance from the cheapest or the dearest plan. Each half
of the departments lists its distances, and a binary search joins the halves.
"""

from dataclasses import dataclass, field

import numpy as np

from portfolio.solver.arrays import runs
from portfolio.solver.effort import Effort
from portfolio.solver.instance import Instance
from portfolio.solver.problem import Ints, Mask

_MOST_LISTED = 1_500_000  # distances in one list
_MOST_IN_ALL = 20_000_000


@dataclass(frozen=True, eq=False)
class _Selections:
    """A department's selections. Each pick, from the marginal one inwards, moves to a later place.

    `moves` has, for each pick, the selection so far that each row extends, and its new place.
    """

    members: Ints  # those of the base plan first
    picks: int
    moves: list[tuple[Ints, Ints]]
    distance: Ints

    def put(self, row: int, plan: Mask) -> None:
        plan[self.members[self.picks - len(self.moves) : self.picks]] = False
        for extends, place in reversed(self.moves):
            plan[self.members[place[row]]] = True
            row = int(extends[row])


@dataclass
class _Half:
    """The distinct distances that some departments can add up to. A `full` half lacks some."""

    distances: Ints = field(default_factory=lambda: np.zeros(1, dtype=np.int64))
    history: list[tuple[Ints, _Selections]] = field(default_factory=list)
    full: bool = False

    def add(self, selections: _Selections, window: int) -> None:
        """Add a department. Of too many sums, keep those likeliest to meet the other half's."""
        few, many = sorted((self.distances, np.sort(selections.distance)), key=len)
        reach = window
        while (counts := np.searchsorted(many, reach - few, "right")).sum() > _MOST_LISTED:
            self.full = True
            if 3 * reach > 2 * window:
                reach = reach * 9 // 10
            else:
                few = few[::2]
        row, place = runs(counts)
        sums = np.sort(few[row] + many[place])
        self.history.append((self.distances, selections))
        self.distances = sums[np.append(True, sums[1:] != sums[:-1])]

    def put(self, distance: int, plan: Mask) -> None:
        for before, selections in reversed(self.history):
            rest = distance - selections.distance
            row = int(np.argmax(before[np.searchsorted(before, rest, "right") - 1] == rest))
            selections.put(row, plan)
            distance = int(rest[row])


def dearest_listed(instance: Instance, known: Mask, effort: Effort) -> tuple[Mask, bool]:
    """Return a plan that fits, and whether it is surely the dearest that does. `known` fits."""
    cost = instance.cost
    slack = instance.budget - int(cost @ instance.cheapest)
    beyond = int(cost @ instance.dearest - cost @ known)
    sign, base = (1, instance.cheapest) if slack <= beyond else (-1, instance.dearest)
    halves, whole = _halves(instance, sign, min(slack, beyond), effort)

    # Signed, a distance is what it adds to the cost of the base plan.
    left, right = ((sign * half.distances)[::sign] for half in halves)
    room = instance.budget - int(cost @ base)
    match = np.searchsorted(right, room - left, "right") - 1
    left, right = left[match >= 0], right[match[match >= 0]]
    if not len(left):
        return known, False
    best, plan = int(np.argmax(left + right)), base.copy()
    for half, added in zip(halves, (left[best], right[best]), strict=True):
        half.put(sign * int(added), plan)
    return plan, whole


def _halves(instance: Instance, sign: int, window: int, effort: Effort) -> tuple[list[_Half], bool]:
    """List both halves, and tell whether they hold every distance within the window."""
    halves, listed = [_Half(), _Half()], 0
    for department in np.flatnonzero(instance.min_picks).tolist():
        effort.count(min(len(each.distances) for each in halves))
        half = min(halves, key=lambda each: (each.full, len(each.distances)))
        if half.full or listed > _MOST_IN_ALL:
            return halves, False
        selections = _selections(instance, department, sign, window)
        if selections is None:
            return halves, False
        if len(selections.distance) > 1:
            half.add(selections, window)
            listed += len(half.distances) + sum(len(place) for _, place in selections.moves)
    return halves, not any(half.full for half in halves)


def _selections(instance: Instance, department: int, sign: int, reach: int) -> _Selections | None:
    """List a department's selections up to a distance, or return None if they are too many."""
    members = instance.members(department)[::sign]
    cost, picks = sign * instance.cost[members], int(instance.min_picks[department])
    distance, place = np.zeros(1, dtype=np.int64), np.array([len(members)])
    moves, listed = [], 0
    for pick in reversed(range(picks)):
        ends = np.searchsorted(cost, cost[pick] + (reach - distance), "right")
        counts = np.minimum(ends, place) - pick
        if counts.max() == 1:  # this pick cannot move, so nor can those before it
            break
        if (listed := listed + int(counts.sum())) > _MOST_LISTED:
            return None
        extends, steps = runs(counts)
        place = pick + steps
        distance = distance[extends] + (cost[place] - cost[pick])
        moves.append((extends, place))
    return _Selections(members, picks, moves, distance)
