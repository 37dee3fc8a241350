"""What has already happened to a list's projects: how far each has come, and what it has cost."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Literal

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.lists.projects import Project

# A variant is "superseded" when another variant of its project is underway or completed.
Stage = Literal["completed", "cancelled", "underway", "superseded"]


@dataclass(frozen=True, eq=False)
class Past:
    """`stages` go by ID and by a variant's code. A project that has none competes.

    `spent` goes by ID, and is None where no column says. The budget has already `paid` that money
    if the list has no years. Where it was taken off the costs, `listed_costs` has them by code.
    """

    stages: Mapping[str, Stage] = field(default_factory=dict)
    spent: Mapping[str, Decimal] | None = None
    paid: Decimal = ZERO
    listed_costs: Mapping[str, Decimal] = field(default_factory=dict)

    @cached_property
    def out(self) -> frozenset[str]:
        """The projects and variants that no plan may take."""
        return frozenset(code for code, stage in self.stages.items() if stage != "underway")

    def is_completed(self, code: str) -> bool:
        return self.stages.get(code) == "completed"

    def is_underway(self, code: str) -> bool:
        return self.stages.get(code) == "underway"

    def not_completed(self, codes: Iterable[str]) -> list[str]:
        return [code for code in codes if not self.is_completed(code)]

    def spent_on(self, project: Project) -> Decimal:
        return self.spent.get(project.id, ZERO) if self.spent else ZERO

    def whole_cost(self, project: Project) -> Decimal:
        """Return what a project has cost so far, and what it is still to cost."""
        return total([self.spent_on(project), project.cost])


NO_PAST = Past()
