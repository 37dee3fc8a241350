"""Following projects to their new IDs, where those are row numbers and the rows have shifted."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from portfolio.domain.base.text import fold
from portfolio.domain.lists.projects import Project
from portfolio.domain.rules import Draft, Near, Rule
from portfolio.domain.rules.anchors import OptionKey
from portfolio.domain.scenario.project_list import ProjectList

NewIds = Mapping[str, str]


def new_ids(then: Sequence[Project], now: Sequence[Project]) -> NewIds:
    """Map each ID that has changed to its successor. Projects are known by department and name.

    IDs are trusted unless one has passed to another project, or none of them is left. A project
    that has gone, and whose ID is in use again, gets one that no project has.
    """
    if then is now:
        return {}
    old, new = _ids_by_name(then), _ids_by_name(now)
    in_use = {project.id for project in now}
    found: dict[str, str] = {}
    for name, ids in old.items():
        own = new.get(name, [])
        if len(own) == len(ids) and {*own} != {*ids}:
            found |= dict(zip(ids, own, strict=True))
    if in_use.isdisjoint(found) and not in_use.isdisjoint(project.id for project in then):
        return {}
    for name, ids in old.items():
        gone = (each for each in ids if each not in found and each not in new.get(name, ()))
        found |= {each: f"{each} (old ID)" for each in gone if each in in_use}
    return found


def _ids_by_name(projects: Sequence[Project]) -> dict[tuple[str, str], list[str]]:
    found = defaultdict(list)
    for code, project in {each.id: each for each in projects}.items():
        found[fold(project.department), fold(project.name)].append(code)
    return dict(found)


def renumbered(projects: Iterable[Project], ids: NewIds) -> tuple[Project, ...]:
    return tuple(replace(each, id=ids[each.id]) if each.id in ids else each for each in projects)


def renumbered_ways(ways: Iterable[OptionKey], ids: NewIds) -> tuple[OptionKey, ...]:
    return tuple(way._replace(id=ids.get(way.id, way.id)) for way in ways)


def renumbered_anchor(rule: Rule, ids: NewIds) -> Rule:
    """A remembered plan follows its projects. Any other rule stays as it was typed."""
    if isinstance(rule, Near | Draft) and rule.ways:
        return replace(rule, ways=renumbered_ways(rule.ways, ids))
    return rule


def in_step(
    then: ProjectList, plan: Iterable[Project], now: ProjectList
) -> tuple[ProjectList, tuple[Project, ...]]:
    """Return an earlier list and a plan of it, under the IDs that their projects have now."""
    ids = new_ids(then.projects, now.projects)
    table = replace(then, projects=renumbered(then.projects, ids)) if ids else then
    return table, renumbered(plan, ids)
