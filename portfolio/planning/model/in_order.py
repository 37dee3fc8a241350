"""Funding down a ranking: a project is taken if a valid plan has it and all that came before."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import islice

import numpy as np

from portfolio.domain.base.amounts import ZERO, negative, total
from portfolio.domain.lists.option import OptionKey
from portfolio.domain.results.ranked import Obstacle
from portfolio.domain.rules import NoSkipping
from portfolio.domain.rules.kind import is_on
from portfolio.domain.scenario.order import ranking_of
from portfolio.planning.clock import Clock
from portfolio.planning.model.holding import Holding
from portfolio.planning.model.integers import whole_numbers
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import Answer, Selection, best

Choice = list[int]  # the options that differ only in which fund pays
_OTHERS, _STOPPED, _UNSURE = Obstacle("others"), Obstacle("stopped"), Obstacle("unsure")
_TELLING = {"excluded": 0, "budget": 1}
_FIRST_SWEEP = 16
_WORK_PER_OPTION = 5e-6


@dataclass(frozen=True)
class Walked:
    """The plan, and what kept each project from its first choice. Without a plan, `proven` says
    that none exists. With one, it says that every turn was settled."""

    selection: Selection | None
    obstacles: dict[str, Obstacle]
    proven: bool


def in_order(query: Query, clock: Clock) -> Walked:
    """Fund the projects in the order that the query's terms give."""
    order = [each.id for each in ranking_of(query.model.table, query.model.terms)]
    clock.spend(_WORK_PER_OPTION * len(query.model.options))
    walked = _Walk(query, order, clock, trusts_rows=True).run()
    if walked.selection and not _is_valid(query, walked.selection.places.tolist()):
        # Rows may allow more than the rules do, as where amounts are rounded.
        walked = _Walk(query, order, clock, trusts_rows=False).run()
    return walked


def _is_valid(query: Query, places: Sequence[int]) -> bool:
    plan = [query.model.options[place] for place in sorted(places)]
    is_within = query.room is None or total(each.cost for each in plan) <= query.room
    return is_within and query.model.allows(query.base, query.in_full, plan)


