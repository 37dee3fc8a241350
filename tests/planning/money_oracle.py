"""Random programmes with funds by year, shares, groups, inflation and running costs.

Whether a plan can be paid for is a plain maximum flow in fractions, built from the raw settings.
"""

import random
from collections import defaultdict
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction

import portfolio as p
from portfolio.domain.lists.names import Names
from portfolio.domain.rules.combining import overlaid
from tests.planning.programme_oracle import YEARS, OptionKey, Programme, random_programme

FUNDS = ("General", "Roads", "Green", "Ward:N")
_ENDLESS = 10**40


@dataclass(frozen=True)
class MoneyProgramme(Programme):
    """`figures` has the most that a fund pays of a row in each year, as a share. None is a mark."""

    figures: dict = field(default_factory=dict)

    def ways(self, row):
        rate = 1 + sum(Fraction(rule.rate) for rule in self.kind("inflation"))

        def dearer(delay):
            years = {e: Fraction(row.extra[e]) * rate**delay for e in YEARS if e in row.extra}
            return replace(row, cost=sum(years.values()), extra=row.extra | years)

        return [OptionKey(dearer(e.delay), e.delay, e.benefit) for e in super().ways(row)]

    def holds(self, rule, plan):
        if rule.kind != "running-cost":
            return super().holds(rule, plan)
        return all(
            sum(e.row.extra["Upkeep"] for e in plan if max(e.active, default=-1) < year)
            <= rule.amount
            for year in range(len(YEARS) + 1)
        )

    def caps(self, way, at):
        """Return the share of a year's spend that each fund may pay."""
        row, names = way.row, {rule.name for rule in self.kind("fund")}
        stated = {e: own and own[at - way.delay] for e, own in self.figures[row.code].items()}
        if sum(filter(None, stated.values())) == 1:
            return {fund: share for fund, share in stated.items() if share}
        mentioned = {fund for own in self.figures.values() for fund in own}
        names -= mentioned | ({"Ward:N"} if row.extra["Ward"] != "N" else set())
        names -= {e.name for e in self.kind("fund-for") if not way.is_in(e.group)}
        return dict.fromkeys(names, 1) | {k: 1 if e is None else e for k, e in stated.items()}

    def receipts(self, fund):
        own = {e.year: Fraction(e.amount) for e in self.kind("fund") if e.name == fund}
        years = [own.get(year, own.get("*", 0)) for year in YEARS]
        return own.get(None, _ENDLESS), years if own.keys() - {None} else None

    def is_paid(self, plan):
        if not self.kind("single-fund"):
            return self._flows(plan, [None] * len(plan))
        return any(self._flows(plan, each) for each in self._payers(plan))

    def _payers(self, plan):
        if not plan:
            yield []
        for fund in FUNDS if plan else ():
            if all(self.caps(plan[0], at).get(fund) == 1 for at in plan[0].active):
                yield from ([fund, *rest] for rest in self._payers(plan[1:]))

    def _flows(self, plan, payers):
        room = defaultdict(lambda: defaultdict(int))
        for fund in {rule.name for rule in self.kind("fund")}:
            room["in"][fund], years = self.receipts(fund)
            for at in range(len(YEARS)):
                room[fund][fund, at] = years[at] if years else _ENDLESS
                room[fund, at][fund, at + 1] = _ENDLESS * bool(self.kind("carry-over"))
        for way, payer in zip(plan, payers, strict=True):
            for at in way.active:
                room[way.row.id, at]["out"] = spend = way.yearly()[at]
                for fund, share in self.caps(way, at).items():
                    room[fund, at][way.row.id, at] = share * spend * (payer in (None, fund))
        return _most_flow(room) == sum(sum(way.yearly()) for way in plan)


def _most_flow(room):
    sent = 0
    while True:
        paths, waiting = {"in": []}, ["in"]
        for node in waiting:
            for other in (e for e, left in room[node].items() if left and e not in paths):
                paths[other] = [*paths[node], (node, other)]
                waiting.append(other)
        if "out" not in paths:
            return sent
        sent += (amount := min(room[a][b] for a, b in paths["out"]))
        for a, b in paths["out"]:
            room[a][b] -= amount
            room[b][a] += amount


