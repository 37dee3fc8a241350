"""Which of equally good plans to show.

In order: the fewest changes from a plan to stay near, the cheapest, the fewest part awards, the
earliest starts, and the nearest to the previous plan.
"""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from portfolio.domain.base.amounts import negative, total
from portfolio.domain.lists.option import Option, OptionKey, count_changes, keys_of
from portfolio.domain.money.claims import exact, spend_with_shares
from portfolio.domain.money.flow import Flow
from portfolio.domain.rules import Force
from portfolio.domain.scenario.verify import is_valid, keeps_rules
from portfolio.planning.clock import Clock
from portfolio.planning.model.integers import Amounts, amounts_from
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import Answer, Selection, best
from portfolio.solver import Constraint
from portfolio.solver.problem import Ints

_WORK, _WORK_FOR_PREVIOUS = 2, 0.5
_KEPT_FOR_STARTS = 0.1  # of the limit, in case the search takes all that it is given


class Settled(NamedTuple):
    answer: Answer
    nearest: bool = True  # whether no plan as good has fewer changes
    earliest: bool = True  # whether no plan as good and as cheap starts earlier


class _Order(NamedTuple):
    """What counts against each option, before its cost and after."""

    first: list[Ints]
    last: list[Ints]

    def better(
        self, query: Query, selection: Selection | None, rival: Selection | None
    ) -> Selection | None:
        def merit(each: Selection) -> tuple[object, ...]:
            first, last = ([-int(own[each.places].sum()) for own in part] for part in self)
            cost, parts = query.model.cost.total(each.places), _parts_in(each)
            return each.value, first, negative(cost), -parts, last

        rival = rival and replace(rival, value=query.goal.total(rival.places))
        return max(filter(None, (selection, rival)), key=merit, default=None)


def best_to_show(
    query: Query,
    clock: Clock,
    near: Sequence[OptionKey] | None = None,
    previous: Sequence[Option] | None = None,
    within: Decimal | None = None,
) -> Settled:
    model = query.model
    first = [] if near is None else [model.changes(near)]
    last = [model.delay] if model.delay.any() else []
    order = _Order(first, last if previous is None else [*last, model.changes(keys_of(previous))])
    kept = min(clock.left * _KEPT_FOR_STARTS, _WORK) if last else 0
    by_cost = query.goal is not model.cost
    answer = best(query, clock.keeping(kept), cheapest=by_cost and near is None, within=within)
    selection = order.better(query, answer.selection, _still_valid(query, previous))
    if selection is None:
        return Settled(answer)
    nearest = earliest = True
    if near is not None and answer.proven and count_changes(near, keys_of(selection.selected)):
        goal, turn = _in_order(query.goal, first), clock.within(max(_WORK, 3 * answer.work))
        found = best(replace(query, goal=goal), turn, cheapest=by_cost)
        selection, nearest = (
            order.better(query, selection, found.selection) or selection,
            found.proven,
        )
        answer = replace(answer, cheapest=found.cheapest)
    elif near is not None:
        answer = replace(answer, cheapest=answer.proven)
    if answer.proven and _parts_in(selection):
        turn = clock.within(max(_WORK_FOR_PREVIOUS, 2 * answer.work))
        selection = _with_fewer_parts(query, selection, order, turn)
    if is_late := bool(model.delay[selection.places].any()):
        selection = _rescheduled(query, selection, order, clock.within(_WORK / 2))
        is_late = bool(model.delay[selection.places].any())
    if answer.proven and (
        is_late or (previous and keys_of(previous) != keys_of(selection.selected))
    ):
        turn = clock.within(_WORK if is_late else max(_WORK_FOR_PREVIOUS, 2 * answer.work))
        goal = _in_order(query.goal, [*first, *order.last])
        found = best(replace(_no_worse(query, selection), goal=goal), turn)
        selection, earliest = (
            order.better(query, selection, found.selection) or selection,
            found.proven or not is_late,
        )
    return Settled(
        replace(answer, selection=_restricted_money_first(query, selection)), nearest, earliest
    )


