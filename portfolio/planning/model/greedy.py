"""Choosing by hand: running totals, and one project at a time with no looking ahead."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heapify, heappop, heappush

import numpy as np

from portfolio.planning.model.integers import python_ints
from portfolio.planning.model.query import Query, problem_of
from portfolio.solver.problem import Constraint, Ints


@dataclass(eq=False)
class _Tally:
    """A running total that an option's weight adds to, and the range that it must end in."""

    least: float
    most: float
    total: int = 0


class Greedy:
    """Options by their place: what each one counts toward, and what it brings along."""

    def __init__(self, query: Query) -> None:
        problem, model = problem_of(query, cautious=True), query.model
        ranges = zip(python_ints(problem.min_picks), python_ints(problem.max_picks), strict=True)
        self._budget, self._picks = _Tally(-np.inf, problem.budget), [_Tally(*e) for e in ranges]
        self._cost, self._department = python_ints(problem.cost), python_ints(problem.department)
        self._tallies = [self._budget, *self._picks]
        self._others: dict[int, list[tuple[_Tally, int]]] = defaultdict(list)
        self._keep_to(problem.constraints)
        sets = (python_ints(row.projects) for row in model.alternatives)
        self._siblings = {place: own for own in sets for place in own}
        self._companions, self._adds = _companions(query), (query.goal.down > 0).tolist()
        self._forced, self._barred = (
            {*python_ints(problem.forced)},
            {*python_ints(problem.excluded)},
        )
        self._can_trade = bool(self._siblings) or any(e.most < len(self._cost) for e in self._picks)
        self._condition = problem.condition
        self.taken: set[int] = set()

    def _keep_to(self, rows: Sequence[Constraint]) -> None:
        for row in rows:
            # A negative limit is a minimum in disguise: a total to be reached, not kept under.
            sign = -1 if row.limit < 0 else 1
            tally = _Tally(-row.limit, np.inf) if row.limit < 0 else _Tally(-np.inf, row.limit)
            self._tallies.append(tally)
            for place, weight in zip(
                python_ints(row.projects), python_ints(row.weights), strict=True
            ):
                self._others[place].append((tally, sign * weight))

    def learns(self) -> bool:
        """Tell whether the funds cannot pay for what was taken, and note the broken limits.

        The next `start` keeps to those limits.
        """
        plan = np.array(sorted(self.taken), dtype=np.int64)
        self._keep_to(broken := self._condition.broken(plan) if self._condition else ())
        return bool(broken)

    def start(self, order: Ints) -> bool:
        """Begin again with the forced options and what the minimums need. Say if they are met."""
        self.taken = set()
        for tally in self._tallies:
            tally.total = 0
        self._take([*self._forced])
        for place in order.tolist() if self._is_short() else ():
            if any(each.total < each.least and weight > 0 for each, weight in self._weights(place)):
                self._take([place])
        return not self._is_short()

    def go_down(self, order: Ints, *, only_trading: bool = False) -> None:
        """Take each option that fits, if need be in place of one that is further down."""
        if only_trading and not self._can_trade:
            return
        rank, last, budget = np.argsort(order).tolist(), defaultdict(list), self._budget
        for place in self.taken - self._forced:
            last[self._department[place]].append((-rank[place], place))
        for heap in last.values():
            heapify(heap)
        for place in order.tolist():
            if place in self.taken or not self._adds[place]:
                continue
            heap, picks = last[self._department[place]], self._picks[self._department[place]]
            while heap and heap[0][1] not in self.taken:
                heappop(heap)
            rival = (
                next((e for e in self._siblings[place] if e in self.taken), None)
                if place in self._siblings
                else None
            )
            if rival is None and heap and picks.total >= picks.most:
                rival = heap[0][1]
            if rival is not None and (rank[rival] < rank[place] or rival in self._forced):
                continue
            freed = 0 if rival is None else self._cost[rival]
            if budget.total + self._cost[place] - freed <= budget.most and self._take(
                [place], rival
            ):
                heappush(heap, (-rank[place], place))

    def _take(self, places: list[int], instead_of: int | None = None) -> bool:
        """Take some options with all that they require, if the whole group fits."""
        group: set[int] = set()
        while places:
            if (place := places.pop()) not in group and place not in self.taken:
                group.add(place)
                places += self._companions.get(place, ())
        entries = [entry for place in group for entry in self._weights(place)]
        if instead_of is not None:
            entries += [(tally, -weight) for tally, weight in self._weights(instead_of)]
        before = {tally: tally.total for tally, _ in entries}
        for tally, weight in entries:
            tally.total += weight
        fits = all(min(each.least, was) <= each.total <= each.most for each, was in before.items())
        if fits and self._barred.isdisjoint(group):
            self.taken |= group
            self.taken.discard(instead_of)
            return True
        for tally, was in before.items():
            tally.total = was
        return False

    def _weights(self, place: int) -> list[tuple[_Tally, int]]:
        own = [(self._picks[self._department[place]], 1), (self._budget, self._cost[place])]
        return own + self._others[place] if place in self._others else own

    def _is_short(self) -> bool:
        return any(tally.total < tally.least for tally in self._tallies)


def _companions(query: Query) -> dict[int, list[int]]:
    places, found = query.model.places, defaultdict[int, list[int]](list)
    for code, brought in (each for rule in query.rules for each in rule.brings.items()):
        # Where there is a choice of options, what is needed has to be taken on its own merit.
        wanted = query.model.table.past.not_completed(brought)
        needed = [places[each][0] for each in wanted if len(places[each]) == 1]
        for place in places[code]:
            found[place] += needed
    return found
