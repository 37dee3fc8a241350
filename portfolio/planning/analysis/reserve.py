"""A reserve list: nested plans around a run's own, for more money and for less."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from operator import ge, le

import numpy as np

from portfolio.domain.lists.option import Option
from portfolio.domain.results.change import Reserve, ReserveStep
from portfolio.domain.results.interval import Interval
from portfolio.domain.results.run import SETTLED, Run
from portfolio.planning.analysis.ranked import is_ranked, plan_in_order
from portfolio.planning.analysis.scaling import is_scaled, scaled_to
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import best, plan_from
from portfolio.planning.model.ties import best_to_show


def reserve_of(run: Run, query: Query, budgets: Sequence[Decimal], clock: Clock) -> Reserve:
    more = sorted({each for each in budgets if each > run.budget})
    less = sorted({each for each in budgets if each < run.budget}, reverse=True)
    waived = tuple(e for e in query.rules if e.waiver and (less or e.waiver.with_more_money))
    half = clock.within(clock.left * len(less) / max(len(less) + len(more), 1))
    below, own = (
        [*_steps(run, query, less, half)],
        ReserveStep(run.budget, run.status, run.result.plan, None),
    )
    above = (_next_in_line if is_ranked(query) else _steps)(run, query, more, clock)
    steps = (*reversed(below), own, *above)
    proven = all(step.status in SETTLED for step in steps)
    return Reserve(run, steps, waived, proven, scaled=is_scaled(query))


def planned_afresh(
    run: Run, query: Query, budgets: Sequence[Decimal], clock: Clock
) -> tuple[Interval | None, ...]:
    """Solve each budget from scratch, ignoring the same rules as the reserve list does there."""
    return best_of_each([_at(run, query, budget) for budget in budgets], clock)


def best_of_each(cases: Sequence[Query], clock: Clock) -> tuple[Interval | None, ...]:
    """Return each case's best objective, or None where it has no plan."""
    turns = (
        clock.within(clock.left / left, "Planning afresh") for left in range(len(cases), 0, -1)
    )
    answers = map(best, cases, turns)
    return tuple(None if each.status == "infeasible" else each.best() for each in answers)


def beside_afresh(reserve: Reserve, afresh: Sequence[Interval | None]) -> Reserve:
    steps, proven = [], reserve.proven
    for step, free in zip(reserve.steps, afresh, strict=True):
        if free:
            top = max(free.low, step.plan.objective) if step.plan else free.low
            step = replace(step, afresh=top if top.is_finite() else None, afresh_bound=free.high)
            proven &= top == free.high
        steps.append(step)
    return replace(reserve, steps=tuple(steps), proven=proven)


def _at(run: Run, query: Query, budget: Decimal) -> Query:
    is_less = budget < run.budget
    rules = [e for e in query.rules if not (e.waiver and (is_less or e.waiver.with_more_money))]
    lenient = replace(query, rules=rules)
    return lenient if budget == run.budget else scaled_to(lenient, budget)


def _steps(
    run: Run, query: Query, budgets: Sequence[Decimal], clock: Clock
) -> Iterator[ReserveStep]:
    before = run.selected
    for done, budget in enumerate(budgets):
        turn = clock.within(clock.left / (len(budgets) - done), "Finding the reserve list")
        free = _at(run, query, budget)
        nested = _keeping(free, before) if budget > run.budget else _inside(free, before)
        if is_ranked(query):
            status, plan = plan_in_order(run, nested, turn)
        else:
            answer = best_to_show(nested, turn).answer
            status, plan = answer.status, plan_from(answer, run.candidates, run.maximize)
        before = plan.selected if plan else before
        yield ReserveStep(budget, status, plan, None)


def _next_in_line(
    run: Run, query: Query, budgets: Sequence[Decimal], clock: Clock
) -> Iterator[ReserveStep]:
    """Plan the largest budget first. Spent a step at a time, the money would all go to small
    projects further down, and never come to enough for the next in line."""
    steps, larger = list[ReserveStep](), None
    for left, budget in zip(range(len(budgets), 0, -1), reversed(budgets), strict=True):
        turn = clock.within(clock.left / left, "Finding the reserve list")
        nested = _keeping(_at(run, query, budget), run.selected)
        status, plan = plan_in_order(
            run, _inside(nested, larger.selected) if larger else nested, turn
        )
        larger = plan or larger
        steps.append(ReserveStep(budget, status, plan, None))
    return reversed(steps)


def _inside(query: Query, plan: Sequence[Option]) -> Query:
    """Allow only a plan's projects, with the awards that they have or less."""
    kept = [place for each in plan for place in _other_awards(query, each, le)]
    return replace(query, barred=np.flatnonzero(~query.model.marked(kept)).tolist())


def _keeping(query: Query, plan: Sequence[Option]) -> Query:
    """Keep all of a plan, whichever fund pays. A part award may grow."""
    return query.with_one_of_each([_other_awards(query, each, ge) for each in plan])


def _other_awards(
    query: Query, held: Option, compares: Callable[[Decimal, Decimal], bool]
) -> list[int]:
    options = ((at, query.model.options[at]) for at in query.model.places[held.id])
    return [at for at, e in options if e.way == held.way and compares(e.cost, held.cost)]
