"""Runs and their selections."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any, cast

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.errors import NotFoundError
from portfolio.domain.base.questions import Choice, Question, remedies
from portfolio.domain.base.text import fold, quoted
from portfolio.domain.base.version import VERSION
from portfolio.domain.lists.matching import Matching, still_to_do
from portfolio.domain.lists.option import Option, OptionKey, count_changes
from portfolio.domain.results.catalogue import Approval, RunSummary
from portfolio.domain.results.difference import between
from portfolio.domain.results.history import setting_changes
from portfolio.domain.results.plan import Plan
from portfolio.domain.results.run import Engine, Result, Run, Status
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored
from portfolio.domain.scenario.settings import Objective, Settings, rules_in_force
from portfolio.store import analyses, encoding, lists, names, scenarios, versions
from portfolio.store.options import COLUMNS, option_from, option_record
from portfolio.store.ranked import in_order_from, in_order_json
from portfolio.store.tables import (
    ListRow,
    ProjectRow,
    RunRow,
    ScenarioRow,
    SelectionRow,
    VersionRow,
)


def add(
    session: Session,
    scenario: ScenarioRow,
    version: VersionRow,
    content: ProjectList,
    settings: Settings,
    result: Result,
    created: datetime,
) -> RunRow:
    """Store a scenario's next run."""
    plan = result.plan
    row = RunRow(
        scenario_id=scenario.id,
        number=count(session, scenario) + 1,
        version_id=version.id,
        created=created,
        program_version=VERSION,
        budget=settings.budget.amount,
        budget_name=settings.budget.name,
        maximize=settings.maximize,
        rules=rules_in_force(settings, content),
        time_limit=settings.time_limit,
        seconds=result.seconds,
        status=result.status,
        engine=result.engine,
        cost=plan and plan.cost,
        benefit=plan and plan.benefit,
        objective=plan and plan.objective,
        bound=result.bound,
        proof=encoding.record_json(result.proof),
        conflict=encoding.conflict_json(result.conflict),
        habit=encoding.record_json(result.habit),
        without_picks=encoding.record_json(result.without_picks),
        notes=list(result.notes),
        draft=encoding.record_json(result.draft),
        stability=encoding.record_json(result.stability),
        in_order=in_order_json(result.in_order),
    )
    session.add(row)
    session.flush()
    chosen = (option_record(content, each) for each in (plan.selected if plan else ()))
    selections = ((row.id, position, version.id, *rest) for position, *rest in chosen)
    versions.insert_many(session, SelectionRow, selections)
    return row


def count(session: Session, scenario: ScenarioRow) -> int:
    return session.scalar(select(func.count()).where(RunRow.scenario_id == scenario.id)) or 0


def get(session: Session, scenario: ScenarioRow, number: int | None = None) -> RunRow:
    """Return a scenario's latest run, or an earlier one."""
    latest = count(session, scenario)
    if number is not None and not 1 <= number <= latest:
        raise NotFoundError(
            f"The scenario {quoted(scenario.name)} has no run {number}. Its latest is {latest}."
        )
    own = select(RunRow).where(RunRow.scenario_id == scenario.id)
    return session.scalars(own.where(RunRow.number == (number or latest))).one()


def named(session: Session, scenario: str, number: int | None = None) -> RunRow:
    """Return the latest run of the scenario of some name, or an earlier one."""
    return get(session, names.get(session, ScenarioRow, scenario), number)


def row_of(session: Session, run: Run) -> RunRow | None:
    """Return a run's record, unless it is another database's."""
    scenario = names.find(session, ScenarioRow, run.scenario)
    own = select(RunRow).where(RunRow.number == run.number, RunRow.seconds == run.result.seconds)
    row = session.scalar(own.where(RunRow.scenario_id == scenario.id)) if scenario else None
    return row if row and row.created == run.created else None


def row_as_stored(session: Session, run: Run) -> RunRow | None:
    """Return a run's record, unless the run is a trial or a copy with other settings."""
    row, settings = row_of(session, run), (run.budget, run.maximize, run.rules, run.objective)
    return row if row and (row.budget, row.maximize, row.rules, row.objective) == settings else None


