"""Use cases for named budgets."""

from contextlib import suppress
from decimal import Decimal

from sqlalchemy.orm import Session

from portfolio.domain.base.amounts import grouped, parse_amount
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.results.catalogue import StoredBudget
from portfolio.domain.scenario.settings import budget_from
from portfolio.planning.arguments import TypedAmount
from portfolio.planning.consent import Confirm, agreed
from portfolio.store import budgets, database, names
from portfolio.store.database import Database
from portfolio.store.tables import BudgetRow


def all_budgets(*, db: Database = None) -> list[StoredBudget]:
    """Return the named budgets."""
    with database.reading(db) as session:
        return budgets.listing(session)


def set_budget(name: str, amount: TypedAmount, *, db: Database = None) -> StoredBudget:
    """Name an amount, or change it, also by "+500k". Scenarios use it from their next run."""

    def exact(session: Session) -> Decimal:
        row = names.find(session, BudgetRow, name)
        return budget_from(amount, row.amount if row else None)

    name = _budget_name(name)
    with database.reading(db) as session:
        exact(session)  # a bad amount must not make a database
    with database.writing(db) as session:
        return budgets.save(session, name, exact(session))


def rename_budget(name: str, new_name: str, *, db: Database = None) -> None:
    """Rename a budget. Scenarios that refer to it follow."""
    with database.changing(db) as session:
        names.set_name(session, names.get(session, BudgetRow, name), _budget_name(new_name))


def remove_budget(name: str, *, confirm: Confirm | None = None, db: Database = None) -> bool:
    """Remove a budget that no scenario refers to. `confirm` is asked first, and may decline."""
    with database.reading(db) as session:
        row = names.get(session, BudgetRow, name)
        budgets.refuse_if_used(session, row)
    if not agreed(confirm, f"Remove the budget {quoted(row.name)} of {grouped(row.amount)}?"):
        return False
    with database.changing(db) as session:
        budgets.delete(session, names.get(session, BudgetRow, name))
    return True


def _budget_name(name: str) -> str:
    amount = None
    with suppress(InputError):
        amount = parse_amount(name)
    if amount is not None:
        raise InputError(
            f"{quoted(name)} cannot name a budget, as it would be read as an amount. "
            "Start the name with a word, as in FY2027."
        )
    return names.checked(name, "budget")
