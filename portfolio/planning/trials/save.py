"""Use cases that store a trial just as it was shown."""

from dataclasses import replace
from itertools import chain, count

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.text import quoted, some_of
from portfolio.domain.results.run import Run
from portfolio.planning import clock
from portfolio.planning.risk_questions import carry_over
from portfolio.planning.scenarios.basis import add_run, changed_meanwhile
from portfolio.planning.trials.trial import Trial, TrialStep, basis_after, try_out
from portfolio.store import database, lists, names, runs, versions
from portfolio.store.database import Database
from portfolio.store.tables import ListRow, ScenarioRow

WITH_A_PLAN = ", kept with a plan"  # ends the origin of a version that a trial made


def latest_number(scenario: str, db: Database) -> int:
    with database.reading(db) as session:
        return runs.count(session, names.get(session, ScenarioRow, scenario))


def keep(trial: Trial, db: Database, save_as: str | None = None, undoes: int | None = None) -> int:
    """Store a trial as its scenario's next run or as a new scenario, and return the run's number.

    Corrections become the list's next version. For a new scenario they make a list of its own, as
    the others are to stay as they are. Nothing is stored over what changed meanwhile.
    """
    basis, name, now = trial.basis, trial.base.scenario, clock.now()
    with database.changing(db) as session:
        if save_as is None:
            refuse_if_overtaken(session, trial.base)
        elif names.find(session, ScenarioRow, name := names.checked(save_as, "scenario")):
            raise InputError(f"There is already a scenario {quoted(name)}. Choose another name.")
        if changed_meanwhile(session, basis):
            raise InputError(
                "The list or the named budget changed meanwhile, so nothing was stored. Look at "
                "the plan as it is now, and keep it again."
            )
        version = lists.version_of(session, lists.choose(session, basis.settings.list_name))
        if basis.corrections:
            origin = some_of(basis.corrections, 5) + WITH_A_PLAN
            if save_as is not None:
                origin = f"copied from {quoted(basis.settings.list_name)}, and {origin}"
                own = replace(basis.settings, list_name=_free_list_name(session, name))
                basis = replace(basis, settings=own)
            version = versions.add(session, basis.settings.list_name, basis.content, origin, now)
        row = add_run(session, name, basis, version, trial.run.result, now)
        row.undoes = undoes
        carry_over(session, trial.base, trial.run, row)
        return row.number


def run_again(latest: Run, db: Database, progress: Progress = silent) -> int:
    """Find the best plan on the list and the budget as they are now."""
    return keep(try_out(latest, basis_after(latest, [TrialStep()], db), None, progress), db)


def _free_list_name(session: Session, scenario: str) -> str:
    numbered = (f"{scenario[: names.MAX_NAME_LENGTH - 10]} {number}" for number in count(2))
    return next(e for e in chain([scenario], numbered) if not names.find(session, ListRow, e))


def refuse_if_overtaken(session: Session, run: Run) -> None:
    latest = runs.named(session, run.scenario)
    if (latest.number, latest.created) != (run.number, run.created):
        raise InputError(
            f"{quoted(run.scenario)} has been run again since run {run.number}, so nothing was "
            f"changed. Its latest run is {latest.number}."
        )