class _Walk:
    """One pass down the ranking. The solver is asked only where running totals cannot tell."""

    def __init__(self, query: Query, order: list[str], clock: Clock, *, trusts_rows: bool) -> None:
        self._query, self._model, self._order, self._clock = query, query.model, order, clock
        self._holding, self._trusts_rows = Holding(query), trusts_rows
        self._taken: dict[str, Choice] = {}
        self._obstacles: dict[str, Obstacle] = {}
        self._hopeless: set[int] = set()  # options that no plan has with what is held
        self._sweep, self._solves, self._is_sure = _FIRST_SWEEP, 0, True

    def run(self) -> Walked:
        holding = self._holding
        if not (holding.is_valid and _is_valid(self._query, [])):
            first = self._solve({})
            if first.selection is None:
                return Walked(None, {}, first.proven)
        may_skip = not is_on(NoSkipping, self._model.terms)
        for done, project in enumerate(self._order, 1):
            asked = self._solves
            if self._take(project, self._choices(project)):
                continue
            if may_skip and self._solves > asked:
                self._rule_out_ahead(self._order[done:])
            elif not may_skip and self._obstacles[project].cause != "excluded":
                self._add_what_rules_need(self._order[done:])
                break
        places = np.array(sorted(holding.plan.values()), dtype=np.int64)
        found = Selection(self._model.projects(places), self._query.goal.total(places), places)
        return Walked(found, self._obstacles, self._is_sure)

    def _choices(self, project: str, *, least_first: bool = False) -> list[Choice]:
        """Order a project's options: the largest award, the best variant, the earliest start."""
        options, table = self._model.options, self._model.table
        if len(places := self._model.places[project]) == 1:
            return [places]
        alike: dict[OptionKey, Choice] = defaultdict(list)
        for place in places:
            alike[options[place].key].append(place)

        def preference(choice: Choice) -> tuple[Fraction, Decimal, Decimal, int, int]:
            option = options[choice[0]]
            row = table.projects[at := table.position(option)]
            share = Fraction(option.award) / Fraction(row.cost) if option.award else Fraction(1)
            merit = negative(row.benefit or ZERO)
            return share if least_first else -share, merit, row.cost, at, option.delay

        if not (table.has_variants or least_first):
            return [*alike.values()]  # as the model lists them
        return sorted(alike.values(), key=preference)

    def _take(self, project: str, choices: list[Choice]) -> bool:
        """Give a project the first of its choices that a valid plan allows."""
        holding, met, found = self._holding, list[Obstacle](), None
        for at, choice in enumerate(choices):
            if obstacle := self._obstacle_to(choice):
                met.append(obstacle)
            elif any(map(self._fits, choice)):
                found = choice
                break
            else:
                found, obstacle = self._ask_for(project, choices[at:])
                met += [obstacle] * (found is not choice)
                break
        if met:  # the most telling is that of the choice which came nearest
            self._obstacles[project] = max(reversed(met), key=lambda e: _TELLING.get(e.cause, 2))
        if found is None:
            holding.close(project)
            return False
        self._taken[project] = found
        holding.hold(holding.plan[project], found)
        return True

    def _obstacle_to(self, choice: Choice) -> Obstacle | None:
        met = [self._holding.obstacle_to(place) for place in choice]
        if all(met):
            return min(filter(None, met), key=lambda each: each.cause == "funds")
        is_hopeless = all(e or at in self._hopeless for e, at in zip(met, choice, strict=True))
        return _OTHERS if is_hopeless else None

    def _fits(self, place: int) -> bool:
        holding = self._holding
        if place in holding.excluded:
            return False
        return self._changes_validly(lambda: holding.make_room(place))

    def _changes_validly(self, change: Callable[[], bool]) -> bool:
        if self._trusts_rows:
            return change()
        before = [*self._holding.plan.values()]
        if change() and _is_valid(self._query, [*self._holding.plan.values()]):
            return True
        self._holding.adopt(before)
        return False

    def _ask_for(self, project: str, choices: list[Choice]) -> tuple[Choice | None, Obstacle]:
        """Return the first choice that the solver finds a plan for, and what bars the others."""
        worth = {e: len(choices) - at for at, choice in enumerate(choices) for e in choice}
        answer = self._solve(worth, one_of=[*worth])
        self._is_sure &= answer.proven
        place = self._holding.plan.get(project)
        found = next((choice for choice in choices if place in choice), None)
        return found, _OTHERS if answer.proven else _UNSURE

    def _rule_out_ahead(self, waiting: list[str]) -> None:
        """After the solver refuses one project, a single solve can often rule out many more."""
        doubtful = [place for own in islice(self._doubtful(waiting), self._sweep) for place in own]
        if doubtful and self._solve({}, doubtful, adopts=False).status == "infeasible":
            self._hopeless.update(doubtful)
            self._sweep *= 8
        else:
            self._sweep = max(self._sweep // 4, 2)

    def _doubtful(self, projects: list[str]) -> Iterator[list[int]]:
        holding = self._holding
        for project in projects:
            own = self._model.places[project]
            live = [e for e in own if e not in self._hopeless and not holding.obstacle_to(e)]
            if live and not any(holding.make_room(each, for_real=False) for each in live):
                yield live

    def _add_what_rules_need(self, below: list[str]) -> None:
        """Leave out each project that the rules can do without, from the bottom up."""
        holding, needed = self._holding, []
        for project in reversed(below):
            holding.closed.add(project)
            if not self._changes_validly(partial(holding.do_without, project)):
                answer = self._solve({})
                self._is_sure &= answer.proven
            if project in holding.plan:
                holding.closed.remove(project)
                needed.append(project)
        for project in reversed(needed):
            self._take(project, self._choices(project, least_first=True))
        self._obstacles |= dict.fromkeys(below, _STOPPED)

    def _solve(
        self, worth: dict[int, int], one_of: Sequence[int] = (), *, adopts: bool = True
    ) -> Answer:
        """Find a plan with all that is held, and with `one_of` some options if any are given."""
        query, model, holding = self._query, self._model, self._holding
        if not self._clock.left:
            return Answer(None, ZERO, "ranking")
        self._solves += 1
        kept = {place for choice in self._taken.values() for place in choice}
        closed = (place for project in holding.closed for place in model.places[project])
        barred = {*query.barred, *self._hopeless, *closed} - kept
        wanted = [*self._taken.values(), one_of]
        goal = np.zeros(len(model.options), dtype=np.int64)
        goal[[*worth]] = [*worth.values()]
        asked = replace(query, goal=whole_numbers(goal), barred=sorted(barred))
        answer = best(asked.with_one_of_each(wanted), self._clock)
        if answer.selection and adopts:
            places = answer.selection.places.tolist()
            holding.adopt(places)
            self._changes_validly(partial(holding.lighten, keep=worth))
        return answer
