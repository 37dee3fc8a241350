"""What changed between two runs: in the settings, and for a project in the list."""

from collections.abc import Iterator, Sequence

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.text import printable
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.catalogue import RunSummary
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.project_list import ProjectList


def setting_changes(
    before: RunSummary, after: RunSummary, old: Sequence[Rule], new: Sequence[Rule]
) -> Iterator[str]:
    if before.list_name != after.list_name:
        yield f"list {printable(after.list_name)}"
    elif before.list_version != after.list_version:
        yield f"list version {before.list_version} to {after.list_version}"
    if before.budget != after.budget:
        yield f"budget {grouped(before.budget)} to {grouped(after.budget)}"
    if before.maximize != after.maximize:
        yield f"aim {after.maximize}"
    was, now = {*old}, {rule.key for rule in new}
    gained = (f"{rule.kind} {rule.text}" for rule in new if rule not in was)
    lost = (f"{rule.kind} {rule.subject}".strip() for rule in old if rule.key not in now)
    yield from (printable(each.strip()) for each in gained)
    yield from (f"{printable(each)} taken off" for each in lost)


def fate_of(project: Project, then: ProjectList, now: ProjectList) -> str:
    """Say what became of a project's own figures from one list to another, if anything."""
    old, new = then.by_id.get(project.code), now.by_id.get(project.code)
    if old is None or new is None:
        return "withdrawn" if old else "new" if new else ""
    pairs = (("cost", old.cost, new.cost), ("benefit", old.benefit, new.benefit))
    return ", ".join(
        f"{name} {grouped(before)} to {grouped(after)}"
        for name, before, after in pairs
        if before is not None and after is not None and before != after
    )
