"""The usual ways to choose by hand: down the list by benefit per cost, by benefit or by rank.

Each takes the forced projects and meets the minimums, then goes down the list and takes what fits.
Where picks are full, it trades up while money is left, as a sensible person would.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from portfolio.domain.base.text import fold
from portfolio.domain.lists.columns import number_columns
from portfolio.domain.results.run import BY_BENEFIT, BY_RATIO
from portfolio.domain.scenario.verify import is_valid
from portfolio.planning.model.greedy import Greedy
from portfolio.planning.model.integers import Places
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import Selection

_RANK = re.compile(r"\b(rank|ranking|priority)$")
_MOST_RANKS, _MOST_STARTS = 3, 100


class GreedyPlan(NamedTuple):
    """A plan, and the `method` that found it: one of ours, or the header of a column of ranks."""

    selection: Selection
    method: str


def greedy_baseline(query: Query) -> GreedyPlan | None:
    """Return the best plan of the usual methods, or None if each ends in one that breaks a rule."""
    model, greedy, goal = query.model, Greedy(query), query.goal.down
    cheapest, largest = (
        np.argsort(query.spend.up, kind="stable"),
        np.argsort(-goal, kind="stable"),
    )
    found = []
    for method, order in _orders(query, largest):
        # Meeting the minimums from the top may use the money up. Then they are met cheaply.
        for first in (order, cheapest):
            if _went_down(greedy, first, order, largest):
                places = np.array(sorted(greedy.taken), dtype=np.int64)
                found.append((query.goal.total(places), method, places))
                break
    for value, method, places in sorted(found, key=lambda each: each[0], reverse=True):
        plan = model.projects(places)
        if is_valid(model.table, query.base, query.in_full, plan):
            return GreedyPlan(Selection(plan, value, places), method)
    return None


def _went_down(greedy: Greedy, first: Places, order: Places, largest: Places) -> bool:
    for _ in range(_MOST_STARTS):
        if not greedy.start(first):
            break
        greedy.go_down(order)
        greedy.go_down(largest, only_trading=True)
        if not greedy.learns():
            return True
    return False


def _orders(query: Query, largest: Places) -> Iterator[tuple[str, Places]]:
    goal, cost, model = query.goal.down, query.spend.up, query.model
    per_cost = np.divide(goal, cost, out=np.where(goal >= 0, np.inf, -np.inf), where=cost > 0)
    yield BY_RATIO, np.lexsort((-goal, -per_cost))
    yield BY_BENEFIT, largest
    headers = [each for each in model.table.extra_columns if _RANK.search(fold(each))]
    for header in [each for each in headers if each in number_columns(model.table)][:_MOST_RANKS]:
        cells = (each.extra.get(header) for each in model.options)
        ranks = [float(cell) if isinstance(cell, Decimal) else np.inf for cell in cells]
        yield header, np.lexsort((-per_cost, np.array(ranks)))
