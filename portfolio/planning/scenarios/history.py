"""Use cases that look at stored scenarios, or rename or delete them."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError, NoBaselineError, NotFoundError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.base.text import counted, quoted, some_of
from portfolio.domain.results.catalogue import RunSummary
from portfolio.domain.results.comparison import side_by_side
from portfolio.domain.results.explanations import Comparison
from portfolio.domain.results.run import Run
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import Settings
from portfolio.planning.consent import Confirm, agreed
from portfolio.store import database, lists, names, reports, runs, scenarios, versions
from portfolio.store.database import Database
from portfolio.store.tables import RunRow, ScenarioRow

MOST_COMPARED = 12


def show(scenario: str, *, run: int | None = None, db: Database = None) -> Run:
    """Return a scenario's latest run, or an earlier one by its number, also as "base@2"."""
    with database.reading(db) as session:
        if run is None:
            return runs.load(session, runs.addressed(session, scenario))
        return runs.load(session, runs.named(session, scenario, run))


def stored_row(session: Session, run: Run) -> RunRow:
    if (row := runs.row_of(session, run)) is None:
        raise NotFoundError(f"That run of {quoted(run.scenario)} is not in this database.")
    return row


def compare(scenarios: Sequence[str | Run], *, db: Database = None) -> Comparison:
    """Put scenarios side by side, or a single one beside the approved plan.

    "base@2" means run 2 of the scenario "base", and "base@approved" its approved run.
    """
    if isinstance(scenarios, str) or not 1 <= len(scenarios) <= MOST_COMPARED:
        raise InputError(f"Name from 2 to {MOST_COMPARED} scenarios to compare.")
    with database.reading(db) as session:
        found = [
            each if isinstance(each, Run) else runs.load(session, runs.addressed(session, each))
            for each in scenarios
        ]
        if len(found) == 1:
            row = runs.baseline(session, names.get(session, ScenarioRow, found[0].scenario))
            if row is None:
                raise NoBaselineError(
                    f"Name from 2 to {MOST_COMPARED} scenarios to compare, or approve a run first."
                )
            found.insert(0, runs.load(session, row))
    return side_by_side(found)


def all_scenarios(*, db: Database = None) -> list[RunSummary]:
    """Return the latest run of every scenario."""
    with database.reading(db) as session:
        return runs.latest_of_each(session)


def only_scenario(db: Database) -> str:
    """Return the name of the one scenario, which a command then need not be given."""
    with database.reading(db) as session:
        known = list(names.all_names(session, ScenarioRow))
    if len(known) == 1:
        return known[0]
    if not known:
        first = Choice(
            "Make one", ("--budget", "AMOUNT"), command=("plan", "FILE"), placeholder="FILE"
        )
        raise InputError("There is no scenario yet.", questions=remedies(first))
    raise InputError(f"Name the scenario first: {some_of([quoted(each) for each in known])}.")


def scenario_runs(scenario: str, *, db: Database = None) -> list[RunSummary]:
    """Return every run of a scenario, oldest first."""
    with database.reading(db) as session:
        return runs.history(session, names.get(session, ScenarioRow, scenario))


def next_run_basis(scenario: str, db: Database) -> tuple[Settings, ProjectList]:
    """Return the settings and the list that a scenario's next run would start from."""
    with database.reading(db) as session:
        settings = scenarios.settings_of(session, names.get(session, ScenarioRow, scenario))
        newest = lists.version_of(session, lists.choose(session, settings.list_name))
        return settings, versions.load(session, newest)


def refuse_taken_name(scenario: str, db: Database) -> None:
    """Stop a caller that means to make a new scenario from changing an old one."""
    with database.reading(db) as session:
        if row := names.find(session, ScenarioRow, scenario):
            raise InputError(
                f"There is already a scenario {quoted(row.name)}. Choose another name."
            )


def rename_scenario(name: str, new_name: str, *, db: Database = None) -> None:
    """Rename a scenario. Its runs and reports follow."""
    with database.changing(db) as session:
        names.set_name(session, names.get(session, ScenarioRow, name), new_name)


def delete_scenario(name: str, *, confirm: Confirm | None = None, db: Database = None) -> bool:
    """Delete a scenario with its runs and reports. `confirm` is asked first, and may decline."""
    with database.reading(db) as session:
        row = _deletable(session, name)
        made = runs.count(session, row)
        kept = sum(not each.also_of for each in reports.listing(session, row))
    lost = f"{counted(made, 'run')} and {counted(kept, 'stored report')}"
    if not agreed(confirm, f"Delete the scenario {quoted(row.name)} with its {lost}?"):
        return False
    with database.changing(db) as session:
        row = _deletable(session, name)
        reports.hand_on(session, row)
        session.delete(row)
    return True


def _deletable(session: Session, name: str) -> ScenarioRow:
    row = names.get(session, ScenarioRow, name)
    if approved := runs.approved(session, row):
        raise InputError(
            f"Run {approved.number} of {quoted(row.name)} is approved, so the scenario cannot be "
            "deleted. Withdraw the approval first.",
            questions=runs.way_to_withdraw(row.name, approved.number),
        )
    return row
