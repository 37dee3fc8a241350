"""Funds by year and district pots, beside HiGHS on a compact flow model. All lists are invented."""

import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from math import inf

import numpy as np
from numpy.random import default_rng
from scipy.optimize import LinearConstraint
from scipy.sparse import coo_array

from benchmarks import peers, table
from portfolio import CarryOver, Delay, Discount, Fund, Inflation, Project, Rule
from portfolio.domain.money.claims import spend_with_shares
from portfolio.domain.rules.kind import funding_of
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query, query_for
from portfolio.planning.model.solve import best

YEARS = tuple(f"FY{year}" for year in range(2027, 2032))
# Each department's funds. Where shares are stated, the first pays 80% and the second the rest.
_PAYERS = {
    "Water": ("Bonds", "Water rates"),
    "Roads": ("General", "Fuel tax", "Bonds"),
    **dict.fromkeys(("Parks", "Fire", "Library"), ("General", "Bonds")),
}
_RECEIPTS = {
    "General": (0.026,) * 5,
    "Bonds": (0.09, 0, 0.09, 0, 0.03),
    "Water rates": (0.018,) * 5,
    "Fuel tax": (0.015,) * 5,
}
_UNIT = 10_000
timer = time.perf_counter


@dataclass(frozen=True)
class Case:
    name: str
    listed: ProjectList
    rules: tuple[Rule, ...]

    def query(self) -> Query:
        budget = funding_of(self.listed, self.rules).implied_budget
        assert budget is not None
        return query_for(scored(self.listed, self.rules), budget, "benefit", self.rules)


def city(seed: int, *, shares: bool, delays: bool, count: int = 80) -> Case:
    random, rows = default_rng(seed), []
    for number in range(count):
        department, length = [*_PAYERS][number % len(_PAYERS)], int(random.integers(1, 4))
        years = YEARS[int(random.integers(0, 3)) :][:length]
        spend = {year: Decimal(int(random.integers(5, 120)) * _UNIT) for year in years}
        payers = _PAYERS[department]
        funds = "{}=80%; {}=20%".format(*payers) if shares else "; ".join(payers)
        cost, score = sum(spend.values(), Decimal()), Decimal(int(random.integers(20, 100)))
        code = f"C-{number}"
        rows.append(Project(code, department, code, cost, score, {**spend, "Funds": funds}))
    asked = float(sum(each.cost for each in rows)) / _UNIT
    rules: list[Rule] = [
        Fund(name, Decimal(round(asked * share * random.uniform(0.9, 1.1)) * _UNIT), year)
        for name, own in _RECEIPTS.items()
        for year, share in zip(YEARS, own, strict=True)
    ]
    if delays:
        rules += [Delay(2), Inflation(Decimal("0.04")), Discount(Decimal("0.03")), CarryOver()]
    name = f"{count} projects, {'stated shares' if shares else 'marks'}{', delays' * delays}"
    return Case(name, ProjectList(tuple(rows), {"cost": YEARS}, (*YEARS, "Funds")), tuple(rules))


def districts(seed: int, count: int = 400) -> Case:
    """Nine pots, each for one district, and one that is open to all."""
    random = default_rng(seed)
    costs, scores = random.lognormal(np.log(9e6), 1, count), random.lognormal(1, 1, count)
    rows = (
        Project(f"T-{at}", f"D{at % 9}", f"T-{at}", Decimal(int(cost)), Decimal(f"{score:.3f}"))
        for at, (cost, score) in enumerate(zip(costs, scores, strict=True))
    )
    pots = (Fund(f"Department:D{at}", Decimal(30_000_000 + 9_000_000 * at)) for at in range(9))
    rules = (*pots, Fund("Statewide", Decimal(400_000_000)))
    return Case(f"{count} projects, 9 district pots and 1 open", ProjectList(tuple(rows)), rules)


def cases(seed: int) -> Iterator[Case]:
    for delays in (False, True):
        yield from (city(seed, shares=shares, delays=delays) for shares in (False, True))
    yield districts(seed)


def ours(case: Case, limit: float) -> tuple[peers.Timed, float]:
    started = timer()
    answer = best(case.query(), Clock(inf, time.monotonic() + limit))
    value = float(answer.selection.value) if answer.selection else 0
    return peers.Timed(timer() - started, answer.proven, None, answer.engine), value


def compact_flow(case: Case, limit: float) -> tuple[peers.Timed, float]:
    """A payment for each project, fund and year, as one would first write it."""
    started, query = timer(), case.query()
    options, funding = query.model.options, query.funding
    size = float(max(each.cost for each in options)) / 1_000
    rows: dict[tuple[object, ...], dict[int, float]] = defaultdict(lambda: defaultdict(float))
    paid: dict[tuple[str, str, str | None], int] = {}
    for at, option in enumerate(options):
        rows["one", option.id][at] = 1
        for year, amount, shares in spend_with_shares(funding, option):
            rows["paid", option.id, year][at] = -float(amount) / size
            for fund, cap in shares:
                column = paid.setdefault((option.id, fund, year), len(options) + len(paid))
                rows["paid", option.id, year][column] = 1
                if cap is not None:
                    rows["cap", option.id, fund, year][column] = 1
                    rows["cap", option.id, fund, year][at] = -float(amount) * float(cap) / size
    bounds = [{"one": (0, 1.0), "paid": (0, 0), "cap": (-np.inf, 0)}[str(e[0])] for e in rows]
    for each in (each for own in funding.fund_limits.values() for each in own):
        rows["held", each] = {at: 1 for key, at in paid.items() if each.covers(*key[1:])}
        bounds.append((-np.inf, float(each.amount) / size))
    cells = [(at, *cell) for at, row in enumerate(rows.values()) for cell in row.items()]
    numbers, columns, weights = zip(*cells, strict=True)
    is_option = np.arange(len(options) + len(paid)) < len(options)
    matrix = coo_array((weights, (numbers, columns)), shape=(len(rows), len(is_option)))
    benefit = [*(float(each.benefit or 0) for each in options), *[0] * len(paid)]
    limits = [LinearConstraint(matrix, *np.array(bounds).T)]
    result = peers.maximised(benefit, limits, limit, np.where(is_option, 1, np.inf), is_option)
    return peers.Timed(timer() - started, result.status == 0, None), -(result.fun or 0)


def measure(seed: int, limit: float) -> bool:
    """Print the table, and tell whether the two agree wherever both have a proof."""
    table.header("Case", "Portfolio", "Proven by", "HiGHS, compact flow", "HiGHS ÷ Portfolio")
    sound, small = True, city(seed, shares=False, delays=False, count=20)
    for side in (ours, compact_flow):  # so that neither is timed loading its code
        side(small, limit)
    for case in cases(seed):
        (own, value), (peer, rival) = ours(case, limit), compact_flow(case, limit)
        sound &= not (own.proven and peer.proven) or abs(value - rival) <= abs(value) * 1e-6
        table.row(case.name, own.text, own.engine, peer.text, f"{peer.seconds / own.seconds:.1f}")
    return sound
