"""The limits that a scenario's yearly budgets and funds put on spending."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from portfolio.domain.base.amounts import ZERO, difference, total
from portfolio.domain.base.text import fold
from portfolio.domain.lists.eligibility import Access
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

    def covers(self, fund: str, year: str | None) -> bool:
        """Tell whether what a fund pays in a year, or outside the years, counts against it."""
        return self.fund == fund and (not self.years or year in self.years)

    def contains(self, other: "SpendingLimit") -> bool:
        """Tell whether it is a wider limit on the same fund."""
        is_wider = {*other.years} < {*self.years} or not self.years
        return self.fund == other.fund and bool(other.years) and is_wider


@dataclass(frozen=True)
class Funding:
    """The money that a scenario has. Each of the `given` limits is for one year, or for all."""

    table: ProjectTable
    given: tuple[SpendingLimit, ...] = ()
    carries_over: bool = False
    single_fund: bool = False
    kept_for: tuple[tuple[str, str], ...] = ()  # funds, each with the group that it is for

    def with_limits(self, *limits: SpendingLimit, as_default: bool = False) -> "Funding":
        """Add limits. A default yields to another limit on the same fund and year."""
        ordered = (*limits, *self.given) if as_default else (*self.given, *limits)
        return replace(self, given=tuple({(e.fund, e.years): e for e in ordered}.values()))

    def spelling(self, fund: str) -> str:
        """Return a fund's name as it was first given."""
        known = {each.fund for each in self.given if each.fund}
        return fund if fund in known else next((e for e in known if fold(e) == fold(fund)), fund)

    @cached_property
    def totals(self) -> dict[str, Decimal]:
        """The amounts that were given for the whole plan."""
        return {each.fund: each.amount for each in self.given if each.fund and not each.years}

    @cached_property
    def receipts(self) -> dict[str, dict[str, Decimal]]:
        """What each fund by year receives in every year of the list."""
        found: dict[str, dict[str, Decimal]] = {}
        for each in (each for each in self.given if each.fund and each.years):
            own = found.setdefault(each.fund or "", dict.fromkeys(self.table.years.headers, ZERO))
            own[each.years[0]] = each.amount
        return found

    @cached_property
    def funds(self) -> dict[str, Decimal]:
        """What each fund holds in all, in an order that stays as the amounts are restated."""
        received = {fund: total(own.values()) for fund, own in self.receipts.items()}
        names = sorted({*received, *self.totals}, key=fold)
        return {e: min(received.get(e, UNLIMITED), self.totals.get(e, UNLIMITED)) for e in names}

    @cached_property
    def fund_limits(self) -> dict[str, tuple[SpendingLimit, ...]]:
        """The limits on each fund: its years in order, and then the whole of it."""
        found = {}
        for fund, amount in self.funds.items():
            own = self.receipts.get(fund, {})
            limits = (*(self._up_to(year, own, fund) for year in own), SpendingLimit(amount, fund))
            found[fund] = tuple(each for each in limits if each and each.amount != UNLIMITED)
        return found

    @cached_property
    def access(self) -> Access:
        """Which projects may use each fund."""
        kept = ((self.spelling(fund), group) for fund, group in self.kept_for)
        groups = tuple(sorted(each for each in kept if each[0] in self.funds))
        return self.table.eligibility.to(tuple(self.funds), groups)

    @cached_property
    def spending_order(self) -> list[str]:
        """The fund that the fewest projects may use pays first.

        Of two such, one with stated figures does, and then one by year.
        """
        users, capped = self.access.users, self.access.capped
        return sorted(self.funds, key=lambda e: (users[e], e not in capped, e not in self.receipts))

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
        return self._up_to(year, self.year_budgets)

    def _up_to(
        self, year: str, budgets: Mapping[str, Decimal], fund: str | None = None
    ) -> SpendingLimit | None:
        headers = self.table.years.headers
        years = headers[: headers.index(year) + 1] if self.carries_over else (year,)
        if not budgets.keys() >= {*years}:
            return None
        return SpendingLimit(total(budgets[each] for each in years), fund, years)

    @property
    def implied_budget(self) -> Decimal | None:
        """The sum of the funds or, if every year has a budget, of the years: the lesser."""
        years = self.year_budgets
        sums = (self.funds, years if years and len(years) == len(self.table.years.headers) else {})
        return min((total(each.values()) for each in sums if each), default=None)
