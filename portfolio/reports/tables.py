"""The tables that the terminal, the web page and the reports share."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import total
from portfolio.domain.lists.decision_columns import REQUESTED
from portfolio.domain.lists.groups import ONLY_DEPARTMENT
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.pots import Pot
from portfolio.domain.results.difference import Difference
from portfolio.domain.results.explanations import Alternative, Why
from portfolio.domain.results.run import Run
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.reports.document import Cell, Column, Kind, Table

# A column with all its cells.
Filled = tuple[Column, Sequence[Cell]]
_FEWEST_OWN_COLUMNS, _MOST_OWN_CELLS = 12, 100_000


def column(header: str, kind: Kind, cells: Iterable[Cell]) -> Filled:
    return Column(header, kind, is_id=header == "ID"), list(cells)


def detail(header: str, cells: Sequence[str], *, says_little: bool) -> Filled:
    return Column(header, on_paper="none" if says_little else "column"), cells


def summed(header: str, kind: Kind, amounts: Iterable[Decimal]) -> Filled:
    """Return a column that ends in its total."""
    cells = list(amounts)
    return column(header, kind, [*cells, total(cells)])


def with_totals(table: Table, projects: Sequence[Project]) -> Table:
    """Give a table of projects the cost and the benefit of these."""
    benefits = (each.benefit for each in projects if each.benefit is not None)
    sums = {"Cost": total(each.cost for each in projects), "Benefit": total(benefits)}
    return replace(table, total=["Total", *(sums.get(each.header) for each in table.columns[1:])])


def table_of(columns: Sequence[Filled], *, keep: int = 1, total: bool = False) -> Table:
    """Join columns, less empty ones after the first `keep`. `total` marks the last row."""
    kept = [
        (head, cells)
        for place, (head, cells) in enumerate(columns)
        if place < keep or any(cell not in (None, "") for cell in cells)
    ]
    heads, rows = [head for head, _ in kept], list(zip(*(cells for _, cells in kept), strict=True))
    return Table(heads, rows[:-1], rows[-1]) if total else Table(heads, rows)


def project_columns(projects: Sequence[Project]) -> list[Filled]:
    is_delayed = any(each.delay for each in projects)
    departments, names = [e.department for e in projects], [each.name for each in projects]
    ids = [each.id for each in projects]
    return [
        column("ID", "text", ids),
        detail("Department", departments, says_little=set(departments) == {ONLY_DEPARTMENT}),
        detail("Project", names, says_little=names == ids),
        *variant_columns(projects),
        column("Cost", "money", (each.cost for each in projects)),
        *requested_columns(projects),
        column("Benefit", "amount", (each.benefit for each in projects)),
        *([column("Delay", "amount", (e.delay or None for e in projects))] * is_delayed),
    ]


def requested_columns(projects: Sequence[Project]) -> list[Filled]:
    """Beside a part award, the cost alone would pass for the whole request."""
    if not any(isinstance(each, Option) and each.award is not None for each in projects):
        return []
    return [column(REQUESTED, "money", (Option.of(each).requested for each in projects))]


def variant_columns(projects: Sequence[Project]) -> list[Filled]:
    variants = [each.variant for each in projects]
    return [column("Variant", "text", variants)] if any(variants) else []


def first_own_columns(projects: Sequence[Project], listed: ProjectList) -> list[Filled]:
    """Return as many of the user's columns as are worth repeating outside the sheet Projects."""
    return own_columns(projects, listed, _room_for_own_columns(listed))


def about_own_columns(listed: ProjectList) -> list[str]:
    room, count = _room_for_own_columns(listed), len(listed.extra_columns)
    return [f"The workbook's sheet Projects has all {count:,} further columns."] * (count > room)


def _room_for_own_columns(listed: ProjectList) -> int:
    return max(_FEWEST_OWN_COLUMNS, _MOST_OWN_CELLS // max(len(listed.projects), 1))


def own_columns(
    projects: Sequence[Project], listed: ProjectList, most: int | None = None
) -> list[Filled]:
    """Return the user's further columns. One that shares a header with ours is told apart."""
    ours = {"id", "department", "project", "cost", "benefit", "selected", "note", "decision"}
    ours |= {"reason", *(head.header.casefold() for head, _ in requested_columns(projects))}
    ours |= {"variant", "delay"} if listed.has_variants or listed.years.headers else set()
    found: list[Filled] = []
    for header in listed.extra_columns[:most]:
        cells = [project.extra.get(header) for project in projects]
        kind: Kind = "number" if any(isinstance(cell, Decimal) for cell in cells) else "text"
        kind = "money" if kind == "number" and header in listed.years.columns() else kind
        name = f"{header} (list)" if header.casefold() in ours else header
        found.append((Column(name, kind, on_paper="none", on_terminal=False), cells))
    return found


def projects_table(projects: Sequence[Project], *more: Filled) -> Table:
    return table_of([*project_columns(projects), *more], keep=4)


def moves_table(run: Run, change: Difference | Why | Alternative) -> Table:
    moves = ["in"] * len(change.added) + ["out"] * len(change.dropped)
    was = [
        *[""] * len(moves),
        *(each.before.words(run.candidates.years, each.after) for each in change.moved),
    ]
    projects = [*change.added, *change.dropped, *(each.after for each in change.moved)]
    reasons = change.reasons if isinstance(change, Difference) else {}
    why = column("In the list", "text", (reasons.get(each.id) for each in projects))
    sides = column("Move", "text", moves + ["moved"] * len(change.moved))
    return table_of([sides, *project_columns(projects), column("Was", "text", was), why], keep=5)


def objective_kind(run: Run) -> Kind:
    return "money" if run.maximize == "spend" else "amount"


def naming_columns(projects: Sequence[Project]) -> list[Filled]:
    """Return the columns that say which project a row is, with room for a row of totals."""
    return [
        column("ID", "text", [*(each.id for each in projects), "Total"]),
        column("Project", "text", [*(e.name if e.name != e.id else "" for e in projects), ""]),
        *((head, [*cells, ""]) for head, cells in variant_columns(projects)),
    ]


def pots_table(header: str, pots: Sequence[Pot]) -> Table:
    budgets = [each.budget for each in pots if each.budget is not None]
    spend = total(each.spend for each in pots)
    whole = Pot("Total", total(budgets) if len(budgets) == len(pots) else None, spend)
    rows = [*pots, whole]
    columns = [
        column(header, "text", (each.name for each in rows)),
        column("Budget", "money", (each.budget for each in rows)),
        column("Carried in", "money", (each.carried or None for each in rows)),
        column("Spend", "money", (each.spend for each in rows)),
        column("Left", "money", (each.left for each in rows)),
    ]
    return table_of(columns, total=True)
