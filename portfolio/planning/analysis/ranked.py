"""Funding in order: each project's turn, and the best plan to hold the result against."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from portfolio.domain.base.amounts import ZERO, difference
from portfolio.domain.lists.option import keys_of
from portfolio.domain.results.plan import Plan, plan_of
from portfolio.domain.results.ranked import InOrderResult, Turn
from portfolio.domain.results.run import Run, Status
from portfolio.domain.scenario.order import order_rule, ranking_of
from portfolio.planning.clock import Clock
from portfolio.planning.model.in_order import Walked, in_order
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import Answer, Selection
from portfolio.planning.model.ties import best_to_show

_KEPT_FOR_THE_PRICE = 0.1  # of the time limit, in case the turns take all that they are given


class InOrderAnswer(NamedTuple):
    """The plan in order. `best` ignores the order, and has the bound on any plan."""

    selection: Selection | None
    found: InOrderResult | None
    best: Answer


def is_ranked(query: Query) -> bool:
    return order_rule(query.model.terms) is not None


def plan_in_order(run: Run, query: Query, clock: Clock) -> tuple[Status, Plan | None]:
    """Follow a run's ranking on other terms. A plan with an unsettled turn is only "feasible"."""
    walked = in_order(query, clock)
    if walked.selection is None:
        return "infeasible" if walked.proven else "unknown", None
    plan = plan_of(run.candidates, walked.selection.selected, run.maximize)
    return "ranked" if walked.proven else "feasible", plan


def answer_in_order(query: Query, clock: Clock, within: Decimal | None) -> InOrderAnswer:
    walked = in_order(query, clock.keeping(clock.left * _KEPT_FOR_THE_PRICE))
    if (own := walked.selection) is None:
        return InOrderAnswer(None, None, Answer(None, None if walked.proven else ZERO, "ranking"))
    best = best_to_show(query, clock, within=within).answer
    top = best.selection if best.selection and best.selection.value > own.value else own
    turns = tuple(_turns(query, own, walked))
    found = InOrderResult(turns, keys_of(top.selected), top.value, walked.proven)
    return InOrderAnswer(own, found, best)


def _turns(query: Query, own: Selection, walked: Walked) -> Iterator[Turn]:
    model, left, taken = query.model, query.room or ZERO, {each.id: each for each in own.selected}
    excluded = {*query.rows.excluded}
    for rank, (code, score) in enumerate(ranking_of(model.table, model.terms), 1):
        places = [at for at in model.places[code] if at not in excluded] or model.places[code]
        needs = min(model.options[place].cost for place in places)
        option, obstacle = taken.get(code), walked.obstacles.get(code)
        gets, is_part = (option.cost, option.award is not None) if option else (None, False)
        yield Turn(rank, code, score, left, needs, gets, is_part, obstacle)
        left = difference(left, gets or ZERO)
