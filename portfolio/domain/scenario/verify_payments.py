"""The audit of a plan's payments. It trusts nothing about how they were worked out."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction

from portfolio.domain.lists.option import Option
from portfolio.domain.money.claims import Exact, exact, spend_with_shares
from portfolio.domain.money.flow import Source
from portfolio.domain.money.limits import Funding
from portfolio.domain.rules.kind import Chosen


def is_paid(plan: Chosen) -> bool:
    """Tell whether all spend is paid in its year, by funds that may pay it and have the money."""
    funding = plan.funding
    if not funding.funds:
        return True
    paid = plan.payments
    if not all(_pays_for(funding, each, paid.by_project[each.id]) for each in plan.projects):
        return False
    return all(
        sum(amount for source, amount in paid.by_source.items() if limit.covers(*source))
        <= exact(limit.amount)
        for limits in funding.fund_limits.values()
        for limit in limits
    )


def _pays_for(funding: Funding, option: Option, paid: Mapping[Source, Exact]) -> bool:
    by_year: dict[str | None, dict[str, Exact]] = defaultdict(dict)
    for (fund, year), amount in paid.items():
        by_year[year][fund] = amount
    for year, spend, shares in spend_with_shares(funding, option):
        own, caps, whole = by_year.pop(year, {}), dict(shares), exact(spend)
        if sum(own.values()) != whole or not own.keys() <= caps.keys():
            return False
        if not all(0 <= Fraction(e) / whole <= (caps[fund] or 1) for fund, e in own.items()):
            return False
    return not by_year and not (funding.single_fund and len({fund for fund, _ in paid}) > 1)
