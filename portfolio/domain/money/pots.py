"""A plan's money by year and by fund, and the budget that those come to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, difference, total
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.money.payments import pay
from portfolio.domain.rules import CarryOver, Rule
from portfolio.domain.rules.funds import fund_amounts
from portfolio.domain.rules.kind import is_on
from portfolio.domain.rules.timing import year_budgets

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


def year_pots(
    table: ProjectTable, rules: Sequence[Rule], plan: Sequence[Project]
) -> tuple[Pot, ...]:
    budgets, passes_on = year_budgets(table, rules), is_on(CarryOver, rules)
    pots: list[Pot] = []
    for year, spend in table.years.totals(plan).items():
        carried = pots[-1].left if pots and passes_on else None
        pots.append(Pot(year, budgets.get(year), spend, carried or ZERO))
    return tuple(pots)


def payments_of(table: ProjectTable, rules: Sequence[Rule], plan: Sequence[Project]) -> Paid:
    funds = fund_amounts(rules)
    return pay(table, funds, plan).by_project if funds else {}


def fund_pots(rules: Sequence[Rule], paid: Paid) -> tuple[Pot, ...]:
    return tuple(
        Pot(fund, amount, total(own.get(fund, ZERO) for own in paid.values()))
        for fund, amount in fund_amounts(rules).items()
    )


def implied_budget(table: ProjectTable, rules: Sequence[Rule]) -> Decimal | None:
    """Return the sum of the funds or, if every year has a budget, of the years: the lesser."""
    years, funds = year_budgets(table, rules), fund_amounts(rules)
    sums = (funds, years if years and len(years) == len(table.years.headers) else {})
    return min((total(each.values()) for each in sums if each), default=None)
