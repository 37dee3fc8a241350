"""What an option asks of the funds: amounts, each with its year and the funds that may pay it."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from portfolio.domain.base.amounts import difference, total
from portfolio.domain.lists.fund_cells import Funds
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.shares import Shares
from portfolio.domain.money.limits import Funding

Exact = int | Fraction  # a third of a cost is no decimal


class Claim(NamedTuple):
    """Amounts with the same claim can be paid as one. Its year is None where that is no matter."""

    year: str | None
    shares: Shares


class Charge(NamedTuple):
    """Part of an option's spend in a year. One that is negative is an income, to one fund."""

    year: str | None
    claim: Claim
    amount: Exact


def exact(amount: Decimal) -> Exact:
    whole, parts = amount.as_integer_ratio()
    return whole if parts == 1 else Fraction(whole, parts)


def payers_of(funding: Funding, option: Option) -> Funds:
    """Return the funds that may pay for an option, the most restricted first."""
    payers = funding.access.rows[funding.table.position(option)]
    return payers.funds if option.fund is None else (option.fund,) * (option.fund in payers.sole)


def spend_with_shares(
    funding: Funding, option: Option
) -> Iterator[tuple[str | None, Decimal, Shares]]:
    """Yield what has to be paid in each year, and by whom.

    The year is None for cost outside the list's years, and for all of it if no year matters.
    """
    years, payers = funding.table.years, funding.access.rows[funding.table.position(option)]
    own = payers.shares
    if option.fund is not None:
        own = tuple((fund, None) for fund in payers_of(funding, option))
    spend = years.spend(option) if funding.receipts or payers.by_year else []
    is_dated = payers.by_year and option.fund is None
    for at, amount in enumerate(spend):
        if amount:
            yield years.headers[at], amount, payers.by_year[at - option.delay] if is_dated else own
    if rest := difference(option.cost, total(spend)) if spend else option.cost:
        yield None, rest, payers.by_year[-1] if is_dated else own


def charges_of(funding: Funding, option: Option) -> Iterator[Charge]:
    for year, amount, shares in spend_with_shares(funding, option):
        for claim, part in parts_of(funding, year, shares, amount < 0):
            own = exact(amount) * part
            yield Charge(year, claim, own.numerator if own.denominator == 1 else own)


def parts_of(
    funding: Funding, year: str | None, shares: Shares, is_income: bool
) -> Iterator[tuple[Claim, Exact]]:
    """Yield the claims that a year's spend makes, each with its part of that spend."""
    for own, part in _split(shares, is_income):
        is_dated = year and any(fund in funding.receipts for fund, _ in own)
        yield Claim(year if is_dated else None, own), part


def _split(shares: Shares, is_income: bool) -> Iterator[tuple[Shares, Exact]]:
    """Split an amount so that no cap is needed: a grant's 80% is open to it, and the rest is not.

    Only caps that come to more than the whole have to stay.
    """
    caps = {fund: cap for fund, cap in shares if cap is not None}
    free, capped = tuple(each for each in shares if each[1] is None), sum(caps.values())
    if is_income and (free or not shares):
        yield free[-1:], 1  # to the fund that the most projects may use
    elif not is_income and (capped > 1 or not caps):
        yield shares, 1
    else:
        for fund, cap in caps.items():
            own = tuple((each, None) for each, its in shares if each == fund or its is None)
            yield own, cap / max(capped, 1)
        if capped < 1:
            yield free, 1 - capped
