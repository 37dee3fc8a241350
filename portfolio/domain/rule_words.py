"""Rules in the planner's words."""

from collections.abc import Sequence

from portfolio.domain.amounts import grouped
from portfolio.domain.projects import ProjectList
from portfolio.domain.rules import (
    AtMostOne,
    Exclude,
    Force,
    Limit,
    MaxSpend,
    MinSpend,
    Picks,
    Requires,
    Rule,
    Together,
    projects_named,
)
from portfolio.domain.text import counted, printable, some_of


def describe(rule: Rule, listed: ProjectList, among: Sequence[Rule] = ()) -> str:
    """Return a rule as a clause, such as "IT must have 2 picks"."""
    names = [
        listed.by_id[code].label if code in listed.by_id else printable(code)
        for code in projects_named(rule)
    ]
    match rule:
        case Picks():
            return f"{_whose_picks(rule, among)} {_must_have(rule)}"
        case Force():
            return f"{names[0]} must be selected"
        case Exclude():
            return f"{names[0]} is excluded"
        case MinSpend():
            return f"{printable(rule.department)} must spend at least {grouped(rule.amount)}"
        case MaxSpend():
            return f"{printable(rule.department)} may spend at most {grouped(rule.amount)}"
        case Limit():
            return f"{printable(rule.column)} may total at most {grouped(rule.amount)}"
        case Requires():
            return f"{names[0]} requires {names[1]}"
        case AtMostOne():
            return f"At most one of {some_of(names, 20)} may be selected"
        case Together():
            return f"{some_of(names, 20)} go together"


def pick_range(rule: Picks | None) -> str:
    """Return a pick rule for a table cell: 2, 1 to 3, at least 1, at most 3 or any."""
    if rule is None or (rule.minimum == 0 and rule.maximum is None):
        return "any"
    if rule.maximum is None:
        return f"at least {rule.minimum}"
    if rule.minimum == rule.maximum:
        return str(rule.minimum)
    return f"{rule.minimum} to {rule.maximum}" if rule.minimum else f"at most {rule.maximum}"


def _whose_picks(rule: Picks, among: Sequence[Rule]) -> str:
    if rule.department is not None:
        return printable(rule.department)
    excepted = any(isinstance(other, Picks) and other.department for other in among)
    return "Every other department" if excepted else "Each department"


def _must_have(rule: Picks) -> str:
    if rule.minimum == rule.maximum:
        return f"must have {counted(rule.minimum, 'pick')}"
    if rule.maximum is None:
        least = f"must have at least {counted(rule.minimum, 'pick')}"
        return least if rule.minimum else "may have any number of picks"
    if rule.minimum == 0:
        return f"may have at most {counted(rule.maximum, 'pick')}"
    return f"must have {rule.minimum:,} to {rule.maximum:,} picks"
