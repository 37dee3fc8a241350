"""Taking back what a stored run changed, as a new run."""

from dataclasses import replace
from typing import NamedTuple

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.text import quoted
from portfolio.domain.results.history import setting_changes
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Pin
from portfolio.domain.rules.anchors import lasting
from portfolio.planning import clock
from portfolio.planning.lists.recent import content_of
from portfolio.planning.scenarios.basis import Basis, changed, result_of, starting_basis
from portfolio.planning.scenarios.request import Request
from portfolio.planning.trials.save import WITH_A_PLAN, keep, refuse_if_overtaken
from portfolio.planning.trials.trial import Trial
from portfolio.reports.wording import CHOSEN
from portfolio.store import database, lists, names, runs, scenarios, versions
from portfolio.store.database import Database
from portfolio.store.tables import RunRow, ScenarioRow, VersionRow


class Undoable(NamedTuple):
    """The run that Undo would take back, and what that `changed`."""

    number: int
    changed: tuple[str, ...]


def undoable(scenario: str, db: Database) -> Undoable | None:
    """Return the run that Undo would take back, skipping runs that were undos themselves.

    A run that only picked up a new version of its list has nothing to undo.
    """
    with database.reading(db) as session:
        own = names.get(session, ScenarioRow, scenario)
        row = runs.get(session, own)
        while row.undoes:
            row = runs.get(session, own, row.undoes - 1)
        if row.number < 2:
            return None
        what = _changes(session, runs.get(session, own, row.number - 1), row)
        return Undoable(row.number, what) if what else None


def undo(latest: Run, number: int, db: Database, progress: Progress = silent) -> int:
    """Take back some run's settings, and the corrections that were kept with it."""
    with database.reading(db) as session:
        refuse_if_overtaken(session, latest)
        basis = _before(session, latest.scenario, number)
    basis = changed(basis, Request(), db)
    result = result_of(basis, clock.start(basis.settings.time_limit, progress))
    return keep(Trial(latest, basis, replace(latest, result=result)), db, undoes=number)


def _changes(session: Session, before: RunRow, row: RunRow) -> tuple[str, ...]:
    old, new = (runs.summary(session, each) for each in (before, row))
    old = replace(old, list_version=new.list_version)
    was = lasting(before.rules)
    pins = [e for e in row.rules if isinstance(e, Pin) and not e.is_group and e not in was]
    said = [*setting_changes(old, new, (*was, *pins), lasting(row.rules))]
    if pins:
        listed = content_of(session, session.get_one(VersionRow, row.version_id))
        said += [pin.words(listed) for pin in pins]
    if version := _corrected_with(session, row):
        said.insert(0, version.origin.removesuffix(WITH_A_PLAN))
    if CHOSEN in row.notes and runs.keys(session, row) != runs.keys(session, before):
        said.append("chose one of the next best plans")
    if not said and {*row.rules} != {*before.rules}:
        said.append("another limit on changes")
    return tuple(said)


def _before(session: Session, name: str, number: int) -> Basis:
    own = names.get(session, ScenarioRow, name)
    row, before = runs.get(session, own, number), runs.get(session, own, number - 1)
    listed = lists.choose(session, runs.summary(session, before).list_name)
    settings = replace(scenarios.settings_of(session, own), list_name=listed.name)
    newest = version = lists.version_of(session, listed)
    if corrected := _corrected_with(session, row):
        if newest.digest != corrected.digest:
            raise InputError(
                f"The list {quoted(listed.name)} has changed again since those corrections, so "
                "they cannot be undone together. Correct the list itself."
            )
        version = lists.version_of(session, listed, corrected.number - 1)
    content = replace(versions.load(session, version), ids_generated=newest.ids_generated)
    basis = starting_basis(session, name, settings, version, content, restore=before.number)
    told = (f"went back to version {version.number}",) if corrected else ()
    return replace(basis, version=(newest.number, newest.digest), corrections=told)


def _corrected_with(session: Session, row: RunRow) -> VersionRow | None:
    version = session.get_one(VersionRow, row.version_id)
    first = session.query(RunRow.id).filter_by(version_id=version.id).order_by(RunRow.id).first()
    is_own = version.origin.endswith(WITH_A_PLAN) and version.created == row.created
    return version if is_own and first is not None and first.id == row.id else None
