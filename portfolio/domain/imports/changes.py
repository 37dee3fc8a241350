"""How one version of a list differs from another: in its projects, and in what it sets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Literal, NamedTuple

from portfolio.domain.base.amounts import grouped, plain
from portfolio.domain.lists.matching import Value, changed_fields
from portfolio.domain.lists.projects import Project
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import list_rules


class Stated(NamedTuple):
    """A setting's value as it is typed, and as it is said."""

    text: str
    words: str


class SettingChange(NamedTuple):
    """A rule, fund or other setting that came, went or changed. `kind` is a rule's flag."""

    kind: str
    label: str
    before: Stated | None
    after: Stated | None


@dataclass(frozen=True)
class Changes:
    """How a list differs from its previous version. Projects go by ID, or by ID/VARIANT.

    If the years have moved on, those that went are `closed`. A variant that went with them, of
    a project that stays, is then among the removed as one that was `not_taken`.
    """

    added: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    changed: tuple[str, ...] = ()
    settings: tuple[SettingChange, ...] = ()
    closed: tuple[str, ...] = ()
    not_taken: tuple[str, ...] = ()

    @property
    def withdrawn(self) -> tuple[str, ...]:
        others = {*self.not_taken}
        return tuple(code for code in self.removed if code not in others)


class Revision(NamedTuple):
    """One `column` of a project. One that came or went has its cost there."""

    project: Project
    kind: Literal["withdrawn", "not taken", "new", "changed"]
    column: str
    old: Value
    new: Value


def compare_lists(before: ProjectList, after: ProjectList) -> Changes:
    """Say what differs. Moving a row or a column changes nothing."""
    old, new = ({each.code: each for each in listed.projects} for listed in (before, after))
    kept = ((code, old[code], now) for code, now in new.items() if code in old)
    removed, closed = [code for code in old if code not in new], _closed_years(before, after)
    return Changes(
        added=tuple(code for code in new if code not in old),
        removed=tuple(removed),
        changed=tuple(code for code, was, now in kept if any(_revised(was, now))),
        settings=(*_own_settings(before, after), *_rules(before, after)),
        closed=closed,
        not_taken=tuple(code for code in removed if closed and old[code].id in after.by_id),
    )


def _closed_years(before: ProjectList, after: ProjectList) -> tuple[str, ...]:
    if before.extra_columns == after.extra_columns:
        return ()
    was, now = before.years.headers, after.years.headers
    return was[: was.index(now[0])] if now and now[0] in was else ()


def revisions(before: ProjectList, after: ProjectList, changes: Changes) -> list[Revision]:
    """Spell out the changes to projects, with each old and new value."""
    was, now = before.by_id, after.by_id
    return [
        *(Revision(was[e], "withdrawn", "Cost", was[e].cost, None) for e in changes.withdrawn),
        *(Revision(was[e], "not taken", "Cost", was[e].cost, None) for e in changes.not_taken),
        *(Revision(now[e], "new", "Cost", None, now[e].cost) for e in changes.added),
        *(each for code in changes.changed for each in _revised(was[code], now[code])),
    ]


def _revised(old: Project, new: Project) -> Iterator[Revision]:
    for field, was, now in changed_fields(old, new):
        yield Revision(new, "changed", field.capitalize(), was, now)
    for header in {**old.extra, **new.extra} if old.extra != new.extra else ():
        if (was := old.extra.get(header)) != (now := new.extra.get(header)):
            yield Revision(new, "changed", header, was, now)


def _own_settings(before: ProjectList, after: ProjectList) -> Iterator[SettingChange]:
    values = {"unit": (before.unit, after.unit)}
    # Finding the years takes a pass over the list, so it waits for a column to differ.
    if (before.extra_columns, before.columns) != (after.extra_columns, after.columns):
        values["years"] = (", ".join(before.years.headers), ", ".join(after.years.headers))
    for each in fields(after.defaults):
        values[each.name] = getattr(before.defaults, each.name), getattr(after.defaults, each.name)
    for name, (old, new) in values.items():
        if old != new:
            label = name.replace("_", " ").capitalize()
            yield SettingChange(name.replace("_", "-"), label, _stated(old), _stated(new))


def _stated(value: object) -> Stated | None:
    if isinstance(value, Decimal):
        return Stated(plain(value), grouped(value))
    return None if value in (None, "") else Stated(str(value), str(value))


def _rules(before: ProjectList, after: ProjectList) -> Iterator[SettingChange]:
    """A rule that went and one that came are one change, if they are about the same thing."""
    old, new = list_rules(before), list_rules(after)
    had, has = {*old}, {*new}
    gone = {(rule.kind, rule.key): rule for rule in old if rule not in has}
    came = {(rule.kind, rule.key): rule for rule in new if rule not in had}
    for key, rule in (gone | came).items():
        was, now = _worded(gone.get(key), before, old), _worded(came.get(key), after, new)
        yield SettingChange(rule.kind, rule.guide.label, was, now)


def _worded(rule: Rule | None, listed: ProjectList, among: Sequence[Rule]) -> Stated | None:
    return None if rule is None else Stated(rule.text, rule.words(listed, among))
