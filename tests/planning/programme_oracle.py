"""Random small programmes that mix scores, variants, years, funds and rules, and brute force.

It works in fractions from the raw rows, and shares no code with the product's model or its check.
"""

import random
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import combinations, product

import portfolio as p
from portfolio.domain.lists.names import Names
from portfolio.domain.rules.combining import overlaid
from portfolio.domain.scenario.project_list import ProjectList
from tests.planning.oracle import Case

YEARS = ("2027", "2028", "2029")
WORDS = {"Low": 1, "High": 5}


@dataclass(frozen=True)
class OptionKey:
    row: p.Project
    delay: int
    benefit: Fraction

    def yearly(self, prefix=""):
        listed = [Fraction(self.row.extra.get(prefix + year, 0)) for year in YEARS]
        return ([0] * self.delay + listed)[: len(YEARS)]

    @property
    def active(self):
        return [at for at, amount in enumerate(self.yearly()) if amount]

    def is_in(self, group):
        row = self.row
        return group in (row.id, row.code, row.department, f"Ward:{row.extra['Ward']}")


@dataclass(frozen=True)
class Programme(Case):
    def kind(self, name):
        return [rule for rule in self.rules if rule.kind == name]

    def score(self, row):
        def value(each, column):
            return Fraction(WORDS.get(each.extra.get(column), each.extra.get(column, 0)))

        def scale(column):
            largest = max(value(each, column) for each in self.listed.projects)
            return largest or 1 if self.kind("scale") else 1

        if weights := self.kind("weight"):
            return sum(Fraction(e.weight) * value(row, e.column) / scale(e.column) for e in weights)
        for rule in self.kind("cash-flow"):
            return sum(value(row, each) / self.growth**t for t, each in enumerate(rule.columns))
        return Fraction(row.benefit)

    @cached_property
    def growth(self):
        return 1 + sum(Fraction(rule.rate) for rule in self.kind("discount")) + Fraction(0)

    def ways(self, row):
        allowed = {rule.project: rule.years for rule in self.kind("delay")}
        most = allowed.get(row.code, allowed.get(row.id, allowed.get(None, 0)))
        ways = [OptionKey(row, d, self.score(row) / self.growth**d) for d in range(most + 1)]
        count = len(ways[0].active)
        return [way for way in ways if len(way.active) == count and (count or not way.delay)]

    def value(self, plan):
        amounts = {"count": lambda _: 1, "spend": lambda way: Fraction(way.row.cost)}
        return sum(map(amounts.get(self.maximize, lambda way: way.benefit), plan))

    def plans(self, budget="own"):
        """Return every valid plan, best first. A budget of None is no limit."""
        budget, options = self.budget if budget == "own" else budget, {}
        for row in self.listed.projects:
            options.setdefault(row.id, [None]).extend(self.ways(row))
        plans = ([way for way in each if way] for each in product(*options.values()))
        valid = (e for e in plans if (budget is None or cost(e) <= budget) and self.allows(e))
        return sorted(valid, key=self.value, reverse=True)

    def allows(self, plan):
        return (
            all(self.holds(rule, plan) for rule in self.rules)
            and self.fits_years(plan)
            and self.is_paid(plan)
        )

    def fits_years(self, plan):
        budgets, left = {rule.year: rule.amount for rule in self.kind("year-budget")}, 0
        for at, year in enumerate(YEARS):
            if (amount := budgets.get(year, budgets.get(None))) is not None:
                left = left * bool(self.kind("carry-over")) + Fraction(amount)
                if (left := left - sum(way.yearly()[at] for way in plan)) < 0:
                    return False
        return True

    def eligible(self, row):
        names = (rule.name for rule in self.kind("fund"))
        return {name for name in names if name == "General" or name in row.extra}

    def is_paid(self, plan):
        funds = {rule.name: rule.amount for rule in self.kind("fund")}
        rows = [way.row for way in plan if way.row.cost] if funds else []
        whole = [row for row in rows if self.kind("single-fund") or row.cost < 0]
        for payers in product(*map(self.eligible, whole)):
            claims = [({name}, row.cost) for name, row in zip(payers, whole, strict=True)]
            claims += [(self.eligible(row), row.cost) for row in rows if row not in whole]
            if all(
                sum(Fraction(e) for own, e in claims if own <= {*some}) <= sum(map(funds.get, some))
                for size in range(len(funds) + 1)
                for some in combinations(funds, size)
            ):
                return True
        return False

    def holds(self, rule, plan):
        def own(group):
            return [way for way in plan if way.is_in(group)]

        def in_order():
            later, earlier = own(rule.project), own(rule.needs)
            start = min(later[0].active, default=9) if later else 9
            return not later or (earlier and start > max(earlier[0].active, default=-1))

        def pinned():
            rows = (OptionKey(row, 0, 0) for row in self.listed.projects)
            return {way.row.id for way in rows if way.is_in(rule.project)}

        return {
            "picks": lambda: rule.minimum <= len(own(rule.department)) <= rule.maximum,
            "force": lambda: pinned() == {way.row.id for way in own(rule.project)},
            "exclude": lambda: not own(rule.project),
            "min-spend": lambda: cost(own(rule.department)) >= rule.amount,
            "max-spend": lambda: cost(own(rule.department)) <= rule.amount,
            "limit": lambda: sum(way.yearly("Staff ")[1] for way in plan) <= rule.amount,
            "requires": lambda: not own(rule.project) or own(rule.needs),
            "at-most-one": lambda: sum(len(own(each)) for each in rule.projects) <= 1,
            "together": lambda: len({len(own(each)) for each in rule.projects}) == 1,
            "after": in_order,
        }.get(rule.kind, lambda: True)()

    def changed(self, repair):
        kept = [rule for rule in self.rules if rule != repair.drop]
        budget = self.budget if repair.budget is None else repair.budget
        return replace(self, rules=overlaid(kept, filter(None, [repair.add])), budget=budget)


