"""What a project costs when it starts late."""

from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import EXACT, MAX_DECIMAL_PLACES, difference, plain, total
from portfolio.domain.lists.columns import cost_parts
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.table import ProjectTable

_CENTS, _DIGITS = 2, 4


def inflated(table: ProjectTable, option: Option) -> Option:
    """Raise each year's spend for an option's delay. The years still add up as they did."""
    factor = EXACT.power(EXACT.add(table.inflation, 1), option.delay)
    headers = dict.fromkeys([*table.years.columns(), *cost_parts(table)])
    cells = {e: cell for e in headers if isinstance(cell := option.extra.get(e), Decimal)}
    rest = _raised(difference(option.cost, total(cells.values())), factor)
    cells = {header: _raised(cell, factor) for header, cell in cells.items()}
    cost = Decimal(plain(total([*cells.values(), rest])))
    return replace(option, cost=cost, extra={**option.extra, **cells})


def _raised(amount: Decimal, factor: Decimal) -> Decimal:
    """Round to the cent, or finer where that would move it by a ten-thousandth of itself."""
    exact = EXACT.multiply(amount, factor)
    places = min(max(_CENTS, _DIGITS - exact.adjusted()), MAX_DECIMAL_PLACES)
    return Decimal(plain(EXACT.quantize(exact, Decimal(1).scaleb(-places))))
