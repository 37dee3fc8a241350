"""What the rules on a count or a total have in common."""

from abc import abstractmethod
from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import TYPE_CHECKING, ClassVar, NamedTuple, Self

from portfolio.domain.base.amounts import difference, grouped
from portfolio.domain.base.text import fold, printable
from portfolio.domain.lists.columns import field_of
from portfolio.domain.lists.groups import ONLY_DEPARTMENT, Group
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.own_words import own_word
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.kind import Chosen, Loosened, Rule, RuleKey, Slack
from portfolio.domain.rules.rows import Measure, Rows


class Standing(NamedTuple):
    """What a plan has, and how far that is from the nearer end of what a rule allows."""

    used: Decimal
    spare: Decimal


@dataclass(frozen=True)
class Bound(Rule):
    """A rule that a plan can be near to breaking."""

    tells_standing: ClassVar[bool] = True  # whether a run says how near the plan is

    @abstractmethod
    def standing(self, plan: Chosen) -> Standing: ...

    def holds(self, plan: Chosen) -> bool:
        return self.standing(plan).spare >= 0

    def miss_words(self, standing: Standing) -> str:
        """Say how a draft misses it, in words that follow "the draft"."""
        return f"has {grouped(standing.used)}"


class TotalBound(Bound):
    """A cap on a total, or a floor under it. Its field `amount` says where."""

    is_floor: ClassVar[bool] = False

    @property
    @abstractmethod
    def measure(self) -> Measure: ...

    @property
    @abstractmethod
    def bound_words(self) -> str:
        """What a repair calls it, such as "the limit on Staff"."""

    @abstractmethod
    def amount_at(self, budget: Decimal) -> Decimal: ...

    @abstractmethod
    def total_in(self, plan: Chosen) -> Decimal: ...

    def with_amount(self, amount: Decimal) -> Self:
        return replace(self, amount=amount)  # type: ignore[call-arg]  # each kind's own field

    def standing(self, plan: Chosen) -> Standing:
        used, bound = self.total_in(plan), self.amount_at(plan.budget)
        return Standing(used, difference(used, bound) if self.is_floor else difference(bound, used))

    def add_rows(self, rows: Rows) -> None:
        (rows.at_least if self.is_floor else rows.at_most)(
            self.measure, self.amount_at(rows.budget)
        )

    def eased(self, plan: Chosen) -> Rule | None:
        return None if self.holds(plan) else self.with_amount(self.total_in(plan))

    def loosened(self, slack: Slack) -> Loosened | None:
        if (amount := slack.nearest_total()) is None:
            return None
        change = f"{'Lower' if self.is_floor else 'Raise'} {self.bound_words} to {grouped(amount)}."
        return Loosened(self.with_amount(amount), change)


@dataclass(frozen=True)
class Money(Bound):
    """Money for a year or in a fund. Its field `amount` grows and shrinks with the budget."""

    tells_standing = False  # the tables of years and funds do
    is_priced_by_kind = is_given_once = True
    may_be_taken_off = False  # that would not leave a fund unlimited, but its projects without it

    if TYPE_CHECKING:  # each kind declares the field, after the one that names it

        @property
        def amount(self) -> Decimal: ...

    @property
    @abstractmethod
    def bound_words(self) -> str:
        """What a repair calls it, such as "the fund General"."""

    def with_amount(self, amount: Decimal) -> Self:
        return replace(self, amount=amount)  # type: ignore[call-arg]

    def loosened(self, slack: Slack) -> Loosened | None:
        if (amount := slack.least_money()) is None:
            return None
        return Loosened(self.with_amount(amount), f"Raise {self.bound_words} to {grouped(amount)}.")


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

    def parts(self, table: ProjectTable, taken: Container[RuleKey]) -> tuple[Rule, ...]:
        if (groups := self.each(table)) is None:
            return (self,)
        return tuple(part for part in map(self.for_group, groups) if part.key not in taken)

    @property
    def whom(self) -> str:
        return printable(self.department or "each department")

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

    def _whose(self, table: ProjectTable, among: Sequence[Rule], what: str) -> str:
        group, each = self.group_in(table), self.each(table)
        if table.departments == (ONLY_DEPARTMENT,) and (not group or group.is_department):
            return "The plan"
        if group and each is None:
            return printable(group.text) if group.is_department else f"The projects {group.words}"
        own = {(self.kind, fold(name)) for name in each or ()}
        but = f" without {what} of its own" if any(other.key in own for other in among) else ""
        column = printable(group.column) if group else own_word(table, "Department")
        return f"Each {column}{but}"


def split_value(text: str) -> tuple[str | None, str] | None:
    """Part GROUP=VALUE, or take a value alone. A group may have "=" in it, and a value never."""
    subject, equals, value = (part.strip() for part in text.rpartition("="))
    return (subject or None, value) if subject or not equals else None
