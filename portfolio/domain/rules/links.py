"""The rules that tie projects to each other."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import some_of
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.kind import Chosen, Guide, Rule, RuleKey
from portfolio.domain.rules.pins import Exclude, Force
from portfolio.domain.rules.rows import Rows


@dataclass(frozen=True)
class Pair(Rule):
    """A rule on a project and another that it needs."""

    project: str
    needs: str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        pair = split_names(text, ":")
        return cls(*pair) if len(pair) == 2 else None

    @property
    def text(self) -> str:
        return joined_names(self.named, ":")

    @property
    def key(self) -> RuleKey:
        return (self.kind, *self.named)

    @property
    def named(self) -> tuple[str, ...]:
        return (self.project, self.needs)

    def resolved(self, names: Names) -> Self:
        return type(self)(*_different(self, names))

    def remainder(self, rest: Sequence[str], is_done: bool) -> tuple[Rule, ...]:
        return (Exclude(self.project),) if [*rest] == [self.project] and not is_done else ()


@dataclass(frozen=True)
class Requires(Pair):
    """A project that may be selected only with another."""

    kind = "requires"
    guide = Guide("Needs another", "A:B", "A may be selected only with B.", ("IT-03:IT-01",))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return " requires ".join(self.labels(table))

    def holds(self, plan: Chosen) -> bool:
        return self.project not in plan.ids or plan.has(self.needs)

    def add_rows(self, rows: Rows) -> None:
        if not rows.funding.table.past.is_completed(self.needs):
            rows.needs(rows.of(self.project), rows.of(self.needs))

    @property
    def brings(self) -> Mapping[str, tuple[str, ...]]:
        return {self.project: self.named}


@dataclass(frozen=True)
class _Set(Rule):
    projects: tuple[str, ...]

    @classmethod
    def parse(cls, text: str) -> Self | None:
        names = split_names(text, ",")
        return cls(names) if len(names) > 1 else None

    @property
    def text(self) -> str:
        return joined_names(self.projects, ",")

    @property
    def key(self) -> RuleKey:
        return (self.kind, *sorted(self.projects))

    @property
    def named(self) -> tuple[str, ...]:
        return self.projects

    @property
    def owner(self) -> str | None:
        return None

    def resolved(self, names: Names) -> Self:
        if isinstance(self.projects, str):  # it would be read letter by letter
            raise TypeError(f"the {self.kind} rule takes a sequence of projects, not one text")
        return type(self)(_different(self, names))

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        return cls(tuple(stored["projects"]))


@dataclass(frozen=True)
class AtMostOne(_Set):
    """Projects of which a plan may take only one."""

    kind = "at-most-one"
    guide = Guide("At most one of", "A,B,C", "Select at most one of these.", ("IT-01,IT-02,IT-03",))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"At most one of {some_of(self.labels(table), 20)} may be selected"

    def holds(self, plan: Chosen) -> bool:
        return sum(code in plan.ids for code in self.projects) <= self._most(plan.table)

    def add_rows(self, rows: Rows) -> None:
        rows.count(rows.of(*self.projects), 0, self._most(rows.funding.table))

    def remainder(self, rest: Sequence[str], is_done: bool) -> tuple[Rule, ...]:
        if is_done:
            return tuple(map(Exclude, rest))
        return (AtMostOne(tuple(rest)),) if rest[1:] else ()

    def _most(self, table: ProjectTable) -> int:
        return 0 if any(map(table.past.is_completed, self.projects)) else 1


@dataclass(frozen=True)
class Together(_Set):
    """Projects that are all selected or all left out."""

    kind = "together"
    guide = Guide("All or none of", "A,B", "Select all of these, or none.", ("IT-01,IT-02",))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"{some_of(self.labels(table), 20)} go together"

    def holds(self, plan: Chosen) -> bool:
        return len({*map(plan.has, self.projects)}) == 1

    def add_rows(self, rows: Rows) -> None:
        if len(rest := rows.funding.table.past.not_completed(self.projects)) < len(self.projects):
            rows.force(rows.of(*rest))
            return
        for project, following in pairwise((*self.projects, self.projects[0])):  # in a ring
            rows.needs(rows.of(project), rows.of(following))

    def remainder(self, rest: Sequence[str], is_done: bool) -> tuple[Rule, ...]:
        return tuple(map(Force if is_done else Exclude, rest))

    @property
    def brings(self) -> Mapping[str, tuple[str, ...]]:
        return dict.fromkeys(self.projects, self.projects)


Link = Requires | AtMostOne | Together


def split_names(text: str, separator: str) -> tuple[str, ...]:
    """Split a list of projects. A name that holds the separator goes in double quotes."""
    try:
        names = next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return ()
    return tuple(name.strip() for name in names if name.strip())


def joined_names(names: Iterable[str], separator: str) -> str:
    return separator.join(
        '"' + name.replace('"', '""') + '"' if set(name) & {separator, '"', "\n", "\r"} else name
        for name in names
    )


def _different(rule: Rule, names: Names) -> tuple[str, ...]:
    found = {each.code: each.id for each in map(names.project, map(str, rule.named))}
    if len(found) < 2 or len({*found.values()}) < len(found):
        raise InputError(f"The {rule.kind} rule needs two different projects.")
    return tuple(found)
