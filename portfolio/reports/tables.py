"""The tables that the terminal, the web page and the reports share."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import EXACT, ratio, total
from portfolio.domain.lists.groups import ONLY_DEPARTMENT
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.catalogue import Department
from portfolio.domain.results.departments import by_department
from portfolio.domain.results.explanations import Alternative, Frontier, Miss, Why
from portfolio.domain.results.run import Difference, Run
from portfolio.domain.rules.picks import pick_range
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.reports.document import MOST_BARS, Cell, Chart, Column, Kind, Table
from portfolio.reports.money import scale_of
from portfolio.reports.wording import OBJECTIVE_NAMES, STATUS_NAMES, way_words

# A column with all its cells.
Filled = tuple[Column, Sequence[Cell]]


def column(header: str, kind: Kind, cells: Iterable[Cell]) -> Filled:
    return Column(header, kind), list(cells)


def _detail(header: str, cells: Sequence[str], *, says_little: bool) -> Filled:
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
        _detail("Department", departments, says_little=set(departments) == {ONLY_DEPARTMENT}),
        _detail("Project", names, says_little=names == ids),
        *variant_columns(projects),
        column("Cost", "money", (each.cost for each in projects)),
        column("Benefit", "amount", (each.benefit for each in projects)),
        *([column("Delay", "amount", (e.delay or None for e in projects))] * is_delayed),
    ]


def variant_columns(projects: Sequence[Project]) -> list[Filled]:
    variants = [each.variant for each in projects]
    return [column("Variant", "text", variants)] if any(variants) else []


def own_columns(projects: Sequence[Project], listed: ProjectList) -> list[Filled]:
    """Return the user's further columns. One that shares a header with ours is told apart."""
    ours = {"id", "department", "project", "cost", "benefit", "selected", "note", "decision"}
    ours |= {"variant", "delay"} if listed.has_variants or listed.years.headers else set()
    found: list[Filled] = []
    for header in listed.extra_columns:
        cells = [project.extra.get(header) for project in projects]
        kind: Kind = "number" if any(isinstance(cell, Decimal) for cell in cells) else "text"
        kind = "money" if kind == "number" and header in listed.years.columns() else kind
        name = f"{header} (list)" if header.casefold() in ours else header
        found.append((Column(name, kind, on_paper="none"), cells))
    return found


def projects_table(projects: Sequence[Project], *more: Filled) -> Table:
    return table_of([*project_columns(projects), *more], keep=4)


def moves_table(run: Run, change: Difference | Why | Alternative) -> Table:
    moves = ["in"] * len(change.added) + ["out"] * len(change.dropped)
    was = [*[""] * len(moves), *(way_words(run, each.before, each.after) for each in change.moved)]
    projects = [*change.added, *change.dropped, *(each.after for each in change.moved)]
    reasons = change.reasons if isinstance(change, Difference) else {}
    why = column("In the list", "text", (reasons.get(each.id) for each in projects))
    sides = column("Move", "text", moves + ["moved"] * len(change.moved))
    return table_of([sides, *project_columns(projects), column("Was", "text", was), why], keep=5)


def misses_table(run: Run, misses: Sequence[Miss]) -> Table:
    projects = [miss.project for miss in misses]
    lost = f"{OBJECTIVE_NAMES[run.maximize]} lost if included"
    losses = (miss.estimate if miss.loss is None else miss.loss for miss in misses)
    return projects_table(
        projects,
        column(lost, objective_kind(run), losses),
        column("Note", "text", map(_basis, misses)),
        *own_columns(projects, run.candidates),
    )


def _basis(miss: Miss) -> str:
    if miss.note or miss.loss is not None:
        return miss.note
    return "not worked out" if miss.estimate is None else "estimate"


def objective_kind(run: Run) -> Kind:
    return "money" if run.maximize == "spend" else "amount"


def departments_table(run: Run) -> Table:
    """Sum up a plan by department; where there are many, the largest spenders come first."""
    listed, spent = run.candidates, run.cost or Decimal(0)
    # A project asks for one of its variants, and so for the dearest at most.
    by_cost = sorted(listed.projects, key=lambda each: each.cost) if listed.has_variants else None
    asked = [*{each.id: each for each in by_cost}.values()] if by_cost else listed.projects
    pairs = zip(
        by_department(listed, run.selected, run.rules, run.budget),
        by_department(listed, asked, ()),
        strict=True,
    )
    crowded = len(listed.departments) > MOST_BARS
    rows = sorted(pairs, key=lambda pair: pair[0].cost, reverse=True) if crowded else list(pairs)
    chosen = [each for each, _ in rows]
    whole = Department("Total", len(run.selected), spent, run.benefit, None, None, None)
    taken, ruled = [*chosen, whole], any(each.picks for each in chosen)
    return table_of(
        [
            column("Department", "text", (each.name for each in taken)),
            column("Picks", "text", [*(pick_range(e.picks) if ruled else "" for e in chosen), ""]),
            column("Selected", "amount", (each.projects for each in taken)),
            column("Proposed", "amount", [*(e.projects for _, e in rows), listed.count]),
            column("Spend", "money", (each.cost for each in taken)),
            column("Share", "share", (ratio(e.cost, spent) if spent > 0 else None for e in taken)),
            column("Benefit", "amount", (each.benefit for each in taken)),
            summed("Requested", "money", (each.cost for _, each in rows)),
            column("Min spend", "money", (each.min_spend for each in taken)),
            column("Max spend", "money", (each.max_spend for each in taken)),
        ],
        total=True,
    )


def spend_chart(departments: Table) -> Chart | None:
    if len(departments.rows) < 2:
        return None
    largest = f" (the {MOST_BARS} largest)" if len(departments.rows) > MOST_BARS else ""
    spend = [each.header for each in departments.columns].index("Spend")
    return Chart("bars", f"Spend by department{largest}", departments, (spend,))


def frontier_table(frontier: Frontier, *, scaled: bool = True) -> Table:
    """Programs read a CSV file, so there the gain is always per unit."""
    points = frontier.points
    power, per = scale_of(point.price for point in points if scaled)
    gains = (point.price and EXACT.scaleb(point.price, power) for point in points)
    plans, statuses = [e.plan for e in points], [STATUS_NAMES[e.status] for e in points]
    is_all_proven = all(point.status == "optimal" for point in points)
    return table_of(
        [
            column("Budget", "money", (point.budget for point in points)),
            column("Spend", "money", (plan.cost if plan else None for plan in plans)),
            column("Projects", "amount", (len(plan.selected) if plan else None for plan in plans)),
            column("Benefit", "amount", (plan.benefit if plan else None for plan in plans)),
            column(f"Gain per further {per}", "ratio", gains),
            _detail("Status", statuses, says_little=is_all_proven),
        ],
        keep=3,
    )


def frontier_chart(frontier: Frontier, table: Table) -> Chart | None:
    run, name = frontier.run, OBJECTIVE_NAMES[frontier.run.maximize]
    if sum(point.plan is not None for point in frontier.points) < 2:
        return None
    series = [each.header for each in table.columns].index(name)
    marker = None if run.objective is None else (run.budget, run.objective)
    return Chart("line", f"{name} of the best plan at each budget", table, (series,), marker, name)
