"""Seeded, invented problems. The hard classes follow Pisinger's definitions."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from portfolio.solver import Problem
from portfolio.solver.problem import Ints

Random = np.random.RandomState
Amounts = Callable[[Random, int], tuple[Ints, Ints]]


def log_normal(random: Random, count: int) -> tuple[Ints, Ints]:
    cost = random.lognormal(12, 1, count).astype(np.int64) + 1
    return cost, (cost * random.lognormal(0.3, 0.5, count)).astype(np.int64)


def scores(random: Random, count: int) -> tuple[Ints, Ints]:
    return log_normal(random, count)[0], random.randint(1, 11, count)


def scores_on_round_costs(random: Random, count: int) -> tuple[Ints, Ints]:
    return random.randint(1, 51, count) * 10_000, random.randint(1, 11, count)


def uncorrelated(random: Random, count: int) -> tuple[Ints, Ints]:
    return random.randint(1, 10_001, count), random.randint(1, 10_001, count)


def weakly_correlated(random: Random, count: int) -> tuple[Ints, Ints]:
    cost = random.randint(1, 10_001, count)
    return cost, np.maximum(cost + random.randint(-1_000, 1_001, count), 1)


def cost_plus_constant(random: Random, count: int) -> tuple[Ints, Ints]:
    cost = random.randint(1, 1_000_001, count)
    return cost, cost + 100_000


def spend(random: Random, count: int) -> tuple[Ints, Ints]:
    cost = log_normal(random, count)[0]
    return cost, cost


def spend_in_cents(random: Random, count: int) -> tuple[Ints, Ints]:
    cost = spend(random, count)[0] * 100 + random.randint(0, 100, count)
    return cost, cost


def spend_round_costs(random: Random, count: int) -> tuple[Ints, Ints]:
    cost = (log_normal(random, count)[0] // 1_000 + 1) * 1_000
    cost[:3] += random.randint(1, 1_000, 3)
    return cost, cost


def flat_return(random: Random, count: int) -> tuple[Ints, Ints]:
    cost = log_normal(random, count)[0]
    return cost, np.rint(cost * 1.37).astype(np.int64)


def most_projects(random: Random, count: int) -> tuple[Ints, Ints]:
    return log_normal(random, count)[0], np.ones(count, dtype=np.int64)


def identical(random: Random, count: int) -> tuple[Ints, Ints]:
    cost, benefit = log_normal(random, 6)
    kind = random.randint(0, 6, count)
    return cost[kind], benefit[kind]


def spanner(random: Random, count: int) -> tuple[Ints, Ints]:
    cost = random.randint(1, 1_001, 2)
    kind, multiple = random.randint(0, 2, count), random.randint(1, 11, count)
    return (-(-cost // 5))[kind] * multiple, (-(-(cost + 100) // 5))[kind] * multiple


def profit_ceiling(random: Random, count: int) -> tuple[Ints, Ints]:
    cost = random.randint(1, 1_001, count)
    return cost, -(-cost // 3) * 3


def circle(random: Random, count: int) -> tuple[Ints, Ints]:
    cost = random.randint(1, 1_001, count)
    return cost, (2 / 3 * np.sqrt(4 * 1_000**2 - (cost - 2_000) ** 2)).astype(np.int64)


@dataclass(frozen=True)
class Case:
    """A problem to generate. Without `picks`, departments may have any number."""

    amounts: Amounts
    sizes: tuple[int, ...]
    picks: tuple[int, ...] | None
    percent: int = 40  # the budget's place between the cheapest plan and the richest

    @property
    def name(self) -> str:
        sizes, picks = self.sizes, self.picks
        shape = f"{len(sizes):,} x {sizes[0]:,}" if len(set(sizes)) == 1 else str(sizes)
        rule = "any" if picks is None else "/".join(map(str, dict.fromkeys(picks)))
        budget = "" if self.percent == Case.percent else f", budget at {self.percent}%"
        return f"{self.amounts.__name__.replace('_', ' ')}, {shape}, {rule} picks{budget}"

    def problem(self, seed: int = 1) -> Problem:
        """Generate it, with an odd budget."""
        department = np.repeat(np.arange(len(self.sizes)), self.sizes)
        cost, benefit = self.amounts(Random(seed), len(department))
        least, most = self.picks or (0,) * len(self.sizes), self.picks or self.sizes
        cheapest = richest = 0
        for start, size, few, many in zip(
            np.cumsum(self.sizes) - self.sizes, self.sizes, least, most, strict=True
        ):
            costs, benefits = cost[start : start + size], benefit[start : start + size]
            cheapest += int(np.sort(costs)[:few].sum())
            richest += int(costs[np.lexsort((costs, -benefits))[:many]].sum())
        budget = cheapest + (richest - cheapest) * self.percent // 100
        return Problem(department, cost, benefit, least, most, budget | 1)


def grid(
    amounts: Amounts, departments: int, size: int, picks: int | None, percent: int = Case.percent
) -> Case:
    each = None if picks is None else (picks,) * departments
    return Case(amounts, (size,) * departments, each, percent)


SUITES = {
    "paper": [
        Case(uncorrelated, (10, 10), (2, 2)),
        Case(uncorrelated, (8, 8, 7), (3, 3, 2)),
        Case(uncorrelated, (10, 10, 9), (2, 2, 2)),
        Case(uncorrelated, (7, 7, 7, 7), (3, 3, 2, 2)),
    ],
    "ordinary": [
        grid(amounts, *shape)
        for amounts in (log_normal, scores, uncorrelated, weakly_correlated)
        for shape in (
            (10, 50, 10),
            (20, 50, 10),
            (20, 100, None),
            (500, 10, 2),
            (3, 2_000, 300),
            (100, 100, 20),
        )
    ],
    "ties": [
        *(
            grid(amounts, *shape)
            for amounts in (spend, cost_plus_constant)
            for shape in ((10, 20, 4), (20, 50, 10), (100, 100, 20))
        ),
        grid(spend, 2, 100, 3),
        grid(spend, 100, 100, 20, 99),
        grid(spend_in_cents, 20, 50, 10),
        grid(spend_in_cents, 10, 20, 4, 95),
        grid(cost_plus_constant, 20, 50, None),
        grid(spend_round_costs, 20, 50, 10),
        grid(flat_return, 20, 50, 10),
        grid(most_projects, 100, 100, None),
        grid(scores_on_round_costs, 100, 100, 20),
        grid(identical, 5, 1_000, 300),
    ],
    "hard": [
        grid(amounts, *shape)
        for amounts in (spanner, profit_ceiling, circle)
        for shape in ((1, 500, None), (10, 50, 10))
    ],
    "worst": [grid(spend_in_cents, 20, 50, 2, 80), grid(cost_plus_constant, 20, 50, None, 99)],
    "huge": [grid(log_normal, 1_000, 100, 20)],
}
