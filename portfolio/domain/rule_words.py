"""Rules in the planner's words."""

from collections import Counter
from collections.abc import Sequence

from portfolio.domain.amounts import grouped
from portfolio.domain.projects import ONLY_DEPARTMENT, ProjectList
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
    picks_by_department,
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
            return f"{_whose_picks(rule, listed, among)} {_must_have(rule)}"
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


def condensed(rules: Sequence[Rule], listed: ProjectList) -> Sequence[Rule]:
    """Return the same rules, with the picks that most departments share stated once."""
    picks = picks_by_department(rules, listed.departments).values()
    if len(picks) < max(len(listed.departments), 2):
        return rules
    [(usual, count)] = Counter(Picks(each.minimum, each.maximum) for each in picks).most_common(1)
    if 2 * count <= len(picks):
        return rules
    unusual = (each for each in picks if Picks(each.minimum, each.maximum) != usual)
    return [*unusual, usual, *(rule for rule in rules if not isinstance(rule, Picks))]


def _whose_picks(rule: Picks, listed: ProjectList, among: Sequence[Rule]) -> str:
    if listed.departments == (ONLY_DEPARTMENT,):
        return "The plan"
    if rule.department is not None:
        return printable(rule.department)
    excepted = any(isinstance(other, Picks) and other.department for other in among)
    return "Each department without picks of its own" if excepted else "Each department"


def _must_have(rule: Picks) -> str:
    if rule.minimum == rule.maximum:
        return f"must have {counted(rule.minimum, 'pick')}"
    if rule.maximum is None:
        least = f"must have at least {counted(rule.minimum, 'pick')}"
        return least if rule.minimum else "may have any number of picks"
    if rule.minimum == 0:
        return f"may have at most {counted(rule.maximum, 'pick')}"
    return f"must have {rule.minimum:,} to {rule.maximum:,} picks"
