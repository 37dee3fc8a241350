"""Use cases that make a run on a stored list.

Each reads, solves without holding a lock, and stores everything in one transaction. If another
writer changed what it read meanwhile, it starts again, so no change is ever lost.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError, not_found, with_choices
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.questions import Choice, Question, remedies, typed_value
from portfolio.domain.base.text import quoted
from portfolio.domain.imports.reading import is_about_reading
from portfolio.domain.results.run import Result, Run
from portfolio.domain.rules import Money, Rule
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import NO_BUDGET_YET, Budget, Objective, Settings
from portfolio.planning import clock
from portfolio.planning.arguments import File
from portfolio.planning.scenarios.basis import (
    Basis,
    add_run,
    changed,
    changed_meanwhile,
    result_of,
    starting_basis,
)
from portfolio.planning.scenarios.request import Request, with_picks
from portfolio.planning.scenarios.several import Budgets, last_and_others, name_at, other_budgets
from portfolio.planning.scenarios.unused import unused_columns
from portfolio.reports.findings.restored import unlike_line
from portfolio.store import database, lists, names, runs, scenarios, versions
from portfolio.store.database import Database
from portfolio.store.encoding import defaults_from
from portfolio.store.tables import ListRow, ScenarioRow, VersionRow


def run(
    scenario: str,
    *,
    list_name: str | None = None,
    copy_from: str | None = None,
    budget: Budgets = None,
    picks: int | str | None = None,
    rules: Sequence[Rule] = (),
    drop: Sequence[Rule | str] = (),
    departments: File | None = None,
    maximize: Objective | None = None,
    time_limit: float | None = None,
    db: Database = None,
    progress: Progress = silent,
    trace: bool = False,
) -> Run:
    """Solve a scenario on its list's newest version, making it if it is new.

    The settings given are changed and the rest are kept. `drop` takes rules off: a rule, a kind
    such as "force", or a kind and its subject such as "limit=Staff". Several budgets are
    as for `plan`.
    """
    last, others = last_and_others(budget)
    request = Request(
        budget=last,
        other_budgets=others,
        rules=with_picks(picks, rules),
        drop=drop,
        departments=departments,
        maximize=maximize,
        time_limit=time_limit,
        trace=trace,
    )
    return run_as_asked(scenario, request, list_name, copy_from, db, progress)


def restore(scenario: str, run: int, *, db: Database = None, progress: Progress = silent) -> Run:
    """Bring back an earlier run's settings, as a new run on its list's newest version."""
    with database.reading(db) as session:
        row = runs.named(session, scenario, run)
        earlier = runs.load(session, row)
    made = run_as_asked(scenario, Request(), earlier.list_name, None, db, progress, restore=run)
    return replace(made, warnings=(*made.warnings, *filter(None, [unlike_line(made, earlier)])))


def run_as_asked(
    scenario: str,
    request: Request,
    list_name: str | None,
    copy_from: str | None,
    db: Database,
    progress: Progress,
    restore: int | None = None,
    replaces: bool = False,
) -> Run:
    """A copy that `replaces` may take the place of a scenario's settings."""
    scenario = names.checked(scenario, "scenario")
    owner, source = (copy_from, None) if replaces and copy_from else (scenario, copy_from)
    while True:
        with database.reading(db) as session:
            before = _stored_settings(session, owner, list_name, source, request)
            version = lists.version_of(session, lists.choose(session, before.list_name))
            content = versions.load(session, version)
            basis = starting_basis(
                session, source or owner, before, version, content, restore=restore
            )
            base = None if basis.is_new else before.budget.amount
            others = other_budgets(session, request.other_budgets, base)
        with _reading_by_import(before.list_name, content):
            basis = changed(basis, replace(request, name=scenario), db)
        basis = _with_unused(basis)
        result = result_of(basis, clock.start(basis.settings.time_limit, progress), request.trace)
        progress("Saving")
        with database.writing(db) as session:
            now = _stored_settings(session, owner, list_name, source, request)
            if now != before or changed_meanwhile(session, basis):
                continue
            newest = lists.version_of(session, lists.choose(session, before.list_name))
            made = stored_run(session, scenario, basis, newest, result)
        return with_others(made, others, db, progress)


