"""Projects and rules, summed up by department."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.catalogue import Department
from portfolio.domain.rules import MaxSpend, MinSpend, Rule, Spend
from portfolio.domain.rules.combining import expand_per_group, picks_by_department
from portfolio.domain.scenario.project_list import ProjectList


def by_department(
    listed: ProjectList,
    projects: Iterable[Project],
    rules: Sequence[Rule],
    budget: Decimal | None = None,
) -> tuple[Department, ...]:
    """Sum up some of a list's projects, with one entry for each of the list's departments.

    A share of the budget is an amount only where there is a budget.
    """
    members: dict[str, list[Project]] = {name: [] for name in listed.departments}
    for project in projects:
        members[project.department].append(project)
    picks = picks_by_department(rules, listed)
    spends = {
        (rule.kind, rule.department): rule.amount_at(budget or ZERO)
        for rule in expand_per_group([each for each in rules if isinstance(each, Spend)], listed)
        if isinstance(rule, Spend) and (budget is not None or not rule.is_share)
    }

    def summed(name: str, own: list[Project]) -> Department:
        benefits = (project.benefit for project in own if project.benefit is not None)
        return Department(
            name=name,
            projects=len({project.id for project in own}) if listed.has_variants else len(own),
            cost=total(project.cost for project in own),
            benefit=total(benefits) if listed.has_benefit else None,
            picks=picks.get(name),
            min_spend=spends.get((MinSpend.kind, name)),
            max_spend=spends.get((MaxSpend.kind, name)),
        )

    return tuple(summed(name, own) for name, own in members.items())
