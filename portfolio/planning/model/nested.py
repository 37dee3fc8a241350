"""Nested plans for several budgets, as one problem.

Each budget gets its own copy of the options, and what one takes, the next larger takes too.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from portfolio.domain.lists.option import keys_of
from portfolio.domain.results.run import Status
from portfolio.planning.clock import Clock
from portfolio.planning.model.integers import Amounts, amounts_from
from portfolio.planning.model.model import Model
from portfolio.planning.model.query import Query, problem_of
from portfolio.planning.model.solve import Selection, checked, solved
from portfolio.solver import Constraint, Problem


def best_nested(
    cases: Sequence[Query], weights: Sequence[int], clock: Clock
) -> tuple[Status, list[Selection]]:
    """Find a plan for each case, smallest budget first, with the best weighted sum of goals."""
    own, size = cases[0].goal.exact.tolist(), len(cases[0].model.options)
    goal = amounts_from([weight * each for weight in weights for each in own])
    found = solved(_stacked(cases, goal), clock, cheapest=True)
    is_exact = not any(case.spend.rounded or case.rows.rounded for case in cases)
    if found.benefit is None:
        return "infeasible" if found.status == "infeasible" and is_exact else "unknown", []
    case_of, places = np.divmod(found.selected, size)
    plans = [checked(case, [places[case_of == at]])[0] for at, case in enumerate(cases)]
    is_best = found.bound is not None and goal.amount(found.bound) == goal.total(found.selected)
    return "optimal" if is_best and is_exact else "feasible", plans


def _stacked(cases: Sequence[Query], goal: Amounts) -> Problem:
    model, problems = cases[0].model, [problem_of(case, cautious=True) for case in cases]
    size, departments = len(model.options), len(model.table.departments)
    rows, forced, excluded = [*_nesting(model, len(cases))], [], []
    for at, each in enumerate(problems):
        own = [Constraint(np.arange(size), each.cost, each.budget), *each.constraints]
        rows += [
            replace(row, projects=np.asarray(row.projects, dtype=np.int64) + at * size)
            for row in own
        ]
        forced += (np.asarray(each.forced, dtype=np.int64) + at * size).tolist()
        excluded += (np.asarray(each.excluded, dtype=np.int64) + at * size).tolist()
    return Problem(
        department=np.concatenate(
            [model.department + at * departments for at in range(len(cases))]
        ),
        cost=amounts_from(model.cost.exact.tolist() * len(cases)).up,  # only to settle ties
        benefit=goal.up,
        min_picks=np.concatenate([each.min_picks for each in problems]),
        max_picks=np.concatenate([each.max_picks for each in problems]),
        budget=2**62,
        forced=forced,
        excluded=excluded,
        constraints=rows,
    )


def _nesting(model: Model, count: int) -> Iterator[Constraint]:
    same = defaultdict(list)
    for place, way in enumerate(keys_of(model.options)):
        same[way].append(place)
    size = len(model.options)
    for own in map(np.array, same.values()):
        for at in range(count - 1):
            places = np.concatenate((own + at * size, own + (at + 1) * size))
            yield Constraint(places, [1] * len(own) + [-1] * len(own), 0)
