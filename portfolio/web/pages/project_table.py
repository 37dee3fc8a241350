"""The table of projects: searched, sorted, split by decision and paged, as the address asks."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from flask import request

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.base.text import unaccented
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.own_words import own_header
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Pin
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.planning.lists.catalogue import matching
from portfolio.web.forms.decisions import pins_of, project_pin
from portfolio.web.site import Page, page_of

PAGE_SIZE = 50
_SIDES = ("In the plan", "Left out", "Variants not chosen", "Proposed")
IN, OUT, PASSED_OVER, UNDECIDED = _SIDES
_ORDERS: dict[str, Callable[[Project], str | Decimal]] = {
    "id": lambda project: unaccented(project.id).rjust(20),  # so that 9 comes before 10
    "department": lambda project: unaccented(project.department),
    "name": lambda project: unaccented(project.name),
    "cost": lambda project: project.cost,
    "benefit": lambda project: project.benefit or ZERO,
}


class Subtotal(NamedTuple):
    projects: int
    rows: int
    cost: Decimal
    benefit: Decimal


class ProjectLine(NamedTuple):
    project: Project
    side: str
    side_before: str
    pin: Pin | None
    project_pin: Pin | None

    @property
    def status(self) -> str:
        if self.side == UNDECIDED:
            return ""
        if self.side == IN:
            return "in" if self.side_before in (IN, UNDECIDED) else "comes in"
        return "drops out" if self.side_before == IN else "out"


_FILTERS: dict[str, Callable[[ProjectLine], bool]] = {
    "selected": lambda row: IN in (row.side, row.side_before),
    "left": lambda row: {row.side, row.side_before} != {IN},
    "pinned": lambda row: bool(row.pin or row.project_pin),
}


@dataclass(frozen=True)
class PlanTable:
    """Its rows may be `in_bands`: a side at a time, each under its subtotal."""

    paged: Page[ProjectLine]
    subtotals: Mapping[str, Subtotal]
    in_bands: bool


def asked_for(listed: ProjectList) -> list[Project]:
    query = request.args
    found = matching(listed, query.get("department"), query.get("search", ""))
    if order := _ORDERS.get(query.get("sort", "")):
        found.sort(key=order, reverse="down" in query)
    return found


def plan_table(run: Run, base: Run) -> PlanTable:
    """On trial a row stays where the `base` run has it, so none slips from under the pointer."""
    chosen, pins = {project.code: project for project in run.selected}, pins_of(run.rules)
    side_now, side_before = _sides_in(run), _sides_in(base)

    def row_of(project: Project) -> ProjectLine:
        sides = side_now(project), side_before(project)
        own = pins.get(project.code), project_pin(pins, project)
        return ProjectLine(chosen.get(project.code, project), *sides, *own)

    is_wanted = _FILTERS.get(request.args.get("only", ""), lambda _: True)
    rows = [row for row in map(row_of, asked_for(run.candidates)) if is_wanted(row)]
    if not (is_sorted := request.args.get("sort") in _ORDERS):
        rows.sort(key=lambda row: _SIDES.index(row.side_before))
    sides = {side: [row.project for row in rows if row.side == side] for side in _SIDES}
    subtotals = {side: subtotal(own) for side, own in sides.items() if own}
    return PlanTable(page_of(rows, PAGE_SIZE), subtotals, in_bands=not is_sorted and run is base)


def _sides_in(run: Run) -> Callable[[Project], str]:
    codes, funded = {each.code for each in run.selected}, {each.id for each in run.selected}
    rest = OUT if run.result.plan else UNDECIDED
    return lambda each: IN if each.code in codes else PASSED_OVER if each.id in funded else rest


def subtotal(projects: Sequence[Project]) -> Subtotal:
    cost, benefit = total(e.cost for e in projects), total(e.benefit or ZERO for e in projects)
    return Subtotal(len({each.id for each in projects}), len(projects), cost, benefit)


def cost_header(listed: ProjectList, options: Sequence[Option]) -> str:
    """Over a part award, the list's own header, such as "Amount requested", would be untrue."""
    has_awards = any(each.award is not None for each in options)
    return "Award or request" if has_awards else own_header(listed, "Cost")