def _stored_settings(
    session: Session,
    scenario: str,
    list_name: str | None,
    copy_from: str | None,
    request: Request,
) -> Settings:
    row, budget = names.find(session, ScenarioRow, scenario), request.budget
    if copy_from is not None:
        if row is not None:
            raise InputError(
                f"There is already a scenario {quoted(row.name)}, and a copy would replace its "
                "settings. Choose a new name, or run that scenario as it is.",
                questions=remedies(
                    Choice("Run it, without copying", (), command=("run", row.name))
                ),
            )
        row = names.get(session, ScenarioRow, copy_from)
    if row is None and budget is None and not _may_be_new(session, list_name, request):
        ways = remedies(
            typed_value("Make it, with this budget", "--budget", "AMOUNT"),
            typed_value("Make it as a copy of another", "--from", "SCENARIO"),
        )
        raise not_found("scenario", scenario, names.all_names(session, ScenarioRow), questions=ways)
    if row is None:
        return Settings(lists.choose(session, list_name).name, NO_BUDGET_YET)
    settings = scenarios.settings_of(session, row)
    if list_name is not None:
        settings = replace(settings, list_name=lists.choose(session, list_name).name)
    return settings


def _may_be_new(session: Session, list_name: str | None, request: Request) -> bool:
    """Tell whether an unknown name, given with no budget, means a new scenario and is no typo.

    It does if the rules or the list say how much there is to spend.
    """
    if any(isinstance(rule, Money) for rule in request.rules):
        return True
    if list_name is None and (
        names.all_names(session, ScenarioRow) or len(names.all_names(session, ListRow)) != 1
    ):
        return False
    version = lists.version_of(session, lists.choose(session, list_name))
    has_budget = defaults_from(version.defaults).budget is not None
    return has_budget or any(isinstance(rule, Money) for rule in version.rules)


def _with_unused(basis: Basis) -> Basis:
    by_import = partial(_by_import, basis.settings.list_name, basis.content)
    unused = unused_columns(basis.content, basis.rules)
    asked = [Question(each.text, tuple(map(by_import, each.options))) for each in unused]
    told = (*basis.warnings, *(each.text for each in asked))
    return replace(basis, warnings=told, questions=(*basis.questions, *asked))


@contextmanager
def _reading_by_import(list_name: str, listed: ProjectList) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise with_choices(error, partial(_by_import, list_name, listed)) from None


def _by_import(list_name: str, listed: ProjectList, choice: Choice) -> Choice:
    """A run reads no file, so a remedy that is a reading flag needs the list imported again."""
    if not is_about_reading(choice):
        return choice
    files = [source.path or source.name for source in listed.sources]
    command = ("import", *files, "--list", list_name)
    return replace(choice, label=f"{choice.label}, by importing again", command=command)


def with_budgets_beside(made: Run, typed: Sequence[str], db: Database, progress: Progress) -> Run:
    """Plan other budgets beside a run that is already there."""
    with database.reading(db) as session:
        latest = runs.summary(session, runs.named(session, made.scenario))
        budgets = other_budgets(session, typed, made.budget)
    if latest.number != made.number or latest.out_of_date:
        raise InputError("The scenario has changed since this run. Run it again, and then compare.")
    if all(each.amount == made.budget for each in budgets):
        raise InputError("That is this run's own budget. Give another, to put beside it.")
    return with_others(made, budgets, db, progress)


def with_others(made: Run, budgets: Sequence[Budget], db: Database, progress: Progress) -> Run:
    """Plan each other budget in a scenario of its own, which takes all of this one's settings."""
    beside, told = [], [*made.warnings]
    for budget in (each for each in budgets if each.amount != made.budget):
        name, request = name_at(made.scenario, budget), Request(budget=budget.name or budget.amount)
        beside.append(run_as_asked(name, request, None, made.scenario, db, progress, replaces=True))
        told += (f"{name}: {each}" for each in beside[-1].warnings if each not in made.warnings)
    return replace(made, beside=tuple(beside), warnings=tuple(told))


def stored_run(
    session: Session, name: str, basis: Basis, version: VersionRow, result: Result
) -> Run:
    row = add_run(session, name, basis, version, result, clock.now())
    run = runs.load(session, row, basis.content)
    return replace(run, result=result, warnings=basis.warnings, questions=basis.questions)
