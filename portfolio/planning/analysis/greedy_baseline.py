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
from portfolio.planning.model.greedy import Worksheet
from portfolio.planning.model.query import Question
from portfolio.planning.model.solve import Choice
from portfolio.solver.problem import Ints

_RANK = re.compile(r"\b(rank|ranking|priority)$")
_MOST_RANKS = 3


class Habit(NamedTuple):
    """A plan, and the `method` that found it: one of ours, or the header of a column of ranks."""

    choice: Choice
    method: str


def best_habit(question: Question) -> Habit | None:
    """Return the best plan of the usual methods, or None if each ends in one that breaks a rule."""
    model, sheet, goal = question.model, Worksheet(question), question.goal.down
    cheapest, largest = (
        np.argsort(question.spend.up, kind="stable"),
        np.argsort(-goal, kind="stable"),
    )
    found = []
    for method, order in _orders(question, largest):
        # Meeting the minimums from the top may use the money up. Then they are met cheaply.
        for first in (order, cheapest):
            if sheet.start(first):
                sheet.go_down(order)
                sheet.go_down(largest, only_trading=True)
                places = np.array(sorted(sheet.taken), dtype=np.int64)
                found.append((question.goal.total(places), method, places))
                break
    for value, method, places in sorted(found, key=lambda each: each[0], reverse=True):
        plan = model.projects(places)
        if is_valid(model.listed, question.base, question.in_full, plan):
            return Habit(Choice(plan, value, places), method)
    return None


def _orders(question: Question, largest: Ints) -> Iterator[tuple[str, Ints]]:
    goal, cost, model = question.goal.down, question.spend.up, question.model
    per_cost = np.divide(goal, cost, out=np.where(goal >= 0, np.inf, -np.inf), where=cost > 0)
    yield BY_RATIO, np.lexsort((-goal, -per_cost))
    yield BY_BENEFIT, largest
    headers = [each for each in model.listed.extra_columns if _RANK.search(fold(each))]
    for header in [each for each in headers if each in number_columns(model.listed)][:_MOST_RANKS]:
        cells = (each.extra.get(header) for each in model.options)
        ranks = [float(cell) if isinstance(cell, Decimal) else np.inf for cell in cells]
        yield header, np.lexsort((-per_cost, np.array(ranks)))