def _parts_in(selection: Selection) -> int:
    return sum(each.award is not None for each in selection.selected)


def _as_cheap(query: Query, selection: Selection) -> Query:
    model = query.model
    return replace(query, budget=total([model.cost.total(selection.places), model.table.past.paid]))


def _no_worse(query: Query, selection: Selection) -> Query:
    """Ask for a plan that costs no more, and has no more part awards."""
    parts = np.flatnonzero(query.model.is_part)
    rows = [Constraint(parts, np.ones_like(parts), _parts_in(selection))] * bool(len(parts))
    return replace(_as_cheap(query, selection), extra=[*query.extra, *rows])


def _with_fewer_parts(query: Query, selection: Selection, order: _Order, clock: Clock) -> Selection:
    """Find an equally good and cheap plan with fewer part awards.

    The goal is scaled so that one unit of it outweighs all of this plan's part awards.
    """
    whole = _in_order(query.goal, order.first).exact.astype(object) * (_parts_in(selection) + 1)
    goal = amounts_from((whole - query.model.is_part.astype(object)).tolist())
    found = best(replace(_as_cheap(query, selection), goal=goal), clock)
    return order.better(query, selection, found.selection) or selection


def _still_valid(query: Query, plan: Sequence[Option] | None) -> Selection | None:
    """Return the previous plan if it is still valid, as a short search may not find one as good."""
    if plan is None:
        return None
    model, places = query.model, query.model.places_of(plan)
    selected = model.projects(places)
    if not is_valid(model.table, query.base, query.in_full, selected):
        return None
    return Selection(selected, query.goal.total(places), places)


def _rescheduled(query: Query, selection: Selection, order: _Order, clock: Clock) -> Selection:
    """Keep the same projects, and bring forward those whose start does not change their worth."""
    model, goal = query.model, query.goal.exact
    held = {each.code: at for each, at in zip(selection.selected, selection.places, strict=True)}
    is_free = [
        e.code in held and goal[at] == goal[held[e.code]] for at, e in enumerate(model.options)
    ]
    if sum(is_free) == len(held):
        return selection
    barred = [*query.barred, *np.flatnonzero(np.logical_not(is_free)).tolist()]
    aim = _in_order(model.ones.only(model.marked([])), [*order.first, model.delay])
    found = best(replace(query.also(*map(Force, held)), goal=aim, barred=barred), clock)
    return order.better(query, selection, found.selection) or selection


def _in_order(goal: Amounts, penalties: Sequence[Ints]) -> Amounts:
    """Make one goal of several, where no penalty can outweigh one unit of those before it."""
    whole = goal.exact.astype(object) // int(np.gcd.reduce(goal.exact) or 1)
    for penalty in penalties:
        whole = whole * (int(np.abs(penalty).sum()) + 1) - penalty.astype(object)
    return amounts_from(whole.tolist())


def _restricted_money_first(query: Query, selection: Selection) -> Selection:
    """Where one fund pays for each project, move each to the most restricted that has room."""
    model = query.model
    if not any(each.fund for each in selection.selected):
        return selection
    ledger, places = Flow(query.funding, ()), []

    def book(place: int, sign: int) -> None:
        for year, amount, _ in spend_with_shares(query.funding, model.options[place]):
            ledger.charge(model.options[place].fund or "", year, sign * exact(amount))

    held = sorted(selection.places.tolist(), key=lambda at: model.options[at].cost, reverse=True)
    for place in (each for each in held if model.options[each].fund):
        book(place, 1)
    for place in held:
        own, moved = model.options[place], place
        for other in model.places[own.code] if own.fund and own.cost > 0 else ():
            if other < moved and model.options[other].key == own.key:
                book(moved, -1)
                book(other, 1)
                if ledger.is_overdrawn:
                    book(other, -1)
                    book(moved, 1)
                else:
                    moved = other
        places.append(moved)
    settled = np.array(sorted(places), dtype=np.int64)
    selected = model.projects(settled)
    assert keeps_rules(model.table, query.base, query.in_full, selected)
    return Selection(selected, selection.value, settled)