def cost(plan):
    return sum(Fraction(way.row.cost) for way in plan)


def shape(plan):
    """Return a plan of either side in one form."""
    return frozenset((_code(each), each.delay) for each in plan)


def _code(each):
    return each.row.code if isinstance(each, OptionKey) else each.code


def random_programme(seed, most_rules=3):
    rng = random.Random(seed)
    top, places = rng.choice([4, 4, 30, 10**9]), rng.choice([0, 2])

    def amount(low=0, times=1):
        return Decimal(rng.randint(low, top * times)).scaleb(-places)

    def row(code, department, variant):
        start, low = rng.choice([0, 0, 1]), -top if rng.random() < 0.08 else 0
        spend = {year: amount(low) for year in YEARS[start : start + rng.choice([1, 1, 2])]}
        extra = spend | {f"Staff {year}": Decimal(rng.randint(0, 3)) for year in spend}
        extra |= {"Ward": rng.choice("NS"), "Need": rng.choice([*WORDS]), "Saving": amount()}
        extra |= {fund: "x" for fund in ("Roads", "Green") if rng.random() < 0.55}
        price = sum(spend.values())
        return p.Project(code, department, code, price, amount(-top // 4), extra, variant=variant)

    rows = []
    for number in range(rng.randint(2, 4)):
        department, variants = rng.choice("XY"), rng.choice([[None], [None], ["a", "b"]])
        rows += [row(f"P{number}", department, variant) for variant in variants]
    headers = (
        *YEARS,
        *(f"Staff {year}" for year in YEARS),
        "Ward",
        "Need",
        "Saving",
        "Roads",
        "Green",
    )
    listed = ProjectList(tuple(rows), {"cost": YEARS, "benefit": ("Worth",)}, headers)

    def named(count):
        ids = rng.sample(sorted({each.id for each in rows}), count)
        return [rng.choice([e, *(each.code for each in rows if each.id == e)]) for e in ids]

    def rule():
        one, least = rng.choice(rows), rng.randint(0, 1)
        group = rng.choice([one.department, f"Ward:{one.extra['Ward']}"])
        return rng.choice(
            [
                p.Picks(least, least + rng.randint(0, 1), group),
                p.Force(*named(1)),
                p.Force(*named(1)),
                p.Exclude(*named(1)),
                rng.choice([p.Force, p.Exclude])(group, is_group=True),
                rng.choice([p.MinSpend, p.MaxSpend])(group, amount()),
                p.Limit("Staff 2028", Decimal(rng.randint(0, 4))),
                p.Requires(*named(2)),
                p.After(*named(2)),
                p.After(*named(2)),
                rng.choice([p.AtMostOne, p.Together])(tuple(named(2))),
                p.Delay(rng.randint(0, 2), *named(1)),
            ]
        )

    ratings = [p.Rating(word, number) for word, number in WORDS.items()]
    weights = [p.Weight("Need", "30%"), p.Weight("Saving", amount()), *ratings]
    funds = [p.Fund(name, amount(times=2)) for name in ("General", "Roads", "Green")]
    each_year = [p.YearBudget(None, amount(times=2)), p.YearBudget("2028", amount())]
    choices = (
        [[], [], weights, [*weights, p.Scale()], [p.CashFlow(("Saving", "Saving", "Staff 2028"))]],
        [[], [p.Discount("8%")], [p.Discount("25%")]],
        [[], [p.Delay(1)], [p.Delay(2)]],
        [[], each_year, each_year[1:], [*each_year, p.CarryOver()]],
        [[], funds, funds[1:], [*funds, p.SingleFund()]],
        [[rule() for _ in range(rng.randint(0, most_rules))]],
    )
    rules = [rule.resolved(Names(listed)) for each in choices for rule in rng.choice(each)]
    maximize = rng.choice(["benefit", "benefit", "benefit", "count", "spend"])
    return Programme(listed, amount(top // 2, times=4), maximize, overlaid((), rules))
