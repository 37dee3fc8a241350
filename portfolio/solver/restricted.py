"""Step 3: solve the multiple-choice knapsack over the listed selections.

Blocks are merged into two halves, which a binary search joins. Merging drops a combination that
loses more than the allowance (further blocks only add to its loss) or that others dominate.
"""

import numpy as np

from portfolio.solver.arrays import runs
from portfolio.solver.effort import Effort
from portfolio.solver.price import Priced
from portfolio.solver.problem import Ints, Mask
from portfolio.solver.ranking import Ranked
from portfolio.solver.states import (
    BENEFIT,
    COST,
    GROUP,
    LOSS,
    NODE,
    NOTHING,
    Trail,
    undominated,
)

_NO_CHANGE = np.array([[0], [NOTHING], [0], [0], [0]])
_CHEAP_PAIRS = 6_000


def solve_restricted(
    priced: Priced, ranked: Ranked, allowance: int, keep: int, effort: Effort
) -> list[Mask]:
    """Return the `keep` best plans in a set that covers all that lose at most `allowance`."""
    states, trail = ranked.states, ranked.trail
    # Many short lists are merged pair by pair, all pairs in one step, while that is cheap.
    while states.shape[1] and states[GROUP, -1] > 1:
        states, left, partners, first = _pair_off(states)
        if partners.sum() > _CHEAP_PAIRS + 2 * states.shape[1]:
            break
        effort.spend(int(partners.sum()))
        run, place = runs(partners)
        left, right = left[run], first[run] + place
        near = states[LOSS, left] + states[LOSS, right] <= allowance
        states = _combine(states[:, left[near]], states[:, right[near]], keep, trail, pairs=True)

    halves = [_NO_CHANGE, _NO_CHANGE]
    blocks = np.split(states, np.flatnonzero(np.diff(states[GROUP])) + 1, axis=1)
    for block in sorted(blocks if states.size else [], key=lambda block: -block.shape[1]):
        halves.sort(key=lambda half: half.shape[1])
        halves[0] = _absorb(halves[0], block, allowance, keep, trail, effort)
    slack = priced.instance.budget - int(priced.instance.cost @ priced.best)
    pairs = _best_pairs(halves[0], halves[1], slack, keep, effort)
    return [trail.plan(*pair) for pair in pairs]


def _pair_off(states: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    """Return the states of even blocks, each with the size and start of the next block."""
    last = int(states[GROUP, -1])
    if last % 2 == 0:
        states = np.concatenate((states, _NO_CHANGE), axis=1)
        states[GROUP, -1] = last + 1
    size = np.bincount(states[GROUP])
    left = np.flatnonzero(states[GROUP] % 2 == 0)
    block = states[GROUP, left]
    return states, left, size[block + 1], np.cumsum(size)[block]


def _absorb(
    half: Ints, block: Ints, allowance: int, keep: int, trail: Trail, effort: Effort
) -> Ints:
    if half is _NO_CHANGE:
        return block
    block = block[:, np.argsort(block[LOSS], kind="stable")]
    partners = np.searchsorted(block[LOSS], allowance - half[LOSS], side="right")
    effort.spend(int(partners.sum()))
    left, right = runs(partners)
    return _combine(half[:, left], block[:, right], keep, trail, pairs=False)


def _combine(left: Ints, right: Ints, keep: int, trail: Trail, *, pairs: bool) -> Ints:
    merged = left + right
    merged[GROUP] = left[GROUP] // 2 if pairs else 0
    kept = undominated(merged[GROUP], merged[COST], merged[BENEFIT], keep)
    merged = merged[:, kept]
    merged[NODE] = trail.join(left[NODE, kept], right[NODE, kept])
    return merged


def _best_pairs(
    left: Ints, right: Ints, slack: int, keep: int, effort: Effort
) -> list[tuple[int, int]]:
    """Return the nodes of the best pairs that fit. Both halves are sorted by cost."""
    affordable = np.searchsorted(right[COST], slack - left[COST], side="right")
    fits = np.flatnonzero(affordable)
    best = left[BENEFIT, fits] + np.maximum.accumulate(right[BENEFIT])[affordable[fits] - 1]
    # The best pairs can only involve those left states whose own best pair is among the best.
    if keep == 1 and len(fits):  # costs rise with benefits in both halves, so take the cheapest
        equal = fits[best == best.max()]
        one = equal[np.argmin(left[COST, equal] + right[COST, affordable[equal] - 1])]
        return [(int(left[NODE, one]), int(right[NODE, affordable[one] - 1]))]
    leading = fits[np.argsort(-best, kind="stable")[:keep]]
    by_benefit = np.argsort(-right[BENEFIT], kind="stable")
    found = []
    for one in leading.tolist():
        effort.count(len(by_benefit) // 20)
        others = by_benefit[by_benefit < affordable[one]][:keep]
        totals = (left[BENEFIT, one] + right[BENEFIT, others]).tolist()
        for benefit, node in zip(totals, right[NODE, others].tolist(), strict=True):
            found.append((benefit, int(left[NODE, one]), node))
    found.sort(key=lambda pair: -pair[0])
    return [(one, other) for _, one, other in found[:keep]]
