"""What would have got a project into a plan that is proven best.

Each figure comes from a valid plan that differs by an exchange. With the figure that plan beats the
best one without the project, so every best plan has the project. A smaller change may do too.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import accumulate, islice
from typing import NamedTuple

from portfolio.domain.base.amounts import ZERO
from portfolio.domain.lists.option import Option
from portfolio.domain.money.claims import payers_of
from portfolio.domain.money.unspent import Unspent
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.room import Headroom, Room, Weight

_MOST_TRIED = 30  # projects looked at, to make room for one
_MOST_BROUGHT = 10
_MOST_PUT_BACK = 6
_MOST_FOR_SAVINGS, _MOST_SAVINGS_KEPT, _MOST_SAVINGS = 600, 80, 4


class _Saving(NamedTuple):
    """An option of the plan, and a cheaper one to take its place."""

    old: int
    new: int
    saves: Decimal
    loses: Decimal
    ids: tuple[str, str]


class Exchanges:
    def __init__(
        self,
        room: Room,
        unspent: Unspent | None,
        rules: Sequence[Rule],
        gain: Callable[[Option], Decimal],
    ) -> None:
        self._room, self._unspent, self._rules = room, unspent, rules
        self._gains = [*map(gain, room.options)]
        self._ids = {room.options[at].id for at in room.taken}
        self._codes = self._ids | {room.options[at].code for at in room.taken}
        self._pools: dict[Headroom, _Pool] = {}
        self._weakest: dict[Headroom | frozenset[str], list[int]] = {}

    def enough_benefit(self, place: int) -> Decimal | None:
        """Return a benefit above which an option would have been selected."""
        if (added := self._with_its_needs(place)) is None:
            return None
        ways = (self._one_for_one(added), self._weakest_dropped(added))
        losses = [self._sum(each) for each in ways if each is not None]
        losses += self._losses_by_savings(added)
        return min(losses) - self._sum(added[1:]) if losses else None

    def low_enough_cost(self, place: int) -> Decimal | None:
        """Return a cost at which it fits: as it is, or in the place of one that gives less."""
        room, gain, found = self._room, self._gains[place], []
        if any(e.is_of_cost and e.least is not None for e, _ in room.uses[place]):
            return None  # a lower cost might then be too low
        caps = [margin for margin, _ in room.uses[place] if margin.is_of_cost]
        weaker = self._pool_for([place]).dearest_under(gain)
        ways: list[list[int]] = [[]] if gain > 0 else []
        for dropped in ways if weaker is None else [*ways, [weaker]]:
            if all(each in caps for each in room.broken([place], dropped)):
                freed = room.change(dropped)
                found.append(min(e.rise + freed.get(e, 0) for e in caps))
        return Decimal(max(found)) if found else None

    def _sum(self, places: Sequence[int]) -> Decimal:
        return sum((self._gains[at] for at in places), ZERO)

    @cached_property
    def _brought(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for code, needed in (each for rule in self._rules for each in rule.brings.items()):
            found.setdefault(code, []).extend(needed)
        return found

    def _with_its_needs(self, place: int) -> list[int] | None:
        added, options = [place], self._room.options
        for option in map(options.__getitem__, added):
            own = (e for code in {option.id, option.code} for e in self._brought.get(code, ()))
            for code in sorted(own):
                has = {name for at in added for name in (options[at].id, options[at].code)}
                if code in self._codes or code in has or self._room.table.past.is_completed(code):
                    continue
                first = next(iter(self._room.of(code)), None)
                if first is None or len(added) > _MOST_BROUGHT:
                    return None
                if options[first].id in self._ids or options[first].id in has:
                    return None
                added.append(first)
        return added

    def _is_valid(self, added: Sequence[int], dropped: Sequence[int]) -> bool:
        return not self._room.broken(added, dropped) and self._is_paid(added, dropped)

    def _is_paid(self, added: Sequence[int], dropped: Sequence[int]) -> bool:
        room = self._room
        return self._unspent is None or self._unspent.can_pay(
            (room.payers.get(at) or [room.options[at]] for at in added),
            (room.options[at].id for at in dropped),
        )

    def _pool_for(self, added: Sequence[int]) -> "_Pool":
        """Return the projects whose removal alone could make room for some added options.

        They must count toward the narrowest limit that is broken.
        """
        room = self._room
        margin = min(room.broken(added), key=lambda each: len(each.weights), default=room.whole)
        if margin not in self._pools:
            members = [at for at in self._members(margin) if not self._is_pinned(at)]
            self._pools[margin] = _Pool(members, room.whole.weights, self._gains)
        return self._pools[margin]

    def _members(self, margin: Headroom) -> list[int]:
        return [
            at for at, weight in margin.weights.items() if weight > 0 and at in self._room.taken
        ]

    def _is_pinned(self, place: int) -> bool:
        return any(each.kind in ("force", "needs") for each in self._floors[place])

    @cached_property
    def _floors(self) -> dict[int, set[Headroom]]:
        """What the plan would break without each of its options."""
        return {at: {*self._room.broken((), [at])} for at in self._room.taken}

    def _one_for_one(self, added: Sequence[int]) -> list[int] | None:
        caps = ((e, by) for e, by in self._room.change(added).items() if e.is_of_cost)
        short = max((by - margin.rise for margin, by in caps), default=0)
        found = self._pool_for(added).weakest_from(short)
        return [found] if found is not None and self._is_valid(added, [found]) else None

    def _weakest_dropped(self, added: Sequence[int]) -> list[int] | None:
        """Drop those that give the least for what they use of each limit that is passed."""
        room, dropped = self._room, list[int]()
        filled = {margin for at in added for margin, _ in room.uses[at]}
        while (broken := room.broken(added, dropped)) or not self._is_paid(added, dropped):
            before, order = {*broken}, self._in_dropping_order(next(iter(broken), None), added[0])
            tried = islice(order, _MOST_TRIED)
            free = (at for at in tried if self._floors[at] <= filled and at not in dropped)
            found = next((e for e in free if before >= {*room.broken(added, [*dropped, e])}), None)
            if found is None or len(dropped) == _MOST_TRIED:
                return None
            dropped.append(found)
        for place in dropped[-2::-1] if len(dropped) <= _MOST_PUT_BACK else ():
            rest = [each for each in dropped if each != place]
            if self._gains[place] > 0 and self._is_valid(added, rest):
                dropped = rest
        return dropped

    def _losses_by_savings(self, added: list[int]) -> Iterator[Decimal]:
        """Find the money by giving other places to cheaper options, as a fixed count demands."""
        room = self._room
        if not self._savings:
            return
        rival = self._pool_for(added).weakest_from(Decimal("-Infinity"))
        is_placed = all(each.is_of_cost for each in room.broken(added))
        coming, going = [*added], [] if is_placed or rival is None else [rival]
        for _ in range(_MOST_SAVINGS):
            if room.broken(coming, going) != [room.whole]:
                return
            short = room.change(coming, going)[room.whole] - room.whole.rise
            moved = {room.options[at].id for at in (*coming, *going)}
            free = [each for each in self._savings if moved.isdisjoint(each.ids)]
            last = min((e for e in free if e.saves >= short), key=lambda e: e.loses, default=None)
            if last and self._is_valid([*coming, last.new], [*going, last.old]):
                yield self._sum(going) - self._sum(coming[len(added) :]) + last.loses
            if (step := next((each for each in free if each.saves < short), None)) is None:
                return
            coming, going = [*coming, step.new], [*going, step.old]

    @cached_property
    def _savings(self) -> list["_Saving"]:
        """The valid swaps that save money, those that lose the least for it first."""
        room, found = self._room, list[_Saving]()
        if len(room.options) > _MOST_FOR_SAVINGS:
            return found
        for old in sorted(room.taken):
            own = room.options[old]
            floors = (e.weights for e in self._floors[old] if e.kind == "count")
            others = (at for each in floors for at in each if room.options[at].id not in self._ids)
            best = None  # one that saves less is of use only if it loses less
            for new in sorted(
                {*others, *room.of(own.id)}, key=lambda at: (room.options[at].cost, at)
            ):
                saves, loses = (
                    own.cost - room.options[new].cost,
                    self._sum([old]) - self._sum([new]),
                )
                if saves > 0 and (best is None or loses < best) and not room.broken([new], [old]):
                    found.append(_Saving(old, new, saves, loses, (own.id, room.options[new].id)))
                    best = loses
        return sorted(found, key=lambda each: each.loses / each.saves)[:_MOST_SAVINGS_KEPT]

    def _in_dropping_order(self, margin: Headroom | None, added: int) -> Iterator[int]:
        """Order the projects under a limit by value for money, worst first.

        A `margin` of None means that the funds fall short, and not a rule or the budget.
        """
        room, unspent = self._room, self._unspent
        key = margin or frozenset(payers_of(room.funding, room.options[added]))
        if key not in self._weakest:
            weights = (margin or room.whole).weights
            members = [e for e in self._members(margin or room.whole) if not self._is_pinned(e)]
            if unspent and isinstance(key, frozenset):
                members = [at for at in members if key & unspent.payers(room.options[at].id)]
            self._weakest[key] = sorted(members, key=lambda at: self._gains[at] / weights[at])
        return iter(self._weakest[key])


class _Pool:
    """Some of a plan's options, in which the best one to give up is found by halving."""

    def __init__(
        self, members: Sequence[int], costs: dict[int, Weight], gains: Sequence[Decimal]
    ) -> None:
        self._cost, self._gain = costs.__getitem__, gains.__getitem__
        self._by_cost, self._by_gain = (sorted(members, key=e) for e in (self._cost, self._gain))
        self._weakest = [*accumulate(self._by_cost[::-1], lambda *e: min(e, key=self._gain))][::-1]
        self._dearest = [*accumulate(self._by_gain, lambda *e: max(e, key=self._cost))]

    def weakest_from(self, cost: Weight) -> int | None:
        """Return the one that gives the least, of those that cost at least so much."""
        at = bisect_left(self._by_cost, cost, key=self._cost)
        return self._weakest[at] if at < len(self._weakest) else None

    def dearest_under(self, gain: Decimal) -> int | None:
        """Return the one that costs the most, of those that give less than so much."""
        at = bisect_left(self._by_gain, gain, key=self._gain)
        return self._dearest[at - 1] if at else None
