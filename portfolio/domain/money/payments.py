"""Who pays for what, and in which year."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from portfolio.domain.lists.option import Option
from portfolio.domain.money.claims import Charge, Claim, Exact, charges_of
from portfolio.domain.money.flow import Deficit, Demand, Flow, Source
from portfolio.domain.money.limits import Funding


@dataclass(frozen=True)
class Payments:
    """What each fund pays in each year. A year of None is as `spend_with_shares` has it."""

    _charges: Mapping[str, Sequence[Charge]]
    _claims: Mapping[Claim, Exact]
    _demands: Mapping[Claim, Demand]
    _flow: Flow

    @cached_property
    def shortfalls(self) -> Sequence[Deficit]:
        """Why some cost is unpaid, if any is."""
        return self._flow.shortfalls()

    @cached_property
    def by_project(self) -> Mapping[str, Mapping[Source, Exact]]:
        left = {claim: dict(demand.paid) for claim, demand in self._demands.items()}
        paid: dict[str, dict[Source, Exact]] = {}
        for code, charges in self._charges.items():
            own = paid[code] = {}
            for charge in charges:
                for fund, amount in _drawn(charge, self._claims, left).items():
                    own[fund, charge.year] = own.get((fund, charge.year), 0) + amount
        return paid

    @cached_property
    def by_source(self) -> Mapping[Source, Exact]:
        sums: dict[Source, Exact] = defaultdict(int)
        for own in self.by_project.values():
            for source, amount in own.items():
                sums[source] += amount
        return dict(sums)


def pay(funding: Funding, plan: Sequence[Option]) -> Payments:
    """Pay as much as can be paid, restricted money first. A negative spend adds to its fund."""
    charges = {each.id: [*charges_of(funding, each)] for each in plan} if funding.funds else {}
    claims, incomes = defaultdict[Claim, Exact](int), defaultdict[Claim, Exact](int)
    for charge in (each for own in charges.values() for each in own):
        (claims if charge.amount > 0 else incomes)[charge.claim] += charge.amount
    demands = {claim: _demand(claim, amount) for claim, amount in claims.items()}
    flow = Flow(funding, demands.values())
    for claim, amount in incomes.items():
        for fund, _ in claim.shares:
            flow.charge(fund, claim.year, amount)
    return Payments(charges, claims, demands, flow.fill())


def telling(funding: Funding, shortfalls: Sequence[Deficit]) -> list[Deficit]:
    """Return the shortfalls to tell of, the earliest first.

    With carry-over each runs on into the next year's, so the first and the largest say it all.
    """
    headers = funding.table.years.headers

    def last_year(deficit: Deficit) -> int:
        return max(headers.index(e.years[-1]) if e.years else len(headers) for e in deficit.limits)

    own = sorted((each for each in shortfalls if each.limits), key=last_year)
    if not (own and funding.carries_over):
        return own
    return [*dict.fromkeys([own[0], max(own, key=lambda each: each.amount)])]


def _demand(claim: Claim, amount: Exact) -> Demand:
    """Make a claim's demand. A fund with no cap gets one above the amount, so it never binds."""
    most = {fund: amount + 1 if cap is None else cap * amount for fund, cap in claim.shares}
    return Demand(claim.year, amount, most)


def _drawn(
    charge: Charge, claims: Mapping[Claim, Exact], left: Mapping[Claim, dict[str, Exact]]
) -> dict[str, Exact]:
    """Take a charge out of its claim's payments, so that few projects are split."""
    _, claim, amount = charge
    if amount < 0:
        return {fund: amount for fund, _ in claim.shares}
    pool, drawn = left[claim], {}
    if any(cap is not None for _, cap in claim.shares):  # in proportion, so that each cap holds
        return {e: own * Fraction(amount) / claims[claim] for e, own in pool.items() if own}
    for fund, _ in claim.shares:
        if taken := min(amount, pool.get(fund, 0)):
            drawn[fund], amount = taken, amount - taken
            pool[fund] -= taken
    return drawn
