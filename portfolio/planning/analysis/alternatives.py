"""The best distinct plans, each as a difference from the best."""

from portfolio.domain.amounts import difference
from portfolio.domain.explanations import Alternative, Alternatives
from portfolio.domain.plans import Run, between, plan_of
from portfolio.planning.analysis.answers import top
from portfolio.planning.analysis.model import Question
from portfolio.planning.clock import Clock


def alternatives_of(run: Run, question: Question, count: int, clock: Clock) -> Alternatives:
    assert run.result.plan is not None
    ranking = top(question, count, clock)
    others = (each.selected for each in ranking.choices if each.selected != run.selected)
    plans = [run.result.plan, *(plan_of(run.candidates, each, run.maximize) for each in others)]
    plans.sort(key=lambda plan: plan.objective, reverse=True)  # among equals, the run's is first

    found = []
    for plan in plans[:count]:
        change = difference(plan.objective, plans[0].objective)
        moved = between(plans[0].selected, plan.selected)
        found.append(Alternative(plan, change, moved.added, moved.dropped))
    return Alternatives(run, tuple(found), ranking.proven)
