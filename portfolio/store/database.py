"""Opening the database for one use case: one session, one transaction."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

from sqlalchemy.exc import DBAPIError
from sqlalchemy.orm import Session

from portfolio.domain.base.errors import StorageError
from portfolio.store import schema
from portfolio.store.connection import (
    connected,
    driver,
    refuse_damage,
    storage_error,
    transaction,
    unusable_file,
)
from portfolio.store.temporaries import clear_leftovers

Database = str | os.PathLike[str] | None


def database_path(db: Database) -> Path:
    """Return the file that is meant: `db`, else PORTFOLIO_DB, else portfolio.db here."""
    named = os.fspath(db or os.environ.get("PORTFOLIO_DB") or "portfolio.db")
    return Path(os.path.expanduser(named)).absolute()  # noqa: PTH111 (Path's raises for ~nobody)


@contextmanager
def reading(db: Database) -> Iterator[Session]:
    """Read one consistent state. A database that does not exist reads as empty, and is not made.

    One of an earlier format is upgraded. If that fails, a copy in memory is upgraded instead,
    which succeeds if the file just cannot be written, and otherwise reports the same fault.
    """
    path = database_path(db)
    while _exists(path):
        with connected(path) as connection:
            with transaction(connection, write=False):
                revision = schema.revision(connection, path)
                if revision is None:
                    break
                if revision == schema.HEAD:
                    with Session(connection) as session:
                        yield session
                    return
            with suppress(StorageError, DBAPIError, sqlite3.Error):
                schema.upgrade(connection, path)
                continue
        with _upgraded_in_memory(path) as session:
            yield session
        return
    with connected(path, in_memory=True) as connection, transaction(connection, write=False):
        schema.create(connection)
        with Session(connection, info={"missing": path}) as session:
            yield session


@contextmanager
def _upgraded_in_memory(path: Path) -> Iterator[Session]:
    with connected(path, in_memory=True) as copy:
        with connected(path) as source, transaction(source, write=False):
            driver(source).backup(driver(copy))
        schema.upgrade(copy, path, backup=False)
        with transaction(copy, write=False), Session(copy) as session:
            yield session


@contextmanager
def writing(db: Database) -> Iterator[Session]:
    """Make one change, whole or not at all. The database is created and migrated as needed."""
    path = database_path(db)
    _exists(path)
    clear_leftovers(path.parent)
    with connected(path) as connection:
        while True:
            with transaction(connection, write=True):
                revision = schema.revision(connection, path)
                if revision is None:
                    schema.create(connection)
                if revision in (None, schema.HEAD):
                    refuse_damage(connection, path)
                    with Session(connection) as session:
                        yield session
                        session.flush()
                    return
            schema.upgrade(connection, path)


def changing(db: Database) -> AbstractContextManager[Session]:
    """Change records that should exist. In a missing database none is found, and none is made."""
    return writing(db) if _exists(database_path(db)) else reading(db)


def _exists(path: Path) -> bool:
    try:
        if path.is_dir():
            raise unusable_file(path, "is a folder, not a file.")
        # SQLite takes a file of one byte for an empty database, and would overwrite it.
        if path.exists() and path.stat().st_size == 1:
            raise unusable_file(path, "is not a database. It was left as it is.")
        return path.exists()
    except OSError as error:
        raise storage_error(path, f"cannot be opened: {error.strerror}.") from error
