"""A reserve list: nested plans around a run's own, for more money and for less."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np

from portfolio.domain.lists.option import Option
from portfolio.domain.results.change import Reserve, ReserveStep
from portfolio.domain.results.run import Run
from portfolio.planning.analysis.scaling import is_scaled, scaled_to
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import best, plan_from
from portfolio.planning.model.ties import best_to_show
from portfolio.solver import Constraint


def reserve_of(
    run: Run, query: Query, budgets: Sequence[Decimal], clock: Clock, *, afresh: bool = True
) -> Reserve:
    """With `afresh`, each budget is also planned without the nesting, for comparison."""
    more = sorted({each for each in budgets if each > run.budget})
    less = sorted({each for each in budgets if each < run.budget}, reverse=True)
    upward = [e for e in query.rules if not (e.waiver and e.waiver.with_more_money)]
    downward = [rule for rule in query.rules if not rule.waiver]
    waived = tuple(e for e in query.rules if e.waiver and (less or e.waiver.with_more_money))
    half = clock.within(clock.left * len(less) / max(len(less) + len(more), 1))
    steps = [*_steps(run, replace(query, rules=downward), less, half, afresh)][::-1]
    steps.append(
        _own_step(run, replace(query, rules=upward), clock.within(clock.left / 4))
        if afresh
        else (ReserveStep(run.budget, run.status, run.result.plan, None), True)
    )
    steps += _steps(run, replace(query, rules=upward), more, clock, afresh)
    proven = run.status == "optimal" and all(is_proven for _, is_proven in steps)
    return Reserve(run, tuple(step for step, _ in steps), waived, proven, scaled=is_scaled(query))


def _own_step(run: Run, query: Query, clock: Clock) -> tuple[ReserveStep, bool]:
    """Afresh, the same rules give way as in the steps beside it."""
    assert run.objective is not None
    afresh = best(query, clock)
    top = max(run.objective, afresh.selection.value) if afresh.selection else run.objective
    return ReserveStep(run.budget, run.status, run.result.plan, top), afresh.proven


def _steps(
    run: Run, query: Query, budgets: Sequence[Decimal], clock: Clock, afresh: bool
) -> Iterator[tuple[ReserveStep, bool]]:
    before = run.selected
    for done, budget in enumerate(budgets):
        turn = clock.within(clock.left / (len(budgets) - done), "Finding the reserve list")
        free = scaled_to(query, budget)
        nested = _keeping(free, before) if budget > run.budget else _inside(free, before)
        answer = best_to_show(nested, turn.within(turn.left / 2)).answer
        answers = [answer, best(free, turn)] if afresh else []
        values = [each.selection.value for each in answers if each.selection]
        plan = plan_from(answer, run.candidates, run.maximize)
        before = plan.selected if plan else before
        step = ReserveStep(budget, answer.status, plan, max(values, default=None))
        yield step, all(each.proven for each in (answer, *answers))


def _inside(query: Query, plan: Sequence[Option]) -> Query:
    return replace(query, barred=np.flatnonzero(~query.model.like(plan)).tolist())


def _keeping(query: Query, plan: Sequence[Option]) -> Query:
    model, same = query.model, query.model.like(plan)
    kept = ([at for at in model.places[each.id] if same[at]] for each in plan)
    return replace(query, extra=[Constraint(own, [-1] * len(own), -1) for own in kept])
