"""`plan`: from files to a stored list and a run on it, in one step."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError, NoBudgetError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import quoted, some_of
from portfolio.domain.imports.reading import Reading
from portfolio.domain.lists.fund_cells import CellError
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Rule
from portfolio.domain.rules.syntax import rule_as_text
from portfolio.domain.scenario.settings import NO_BUDGET_YET, Objective, Settings
from portfolio.planning import clock
from portfolio.planning.arguments import File
from portfolio.planning.lists import next_version
from portfolio.planning.lists.next_version import Files
from portfolio.planning.scenarios.basis import (
    Basis,
    changed,
    changed_meanwhile,
    result_of,
    with_previous,
)
from portfolio.planning.scenarios.request import Request, find_budget, with_picks
from portfolio.planning.scenarios.run import stored_run, with_others
from portfolio.planning.scenarios.several import Budgets, last_and_others, other_budgets
from portfolio.planning.scenarios.unused import unused_columns
from portfolio.store import database, names, runs, scenarios, versions
from portfolio.store.database import Database
from portfolio.store.tables import ScenarioRow


def plan(
    files: Files,
    *,
    budget: Budgets = None,
    picks: int | str | None = None,
    rules: Sequence[Rule] = (),
    departments: File | None = None,
    maximize: Objective | None = None,
    time_limit: float | None = None,
    name: str | None = None,
    list_name: str | None = None,
    reading: Reading | None = None,
    db: Database = None,
    progress: Progress = silent,
    trace: bool = False,
) -> Run:
    """Import a list and run a scenario on it, with exactly these settings.

    The list and the scenario are named after the file unless names are given. The budget may be
    left to the Rules sheet, or to the sum of the funds or of the yearly budgets. Of several
    budgets the last is the scenario's, and the runs at the others are `beside` the one returned.
    """
    last, others = last_and_others(budget)
    request = Request(
        budget=last,
        other_budgets=others,
        rules=with_picks(picks, rules),
        departments=departments,
        maximize=maximize,
        time_limit=time_limit,
        trace=trace,
    )
    return plan_as_asked(files, request, name, list_name, reading, db, progress)


def plan_as_asked(
    files: Files,
    request: Request,
    name: str | None,
    list_name: str | None,
    reading: Reading | None,
    db: Database,
    progress: Progress,
) -> Run:
    with database.reading(db) as session:
        find_budget(session, request.budget)  # a slip in it should not wait for a long import
        others = other_budgets(session, request.other_budgets)
    while True:
        incoming = next_version.from_files(files, list_name, reading, db, progress, request.rules)
        scenario = names.checked(incoming.name if name is None else name, "scenario")
        with _naming_unread_sheets(incoming):
            basis = changed(_afresh(scenario, incoming, db), request, db)
        result = result_of(basis, clock.start(basis.settings.time_limit, progress), request.trace)
        progress("Saving")
        with database.writing(db) as session:
            if changed_meanwhile(session, basis):
                continue
            version, imported = next_version.store(session, incoming)
            lost = _forgotten(session, scenario, basis.settings)
            made = stored_run(session, scenario, basis, version, result)
        more = (*unused_columns(basis.content, basis.rules), *lost)
        told = (*imported.warnings, *made.warnings, *(question.text for question in more))
        asked = (*imported.questions, *made.questions, *more)
        made = replace(made, warnings=told, questions=asked, imported=imported)
        return with_others(made, others, db, progress)


@contextmanager
def _naming_unread_sheets(incoming: next_version.PendingVersion) -> Iterator[None]:
    """The budget or the scores that are missing may stand on a sheet that was not read."""
    try:
        yield
    except NoBudgetError as error:
        unread = (e for e in incoming.read.questions if e.options[0].flags[:1] == ("--ignore",))
        causes = [each.text.rpartition(". ")[0] + "." for each in unread]
        raise NoBudgetError(
            "\n".join([error.problem, *causes]), questions=error.questions
        ) from None
    except CellError as error:
        raise error.with_its_cell(incoming.read.ledger) from None
    except InputError as error:
        choices = (choice for each in incoming.read.questions for choice in each.options)
        reviews = tuple(each for each in choices if each.flags[:1] == ("--reviews",))
        if not reviews or incoming.content.has_benefit:
            raise
        asked = Question("Are the scores in a panel's reviews?", reviews)
        raise type(error)(error.problem, questions=(asked, *error.questions)) from None


def _afresh(scenario: str, incoming: next_version.PendingVersion, db: Database) -> Basis:
    settings, content = Settings(incoming.name, NO_BUDGET_YET), incoming.content
    basis = Basis(scenario, settings, content, incoming.base, is_new=True)
    with database.reading(db) as session:
        if (row := names.find(session, ScenarioRow, scenario)) is None:
            return basis
        return with_previous(session, basis, runs.get(session, row), versions.digest(content))


def _forgotten(session: Session, scenario: str, new: Settings) -> list[Question]:
    """Ask about the rules that a scenario loses by being planned afresh."""
    row = names.find(session, ScenarioRow, scenario)
    if row is None:
        return []
    old = scenarios.settings_of(session, row)
    kept = {rule.key for rule in (*new.rules, *new.table_rules)}
    gone = [rule for rule in (*old.rules, *old.table_rules) if rule.key not in kept]
    if not gone:
        return []
    lost = some_of([quoted(rule_as_text(rule)) for rule in gone], 4)
    text = f"The scenario {quoted(row.name)} no longer has {lost}, as a new plan starts afresh."
    flags = tuple(word for rule in gone for word in rule.flags)
    options = (
        Choice("Have those rules again", flags),
        Choice("Next time, change some settings and keep the rest", (), command=("run", row.name)),
    )
    return [Question(text, options)]
