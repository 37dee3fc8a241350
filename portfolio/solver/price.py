"""Step 1: price the budget.

At a price u, a project's value is benefit - u * cost. For any u >= 0 and any plan,

    benefit = L(u) - the plan's loss of value against the best selections - u * unspent money,

where L(u) = u * budget + the value of every department's best selection. Floats only look for
the u with the lowest L. Everything that a proof rests on is then worked out in integers.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from portfolio.solver.instance import Instance
from portfolio.solver.problem import Ints, Mask

NEVER = 2**62  # the loss of a change that the picks forbid; above every real loss
_VALUE_BITS = 60
_MOST_STEPS = 200


@dataclass(frozen=True, eq=False)
class Priced:
    """An instance at one price. Values and losses are whole multiples of `unit` benefit."""

    instance: Instance
    price: Fraction  # ū
    bound: Fraction  # L(ū)
    unit: Fraction
    value: Ints
    order: Ints  # projects by department, then by falling value, then by cost
    wanted: Mask  # the projects that a department takes if it may
    best: Mask  # each department's best selection
    picks: Ints  # and its size
    swap_loss: Ints  # the least loss of a selection that treats the project otherwise than `best`

    @cached_property
    def kind(self) -> Ints:
        """A number that twins share: projects alike in department, cost and benefit."""
        instance = self.instance
        traits = np.array([instance.department, instance.cost, instance.benefit])[:, self.order]
        kind = np.zeros(len(self.order), dtype=np.int64)
        kind[self.order[1:]] = np.cumsum((traits[:, 1:] != traits[:, :-1]).any(axis=0))
        return kind

    @cached_property
    def twin_loss(self) -> Ints:
        """The swap loss when twins are taken in order: to change the n-th is to change n."""
        side = (self.kind * 2 + ~self.best)[self.order]
        if (side[1:] != side[:-1]).all():
            return self.swap_loss
        place, changed = np.arange(len(side)), np.empty(len(side), dtype=np.int64)
        after, before = np.searchsorted(side, side, "right"), np.searchsorted(side, side)
        changed[self.order] = np.where(self.best[self.order], after - place, place - before + 1)
        return np.where(self.swap_loss > NEVER // changed, NEVER, self.swap_loss * changed)

    def room(self, target: int | None) -> int:
        """Return CRI: the most that a plan can lose and still yield `target`."""
        if target is None:
            return NEVER - 1
        return min((self.bound - target) // self.unit, NEVER - 1)

    def loss_freeing(self, projects: int) -> int:
        """Return the least loss at which this many projects, or all that can, may change."""
        losses = self.swap_loss[self.swap_loss < NEVER]
        place = min(projects, len(losses)) - 1
        return int(np.partition(losses, place)[place]) if len(losses) else 0


def find_price(instance: Instance) -> tuple[Fraction, Mask]:
    """Return the price that minimises L, and a good plan within the budget.

    Each selection is a line under the convex L. Crossing an over-budget line with one that is
    within budget gives the next price to try.
    """
    cost, benefit = instance.cost, instance.benefit
    order = np.lexsort((-benefit, instance.department))
    over = _first_in_line(instance, _wanted(instance, benefit), order)
    over_cost, over_benefit = int(cost @ over), int(benefit @ over)
    if over_cost <= instance.budget:
        return Fraction(0), over
    within = instance.cheapest
    within_cost, within_benefit = int(cost @ within), int(benefit @ within)
    float_cost, float_benefit = cost.astype(float), benefit.astype(float)
    # NumPy sorts small integers by radix, in linear time.
    department = instance.department.astype(np.min_scalar_type(len(instance.size)))
    for _ in range(_MOST_STEPS):
        gain, spend = max(over_benefit - within_benefit, 0), over_cost - within_cost
        value = float_benefit - gain / spend * float_cost
        order = _falling(value)
        order = order[np.argsort(department[order], kind="stable")]
        plan = _first_in_line(instance, value > 0, order)
        plan_cost, plan_benefit = int(cost @ plan), int(benefit @ plan)
        if (plan_benefit - within_benefit) * spend <= (plan_cost - within_cost) * gain:
            break
        if plan_cost > instance.budget:
            over_cost, over_benefit = plan_cost, plan_benefit
        else:
            within, within_cost, within_benefit = plan, plan_cost, plan_benefit
    return Fraction(gain, spend), within


def at_price(instance: Instance, price: Fraction) -> Priced:
    """Value every project exactly, and find each department's best selection."""
    value, unit = _values(instance, price)
    order = np.lexsort((-value, instance.department))
    wanted = _wanted(instance, value)
    best = _first_in_line(instance, wanted, order)
    picks = instance.count(best)
    bound = price * instance.budget + unit * int(value @ best)
    losses = _swap_losses(instance, value, order, best, picks)
    return Priced(instance, price, bound, unit, value, order, wanted, best, picks, losses)


def _falling(value: NDArray[np.float64]) -> Ints:
    """Order values, with ties in order of position, several times faster than a stable sort.

    Each value's lowest bits give way to its position. That blurs only the search for a price.
    """
    bits = (-value).view(np.int64)
    bits ^= (bits >> 63) & (2**63 - 1)  # now the integers sort as the floats did
    low = (1 << len(value).bit_length()) - 1
    return np.sort(bits & ~low | np.arange(len(value))) & low


def _wanted(instance: Instance, value: Ints) -> Mask:
    return np.where(value == 0, instance.cost < 0, value > 0)


def _first_in_line(instance: Instance, wanted: Mask, order: Ints) -> Mask:
    """Return the best selections: in each department the first projects, as many as are wanted."""
    plan = np.empty(len(order), dtype=bool)
    plan[order] = instance.position < instance.clamped_count(wanted)[instance.department]
    return plan


def _values(instance: Instance, price: Fraction) -> tuple[Ints, Fraction]:
    gain, spend = price.numerator, price.denominator
    reach = spend * int(np.abs(instance.benefit).sum()) + gain * int(np.abs(instance.cost).sum())
    if max(reach, gain, spend).bit_length() <= _VALUE_BITS:
        return spend * instance.benefit - gain * instance.cost, Fraction(1, spend)
    exact = spend * instance.benefit.astype(object) - gain * instance.cost.astype(object)
    shift = max(int(np.abs(exact).sum()).bit_length() - _VALUE_BITS, 0)
    # Rounding values up can only raise L, so it stays a bound and no better plan is pruned.
    return (-(-exact >> shift)).astype(np.int64), Fraction(1 << shift, spend)


def _swap_losses(instance: Instance, value: Ints, order: Ints, best: Mask, picks: Ints) -> Ints:
    ranked = np.append(value[order], 0)
    cut = instance.start + picks
    # What takes a dropped project's place, and what gives way to an added one: the next in
    # line, or nothing at all where the pick range allows it.
    stand_in = np.where(picks < instance.size, ranked[cut], -NEVER)
    stand_in = np.where(picks > instance.min_picks, np.maximum(stand_in, 0), stand_in)
    displaced = np.where(picks > 0, ranked[cut - 1], NEVER)
    displaced = np.where(picks < instance.max_picks, np.minimum(displaced, 0), displaced)
    other = np.where(best, stand_in[instance.department], displaced[instance.department])
    return np.where(np.abs(other) == NEVER, NEVER, np.abs(value - other))
