"""Putting a question to the solver, and taking only answers that pass the exact check."""

import gc
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

import numpy as np

from portfolio import solver
from portfolio.domain.base.amounts import negative, total
from portfolio.domain.base.progress import SoFar
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.results.interval import Interval
from portfolio.domain.results.plan import Plan, plan_of
from portfolio.domain.results.run import Engine, Status
from portfolio.domain.scenario.settings import Objective
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query, problem_of
from portfolio.solver.problem import Ints
from portfolio.solver.solution import Round

# With rounded amounts, this many further plans are listed and compared exactly.
_RUNNERS_UP = (1, 8, 32)
_WORK_PER_OPTION = 2e-6  # of stating a problem, and of checking its answer
_WORK_TO_COLLECT_AFTER = 0.1


@dataclass(frozen=True)
class Selection:
    """A checked plan, and its exact total of the question's goal."""

    selected: tuple[Option, ...]
    value: Decimal
    places: Ints = field(compare=False, repr=False)  # among the model's options


@dataclass(frozen=True)
class Answer:
    """The best choice found. `proof` is in the solver's units."""

    selection: Selection | None
    bound: Decimal | None  # None when no plan exists
    engine: Engine
    proof: solver.Proof | None = None
    cheapest: bool = False  # whether no plan as good costs less
    rounds: tuple[Round, ...] = ()
    work: float = 0

    @property
    def status(self) -> Status:
        if self.selection is None:
            return "infeasible" if self.bound is None else "unknown"
        return "optimal" if self.selection.value == self.bound else "feasible"

    @property
    def proven(self) -> bool:
        return self.status in ("optimal", "infeasible")

    def best(self, known: Decimal | None = None) -> Interval:
        """Return the best value, where some plan is `known` to reach so much."""
        reached = (self.selection.value if self.selection else None, known)
        return Interval.of(max((e for e in reached if e is not None), default=None), self.bound)


@dataclass(frozen=True)
class Ranking:
    """The best choices, best first. No other plan yields more than `rest`; None if none exists."""

    selections: tuple[Selection, ...]
    rest: Decimal | None
    proven: bool


def best(
    query: Query, clock: Clock, *, cheapest: bool = False, within: Decimal | None = None
) -> Answer:
    """Find the best plan. One that is to be shown should be the `cheapest` of its equals.

    The search for a run's own plan has a share to stop `within`, and the user may stop it too.
    """
    return _answer(query, solved(problem_of(query), clock, cheapest=cheapest, within=within), clock)


def good_plan(query: Query, clock: Clock, within: Decimal) -> Answer:
    """Find a plan for an analysis, and stop once it is `within` a share of the best."""
    found = solved(problem_of(query), clock, cheapest=False, within=within, phrase=str)
    return _answer(query, found, clock)


def _answer(query: Query, found: solver.Solution, clock: Clock) -> Answer:
    bound = None if found.bound is None else query.goal.amount(found.bound)
    selections = checked(query, [] if found.benefit is None else [found.selected])
    selection, is_cheapest = next(iter(selections), None), found.cheapest and not query.rounded
    answer = Answer(
        selection, bound, found.engine, found.proof, is_cheapest, found.rounds, found.work
    )
    if query.rounded and not answer.proven:
        return _settle_rounding(query, answer, clock)
    return answer


def plan_from(answer: Answer, table: ProjectTable, maximize: Objective) -> Plan | None:
    return plan_of(table, answer.selection.selected, maximize) if answer.selection else None


def top(query: Query, count: int, clock: Clock) -> Ranking:
    """Find the `count` best distinct plans."""
    problem, watcher = problem_of(query), _watcher(clock)
    for more in _RUNNERS_UP if query.rounded else (0,):
        found = solver.shortlist(
            problem, count + more, clock.seconds_left, progress=watcher, work_limit=clock.work_limit
        )
        _account(clock, found, len(query.goal.exact) * len(found.plans))
        selections = checked(query, found.plans)
        bounds = [selection.value for selection in selections[count:]]
        if found.bound is not None:
            bounds.append(query.goal.amount(found.bound))
        rest = max(bounds, default=None)
        proven = rest is None or (len(selections) >= count and selections[count - 1].value >= rest)
        if proven or not clock.left:
            break
    return Ranking(tuple(selections[:count]), rest, proven)


def _settle_rounding(query: Query, first: Answer, clock: Clock) -> Answer:
    """Find the exact best plan when the solver worked with rounded amounts.

    The rounding lost no plan, so the true best is among the leading plans or bounded by them.
    """
    leaders = top(query, 1, clock)
    selections = [*filter(None, [first.selection]), *leaders.selections]
    if not leaders.proven:
        careful = solved(problem_of(query, cautious=True), clock, cheapest=True)
        selections += checked(query, [] if careful.benefit is None else [careful.selected])
    bounds = [selection.value for selection in leaders.selections]
    bounds += [] if leaders.rest is None else [leaders.rest]
    bound = min(max(bounds), first.bound) if bounds and first.bound is not None else None
    return replace(first, selection=max(selections, key=_merit, default=None), bound=bound)


def _merit(selection: Selection) -> tuple[Decimal, Decimal]:
    return selection.value, negative(total(each.cost for each in selection.selected))


def checked(query: Query, plans: Iterable[Ints]) -> list[Selection]:
    """Return the plans that meet every rule, best first. Only rounding excuses one that fails."""
    model, budget, selections = query.model, query.room, []
    for positions in plans:
        selected = model.projects(positions)
        capped = query.capped
        spent = capped.total(positions) if capped else total(each.cost for each in selected)
        is_within = budget is None or spent <= budget
        if is_within and model.allows(query.base, query.in_full, selected):
            selections.append(Selection(selected, query.goal.total(positions), positions))
            model.on_plan(positions)
        elif not query.rounded:
            raise RuntimeError("The solver returned a plan that breaks a rule.")
    return sorted(selections, key=lambda selection: selection.value, reverse=True)


def solved(
    problem: solver.Problem,
    clock: Clock,
    *,
    cheapest: bool,
    within: Decimal | None = None,
    phrase: Callable[[str], str] = SoFar,
) -> solver.Solution:
    """Solve under a clock. The plan is still to be `checked`."""
    found = solver.solve(
        problem,
        clock.seconds_left,
        progress=_watcher(clock, str if within is None else phrase),
        cheapest=cheapest,
        work_limit=clock.work_limit,
        within=Fraction(within or 0),
    )
    _account(clock, found, np.size(problem.cost))
    return found


def _account(clock: Clock, found: solver.Solution | solver.Shortlist, options: int) -> None:
    work = found.work + _WORK_PER_OPTION * options
    clock.spend(work, ran_late=found.stopped in ("time", "request"))
    # A command runs without the collector, and a finished search is a cycle that holds its arrays.
    if work > _WORK_TO_COLLECT_AFTER and not gc.isenabled():
        gc.collect(0)


def _watcher(
    clock: Clock, phrase: Callable[[str], str] = str
) -> Callable[[int | None, int | None], None]:
    @lru_cache(maxsize=1)
    def words(found: int | None, bound: int | None) -> str:
        if found is None or bound is None or found == bound:
            return clock.task
        near = Interval(Decimal(found), Decimal(bound)).nearness
        return phrase(f"{clock.task}: within {near} of the best possible" if near else clock.task)

    def tell(found: int | None, bound: int | None) -> None:
        clock.progress(words(found, bound))
        if clock.is_stopped:
            raise solver.StopSearch

    return tell
