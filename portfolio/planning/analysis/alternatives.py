"""The best distinct plans, each as a difference from the best."""

from dataclasses import replace

import numpy as np

from portfolio.domain.base.amounts import difference
from portfolio.domain.results.explanations import Alternative, Alternatives
from portfolio.domain.results.run import Run, between, plan_of
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Question
from portfolio.planning.model.solve import Choice, best, top
from portfolio.solver import Constraint


def alternatives_of(run: Run, question: Question, count: int, clock: Clock) -> Alternatives:
    assert run.result.plan is not None
    choices, proven = _distinct(question, count, clock)
    others = (each.selected for each in choices if between(run.selected, each.selected).changes)
    plans = [run.result.plan, *(plan_of(run.candidates, each, run.maximize) for each in others)]
    plans.sort(key=lambda plan: plan.objective, reverse=True)  # among equals, the run's is first

    found = []
    for plan in plans[:count]:
        change = difference(plan.objective, plans[0].objective)
        moves = between(plans[0].selected, plan.selected)
        found.append(Alternative(plan, change, moves.added, moves.dropped, moves.moved))
    return Alternatives(run, tuple(found), proven)


def _distinct(question: Question, count: int, clock: Clock) -> tuple[list[Choice], bool]:
    """Plans that differ only in which fund pays are one plan, so each is ruled out in turn."""
    model = question.model
    if not any(each.fund for each in model.options):
        ranking = top(question, count, clock)
        return [*ranking.choices], ranking.proven
    choices: list[Choice] = []
    while len(choices) < count and (answer := best(question, clock)).choice:
        choices.append(answer.choice)
        if not answer.proven:
            break
        weights = np.where(model.like(answer.choice.selected), 1, -1)
        another = Constraint(np.arange(len(weights)), weights, len(answer.choice.selected) - 1)
        question = replace(question, extra=[*question.extra, another])
    return choices, answer.proven
