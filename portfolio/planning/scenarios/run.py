"""Use cases that make a run.

Each reads, solves without holding a lock, and stores everything in one transaction. If another
writer changed what it read meanwhile, it starts again, so no change is ever lost.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError, not_found, with_choices
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.questions import Choice, Question, remedies, typed_value
from portfolio.domain.base.text import quoted, some_of
from portfolio.domain.imports.reading import Reading, is_about_reading
from portfolio.domain.lists.matching import new_ids
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Draft, Money, Near, Rule
from portfolio.domain.rules.syntax import rule_as_text
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import Objective, Settings
from portfolio.planning import clock
from portfolio.planning.lists import pending
from portfolio.planning.lists.pending import Files
from portfolio.planning.scenarios.anchors import anchored
from portfolio.planning.scenarios.repeating import restored, result_of
from portfolio.planning.scenarios.request import (
    File,
    Request,
    TypedAmount,
    apply,
    find_budget,
    with_defaults,
    with_picks,
)
from portfolio.planning.scenarios.stored_rules import LastSeen
from portfolio.store import database, lists, names, runs, scenarios, versions
from portfolio.store.database import Database
from portfolio.store.encoding import defaults_from
from portfolio.store.tables import ListRow, ScenarioRow, VersionRow


def plan(
    files: Files,
    *,
    budget: TypedAmount | None = None,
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
    left to the Rules sheet, or to the sum of the funds or of the yearly budgets.
    """
    request = Request(
        budget=budget,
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
    budget = request.budget
    while True:
        with database.reading(db) as session:
            chosen = find_budget(session, budget)
        incoming = pending.from_files(files, list_name, reading, db, progress, request.rules)
        scenario = names.checked(incoming.name if name is None else name, "scenario")
        whole = with_defaults(request, incoming.content)
        settings, warnings = apply(
            whole, Settings(incoming.name, chosen), incoming.content, LastSeen()
        )
        settings = anchored(settings, incoming.content, scenario, db)
        result = result_of(incoming.content, settings, scenario, request, db, progress)
        progress("Saving")
        with database.writing(db) as session:
            if pending.is_overtaken(session, incoming) or find_budget(session, budget) != chosen:
                continue
            version, imported = pending.store(session, incoming)
            lost = _forgotten(session, scenario, settings)
            row = scenarios.save(session, scenario, settings)
            made = runs.add(session, row, version, incoming.content, settings, result, clock.now())
            stored = runs.load(session, made, incoming.content)
        told = (*imported.warnings, *warnings, *(question.text for question in lost))
        asked = (*imported.questions, *lost)
        return replace(stored, result=result, warnings=told, questions=asked, imported=imported)


def run(
    scenario: str,
    *,
    list_name: str | None = None,
    copy_from: str | None = None,
    budget: TypedAmount | None = None,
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
    such as "force", or a kind and its subject such as "limit=Staff".
    """
    request = Request(
        budget=budget,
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
        row = runs.get(session, names.get(session, ScenarioRow, scenario), run)
        list_name = runs.summary(session, row).list_name
    return run_as_asked(scenario, Request(restore=run), list_name, None, db, progress)


def run_as_asked(
    scenario: str,
    request: Request,
    list_name: str | None,
    copy_from: str | None,
    db: Database,
    progress: Progress,
) -> Run:
    scenario = names.checked(scenario, "scenario")
    while True:
        with database.reading(db) as session:
            before = _starting_point(session, scenario, list_name, copy_from, request)
            is_new = names.find(session, ScenarioRow, copy_from or scenario) is None
            version = lists.version_of(session, lists.choose(session, before.list_name))
            content, digest = versions.load(session, version), version.digest
            seen = _last_seen(session, copy_from or scenario, request.restore, version, content)
            start = (
                restored(session, scenario, request.restore, before, content)
                if request.restore
                else before
            )
        with _reading_by_import(before.list_name, content):
            whole = with_defaults(request, content) if is_new else request
            settings, warnings = apply(whole, start, content, seen)
        settings = anchored(settings, content, copy_from or scenario, db)
        result = result_of(content, settings, copy_from or scenario, request, db, progress)
        progress("Saving")
        with database.writing(db) as session:
            if _starting_point(session, scenario, list_name, copy_from, request) != before:
                continue
            newest = lists.version_of(session, lists.choose(session, before.list_name))
            if (newest.id, newest.digest) != (version.id, digest):
                continue
            row = scenarios.save(session, scenario, settings)
            made = runs.add(session, row, newest, content, settings, result, clock.now())
            stored = runs.load(session, made, content)
        return replace(stored, result=result, warnings=tuple(warnings))


def _starting_point(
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
        return Settings(lists.choose(session, list_name).name, find_budget(session, budget))
    settings = scenarios.settings_of(session, row)
    if list_name is not None:
        settings = replace(settings, list_name=lists.choose(session, list_name).name)
    if budget is None:
        return settings
    return replace(settings, budget=find_budget(session, budget, settings.budget.amount))


def _may_be_new(session: Session, list_name: str | None, request: Request) -> bool:
    """With no budget, an unknown name is a slip, unless something else says what to spend."""
    if any(isinstance(rule, Money) for rule in request.rules):
        return True
    if list_name is None and (
        names.all_names(session, ScenarioRow) or len(names.all_names(session, ListRow)) != 1
    ):
        return False
    version = lists.version_of(session, lists.choose(session, list_name))
    has_budget = defaults_from(version.defaults).budget is not None
    return has_budget or any(isinstance(rule, Money) for rule in version.rules)


def _last_seen(
    session: Session, scenario: str, number: int | None, version: VersionRow, content: ProjectList
) -> LastSeen:
    """The rules mean the list of the run that they come from: the last, or the one restored."""
    if (row := names.find(session, ScenarioRow, scenario)) is None:
        return LastSeen()
    last = runs.get(session, row, number)
    has_ids = any(rule.named or isinstance(rule, Near | Draft) for rule in last.rules)
    if last.version_id == version.id or not has_ids:
        return LastSeen()
    projects = runs.projects_of(session, last)
    return LastSeen(
        {code: each.name for code, each in ProjectList(projects).by_id.items()},
        session.get_one(VersionRow, last.version_id).list_id == version.list_id,
        new_ids(projects, content.projects),
    )


@contextmanager
def _reading_by_import(list_name: str, listed: ProjectList) -> Iterator[None]:
    """A run reads no file, so a remedy that is a reading flag needs the list imported again."""

    def redirected(choice: Choice) -> Choice:
        if not is_about_reading(choice):
            return choice
        files = [source.path or source.name for source in listed.sources]
        command = ("import", *files, "--list", list_name)
        return replace(choice, label=f"{choice.label}, by importing again", command=command)

    try:
        yield
    except InputError as error:
        raise with_choices(error, redirected) from None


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
