"""Which of equally good plans to show.

In order: the fewest changes from a plan to stay near, the cheapest, the earliest starts, and the
nearest to the previous plan.
"""

from collections.abc import Sequence
from dataclasses import replace
from time import monotonic
from typing import NamedTuple

import numpy as np

from portfolio.domain.base.amounts import difference, negative, total
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.payments import pay
from portfolio.domain.rules import Force
from portfolio.domain.rules.anchors import Way, count_changes, ways_of
from portfolio.domain.rules.funds import fund_amounts
from portfolio.domain.scenario.verify import is_valid, keeps_rules
from portfolio.planning.clock import Clock
from portfolio.planning.model.integers import Amounts, amounts_from
from portfolio.planning.model.query import Question
from portfolio.planning.model.solve import Answer, Choice, best
from portfolio.solver.problem import Ints

_SECONDS, _SECONDS_FOR_PREVIOUS = 2, 0.5
_KEPT_FOR_STARTS = 0.1  # of the time, in case the search takes all that it is given


class Settled(NamedTuple):
    answer: Answer
    nearest: bool = True  # whether no plan as good has fewer changes
    earliest: bool = True  # whether no plan as good and as cheap starts earlier


class _Order(NamedTuple):
    """What counts against each option, before its cost and after."""

    first: list[Ints]
    last: list[Ints]

    def better(
        self, question: Question, choice: Choice | None, rival: Choice | None
    ) -> Choice | None:
        def merit(each: Choice) -> tuple[object, ...]:
            first, last = ([-int(own[each.places].sum()) for own in part] for part in self)
            return each.value, first, negative(question.model.cost.total(each.places)), last

        rival = rival and replace(rival, value=question.goal.total(rival.places))
        return max(filter(None, (choice, rival)), key=merit, default=None)


def best_to_show(
    question: Question,
    clock: Clock,
    near: Sequence[Way] | None = None,
    previous: Sequence[Project] | None = None,
) -> Settled:
    model, started = question.model, monotonic()
    first = [] if near is None else [model.changes(near)]
    last = [model.delay] if model.delay.any() else []
    order = _Order(first, last if previous is None else [*last, model.changes(ways_of(previous))])
    kept = min(clock.left * _KEPT_FOR_STARTS, _SECONDS) if last else 0
    by_cost = question.goal is not model.cost
    answer = best(question, clock.within(clock.left - kept), cheapest=by_cost and near is None)
    seconds = monotonic() - started
    choice = order.better(question, answer.choice, _still_valid(question, previous))
    if choice is None:
        return Settled(answer)
    nearest = earliest = True
    if near is not None and answer.proven and count_changes(near, ways_of(choice.selected)):
        goal, turn = _in_order(question.goal, first), clock.within(max(_SECONDS, 3 * seconds))
        found = best(replace(question, goal=goal), turn, cheapest=by_cost)
        choice, nearest = order.better(question, choice, found.choice) or choice, found.proven
        answer = replace(answer, cheapest=found.cheapest)
    elif near is not None:
        answer = replace(answer, cheapest=answer.proven)
    if is_late := bool(model.delay[choice.places].any()):
        choice = _rescheduled(question, choice, order, clock.within(_SECONDS / 2))
        is_late = bool(model.delay[choice.places].any())
    if answer.proven and (is_late or (previous and ways_of(previous) != ways_of(choice.selected))):
        turn = clock.within(_SECONDS if is_late else max(_SECONDS_FOR_PREVIOUS, 2 * seconds))
        goal, cost = (
            _in_order(question.goal, [*first, *order.last]),
            model.cost.total(choice.places),
        )
        found = best(replace(question, goal=goal, budget=cost), turn)
        choice, earliest = (
            order.better(question, choice, found.choice) or choice,
            found.proven or not is_late,
        )
    return Settled(
        replace(answer, choice=_restricted_money_first(question, choice)), nearest, earliest
    )


def _still_valid(question: Question, plan: Sequence[Project] | None) -> Choice | None:
    """Where time is short, the previous plan may be better than any that the search came by."""
    if plan is None:
        return None
    model, places = question.model, question.model.places_of(plan)
    selected = model.projects(places)
    if not is_valid(model.listed, question.base, question.in_full, selected):
        return None
    return Choice(selected, question.goal.total(places), places)


def _rescheduled(question: Question, choice: Choice, order: _Order, clock: Clock) -> Choice:
    """Keep the same projects, and bring forward those whose start does not change their worth."""
    model, goal = question.model, question.goal.exact
    held = {each.code: at for each, at in zip(choice.selected, choice.places, strict=True)}
    is_free = [
        e.code in held and goal[at] == goal[held[e.code]] for at, e in enumerate(model.options)
    ]
    if sum(is_free) == len(held):
        return choice
    barred = [*question.barred, *np.flatnonzero(np.logical_not(is_free)).tolist()]
    aim = _in_order(model.ones.only(model.marked([])), [*order.first, model.delay])
    found = best(replace(question.also(*map(Force, held)), goal=aim, barred=barred), clock)
    return order.better(question, choice, found.choice) or choice


def _in_order(goal: Amounts, penalties: Sequence[Ints]) -> Amounts:
    """Make one goal of several, where no penalty can outweigh one unit of those before it."""
    whole = goal.exact.astype(object) // int(np.gcd.reduce(goal.exact) or 1)
    for penalty in penalties:
        whole = whole * (int(np.abs(penalty).sum()) + 1) - penalty.astype(object)
    return amounts_from(whole.tolist())


def _restricted_money_first(question: Question, choice: Choice) -> Choice:
    """Where one fund pays for each project, move each to the most restricted that has room."""
    model, funds = question.model, fund_amounts(question.in_full)
    if not any(each.fund for each in choice.selected):
        return choice
    paid = pay(model.listed, funds, choice.selected)
    left = {fund: difference(amount, paid.spent(fund)) for fund, amount in funds.items()}
    places = []
    for place in sorted(
        choice.places.tolist(), key=lambda at: model.options[at].cost, reverse=True
    ):
        own, moved = model.options[place], place
        for other in model.places[own.code] if own.fund and own.cost > 0 else ():
            fund = model.options[other].fund or ""
            if other < moved and model.options[other].way == own.way and own.cost <= left[fund]:
                left[fund], moved = difference(left[fund], own.cost), other
                left[own.fund or ""] = total([left[own.fund or ""], own.cost])
        places.append(moved)
    settled = np.array(sorted(places), dtype=np.int64)
    selected = model.projects(settled)
    assert keeps_rules(model.listed, question.base, question.in_full, selected)
    return Choice(selected, choice.value, settled)
