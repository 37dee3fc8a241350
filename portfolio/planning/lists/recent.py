"""The lists that a long-running program used last. Loading one takes longer than most solves."""

import threading

from sqlalchemy.orm import Session

from portfolio.domain.results.run import Run
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.store import database, lists, names, runs, versions
from portfolio.store.database import Database
from portfolio.store.tables import ScenarioRow, VersionRow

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


def recent_run(scenario: str, number: int | None, db: Database) -> Run:
    with database.reading(db) as session:
        if number is None:
            row = runs.addressed(session, scenario)
        else:
            row = runs.get(session, names.get(session, ScenarioRow, scenario), number)
        version = session.get_one(VersionRow, row.version_id)
        return runs.load(session, row, content_of(session, version))
