"""The ranking algorithm with rules inside it, step by step.

Links and alternatives are kept by the options themselves, a group's picks and spend by its block's
selections, and the rows that cross the blocks by the restricted problem.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from portfolio.solver.effort import Effort, TooMuchWorkError
from portfolio.solver.leaders import Leaders
from portfolio.solver.price import NEVER
from portfolio.solver.problem import Ints, Mask
from portfolio.solver.rules.blocks import Blocks, Whole, blocks_of
from portfolio.solver.rules.choices import BUDGET
from portfolio.solver.rules.listing import Listing, Reach, list_selections
from portfolio.solver.rules.prices import RulesPriced
from portfolio.solver.rules.repricing import repriced
from portfolio.solver.rules.rounds import BLOCK, COST, LOSS, NODE
from portfolio.solver.rules.selections import first_reach, rank_blocks
from portfolio.solver.solution import Proof, Round

# The first allowance frees about as many departures as the proof of an ordinary list needs.
FIRST_IN_ALL = 40
# A narrow search soon finds a good plan, which then limits a wide one.
FIRST_WIDTH, WIDENING = 600, 12
PATIENCE = 2  # rounds without a plan, which suggest that the prices are off


@dataclass
class _Ranking:
    blocks: Blocks
    leaders: Leaders
    watched: Mask  # the crossing rows that are kept; one with no price waits until it is broken
    reach: Reach  # within the blocks


def rank_under_rules(
    priced: RulesPriced,
    leaders: Leaders,
    effort: Effort,
    when_lost: Callable[[], None],
    may_reprice: bool = True,
) -> Proof:
    """Steps 2 to 5. If they stop at the cap on work, `leaders` keep the plans and bound so far.

    `when_lost` may offer a plan, and is called if step 3 grows too wide without finding one.
    """
    proof = Proof(priced.price, Fraction(priced.ceiling, priced.scale), with_rules=True)
    if _settle(priced, leaders, 0):
        return proof
    search = _start(blocks_of(priced), leaders)
    allowance, listed, width, misses = None, None, FIRST_WIDTH, 0
    while True:
        # Step 2: list each block's selections. What even its best one loses comes off L.
        if listed is None:
            found = rank_blocks(search.blocks, search.reach, search.watched, effort)
            listed, search.reach = found.listed, found.reach
            if not found.has_every_block:
                leaders.close()
                return proof
            whole = Whole(search.blocks, listed, found.slots, search.watched)
        gap, sure = int(whole.gaps.sum()), np.minimum(whole.gaps, listed.depth)
        if allowance is None:
            allowance = _loss_freeing(whole.options.changes[LOSS], FIRST_IN_ALL)
        allowance = max(min(allowance, _room(priced, leaders) - gap), 0)

        # Step 3: the best plan made of listed selections gives the lower bound, and so CRI.
        reach = Reach(np.array([allowance]), width, leaders.keep)
        plans = list_selections(*whole.within(allowance), reach, effort)
        if not _offer(search, whole, plans):
            listed = None
            continue

        # Step 4: every plan that was not looked at loses at least this much.
        unlisted = (listed.depth - sure).min(initial=NEVER, where=listed.depth < NEVER)
        depth = min(int(sure.sum()) + int(unlisted), gap + int(plans.depth[0]))
        proof = _record(priced, leaders, listed, sure, effort)
        if _settle(priced, leaders, depth):
            return proof

        misses += not plans.states.size
        is_due = may_reprice and misses >= PATIENCE
        if is_due and (better := repriced(priced, whole, effort)):
            return rank_under_rules(better, leaders, effort, when_lost, may_reprice=False)
        may_reprice &= not is_due
        if plans.is_cut and not leaders.plans:
            when_lost()

        # Step 5: grow, at least far enough to list one more selection.
        room = _room(priced, leaders) - gap
        is_near = (leaders.plans or allowance >= room) and 2 * room <= 3 * allowance
        if plans.is_cut and (is_near or allowance == 0):  # ties alone can fill the width
            width = _wider(width, plans, effort)
        grown = max(2 * allowance, min(int(plans.depth[0]), depth - gap))
        allowance = room if 2 * room <= 3 * grown else grown
        if _reach_further(search, listed, whole.gaps, max(allowance, 0)):
            listed = None


def _reach_further(search: _Ranking, listed: Listing, gaps: Ints, allowance: int) -> bool:
    """Tell whether the blocks' lists fall short of an allowance, and if so extend their reach."""
    wanted = np.minimum(gaps + allowance, search.blocks.priced.room(None))
    if (wanted < listed.depth).all():
        return False
    wider = search.reach.width * (WIDENING if listed.is_cut else 1)
    search.reach = Reach(np.maximum(wanted, gaps), wider, search.leaders.keep, allowance)
    return True


