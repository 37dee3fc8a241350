"""The rules that settle a project, or each project of a group."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Self

from portfolio.domain.base.text import fold
from portfolio.domain.lists.groups import Group
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.kind import Chosen, Guide, Rule, RuleKey
from portfolio.domain.rules.rows import Rows


@dataclass(frozen=True)
class _Pin(Rule):
    project: str
    # Settled once, so that the rule never passes from a project to a department of its name.
    is_group: bool = field(default=False, kw_only=True, repr=False)

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(text) if text else None

    @property
    def text(self) -> str:
        return self.project

    @property
    def key(self) -> RuleKey:
        return ("group pin", fold(self.project)) if self.is_group else ("pin", self.project)

    @property
    def named(self) -> tuple[str, ...]:
        return () if self.is_group else (self.project,)

    def group_in(self, table: ProjectTable) -> Group | None:
        return table.groups[self.project] if self.is_group else None

    def ids(self, table: ProjectTable) -> Sequence[str]:
        """Return the projects that it settles, or their variants."""
        group = self.group_in(table)
        return [table.projects[at].code for at in group.members] if group else self.named

    def resolved(self, names: Names) -> Self:
        typed = str(self.project)
        if self.is_group or (names.table.groups.is_meant(typed) and not names.is_project(typed)):
            return type(self)(names.group(typed).text, is_group=True)
        return type(self)(names.project(typed, or_department=True).code)

    def stored(self) -> dict[str, Any]:
        return {"project": self.project} | ({"is_group": True} if self.is_group else {})

    def _whom(self, table: ProjectTable) -> str:
        group = self.group_in(table)
        return f"Every project {group.words}" if group else self.labels(table)[0]


@dataclass(frozen=True)
class Force(_Pin):
    """A project, or a group's projects, that must be selected."""

    kind = "force"
    guide = Guide(
        "Must be selected",
        "PROJECT|GROUP",
        "Always select this project or group.",
        ("IT-03", "Status:Committed"),
    )

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"{self._whom(table)} must be selected"

    def holds(self, plan: Chosen) -> bool:
        codes = self._due(plan.table)  # of a project's variants in a group, any one will do
        taken = {plan.ids[code].id for code in codes if code in plan.ids}
        return all(plan.table.by_id[code].id in taken for code in codes)

    def add_rows(self, rows: Rows) -> None:
        rows.force(rows.of(*self._due(rows.funding.table)))

    def _due(self, table: ProjectTable) -> list[str]:
        """A completed project has been done, and a group's cancelled ones are no longer in it."""
        codes, past = self.ids(table), table.past
        return (
            [e for e in codes if e not in past.out] if self.is_group else past.not_completed(codes)
        )


@dataclass(frozen=True)
class Exclude(_Pin):
    """A project, or a group's projects, that must be left out."""

    kind = "exclude"
    guide = Guide(
        "Must be left out",
        "PROJECT|GROUP",
        "Never select this project or group.",
        ("IT-03", "Score:<50"),
    )

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"{self._whom(table)} is excluded"

    def holds(self, plan: Chosen) -> bool:
        return plan.ids.keys().isdisjoint(self.ids(plan.table))

    def add_rows(self, rows: Rows) -> None:
        rows.exclude(rows.among(self.project) if self.is_group else rows.of(self.project))


Pin = Force | Exclude
