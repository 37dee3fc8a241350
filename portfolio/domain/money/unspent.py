"""What a plan's payments leave in each fund, and what more that could pay for."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from portfolio.domain.base.amounts import EXACT, ZERO
from portfolio.domain.lists.option import Option
from portfolio.domain.money.claims import Charge, Exact, charges_of, exact
from portfolio.domain.money.limits import Funding, SpendingLimit
from portfolio.domain.money.payments import pay

_Left = dict[SpendingLimit, Exact]


class Lack(NamedTuple):
    """An option `needs` more from some `funds` than they have `left`, in a `year` or in all."""

    funds: tuple[str, ...]
    year: str | None
    needs: Decimal
    left: Decimal


class Unspent:
    """The other projects stay paid as they are, so it may miss a way to pay but invents none."""

    def __init__(self, funding: Funding, plan: Sequence[Option]) -> None:
        self._funding, self._paid = funding, pay(funding, plan).by_project
        self._covering: dict[tuple[str, str | None], list[SpendingLimit]] = {}
        self._left: _Left = {
            each: exact(each.amount) for own in funding.fund_limits.values() for each in own
        }
        for own in self._paid.values():
            for (fund, year), amount in own.items():
                self._draw(self._left, fund, year, amount)

    def payers(self, code: str) -> set[str]:
        """Return the funds that pay for one of the plan's projects."""
        return {fund for fund, _ in self._paid[code]}

    def can_pay(self, added: Iterable[Sequence[Option]], dropped: Iterable[str] = ()) -> bool:
        """Each of the `added` is one option, with each fund that might pay for it alone."""
        left = self._without(dropped)
        for ways in added:
            tried = (self._after(left, each) for each in ways)
            if (after := next((each for each in tried if each is not None), None)) is None:
                return False
            left = after
        return all(amount >= 0 for amount in left.values())

    def lack(self, option: Option, dropped: Iterable[str] = ()) -> Lack | None:
        """Find spend that is more than all the funds that may pay it have left."""
        left, charges = self._without(dropped), [*charges_of(self._funding, option)]
        if charges and self._needs_a_split(option):
            return Lack((), None, option.cost, ZERO)
        if any(each.amount < 0 for each in charges):
            return None
        years = [*dict.fromkeys(each.year for each in charges if each.claim.year)]
        sets = sorted(dict.fromkeys(frozenset(_funds(each)) for each in charges), key=len)
        for year in (*years, None):
            due = [each for each in charges if year in (None, each.year)]
            for funds in (frozenset().union(*map(_funds, due)), *sets):
                needs = sum(each.amount for each in due if funds.issuperset(_funds(each)))
                there = sum(self._room(left, fund, year) for fund in funds)
                if needs > there:
                    named = tuple(each for each in self._funding.funds if each in funds)
                    return Lack(named, year, _decimal(needs), _decimal(there))
        return None

    def _needs_a_split(self, option: Option) -> bool:
        """Whether one fund must pay for it, though none may pay all of it."""
        funding = self._funding
        return funding.single_fund and not funding.access.rows[funding.table.position(option)].sole

    def _without(self, dropped: Iterable[str]) -> _Left:
        left = dict(self._left)
        for code in dropped:
            for (fund, year), amount in self._paid[code].items():
                self._draw(left, fund, year, -amount)
        return left

    def _after(self, before: _Left, option: Option) -> _Left | None:
        left, charges = dict(before), [*charges_of(self._funding, option)]
        if charges and self._needs_a_split(option):
            return None
        for year, claim, amount in sorted(charges, key=lambda each: len(each.claim.shares)):
            unpaid = amount
            for fund, cap in claim.shares:
                most = unpaid if cap is None else min(unpaid, cap * amount)
                paid = unpaid if amount < 0 else max(min(most, self._room(left, fund, year)), 0)
                self._draw(left, fund, year, paid)
                unpaid -= paid
            if unpaid:
                return None
        return left

    def _limits(self, fund: str, year: str | None) -> list[SpendingLimit]:
        if (fund, year) not in self._covering:
            own = self._funding.fund_limits[fund]
            self._covering[fund, year] = [each for each in own if each.covers(fund, year)]
        return self._covering[fund, year]

    def _room(self, left: _Left, fund: str, year: str | None) -> Exact:
        return min(left[each] for each in self._limits(fund, year))

    def _draw(self, left: _Left, fund: str, year: str | None, amount: Exact) -> None:
        for each in self._limits(fund, year):
            left[each] -= amount


def _funds(charge: Charge) -> list[str]:
    return [fund for fund, _ in charge.claim.shares]


def _decimal(amount: Exact) -> Decimal:
    return EXACT.divide(amount.numerator, amount.denominator)
