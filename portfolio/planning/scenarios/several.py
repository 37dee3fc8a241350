"""Several budgets in one request: which they are, and what the scenario of each is called."""

from collections.abc import Sequence
from decimal import Decimal

from sqlalchemy.orm import Session

from portfolio.domain.base.amounts import EXACT, plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.scenario.settings import Budget
from portfolio.planning.arguments import TypedAmount
from portfolio.planning.scenarios.history import MOST_COMPARED
from portfolio.planning.scenarios.request import find_budget
from portfolio.store import names

Budgets = TypedAmount | Sequence[TypedAmount] | None
_SUFFIXES = ((9, "B"), (6, "M"), (3, "k"))
_MOST_PLACES = 3


def last_and_others(typed: Budgets) -> tuple[TypedAmount | None, tuple[TypedAmount, ...]]:
    if isinstance(typed, str) or not isinstance(typed, Sequence):
        return typed, ()
    return (typed[-1], tuple(typed[:-1])) if typed else (None, ())


def other_budgets(
    session: Session, typed: Sequence[TypedAmount], base: Decimal | None = None
) -> list[Budget]:
    """Look budgets up before any is planned. A change such as +10% is from the `base`."""
    found = {each.amount: each for each in (find_budget(session, e, base) for e in typed)}
    if len(found) >= MOST_COMPARED:
        raise InputError(
            f"At most {MOST_COMPARED} budgets fit side by side. For a whole range of them, "
            "plan one and then see its frontier."
        )
    return [*found.values()]


def name_at(scenario: str, budget: Budget) -> str:
    """Return "projects-4M", or "projects-Lean" for a named budget."""
    end = f"-{(budget.name or _in_short(budget.amount))[: names.MAX_NAME_LENGTH // 2]}"
    return scenario[: names.MAX_NAME_LENGTH - len(end)] + end


def _in_short(amount: Decimal) -> str:
    for power, suffix in _SUFFIXES:
        whole, _, fraction = (text := plain(EXACT.scaleb(amount, -power))).partition(".")
        if whole != "0":
            return text + suffix if len(fraction) <= _MOST_PLACES else plain(amount)
    return plain(amount)
