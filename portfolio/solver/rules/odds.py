"""A guess at how good plans look: each option is the less likely, the more it loses.

The prices are shifted until such random plans meet the rows on average. It is all in floats, and
only steers the search for plans.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from portfolio.solver.problem import Ints
from portfolio.solver.rules.duals import Floats

_MOST_STEPS, _MOST_HALVINGS, _CLOSE_ENOUGH = 20, 20, 0.01
_BLUR = 0.2  # of a row's unit, so that even an exact row has some spread


@dataclass(frozen=True, eq=False)
class NearOptions:
    """Options near the defaults. Each choice's default comes first, and totals count from those."""

    departure: Ints  # by option; a default is none
    start: Ints
    owner: Ints
    loss: Floats
    moves: Floats  # by option, then by row
    lower: Floats  # this and the rest are by row
    upper: Floats
    price: Floats
    unit: Floats


class OptionOdds(NamedTuple):
    """The options' chances at some prices, and where each row's total should end."""

    bound: float  # a smooth L, which the right prices minimise
    surprise: Floats  # by option: the logarithm of how much rarer it is than its choice's likeliest
    mean: Floats  # each choice's move
    spread: Floats  # by option; a choice's covariance is the sum of their outer products
    aim: Floats
    leeway: Floats  # the variance of a total about its aim


def odds_of(core: NearOptions, usual_loss: float) -> OptionOdds:
    """Find the prices by Newton's method. Losing `usual_loss` makes an option e times rarer."""
    shift = np.zeros(len(core.price))
    odds = _at(core, usual_loss, shift)
    for _ in range(_MOST_STEPS):
        excess = odds.mean.sum(axis=0) - odds.aim
        step = np.linalg.solve(odds.spread.T @ odds.spread + np.diag(odds.leeway), excess)
        if excess @ step < _CLOSE_ENOUGH:
            break
        for _ in range(_MOST_HALVINGS):
            if (tried := _at(core, usual_loss, shift + step)).bound < odds.bound:
                break
            step /= 2
        else:
            break
        odds, shift = tried, shift + step
    return odds


def _at(core: NearOptions, usual_loss: float, shift: Floats) -> OptionOdds:
    surprise, price = core.loss / usual_loss + core.moves @ shift, core.price / usual_loss + shift
    least = np.minimum.reduceat(surprise, core.start)
    surprise -= least[core.owner]
    weight = np.exp(-surprise)
    whole = np.bincount(core.owner, weight)
    chance = (weight / whole[core.owner])[:, None]
    mean = np.add.reduceat(core.moves * chance, core.start)
    spread = (core.moves - mean[core.owner]) * np.sqrt(chance)

    # Whole units within the bounds are an interval, less an interval of one unit.
    middle, span = (core.lower + core.upper) / 2, core.upper - core.lower + core.unit
    level, lean, variance = _tilted(price, span) - _tilted(price, core.unit)
    bound = (np.log(whole) - least).sum() + level.sum() + price @ middle
    leeway = np.maximum(variance, 0) + (_BLUR * core.unit) ** 2
    return OptionOdds(bound, surprise, mean, spread, middle + lean, leeway)


def _tilted(price: Floats, span: Floats) -> Floats:
    """Return the log-weight, mean and variance of exp(price * t), over a span centred on zero."""
    half = span / 2
    tilt = np.maximum(np.abs(price * half), 1e-3)
    far = np.exp(-2 * tilt)
    mean = np.sign(price) * half * ((1 + far) / (1 - far) - 1 / tilt)
    variance = half**2 * (1 / tilt**2 - 4 * far / (1 - far) ** 2)
    return np.array((tilt + np.log((1 - far) / tilt), mean, variance))
