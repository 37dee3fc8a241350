"""The nested plans with the best expected objective, when each budget has a chance.

Each budget gets its own copy of the problem, and what one takes, the next larger takes too.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np

from portfolio import solver
from portfolio.domain.base.amounts import EXACT, plain, total
from portfolio.domain.base.errors import InputError, NoPlanError
from portfolio.domain.lists.option import keys_of
from portfolio.domain.results.change import Reserve, ReserveStep
from portfolio.domain.results.plan import plan_of
from portfolio.domain.results.run import Run, Status
from portfolio.domain.scenario.options import MOST_OPTIONS
from portfolio.domain.scenario.verify import is_valid
from portfolio.planning.analysis.scaling import is_scaled, scaled_to
from portfolio.planning.clock import Clock
from portfolio.planning.model.integers import Amounts, amounts_from, amounts_of
from portfolio.planning.model.model import Model
from portfolio.planning.model.query import Query, problem_of
from portfolio.planning.model.solve import best
from portfolio.solver import Constraint, Problem

_PLACES = Decimal("1e-12")


def reserve_with_chances(
    run: Run, query: Query, chances: Mapping[Decimal, Decimal], clock: Clock
) -> Reserve:
    model, budgets, size = query.model, sorted(chances), len(query.model.options)
    if size * len(budgets) > MOST_OPTIONS:
        raise InputError(
            f"{len(budgets)} budgets with chances make {size * len(budgets):,} options, and the "
            f"limit is {MOST_OPTIONS:,}. Give fewer budgets."
        )
    cases = [scaled_to(query, budget) for budget in budgets]
    weights = amounts_of([chances[budget] for budget in budgets]).exact.tolist()
    goal = amounts_from([weight * each for weight in weights for each in query.goal.exact.tolist()])
    search = clock.within(clock.left * 0.75)
    found = solver.solve(
        _stacked(cases, goal),
        search.left,
        progress=lambda *_: clock.progress("Finding the nested plans"),
    )
    is_exact = not any(case.spend.rounded or case.rows.rounded for case in cases)
    if found.benefit is None:
        proven = found.status == "infeasible" and is_exact
        why = (
            "No nested plans meet the rules"
            if proven
            else "Time ran out before nested plans were found"
        )
        raise NoPlanError(f"{why} at all of these budgets. Try without the smallest.", proven)
    is_best = found.bound is not None and goal.amount(found.bound) == goal.total(found.selected)
    status: Status = "optimal" if is_best and is_exact else "feasible"
    steps, proven = [], status == "optimal"
    for at, (budget, case) in enumerate(zip(budgets, cases, strict=True)):
        selected = model.projects(found.selected[found.selected // size == at] % size)
        if not is_valid(model.table, budget, case.in_full, selected):
            raise RuntimeError("The solver returned a plan that breaks a rule.")
        plan, afresh = (
            plan_of(model.table, selected, run.maximize),
            best(case, clock.within(clock.left / (len(cases) - at))),
        )
        top = max(plan.objective, afresh.selection.value) if afresh.selection else plan.objective
        steps.append(ReserveStep(budget, status, plan, top, chances[budget]))
        proven &= afresh.proven
    weighted = total(EXACT.multiply(chances[e.budget], e.plan.objective) for e in steps if e.plan)
    expected = EXACT.divide(weighted, total(chances.values()))
    expected = weighted if total(chances.values()) == 1 else EXACT.quantize(expected, _PLACES)
    return Reserve(run, tuple(steps), (), proven, Decimal(plain(expected)), is_scaled(query))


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
