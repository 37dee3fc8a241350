"""Random small panels, and funding in order by brute force over every valid plan."""

import random
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from math import prod

import portfolio as p
from portfolio.domain.lists.names import Names
from portfolio.domain.rules.combining import overlaid
from portfolio.domain.scenario.project_list import ProjectList
from tests.planning.programme_oracle import YEARS, Programme

MOST_PLANS = 1_500


@dataclass(frozen=True)
class Panel(Programme):
    def awards(self, row):
        """The request, and each award below it, the largest first."""
        if not self.kind("partial"):
            return [row.cost]
        least, step = self.kind("partial")[0].text, self.kind("step")[0].text
        least = row.cost / 2 if least == "50%" else row.extra["Minimum"]
        step = row.cost / 4 if step == "25%" else Decimal(step)
        between = (step * n for n in range(1, 20) if least < step * n < row.cost)
        return sorted({row.cost, least, *between} - {0}, reverse=True)

    def ways(self, row):
        def part(way, award):
            share = Fraction(award) / Fraction(row.cost)
            years = {e: Fraction(row.extra[e]) * share for e in YEARS if e in row.extra}
            own = replace(row, cost=award, extra={**row.extra, **years})
            return replace(way, row=own, benefit=way.benefit * share)

        return [part(way, e) for e in self.awards(row) for way in Programme.ways(self, row)]

    @property
    def size(self):
        ways = {}
        for row in self.listed.projects:
            ways[row.id] = ways.get(row.id, 1) + len(self.ways(row))
        return prod(ways.values())

    def is_part(self, way):
        return way.row.cost < self.listed.by_id[way.row.code].cost

    def ranking(self):
        column = self.kind("in-order")[0].text
        figure = self.score if column == "benefit" else lambda row: -row.extra["Rank"]
        rows = sorted(self.listed.projects, key=lambda row: (-figure(row), row.cost))
        return [*dict.fromkeys(row.id for row in rows)]

    def preference(self, way):
        row = self.listed.by_id[way.row.code]
        share = Fraction(way.row.cost) / Fraction(row.cost)
        return -share, -self.score(row), row.cost, row.code, way.delay

    def in_order(self, plans):
        """Return what is taken in its turn, and the valid plans that hold all of that."""
        taken, excluded = [], {rule.project for rule in self.kind("exclude")}
        for code in self.ranking():
            if ways := [way for plan in plans for way in plan if way.row.id == code]:
                taken.append(min(ways, key=self.preference))
                plans = [plan for plan in plans if taken[-1] in plan]
            elif self.kind("no-skipping") and code not in excluded:
                break
        return taken, plans


def shape(plan):
    """Return a plan of either side in one form."""
    rows = ((getattr(each, "row", None), each) for each in plan)
    own = ((row if isinstance(row, p.Project) else each, each.delay) for row, each in rows)
    return frozenset((row.code, delay, row.cost) for row, delay in own)


def random_panel(seed, *terms):
    rng = random.Random(seed)
    while (case := _panel(rng, terms)).size > MOST_PLANS:
        pass
    return case


def _panel(rng, terms):
    def row(code, department, variant):
        cost, start = Decimal(rng.randint(1, 6) * 4), rng.choice([0, 0, 1])
        years = YEARS[start : start + rng.choice([1, 2])]
        extra = {year: cost / len(years) for year in years}
        extra |= {"Ward": rng.choice("NS"), "Rank": Decimal(rng.randint(1, 5))}
        extra |= {"Minimum": min(cost, Decimal(rng.randint(1, 20)))}
        extra |= {fund: "x" for fund in ("Roads", "Green") if rng.random() < 0.6}
        benefit = rng.choice([Decimal(rng.randint(1, 5)), cost])
        return p.Project(code, department, code, cost, benefit, extra, variant=variant)

    rows = []
    for number in range(rng.randint(3, 8)):
        department, variants = rng.choice("XY"), rng.choice([[None]] * 5 + [["a", "b"]])
        rows += [row(f"P{number}", department, variant) for variant in variants]
    headers = (*YEARS, "Ward", "Rank", "Minimum", "Roads", "Green")
    listed = ProjectList(tuple(rows), {"cost": YEARS, "benefit": ("Worth",)}, headers)
    ids, asked = sorted({each.id for each in rows}), int(sum(each.cost for each in rows))

    def amount(share):
        return Decimal(rng.randint(int(asked * share / 3), int(asked * share)))

    def rule():
        one, least, pair = rng.choice(rows), rng.randint(0, 2), rng.sample(ids, 2)
        group = rng.choice([one.department, f"Ward:{one.extra['Ward']}"])
        return rng.choice(
            [
                p.Picks(least, least + rng.randint(0, 2), group),
                p.Picks(1, 9, group),
                rng.choice([p.Force, p.Exclude])(pair[0]),
                rng.choice([p.MinSpend, p.MaxSpend])(group, amount(0.3)),
                rng.choice([p.Requires, p.Requires, p.After])(*pair),
                rng.choice([p.AtMostOne, p.Together])(tuple(pair)),
            ]
        )

    funds = [p.Fund(name, amount(0.35)) for name in ("General", "Roads", "Green")]
    each_year = [p.YearBudget(None, amount(0.35))]
    partial = [p.Partial(rng.choice(["50%", "Minimum"])), p.Step(rng.choice(["25%", "8"]))]
    choices = (
        [[], partial],
        [[], [], [p.Delay(1)]],
        [[], [], each_year, [*each_year, p.CarryOver()]],
        [[], [], funds, [*funds, p.SingleFund()]],
        [[rule() for _ in range(rng.randint(0, 3))]],
        *([[term] for term in own] for own in terms),
    )
    rules = [rule.resolved(Names(listed)) for each in choices for rule in rng.choice(each)]
    return Panel(listed, amount(0.8), "benefit", overlaid((), rules))
