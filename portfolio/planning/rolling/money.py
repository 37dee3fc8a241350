"""Next year's yearly budgets, funds and whole budget."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, difference, total
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.money.pots import Pot
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Fund, Money, YearBudget
from portfolio.domain.rules.kind import funding_of
from portfolio.planning.rolling.calendar import Calendar


def carried_over(run: Run) -> dict[str | None, Decimal]:
    """Return what the closed year leaves in each fund by year, and under None in its budget."""
    firsts: dict[str | None, Pot] = {None: run.years[0]}
    firsts |= {fund: run.fund_years[fund][0] for fund in run.funding.receipts}
    left = {name: pot.left for name, pot in firsts.items()}
    if not run.funding.carries_over:
        left = {e.name: _set_aside(run, e) for e in run.funds if e.name in run.funding.receipts}
    return {name: amount for name, amount in left.items() if amount}


def _set_aside(run: Run, fund: Pot) -> Decimal:
    """Return the closed year's money that the plan counted on for cost outside the years."""
    _, *later = receipts = [*run.funding.receipts[fund.name].values()]
    due = difference(fund.spend, run.fund_years[fund.name][0].spend)
    return max(difference(due, total([*later, receipts[-1]])), ZERO)


def rolled_money(calendar: Calendar) -> Iterator[Money]:
    """The new last year repeats the one before. A fund for the whole plan has paid for a year."""
    run = calendar.run
    funding, carried = run.funding, carried_over(run)
    for year, amount in _a_year_on(calendar, funding.year_budgets, carried.get(None, ZERO)):
        yield YearBudget(year, amount)
    for fund in funding.funds:
        if fund in funding.totals:
            yield Fund(
                fund, max(difference(funding.totals[fund], run.fund_years[fund][0].spend), ZERO)
            )
        own = funding.receipts.get(fund, {})
        for year, amount in _a_year_on(calendar, own, carried.get(fund, ZERO)):
            yield Fund(fund, amount, year)


def _a_year_on(
    calendar: Calendar, amounts: Mapping[str, Decimal], carried: Decimal
) -> Iterator[tuple[str, Decimal]]:
    first, *_, last = years = calendar.years
    for year in years:
        if (amount := amounts.get(years[-2] if year == last else year)) is not None:
            yield year, total([amount, carried]) if year == first else amount


def rolled_budget(
    run: Run, table: ProjectTable, money: Sequence[Money], needed: Decimal
) -> Decimal | None:
    """Return what is left of the whole budget, unless it is only the sum of the years or funds."""
    implied = funding_of(table, money).implied_budget
    if implied is not None and run.budget == run.funding.implied_budget and needed <= implied:
        return None
    return difference(run.budget, run.years[0].spend)
