"""Listing every total that plans can cost, as the bits of one integer.

Plans are measured by their distance from the cheapest or the dearest plan, whichever is nearer
the budget. Every distance up to the budget's is listed, so no better total can be missed. This
suits just the lists where swaps are too few to fill a budget: few picks, or a budget near an end.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from portfolio.solver.effort import Effort
from portfolio.solver.instance import Instance
from portfolio.solver.problem import Mask

_MOST_BITS_AT_ONCE = 150_000_000
_MOST_BITS_IN_ALL = 12_000_000_000
_BITS_PER_STEP = 20_000  # what a step costs, however short its integers
_BITS_IN_A_UNIT_OF_WORK = 1_000
_SEGMENT = 12  # steps between the states that are kept for tracing a plan back

# For each change in the current department's number of picks, the distances reached.
States = dict[int, int]


@dataclass(frozen=True)
class _Step:
    """Deciding one project, or `closing` a department: paying `weight` for each pick changed."""

    project: int
    weight: int
    change: int
    allowed: range  # the changes in picks that can still end within the department's range
    closing: bool = False

    def moves(self, picks: int) -> Iterator[tuple[int, int, bool]]:
        """Yield the picks after each move, its distance, and whether the project changes."""
        if self.closing:
            yield 0, abs(picks) * self.weight, False
            return
        if picks in self.allowed:
            yield picks, 0, False
        if picks + self.change in self.allowed:
            yield picks + self.change, self.weight, True


def dearest_within_budget(instance: Instance, known: Mask, effort: Effort) -> Mask | None:
    """Return the dearest plan that fits, or None if that takes too much work. `known` fits."""
    unit, cost = instance.lattice(instance.cost).step, instance.cost
    slack = (instance.budget - int(cost @ instance.cheapest)) // unit
    excess = max(int(cost @ instance.dearest) - instance.budget, 0) // unit
    beyond = int(cost @ instance.dearest - cost @ known) // unit
    rising = slack <= beyond
    base, wanted, window = (
        (instance.cheapest, slack, slack) if rising else (instance.dearest, excess, beyond)
    )
    if window > _MOST_BITS_AT_ONCE:
        return None
    steps = _steps(instance, base, 1 if rising else -1, unit, window)
    kept, states, work, done = [], {0: 1}, 0, 0
    while done < len(steps) and not states.get(0, 0) >> wanted & 1:
        bits = sum(reached.bit_length() for reached in states.values())
        work += bits + _BITS_PER_STEP * len(states)
        if bits > _MOST_BITS_AT_ONCE or work > _MOST_BITS_IN_ALL:
            return None
        effort.count(bits // _BITS_IN_A_UNIT_OF_WORK)
        if done % _SEGMENT == 0:
            kept.append(states)
        states, done = _advance(states, steps[done], window), done + 1
    above = states[0] >> wanted
    distance = states[0].bit_length() - 1 if rising else wanted + (above & -above).bit_length() - 1
    plan = base.copy()
    plan[_traced(steps[:done], kept, distance, effort)] ^= True
    return plan


def _steps(instance: Instance, base: Mask, sign: int, unit: int, window: int) -> list[_Step]:
    """Measure each project from its department's marginal cost, so that no move is negative."""
    steps, picks = [], instance.count(base).tolist()
    for department in np.flatnonzero(instance.size).tolist():
        members = instance.members(department)
        held, cost = base[members], sign * instance.cost[members]
        fewer = int(instance.min_picks[department]) - picks[department]
        more = int(instance.max_picks[department]) - picks[department]
        margin = 0
        if not fewer and held.any() and (not more or cost[held].max() > 0):
            margin = int(cost[held].max())
        elif not more and not held.all():
            margin = min(int(cost[~held].min()), 0) if fewer else int(cost.min())
        weight = np.abs(cost - margin) // unit
        near = np.flatnonzero(weight <= window)
        outs, ins = int(held[near].sum()), int((~held[near]).sum())
        uncounted = margin == 0 and fewer <= -outs and ins <= more
        for place in near[np.argsort(weight[near], kind="stable")].tolist():
            outs, ins = (outs - 1, ins) if held[place] else (outs, ins - 1)
            change = 0 if uncounted else -1 if held[place] else 1
            allowed = range(fewer - ins, more + outs + 1)
            steps.append(_Step(int(members[place]), int(weight[place]), change, allowed))
        steps.append(_Step(0, abs(margin) // unit, 0, range(1), closing=True))
    return steps


def _advance(states: States, step: _Step, window: int) -> States:
    after: States = {}
    for picks, reached in states.items():
        for then, distance, _ in step.moves(picks):
            room = max(window + 1 - distance, 0)
            fitting = reached if reached.bit_length() <= room else reached & ((1 << room) - 1)
            if fitting:
                moved = fitting << distance if distance else fitting  # a shift by 0 would copy
                after[then] = after[then] | moved if then in after else moved
    return after


def _traced(steps: list[_Step], kept: list[States], distance: int, effort: Effort) -> list[int]:
    """Walk back from a distance to the projects that give it, redoing one segment at a time."""
    changed, picks = [], 0
    for number in reversed(range(len(kept))):
        effort.count(_SEGMENT * len(kept[number]) * distance // _BITS_IN_A_UNIT_OF_WORK)
        segment, history = steps[number * _SEGMENT : (number + 1) * _SEGMENT], [kept[number]]
        for step in segment[:-1]:
            history.append(_advance(history[-1], step, distance))
        for step, states in zip(reversed(segment), reversed(history), strict=True):
            picks, moved, changes = next(
                (before, moved, changes)
                for before, reached in states.items()
                for then, moved, changes in step.moves(before)
                if then == picks and moved <= distance and reached >> (distance - moved) & 1
            )
            distance -= moved
            changed += [step.project] * changes
    return changed
