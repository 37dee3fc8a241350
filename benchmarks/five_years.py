"""Five-year programmes with delays, four funds, links and picks, beside HiGHS at equal time.

    python -m benchmarks.five_years [--limit 8] [--sizes 100 300] [--seeds 2] [--by-year]

The lists are invented. HiGHS gets the compact model: a binary for each project and delay, and a
flow from each fund to each class of eligible projects.
"""

import argparse
import subprocess
import sys
import time
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain, product
from typing import Any

import highspy
import numpy as np
import psutil
from numpy.typing import ArrayLike

from benchmarks.table import header, row
from portfolio import After, Delay, Discount, Fund, Picks, Project, Requires, Rule, YearBudget
from portfolio.domain.money.claims import spend_with_shares
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored
from portfolio.planning.model.query import Query, problem_of, query_for
from portfolio.solver import solve

YEARS = tuple(str(year) for year in range(2027, 2032))
# Each fund's share of the budget, and the share of the projects that may use it.
FUNDS = {"General": (0.55, 0.75), "Roads": (0.2, 0.3), "Climate": (0.15, 0.2), "Homes": (0.1, 0.15)}
SIZES = (100, 300, 1_000, 3_000)
_LONG = 15  # seconds: we aim to reach in 3 the plan that HiGHS has after so many


@dataclass(frozen=True)
class Reached:
    """Each better plan's benefit, with the seconds at which it was found."""

    plans: list[tuple[float, float]]
    bound: float

    def by(self, seconds: float) -> float:
        return max((benefit for at, benefit in self.plans if at <= seconds), default=0)

    def when(self, benefit: float) -> float | None:
        return next((at for at, own in self.plans if own >= benefit * (1 - 1e-12)), None)


