"""The limits that a scenario's yearly budgets and funds put on spending."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from portfolio.domain.base.amounts import difference, total
from portfolio.domain.base.text import fold
from portfolio.domain.lists.table import ProjectTable

UNLIMITED = Decimal("Infinity")


@dataclass(frozen=True)
class SpendingLimit:
    """The most that may be spent from a `fund`, or from all, in some `years`, or in all."""

    amount: Decimal
    fund: str | None = None
    years: tuple[str, ...] = ()

    def used(self, by_year: Mapping[str, Decimal]) -> Decimal:
        """Return how much of some yearly spend counts against a limit on years."""
        return total(by_year[year] for year in self.years)

    def left(self, by_year: Mapping[str, Decimal]) -> Decimal:
        return difference(self.amount, self.used(by_year))


@dataclass(frozen=True)
class Funding:
    """The money that a scenario has. Each of the `given` limits is for one year, or for all."""

    table: ProjectTable
    given: tuple[SpendingLimit, ...] = ()
    carries_over: bool = False
    single_fund: bool = False

    def with_limits(self, *limits: SpendingLimit, as_default: bool = False) -> "Funding":
        """Add limits. A default yields to another limit on the same fund and year."""
        ordered = (*limits, *self.given) if as_default else (*self.given, *limits)
        return replace(self, given=tuple({(e.fund, e.years): e for e in ordered}.values()))

    @cached_property
    def funds(self) -> dict[str, Decimal]:
        """What each fund holds, in an order that does not change as the amounts are restated."""
        own = {each.fund: each.amount for each in self.given if each.fund and not each.years}
        return {name: own[name] for name in sorted(own, key=fold)}

    @cached_property
    def year_budgets(self) -> dict[str, Decimal]:
        """The budget of each year that has one, in order."""
        own = {each.years[0]: each.amount for each in self.given if each.years and not each.fund}
        return {year: own[year] for year in self.table.years.headers if year in own} if own else {}

    def limit_in(self, year: str) -> SpendingLimit | None:
        """Return the limit that a year's spend counts against, if there is one.

        With carry-over it spans that year and all before it, as none may borrow from a later one.
        An earlier year with no budget passes on all that is needed.
        """
        headers, budgets = self.table.years.headers, self.year_budgets
        years = headers[: headers.index(year) + 1] if self.carries_over else (year,)
        if not budgets.keys() >= {*years}:
            return None
        return SpendingLimit(total(budgets[each] for each in years), years=years)

    @property
    def implied_budget(self) -> Decimal | None:
        """The sum of the funds or, if every year has a budget, of the years: the lesser."""
        years = self.year_budgets
        sums = (self.funds, years if years and len(years) == len(self.table.years.headers) else {})
        return min((total(each.values()) for each in sums if each), default=None)
