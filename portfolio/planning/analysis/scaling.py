"""Yearly budgets and funds in proportion to the budget, and the budgets at which plans fit."""

from collections.abc import Callable
from dataclasses import replace
from decimal import ROUND_CEILING, Decimal

from portfolio.domain.base.amounts import EXACT, plain
from portfolio.domain.lists.projects import Project
from portfolio.domain.rules import Money
from portfolio.domain.scenario.verify import is_valid
from portfolio.planning.model.query import Query

_FINEST = Decimal("1e-40")


def is_scaled(query: Query) -> bool:
    return query.base > 0 and any(isinstance(rule, Money) for rule in query.rules)


def scaled_to(query: Query, budget: Decimal) -> Query:
    """Ask the same question at another budget."""
    if not is_scaled(query):
        return query.at(budget)

    def in_proportion(amount: Decimal) -> Decimal:
        exact = EXACT.divide(EXACT.multiply(amount, max(budget, Decimal(0))), query.base)
        # Rounded up by next to nothing, so that thirds still add up to the whole.
        return Decimal(plain(exact.quantize(_FINEST, ROUND_CEILING, EXACT)))

    rules = [
        replace(rule, amount=in_proportion(rule.amount)) if isinstance(rule, Money) else rule
        for rule in query.rules
    ]
    return replace(query.at(budget), rules=rules)


def fits(query: Query, budget: Decimal, plan: tuple[Project, ...]) -> bool:
    return is_valid(query.model.table, budget, scaled_to(query, budget).in_full, plan)


def least_budget(query: Query, works: Decimal, is_enough: Callable[[Decimal], bool]) -> Decimal:
    """Halve the way from nothing to a budget that works, down to the costs' last digit."""
    cost = query.model.cost
    low, high = -1, cost.limit(works) + 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(cost.amount(middle)) else (middle, high)
    return min(cost.amount(high), works)
