"""The largest flow of money from funds and years to claims, in exact arithmetic.

SciPy's maximum flow is no use here: it takes 32-bit integers, and wraps larger ones in silence.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from portfolio.domain.money.claims import Exact, exact
from portfolio.domain.money.limits import Funding, SpendingLimit

Source = tuple[str, str | None]  # a fund, and the year in which it pays


@dataclass(eq=False)
class Demand:
    """What is to be paid in a year. `most` has the funds that may pay, each with its cap."""

    year: str | None
    unpaid: Exact
    most: Mapping[str, Exact]
    paid: dict[str, Exact] = field(default_factory=lambda: defaultdict(int))

    def open_to(self, fund: str) -> Exact:
        return self.most[fund] - self.paid[fund]


class Deficit(NamedTuple):
    """Some `limits` that are `amount` too low between them. With none, no fund may pay it."""

    limits: tuple[SpendingLimit, ...]
    amount: Exact


class _Handover(NamedTuple):
    """A source pays a demand in place of another source, or takes the money that one has freed."""

    source: Source
    demand: Demand | None


class Flow:
    """Payments so far, and the room that they leave under each fund's limits."""

    def __init__(self, funding: Funding, demands: Iterable[Demand]) -> None:
        self._funding = funding
        self.demands = sorted(demands, key=lambda each: len(each.most))  # least choice first
        self._limits = [each for own in funding.fund_limits.values() for each in own]
        self._room = [exact(each.amount) for each in self._limits]
        self._over: dict[Source, tuple[int, ...]] = {}
        self._asked: dict[str, dict[Source, list[Demand]]] = {fund: {} for fund in funding.funds}
        for demand in self.demands:
            for fund in demand.most:
                self._asked[fund].setdefault(self._source(fund, demand.year), []).append(demand)

    def charge(self, fund: str, year: str | None, amount: Exact) -> None:
        """Take an amount from a fund, or with a negative one, add to it."""
        for at in self._limits_over(self._source(fund, year)):
            self._room[at] -= amount

    @property
    def is_overdrawn(self) -> bool:
        return any(room < 0 for room in self._room)

    def pay(self, fund: str, demand: Demand) -> None:
        """Pay as much of a demand as a fund can, with no other payment moved."""
        rooms = (self._room[at] for at in self._limits_over(self._source(fund, demand.year)))
        if demand.unpaid and (amount := min(demand.unpaid, demand.open_to(fund), *rooms)) > 0:
            demand.paid[fund] += amount
            demand.unpaid -= amount
            self.charge(fund, demand.year, amount)

    def fill(self) -> "Flow":
        """Pay all that can be paid, taking as much as possible from the most restricted funds."""
        for fund in self._funding.spending_order:
            for demands in self._asked[fund].values():
                for demand in demands:
                    self.pay(fund, demand)
            while any(each.unpaid for each in self.demands) and (path := self._path(fund)):
                self._pay_along(path)
        return self

    def shortfalls(self) -> list[Deficit]:
        """Return, for what is unpaid, the limits where more money would help."""
        unpaid = [each for each in self.demands if each.unpaid]
        found: dict[frozenset[int], Deficit] = {}
        for demand in unpaid:
            if (full := self._in_the_way(demand)) not in found:
                limits = [self._limits[at] for at in sorted(full)]
                own = (e for e in unpaid if all(full & {*over} for over in self._ways_to_pay(e)))
                amount = sum(each.unpaid for each in own if each.most or not full)
                widest = (e for e in limits if not any(other.contains(e) for other in limits))
                found[full] = Deficit(tuple(widest), amount)
        return [*dict.fromkeys(found.values())]

    def _source(self, fund: str, year: str | None) -> Source:
        return fund, year if fund in self._funding.receipts else None

    def _limits_over(self, source: Source) -> tuple[int, ...]:
        """Return the limits that a payment counts against, the narrowest first."""
        if source not in self._over:
            own = (at for at, each in enumerate(self._limits) if each.covers(*source))
            self._over[source] = tuple(own)
        return self._over[source]

    def _with_room(self, fund: str, freed: Source | None = None) -> Iterator[Source]:
        """Yield the years in which a fund can pay more, if it pays less in the one `freed`."""
        shared = self._limits_over(freed) if freed else ()
        for source in self._asked[fund]:
            if all(self._room[at] > 0 or at in shared for at in self._limits_over(source)):
                yield source

    def _path(self, fund: str) -> list[_Handover]:
        """Find the shortest chain by which a fund takes over, so that another pays elsewhere."""
        paths: dict[Source, list[_Handover]] = {source: [] for source in self._with_room(fund)}
        waiting, seen = [*paths], set[Demand]()
        for source in waiting:
            for demand in self._asked[source[0]][source]:
                if demand in seen or not demand.open_to(source[0]):
                    continue
                seen.add(demand)
                path = [*paths[source], _Handover(source, demand)]
                if demand.unpaid:
                    return path
                relieved = (self._source(e, demand.year) for e in demand.most if demand.paid[e])
                for freed in (each for each in relieved if each not in paths):
                    others = [
                        each for each in self._with_room(freed[0], freed) if each not in paths
                    ]
                    paths |= {each: [*path, _Handover(freed, None)] for each in others}
                    waiting += others
        return []

    def _pay_along(self, path: Sequence[_Handover]) -> None:
        moves, demand = [], None
        for source, taken in path:
            demand = taken or demand
            assert demand is not None
            moves.append((source, demand, 1 if taken else -1))
        drawn: dict[int, int] = defaultdict(int)
        for source, _, sign in moves:
            for at in self._limits_over(source):
                drawn[at] += sign
        last = moves[-1][1]
        amount = min(
            last.unpaid,
            *(self._room[at] for at, times in drawn.items() if times > 0),
            *(own.open_to(e[0]) if sign > 0 else own.paid[e[0]] for e, own, sign in moves),
        )
        for source, own, sign in moves:
            own.paid[source[0]] += sign * amount
            self.charge(*source, sign * amount)
        last.unpaid -= amount

    def _ways_to_pay(self, demand: Demand) -> Iterator[tuple[int, ...]]:
        for fund in (each for each in demand.most if demand.open_to(each)):
            yield self._limits_over(self._source(fund, demand.year))

    def _in_the_way(self, unpaid: Demand) -> frozenset[int]:
        """Return the full limits of its own funds, and of any fund that could relieve those."""
        full, waiting, seen = set[int](), [unpaid], {unpaid}
        for demand in waiting:
            for over in self._ways_to_pay(demand):
                if full.isdisjoint(over):
                    full.add(at := next(each for each in over if self._room[each] <= 0))
                    fund = self._limits[at].fund or ""
                    under = (e for s, e in self._asked[fund].items() if at in self._limits_over(s))
                    paid = [e for own in under for e in own if e.paid[fund] and e not in seen]
                    seen.update(paid)
                    waiting += paid
        return frozenset(full)
