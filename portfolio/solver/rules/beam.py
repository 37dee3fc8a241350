"""A beam search for a plan that lands just within several limits at once.

It decides the choices from the largest move to the smallest. What the undecided ones will add is
taken to be normally distributed, and the states most likely to land on the limits stay.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from portfolio.solver.effort import Effort
from portfolio.solver.problem import Ints, Mask
from portfolio.solver.rules.duals import Floats
from portfolio.solver.rules.odds import NearOptions, OptionOdds
from portfolio.solver.states import NOTHING

_FAR_AWAY = 100  # times the variance of a total, for a row that needs no aiming at


class _Turn(NamedTuple):
    """One choice's options, and what the later choices leave for the totals after it."""

    options: Ints
    aim: Floats
    precision: Floats  # the inverse of the covariance about the aim
    lower: Floats
    upper: Floats


def _turns(core: NearOptions, odds: OptionOdds) -> Iterator[_Turn]:
    covariance = odds.spread.T @ odds.spread + np.diag(odds.leeway)
    aimed = (core.price != 0) | (odds.leeway < _FAR_AWAY * (odds.spread**2).sum(axis=0))
    size = (core.moves @ np.linalg.inv(covariance) * core.moves).sum(axis=1)
    order = np.argsort(-np.maximum.reduceat(size, core.start), kind="stable")
    least, most = (each.reduceat(core.moves, core.start) for each in (np.minimum, np.maximum))
    later = np.array((odds.mean, most, least))[:, order]
    later = later.sum(axis=1, keepdims=True) - later.cumsum(axis=1)
    aims, lowers, uppers = np.array((odds.aim, core.lower, core.upper))[:, None] - later
    options, ridge = np.split(np.arange(len(size)), core.start[1:]), 1e-9 * np.eye(len(aimed))
    for at, choice in enumerate(order.tolist()):
        own = options[choice]
        covariance -= odds.spread[own].T @ odds.spread[own]
        precision = np.linalg.inv(covariance + ridge) * np.outer(aimed, aimed)
        yield _Turn(own, aims[at], precision, lowers[at], uppers[at])


def best_landing(
    core: NearOptions, odds: OptionOdds, width: int, room: float, effort: Effort
) -> list[int]:
    """Return the departures of the best plan met, of those that lose at most `room`."""
    # A state is a column: its totals, and under them its surprise and its loss.
    steps = np.vstack((core.moves.T, odds.surprise, core.loss))
    states, trail, best = np.zeros((len(steps), 1)), [], (np.inf, 0, 0)
    tight = core.price @ np.where(core.price > 0, core.upper, core.lower)
    for turn in _turns(core, odds):
        effort.count((states.size + states.shape[1] * len(turn.options)) // 7)
        miss, moves = turn.aim[:, None] - states[:-2], core.moves[turn.options]
        pull = turn.precision @ miss
        own = odds.surprise[turn.options] + (moves @ turn.precision * moves).sum(axis=1) / 2
        score = own[:, None] + states[-2] + np.einsum("ij,ij->j", pull, miss) / 2 - moves @ pull
        likely = _lowest(score.ravel(), width * 3 // 2)
        option, parent = np.divmod(likely, states.shape[1])
        option = turn.options[option]
        states = states.take(parent, axis=1) + steps.take(option, axis=1)
        alive = np.flatnonzero(_within(states, turn.lower, turn.upper) & (states[-1] <= room))
        if not len(alive):
            break
        alive = alive[_lowest(score.take(likely[alive]), width)]
        states = states.take(alive, axis=1)
        trail.append((parent[alive], option[alive]))
        loss = states[-1] + tight - core.price @ states[:-2]
        loss[~_within(states, core.lower, core.upper)] = np.inf
        best = min(best, (loss.min(), len(trail), int(loss.argmin())))
    taken, (_, turns, state) = [], best
    for parent, option in reversed(trail[:turns]):
        taken.append(option[state])
        state = parent[state]
    return [each for each in core.departure[taken].tolist() if each != NOTHING]


def _within(states: Floats, lower: Floats, upper: Floats) -> Mask:
    totals = states[:-2]
    return np.asarray(((lower[:, None] <= totals) & (totals <= upper[:, None])).all(axis=0))


def _lowest(score: Floats, count: int) -> Ints:
    return np.argpartition(score, count)[:count] if len(score) > count else np.arange(len(score))
