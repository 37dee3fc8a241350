"""Finding and naming lists, budgets and scenarios, whose names ignore case and spacing."""

from typing import TypeVar

from sqlalchemy import select
from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.questions import Choice, Question, remedies
from portfolio.domain.base.text import fold, printable, quoted
from portfolio.store.tables import BudgetRow, ListRow, ScenarioRow

Named = TypeVar("Named", ListRow, BudgetRow, ScenarioRow)

MAX_NAME_LENGTH = 200
_KINDS = {ListRow: "list", BudgetRow: "budget", ScenarioRow: "scenario"}
_FIRST_STEPS = {
    ListRow: Choice("Import a list", (), command=("import", "FILE"), placeholder="FILE"),
    BudgetRow: Choice(
        "Name a budget", (), command=("budgets", "set", "NAME", "5M"), placeholder="NAME"
    ),
    ScenarioRow: Choice(
        "Make a scenario", ("--budget", "5M"), command=("plan", "FILE"), placeholder="FILE"
    ),
}


def find(session: Session, table: type[Named], name: str) -> Named | None:
    return session.scalar(select(table).where(table.key == fold(printable(name))))


def get(session: Session, table: type[Named], name: str) -> Named:
    """Find a record by name, or fail with a "did you mean"."""
    if (row := find(session, table, name)) is not None:
        return row
    known = all_names(session, table)
    advice = () if known else first_step(table)
    raise not_found(_KINDS[table], name, known, absence(session), advice)


def first_step(table: type[Named]) -> tuple[Question, ...]:
    """Say what to do when there is no record of a kind yet."""
    return remedies(_FIRST_STEPS[table])


def absence(session: Session) -> str:
    """Say so if the database is missing, which most often means that its path is wrong."""
    missing = session.info.get("missing")
    return f"The database {printable(str(missing))} does not exist yet." if missing else ""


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
