"""What is known of a figure that a search may not have settled."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Context, Decimal

from portfolio.domain.base.amounts import EXACT, ZERO, difference, plain

_ENDLESS = Decimal("Infinity")
_UPWARD = Context(prec=2, rounding=ROUND_CEILING)


@dataclass(frozen=True)
class Interval:
    """The figure is from `low` to `high`. An end that is not known is infinite."""

    low: Decimal
    high: Decimal

    @classmethod
    def of(cls, found: Decimal | None, bound: Decimal | None) -> "Interval":
        """Return the best objective, which lies between the best plan found and the bound."""
        return cls(-_ENDLESS if found is None else found, _ENDLESS if bound is None else bound)

    @classmethod
    def exactly(cls, figure: Decimal) -> "Interval":
        return cls(figure, figure)

    @property
    def is_exact(self) -> bool:
        return self.low == self.high

    @property
    def width(self) -> Decimal:
        return difference(self.high, self.low)

    def less(self, other: "Interval") -> "Interval":
        return Interval(difference(self.low, other.high), difference(self.high, other.low))

    def over(self, narrower: "Interval") -> "Interval":
        """Return how far the best of some plans is above the best of a part of them."""
        gain = self.less(narrower)
        return Interval(max(gain.low, ZERO), max(gain.high, ZERO))

    @property
    def nearness(self) -> str | None:
        """Say how near the low end is to the high one, rounded up: "0.21%"."""
        if not (ZERO <= self.low <= self.high < _ENDLESS and self.high):
            return None
        return f"{plain(_UPWARD.divide(EXACT.scaleb(self.width, 2), self.high))}%"
