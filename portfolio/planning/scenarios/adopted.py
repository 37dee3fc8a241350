"""Finding the adopted plan that a run's paper accounts for its changes from."""

from contextlib import suppress

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import NotFoundError
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Near, Spent, Status
from portfolio.domain.rules.kind import of_kind
from portfolio.store import runs
from portfolio.store.tables import RunRow


def adopted_before(session: Session, row: RunRow, run: Run) -> Run | None:
    """Return the approved run that a paper reports its changes against.

    For a later year's plan that is the year before's, even after it is approved itself.
    """
    is_later = bool(of_kind(Status, run.rules) or of_kind(Spent, run.rules))
    found = _approved_anchor(session, row, run) if is_later else None
    if found is None and not run.approved:
        found = runs.baseline(session, runs.scenario_of(session, row))
    elif found is None and is_later:
        found = runs.approved_before(session, row)
    return runs.load(session, found) if found else None


def _approved_anchor(session: Session, row: RunRow, run: Run) -> RunRow | None:
    """The run to stay near may be on another list, or have been deleted since."""
    for rule in of_kind(Near, run.rules):
        with suppress(NotFoundError):
            found = runs.addressed(session, rule.source, run.scenario)
            own = None if run.approved else runs.approved(session, runs.scenario_of(session, row))
            return found if found.approved_at and found is not row and own is None else None
    return None
