"""A first plan under many limits, in a few milliseconds. It proves nothing.

The options that lose nothing at the rows' prices nearly meet the rows. One choice at a time is
changed, first to mend what they break and then to use what is left.
"""

import numpy as np

from portfolio.solver.effort import Effort
from portfolio.solver.problem import Mask
from portfolio.solver.rules.prices import RulesPriced

_MOST_OPTIONS, _MOST_CHANGES = 600, 200


def rounded_plan(priced: RulesPriced, effort: Effort) -> Mask:
    """Return a plan near the prices' best options. It may still break a row."""
    choices, held = priced.choices, priced.default.copy()
    order = np.lexsort((priced.loss, np.isin(np.arange(len(priced.loss)), held)))
    near = order[: min(_MOST_OPTIONS, len(order) - len(held))]
    near = np.union1d(near, held[choices.owner[near]])
    if not len(near):
        return priced.best
    owner, weights = choices.owner[near], choices.weights[:, near].astype(float)
    lower, upper = choices.lower[:, None].astype(float), choices.upper[:, None].astype(float)
    totals = choices.weights[:, held].sum(axis=1, dtype=float)[:, None]
    # A row's excess counts in its usual weights, and for more each time that it proves stubborn.
    urgency = np.count_nonzero(weights, axis=1) / np.maximum(np.abs(weights).sum(axis=1), 1)
    least = priced.loss[near].mean() / 100 + 1
    for _ in range(_MOST_CHANGES):
        effort.count(weights.size // 12)
        after = totals + weights - weights[:, np.searchsorted(near, held[owner])]
        excess = np.maximum(np.maximum(after - upper, lower - after), 0)
        broken = np.maximum(np.maximum(totals - upper, lower - totals), 0)[:, 0]
        if broken.any():
            mended = urgency @ (broken[:, None] - excess)
            merit = mended / (np.maximum(priced.loss[near] - priced.loss[held[owner]], 0) + least)
        else:
            merit = (choices.benefit[near] - choices.benefit[held[owner]]) * ~excess.any(axis=0)
        if merit[best := int(merit.argmax())] > 0:
            held[owner[best]], totals = near[best], after[:, best, None]
        elif broken.any():
            urgency[broken > 0] *= 2
        else:
            break
    return choices.plan(held, len(priced.instance.cost))
