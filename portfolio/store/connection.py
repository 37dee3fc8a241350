"""Connections to an SQLite file, their transactions, and their failures in plain words."""

import json
import logging
import sqlite3
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import InvalidOperation
from functools import lru_cache
from itertools import count
from pathlib import Path

from sqlalchemy import Connection, Engine, NullPool, create_engine
from sqlalchemy.exc import DBAPIError

from portfolio.domain.base.errors import StorageError
from portfolio.domain.base.questions import remedies, typed_value
from portfolio.domain.base.text import printable

PATIENCE_SECONDS = 120
# SQLite cannot be interrupted while it waits for a lock, so it waits briefly and is asked again.
_WAIT_SECONDS = 0.25

ANOTHER_DATABASE = remedies(typed_value("Use another database", "--db", "PATH"))

_WAITING = "The database is in use by another program. Waiting for it, for up to %d seconds."
_DAMAGED = "is damaged. It was left as it is. Restore a backup, or use another file."
# A file that another program holds on Windows looks read-only to SQLite, or cannot be opened.
_OR_HELD = "\nIf another program has it open, close that first." if sys.platform == "win32" else ""
_READ_ONLY = (
    "cannot be written: it or its folder is read-only. Allow writing, or use another file."
    + _OR_HELD
)
_NOT_OPENED = f"cannot be opened. Check that its folder exists and may be written.{_OR_HELD}"
_NO_DATABASE = "is damaged, or is not a database. It was left as it is."
_TROUBLES = {
    sqlite3.SQLITE_BUSY: "is in use by another program. Try again when that has finished.",
    sqlite3.SQLITE_READONLY: _READ_ONLY,
    sqlite3.SQLITE_PERM: _READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: _NOT_OPENED,
    sqlite3.SQLITE_FULL: "cannot grow: the disk is full. Nothing was changed. Free some space.",
    sqlite3.SQLITE_IOERR: "cannot be read or written: the disk may be full. Nothing was changed.",
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _NO_DATABASE,
    sqlite3.SQLITE_TOOBIG: "cannot hold an item that large. Nothing was changed.",
}


@lru_cache(maxsize=8)
def _engine(path: Path | None) -> Engine:
    def open_file() -> sqlite3.Connection:
        # We begin transactions ourselves: under the driver's own, DDL survives a rollback.
        return sqlite3.connect(path or ":memory:", timeout=_WAIT_SECONDS, isolation_level=None)

    return create_engine("sqlite://", creator=open_file, poolclass=NullPool)


@contextmanager
def connected(path: Path, *, in_memory: bool = False) -> Iterator[Connection]:
    """Connect to a file, or to an empty stand-in for it. Closing rolls back what is open."""
    try:
        with _engine(None if in_memory else path).connect() as connection:
            yield connection
    except (DBAPIError, sqlite3.Error) as error:
        cause = error.orig if isinstance(error, DBAPIError) else error
        trouble = _TROUBLES.get(_code(cause), f"cannot be used: {printable(str(cause))}.")
        unusable = trouble in (_DAMAGED, _READ_ONLY, _NO_DATABASE)
        raise (unusable_file if unusable else storage_error)(path, trouble) from error
    except (json.JSONDecodeError, InvalidOperation) as error:
        raise unusable_file(path, _DAMAGED) from error


@contextmanager
def transaction(
    connection: Connection, *, write: bool, foreign_keys: bool = True
) -> Iterator[None]:
    """Commit what the block does, unless it raises.

    A writer takes its lock at once, because a reader that turns into one fails without waiting.
    """
    raw = driver(connection)
    raw.execute(f"PRAGMA foreign_keys = {int(foreign_keys)}")  # ignored inside a transaction
    with connection.begin():
        _patiently(raw, "BEGIN IMMEDIATE" if write else "BEGIN")
        _patiently(raw, "SELECT count(*) FROM sqlite_master")  # takes the reader's lock
        yield
        _patiently(raw, "COMMIT")


def refuse_damage(connection: Connection, path: Path) -> None:
    """Stop before writing to a damaged file, which could destroy what can still be rescued."""
    if connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok":
        raise unusable_file(path, _DAMAGED)


def storage_error(path: Path, trouble: str) -> StorageError:
    return StorageError(f"The database {printable(str(path))} {trouble}")


def unusable_file(path: Path, trouble: str) -> StorageError:
    """Build the error for a trouble that another file would not have."""
    return StorageError(storage_error(path, trouble).problem, questions=ANOTHER_DATABASE)


def driver(connection: Connection) -> sqlite3.Connection:
    raw = connection.connection.driver_connection
    assert isinstance(raw, sqlite3.Connection)
    return raw


def _patiently(raw: sqlite3.Connection, statement: str) -> None:
    give_up_at = time.monotonic() + PATIENCE_SECONDS
    for attempt in count():
        try:
            raw.execute(statement).fetchall()
        except sqlite3.OperationalError as error:
            if _code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > give_up_at:
                raise
            if attempt == 0:  # with logging not set up, a warning goes to standard error
                logging.getLogger("portfolio").warning(_WAITING, PATIENCE_SECONDS)
        else:
            return


def _code(error: BaseException | None) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF
