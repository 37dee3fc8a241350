"""Scenarios and their settings."""

from typing import cast

from sqlalchemy.orm import Session

from portfolio.domain.scenario.settings import Budget, Objective, Settings
from portfolio.store import names
from portfolio.store.tables import BudgetRow, ListRow, ScenarioRow


def settings_of(session: Session, row: ScenarioRow) -> Settings:
    return Settings(
        list_name=session.get_one(ListRow, row.list_id).name,
        budget=budget_of(session, row),
        maximize=cast(Objective, row.maximize),
        time_limit=row.time_limit,
        rules=row.rules,
        table_rules=row.table_rules,
        table_path=row.table_path,
        waived=row.waived,
    )


def budget_of(session: Session, row: ScenarioRow) -> Budget:
    if row.budget is not None:
        return Budget(row.budget, follows=bool(row.budget_follows))
    named = session.get_one(BudgetRow, row.budget_id)
    return Budget(named.amount, named.name)


def save(session: Session, name: str, settings: Settings) -> ScenarioRow:
    """Store a scenario's settings, making the scenario if it is new."""
    listed = names.get(session, ListRow, settings.list_name)
    named = names.get(session, BudgetRow, settings.budget.name) if settings.budget.name else None
    row = names.find(session, ScenarioRow, name)
    if row is None:
        names.set_name(session, row := ScenarioRow(), name)
    row.list_id = listed.id
    row.budget_id, row.budget = (named.id, None) if named else (None, settings.budget.amount)
    row.budget_follows = settings.budget.follows
    row.maximize, row.time_limit = settings.maximize, settings.time_limit
    row.rules, row.waived = settings.rules, settings.waived
    row.table_rules, row.table_path = settings.table_rules, settings.table_path
    session.flush()
    return row
