"""The best distinct plans, each as a difference from the best."""

from dataclasses import replace

from portfolio.domain.base.amounts import difference
from portfolio.domain.results.difference import between
from portfolio.domain.results.explanations import Alternative, Alternatives
from portfolio.domain.results.plan import plan_of
from portfolio.domain.results.run import Run
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import Selection, best, top


def alternatives_of(run: Run, query: Query, count: int, clock: Clock) -> Alternatives:
    assert run.result.plan is not None
    selections, proven = _distinct(query, count, clock)
    others = (each.selected for each in selections if between(run.selected, each.selected).changes)
    plans = [run.result.plan, *(plan_of(run.candidates, each, run.maximize) for each in others)]
    plans.sort(key=lambda plan: plan.objective, reverse=True)  # among equals, the run's is first

    found = []
    for plan in plans[:count]:
        change = difference(plan.objective, plans[0].objective)
        moves = between(plans[0].selected, plan.selected)
        found.append(Alternative(plan, change, moves.added, moves.dropped, moves.moved))
    return Alternatives(run, tuple(found), proven)


def _distinct(query: Query, count: int, clock: Clock) -> tuple[list[Selection], bool]:
    """Plans that differ only in which fund pays are one plan, so each is ruled out in turn."""
    model = query.model
    if not any(each.fund for each in model.options):
        ranking = top(query, count, clock)
        return [*ranking.selections], ranking.proven
    selections: list[Selection] = []
    while len(selections) < count and (answer := best(query, clock)).selection:
        selections.append(answer.selection)
        if not answer.proven:
            break
        query = replace(query, extra=[*query.extra, model.other_than(answer.selection.selected)])
    return selections, answer.proven
