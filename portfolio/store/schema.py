"""Telling which format a database has, and migrating it to the current one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from sqlalchemy import Connection
from sqlalchemy.dialects import sqlite
from sqlalchemy.schema import CreateIndex, CreateTable, ExecutableDDLElement

from portfolio.domain.base.errors import StorageError
from portfolio.domain.base.version import VERSION
from portfolio.store.connection import refuse_damage, storage_error, transaction, unusable_file
from portfolio.store.files import bundled, copy_database
from portfolio.store.tables import Base

# The newest migration. Naming it here lets an up-to-date database open without loading Alembic.
HEAD = "0003"
MIGRATIONS = bundled("migrations")

# Every format, past and future, keeps these tables. They tell our files from other programs'.
_SIGNATURE = {"alembic_version", "list_versions", "scenarios"}
_NEEDS_UPGRADE = "is from an earlier release, and must be upgraded before it can be changed."


def revision(connection: Connection, path: Path) -> str | None:
    """Return the database's format, or None if it is empty. Another program's file is refused."""
    names = set(connection.exec_driver_sql("SELECT tbl_name FROM sqlite_master").scalars())
    found = None
    if "alembic_version" in names:
        found = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    if found is not None and names >= _SIGNATURE:
        return str(found)
    if found is None and names <= {"alembic_version", "sqlite_sequence"}:
        return None
    raise unusable_file(path, "belongs to another program. It was left as it is.")


def create(connection: Connection) -> None:
    """Give an empty database the current format directly, which spares loading Alembic.

    A test holds the result to be the same as that of running every migration.
    """
    for statement in _definitions():
        connection.exec_driver_sql(statement)
    connection.exec_driver_sql(
        "CREATE TABLE IF NOT EXISTS alembic_version (version_num VARCHAR(32) NOT NULL, "
        "CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num))"
    )
    connection.exec_driver_sql("INSERT INTO alembic_version VALUES (?)", (HEAD,))


@cache
def _definitions() -> list[str]:
    """Until a database exists, each reading makes an empty one, so its SQL is written just once."""
    tables, dialect = Base.metadata.sorted_tables, sqlite.dialect()
    steps: list[ExecutableDDLElement] = [CreateTable(table) for table in tables]
    steps += [CreateIndex(index) for table in tables for index in table.indexes]
    return [str(each.compile(dialect=dialect)) for each in steps]


def upgrade(connection: Connection, path: Path, *, backup: bool = True) -> None:
    """Migrate a database of an earlier format. One of a later format is refused."""
    from alembic import command
    from alembic.config import Config
    from alembic.script import ScriptDirectory

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    with migrating(connection, path, known, backup=backup):
        command.upgrade(config, HEAD)


@contextmanager
def migrating(
    connection: Connection, path: Path, known: set[str], *, backup: bool = True
) -> Iterator[None]:
    """Save a copy, then let the block migrate in one transaction.

    Foreign keys are off, or a table that a migration rebuilds would take its children with it.
    """
    with transaction(connection, write=True, foreign_keys=False):
        found = revision(connection, path)  # another process may have migrated meanwhile
        if found is not None and found not in known:
            raise storage_error(
                path,
                f"was written by a newer release than Portfolio {VERSION}. "
                "It was left as it is. Upgrade Portfolio to open it.",
            )
        if found not in (None, HEAD):
            refuse_damage(connection, path)
            if backup:
                _save_copy(path, path.with_name(f"{path.name}.format-{found}.bak"))
        yield
        if connection.exec_driver_sql("PRAGMA foreign_key_check").first():
            raise storage_error(path, "has records that refer to nothing, and was not migrated.")


def _save_copy(path: Path, copy: Path) -> None:
    if not os.access(path, os.W_OK):  # SQLite would tell only later, with the copy already made
        raise unusable_file(path, f"{_NEEDS_UPGRADE} It is read-only. Allow writing to it.")
    try:
        copy_database(path, copy)
    except StorageError as error:
        trouble = f"{_NEEDS_UPGRADE} The upgrade saves a copy first.\n{error.problem}"
        raise unusable_file(path, trouble) from error
