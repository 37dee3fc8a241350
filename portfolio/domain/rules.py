"""The rules a plan must meet.

A rule names projects, departments and columns as the planner typed them, until
`references.Names.resolve` replaces each with its ID or stored spelling.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral
from typing import ClassVar

from portfolio.domain.errors import InputError
from portfolio.domain.text import fold

MAX_PICKS = 999_999_999


@dataclass(frozen=True)
class Picks:
    """How many projects a department gets; every department if none is named."""

    kind: ClassVar[str] = "picks"
    minimum: int
    maximum: int | None
    department: str | None = None

    def __post_init__(self) -> None:
        for name in ("minimum", "maximum") if self.maximum is not None else ("minimum",):
            picks = getattr(self, name)
            if not isinstance(picks, Integral) or not 0 <= int(picks) <= MAX_PICKS:
                raise InputError(f"Picks must be whole numbers from 0 to {MAX_PICKS:,}.")
            object.__setattr__(self, name, int(picks))  # NumPy's integers cannot be stored
        if self.maximum is not None and self.maximum < self.minimum:
            raise InputError(
                f"The picks {self.minimum}..{self.maximum} run backwards. Put the smaller first."
            )


@dataclass(frozen=True)
class Force:
    """A project that must be selected."""

    kind: ClassVar[str] = "force"
    project: str


@dataclass(frozen=True)
class Exclude:
    """A project that must be left out."""

    kind: ClassVar[str] = "exclude"
    project: str


@dataclass(frozen=True)
class MinSpend:
    """The least that a department's selected projects may cost."""

    kind: ClassVar[str] = "min-spend"
    department: str
    amount: Decimal


@dataclass(frozen=True)
class MaxSpend:
    """The most that a department's selected projects may cost."""

    kind: ClassVar[str] = "max-spend"
    department: str
    amount: Decimal


@dataclass(frozen=True)
class Limit:
    """A cap on the total of a number column, such as one year's spend or staff."""

    kind: ClassVar[str] = "limit"
    column: str
    amount: Decimal


@dataclass(frozen=True)
class Requires:
    """A project that may be selected only with another."""

    kind: ClassVar[str] = "requires"
    project: str
    needs: str


@dataclass(frozen=True)
class AtMostOne:
    """Projects that are alternatives to each other."""

    kind: ClassVar[str] = "at-most-one"
    projects: tuple[str, ...]


@dataclass(frozen=True)
class Together:
    """Projects that are all selected or all left out."""

    kind: ClassVar[str] = "together"
    projects: tuple[str, ...]


Rule = Picks | Force | Exclude | MinSpend | MaxSpend | Limit | Requires | AtMostOne | Together
RuleKey = tuple[str, ...]

RULE_KINDS = tuple(
    rule.kind
    for rule in (Picks, Force, Exclude, MinSpend, MaxSpend, Limit, Requires, AtMostOne, Together)
)


def rule_key(rule: Rule) -> RuleKey:
    """Return what a rule is about. A newer rule with the same key takes an older one's place."""
    match rule:
        case Picks() | MinSpend() | MaxSpend():
            return (rule.kind, fold(rule.department or ""))
        case Limit():
            return (rule.kind, fold(rule.column))
        case Force() | Exclude():
            return ("pin", rule.project)
        case Requires():
            return (rule.kind, rule.project, rule.needs)
        case AtMostOne() | Together():
            return (rule.kind, *sorted(rule.projects))


def projects_named(rule: Rule) -> tuple[str, ...]:
    """Return the projects that a rule refers to."""
    match rule:
        case Force() | Exclude():
            return (rule.project,)
        case Requires():
            return (rule.project, rule.needs)
        case AtMostOne() | Together():
            return rule.projects
    return ()


def overlaid(older: Iterable[Rule], newer: Iterable[Rule]) -> tuple[Rule, ...]:
    """Return the newer rules, after those older ones that they do not replace."""
    # Forcing and excluding one project at once is a conflict to report, so both stay.
    newer = tuple({(rule.kind, rule_key(rule)): rule for rule in newer}.values())
    replaced = {rule_key(rule) for rule in newer}
    return (*(rule for rule in older if rule_key(rule) not in replaced), *newer)


def picks_by_department(rules: Iterable[Rule], departments: Sequence[str]) -> dict[str, Picks]:
    """Return the pick rule of each department that has one: its own, else the general one."""
    given = {rule.department: rule for rule in rules if isinstance(rule, Picks)}
    found = ((name, given.get(name) or given.get(None)) for name in departments)
    return {name: Picks(rule.minimum, rule.maximum, name) for name, rule in found if rule}


def department_of(rule: Rule) -> str | None:
    """Return the one department that a rule is about, if it is."""
    return rule.department if isinstance(rule, Picks | MinSpend | MaxSpend) else None
