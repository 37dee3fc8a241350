"""A plan's money by year and by fund."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, difference, plain, total
from portfolio.domain.lists.option import Option
from portfolio.domain.money.cents import Booked
from portfolio.domain.money.limits import Funding

Paid = Mapping[str, Mapping[str, Decimal]]


@dataclass(frozen=True)
class Pot:
    """A year or a fund. `carried` is what earlier years pass on to it."""

    name: str
    budget: Decimal | None
    spend: Decimal
    carried: Decimal = ZERO

    @property
    def left(self) -> Decimal | None:
        if self.budget is None:
            return None
        return difference(total([self.budget, self.carried]), self.spend)


def year_pots(funding: Funding, plan: Sequence[Option]) -> tuple[Pot, ...]:
    by_year, pots = funding.table.years.totals(plan), []
    for year, spend in by_year.items():
        pot = Pot(year, funding.year_budgets.get(year), spend)
        if (limit := funding.limit_in(year)) and pot.left is not None:
            pot = replace(pot, carried=difference(limit.left(by_year), pot.left) or ZERO)
        pots.append(pot)
    return tuple(pots)


def fund_pots(funding: Funding, paid: Paid) -> tuple[Pot, ...]:
    return tuple(
        Pot(fund, amount, total(own.get(fund, ZERO) for own in paid.values()))
        for fund, amount in funding.funds.items()
    )


def fund_year_pots(funding: Funding, paid: Booked) -> dict[str, tuple[Pot, ...]]:
    """Return each fund's years. Those of a fund that is there at any time have no budget."""
    found = {}
    for fund in funding.funds:
        own, pots = [each[fund] for each in paid.values() if fund in each], list[Pot]()
        for year in funding.table.years.headers:
            carried = pots[-1].left if pots and funding.carries_over else None
            spend = total(each.get(year, ZERO) for each in own)
            pots.append(Pot(year, funding.receipts.get(fund, {}).get(year), spend, carried or ZERO))
        found[fund] = tuple(pots)
    return found


def in_all_years(paid: Booked) -> Paid:
    return {
        code: {fund: Decimal(plain(total(years.values()))) for fund, years in own.items()}
        for code, own in paid.items()
    }
