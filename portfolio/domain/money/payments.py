"""Who pays for what: a flow from funds to projects, in exact amounts."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from itertools import pairwise

from portfolio.domain.base.amounts import EXACT, ZERO, total
from portfolio.domain.lists.eligibility import Funds
from portfolio.domain.lists.option import Option
from portfolio.domain.money.limits import Funding

# Projects that may use the same funds are one claim. This is what each fund pays toward each claim.
_Flow = dict[tuple[str, Funds], Decimal]


@dataclass(frozen=True)
class Payments:
    """What each fund pays, by project ID. If some cost is `unpaid`, the `short` funds are why."""

    by_project: Mapping[str, Mapping[str, Decimal]]
    unpaid: Decimal = ZERO
    short: frozenset[str] = frozenset()

    def spent(self, fund: str) -> Decimal:
        return total(own.get(fund, ZERO) for own in self.by_project.values())


def payers_of(funding: Funding, option: Option) -> Funds:
    """Return the funds that may pay for an option, the most restricted first."""
    table = funding.table
    eligible = table.eligibility[tuple(funding.funds)][table.position(option)]
    return eligible if option.fund is None else tuple(e for e in eligible if e == option.fund)


def pay(funding: Funding, plan: Sequence[Option]) -> Payments:
    """Pay as much as can be paid, restricted money first. A negative cost adds to its fund."""
    if not funding.funds:
        return Payments({})
    table, names, left = funding.table, tuple(funding.funds), dict(funding.funds)
    claims: dict[Funds, list[Option]] = defaultdict(list)
    paid: dict[str, dict[str, Decimal]] = {project.id: {} for project in plan}
    with localcontext(EXACT):
        for project in plan:
            payers = payers_of(funding, project)
            if project.cost > 0:
                claims[payers].append(project)
            elif project.cost and payers:
                paid[project.id][payers[0]] = project.cost
                left[payers[0]] -= project.cost
        unpaid = {claim: total(each.cost for each in own) for claim, own in claims.items()}
        flow: _Flow = defaultdict(Decimal)
        users = {fund: sum(fund in own for own in table.eligibility[names]) for fund in names}
        for fund in sorted(names, key=users.__getitem__):
            _spend(fund, left[fund], unpaid, flow)
        for claim, own in claims.items():
            for project in own:
                paid[project.id] = _drawn(project.cost, claim, flow)
    return Payments(paid, total(unpaid.values()), _short(unpaid, claims, paid))


def _spend(fund: str, amount: Decimal, unpaid: dict[Funds, Decimal], flow: _Flow) -> None:
    """Pay claims from a fund. It may take over a claim, so that another fund can pay elsewhere."""
    while amount > 0 and (path := _path(fund, unpaid, flow)):
        relieved = [(payer, claim) for (_, claim), (payer, _) in pairwise(path)]
        step = min(amount, unpaid[path[-1][1]], *(flow[each] for each in relieved))
        for each in path:
            flow[each] += step
        for each in relieved:
            flow[each] -= step
        unpaid[path[-1][1]] -= step
        amount -= step


def _path(fund: str, unpaid: Mapping[Funds, Decimal], flow: _Flow) -> list[tuple[str, Funds]]:
    paths: dict[str, list[tuple[str, Funds]]] = {fund: []}
    waiting, claims = [fund], sorted(unpaid, key=len)  # those with the least choice go first
    for payer in waiting:
        for claim in (each for each in claims if payer in each):
            path = [*paths[payer], (payer, claim)]
            if unpaid[claim]:
                return path
            for other in (each for each in claim if each not in paths and flow[each, claim]):
                paths[other] = path
                waiting.append(other)
    return []


def _drawn(cost: Decimal, claim: Funds, flow: _Flow) -> dict[str, Decimal]:
    """Take a project's cost out of its claim's payments, so that few projects are split."""
    drawn = {}
    for fund in claim:
        if amount := min(cost, flow[fund, claim]):
            drawn[fund], cost = amount, cost - amount
            flow[fund, claim] -= amount
    return drawn


def _short(
    unpaid: Mapping[Funds, Decimal],
    claims: Mapping[Funds, Sequence[Option]],
    paid: Mapping[str, Mapping[str, Decimal]],
) -> frozenset[str]:
    """More money would help in an unpaid claim's funds, and in any that could relieve those."""
    short = {fund for claim, amount in unpaid.items() if amount for fund in claim}
    payers = {claim: {f for each in own for f in paid[each.id]} for claim, own in claims.items()}
    while more := {fund for claim in claims if payers[claim] & short for fund in claim} - short:
        short |= more
    return frozenset(short)
