"""Options that are held for good, and a valid plan around them, as running totals.

Most turns in a ranking are settled by these sums alone. An option is out if it breaks a row
whatever else is taken, and it is in if a few changes make room for it in the plan at hand.
"""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable
from itertools import islice
from typing import NamedTuple

import numpy as np

from portfolio.domain.results.ranked import Obstacle
from portfolio.domain.rules import Picks, Rule
from portfolio.domain.rules.combining import expand_per_group
from portfolio.planning.model.integers import python_ints
from portfolio.planning.model.query import Query, problem_of
from portfolio.solver import Constraint, Problem

_MOST_REPAIRS = 30  # changes that one option may make to the plan, before the solver is asked
_MOST_HELPERS = 200  # that are tried for one of those


class Holding:
    """Each row is a sum of weights with a limit. A floor is a row of negative weights.

    `plan` has the `held` options, and fillers that make it valid. Both are by project.
    """

    def __init__(self, query: Query) -> None:
        problem, model = problem_of(query), query.model
        self._project = [each.id for each in model.options]
        self._cost: list[int] = model.cost.down.tolist()
        self._weights: list[list[tuple[int, int]]] = [[] for _ in model.options]
        self._limits: list[int] = []
        self._obstacles: list[Obstacle] = []
        self._helpers: dict[
            int, list[int]
        ] = {}  # a row's options of negative weight, cheapest first
        self._relief: dict[str, dict[int, int]] = defaultdict(dict)  # a project's least in each row
        origins = _origins(query)
        rows, self.excluded = _rows_of(query, problem, origins), _excluded(query, problem, origins)
        for row, obstacle in rows:
            self._add(row, obstacle)
        # The least that each row can come to, given what is held.
        self._least = [0] * len(rows)
        for own in self._relief.values():
            for at, weight in own.items():
                self._least[at] += weight
        self.held: dict[str, int] = {}
        self.closed: set[str] = set()  # the projects that are held, or are out for good
        self.plan: dict[str, int] = {}
        self._totals = [0] * len(rows)
        self._fillers: dict[int, set[int]] = defaultdict(set)  # by the rows that they relieve
        self._burdens: dict[int, dict[int, int]] = defaultdict(dict)  # their weights in other rows

    def _add(self, row: Constraint, obstacle: Obstacle) -> None:
        at, helpers = len(self._limits), []
        self._limits.append(row.limit)
        self._obstacles.append(obstacle)
        own: dict[int, int] = defaultdict(int)  # a row may name an option twice
        for place, weight in zip(python_ints(row.projects), python_ints(row.weights), strict=True):
            own[place] += weight
        for place, weight in own.items():
            self._weights[place].append((at, weight))
            if weight < 0 and place not in self.excluded:
                relief = self._relief[self._project[place]]
                relief[at] = min(relief.get(at, 0), weight)
                helpers.append(place)
        self._helpers[at] = sorted(helpers, key=self._cost.__getitem__)

    def obstacle_to(self, place: int) -> Obstacle | None:
        """Return what rules an option out whatever else is taken, if anything plainly does."""
        if place in self.excluded:
            return self.excluded[place]
        relief = self._relief.get(self._project[place], {})
        for at, weight in (dict.fromkeys(relief, 0) | dict(self._weights[place])).items():
            if self._least[at] - relief.get(at, 0) + weight > self._limits[at]:
                return self._obstacles[at]
        return None

    def adopt(self, places: Iterable[int]) -> None:
        """Take a valid plan that has all that is held. Which fund pays for each may differ."""
        for place in [*self.plan.values()]:
            self._move(place, -1)
        for place in places:
            self._move(place, 1)

    def lighten(self, keep: Container[int]) -> bool:
        """Let the fillers go that no row needs, and say if any went."""
        moves: list[tuple[int, int]] = []
        self._shed([e for e in self.plan.values() if self._is_filler(e) and e not in keep], moves)
        return bool(moves)

    @property
    def is_valid(self) -> bool:
        return all(own <= limit for own, limit in zip(self._totals, self._limits, strict=True))

    def make_room(self, place: int, *, for_real: bool = True) -> bool:
        """Put an option into the plan, if changing a few fillers keeps that valid."""
        moves: list[tuple[int, int]] = []
        if (own := self.plan.get(self._project[place])) is not None:
            self._move(own, -1, moves)
        self._move(place, 1, moves)
        relieved = (self._fillers[at] for at, weight in self._weights[place] if weight < 0)
        self._shed({each for own in relieved for each in own} - {place}, moves)
        fits = self._mended(moves)
        if not (fits and for_real):
            self._undo(moves)
        return fits

    def do_without(self, project: str) -> bool:
        """Take a closed project out of the plan, if other fillers can stand in for it."""
        moves: list[tuple[int, int]] = []
        if project in self.plan:
            self._move(self.plan[project], -1, moves)
        if not (fits := self._mended(moves)):
            self._undo(moves)
        return fits

    def hold(self, place: int, equals: Collection[int]) -> None:
        """Keep an option of the plan for good, or one of its `equals`, which another fund pays."""
        project = self._project[place]
        self.close(project)
        self.held[project] = place
        weights = [dict(self._weights[each]) for each in equals]
        for at in {at for own in weights for at in own}:
            self._least[at] += min(own.get(at, 0) for own in weights)
            self._fillers[at].discard(place)
            self._burdens[at].pop(place, None)

    def close(self, project: str) -> None:
        self.closed.add(project)
        for at, weight in self._relief.pop(project, {}).items():
            self._least[at] -= weight

    def _is_filler(self, place: int) -> bool:
        return self._project[place] not in self.held

    def _move(self, place: int, sign: int, moves: list[tuple[int, int]] | None = None) -> None:
        if sign > 0:
            self.plan[self._project[place]] = place
        else:
            del self.plan[self._project[place]]
        is_filler = sign > 0 and self._is_filler(place)
        for at, weight in self._weights[place]:
            self._totals[at] += sign * weight
            if weight < 0:
                (self._fillers[at].add if is_filler else self._fillers[at].discard)(place)
            elif is_filler and weight:
                self._burdens[at][place] = weight
            else:
                self._burdens[at].pop(place, None)
        if moves is not None:
            moves.append((place, sign))

    def _undo(self, moves: list[tuple[int, int]]) -> None:
        for place, sign in reversed(moves):
            self._move(place, -sign)

    def _shed(self, fillers: Iterable[int], moves: list[tuple[int, int]]) -> None:
        for place in sorted(fillers, key=lambda each: (-self._cost[each], each)):
            own = self._weights[place]
            if all(e >= 0 or self._totals[at] - e <= self._limits[at] for at, e in own):
                self._move(place, -1, moves)

    def _mended(self, moves: list[tuple[int, int]]) -> bool:
        """Mend the rows that some moves have broken: bring in the cheapest project that relieves
        one, or else let the filler go that weighs most in it. No move is taken back."""
        for _ in range(_MOST_REPAIRS):
            touched = (at for place, _ in moves for at, _ in self._weights[place])
            at = next((e for e in touched if self._totals[e] > self._limits[e]), None)
            if at is None:
                return True
            moved = {place for place, _ in moves}
            if (helper := self._helper_for(at, moved)) is not None:
                self._move(helper, 1, moves)
            elif burdens := self._burdens[at].keys() - moved:
                self._move(max(sorted(burdens), key=self._burdens[at].__getitem__), -1, moves)
            else:
                return False
        return False

    def _helper_for(self, row: int, moved: Container[int]) -> int | None:
        free = (e for e in self._helpers[row] if self._is_free(e) and e not in moved)
        cheapest = [*islice(free, _MOST_HELPERS)]
        return next(filter(self._breaks_nothing, cheapest), cheapest[0] if cheapest else None)

    def _breaks_nothing(self, place: int) -> bool:
        own = self._weights[place]
        return all(e <= 0 or self._totals[at] + e <= self._limits[at] for at, e in own)

    def _is_free(self, place: int) -> bool:
        return self._project[place] not in self.plan and self._project[place] not in self.closed


