"""Exact decimals as the solver's 64-bit integers."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import floor
from typing import Any

import numpy as np
from numpy.typing import NDArray

from portfolio.domain.base.amounts import APPROXIMATE, EXACT, plain, total
from portfolio.solver.problem import Ints, Mask

Places = Ints  # of options, in a model

_LARGEST_SUM = 2**61


@dataclass(frozen=True, eq=False)
class Amounts:
    """One amount a project: `exact` in units of 10**-places, and as the solver gets it.

    Where sums of `exact` would overflow, `down` and `up` count in units `divisor` times as large,
    rounded each way. Otherwise all three are the same.
    """

    exact: NDArray[Any]
    places: int
    divisor: int
    down: Ints
    up: Ints

    @property
    def rounded(self) -> bool:
        return self.divisor > 1

    @property
    def unit(self) -> Fraction:
        """What one of the solver's units is worth."""
        return Fraction(self.divisor, 10**self.places)

    def total(self, projects: Ints) -> Decimal:
        return self._decimal(int(self.exact[projects].sum()))

    def amount(self, units: int) -> Decimal:
        """Turn the solver's units back into an amount."""
        return self._decimal(units * self.divisor)

    def limit(self, amount: Decimal) -> int:
        """Return the most of the solver's units that fit in an amount."""
        return floor(Fraction(amount) / self.unit)

    def negated(self) -> "Amounts":
        return Amounts(-self.exact, self.places, self.divisor, -self.up, -self.down)

    def only(self, projects: Mask) -> "Amounts":
        """Return these amounts for some projects, and zero for the rest."""
        exact, down, up = (np.where(projects, each, 0) for each in (self.exact, self.down, self.up))
        return Amounts(exact, self.places, self.divisor, down, up)

    def _decimal(self, exact: int) -> Decimal:
        return Decimal(plain(Decimal(exact).scaleb(-self.places, EXACT)))


def amounts_of(values: Sequence[Decimal]) -> Amounts:
    # An exact sum has as many decimal places as the longest of its terms.
    places = max(-int(total(values).as_tuple().exponent), 0)
    whole = [int(value.scaleb(places, EXACT)) for value in values]
    while places and not any(each % 10 for each in whole):
        places, whole = places - 1, [each // 10 for each in whole]
    return amounts_from(whole, places)


def amounts_from(whole: Sequence[int], places: int = 0) -> Amounts:
    """Take integers of any size, in units of 10**-places."""
    size, divisor = sum(map(abs, whole)), 1
    while size // divisor >= _LARGEST_SUM:
        divisor *= 10
    if divisor == 1:
        return whole_numbers(np.array(whole, dtype=np.int64), places)
    exact = np.array(whole, dtype=object)
    down, up = exact // divisor, -(-exact // divisor)
    return Amounts(exact, places, divisor, down.astype(np.int64), up.astype(np.int64))


def whole_numbers(values: Ints, places: int = 0) -> Amounts:
    return Amounts(values, places, 1, values, values)


def for_reading(number: Fraction, digits: int = APPROXIMATE.prec) -> Decimal:
    """Round a fraction to some significant digits, but never within its whole part."""
    context = APPROXIMATE.copy()
    context.prec = max(digits, len(str(abs(int(number)))) + 2)
    return Decimal(plain(context.divide(number.numerator, number.denominator)))


def python_ints(values: object) -> list[int]:
    """Return an array's numbers as Python's own, whose sums cannot overflow."""
    return list(np.asarray(values).tolist())
