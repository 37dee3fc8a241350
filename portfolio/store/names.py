"""Finding and naming lists, budgets and scenarios, whose names ignore case and spacing."""

from typing import TypeVar

from sqlalchemy import select
from sqlalchemy.orm import Session

from portfolio.domain.errors import InputError, not_found
from portfolio.domain.text import fold, printable, quoted
from portfolio.store.tables import BudgetRow, ListRow, ScenarioRow

Named = TypeVar("Named", ListRow, BudgetRow, ScenarioRow)

MAX_NAME_LENGTH = 200
_KINDS = {ListRow: "list", BudgetRow: "budget", ScenarioRow: "scenario"}
_FIRST_STEPS = {
    ListRow: 'Import one with "portfolio import FILE".',
    BudgetRow: 'Make one with "portfolio budgets set NAME AMOUNT".',
    ScenarioRow: 'Make one with "portfolio plan FILE --budget 5M".',
}


def find(session: Session, table: type[Named], name: str) -> Named | None:
    return session.scalar(select(table).where(table.key == fold(printable(name))))


def get(session: Session, table: type[Named], name: str) -> Named:
    """Find a record by name, or fail with a "did you mean"."""
    if (row := find(session, table, name)) is not None:
        return row
    known = all_names(session, table)
    raise not_found(_KINDS[table], name, known, "" if known else first_step(session, table))


def first_step(session: Session, table: type[Named]) -> str:
    """Say what to do when there is no record of a kind yet."""
    missing = session.info.get("missing")
    absent = f"The database {printable(str(missing))} does not exist yet. " if missing else ""
    return absent + _FIRST_STEPS[table]


def all_names(session: Session, table: type[Named]) -> list[str]:
    return list(session.scalars(select(table.name).order_by(table.key)))


def checked(name: str, kind: str) -> str:
    """Return a new name without stray spaces, if it can serve as one."""
    tidy = " ".join(name.split())
    if not fold(tidy) or len(tidy) > MAX_NAME_LENGTH or printable(tidy) != tidy:
        raise InputError(
            f"{quoted(name)} cannot name a {kind}. Use 1 to {MAX_NAME_LENGTH} printable characters."
        )
    return tidy


def set_name(session: Session, row: Named, name: str) -> None:
    """Name or rename a record. It never takes another's place."""
    kind = _KINDS[type(row)]
    name = checked(name, kind)
    other = find(session, type(row), name)
    if other is not None and other is not row:
        raise InputError(
            f"There is already a {kind} {quoted(other.name)}. Choose another name, or delete it."
        )
    row.name, row.key = name, fold(name)
    session.add(row)