def _wider(width: int, plans: Listing, effort: Effort) -> int:
    """Follow up more states, but no more than the cap on work lets a round finish with."""
    affordable = effort.work * width // max(plans.work, 1)
    if affordable < 2 * width:
        raise TooMuchWorkError
    return min(WIDENING * width, affordable)


def _start(blocks: Blocks, leaders: Leaders) -> _Ranking:
    is_agreement = np.arange(len(blocks.home)) >= len(blocks.priced.prices)
    watched = blocks.crossing & ((blocks.prices != 0) | is_agreement)
    watched[BUDGET] = True
    return _Ranking(blocks, leaders, watched, first_reach(blocks, FIRST_WIDTH, leaders.keep))


def _offer(search: _Ranking, whole: Whole, plans: Listing) -> bool:
    """Offer the best plans. If one breaks a row that was not watched, watch it and return False."""
    choices, best = search.blocks.priced.choices, np.lexsort(plans.states[[COST, LOSS]])
    for node in plans.states[NODE, best[: search.leaders.keep]].tolist():
        options = whole.options_of(plans.departures(node))
        totals = choices.weights[:, options].sum(axis=1)
        broken = np.flatnonzero((totals < choices.lower) | (totals > choices.upper))
        if len(broken):
            assert not search.watched[broken].any()
            search.watched[broken] = True
            return False
        search.leaders.offer(choices.plan(options, len(search.leaders.instance.cost)))
    return True


def _room(priced: RulesPriced, leaders: Leaders) -> int:
    """Return CRI. It reaches to equal plans if that is little more, or all that is left to do."""
    room = priced.room(leaders.target)
    if leaders.seeks_cheaper and leaders.plans:
        equal = priced.room(leaders.plans[0][0])
        return equal if leaders.proven or 4 * equal <= 5 * room else room
    return room


def _settle(priced: RulesPriced, leaders: Leaders, depth: int) -> bool:
    """Bound the plans that lose at least `depth`, and tell whether the search is over."""
    if depth > priced.room(leaders.target):
        leaders.close()
    else:
        bound = (priced.ceiling - depth) // priced.scale
        leaders.tighten(bound if leaders.target is None else max(bound, leaders.target - 1))
    if leaders.plans and depth > priced.room(leaders.plans[0][0]):
        leaders.seeks_cheaper = False
    return leaders.proven and not (leaders.seeks_cheaper and leaders.plans)


def _record(
    priced: RulesPriced, leaders: Leaders, listed: Listing, gaps: Ints, effort: Effort
) -> Proof:
    bound = Fraction(priced.ceiling - int(gaps.sum()), priced.scale)
    room = None if leaders.target is None else max(bound - leaders.target, Fraction(0))
    ranked = tuple(np.bincount(listed.states[BLOCK], minlength=len(gaps)).tolist())
    pairs = zip(listed.depth.tolist(), gaps.tolist(), strict=True)
    depth = tuple(None if own == NEVER else Fraction(own - gap, priced.scale) for own, gap in pairs)
    effort.rounds.append(Round(priced.price, bound, ranked, depth, room, by_department=False))
    return Proof(priced.price, bound, room, with_rules=True)


def _loss_freeing(losses: Ints, count: int) -> int:
    place = min(count, len(losses)) - 1
    return int(np.partition(losses, place)[place]) if len(losses) else 0
