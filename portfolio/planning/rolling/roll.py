"""The use case that writes next year's workbook."""

from dataclasses import replace
from pathlib import Path

from sqlalchemy.orm import Session

from portfolio.domain.base.amounts import total
from portfolio.domain.base.errors import InputError, NoPlanError, NotFoundError
from portfolio.domain.base.questions import Choice, remedies, typed_value
from portfolio.domain.base.text import quoted
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.years import require_no_gaps
from portfolio.domain.results.next_year import WAITING, NextYear
from portfolio.domain.results.run import Run
from portfolio.domain.rules.combining import overlaid
from portfolio.domain.rules.kind import funding_of
from portfolio.domain.scenario.project_list import Defaults, ProjectList
from portfolio.domain.scenario.settings import DEFAULT_TIME_LIMIT
from portfolio.domain.scenario.verify import is_valid
from portfolio.importing.next_year.checking import checked_workbook
from portfolio.planning.arguments import File
from portfolio.planning.consent import Confirm
from portfolio.planning.output.targets import checked_target, may_replace
from portfolio.planning.rolling.calendar import Calendar
from portfolio.planning.rolling.money import carried_over, rolled_budget, rolled_money
from portfolio.planning.rolling.rows import rolled_rows
from portfolio.planning.rolling.rules import RuleRoller
from portfolio.planning.rolling.table import RolledTable
from portfolio.reports.next_year import instructions
from portfolio.store import database, names, runs
from portfolio.store.database import Database
from portfolio.store.files import write_file
from portfolio.store.tables import RunRow, ScenarioRow


def roll(
    scenario: str,
    file: File,
    *,
    run: int | None = None,
    confirm: Confirm | None = None,
    db: Database = None,
) -> NextYear | None:
    """Close the first year of a scenario's approved run, and write next year's workbook.

    `confirm` is asked before a file is replaced. If it declines, the answer is None.
    """
    if Path(file).suffix.lower() != ".xlsx":
        raise InputError("Next year's list is a workbook. Give a name that ends in .xlsx.")
    target = checked_target(file, db)
    rolled, content = next_workbook(scenario, run, db)
    if not may_replace(target, confirm):
        return None
    write_file(target, content)
    return rolled


def next_workbook(scenario: str, number: int | None, db: Database) -> tuple[NextYear, bytes]:
    with database.reading(db) as session:
        row = _run_to_roll(session, scenario, number)
        content = runs.list_of(session, row)
        run = runs.load(session, row, content)
    rolled = next_year(run, content)
    workbook, flags = checked_workbook(rolled, instructions(rolled), content)
    return replace(rolled, flags=flags), workbook


def _run_to_roll(session: Session, scenario: str, number: int | None) -> RunRow:
    own = names.find(session, ScenarioRow, scenario)
    if number is not None:
        return runs.get(session, own or names.get(session, ScenarioRow, scenario), number)
    if own is None:
        return runs.addressed(session, scenario)
    if (row := runs.approved(session, own)) is None:
        raise NotFoundError(
            f"No run of {quoted(own.name)} is approved, so there is no adopted plan to roll.",
            questions=remedies(
                Choice("Approve its latest run first", (), command=("approve", own.name)),
                typed_value("Roll a run that is not approved", "--run", "NUMBER"),
            ),
        )
    return row


def next_year(run: Run, content: ProjectList) -> NextYear:
    """Roll a run. `content` is its list before any scoring."""
    if run.result.plan is None:
        problem = f"Run {run.number} of {quoted(run.scenario)} found no plan to roll."
        raise NoPlanError(problem, proven=run.status == "infeasible")
    require_no_gaps(Names(run.candidates).years("Rolling a plan forward"))
    calendar = Calendar(run, content)
    table = RolledTable(calendar, [*rolled_rows(run)])
    if table.listed.years.headers != tuple(calendar.years):
        raise InputError(
            f"After {quoted(calendar.closed)}, the years hold too little of the costs to be read "
            "as years. Plan the list with the sum of its years as the cost, and roll that."
        )
    roller, money = RuleRoller(table), [*rolled_money(calendar)]
    own = rolled_budget(run, roller.scored, money, total(each.cost for each in roller.adopted))
    budget = funding_of(roller.scored, money).implied_budget if own is None else own
    assert budget is not None
    rules, told = roller.rolled()
    eased = roller.eased([*rules, *money], budget)
    in_force = overlaid([*rules, *money], (rule for each in eased for rule in each.after))
    defaults = Defaults(
        own,
        None if run.maximize == "benefit" else run.maximize,
        None if run.time_limit == DEFAULT_TIME_LIMIT else run.time_limit,
    )
    statuses = {content.projects[e.place].id: WAITING for e in table.rows if e.status == WAITING}
    statuses |= {row.adopted.id: row.status for row in table.rows if row.adopted}
    return NextYear(
        run=run,
        listed=replace(table.listed, rules=in_force, defaults=defaults),
        closed=calendar.closed,
        opened=calendar.years[-1],
        statuses=statuses,
        paid=run.years[0].spend,
        carried=carried_over(run),
        rolled_rules=(*told, *eased),
        allows_adopted=is_valid(roller.scored, budget, in_force, roller.adopted),
    )
