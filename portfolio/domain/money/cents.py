"""A plan's payments as amounts that can be booked.

A stated share such as a third gives fractions of a cent. They are rounded so that each year's
spend is still paid to the cent, and no fund passes a limit.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction

from portfolio.domain.base.amounts import EXACT, places_of, plain
from portfolio.domain.lists.option import Option
from portfolio.domain.money.claims import Exact, exact
from portfolio.domain.money.flow import Demand, Flow, Source
from portfolio.domain.money.limits import Funding
from portfolio.domain.money.payments import pay

# By project ID, fund and year. The year is None for cost that lies in none of the list's.
Booked = Mapping[str, Mapping[str, Mapping[str | None, Decimal]]]
_Paid = dict[str, dict[Source, Exact]]

_CENTS, _LEAST_DIGITS = 2, 6


def as_decimal(amount: Exact, places: int = _CENTS) -> Decimal:
    """Return an amount exactly if it ends, or else rounded up at `places` or its third digit."""
    if pow(10, amount.denominator.bit_length(), amount.denominator):
        size = EXACT.divide(amount.numerator, amount.denominator).adjusted()
        unit = 10 ** max(places, 2 - size)
        amount = Fraction(-(-amount * unit // 1), unit)
    return Decimal(plain(EXACT.divide(amount.numerator, amount.denominator)))


def booked(funding: Funding, plan: Sequence[Option]) -> Booked:
    if not funding.funds:
        return {}
    paid = {code: dict(own) for code, own in pay(funding, plan).by_project.items()}
    unit = _unit(funding, plan)
    paid = _rounded(funding, paid, unit)
    years = funding.table.years
    found: dict[str, dict[str, dict[str | None, Decimal]]] = {}
    for option in plan:
        own = paid[option.id]
        if years.headers and not funding.receipts and all(year is None for _, year in own):
            spend = {year: exact(each) for year, each in years.by_year(option).items()}
            own = _spread(own, spend, unit)
        found[option.id] = {}
        for (fund, year), amount in own.items():
            if amount:
                found[option.id].setdefault(fund, {})[year] = as_decimal(amount)
    return found


def _unit(funding: Funding, plan: Sequence[Option]) -> Fraction:
    """A cent, or less where amounts have more places or are in thousands or millions."""
    amounts = [each.amount for own in funding.fund_limits.values() for each in own]
    amounts += [e for option in plan for e in (option.cost, *funding.table.years.spend(option))]
    largest = max((each.cost.adjusted() for each in plan if each.cost), default=_LEAST_DIGITS)
    places = (places_of(each) for each in amounts)
    return Fraction(1, 10 ** max(_CENTS, _LEAST_DIGITS - 1 - largest, *places))


def _rounded(funding: Funding, paid: _Paid, unit: Fraction) -> _Paid:
    """Round every payment down, and let a flow hand out the cents that are then missing."""
    if not any(amount % unit for own in paid.values() for amount in own.values()):
        return paid
    floors: _Paid = {
        code: {at: e - e % unit for at, e in own.items()} for code, own in paid.items()
    }
    missing: dict[tuple[str, str | None], dict[str, Exact]] = defaultdict(dict)
    for code, own in paid.items():
        for (fund, year), amount in own.items():
            if amount % unit:
                missing[code, year][fund] = amount % unit
    demands = {
        (code, year): Demand(year, sum(own.values()) // unit * unit, dict.fromkeys(own, unit))
        for (code, year), own in missing.items()
    }
    flow, owed = Flow(funding, demands.values()), defaultdict[tuple[str, str], Exact](int)
    for source, amount in (each for own in floors.values() for each in own.items()):
        flow.charge(*source, amount)
    # Each cent goes to the fund that is most behind, so that its total is the stated figure.
    for (code, year), demand in demands.items():
        for fund, part in missing[code, year].items():
            owed[code, fund] += part
        for fund in sorted(demand.most, key=lambda each: -owed[code, each]):
            flow.pay(fund, demand)
            owed[code, fund] -= demand.paid[fund]
    flow.fill()
    for (code, year), demand in demands.items():
        for fund in demand.most:
            floors[code][fund, year] += demand.paid[fund]
    return floors


def _spread(
    paid: Mapping[Source, Exact], spend: Mapping[str, Exact], unit: Fraction
) -> dict[Source, Exact]:
    """Spread what funds without years pay over a project's years, in proportion."""
    funds = {fund: amount for (fund, _), amount in paid.items()}
    rest = sum(funds.values()) - sum(spend.values())
    years: Iterable[tuple[str | None, Exact]] = (*spend.items(), (None, rest))
    left, found = dict(years), {}
    for fund, amount in funds.items():
        whole, so_far, given = sum(left.values()), Fraction(0), Fraction(0)
        for year, own in left.items():
            so_far += Fraction(own) * amount / whole if whole else 0
            found[fund, year] = part = round(so_far / unit) * unit - given
            left[year], given = own - part, given + part
    return dict(found)