def programme(size: int, seed: int, *, by_year: bool = False) -> Query:
    random, departments = np.random.default_rng([size, seed]), max(5, size // 40)
    projects = tuple(_project(random, number, departments) for number in range(size))
    budget = round(sum(int(each.cost) for each in projects) * 0.4, -5)
    usual = size / departments
    rules: list[Rule] = [Delay(2), Discount(Decimal("0.03")), Picks(int(usual / 4), int(usual / 2))]
    if not by_year:
        rules.append(YearBudget(None, Decimal(round(budget * 0.21))))
    for name, (share, _) in FUNDS.items():
        amount = Decimal(round(budget * share / (len(YEARS) if by_year else 1)))
        rules.append(Fund(name, amount, "*" if by_year else None))
    for kind in (Requires, After):
        pairs = random.permutation(size)[: size // 25 * 2].reshape(-1, 2)
        rules += [kind(projects[a].id, projects[b].id) for a, b in np.sort(pairs)[:, ::-1]]
    listed = ProjectList(projects, {"cost": YEARS}, (*YEARS, "Funds"))
    return query_for(scored(listed, rules), Decimal(budget), "benefit", rules)


def _project(random: np.random.Generator, number: int, departments: int) -> Project:
    length = int(random.integers(1, 4))
    first, size = int(random.integers(0, 2)), random.lognormal(12.4, 0.9)
    spend = np.zeros(len(YEARS), dtype=np.int64)
    spend[first : first + length] = np.ceil(random.dirichlet([8] * length) * size / 1000) * 1000
    funds = [name for name, (_, share) in FUNDS.items() if random.random() < share] or ["General"]
    cells: dict[str, str | Decimal] = {
        year: Decimal(amount) for year, amount in zip(YEARS, spend.tolist(), strict=True)
    }
    cost = int(spend.sum())
    benefit = Decimal(round(cost * random.lognormal(0.4, 0.5) / 100) * 100)
    department, extra = f"Service {number % departments}", cells | {"Funds": "; ".join(funds)}
    return Project(f"P{number}", department, f"Scheme {number}", Decimal(cost), benefit, extra)


def ours(query: Query, limit: float) -> Reached:
    started, plans = time.perf_counter(), list[tuple[float, float]]()

    def watch(benefit: int | None, _: int | None) -> None:
        if benefit is not None and (not plans or benefit > plans[-1][1]):
            plans.append((time.perf_counter() - started, benefit))

    found = solve(problem_of(query), limit, progress=watch, cheapest=False)
    watch(found.benefit, None)
    return Reached(plans, found.bound or 0)


def highs(query: Query, limit: float) -> Reached:
    model, plans = compact_model(query), list[tuple[float, float]]()
    for option, value in (("mip_rel_gap", 0.0), ("time_limit", float(limit))):
        model.setOptionValue(option, value)
    started = time.perf_counter()  # building the model is not held against it
    model.cbMipImprovingSolution.subscribe(
        lambda event: plans.append(
            (time.perf_counter() - started, -event.data_out.objective_function_value * 1_000)
        )
    )
    model.run()
    return Reached(plans, -model.getInfo().mip_dual_bound * 1_000)


def compact_model(query: Query) -> Any:
    """Amounts are in thousands, which HiGHS handles better."""
    table, options = query.model.table, query.model.options
    rules = [rule for rule in query.rules if not isinstance(rule, Fund)]
    problem = problem_of(query_for(table, query.base, "benefit", [*rules, *query.model.terms]))
    model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    model.setOptionValue("output_flag", False)
    count, cost = len(options), np.asarray(problem.cost) / 1_000
    everything = np.arange(count)
    model.addVars(count, np.zeros(count), np.ones(count))
    model.changeColsCost(count, everything, -np.asarray(problem.benefit) / 1_000)
    model.changeColsIntegrality(count, everything, np.ones(count, dtype=np.uint8))

    def add(columns: ArrayLike, weights: ArrayLike, most: float, least: float = -np.inf) -> None:
        model.addRow(least, most, np.size(columns), np.asarray(columns), np.asarray(weights, float))

    add(everything, cost, problem.budget / 1_000)
    for each in problem.constraints:
        unit = 1_000 if np.abs(each.weights).max(initial=0) > 1 else 1
        add(each.projects, np.asarray(each.weights) / unit, each.limit / unit)
    for at, (least, most) in enumerate(np.array([problem.min_picks, problem.max_picks]).T):
        members = np.flatnonzero(np.asarray(problem.department) == at)
        add(members, np.ones(len(members)), most, least)
    classes: dict[tuple[str | None, tuple[str, ...]], dict[int, float]] = defaultdict(dict)
    for place, option in enumerate(options):
        for year, amount, shares in spend_with_shares(query.funding, option):
            classes[year, tuple(fund for fund, _ in shares)][place] = float(amount) / 1_000
    flows: dict[int, tuple[str, str | None]] = {}
    for (year, funds), spend in classes.items():
        own = range(model.getNumCol(), model.getNumCol() + len(funds))
        model.addVars(len(own), np.zeros(len(own)), np.full(len(own), np.inf))
        flows |= {column: (fund, year) for column, fund in zip(own, funds, strict=True)}
        add([*spend, *own], [*spend.values(), *[-1] * len(own)], 0)
    for pot in chain(*query.funding.fund_limits.values()):
        paying = [column for column, source in flows.items() if pot.covers(*source)]
        add(paying, np.ones(len(paying)), float(pot.amount) / 1_000)
    return model


def peak_memory(solver: str, size: int, limit: float) -> float:
    script = f"from benchmarks.five_years import *; {solver}(programme({size}, 1), {limit})"
    return peak_of(["-c", script])


def peak_of(arguments: list[str]) -> float:
    """Return the most megabytes that a new Python process holds, with its children."""
    process, peak = psutil.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(each.memory_info().rss for each in family))
        time.sleep(0.05)
    return peak / 2**20


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.five_years", description=__doc__)
    parser.add_argument("--limit", type=float, default=8, help="the equal time, in seconds")
    parser.add_argument("--sizes", type=int, nargs="+", default=SIZES)
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--memory", action="store_true", help="measure memory, not plans")
    parser.add_argument("--by-year", action="store_true", help="each fund's money comes by year")
    given = parser.parse_args()
    if given.memory:
        header("Projects", "Our peak", "HiGHS's", "Ratio")
        for size in given.sizes:
            peak, peer = (peak_memory(each, size, given.limit) for each in ("ours", "highs"))
            row(f"{size:,}", f"{peak:.0f} MB", f"{peer:.0f} MB", f"{peak / peer:.2f}")
        return
    share = f"Our share of HiGHS's benefit at {given.limit:g} s"
    header("Projects", "Seed", share, f"We reach its {_LONG} s plan in", "Our gap")
    for size, seed in product(given.sizes, range(1, given.seeds + 1)):
        query = programme(size, seed, by_year=given.by_year)
        own, other = ours(query, given.limit), highs(query, max(given.limit, _LONG))
        best, rival, when = own.by(np.inf), other.by(given.limit), own.when(other.by(_LONG))
        row(
            f"{size:,}",
            str(seed),
            f"{best / rival:.4%}" if rival else "it has no plan",
            "not reached" if when is None else f"{when:.1f} s",
            f"{1 - best / own.bound:.3%}",
        )


if __name__ == "__main__":
    main()
