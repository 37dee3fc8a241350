"""Good plans under limits that cross the blocks, such as each year's budget. It proves nothing."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from portfolio.solver.effort import Effort, TooMuchWorkError, work_cap
from portfolio.solver.leaders import Leaders
from portfolio.solver.price import NEVER
from portfolio.solver.rules.beam import best_landing
from portfolio.solver.rules.blocks import Whole, blocks_of
from portfolio.solver.rules.choices import CROSSING
from portfolio.solver.rules.engine import rank_under_rules
from portfolio.solver.rules.odds import NearOptions, odds_of
from portfolio.solver.rules.prices import MANY_PRICES, RulesPriced
from portfolio.solver.rules.rounds import COST, LOSS
from portfolio.solver.rules.selections import first_reach, rank_blocks
from portfolio.solver.solution import Proof
from portfolio.solver.states import NOTHING


class Attempt(NamedTuple):
    """The choices that are in doubt, beyond one for each priced row, and the states kept."""

    doubtful: int
    width: int


# No one amount of doubt suits every list: less finds better plans, more finds one more often.
QUICK = (Attempt(25, 300), Attempt(50, 300))
THOROUGH = tuple(map(Attempt, (15, 40, 55, 8, 28), (1_500, 1_500, 2_000, 3_000, 4_000)))
_DEPARTURES, _SELECTIONS = 300, 150  # in the core: in all, and more for each block
_LISTING_WIDTH = 200
_MOST_ROWS, _MOST_ROWS_WITHOUT_BLOCKS = 150, 30
_TOO_MANY_ROWS = 50  # for a wide beam or a proof; neighbourhoods do better in the time
_LEAST_LOSS = 1e-4  # of the largest benefit; where options tie, their losses give no scale
_FAR_FROM_PROOF = 200  # departures that a better plan could take


def aim_and_rank(priced: RulesPriced, leaders: Leaders, effort: Effort) -> Proof:
    """Rank, with a good plan in hand where several crossing rows bind, as ranking finds few there.

    The thorough attempts wait until ranking has failed, unless it is all but sure to.
    """
    aimer = _Aimer(priced, leaders, effort)
    is_hard = priced.crossing_prices >= 2 * MANY_PRICES
    if is_hard and len(priced.prices) > _TOO_MANY_ROWS:
        aimer.make(QUICK[:1])
        if _is_far_from_proof(priced, leaders):
            raise TooMuchWorkError
    if priced.has_many_prices:
        aimer.make(QUICK)
        if _is_far_from_proof(priced, leaders):
            aimer.make(THOROUGH)
            effort.work //= 4 if is_hard else 1
    try:
        return rank_under_rules(priced, leaders, effort, when_lost=lambda: aimer.make(QUICK))
    except TooMuchWorkError:
        aimer.make(QUICK + THOROUGH)
        raise


def _is_far_from_proof(priced: RulesPriced, leaders: Leaders) -> bool:
    within = np.count_nonzero(priced.loss <= priced.room(leaders.target))
    return bool(within - len(priced.default) > _FAR_FROM_PROOF)


@dataclass
class _Aimer:
    priced: RulesPriced
    leaders: Leaders
    effort: Effort
    made: set[Attempt] = field(default_factory=set)

    @cached_property
    def views(self) -> list[Whole]:
        work = work_cap(len(self.priced.instance.cost))
        return list(_views(self.priced, replace(self.effort, work=work)))

    def make(self, attempts: Sequence[Attempt]) -> None:
        """Offer each new attempt's best plan, until a wide one finds the leading plan again."""
        priced, leaders = self.priced, self.leaders
        leaders.tighten(priced.ceiling // priced.scale)
        for attempt in attempts:
            for whole in [] if attempt in self.made or leaders.proven else self.views:
                options = whole.options_of(self._departures(whole, attempt))
                plan = priced.choices.plan(options, len(priced.instance.cost))
                if attempt in THOROUGH and any((plan == held).all() for _, held in leaders.plans):
                    self.made.update(THOROUGH)
                    return
                leaders.offer(plan)
            self.made.add(attempt)

    def _departures(self, whole: Whole, attempt: Attempt) -> list[int]:
        priced, plans = self.priced, self.leaders.plans
        room = min(priced.room(plans[-1][0] if plans else None) - int(whole.gaps.sum()), NEVER)
        core = _core(whole, room)
        if len(core.start) and len(core.price) <= _MOST_ROWS:
            least = _LEAST_LOSS * max(int(np.abs(priced.choices.benefit).max()), 1) * priced.scale
            usual = max(min(_usual_loss(whole, core, attempt.doubtful), room), least)
            with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
                return best_landing(core, odds_of(core, usual), attempt.width, room, self.effort)
        return []


def _views(priced: RulesPriced, effort: Effort) -> Iterator[Whole]:
    """Choose among the blocks' selections, which keep their rows, and among the options alone.

    The first suits many blocks. The second suits few, whose selections are too many to list.
    """
    choices = priced.choices
    views = [priced] if (choices.block != CROSSING).any() else []
    if not views or len(choices.block) <= _MOST_ROWS_WITHOUT_BLOCKS:
        alone = replace(choices, block=np.full_like(choices.block, CROSSING))
        views.insert(0, replace(priced, choices=alone))
    with suppress(TooMuchWorkError):
        for blocks in map(blocks_of, views):
            reach = first_reach(blocks, _LISTING_WIDTH, 1)
            found = rank_blocks(blocks, reach, blocks.crossing, effort)
            if found.has_every_block:
                yield Whole(blocks, found.listed, found.slots, blocks.crossing)


def _usual_loss(whole: Whole, core: NearOptions, doubtful: int) -> float:
    """Return the loss within which so many choices have another option. A block has several."""
    choice, changes = whole.options
    place = int(np.count_nonzero(core.price)) + doubtful
    if len(whole.gaps):
        return float(np.sort(changes[LOSS])[min(3 * place, len(choice) - 1)]) / 2
    order = np.argsort(changes[LOSS], kind="stable")
    nearest = np.sort(changes[LOSS, order[np.unique(choice[order], return_index=True)[1]]])
    return float(nearest[min(place, len(nearest) // 2)])


def _core(whole: Whole, room: int) -> NearOptions:
    losses = whole.options.changes[LOSS]
    near = np.argsort(losses, kind="stable")[: _DEPARTURES + _SELECTIONS * len(whole.gaps)]
    near = near[losses[near] <= room]
    (choice, changes), bounds = whole.within(int(losses[near].max(initial=0)))
    choices = np.unique(choice[near])
    owners = np.append(choices, choice[near])
    order = np.argsort(owners, kind="stable")
    departure = np.append(np.full(len(choices), NOTHING), near)[order]
    _, start, owner = np.unique(owners[order], return_index=True, return_inverse=True)
    changes = changes[:, departure] * (departure != NOTHING)
    # Scaling by a power of two rounds nothing.
    unit = 2.0 ** -np.ceil(np.log2(np.abs(changes[COST:]).max(axis=1, initial=1)))
    lower, upper, price = (each[:, 0] for each in (bounds.lower, bounds.upper, bounds.price))
    rows = (lower * unit, upper * unit, price / unit, unit)
    return NearOptions(
        departure, start, owner, changes[LOSS].astype(float), changes[COST:].T * unit, *rows
    )
