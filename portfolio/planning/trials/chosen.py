"""A plan that the planner prefers to the best one. No rule holds it, so none is left behind."""

from collections.abc import Sequence
from dataclasses import replace

from portfolio.domain.base.errors import InputError
from portfolio.domain.lists.option import OptionKey, keys_of
from portfolio.domain.results.run import Result, Status
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import query_for
from portfolio.planning.model.solve import best, plan_from
from portfolio.planning.scenarios.basis import Basis
from portfolio.reports.wording import CHOSEN


def with_chosen_plan(
    found: Result, ways: Sequence[OptionKey], basis: Basis, clock: Clock
) -> Result:
    """Put a plan in the place of the one that was `found`, whose bound it is measured against."""
    if found.plan and {*keys_of(found.plan.selected)} == {*ways}:
        return found
    settings = basis.settings
    query = query_for(basis.candidates, settings.budget.amount, settings.maximize, basis.rules)
    only = replace(query, extra=[*query.extra, query.model.within(ways, 0)])
    plan = plan_from(best(only, clock), basis.candidates, settings.maximize)
    if plan is None or found.bound is None:
        raise InputError("The plan that was chosen no longer fits the list and the rules.")
    status: Status = "optimal" if plan.objective == found.bound else "feasible"
    return Result(status, found.engine, plan, found.bound, found.seconds, notes=(CHOSEN,))
