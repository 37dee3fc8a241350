"""Random small scenarios with every kind of rule, and brute force in fractions to judge them by."""

import random
from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import portfolio as p
from portfolio.domain.amounts import total
from portfolio.domain.projects import ProjectList
from portfolio.domain.rules import overlaid
from portfolio.planning import clock
from portfolio.planning.analysis.solving import solve_scenario


@dataclass(frozen=True)
class Case:
    listed: ProjectList
    budget: Decimal
    maximize: str
    rules: tuple

    def run(self, seconds=60):
        result = solve_scenario(
            self.listed, self.budget, self.maximize, self.rules, clock.start(seconds)
        )
        return p.Run(
            scenario="case",
            number=1,
            created=datetime.now(UTC),
            program_version="",
            list_name="case",
            list_version=1,
            list_origin="",
            candidates=self.listed,
            budget=self.budget,
            budget_name=None,
            maximize=self.maximize,
            rules=self.rules,
            time_limit=60,
            result=result,
        )

    def value(self, plan):
        if self.maximize == "count":
            return len(plan)
        return add(each.cost if self.maximize == "spend" else each.benefit for each in plan)

    def plans(self, budget="own", rules=None):
        """Return every valid plan, best first. A budget of None is no limit."""
        budget = self.budget if budget == "own" else budget
        rules = self.parts(self.rules) if rules is None else rules
        projects = self.listed.projects
        found = [
            plan
            for size in range(len(projects) + 1)
            for plan in combinations(projects, size)
            if budget is None or cost(plan) <= budget
            if all(holds(rule, plan) for rule in rules)
        ]
        return sorted(found, key=self.value, reverse=True)

    def parts(self, rules):
        """Spell picks for every department out, for those without a rule of their own."""
        own = {rule.department for rule in self.rules if rule.kind == "picks"}
        found = []
        for rule in rules:
            if rule.kind == "picks" and rule.department is None:
                others = (name for name in self.listed.departments if name not in own)
                found += [p.Picks(rule.minimum, rule.maximum, name) for name in others]
            else:
                found.append(rule)
        return found


def add(amounts):
    return sum(map(Fraction, amounts))


def cost(plan):
    return add(each.cost for each in plan)


def holds(rule, plan):
    chosen = {each.id for each in plan}
    own = [each for each in plan if each.department == getattr(rule, "department", None)]
    return {
        "picks": lambda: rule.minimum <= len(own) <= (99 if rule.maximum is None else rule.maximum),
        "force": lambda: rule.project in chosen,
        "exclude": lambda: rule.project not in chosen,
        "min-spend": lambda: cost(own) >= rule.amount,
        "max-spend": lambda: cost(own) <= rule.amount,
        "limit": lambda: add(each.extra[rule.column] for each in plan) <= rule.amount,
        "requires": lambda: (rule.project in chosen) <= (rule.needs in chosen),
        "at-most-one": lambda: len(chosen & {*rule.projects}) <= 1,
        "together": lambda: len(chosen & {*rule.projects}) in (0, len(rule.projects)),
    }[rule.kind]()


def random_case(seed, *, most_rules=4, long_digits=False):
    rng = random.Random(seed)
    count = rng.randint(3, 7)

    def column():
        if long_digits:  # as formulas give them: 15 digits, at very different sizes
            return [
                Decimal(rng.randrange(10**14, 10**15)).scaleb(-rng.randint(5, 19))
                for _ in range(count)
            ]
        top, places = rng.choice([4, 100, 10**12]), rng.choice([0, 0, 2])
        low = rng.choice([0, 1, 1, -top // 4])
        return [Decimal(rng.randint(low, top)).scaleb(-places) for _ in range(count)]

    projects = tuple(
        p.Project(f"P{n}", rng.choice("XYZ"), f"Project {n}", price, benefit, {"Staff": staff})
        for n, (price, benefit, staff) in enumerate(zip(column(), column(), column(), strict=True))
    )
    listed, codes = ProjectList(projects, extra_columns=("Staff",)), [each.id for each in projects]
    step = Decimal("1e-19" if long_digits else "0.01")

    def near(amounts):
        return total([*(each for each in amounts if rng.random() < 0.6), step * rng.randint(-1, 1)])

    def rule():
        name, least = rng.choice(listed.departments), rng.randint(0, 2)
        costs = [each.cost for each in projects if each.department == name]
        return rng.choice(
            [
                p.Picks(least, rng.choice([least, least + 1, None]), name),
                p.Picks(min(least, 1), rng.choice([1, 2, None])),
                p.Force(rng.choice(codes)),
                p.Exclude(rng.choice(codes)),
                p.MinSpend(name, near(costs)),
                p.MaxSpend(name, near(costs)),
                p.Limit("Staff", near(each.extra["Staff"] for each in projects)),
                p.Requires(*rng.sample(codes, 2)),
                p.AtMostOne(tuple(rng.sample(codes, rng.randint(2, 3)))),
                p.Together(tuple(rng.sample(codes, rng.randint(2, 3)))),
            ]
        )

    rules = overlaid((), [rule() for _ in range(rng.randint(0, most_rules))])
    maximize = rng.choice(["benefit", "benefit", "count", "spend"])
    return Case(listed, near(each.cost for each in projects), maximize, rules)
