"""Random small scenarios with every kind of rule, and brute force in fractions to judge them by."""

import random
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import portfolio as p
from portfolio.domain.base.amounts import plain, total
from portfolio.domain.rules.combining import overlaid
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored
from portfolio.domain.scenario.settings import Budget, Settings
from portfolio.planning import clock
from portfolio.planning.analysis.result import solve_scenario
from portfolio.reports.findings.results import worded_result


@dataclass(frozen=True)
class Case:
    listed: ProjectList
    budget: Decimal
    maximize: str
    rules: tuple

    def run(self, seconds=60):
        settings = Settings("case", Budget(self.budget), self.maximize, rules=self.rules)
        result = worded_result(solve_scenario(self.listed, settings, clock.start(seconds)))
        return p.Run(
            scenario="case",
            number=1,
            created=datetime.now(UTC),
            program_version="",
            list_name="case",
            list_version=1,
            list_origin="",
            candidates=scored(self.listed, self.rules),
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
            if all(
                holds(rule, plan, self.listed, self.budget if budget is None else budget)
                for rule in rules
            )
        ]
        return sorted(found, key=self.value, reverse=True)

    def parts(self, rules):
        """Spell a rule for each group out, for the groups without a rule of their own."""
        own = {(rule.kind, getattr(rule, "department", None)) for rule in self.rules}
        wards = dict.fromkeys(f"Ward:{e.extra['Ward']}" for e in self.listed.projects)
        each = {None: self.listed.departments, "Ward:*": wards}
        found = []
        for rule in rules:
            if (groups := each.get(getattr(rule, "department", ""))) is not None:
                free = (name for name in groups if (rule.kind, name) not in own)
                found += [replace(rule, department=name) for name in free]
            else:
                found.append(rule)
        return found


def add(amounts):
    return sum(map(Fraction, amounts))


def cost(plan):
    return add(each.cost for each in plan)


def is_in(group, project):
    column, _, value = group.partition(":")
    if column == "Staff":
        return project.extra["Staff"] < Decimal(value[1:])
    return project.extra["Ward"] == value if value else group in (project.department, project.id)


def holds(rule, plan, listed, budget):
    chosen, group = {each.id for each in plan}, getattr(rule, "department", "")
    own = [each for each in plan if is_in(group, each)]
    pinned = {each.id for each in listed.projects if is_in(getattr(rule, "project", ""), each)}
    amount = getattr(rule, "amount", None)
    if isinstance(amount, str):
        amount = Fraction(budget) * Fraction(amount[:-1]) / 100
    return {
        "picks": lambda: rule.minimum <= len(own) <= (99 if rule.maximum is None else rule.maximum),
        "force": lambda: pinned <= chosen,
        "exclude": lambda: not pinned & chosen,
        "min-spend": lambda: cost(own) >= amount,
        "max-spend": lambda: cost(own) <= amount,
        "limit": lambda: add(each.extra[rule.column] for each in plan) <= rule.amount,
        "at-least": lambda: add(each.extra[rule.column] for each in plan) >= rule.amount,
        "requires": lambda: (rule.project in chosen) <= (rule.needs in chosen),
        "at-most-one": lambda: len(chosen & {*rule.projects}) <= 1,
        "together": lambda: len(chosen & {*rule.projects}) in (0, len(rule.projects)),
    }[rule.kind]()


def random_case(seed, *, most_rules=4, long_digits=False, shares=False):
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
        p.Project(
            f"P{n}",
            rng.choice("XYZ"),
            f"Project {n}",
            price,
            benefit,
            {"Staff": staff, "Ward": rng.choice("NS")},
        )
        for n, (price, benefit, staff) in enumerate(zip(column(), column(), column(), strict=True))
    )
    listed, codes = (
        ProjectList(projects, extra_columns=("Staff", "Ward")),
        [each.id for each in projects],
    )
    step = Decimal("1e-19" if long_digits else "0.01")

    def near(amounts):
        return total([*(each for each in amounts if rng.random() < 0.6), step * rng.randint(-1, 1)])

    def rule():
        one, least = rng.choice(projects), rng.randint(0, 2)
        others = [f"Ward:{one.extra['Ward']}", f"Staff:<{plain(one.extra['Staff'])}"]
        group = rng.choice([one.department, one.department, *others])
        name = rng.choice([group, group, group, None, "Ward:*"])
        costs = [each.cost for each in projects if is_in(group, each)]
        amount = f"{rng.randint(0, 100)}%" if shares else near(costs)
        return rng.choice(
            [
                p.Picks(least, rng.choice([least, least + 1, None]), name),
                p.Picks(min(least, 1), rng.choice([1, 2, None])),
                p.Force(rng.choice(codes)),
                p.Exclude(rng.choice(codes)),
                rng.choice([p.Force, p.Exclude])(group, is_group=True),
                p.MinSpend(name, amount),
                p.MaxSpend(name, amount),
                p.Limit("Staff", near(each.extra["Staff"] for each in projects)),
                p.AtLeast("Staff", near(each.extra["Staff"] for each in projects)),
                p.Requires(*rng.sample(codes, 2)),
                p.AtMostOne(tuple(rng.sample(codes, rng.randint(2, 3)))),
                p.Together(tuple(rng.sample(codes, rng.randint(2, 3)))),
            ]
        )

    rules = overlaid((), [rule() for _ in range(rng.randint(0, most_rules))])
    maximize = rng.choice(["benefit", "benefit", "count", "spend"])
    return Case(listed, near(each.cost for each in projects), maximize, rules)