def random_money(seed, most_rules=2):
    rng, base = random.Random(f"money {seed}"), random_programme(seed, most_rules)
    style, top = rng.choice(["marks", "amounts", "percent", "lines"]), rng.choice([4, 30, 10**6])
    unit = rng.choice([100, 300, 700])
    rows, figures = [], {}
    for row in base.listed.projects:
        extra = {k: e for k, e in row.extra.items() if k not in FUNDS}
        extra |= {year: Decimal(rng.randint(1, top) * unit) for year in YEARS if year in extra}
        extra["Upkeep"] = Decimal(rng.randint(-1, 4))
        row = replace(row, cost=sum(extra.get(year, 0) for year in YEARS), extra=extra)
        cells, figures[row.code] = _figures(rng, style, row, unit // 100)
        rows.append(replace(row, extra=extra | cells))
    headers = (*base.listed.extra_columns[:-2], "Upkeep")
    headers += ("Funding source",) if style == "lines" else ("Roads", "Green")
    listed = replace(base.listed, projects=tuple(rows), extra_columns=headers)
    for fund in ("Roads", "Green") if style != "lines" else ():
        figures[fund] = {fund: None}  # a column restricts its fund, even if it is blank

    def amount(times=1):
        return Decimal(rng.randint(0, top * unit * times) // 50 * 50)

    def fund(name):
        each = [p.Fund(name, amount(), year) for year in rng.sample(YEARS, rng.randint(1, 3))]
        whole, every = p.Fund(name, amount(2)), p.Fund(name, amount(), "*")
        return rng.choice([[whole], each, [every], [every, each[0]], [*each, whole]])

    money = ("fund", "single-fund", "year-budget", "carry-over", "min-spend", "max-spend")
    choices = (
        *([fund(name)] for name in FUNDS[:3]),
        [[], fund("Ward:N") * any(each.extra["Ward"] == "N" for each in rows)],
        [[], [], [], [p.FundFor("General", rows[0].department)] * (style == "marks")],
        [[], [p.CarryOver()]],
        [[], [], [], [p.SingleFund()]],
        [[], [], [p.YearBudget(None, amount(3))]],
        [[], [p.Inflation("4%")], [p.Inflation("50%")]],
        [[], [], [p.RunningCost("Upkeep", Decimal(rng.randint(0, 5)))]],
        [[], [], [], [rng.choice([p.MinSpend, p.MaxSpend])(rows[0].department, amount())]],
    )
    rules = [rule.resolved(Names(listed)) for each in choices for rule in rng.choice(each)]
    rules = overlaid([rule for rule in base.rules if rule.kind not in money], rules)
    return MoneyProgramme(listed, amount(6) + top * unit, base.maximize, rules, figures)


def _figures(rng, style, row, parts):
    """Return a row's cells about the funds, and what they mean. A share may be a third."""
    funds = [fund for fund in ("Roads", "Green") if rng.random() < 0.6]
    if style == "marks":
        return dict.fromkeys(funds, "x"), dict.fromkeys(funds)
    parts = 5 if style == "percent" or parts == 1 else parts

    def shares():
        first = rng.randint(1, parts)
        rest = rng.randint(1, parts) if style != "lines" else rng.randint(0, parts - first)
        return [Fraction(first, parts), Fraction(rest, parts)]

    if style != "lines":
        own = dict(zip(funds, shares(), strict=False))
        cells = {
            fund: f"{e * 100}%" if style == "percent" else row.cost * e.numerator / e.denominator
            for fund, e in own.items()
        }
        return cells, {fund: [share] * len(YEARS) for fund, share in own.items()}
    years = [shares() for _ in YEARS]
    own = {fund: [each[at] for each in years] for at, fund in enumerate(funds)}
    lines = (
        f"{fund}@{year}={Fraction(row.extra[year]) * share}"
        for fund, its in own.items()
        for year, share in zip(YEARS, its, strict=True)
        if year in row.extra
    )
    return {"Funding source": "; ".join(lines)} if own else {}, own
