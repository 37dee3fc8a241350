"""What every kind of rule says about itself."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Self, TypeVar

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.text import printable
from portfolio.domain.lists.groups import Group
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.table import ProjectTable

RuleKey = tuple[str, ...]


class Guide(NamedTuple):
    """How a kind is offered as a flag, on the Rules sheet and in the web form."""

    label: str
    form: str  # empty for a flag that takes no value
    meaning: str
    examples: tuple[str, ...]


@dataclass(frozen=True)
class Chosen:
    """A plan as a rule sees it, beside the other `rules`. `budget` is what a share is of."""

    table: ProjectTable
    projects: Sequence[Project]
    budget: Decimal
    rules: Sequence["Kind"]

    @cached_property
    def ids(self) -> Mapping[str, Project]:
        """The plan's projects by ID, and those with a variant by that variant's code too."""
        return {code: project for project in self.projects for code in (project.id, project.code)}

    @cached_property
    def yearly(self) -> Mapping[str, Decimal]:
        return self.table.years.totals(self.projects)

    def among(self, group: str) -> list[Project]:
        return [self._rows[at] for at in self.table.groups[group].members if at in self._rows]

    @cached_property
    def _rows(self) -> Mapping[int, Project]:
        return {self.table.position(project): project for project in self.projects}


@dataclass(frozen=True)
class Kind(ABC):
    """A rule names things as the planner typed them, until it is `resolved` on a list."""

    kind: ClassVar[str]  # its flag, and its name on the Rules sheet and in the database
    guide: ClassVar[Guide]

    @classmethod
    @abstractmethod
    def parse(cls, text: str) -> Self | None:
        """Read the flag's value, if it has the right form."""

    @property
    @abstractmethod
    def text(self) -> str:
        """The value as `parse` reads it."""

    @property
    @abstractmethod
    def key(self) -> RuleKey:
        """What the rule is about. A newer rule with the same key takes an older one's place."""

    @abstractmethod
    def resolved(self, names: Names) -> Self:
        """Return the rule with IDs for its projects, and the list's spelling of other names."""

    @abstractmethod
    def words(self, table: ProjectTable, among: Sequence["Kind"] = ()) -> str:
        """Return a clause such as "IT must have 2 picks". Some rules yield to others `among`."""

    @abstractmethod
    def holds(self, plan: Chosen) -> bool:
        """Check a plan in exact arithmetic. A rule for each group is checked by its parts."""

    @property
    def subject(self) -> str:
        """As little of its text as tells the rule from others of its kind."""
        return self.text

    @property
    def named(self) -> tuple[str, ...]:
        """The projects that it names one by one."""
        return ()

    def group_in(self, table: ProjectTable) -> Group | None:
        """Return the group that it names, if it does."""
        return None

    def stored(self) -> dict[str, Any]:
        """Return its fields as the database holds them, which is part of the released format."""
        own = ((each.name, getattr(self, each.name)) for each in fields(self))
        return {name: plain(value) if isinstance(value, Decimal) else value for name, value in own}

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        amounts = {each.name for each in fields(cls) if each.type in (Decimal, Decimal | str)}
        return cls(**{name: Decimal(e) if name in amounts else e for name, e in stored.items()})

    @property
    def flags(self) -> tuple[str, ...]:
        """The words of a command that set it."""
        return (f"--{self.kind}", self.text)

    def labels(self, table: ProjectTable) -> list[str]:
        known = table.by_id
        return [known[code].label if code in known else printable(code) for code in self.named]


@dataclass(frozen=True)
class Term(Kind):
    """A setting that says how to read the list or the other rules. No plan can break one."""

    @property
    def key(self) -> RuleKey:
        return (self.kind,)

    def holds(self, plan: Chosen) -> bool:
        return True


@dataclass(frozen=True)
class Switch(Term):
    """A term whose flag takes no value. On the Rules sheet it is yes or no."""

    on: bool = True

    @classmethod
    def parse(cls, text: str) -> Self | None:
        mark = mark_of(text or "yes")
        return None if mark is None else cls(mark)

    @property
    def text(self) -> str:
        return "yes" if self.on else "no"

    @property
    def flags(self) -> tuple[str, ...]:
        return (f"--{self.kind}",) if self.on else ()

    def resolved(self, names: Names) -> Self:
        return type(self)(bool(self.on))


Wanted = TypeVar("Wanted", bound=Kind)


def of_kind(kind: type[Wanted], rules: Iterable[Kind]) -> list[Wanted]:
    return [rule for rule in rules if isinstance(rule, kind)]


def is_on(kind: type[Switch], rules: Iterable[Kind]) -> bool:
    return any(rule.on for rule in of_kind(kind, rules))
