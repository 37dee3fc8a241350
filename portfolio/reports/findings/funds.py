"""Naming the funds and years that are short."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.text import printable, some_of
from portfolio.domain.money.limits import Funding, SpendingLimit


def are_short(sources: Iterable[tuple[str, str | None]], amount: str, *, carries_over: bool) -> str:
    """Word funds, each with a year or in all. The years come in order."""
    years = defaultdict(list)
    for fund, year in sources:
        years[fund].append(year)
    funds = defaultdict(list)
    for fund, own in years.items():
        funds[_when(own, carries_over)].append(printable(fund))
    names = [f"{some_of(own, 12)}{when}" for when, own in funds.items()]
    if len(years) == 1:
        return f"the fund {names[0]} is short by {amount}"
    return f"the funds {', and '.join(names)} are short by {amount} between them"


def limits_are_short(limits: Iterable[SpendingLimit], amount: Decimal, funding: Funding) -> str:
    sources = [(each.fund or "", each.years[-1] if each.years else None) for each in limits]
    return are_short(sources, grouped(amount), carries_over=funding.carries_over)


def _when(years: list[str | None], carries_over: bool) -> str:
    if None in years:
        return ""
    dated = [printable(each or "") for each in years]
    return f" up to {dated[-1]}" if carries_over else f" in {some_of(dated, 12)}"
