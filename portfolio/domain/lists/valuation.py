"""Benefits as a scenario computes them: from criteria or cash flows, and less for a delay."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from portfolio.domain.base.amounts import EXACT, MAX_DECIMAL_PLACES, plain

NPV = "NPV"
_DIGITS = 8  # kept after the first digit of the largest benefit


@dataclass(frozen=True, eq=False)
class Valuation:
    """Each row's benefit before rounding, and the `parts` that it is the sum of, if any.

    `npv` is the valuation behind the column NPV, where a rule names that.
    """

    exact: Sequence[Decimal]
    parts: Mapping[str, Sequence[Decimal]]
    rate: Decimal
    npv: "Valuation | None" = None

    @cached_property
    def place(self) -> Decimal:
        """What a benefit that does not end is rounded to."""
        largest = max(map(abs, self.exact)) or Decimal(1)
        return Decimal(1).scaleb(max(largest.adjusted() - _DIGITS, -MAX_DECIMAL_PLACES))

    def benefit(self, row: int, delay: int = 0) -> Decimal:
        return self._ended(discounted(self.exact[row], self.rate, delay))

    def contributions(self, row: int, delay: int = 0) -> dict[str, Decimal]:
        own = ((name, discounted(each[row], self.rate, delay)) for name, each in self.parts.items())
        return {name: self._ended(amount) for name, amount in own}

    def is_rounded(self, row: int, delay: int = 0) -> bool:
        return not _ends(discounted(self.exact[row], self.rate, delay))

    def _ended(self, amount: Decimal) -> Decimal:
        return Decimal(plain(amount if _ends(amount) else EXACT.quantize(amount, self.place)))


def discounted(amount: Decimal, rate: Decimal, years: int) -> Decimal:
    return EXACT.divide(amount, EXACT.power(EXACT.add(rate, 1), years)) if years else amount


def _ends(amount: Decimal) -> bool:
    """A quotient that does not end fills all of the context's hundred digits."""
    return int(amount.normalize(EXACT).as_tuple().exponent) >= -MAX_DECIMAL_PLACES