class _Origins(NamedTuple):
    """The rule behind each row, each excluded option and each department's picks."""

    rows: list[Rule]
    excluded: dict[int, Rule]
    picks: dict[str, Rule]


def _rows_of(
    query: Query, problem: Problem, origins: _Origins
) -> list[tuple[Constraint, Obstacle]]:
    """Return all that a query asks of a plan as rows, but that it has one option of a project."""
    model, (by_rule, _, picks) = query.model, origins
    everything = np.arange(len(model.options))
    found = [(Constraint(everything, problem.cost, problem.budget), Obstacle("budget"))]
    alternatives = {*map(id, model.alternatives)}
    for at, row in enumerate(problem.constraints):
        if id(row) not in alternatives:
            other = Obstacle("others" if any(row is each for each in query.extra) else "funds")
            found.append((row, Obstacle("rule", by_rule[at]) if at < len(by_rule) else other))
    ranges = zip(python_ints(problem.min_picks), python_ints(problem.max_picks), strict=True)
    for at, (name, (least, most)) in enumerate(zip(model.table.departments, ranges, strict=True)):
        if name in picks:
            own, obstacle = np.flatnonzero(model.department == at), Obstacle("rule", picks[name])
            found.append((Constraint(own, [1] * len(own), most), obstacle))
            found += [(Constraint(own, [-1] * len(own), -least), obstacle)] * bool(least)
    return found + [
        (Constraint([e], [-1], -1), Obstacle("others")) for e in python_ints(problem.forced)
    ]


def _excluded(query: Query, problem: Problem, origins: _Origins) -> dict[int, Obstacle]:
    by_rule, barred = origins.excluded, {*query.barred, *query.model.closed}
    return {
        place: Obstacle("excluded", by_rule.get(place))
        if place in by_rule or place in barred
        else Obstacle("funds")
        for place in python_ints(problem.excluded)
    }


def _origins(query: Query) -> _Origins:
    rows = query.no_rows()
    by_row: list[Rule] = []
    by_option: dict[int, Rule] = {}
    picks: dict[str, Rule] = {}
    for rule in expand_per_group(query.rules, query.model.table):
        known = len(rows.excluded)
        rule.add_rows(rows)
        by_row += [rule] * (len(rows.constraints) - len(by_row))
        by_option |= dict.fromkeys(rows.excluded[known:], rule)
        if isinstance(rule, Picks) and len(rows.by_department) > len(picks):
            picks[next(reversed(rows.by_department))] = rule
    return _Origins(by_row, by_option, picks)