def scenario_of(session: Session, row: RunRow) -> ScenarioRow:
    return session.get_one(ScenarioRow, row.scenario_id)


def addressed(session: Session, typed: str, own: str | None = None) -> RunRow:
    """Find a run by NAME, NAME@2 or NAME@approved. For one's `own`, the name may be left out."""
    if row := names.find(session, ScenarioRow, typed):
        return get(session, row)
    name, _, which = typed.rpartition("@")
    is_number = which.isdecimal() and len(which) < 10
    if not (name or own) or not (is_number or fold(which) == "approved"):
        return get(session, names.get(session, ScenarioRow, typed))
    row = names.get(session, ScenarioRow, name or own or "")
    if is_number:
        return get(session, row, int(which))
    if (found := approved(session, row) or (None if name else baseline(session, row))) is None:
        raise NotFoundError(f"No run of {quoted(row.name)} is approved.")
    return found


def approved(session: Session, scenario: ScenarioRow) -> RunRow | None:
    """Return the run of a scenario that was approved last."""
    found: RunRow | None = session.scalar(_approved().where(RunRow.scenario_id == scenario.id))
    return found


def baseline(session: Session, scenario: ScenarioRow) -> RunRow | None:
    """Return the approved run to hold a scenario against: its own, or else one on its list."""
    return approved(session, scenario) or approved_on(session, scenario.list_id)


def approved_on(session: Session, list_id: int) -> RunRow | None:
    on_it = _approved().join(VersionRow).where(VersionRow.list_id == list_id)
    found: RunRow | None = session.scalar(on_it)
    return found


def approved_before(session: Session, row: RunRow) -> RunRow | None:
    """Return the run that was approved last before this one, on any version of its list."""
    list_id = session.get_one(VersionRow, row.version_id).list_id
    earlier = _approved().where(RunRow.approved_at <= row.approved_at, RunRow.id < row.id)
    found: RunRow | None = session.scalar(
        earlier.join(VersionRow).where(VersionRow.list_id == list_id)
    )
    return found


def _approved() -> Select[Any]:
    rows = select(RunRow).where(RunRow.approved_at.is_not(None))
    return rows.order_by(RunRow.approved_at.desc(), RunRow.id.desc()).limit(1)


def way_to_withdraw(scenario: str, number: int) -> tuple[Question, ...]:
    flags = ("--run", str(number), "--withdraw")
    return remedies(Choice("Withdraw the approval", flags, command=("approve", scenario)))


def keys(session: Session, row: RunRow) -> tuple[OptionKey, ...]:
    chosen = select(ProjectRow.code, ProjectRow.variant, SelectionRow.delay, SelectionRow.award)
    found = session.execute(
        chosen.join(SelectionRow).where(SelectionRow.run_id == row.id).order_by(ProjectRow.position)
    )
    return tuple(OptionKey(code, variant, delay or 0, e) for code, variant, delay, e in found)


def list_of(session: Session, row: RunRow) -> ProjectList:
    """Return the version of the list that a run was made on, before any scoring."""
    return versions.load(session, session.get_one(VersionRow, row.version_id))


def load(session: Session, row: RunRow, content: ProjectList | None = None) -> Run:
    """Return a run in full. `content` saves loading its list, where the caller has that."""
    about = summary(session, row)
    version = session.get_one(VersionRow, row.version_id)
    content = content or versions.load(session, version)
    candidates = scored(replace(content, marks_only=True) if row.marks_only else content, row.rules)
    plan = _plan(session, row, candidates)
    before = previous_with_plan(session, row) if plan else None
    moved = None
    if plan and before:
        is_same = before.version_id == row.version_id
        then = scored(content if is_same else list_of(session, before), before.rules)
        matching = None if is_same and not candidates.past.stages else Matching(then, candidates)
        moved = between(_selected(session, before, then), plan.selected, matching)
    run = Run(
        scenario=about.scenario,
        number=row.number,
        created=row.created,
        program_version=row.program_version,
        list_name=about.list_name,
        list_version=about.list_version,
        list_origin=version.origin,
        candidates=candidates,
        budget=row.budget,
        budget_name=row.budget_name,
        maximize=cast(Objective, row.maximize),
        rules=row.rules,
        time_limit=row.time_limit,
        result=Result(
            status=cast(Status, row.status),
            engine=cast(Engine, row.engine),
            plan=plan,
            bound=row.bound,
            seconds=row.seconds,
            proof=encoding.proof_from(row.proof),
            conflict=encoding.conflict_from(row.conflict),
            habit=encoding.baseline_from(row.habit),
            without_picks=encoding.baseline_from(row.without_picks),
            notes=tuple(row.notes),
            draft=encoding.draft_from(row.draft),
            stability=encoding.stability_from(row.stability),
            in_order=in_order_from(row.in_order) if row.status == "ranked" else None,
        ),
        approved=about.approved,
        moved=moved,
        out_of_date=about.out_of_date,
    )
    is_open = row.status == "feasible"
    better = analyses.get(session, row, run, analyses.BETTER_PLAN) if is_open else None
    return replace(run, better=better.answer) if better else run


