"""In every box for a number a sign is a change to what the box held, and "=-5" is minus five."""

from decimal import Decimal

from portfolio.domain.base.amounts import grouped, parse_share, plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.scenario.settings import budget_from, is_relative


def box_text(amount: Decimal) -> str:
    """Return what a box shows, so that sending it unchanged changes nothing."""
    return "=" * (amount < 0) + grouped(amount)


def after_change(typed: str, held: Decimal | None, what: str) -> str:
    """Return the number that was meant. In a box that held nothing, a minus is only a minus."""
    if not is_relative(typed):
        return typed.strip().removeprefix("=")
    parse_share(typed, what)  # so that a slip is reported under this box's name
    if held is not None:
        return plain(budget_from(typed, held))
    if typed.strip().startswith("+"):
        raise InputError(
            f"The {what} {quoted(typed)} is a change, and there is no amount yet to change. "
            "Leave the sign out."
        )
    return typed
