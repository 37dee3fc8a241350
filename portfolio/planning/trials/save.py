"""Use cases that store a trial just as it was shown, or take a stored step back."""

from dataclasses import replace

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.text import quoted, some_of
from portfolio.domain.results.run import Run
from portfolio.planning import clock
from portfolio.planning.risk_questions import carry_over
from portfolio.planning.scenarios.basis import (
    Basis,
    add_run,
    changed_meanwhile,
    result_of,
    starting_basis,
)
from portfolio.planning.scenarios.run import restore
from portfolio.planning.trials.trial import Trial, TrialStep, basis_after, try_out
from portfolio.store import database, lists, names, runs, scenarios, versions
from portfolio.store.database import Database
from portfolio.store.tables import RunRow, ScenarioRow, VersionRow

_WITH_A_PLAN = ", kept with a plan"  # ends the origin of a version that a trial made


def latest_number(scenario: str, db: Database) -> int:
    with database.reading(db) as session:
        return runs.count(session, names.get(session, ScenarioRow, scenario))


def keep(trial: Trial, db: Database, save_as: str | None = None) -> int:
    """Store a trial as its scenario's next run or as a new scenario, and return the run's number.

    Corrections become the list's next version. Nothing is stored over what changed meanwhile.
    """
    basis, name, now = trial.basis, trial.base.scenario, clock.now()
    with database.changing(db) as session:
        if save_as is None:
            _refuse_if_overtaken(session, trial.base)
        elif names.find(session, ScenarioRow, name := names.checked(save_as, "scenario")):
            raise InputError(f"There is already a scenario {quoted(name)}. Choose another name.")
        if changed_meanwhile(session, basis):
            raise InputError(
                "The list or the named budget changed meanwhile, so nothing was stored. Look at "
                "the plan as it is now, and keep it again."
            )
        version = lists.version_of(session, lists.choose(session, basis.settings.list_name))
        if basis.corrections:
            origin = some_of(basis.corrections, 5) + _WITH_A_PLAN
            version = versions.add(session, basis.settings.list_name, basis.content, origin, now)
        row = add_run(session, name, basis, version, trial.run.result, now)
        carry_over(session, trial.base, trial.run, row)
        return row.number


def run_again(latest: Run, db: Database, progress: Progress = silent) -> int:
    """Find the best plan on the list and the budget as they are now."""
    return keep(try_out(latest, basis_after(latest, [TrialStep()], db), None, progress), db)


def may_undo(scenario: str, number: int, db: Database) -> bool:
    """Tell whether a run is more than the run before it, on a list that has changed since."""
    with database.reading(db) as session:
        if number < 2:
            return False
        row, before = _with_the_one_before(session, scenario, number)
        settings = [(each.budget, each.maximize, {*each.rules}) for each in (row, before)]
        return settings[0] != settings[1] or _corrected_with(session, row) is not None


def undo(latest: Run, number: int, db: Database, progress: Progress = silent) -> int:
    """Take back what some run changed, as a new run: its settings, and corrections kept with it."""
    name = latest.scenario
    with database.reading(db) as session:
        _refuse_if_overtaken(session, latest)
        row, before = _with_the_one_before(session, name, number)
        basis = _before_corrections(session, name, row, before)
    if basis is None:
        return restore(name, number - 1, db=db, progress=progress).number
    result = result_of(basis, clock.start(basis.settings.time_limit, progress))
    return keep(Trial(latest, basis, replace(latest, result=result)), db)


def _before_corrections(session: Session, name: str, row: RunRow, before: RunRow) -> Basis | None:
    if (version := _corrected_with(session, row)) is None:
        return None
    listed = lists.choose(session, runs.summary(session, row).list_name)
    newest = lists.version_of(session, listed)
    if newest.digest != version.digest:
        raise InputError(
            f"The list {quoted(listed.name)} has changed again since those corrections, so they "
            "cannot be undone together. Correct the list itself."
        )
    earlier = lists.version_of(session, listed, version.number - 1)
    content = replace(versions.load(session, earlier), ids_generated=newest.ids_generated)
    settings = scenarios.settings_of(session, names.get(session, ScenarioRow, name))
    basis = starting_basis(session, name, settings, earlier, content, restore=before.number)
    told = f"went back to version {earlier.number}"
    return replace(basis, version=(newest.number, newest.digest), corrections=(told,))


def _with_the_one_before(session: Session, scenario: str, number: int) -> tuple[RunRow, RunRow]:
    own = names.get(session, ScenarioRow, scenario)
    return runs.get(session, own, number), runs.get(session, own, number - 1)


def _corrected_with(session: Session, row: RunRow) -> VersionRow | None:
    version = session.get_one(VersionRow, row.version_id)
    first = session.query(RunRow.id).filter_by(version_id=version.id).order_by(RunRow.id).first()
    is_own = version.origin.endswith(_WITH_A_PLAN) and version.created == row.created
    return version if is_own and first is not None and first.id == row.id else None


def _refuse_if_overtaken(session: Session, run: Run) -> None:
    latest = runs.get(session, names.get(session, ScenarioRow, run.scenario))
    if (latest.number, latest.created) != (run.number, run.created):
        raise InputError(
            f"{quoted(run.scenario)} has been run again since run {run.number}, so nothing was "
            f"changed. Its latest run is {latest.number}."
        )
