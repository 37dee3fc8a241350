"""What every kind of rule says about itself."""

from abc import ABC, abstractmethod
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Protocol, Self, TypeVar

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.text import fold, printable
from portfolio.domain.lists.groups import Group
from portfolio.domain.lists.matching import Matching
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.money.limits import Funding
from portfolio.domain.money.payments import Payments, pay
from portfolio.domain.rules.rows import Rows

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
    projects: Sequence[Option]
    budget: Decimal
    rules: Sequence["Rule"]

    @cached_property
    def ids(self) -> Mapping[str, Option]:
        """The plan's projects by ID, and those with a variant by that variant's code too."""
        return {code: project for project in self.projects for code in (project.id, project.code)}

    def has(self, code: str) -> bool:
        """Tell whether a project is done: by this plan, or already."""
        return code in self.ids or self.table.past.is_completed(code)

    @cached_property
    def yearly(self) -> Mapping[str, Decimal]:
        return self.table.years.totals(self.projects)

    @cached_property
    def funding(self) -> Funding:
        return funding_of(self.table, self.rules)

    @cached_property
    def payments(self) -> Payments:
        return pay(self.funding, self.projects)

    def among(self, group: str) -> list[Option]:
        return [self._rows[at] for at in self.table.groups[group].members if at in self._rows]

    @cached_property
    def _rows(self) -> Mapping[int, Option]:
        return {self.table.position(project): project for project in self.projects}


class Waiver(NamedTuple):
    """How a reserve list names a rule that it ignores, and whether it does for a rise too."""

    words: str
    with_more_money: bool = True


class Loosened(NamedTuple):
    """A rule to take the place of one that cannot be met, and that change as an instruction."""

    rule: "Rule"
    text: str


class Slack(Protocol):
    """What a rule in a conflict may ask about the plans that meet all the other rules."""

    @property
    def parts(self) -> Sequence["Rule"]:
        """The rule itself, group by group."""

    @property
    def table(self) -> ProjectTable: ...

    @property
    def most_picks(self) -> int: ...

    def allows(self, rules: Iterable["Rule"]) -> bool: ...

    def nearest_total(self) -> Decimal | None:
        """Return the amount nearest to the rule's own that some plan's total can keep to."""

    def least_money(self) -> Decimal | None: ...

    def fewest_changes(self) -> int | None: ...


@dataclass(frozen=True)
class Rule(ABC):
    """A condition on a plan, or a setting of a scenario.

    A rule names things as the planner typed them, until it is `resolved` on a list.
    """

    kind: ClassVar[str]  # its flag, and its name on the Rules sheet and in the database
    guide: ClassVar[Guide]
    waiver: ClassVar[Waiver | None] = None
    is_priced_by_kind: ClassVar[bool] = False  # whether all of its kind are one decision
    is_given_once: ClassVar[bool] = False  # whether a second with its key contradicts it
    is_blamed_last: ClassVar[bool] = False  # whether a conflict is first sought without it
    may_be_taken_off: ClassVar[bool] = True  # whether that is a way to end a conflict
    gives_benefit: ClassVar[bool] = False  # whether it computes one, which the list need not have
    decides_changes: ClassVar[bool] = False  # whether a trial must not add a limit on them
    names_another_plan: ClassVar[bool] = False  # and so does not go on into the next year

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
    def words(self, table: ProjectTable, among: Sequence["Rule"] = ()) -> str:
        """Return a clause such as "IT must have 2 picks". Some rules yield to others `among`."""

    @abstractmethod
    def holds(self, plan: Chosen) -> bool:
        """Check a plan in exact arithmetic. A rule for each group is checked by its parts."""

    @abstractmethod
    def add_rows(self, rows: Rows) -> None:
        """Say what the rule means to the solver. A rule for each group does so by its parts."""

    def broken_words(self, table: ProjectTable) -> str:
        """Return a clause about a draft that breaks it."""
        return self.words(table)

    def words_for_several(self, count: int, table: ProjectTable, among: Sequence["Rule"]) -> str:
        """Name so many rules of its kind as one decision, of which it is the first."""
        return self.words(table, among) + f", and {count - 1:,} more rules like it" * (count > 1)

    def funded(self, funding: Funding) -> Funding:
        """Add what the rule says about the scenario's money."""
        return funding

    def loosened(self, slack: Slack) -> Loosened | None:
        """Return the least change to its number that ends a conflict, if one does."""
        return None

    def eased(self, plan: Chosen) -> "Rule | None":
        """Return it with the nearest number that a plan meets, if the plan misses its own."""
        return None

    def remainder(self, rest: Sequence[str], is_done: bool) -> tuple["Rule", ...]:
        """Return what it asks of the `rest` of its projects, once the others are closed.

        `is_done` says that one of those was completed, and not cancelled or withdrawn.
        """
        return ()

    def parts(self, table: ProjectTable, taken: Container[RuleKey]) -> tuple["Rule", ...]:
        """Return a rule for each group that it covers, less those whose keys are `taken`."""
        return (self,)

    def carried(self, matching: Matching) -> Self:
        """Return it for a later version of its list. What the planner typed stays as typed."""
        return self

    @property
    def is_blamed_by_part(self) -> bool:
        """Whether a conflict names the one group that it fails for."""
        return False

    @property
    def is_share(self) -> bool:
        """Whether what it allows is a share of the budget."""
        return False

    @property
    def brings(self) -> Mapping[str, tuple[str, ...]]:
        """The projects that each of some projects cannot be taken without."""
        return {}

    @property
    def owner(self) -> str | None:
        """The project that it belongs to, and leaves the list with."""
        return next(iter(self.named), None)

    @property
    def named_columns(self) -> tuple[str, ...]:
        """The columns whose numbers it uses."""
        return ()

    @property
    def reserved_headers(self) -> tuple[str, ...]:
        """The headers, besides those of scores, that an import must not take for a field."""
        return ()

    @property
    def subject(self) -> str:
        """As little of its text as tells the rule from others of its kind."""
        return self.text

    @property
    def named(self) -> tuple[str, ...]:
        """The projects that it names one by one."""
        return ()

    def goes_by(self, subject: str, names: Names) -> bool:
        """Tell whether a subject, typed another way than its own, still means it."""
        return False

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
class Term(Rule):
    """A setting that says how to read the list or the other rules. No plan can break one."""

    is_given_once = True

    @property
    def key(self) -> RuleKey:
        return (self.kind,)

    def holds(self, plan: Chosen) -> bool:
        return True

    def add_rows(self, rows: Rows) -> None:
        """A term acts through the options, or through other rules."""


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


class OnColumn(Rule):
    """A rule that a scenario has once for each column, which its field `column` names."""

    column: str

    @property
    def key(self) -> RuleKey:
        return (self.kind, fold(str(self.column)))

    @property
    def subject(self) -> str:
        return self.column

    @property
    def named_columns(self) -> tuple[str, ...]:
        return (self.column,)


Wanted = TypeVar("Wanted", bound=Rule)


def of_kind(kind: type[Wanted], rules: Iterable[Rule]) -> list[Wanted]:
    return [rule for rule in rules if isinstance(rule, kind)]


def is_on(kind: type[Switch], rules: Iterable[Rule]) -> bool:
    return any(rule.on for rule in of_kind(kind, rules))


def funding_of(table: ProjectTable, rules: Iterable[Rule]) -> Funding:
    funding = Funding(table)
    for rule in rules:
        funding = rule.funded(funding)
    return funding
