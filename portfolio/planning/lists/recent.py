"""The lists that a long-running program used last. Loading one takes longer than most solves."""

import threading
import zlib
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from portfolio.domain.results.run import Run
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.store import database, lists, names, runs, versions
from portfolio.store.database import Database
from portfolio.store.tables import RunRow, ScenarioRow, VersionRow

_MOST = 3
_recent: dict[str, ProjectList] = {}
_lock = threading.Lock()


def content_of(session: Session, version: VersionRow) -> ProjectList:
    """A version is known by its whole record, digest included, so none is taken for another."""
    key = ascii([getattr(version, column.key) for column in VersionRow.__table__.columns])
    with _lock:
        _recent[key] = content = _recent.pop(key, None) or versions.load(session, version)
        if len(_recent) > _MOST:
            del _recent[next(iter(_recent))]
    return content


def recent_list(name: str | None, version: int | None, db: Database) -> ProjectList:
    with database.reading(db) as session:
        return content_of(session, lists.version_of(session, lists.choose(session, name), version))


def recent_run(scenario: str, number: int | None, db: Database, stamp: str | None = None) -> Run:
    """With its `stamp`, a run is found even if its scenario has been renamed."""
    with database.reading(db) as session:
        if number is None:
            row = runs.addressed(session, scenario)
        else:
            row = _stamped(session, scenario, number, stamp) or runs.named(
                session, scenario, number
            )
        version = session.get_one(VersionRow, row.version_id)
        return runs.load(session, row, content_of(session, version))


def stamp_of(run: Run) -> str:
    """Return a word that tells a run from those with its number in other scenarios."""
    return _stamp(run.created, run.result.seconds)


def _stamp(created: datetime, seconds: float) -> str:
    return f"{zlib.crc32(f'{created.timestamp()} {seconds}'.encode()):x}"


def _stamped(session: Session, scenario: str, number: int, stamp: str | None) -> RunRow | None:
    alike = select(RunRow.id, RunRow.scenario_id, RunRow.created, RunRow.seconds)
    rows = session.execute(alike.where(RunRow.number == number))
    found = {e.scenario_id: e.id for e in rows if _stamp(e.created, e.seconds) == stamp}
    named = names.find(session, ScenarioRow, scenario)
    if len(found) != 1 or (named and named.id in found):
        return None
    return session.get_one(RunRow, *found.values())
