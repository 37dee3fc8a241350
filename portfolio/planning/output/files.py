"""Use cases that write a file which is not a report."""

from pathlib import Path

from portfolio import importing
from portfolio.domain.base.errors import InputError, NotFoundError
from portfolio.domain.base.text import printable
from portfolio.planning.arguments import File
from portfolio.planning.consent import Confirm
from portfolio.planning.output.targets import checked_target, may_replace
from portfolio.store import database
from portfolio.store.connection import ANOTHER_DATABASE
from portfolio.store.database import Database
from portfolio.store.files import copy_database, write_file


def template_workbook() -> bytes:
    return importing.template_bytes()


def write_template(file: File, *, confirm: Confirm | None = None, db: Database = None) -> bool:
    """Write an empty workbook for departments to fill in. `confirm` is asked before replacing."""
    if Path(file).suffix.lower() != ".xlsx":
        raise InputError("The template is a workbook. Give a name that ends in .xlsx.")
    target = checked_target(file, db)
    if not may_replace(target, confirm):
        return False
    write_file(target, template_workbook())
    return True


def backup(file: File, *, confirm: Confirm | None = None, db: Database = None) -> bool:
    """Copy the database, consistently even while others write. `confirm` is as for a template."""
    target, source = checked_target(file, db), database.database_path(db)
    if not source.exists():
        raise NotFoundError(
            f"There is no database at {printable(str(source))}.", questions=ANOTHER_DATABASE
        )
    if not may_replace(target, confirm):
        return False
    copy_database(source, target)
    return True
