"""Wording a figure from what is known of it, so that no sentence claims more."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal

from portfolio.domain.base.amounts import grouped, percent, plain
from portfolio.domain.results.interval import Interval
from portfolio.domain.results.run import Run
from portfolio.reports.cells import shown
from portfolio.reports.wording import of_objective

_DIGITS = 3


def gain_words(run: Run, gain: Interval, whole: Decimal | None = None) -> str | None:
    """Say "nothing", "at most 84,500 in benefit" and so on, or None if nothing is known."""
    if gain.is_exact and gain.low:
        return of_objective(run, shown(gain.low)) + (percent(gain.low, whole) if whole else "")
    if gain.high <= 0:
        return "nothing"
    return of_objective(run, ends) if (ends := ends_of(gain)) else None


def ends_of(gain: Interval) -> str | None:
    """Give the ends that say something, rounded outward so that they still hold."""
    low, high = _rounded(gain.low, ROUND_FLOOR), _rounded(gain.high, ROUND_CEILING)
    if gain.low > 0:
        return f"between {low} and {high}" if high else f"at least {low}"
    return f"at most {high}" if high else None


def _rounded(end: Decimal, rounding: str) -> str:
    rough = Context(prec=_DIGITS, rounding=rounding).plus(end)
    return grouped(Decimal(plain(rough))) if end.is_finite() else ""
