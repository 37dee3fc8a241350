"""The nested plans with the best expected objective, when each budget has a chance."""

from collections.abc import Mapping
from decimal import Decimal

from portfolio.domain.base.amounts import EXACT, plain, total
from portfolio.domain.base.errors import InputError, NoPlanError
from portfolio.domain.results.change import Reserve, ReserveStep
from portfolio.domain.results.plan import plan_of
from portfolio.domain.results.run import Run
from portfolio.domain.scenario.options import MOST_OPTIONS
from portfolio.planning.analysis.reserve import beside_afresh, best_of_each
from portfolio.planning.analysis.scaling import is_scaled, scaled_to
from portfolio.planning.clock import Clock
from portfolio.planning.model.integers import amounts_of
from portfolio.planning.model.nested import best_nested
from portfolio.planning.model.query import Query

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
    search = clock.within(clock.left * 0.75, "Finding the nested plans")
    status, plans = best_nested(cases, weights, search)
    if not plans:
        proven = status == "infeasible"
        why = (
            "No nested plans meet the rules"
            if proven
            else "Time ran out before nested plans were found"
        )
        raise NoPlanError(f"{why} at all of these budgets. Try without the smallest.", proven)
    steps = tuple(
        ReserveStep(
            budget, status, plan_of(model.table, e.selected, run.maximize), None, chances[budget]
        )
        for budget, e in zip(budgets, plans, strict=True)
    )
    weighted = total(EXACT.multiply(chances[e.budget], e.plan.objective) for e in steps if e.plan)
    expected = EXACT.divide(weighted, total(chances.values()))
    expected = weighted if total(chances.values()) == 1 else EXACT.quantize(expected, _PLACES)
    found = Reserve(run, steps, (), status == "optimal", Decimal(plain(expected)), is_scaled(query))
    return beside_afresh(found, best_of_each(cases, clock))
