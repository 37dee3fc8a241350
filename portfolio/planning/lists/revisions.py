"""What changed from one version of a list to another, with each old and new value."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

from portfolio import importing
from portfolio.domain.lists.projects import Project
from portfolio.domain.scenario.project_list import ProjectList

Value = str | Decimal | None


class Revision(NamedTuple):
    """One `column` of a project. One that came or went has its cost there."""

    project: Project
    kind: Literal["withdrawn", "new", "changed"]
    column: str
    old: Value
    new: Value


def revisions(before: ProjectList, after: ProjectList) -> list[Revision]:
    changes, was, now = importing.compare_lists(before, after), before.by_id, after.by_id
    return [
        *(Revision(was[e], "withdrawn", "Cost", was[e].cost, None) for e in changes.removed),
        *(Revision(now[e], "new", "Cost", None, now[e].cost) for e in changes.added),
        *(each for code in changes.changed for each in _changed(was[code], now[code])),
    ]


def _changed(old: Project, new: Project) -> Iterator[Revision]:
    pairs: list[tuple[str, Value, Value]] = [
        (field.capitalize(), getattr(old, field), getattr(new, field))
        for field in ("name", "department", "cost", "benefit")
    ]
    pairs += [(e, old.extra.get(e), new.extra.get(e)) for e in {**old.extra, **new.extra}]
    return (Revision(new, "changed", *each) for each in pairs if each[1] != each[2])
