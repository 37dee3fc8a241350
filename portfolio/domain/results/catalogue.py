"""What the listings say about the things in a database."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal

from portfolio.domain.base.questions import Question
from portfolio.domain.imports.changes import Changes
from portfolio.domain.imports.reading import SkippedRow
from portfolio.domain.lists.ledger import SheetLedger, TotalCheck
from portfolio.domain.rules import Picks


@dataclass(frozen=True)
class ListVersion:
    """One version of a list. `origin` says what made it.

    `cost` and `benefit` add up every row. In a list with variants, `requested` is the cost with
    only the dearest variant of each project.
    """

    name: str
    version: int
    created: datetime
    origin: str
    projects: int
    departments: int
    cost: Decimal
    benefit: Decimal | None
    requested: Decimal | None = None


@dataclass(frozen=True)
class Imported:
    """What an import or an edit made of a list. A dry run is not `stored`.

    An import is `unchanged`, and adds no version, if the newest has the same files read alike.
    """

    list: ListVersion
    stored: bool
    columns: Mapping[str, tuple[str, ...]]
    tables: tuple[str, ...]
    skipped: tuple[SkippedRow, ...]
    warnings: tuple[str, ...]
    changes: Changes | None
    questions: tuple[Question, ...] = ()  # the text of each is among the warnings too
    check: TotalCheck = field(default_factory=TotalCheck)
    ledger: tuple[SheetLedger, ...] = field(default=(), repr=False)
    unit: str | None = None
    unchanged: bool = False


@dataclass(frozen=True)
class Department:
    """A department's projects in total, and the rules that apply to it."""

    name: str
    projects: int
    cost: Decimal
    benefit: Decimal | None
    picks: Picks | None
    min_spend: Decimal | None
    max_spend: Decimal | None


@dataclass(frozen=True)
class StoredBudget:
    """A named budget, and the scenarios that refer to it."""

    name: str
    amount: Decimal
    scenarios: tuple[str, ...]


@dataclass(frozen=True)
class Approval:
    """When a run was approved, and with what note."""

    at: datetime
    note: str


@dataclass(frozen=True)
class RunSummary:
    """A run without its projects.

    In a history, it has what `changed` in its settings since the run before, and the `changes`
    that this made to the plan.
    """

    scenario: str
    number: int
    created: datetime
    list_name: str
    list_version: int
    budget: Decimal
    budget_name: str | None
    maximize: str
    status: str
    cost: Decimal | None
    objective: Decimal | None
    out_of_date: tuple[str, ...]
    approved: Approval | None = None
    changed: tuple[str, ...] = ()
    changes: int | None = None


@dataclass(frozen=True)
class StoredReport:
    """An exported file that is kept with its run. `kind` is run, comparison, frontier or copy."""

    id: int
    scenario: str
    run: int
    kind: str
    file_name: str
    created: datetime
    size: int
    sha256: str
    warnings: tuple[str, ...] = ()  # only as it is made
    also_of: tuple[str, ...] = ()  # a comparison's other scenarios
