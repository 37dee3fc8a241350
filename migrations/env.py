"""Runs migrations, for the application on open or for the `alembic` command."""

from typing import Any, Literal

from alembic import command, context
from alembic.util import CommandError
from sqlalchemy import Connection, TypeDecorator

from portfolio.domain.base.errors import StorageError
from portfolio.store.connection import connected
from portfolio.store.database import database_path
from portfolio.store.schema import migrating
from portfolio.store.tables import Base


def _render_plain_types(kind: str, item: Any, _: Any) -> str | Literal[False]:
    """Keep generated migrations free of our own types, which may change after their release."""
    if kind == "type" and isinstance(item, TypeDecorator):
        return f"sa.{item.impl_instance!r}"
    return False


def _migrate(connection: Connection) -> None:
    context.configure(
        connection=connection,
        target_metadata=Base.metadata,
        render_as_batch=True,
        render_item=_render_plain_types,
    )
    context.run_migrations()


def _migrate_default_database() -> None:
    if command.downgrade in getattr(context.config.cmd_opts, "cmd", ()):
        raise CommandError(
            "A database cannot go back to an earlier format. Nothing was changed. Use the copy "
            "that was saved beside it when it was upgraded, such as portfolio.db.format-0001.bak."
        )
    path = database_path(None)
    known = {script.revision for script in context.script.walk_revisions()}
    try:
        with connected(path) as connection, migrating(connection, path, known):
            _migrate(connection)
    except StorageError as error:
        raise CommandError(str(error)) from error


if given := context.config.attributes.get("connection"):
    _migrate(given)
else:
    _migrate_default_database()
