"""Projects, and the list that holds them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from portfolio.domain.base.amounts import total
from portfolio.domain.base.text import shortened
from portfolio.domain.lists.answers import Answers
from portfolio.domain.lists.eligibility import Eligibility
from portfolio.domain.lists.groups import Groups
from portfolio.domain.lists.ledger import TotalCheck
from portfolio.domain.lists.valuation import Valuation
from portfolio.domain.lists.years import Years, years_of
from portfolio.domain.rules import Rule

FIELDS = ("id", "department", "name", "variant", "cost", "benefit")


@dataclass(frozen=True, slots=True)
class Project:
    """A candidate project, or one `variant` of it. `extra` holds its row's other filled cells.

    In a plan it may start `delay` years late, with its yearly cells and its benefit to match, and
    have one `fund` that pays for all of it.
    """

    id: str
    department: str
    name: str
    cost: Decimal
    benefit: Decimal | None = None
    extra: Mapping[str, str | Decimal] = field(default_factory=dict, hash=False)
    file: str | None = None
    sheet: str | None = None
    row: int | None = None
    variant: str | None = None
    delay: int = 0
    fund: str | None = None

    @property
    def code(self) -> str:
        """What a rule calls it: its ID, or ID/VARIANT."""
        return self.id if self.variant is None else f"{self.id}/{self.variant}"

    @property
    def way(self) -> tuple[str | None, int]:
        """What tells two plans for it apart. Which fund pays does not."""
        return self.variant, self.delay

    @property
    def label(self) -> str:
        """The project as a message names it."""
        name, code = shortened(self.name, 60), shortened(self.code, 60 if self.variant else 40)
        return f"{name} ({code})" if self.name and self.name != self.id else code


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
class ProjectList:
    """What one version of a list holds.

    `projects` has a row for each variant, and those of one project share its ID. Either every
    project has a benefit or none has. `rules` came with the file, and `department_rules` were set
    in the database; both are resolved. Only a list that a scenario has scored has a `valuation`.
    """

    projects: tuple[Project, ...]
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    extra_columns: tuple[str, ...] = ()
    rules: tuple[Rule, ...] = ()
    department_rules: tuple[Rule, ...] = ()
    sources: tuple[SourceFile, ...] = ()
    # Generated IDs are never reused, so a rule cannot pass from a removed project to a new one.
    ids_generated: int = 0
    unit: str | None = None  # shown with amounts, never applied
    check: TotalCheck = field(default_factory=TotalCheck)
    answers: Answers = field(default_factory=Answers)
    defaults: Defaults = field(default_factory=Defaults)
    valuation: Valuation | None = field(default=None, compare=False)

    @cached_property
    def departments(self) -> tuple[str, ...]:
        """The departments, in the order in which they first appear."""
        return tuple(dict.fromkeys(project.department for project in self.projects))

    @cached_property
    def department_set(self) -> frozenset[str]:
        return frozenset(self.departments)

    @cached_property
    def groups(self) -> Groups:
        return Groups(self)

    @cached_property
    def years(self) -> Years:
        return years_of(self)

    @cached_property
    def eligibility(self) -> Eligibility:
        return Eligibility(self)

    @cached_property
    def has_variants(self) -> bool:
        return any(project.variant is not None for project in self.projects)

    @cached_property
    def count(self) -> int:
        """The number of projects, however many variants each has."""
        return len({each.id for each in self.projects}) if self.has_variants else len(self.projects)

    @cached_property
    def by_id(self) -> Mapping[str, Project]:
        """Each variant by its code, and each project by its ID: its first row, with no variant."""
        found: dict[str, Project] = {}
        for project in self.projects:
            if project.variant is not None:
                found.setdefault(project.id, replace(project, variant=None))
            found[project.code] = project
        return found

    @cached_property
    def _positions(self) -> Mapping[str, int]:
        return {project.code: at for at, project in enumerate(self.projects)}

    def position(self, project: Project) -> int:
        """Return the row of a project as it is planned."""
        return self._positions[project.code]

    @cached_property
    def cost(self) -> Decimal:
        return total(project.cost for project in self.projects)

    @property
    def has_benefit(self) -> bool:
        return bool(self.projects) and self.projects[0].benefit is not None

    @cached_property
    def benefit(self) -> Decimal | None:
        benefits = (project.benefit for project in self.projects if project.benefit is not None)
        return total(benefits) if self.has_benefit else None


def generated_id(number: int) -> str:
    """Return the ID of the n-th project that came without one."""
    return f"P{number:04d}"
