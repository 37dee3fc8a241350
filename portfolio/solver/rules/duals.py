"""Looking for the rows' prices, in floats. Any prices give a true bound, and these a low one.

It is Mehrotra's interior-point method on the linear relaxation. Each row's total is one more
choice, between its two bounds, and the choices are eliminated so that only the rows are solved for.
"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from portfolio.solver.effort import Effort
from portfolio.solver.problem import Ints

Floats = NDArray[np.float64]

_MOST_STEPS, _BATCH = 60, 600
# These are shares of the largest benefit.
_CLOSE_ENOUGH, _WORTH_NOTHING, _RUNAWAY = 2e-5, 2e-4, 1e9
_FIRST_LOSS, _STEP_BACK = 0.05, 0.995


class Relaxed(NamedTuple):
    """Choices whose options may be taken in part, under rows with two bounds."""

    start: Ints
    benefit: Floats
    weights: Ints  # by row, then by option
    lower: Ints
    upper: Ints


def row_prices(choices: Relaxed, effort: Effort) -> Floats:
    """Return a price for each row: above zero at its upper bound, and below at its lower."""
    rows, options = choices.weights.shape
    size = np.maximum(np.abs(choices.weights).max(axis=1), 1)
    unit = max(int(np.abs(choices.benefit).max()), 1)
    matrix, own = np.zeros((options + 2 * rows, rows)), options + 2 * np.arange(rows)
    matrix[:options] = choices.weights.T / size
    matrix[own, np.arange(rows)] = -choices.lower / size
    matrix[own + 1, np.arange(rows)] = -choices.upper / size
    gain = np.append(choices.benefit / unit, np.zeros(2 * rows))
    newton = _Newton(matrix, np.append(choices.start, own))

    owner, prices = newton.owner, np.zeros(rows)
    share = 1 / np.bincount(owner)[owner]
    loss = np.maximum.reduceat(gain, newton.start)[owner] - gain + _FIRST_LOSS
    with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
        for _ in range(_MOST_STEPS):
            effort.count(2_000 + matrix.size * (rows + 100) // 1_500)
            excess = share @ matrix
            if share @ loss < _CLOSE_ENOUGH and np.abs(excess).max() < _CLOSE_ENOUGH:
                break
            share, loss, change = newton.step(share, loss, excess)
            if not np.isfinite(change).all() or np.abs(prices).max() > _RUNAWAY:
                break  # prices run away where no plan exists, and then prove it
            prices += change
    width = (choices.upper.astype(float) - choices.lower) / size
    prices[(width > 0) & (np.abs(prices) * width < _WORTH_NOTHING)] = 0
    found: Floats = prices * unit / size
    return found


class _Newton:
    """Options by rows, of which each choice takes shares that add up to one."""

    def __init__(self, matrix: Floats, start: Ints) -> None:
        sizes = np.diff(start, append=len(matrix))
        self.start, self.owner = start, np.repeat(np.arange(len(start)), sizes)
        self._matrix, self._pairs = matrix, start[sizes == 2]
        self._between = matrix[self._pairs + 1] - matrix[self._pairs]
        self._many = [
            (options, matrix[options])
            for size in np.flatnonzero(np.bincount(sizes[sizes > 2]))
            for options in _batches(start[sizes == size][:, None] + np.arange(size))
        ]

    def step(self, share: Floats, loss: Floats, excess: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the options' new shares and losses, and the change in the prices."""
        ease, owner = share / loss, self.owner
        whole = np.bincount(owner, ease)[owner]
        inverse = np.linalg.inv(self._normal(ease, ease / whole))

        def towards(wanted: Floats) -> tuple[Floats, Floats, Floats, float, float]:
            level = np.bincount(owner, wanted)[owner] / whole
            prices = inverse @ ((wanted - ease * level) @ self._matrix + excess)
            priced = self._matrix @ prices
            losses = priced - np.bincount(owner, ease * priced)[owner] / whole + level
            shares = wanted - ease * losses
            return shares, losses, prices, _length(shares / share), _length(losses / loss)

        shares, losses, _, primal, dual = towards(-share)
        gap, hoped = share @ loss, (share + primal * shares) @ (loss + dual * losses)
        aim = (hoped / gap) ** 3 * gap / len(share)
        shares, losses, prices, primal, dual = towards((aim - shares * losses) / loss - share)
        return share + primal * shares, loss + dual * losses, dual * prices

    def _normal(self, ease: Floats, part: Floats) -> Floats:
        """Sum how each choice's options spread about their mean. Most choices are pairs."""
        spread = self._between * np.sqrt(ease[self._pairs] * part[self._pairs + 1])[:, None]
        normal: Floats = spread.T @ spread
        for options, own in self._many:
            spread = own - part[options][:, None] @ own
            spread *= np.sqrt(ease[options])[..., None]
            spread = spread.reshape(-1, len(normal))
            normal += spread.T @ spread
        normal.flat[:: len(normal) + 1] = normal.diagonal() * (1 + 1e-12) + 1e-12
        return normal


def _batches(choices: Ints) -> list[Ints]:
    """Split choices of one size, so that each batch stays in the processor's cache."""
    return np.array_split(choices, choices.size // _BATCH + 1)


def _length(relative: Floats) -> float:
    """Return how much of a step can be taken while everything stays above zero."""
    return min(1, _STEP_BACK / max(-float(relative.min()), 1e-9))
