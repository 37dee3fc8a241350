"""Random small problems, and brute force in Python integers to judge answers by."""

import random
from dataclasses import replace
from itertools import combinations, product

from portfolio.solver import Constraint, Problem, Status


def amounts(rng, count):
    top = rng.choice([2, 10, 1000, 10**6, 10**9, 10**13])
    low = rng.choice([0, 1, 1, -top // 3, top - 2])
    unit = rng.choice([1, 1, 1, 50])
    return [rng.randint(low, top) * unit for _ in range(count)]


def random_problem(seed, *, most_projects=11, constraints=False):
    """Ties, negatives, ranges, pins, and a budget on or next to some plan's cost."""
    rng = random.Random(seed)
    count, departments = rng.randint(0, most_projects), rng.randint(1, 4)
    department = [rng.randrange(departments) for _ in range(count)]
    cost = amounts(rng, count)
    constant = rng.choice([0, 3, -3, 10**5])
    benefit = rng.choice(
        [
            amounts(rng, count),
            amounts(rng, count),
            [each + constant for each in cost],
            [each + rng.randint(0, 2) for each in cost],
            [1] * count,
        ]
    )
    least, most = [], []
    for each in range(departments):
        size = department.count(each)
        low = rng.randint(0, min(size, 3)) + (rng.random() < 0.01)
        low, high = rng.choice([(low, low), (low, rng.randint(low, size + 1)), (0, size)])
        least.append(low)
        most.append(high)
    pins = [[each for each in range(count) if rng.random() < 0.04] for _ in range(2)]
    problem = Problem(department, cost, benefit, least, most, 10**30, *pins)
    some_plan = rng.choice(all_plans(problem) or [()])

    def near(weights):
        return sum(weights.get(each, 0) for each in some_plan) + rng.choice([-1, 0, 0, 1])

    rows = []
    for _ in range(rng.randint(1, 6) if constraints else 0):
        projects, weights = some_row(rng, department, cost)
        for sign in rng.choice([[1], [1], [-1], [1, -1]]):
            signed = [sign * each for each in weights]
            limit = near(dict(zip(projects, signed, strict=True)))
            room = rng.choice([0, 1, 1, *map(abs, weights[:2])])
            rows.append(Constraint(projects, signed, limit + room))
    budget = near(dict(enumerate(cost)))
    if constraints and seed % 7 == 5:  # a limit on changes from a plan near that one
        signs = [-1 if (at in some_plan) != (rng.random() < 0.15) else 1 for at in range(count)]
        rows.append(Constraint(range(count), signs, rng.randint(0, 5) - signs.count(-1)))
    return replace(problem, budget=budget, constraints=rows)


def some_row(rng, department, cost):
    """A department's spend, another group's spend or count, a link, or any weights at all."""
    everything, own = range(len(cost)), rng.choice(department or [0])
    members = [at for at in everything if department[at] == own]
    group = rng.sample(everything, rng.randint(0, len(cost)))
    return rng.choice(
        [
            *[(members, [cost[at] for at in members])] * 3,
            (group, [cost[at] for at in group]),
            (group, [1] * len(group)),
            *[(group[:2], [1, -1][: len(group)])] * 2,
            (group[:3], [1] * len(group[:3])),
            (group, amounts(rng, len(group))),
        ]
    )


def all_plans(problem):
    choices = []
    for each, (least, most) in enumerate(zip(problem.min_picks, problem.max_picks, strict=True)):
        members = [at for at, owner in enumerate(problem.department) if owner == each]
        sizes = range(least, min(most, len(members)) + 1)
        choices.append([chosen for size in sizes for chosen in combinations(members, size)])
    plans = (tuple(sorted(sum(parts, ()))) for parts in product(*choices))
    return [plan for plan in plans if allowed(problem, plan)]


def allowed(problem, plan):
    chosen = set(plan)
    owners = [problem.department[each] for each in plan]
    ranges = enumerate(zip(problem.min_picks, problem.max_picks, strict=True))
    return (
        len(chosen) == len(plan)
        and total(problem.cost, plan) <= problem.budget
        and chosen >= set(problem.forced)
        and not chosen & set(problem.excluded)
        and all(least <= owners.count(each) <= most for each, (least, most) in ranges)
        and all(
            sum(int(w) for at, w in zip(row.projects, row.weights, strict=True) if at in chosen)
            <= row.limit
            for row in problem.constraints
        )
    )


def total(amounts, plan):
    return sum(int(amounts[each]) for each in plan)


def benefits(problem):
    return sorted((total(problem.benefit, plan) for plan in all_plans(problem)), reverse=True)


def assert_best(problem, solution):
    totals = [(total(problem.benefit, e), -total(problem.cost, e)) for e in all_plans(problem)]
    best = max(totals, default=None)
    if not best:
        assert solution.status == Status.INFEASIBLE, problem
        return
    plan = solution.selected.tolist()
    assert solution.status == Status.OPTIMAL, problem
    assert allowed(problem, plan), problem
    assert solution.benefit == solution.bound == total(problem.benefit, plan) == best[0], problem
    assert solution.cheapest, problem
    assert solution.cost == total(problem.cost, plan) == -best[1], problem


def assert_shortlist(problem, found, count):
    plans = [tuple(plan.tolist()) for plan in found.plans]
    everything = benefits(problem)
    assert [total(problem.benefit, plan) for plan in plans] == everything[:count], problem
    assert len(set(plans)) == len(plans)
    assert all(allowed(problem, plan) for plan in plans)
    if len(everything) > count:
        assert everything[count] <= found.bound <= everything[count - 1], problem
    elif len(everything) < count:
        assert found.bound is None, problem
