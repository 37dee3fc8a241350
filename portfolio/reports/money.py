"""Amounts in a list's unit, and rates on a scale at which they can be read."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from portfolio.domain.base.amounts import EXACT
from portfolio.domain.base.text import shortened
from portfolio.reports.cells import shown
from portfolio.reports.document import Cell

_SCALES = ((0, "unit"), (3, "thousand"), (6, "million"), (9, "billion"), (12, "trillion"))
_SMALLEST_RATE = Decimal("0.1")
_SIGN_FIRST = re.compile(r"([A-Z]{0,2}(\W))(k|m|M|bn)?")


def affixes(unit: str | None) -> tuple[str, str]:
    """Return what stands before and after an amount: £5m, 5 zł, 5 ($000)."""
    if not unit:
        return "", ""
    unit = shortened(unit, 20)
    if (found := _SIGN_FIRST.fullmatch(unit)) and unicodedata.category(found[2]) == "Sc":
        return found[1], found[3] or ""
    return "", f" ({unit})" if any(map(str.isdigit, unit)) else f" {unit}"


def in_unit(amount: Cell, unit: str | None) -> str:
    return with_affixes(shown(amount), affixes(unit))


def with_affixes(digits: str, around: tuple[str, str]) -> str:
    """A minus sign stands before the currency's: -£5."""
    before, after = around
    return f"{'-' * digits.startswith('-')}{before}{digits.removeprefix('-')}{after}"


def excel_format(digits: str, unit: str | None) -> str:
    """In quotation marks, no character of a unit can act as a code."""
    before, after = (each.replace('"', "'").replace("\\", "/") for each in affixes(unit))
    return (f'"{before}"' if before else "") + digits + (f'"{after}"' if after else "")


def scale_of(rates: Iterable[Decimal | None]) -> tuple[int, str]:
    """Return the power of ten, and its name, per which some rates per unit can be read."""
    sizes = sorted(abs(rate) for rate in rates if rate)
    middle = sizes[len(sizes) // 2] if sizes else _SMALLEST_RATE
    return next((e for e in _SCALES if middle.scaleb(e[0]) >= _SMALLEST_RATE), _SCALES[-1])


def per(rate: Decimal) -> tuple[str, str]:
    """Return a rate per unit as it is shown, and what it is then per: "1.08", "million"."""
    power, name = scale_of([rate])
    return shown(EXACT.scaleb(rate, power), "ratio"), name
