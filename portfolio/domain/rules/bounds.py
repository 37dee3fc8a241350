"""What the rules on a count or a total have in common."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple, Self

from portfolio.domain.base.text import fold, printable
from portfolio.domain.lists.columns import field_of
from portfolio.domain.lists.groups import ONLY_DEPARTMENT, Group
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.kind import Chosen, Kind, RuleKey


class Standing(NamedTuple):
    """What a plan has, and how far that is from the nearer end of what a rule allows."""

    used: Decimal
    spare: Decimal


@dataclass(frozen=True)
class Bound(Kind):
    """A rule that a plan can be near to breaking."""

    @abstractmethod
    def standing(self, plan: Chosen) -> Standing: ...

    def holds(self, plan: Chosen) -> bool:
        return self.standing(plan).spare >= 0


class GroupBound(Bound):
    """A bound on a group, which its field `department` names. None means each department."""

    department: str | None

    @property
    def key(self) -> RuleKey:
        return (self.kind, fold(str(self.department or "")))

    @property
    def subject(self) -> str:
        return self.department or self.text

    def group_in(self, table: ProjectTable) -> Group | None:
        return None if self.department is None else table.groups[self.department]

    def each(self, table: ProjectTable) -> Sequence[str] | None:
        """Return the groups that it is for one by one, or None if it is for a single group."""
        group = self.group_in(table)
        return group.each if group else table.departments

    def for_group(self, group: str | None) -> Self:
        return replace(self, department=group)  # type: ignore[call-arg]  # each kind's own field

    def resolved(self, names: Names) -> Self:
        if not self.department:
            return self.for_group(None)
        group = names.group(self.department)
        is_all = group.each and field_of(names.table, group.column) == "department"
        return self.for_group(None if is_all else group.text)

    def _with_value(self, value: str) -> str:
        return f"{self.department}={value}" if self.department else value

    def _whose(self, table: ProjectTable, among: Sequence[Kind], what: str) -> str:
        group, each = self.group_in(table), self.each(table)
        if table.departments == (ONLY_DEPARTMENT,) and (not group or group.is_department):
            return "The plan"
        if group and each is None:
            return printable(group.text) if group.is_department else f"The projects {group.words}"
        own = {(self.kind, fold(name)) for name in each or ()}
        but = f" without {what} of its own" if any(other.key in own for other in among) else ""
        return f"Each {printable(group.column) if group else 'department'}{but}"


def split_value(text: str) -> tuple[str | None, str] | None:
    """Part GROUP=VALUE, or take a value alone. A group may have "=" in it, and a value never."""
    subject, equals, value = (part.strip() for part in text.rpartition("="))
    return (subject or None, value) if subject or not equals else None
