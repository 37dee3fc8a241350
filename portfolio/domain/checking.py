"""The check that every plan passes before it is stored. It shares no code with the engines."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal

from portfolio.domain.amounts import total
from portfolio.domain.projects import Project, ProjectList
from portfolio.domain.references import column_values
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
)


def is_valid(
    listed: ProjectList, budget: Decimal | None, rules: Sequence[Rule], plan: Sequence[Project]
) -> bool:
    """Tell, in exact arithmetic, whether a plan keeps to the budget and every rule."""
    return (
        len({project.id for project in plan}) == len(plan)
        and (budget is None or total(project.cost for project in plan) <= budget)
        and not broken_rules(listed, rules, plan)
    )


def broken_rules(listed: ProjectList, rules: Sequence[Rule], plan: Iterable[Project]) -> list[Rule]:
    """Return the rules that a plan breaks, with picks department by department."""
    chosen: set[str] = set()
    costs: dict[str | None, list[Decimal]] = defaultdict(list)
    for project in plan:
        chosen.add(project.id)
        costs[project.department].append(project.cost)

    def holds(rule: Rule) -> bool:
        match rule:
            case Picks():
                picks = len(costs[rule.department])
                return rule.minimum <= picks and (rule.maximum is None or picks <= rule.maximum)
            case Force():
                return rule.project in chosen
            case Exclude():
                return rule.project not in chosen
            case MinSpend():
                return total(costs[rule.department]) >= rule.amount
            case MaxSpend():
                return total(costs[rule.department]) <= rule.amount
            case Limit():
                return column_total(listed, rule.column, chosen) <= rule.amount
            case Requires():
                return rule.project not in chosen or rule.needs in chosen
            case AtMostOne():
                return len(chosen.intersection(rule.projects)) <= 1
            case Together():
                return chosen.isdisjoint(rule.projects) or chosen.issuperset(rule.projects)

    picks = picks_by_department(rules, listed.departments).values()
    others = (rule for rule in rules if not isinstance(rule, Picks))
    return [rule for rule in (*picks, *others) if not holds(rule)]


def column_total(listed: ProjectList, column: str, chosen: set[str]) -> Decimal:
    """Add up a number column over the projects with the chosen IDs."""
    values = zip(listed.projects, column_values(listed, column), strict=True)
    return total(value for project, value in values if project.id in chosen)
