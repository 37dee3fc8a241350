"""Solving a scenario once for each draw of its estimates."""

from dataclasses import replace
from decimal import Decimal
from math import ceil, log10

import numpy as np

from portfolio.domain.base.amounts import plain
from portfolio.domain.results.change import Odds, Risk
from portfolio.domain.results.run import Run
from portfolio.planning.analysis.draws import Draw, Floats, Sampler
from portfolio.planning.clock import Clock
from portfolio.planning.model.drawn import DrawnModel, FundCheck, drawn_amounts, floats_of
from portfolio.planning.model.integers import Amounts
from portfolio.planning.model.query import Query, problem_of
from portfolio.planning.model.solve import best

PERCENTILES = (50, 80, 95)
_HARD_DRAW = 5  # times its even share of the work that is left


def risk_of(run: Run, query: Query, sampler: Sampler, count: int, seed: int, clock: Clock) -> Risk:
    model, stated = query.model, floats_of(query.model.cost)
    problem_of(query)  # so that what does not vary is worked out only once
    own = model.places_of(run.selected)
    spends = np.array([run.candidates.years.spend(each) for each in run.selected], dtype=float)
    spends = spends.reshape(len(own), len(run.years))
    totals, yearly = np.full(count, stated[own].sum()), np.tile(spends.sum(axis=0), (count, 1))
    taken = np.zeros(len(stated))
    funds = FundCheck(model, own) if model.funds else None
    without_plan = unproven = unpaid = 0
    for done, draw in enumerate(sampler.draws(count, seed)):
        drawn, is_solved = query, not done or clock.left
        if draw.cost is not None:
            growth = np.divide(draw.cost, stated, out=np.ones(len(stated)), where=stated != 0)
            yearly[done], totals[done] = growth[own] @ spends, draw.cost[own].sum()
            unpaid += bool(funds and funds.is_short(draw.cost, growth))
            if is_solved:
                drawn = replace(query, model=DrawnModel(model, draw.cost, growth))
        if not is_solved:  # the draw still counts toward the chance of an overrun
            without_plan, unproven = without_plan + 1, unproven + 1
            continue
        share = clock.left * min(_HARD_DRAW / (count - done), 1)
        turn = clock.within(share, f"Solving draw {done + 1:,} of {count:,}")
        turn.progress(turn.task)
        found = best(_aimed(drawn, run, draw), turn, cheapest=True)
        if found.selection:
            taken[found.selection.places] += 1
        without_plan += found.selection is None
        unproven += not found.proven
    with_plan, wholes = (
        max(count - without_plan, 1),
        dict.fromkeys(each.id for each in model.options if each.id not in model.table.past.out),
    )
    odds = (
        Odds(model.table.by_id[e], float(taken[model.places[e]].sum()) / with_plan) for e in wholes
    )
    return Risk(
        run=run,
        draws=count,
        seed=seed,
        assumptions=tuple(sampler.assumptions),
        overrun_chance=_chance_over(totals, run.available),
        year_overrun_chances=_by_year(run, yearly),
        cost_percentiles={
            each: _rounded(float(np.percentile(totals, each)), model.cost) for each in PERCENTILES
        },
        projects=tuple(odds),
        without_plan=without_plan,
        unproven=unproven,
        fund_overrun_chance=unpaid / count if funds else None,
    )


def _aimed(query: Query, run: Run, draw: Draw) -> Query:
    if run.maximize == "benefit" and draw.benefit is not None:
        return replace(query, goal=drawn_amounts(draw.benefit, query.goal))
    return replace(query, goal=query.model.cost) if run.maximize == "spend" else query


def _by_year(run: Run, yearly: Floats) -> dict[str, float]:
    headers, chances = run.candidates.years.headers, {}
    for year in headers:
        if limit := run.funding.limit_in(year):
            spend = yearly[:, [*map(headers.index, limit.years)]].sum(axis=1)
            chances[year] = _chance_over(spend, limit.amount)
    return chances


def _chance_over(totals: Floats, limit: Decimal) -> float:
    """Return the share of draws over a limit. The tolerance allows for floating-point error."""
    return float((totals > float(limit) + abs(float(limit)) * 1e-12).mean())


def _rounded(amount: float, stated: Amounts) -> Decimal:
    """Round to the costs' own last digit, or to six digits where that is finer."""
    places = max(stated.places, 6 - ceil(log10(abs(amount) or 1)))
    return Decimal(plain(Decimal(f"{amount:.{min(places, 15)}f}")))
