"""What other budgets would buy."""

from collections.abc import Iterator
from dataclasses import replace

from portfolio.domain.base.amounts import EXACT
from portfolio.domain.base.text import counted
from portfolio.domain.results.explanations import Frontier, Point, ReportData, best_without_limit
from portfolio.reports.cells import shown
from portfolio.reports.document import Chart, Section, Table, Verdict
from portfolio.reports.intervals import gain_words
from portfolio.reports.money import per, scale_of
from portfolio.reports.own_headers import headed, headers_of
from portfolio.reports.tables import column, detail, table_of
from portfolio.reports.wording import (
    STATUS_NAMES,
    UNPROVEN,
    objective_name,
    of_objective,
    order_words,
    passing_limit_line,
)

_OBJECTIVE_COLUMNS = {"spend": 1, "count": 2, "benefit": 3}


def sections(data: ReportData) -> Iterator[Section]:
    if data.frontier:
        yield replace(frontier_section(_while_it_helps(data.frontier)), part="annex")


def _while_it_helps(frontier: Frontier) -> Frontier:
    """Leave off the budgets beyond the first that buys as much as any. Unproven ones stay."""
    points = [*frontier.points]
    while len(points) > 2 and _adds_nothing(*points[-2:]):
        points.pop()
    return replace(frontier, points=tuple(points))


def _adds_nothing(before: Point, after: Point) -> bool:
    is_proven = before.status == after.status == "optimal"
    return is_proven and before.best == after.best


def frontier_section(frontier: Frontier) -> Section:
    table = frontier_table(frontier)
    table = headed(table, headers_of(frontier.run))
    notes, chart = _notes(frontier), _chart(frontier, table)
    return Section("Frontier", notes, table, chart, title="What other budgets would buy")


def frontier_verdict(frontier: Frontier) -> Verdict:
    first, last = (shown(frontier.points[end].budget) for end in (0, -1))
    plan = "The plan in order" if order_words(frontier.run) else "The best plan"
    headline = f"{plan} at {counted(len(frontier.points), 'budget')}, {first} to {last}."
    if first == last:
        headline = f"{plan} at {first}."
    if frontier.proven and order_words(frontier.run):
        return Verdict("good", headline, "Each follows the ranking, under the scenario's rules.")
    if frontier.proven:
        return Verdict("good", headline, "Every point is proven, under the scenario's rules.")
    return Verdict("caution", headline, "The search left some of them unproven.")


def ten_percent_more(frontier: Frontier) -> str | None:
    """Say what a larger budget would add, in a clause that follows "a"."""
    run, more, gain = frontier.run, frontier.more, frontier.gain
    if more and gain and gain.high < 0:  # in order, a large project may now push out smaller ones
        loss = of_objective(run, shown(gain.high.copy_abs()))
        return f"budget 10% larger ({shown(more.budget)}) would lose {loss}"
    if more and gain and (adds := gain_words(run, gain, best_without_limit(run).low)):
        return f"budget 10% larger ({shown(more.budget)}) would add {adds}"
    return None


def frontier_lines(frontier: Frontier) -> list[str]:
    run, more = frontier.run, ten_percent_more(frontier)
    lines = [f"A {more}."] if more else []
    if frontier.price:
        rate, step = per(frontier.price)
        worth = of_objective(run, rate)
        lines.append(f"Near this budget, each further {step} is worth about {worth}.")
    return lines


def _notes(frontier: Frontier) -> list[str]:
    notes = [*frontier_lines(frontier), *filter(None, [passing_limit_line(frontier.run)])]
    if order := order_words(frontier.run):
        notes.insert(0, f"{order}, at every budget.")
    if frontier.scaled:
        notes.append("Yearly budgets and funds are scaled in proportion to each budget.")
    if frontier.enough is not None:
        notes.append(f"Beyond {shown(frontier.enough)}, more money buys nothing.")
    count = len(frontier.always)
    always = (
        "No project is"
        if not count
        else "1 project is"
        if count == 1
        else f"{count:,} projects are"
    )
    if any(point.plan for point in frontier.points):
        notes.append(f"{always} in every one of these plans.")
    return notes if frontier.proven else [*notes, UNPROVEN]


def frontier_table(frontier: Frontier, *, scaled: bool = True) -> Table:
    """Programs read a CSV file, so there the gain is always per unit."""
    points = frontier.points
    power, per = scale_of(point.price for point in points if scaled)
    gains = (point.price and EXACT.scaleb(point.price, power) for point in points)
    plans, statuses = [e.plan for e in points], [*map(_status, points)]
    is_all_proven = all(point.status in ("optimal", "ranked") for point in points)
    return table_of(
        [
            column("Budget", "money", (point.budget for point in points)),
            column("Spend", "money", (plan.cost if plan else None for plan in plans)),
            column("Projects", "amount", (len(plan.selected) if plan else None for plan in plans)),
            column("Benefit", "amount", (plan.benefit if plan else None for plan in plans)),
            column(f"Gain per further {per}", "ratio", gains),
            detail("Status", statuses, says_little=is_all_proven),
        ],
        keep=3,
    )


def _status(point: Point) -> str:
    if point.status == "feasible" and (near := point.best.nearness):
        return f"within {near}"
    return "not worked out" if point.status == "unknown" else STATUS_NAMES[point.status]


def _chart(frontier: Frontier, table: Table) -> Chart | None:
    run, name = frontier.run, objective_name(frontier.run)
    if sum(point.plan is not None for point in frontier.points) < 2:
        return None
    series = _OBJECTIVE_COLUMNS[run.maximize]
    # A budget far beyond the last that helps would squeeze the curve into a corner.
    is_on_it = frontier.enough is None or run.budget <= frontier.points[-1].budget
    marker = (run.budget, run.objective) if run.objective is not None and is_on_it else None
    plan = "plan in order" if order_words(run) else "best plan"
    return Chart("line", f"{name} of the {plan} at each budget", table, (series,), marker, name)
