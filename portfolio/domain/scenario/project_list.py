"""One version of a list: its table, its rules, and how it was read."""

from dataclasses import dataclass, field
from decimal import Decimal

from portfolio.domain.lists.answers import Answers
from portfolio.domain.lists.ledger import TotalCheck
from portfolio.domain.lists.reviews import Reviews
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules import Rule


@dataclass(frozen=True)
class SourceFile:
    """A file that a list was read from."""

    name: str
    path: str | None
    sha256: str


@dataclass(frozen=True)
class Defaults:
    """The settings that a list's Rules sheet gives to a scenario that does not give its own."""

    budget: Decimal | None = None
    maximize: str | None = None
    time_limit: float | None = None


@dataclass(frozen=True)
class ProjectList(ProjectTable):
    """`rules` came with the file and `department_rules` were set later. Both are resolved."""

    rules: tuple[Rule, ...] = ()
    department_rules: tuple[Rule, ...] = ()
    sources: tuple[SourceFile, ...] = ()
    # Generated IDs are never reused, so a rule cannot pass from a removed project to a new one.
    ids_generated: int = 0
    unit: str | None = None  # shown with amounts, never applied
    check: TotalCheck = field(default_factory=TotalCheck)
    answers: Answers = field(default_factory=Answers)
    defaults: Defaults = field(default_factory=Defaults)
    reviews: Reviews | None = None
