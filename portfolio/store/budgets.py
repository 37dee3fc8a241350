"""Named budgets."""

from decimal import Decimal

from sqlalchemy import select
from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.base.text import quoted, some_of
from portfolio.domain.results.catalogue import StoredBudget
from portfolio.store import names
from portfolio.store.tables import BudgetRow, ScenarioRow


def listing(session: Session) -> list[StoredBudget]:
    rows = session.scalars(select(BudgetRow).order_by(BudgetRow.key)).all()
    return [_summary(session, row) for row in rows]


def save(session: Session, name: str, amount: Decimal) -> StoredBudget:
    row = names.find(session, BudgetRow, name)
    if row is None:
        names.set_name(session, row := BudgetRow(), name)
    row.amount = amount
    session.flush()
    return _summary(session, row)


def delete(session: Session, row: BudgetRow) -> None:
    refuse_if_used(session, row)
    session.delete(row)


def refuse_if_used(session: Session, row: BudgetRow) -> None:
    if users := _summary(session, row).scenarios:
        options = (
            Choice(
                f"Give {quoted(name)} another budget",
                ("--budget", "AMOUNT"),
                command=("run", name),
                placeholder="AMOUNT",
            )
            for name in users
        )
        raise InputError(
            f"The budget {quoted(row.name)} cannot be removed: it is used by "
            f"{some_of([quoted(name) for name in users])}. Give each another, or delete it.",
            questions=remedies(*options),
        )


def _summary(session: Session, row: BudgetRow) -> StoredBudget:
    users = select(ScenarioRow.name).where(ScenarioRow.budget_id == row.id)
    return StoredBudget(row.name, row.amount, tuple(session.scalars(users)))
