"""A selection of projects, with its totals."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from portfolio.domain.base.amounts import total
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.scenario.settings import Objective


@dataclass(frozen=True)
class Plan:
    """A selection of projects, in the order of their list, with its totals."""

    selected: tuple[Option, ...] = field(repr=False)
    cost: Decimal
    benefit: Decimal | None
    objective: Decimal


def plan_of(table: ProjectTable, selected: Sequence[Option], maximize: Objective) -> Plan:
    """Add up a selection."""
    cost = total(project.cost for project in selected)
    benefit = total(project.benefit for project in selected if project.benefit is not None)
    objective = {"benefit": benefit, "count": Decimal(len(selected)), "spend": cost}[maximize]
    return Plan(tuple(selected), cost, benefit if table.has_benefit else None, objective)
