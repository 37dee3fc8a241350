"""What a new run takes from earlier ones: the plan if nothing has changed, or the settings."""

from dataclasses import replace

from sqlalchemy.orm import Session

from portfolio.domain.base.progress import Progress
from portfolio.domain.base.version import VERSION
from portfolio.domain.money.pots import implied_budget
from portfolio.domain.results.run import Result, Run
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import Budget, Settings, rules_in_force, with_just
from portfolio.planning import clock
from portfolio.planning.analysis.result import solve_scenario
from portfolio.planning.scenarios.request import Request
from portfolio.store import database, names, runs, versions
from portfolio.store.database import Database
from portfolio.store.tables import BudgetRow, ScenarioRow, VersionRow

_REPEATED = "Nothing had changed, so the plan is kept. A longer time limit would search further."


def result_of(
    content: ProjectList,
    settings: Settings,
    scenario: str,
    request: Request,
    db: Database,
    progress: Progress,
) -> Result:
    """Solve a scenario. A search that time cuts short is not repeatable, so none is repeated."""
    with database.reading(db) as session:
        previous, same_list = _previous(session, scenario, request.restore, content)
    if previous and same_list and not request.trace and _is_unchanged(previous, settings, content):
        notes = previous.result.notes
        notes += (_REPEATED,) * (previous.status == "feasible" and _REPEATED not in notes)
        return replace(previous.result, notes=notes)
    timer = clock.start(settings.time_limit, progress)
    return solve_scenario(
        content, settings, timer, previous.selected if previous else None, request.trace
    )


def _previous(
    session: Session, scenario: str, number: int | None, content: ProjectList
) -> tuple[Run | None, bool]:
    """Return the last run that has a plan, and whether its list had this content."""
    if (own := names.find(session, ScenarioRow, scenario)) is None:
        return None, False
    latest = runs.get(session, own, number)
    if (row := runs.previous_with_plan(session, latest) if latest.cost is None else latest) is None:
        return None, False
    same = session.get_one(VersionRow, row.version_id).digest == versions.digest(content)
    return runs.load(session, row, content if same else None), same


def _is_unchanged(run: Run, settings: Settings, content: ProjectList) -> bool:
    then = (run.budget, run.maximize, run.time_limit, {*run.rules}, run.program_version)
    rules = {*rules_in_force(settings, content)}
    return then == (settings.budget.amount, settings.maximize, settings.time_limit, rules, VERSION)


def restored(
    session: Session, scenario: str, number: int, settings: Settings, content: ProjectList
) -> Settings:
    """The budget is the run's amount. It follows a name or a sum only if that still comes to it."""
    run = runs.load(session, runs.get(session, names.get(session, ScenarioRow, scenario), number))
    named = names.find(session, BudgetRow, run.budget_name) if run.budget_name else None
    implied = content.defaults.budget or implied_budget(content, run.rules)
    budget = Budget(run.budget, follows=implied == run.budget)
    if named and named.amount == run.budget:
        budget = Budget(named.amount, named.name)
    settings = replace(settings, budget=budget, maximize=run.maximize, time_limit=run.time_limit)
    return with_just(settings, content, run.rules)
