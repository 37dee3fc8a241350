"""Projects and rules, summed up by department."""

from collections.abc import Iterable, Sequence

from portfolio.domain.amounts import total
from portfolio.domain.catalogue import Department
from portfolio.domain.projects import Project, ProjectList
from portfolio.domain.rules import MaxSpend, MinSpend, Rule, picks_by_department


def by_department(
    listed: ProjectList, projects: Iterable[Project], rules: Sequence[Rule]
) -> tuple[Department, ...]:
    """Sum up some of a list's projects, with one entry for each of the list's departments."""
    members: dict[str, list[Project]] = {name: [] for name in listed.departments}
    for project in projects:
        members[project.department].append(project)
    picks = picks_by_department(rules, listed.departments)
    least = {rule.department: rule.amount for rule in rules if isinstance(rule, MinSpend)}
    most = {rule.department: rule.amount for rule in rules if isinstance(rule, MaxSpend)}

    def summed(name: str, own: list[Project]) -> Department:
        benefits = (project.benefit for project in own if project.benefit is not None)
        return Department(
            name=name,
            projects=len(own),
            cost=total(project.cost for project in own),
            benefit=total(benefits) if listed.has_benefit else None,
            picks=picks.get(name),
            min_spend=least.get(name),
            max_spend=most.get(name),
        )

    return tuple(summed(name, own) for name, own in members.items())
