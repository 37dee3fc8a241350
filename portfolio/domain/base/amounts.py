"""Exact decimal amounts: reading them as typed, adding them and showing them."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Context, Decimal, localcontext

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted

MAX_WHOLE_DIGITS = 24
MAX_DECIMAL_PLACES = 40
_MOST_EXACT_PLACES, _MOST_PLACES_SHOWN = 4, 12
_LEAST_WITH_CENTS = 10_000  # from here, one decimal is a sum of money that ends in ten cents
AMOUNT_RANGE = (
    f"amounts have at most {MAX_WHOLE_DIGITS} digits before the decimal mark "
    f"and {MAX_DECIMAL_PLACES} after it"
)
ZERO = Decimal(0)

# Python's default context rounds at 28 digits. This one holds any sum of amounts in range.
EXACT = Context(prec=100)
APPROXIMATE = Context(prec=6)

_POWERS = {"": 0, "k": 3, "m": 6, "mm": 6, "mn": 6, "million": 6, "b": 9, "bn": 9, "billion": 9}
_TYPED = re.compile(
    r"""(?P<sign>[-+]?)\ ?
        (?P<whole>\d{1,3}(?P<group>[, _'])(?:\d{2,3}(?P=group))*\d{3} | \d*)
        (?P<fraction>\.\d*)?
        (?:e(?P<exponent>[-+]?\d{1,9}))?
        \ ?(?P<suffix>[a-z]*)""",
    re.VERBOSE | re.ASCII,
)


def in_range(amount: Decimal) -> bool:
    """Tell whether an amount is one that Portfolio can hold exactly."""
    if not amount.is_finite():
        return False
    exponent = int(amount.as_tuple().exponent)
    return amount.adjusted() < MAX_WHOLE_DIGITS and exponent >= -MAX_DECIMAL_PLACES


def parse_amount(typed: str | int | float | Decimal, what: str = "amount") -> Decimal:
    """Read an amount as a person types it: 5M, 5,000,000, $5m or 750k.

    A point is always the decimal mark here. Cells of a file follow the file's own convention.
    """
    if isinstance(typed, int):
        typed = Decimal(typed)  # str() refuses an integer of thousands of digits
    text = unicodedata.normalize("NFKC", str(typed)).lower().replace("\u2212", "-")
    text = "".join(each for each in text if unicodedata.category(each) != "Sc").strip()
    found = _TYPED.fullmatch(text)
    digits = re.sub(r"[^\d.]", "", found["whole"] + (found["fraction"] or "")) if found else ""
    # "0,500" has the shape of thousands, but can only be a decimal comma.
    if not found or not digits.strip(".") or found["suffix"] not in _POWERS or text[:2] == "0,":
        raise InputError(
            f"The {what} {quoted(str(typed))} is not a number.\n"
            "Write it like 5000000, 5,000,000, 5M or 750k, with a point for decimals."
        )
    power = int(found["exponent"] or 0) + _POWERS[found["suffix"]]
    amount = Decimal(f"{found['sign']}{digits}e{power}")
    if not in_range(amount):
        raise InputError(f"The {what} {quoted(str(typed))} is out of range: {AMOUNT_RANGE}.")
    return Decimal(plain(amount))


def parse_share(typed: str | int | float | Decimal, what: str) -> Decimal:
    """Read a number that may be a percentage: 30% is 0.3."""
    if isinstance(typed, str) and typed.strip().endswith("%"):
        return Decimal(plain(EXACT.scaleb(parse_amount(typed.strip()[:-1], what), -2)))
    return parse_amount(typed, what)


def parse_money(typed: str | int | float | Decimal, what: str) -> Decimal:
    """Read an amount that is there to be spent. Only the whole budget takes "+500k" as a change."""
    if isinstance(typed, str) and typed.strip().startswith("+"):
        raise InputError(f"The {what} {quoted(typed)} reads as a change. Give the whole amount.")
    if (amount := parse_amount(typed, what)) < 0:
        raise InputError(f"The {what} {quoted(str(typed))} is negative. Give zero or more.")
    return amount


def total(amounts: Iterable[Decimal]) -> Decimal:
    """Add amounts without rounding."""
    with localcontext(EXACT):
        return sum(amounts, ZERO)


def totals_across(series: Iterable[Iterable[Decimal]]) -> list[Decimal]:
    """Add series of one length place by place, such as several projects' spend year by year."""
    return [total(each) for each in zip(*series, strict=True)]


def difference(first: Decimal, second: Decimal) -> Decimal:
    """Return `first - second` without rounding."""
    return EXACT.subtract(first, second)


def negative(amount: Decimal) -> Decimal:
    """Return `-amount` without rounding."""
    return EXACT.minus(amount)


def plain(amount: Decimal) -> str:
    """Return the exact decimal string that JSON and the database hold."""
    if (text := str(amount)).isdigit():  # as most are, and this is far quicker than a format
        return text
    text = f"{amount:f}"
    if "." in text:
        text = text.rstrip("0").removesuffix(".")
    return "0" if text == "-0" else text


def grouped(amount: Decimal) -> str:
    """Return an amount for reading, with thousands separators and every digit."""
    whole, _, fraction = plain(amount).partition(".")
    sign = "-" if whole.startswith("-") else ""
    fraction += "0" * (len(fraction) == 1 and amount.copy_abs() >= _LEAST_WITH_CENTS)
    return f"{sign}{abs(int(whole)):,}{'.' if fraction else ''}{fraction}"


def places_of(amount: Decimal) -> int:
    """Count an amount's decimal places, less any zeros at the end."""
    return len(plain(amount).partition(".")[2])


def places_to_show(places: int, largest: Decimal, *, is_exact: bool = True) -> int:
    """Show a few decimals as they are. Of more, show two, or enough for three digits."""
    if is_exact and places <= _MOST_EXACT_PLACES:
        return 2 if places == 1 and largest.copy_abs() >= _LEAST_WITH_CENTS else places
    return min(places, max(2 - largest.adjusted(), 2), _MOST_PLACES_SHOWN)


def readable(amount: Decimal) -> str:
    """Return an amount for a sentence, without the long tail that a computed one has."""
    return f"{amount:,.{places_to_show(places_of(amount), amount)}f}"


def rounded_for_reading(amount: Decimal, rounding: str) -> Decimal:
    """Round a figure as it will be shown, but in the direction that keeps it true."""
    places = places_to_show(places_of(amount), amount)
    return amount.quantize(Decimal(1).scaleb(-places), rounding, EXACT)


def ratio(part: Decimal, whole: Decimal) -> Decimal | None:
    """Return a quotient to six digits, or None where there is nothing to divide by."""
    return APPROXIMATE.divide(part, whole) if whole else None


def percent(part: Decimal, whole: Decimal) -> str:
    """Return " (12.5%)" to follow an amount, or nothing where a share has no meaning."""
    if whole <= 0:
        return ""
    share = abs(float(part) / float(whole))
    return " (under 0.1%)" if 0 < share < 0.0005 else f" ({share:.1%})"