def summary(session: Session, row: RunRow) -> RunSummary:
    scenario = session.get_one(ScenarioRow, row.scenario_id)
    version = session.get_one(VersionRow, row.version_id)
    listed = session.get_one(ListRow, version.list_id)
    newest, budget = lists.version_of(session, listed), scenarios.budget_of(session, scenario)
    stale = []
    if row.number < (latest := count(session, scenario)):
        stale.append(f"The scenario has been run again since; its latest run is {latest}.")
    elif budget.amount != row.budget:
        stale.append(f"The budget {quoted(budget.name or '')} is now {grouped(budget.amount)}.")
    if newest.digest != version.digest:
        stale.append(f"The list has changed: it is now at version {newest.number}.")
    return RunSummary(
        scenario=scenario.name,
        number=row.number,
        created=row.created,
        list_name=listed.name,
        list_version=version.number,
        budget=row.budget,
        budget_name=row.budget_name,
        maximize=row.maximize,
        status=row.status,
        cost=row.cost,
        objective=row.objective,
        out_of_date=tuple(stale),
        approved=Approval(row.approved_at, row.approved_note or "") if row.approved_at else None,
    )


def history(session: Session, scenario: ScenarioRow) -> list[RunSummary]:
    rows = select(RunRow).where(RunRow.scenario_id == scenario.id).order_by(RunRow.number)
    found: list[RunSummary] = []
    rules: Sequence[Rule] = ()
    planned: RunRow | None = None
    for row in session.scalars(rows).all():
        about, has_plan = summary(session, row), row.cost is not None
        changed = tuple(setting_changes(found[-1], about, rules, row.rules)) if found else ()
        changed = (f"undid run {row.undoes}", *changed) if row.undoes else changed
        changes = _changes(session, planned, row) if planned and has_plan else None
        found.append(replace(about, changed=changed, changes=changes))
        rules, planned = row.rules, row if has_plan else planned
    return found


def _changes(session: Session, before: RunRow, after: RunRow) -> int:
    was = keys(session, before)
    if before.version_id != after.version_id:
        now = scored(list_of(session, after), after.rules)
        was = Matching(scored(list_of(session, before), before.rules), now).keys(was)
        was = still_to_do(was, now)
    return count_changes(was, keys(session, after))


def latest_of_each(session: Session) -> list[RunSummary]:
    rows = session.scalars(select(ScenarioRow).order_by(ScenarioRow.key)).all()
    return [summary(session, get(session, scenario)) for scenario in rows]


def _plan(session: Session, row: RunRow, content: ProjectList) -> Plan | None:
    if row.cost is None or row.objective is None:
        return None
    return Plan(_selected(session, row, content), row.cost, row.benefit, row.objective)


def _selected(session: Session, row: RunRow, content: ProjectList) -> tuple[Option, ...]:
    found = select(*COLUMNS).where(SelectionRow.run_id == row.id).order_by("position")
    return tuple(option_from(content, *record) for record in session.execute(found))


def previous_with_plan(session: Session, row: RunRow) -> RunRow | None:
    earlier = select(RunRow).where(
        RunRow.scenario_id == row.scenario_id, RunRow.number < row.number, RunRow.cost.is_not(None)
    )
    return session.scalar(earlier.order_by(RunRow.number.desc()).limit(1))
