"""Use cases that explain a run. They work on its own list version and rules."""

from decimal import Decimal

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.errors import InputError, NoPlanError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.text import quoted
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.explanations import Alternatives, Frontier, Why
from portfolio.domain.results.run import Run
from portfolio.domain.scenario.settings import budget_from
from portfolio.planning import clock
from portfolio.planning.analysis.alternatives import alternatives_of
from portfolio.planning.analysis.frontier import frontier_of
from portfolio.planning.analysis.why import why_of
from portfolio.planning.arguments import TypedAmount
from portfolio.planning.clock import Clock
from portfolio.planning.inquiry import Inquiry
from portfolio.planning.scenarios.history import show
from portfolio.planning.scenarios.request import find_budget
from portfolio.reports.findings.remarks import worded_why
from portfolio.store import database
from portfolio.store.database import Database

MOST_POINTS = MOST_ALTERNATIVES = 1_000


def why(
    scenario: str | Run,
    project: str | Project,
    *,
    time_limit: float | None = None,
    db: Database = None,
    progress: Progress = silent,
) -> Why:
    """Find the best plan with a project that was left out, or without one that was selected."""
    run = with_plan(run_of(scenario, db))
    found = Names(run.candidates).project(
        project.id if isinstance(project, Project) else str(project)
    )
    inquiry, timer = Inquiry(run, db), clock_for(run, time_limit, progress)
    return inquiry.closed(worded_why(*why_of(run, inquiry.query, found, timer)))


def frontier(
    scenario: str | Run,
    *,
    points: int = 20,
    lowest: TypedAmount | None = None,
    highest: TypedAmount | None = None,
    time_limit: float | None = None,
    db: Database = None,
    progress: Progress = silent,
) -> Frontier:
    """Find the best plan at evenly spaced budgets.

    By default they run from the smallest that meets the rules to where more money buys nothing.
    Either end may be a budget's name, or a change such as "-10%" or "+500k".
    """
    if not 2 <= points <= MOST_POINTS:
        raise InputError(f"A frontier has from 2 to {MOST_POINTS:,} points.")
    run = run_of(scenario, db)
    low, high = (None if e is None else budget_about(run, e, db) for e in (lowest, highest))
    if low is not None and high is not None and low > high:
        raise InputError(f"The range {grouped(low)} to {grouped(high)} runs backwards.")
    inquiry, timer = Inquiry(run, db), clock_for(run, time_limit, progress)
    return inquiry.closed(kept_frontier(inquiry, points, (low, high), timer))


def kept_frontier(
    inquiry: Inquiry, points: int, ends: tuple[Decimal | None, Decimal | None], timer: Clock
) -> Frontier:
    def work_out(timer: Clock) -> Frontier:
        return frontier_of(inquiry.run, inquiry.unlimited, points, ends, timer)

    return inquiry.answer("frontier", (points, *ends), timer, work_out)


def alternatives(
    scenario: str | Run,
    *,
    top: int = 5,
    time_limit: float | None = None,
    db: Database = None,
    progress: Progress = silent,
) -> Alternatives:
    """Find the `top` best distinct plans, the best included, or all if there are fewer."""
    if not 1 <= top <= MOST_ALTERNATIVES:
        raise InputError(f"Ask for 1 to {MOST_ALTERNATIVES:,} alternatives.")
    run = with_plan(run_of(scenario, db))
    inquiry, timer = Inquiry(run, db), clock_for(run, time_limit, progress)
    return inquiry.closed(alternatives_of(run, inquiry.query, top, timer))


def run_of(scenario: str | Run, db: Database) -> Run:
    return scenario if isinstance(scenario, Run) else show(scenario, db=db)


def budget_about(run: Run, typed: TypedAmount, db: Database) -> Decimal:
    """Read an amount or a change to a run's budget. Only a budget's name opens `db`."""
    try:
        return budget_from(typed, run.budget)
    except InputError:
        with database.reading(db) as session:
            return find_budget(session, typed, run.budget).amount


def with_plan(run: Run) -> Run:
    if run.result.plan is None:
        cause = run.result.conflict.summary if run.result.conflict else "Time ran out first."
        raise NoPlanError(
            f"Run {run.number} of {quoted(run.scenario)} found no plan to explain. {cause}",
            proven=run.status == "infeasible",
        )
    return run


def clock_for(run: Run, seconds: float | None, progress: Progress) -> Clock:
    return clock.start(run.time_limit if seconds is None else seconds, progress)
