"""Use cases that mark a run as approved, or take that back."""

from portfolio.domain.base.errors import InputError, NoPlanError
from portfolio.domain.base.text import quoted
from portfolio.domain.results.run import Run
from portfolio.planning.clock import now
from portfolio.store import database, names, runs
from portfolio.store.database import Database
from portfolio.store.tables import ScenarioRow

LONGEST_NOTE = 2_000


def approve(scenario: str, *, run: int | None = None, note: str = "", db: Database = None) -> Run:
    """Mark a scenario's latest run, or an earlier one, as approved now."""
    if len(note) > LONGEST_NOTE:
        raise InputError(
            f"The note has {len(note):,} characters, and the limit is {LONGEST_NOTE:,}."
        )
    with database.changing(db) as session:
        row = (
            runs.addressed(session, scenario) if run is None else runs.named(session, scenario, run)
        )
        scenario = runs.scenario_of(session, row).name
        if row.cost is None:
            problem = f"Run {row.number} of {quoted(scenario)} found no plan to approve."
            raise NoPlanError(problem, proven=row.status == "infeasible")
        if row.approved_at is not None:
            raise InputError(
                f"Run {row.number} of {quoted(scenario)} is approved already. To give it another "
                "note, withdraw that approval first.",
                questions=runs.way_to_withdraw(scenario, row.number),
            )
        row.approved_at, row.approved_note = now(), note.strip().encode(errors="replace").decode()
        return runs.load(session, row)


def withdraw_approval(scenario: str, *, run: int | None = None, db: Database = None) -> Run:
    """Take back a run's approval: by default, the scenario's latest approval."""
    with database.changing(db) as session:
        own = names.get(session, ScenarioRow, scenario)
        row = runs.approved(session, own) if run is None else runs.get(session, own, run)
        if row is None or row.approved_at is None:
            which = "No run" if row is None else f"Run {row.number}"
            raise InputError(f"{which} of {quoted(own.name)} is {'not ' * bool(row)}approved.")
        row.approved_at = row.approved_note = None
        return runs.load(session, row)
