"""Yearly budgets and funds in proportion to the budget, and the budgets at which plans fit."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.lists.option import Option
from portfolio.domain.rules import Money
from portfolio.domain.rules.scaling import in_proportion
from portfolio.domain.scenario.verify import is_valid
from portfolio.planning.model.query import Query


def is_scaled(query: Query) -> bool:
    return query.base > 0 and any(isinstance(rule, Money) for rule in query.rules)


def scaled_to(query: Query, budget: Decimal) -> Query:
    """Ask the same question at another budget."""
    if not is_scaled(query):
        return query.at(budget)
    return replace(query.at(budget), rules=in_proportion(query.rules, query.base, budget))


def fits(query: Query, budget: Decimal, plan: tuple[Option, ...]) -> bool:
    return is_valid(query.model.table, budget, scaled_to(query, budget).in_full, plan)


def least_budget(query: Query, works: Decimal, is_enough: Callable[[Decimal], bool]) -> Decimal:
    """Bisect for the least budget that is enough, down to the costs' last digit."""
    cost = query.model.cost
    low, high = -1, cost.limit(works) + 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(cost.amount(middle)) else (middle, high)
    return min(cost.amount(high), works)
