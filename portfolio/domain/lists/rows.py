"""A list's rows and headers, from which its groups, years and funds are worked out."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.lists.past import NO_PAST, Past
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.valuation import Valuation


@dataclass(frozen=True)
class ProjectRows:
    """`projects` has a row for each variant, and those of one project share its ID.

    Either every project has a benefit or none has. Only a list that a scenario has scored has a
    `valuation`, a rate of `inflation` or a `past`.
    """

    projects: tuple[Project, ...]
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    extra_columns: tuple[str, ...] = ()
    valuation: Valuation | None = field(default=None, compare=False, kw_only=True)
    inflation: Decimal = field(default=ZERO, compare=False, kw_only=True)
    past: Past = field(default=NO_PAST, compare=False, kw_only=True)
    # For a run of format 0002 or earlier, when figures, sources and groups did not bind a fund.
    marks_only: bool = field(default=False, compare=False, kw_only=True)

    @cached_property
    def departments(self) -> tuple[str, ...]:
        """The departments, in the order in which they first appear."""
        return tuple(dict.fromkeys(project.department for project in self.projects))

    @cached_property
    def department_set(self) -> frozenset[str]:
        return frozenset(self.departments)

    @cached_property
    def has_variants(self) -> bool:
        return any(project.variant is not None for project in self.projects)

    @cached_property
    def count(self) -> int:
        """The number of projects, however many variants each has."""
        return len({each.id for each in self.projects}) if self.has_variants else len(self.projects)

    @property
    def open_count(self) -> int:
        """The number of projects that are neither completed nor cancelled."""
        return self.count - len({e.id for e in self.projects if e.id in self.past.out})

    @cached_property
    def requests(self) -> tuple[Project, ...]:
        """A row for each project. It asks for one of its variants, and so the dearest at most."""
        if not self.has_variants:
            return self.projects
        by_cost = sorted(self.projects, key=lambda each: each.cost)
        return tuple({each.id: each for each in by_cost}.values())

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
    def largest_benefit(self) -> Decimal:
        return max(abs(project.benefit or Decimal(0)) for project in self.projects)

    @cached_property
    def benefit(self) -> Decimal | None:
        benefits = (project.benefit for project in self.projects if project.benefit is not None)
        return total(benefits) if self.has_benefit else None
