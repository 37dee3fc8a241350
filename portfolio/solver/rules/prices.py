"""Step 1 with rules: price every row, as the paper prices the budget.

An option's value is its benefit less the price of all that it uses. For any prices and any plan,

    benefit = L - the plan's loss of value against the best options - the price of each row's slack.

All of that is worked out in integers, which count a small fraction of a unit of benefit.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import floor, log2

import numpy as np

from portfolio.solver.effort import Effort, TooMuchWorkError
from portfolio.solver.instance import Instance
from portfolio.solver.price import NEVER
from portfolio.solver.problem import Ints, Mask
from portfolio.solver.rules.choices import BUDGET, CROSSING, Choices
from portfolio.solver.rules.duals import Floats, Relaxed, row_prices

_VALUE_BITS = 59
MANY_PRICES = 3  # of rows that cross the blocks; with so many, ranking finds few plans


@dataclass(frozen=True, eq=False)
class RulesPriced:
    """Choices at some prices. Losses and `ceiling` count in `scale` parts of a unit of benefit."""

    instance: Instance
    choices: Choices
    scale: int
    prices: Ints
    ceiling: int  # L
    loss: Ints  # by option
    default: Ints  # each choice's best option

    @property
    def price(self) -> Fraction:
        return Fraction(int(self.prices[BUDGET]), self.scale)

    @property
    def has_many_prices(self) -> bool:
        return self.crossing_prices >= MANY_PRICES

    @property
    def crossing_prices(self) -> int:
        return int(np.count_nonzero(self.prices[self.choices.block == CROSSING]))

    @cached_property
    def best(self) -> Mask:
        return self.choices.plan(self.default, len(self.instance.cost))

    @cached_property
    def swap_loss(self) -> Ints:
        """The least loss of an option that treats a project otherwise than `best`, or less."""
        choices, losses = self.choices, np.full(len(self.instance.cost), NEVER)
        np.minimum.at(losses, choices.project, self.loss[choices.option])
        held, others = self.best[choices.project], self.loss.copy()
        others[self.default] = NEVER
        by_choice = np.minimum.reduceat(others, choices.start)
        losses[choices.project[held]] = by_choice[choices.owner[choices.option[held]]]
        return losses

    def room(self, target: int | None) -> int:
        """Return CRI: the most that a plan can lose and still yield `target`, or anything."""
        if target is None:
            target = int(np.minimum(self.instance.benefit, 0).sum())
        return self.ceiling - target * self.scale


def price_rules(instance: Instance, choices: Choices, effort: Effort) -> RulesPriced:
    rows = (choices.weights, choices.lower, choices.upper)
    relaxed = Relaxed(choices.start, choices.benefit.astype(float), *rows)
    return at_prices(instance, choices, row_prices(relaxed, effort))


def at_prices(instance: Instance, choices: Choices, found: Floats) -> RulesPriced:
    """Round prices to the finest scale that cannot overflow, and value each option."""
    found[BUDGET] = max(found[BUDGET], 0)
    used = np.abs(choices.weights).sum(axis=1, dtype=float)
    reach = np.abs(choices.benefit).sum(dtype=float) + np.abs(instance.benefit).sum(dtype=float)
    if (charged := 2 * np.abs(found) @ used) > 2.0**_VALUE_BITS:
        # Prices run away where no plan exists. Lower ones in the same proportions still prove it.
        found = found * (2.0 ** (_VALUE_BITS - 2) / charged)
    reach += 2 * np.abs(found) @ used + 1
    bits = _VALUE_BITS - floor(log2(reach)) - 1
    if bits < 0:
        raise TooMuchWorkError
    # Rounding toward zero keeps every sum within the reach.
    scale, prices = 1 << bits, np.trunc(found * 2.0**bits).astype(np.int64)
    value = choices.benefit * scale - prices @ choices.weights
    best = np.maximum.reduceat(value, choices.start)
    loss = best[choices.owner] - value
    default = np.lexsort((choices.weights[BUDGET], loss, choices.owner))[choices.start]
    ceiling = int(best.sum()) + int(prices @ np.where(prices > 0, choices.upper, choices.lower))
    return RulesPriced(instance, choices, scale, prices, ceiling, loss, default)
