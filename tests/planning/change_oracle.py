"""Plain lists and programmes in one form, so that a question about change is put to both."""

import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from portfolio import Project
from portfolio.domain.lists.option import OptionKey
from portfolio.domain.rules import Money
from tests.planning.oracle import random_case
from tests.planning.programme_oracle import Programme, random_programme
from tests.support import EFFORT


class Listed(NamedTuple):
    """A valid plan, as brute force sees it."""

    ways: frozenset
    value: Fraction
    cost: Fraction

    @property
    def lateness(self):
        return sum(way.delay for way in self.ways)


def ways(plan):
    """Return a plan of the product or of either oracle as its projects, variants and starts."""
    pairs = ((_row(each), each.delay) for each in plan)
    return frozenset(OptionKey(row.id, row.variant, delay) for row, delay in pairs)


def _row(option):
    return option if isinstance(option, Project) else option.row


def changes(before, after):
    was, now = ({way.id: way for way in plan} for plan in (before, after))
    return sum(was.get(code) != now.get(code) for code in was | now)


def listed(case, plan):
    spent = sum(Fraction(_row(each).cost) for each in plan)
    return Listed(ways(plan), case.value(plan), spent)


def valid_plans(case):
    return [listed(case, plan) for plan in case.plans()]


def any_selection(case, rng):
    """Choose with no regard for the rules, as a planner's draft or last year's plan might."""
    options = {}
    for row in case.listed.projects:
        own = case.ways(row) if isinstance(case, Programme) else [row]
        options.setdefault(row.id, []).extend(own)
    return [rng.choice(own) for own in options.values() if rng.random() < 0.5]


def with_rules(case, *rules):
    return replace(case, rules=(*case.rules, *rules))


def without(case, *kinds):
    return replace(case, rules=tuple(rule for rule in case.rules if rule.kind not in kinds))


def at_budget(case, budget):
    """Yearly budgets and funds grow with the budget."""
    share = Fraction(max(budget, 0)) / Fraction(case.budget) if case.budget > 0 else 1
    rules = (
        replace(e, amount=Fraction(e.amount) * share) if isinstance(e, Money) else e
        for e in case.rules
    )
    return replace(case, rules=tuple(rules), budget=budget)


def cases(count):
    """Yield lists and programmes by turns, each with its own dice. Their benefits are exact."""
    for seed in range(count * EFFORT):
        yield random_case(seed, most_rules=2, shares=seed % 4 == 0), random.Random(seed)
        programme = without(random_programme(seed, most_rules=2), "scale")
        rules = (
            replace(e, rate=Decimal("0.25")) if e.kind == "discount" else e for e in programme.rules
        )
        yield replace(programme, rules=tuple(rules)), random.Random(seed)
