"""A scenario's settings, and how they combine with the rules that its list carries."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_FLOOR, Decimal
from typing import Literal, get_args

from portfolio.domain.base.amounts import (
    EXACT,
    ZERO,
    parse_amount,
    parse_share,
    places_of,
    plain,
    total,
)
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.rules import Rule
from portfolio.domain.rules.combining import department_of, kinds_for_all, overlaid
from portfolio.domain.scenario.project_list import ProjectList

Objective = Literal["benefit", "count", "spend"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)
DEFAULT_TIME_LIMIT = 60.0


@dataclass(frozen=True)
class Budget:
    """An amount, with its name if it is a stored one.

    One that was not given `follows` the list's Rules sheet, or the yearly budgets and funds.
    """

    amount: Decimal
    name: str | None = None
    follows: bool = False


NO_BUDGET_YET = Budget(ZERO, follows=True)


@dataclass(frozen=True)
class Settings:
    """What a scenario remembers between runs.

    `rules` were given one by one and `table_rules` by a department table. `waived` are rules of
    the list that this scenario has taken off; one that the list then changes applies again.
    """

    list_name: str
    budget: Budget
    maximize: Objective = "benefit"
    time_limit: float = DEFAULT_TIME_LIMIT
    rules: tuple[Rule, ...] = ()
    table_rules: tuple[Rule, ...] = ()
    table_path: str | None = None
    waived: tuple[Rule, ...] = ()


def is_relative(typed: object) -> bool:
    return isinstance(typed, str) and typed.strip().startswith(("+", "-", "\u2212"))


def budget_from(typed: str | int | float | Decimal, base: Decimal | None) -> Decimal:
    """Read a budget. Text with a sign is a change to `base`, and "=-5" is a negative amount."""
    if not isinstance(typed, str) or not is_relative(typed):
        return parse_amount(
            typed.strip().removeprefix("=") if isinstance(typed, str) else typed, "budget"
        )
    is_share, change = typed.strip().endswith("%"), parse_share(typed, "change of budget")
    if base is None and (is_share or typed.strip().startswith("+")):
        raise InputError(
            f"The budget {quoted(typed)} is a change, and there is no budget yet to change. "
            "Give the whole amount."
        )
    if is_share and base is not None:
        exact = total([base, EXACT.multiply(change, base.copy_abs())])
        return parse_amount(_in_whole_cents(exact, base), "budget")
    return parse_amount(total([base or ZERO, change]), "budget")


def _in_whole_cents(amount: Decimal, base: Decimal) -> Decimal:
    """Round down. A small amount may be in millions, so it keeps six digits."""
    places = max(2, places_of(base), 5 - amount.adjusted())
    if places_of(amount) <= places:
        return amount
    return Decimal(plain(amount.quantize(Decimal(10) ** -places, ROUND_FLOOR, EXACT)))


def typed_budget(amount: Decimal) -> str:
    """Return what to type for just this amount."""
    return f"={plain(amount)}" if amount < 0 else plain(amount)


def list_rules(listed: ProjectList) -> tuple[Rule, ...]:
    """Return the rules that every scenario on a list starts from."""
    return overlaid(listed.rules, listed.department_rules)


def rules_in_force(settings: Settings, listed: ProjectList) -> tuple[Rule, ...]:
    """Return a scenario's rules: its own win over its table's, which win over its list's."""
    inherited = [rule for rule in _inherited(settings, listed) if rule not in settings.waived]
    return overlaid(overlaid(inherited, settings.table_rules), settings.rules)


def waived_rules(settings: Settings, listed: ProjectList) -> list[Rule]:
    """Return the list's rules that a scenario has taken off, and put nothing in the place of."""
    replaced = {rule.key for rule in (*settings.rules, *settings.table_rules)}
    inherited = _inherited(settings, listed)
    return [rule for rule in inherited if rule in settings.waived and rule.key not in replaced]


def _inherited(settings: Settings, listed: ProjectList) -> list[Rule]:
    """A scenario's bound for every department takes the place of those that departments keep."""
    for_all, rules = kinds_for_all(settings.rules), list_rules(listed)
    return [rule for rule in rules if not (rule.kind in for_all and department_of(rule, listed))]


def with_table(settings: Settings, table: tuple[Rule, ...], path: str | None) -> Settings:
    """Take a new department table, in place of the old one and of older rules that it restates."""
    restated = {rule.key for rule in table}
    rules = tuple(rule for rule in settings.rules if rule.key not in restated)
    return replace(settings, rules=rules, table_rules=table, table_path=path)


def with_rules(settings: Settings, rules: Sequence[Rule]) -> Settings:
    """Add rules. A bound for every department takes the place of the table's."""
    for_all = kinds_for_all(rules)
    table = tuple(rule for rule in settings.table_rules if rule.kind not in for_all)
    return replace(settings, rules=overlaid(settings.rules, rules), table_rules=table)


def without_rules(settings: Settings, listed: ProjectList, gone: set[Rule]) -> Settings:
    """Take rules off, wherever they came from."""
    waived = (*settings.waived, *(rule for rule in list_rules(listed) if rule in gone))
    return replace(
        settings,
        rules=tuple(rule for rule in settings.rules if rule not in gone),
        table_rules=tuple(rule for rule in settings.table_rules if rule not in gone),
        waived=tuple(dict.fromkeys(waived)),
    )


def with_just(settings: Settings, listed: ProjectList, rules: Sequence[Rule]) -> Settings:
    """Have these rules in force and no others. Those that the list has too go on following it."""
    inherited, wanted = dict.fromkeys(list_rules(listed)), set(rules)
    waived = tuple(rule for rule in inherited if rule not in wanted)
    whole = replace(settings, rules=tuple(rules), table_rules=(), table_path=None, waived=waived)
    lean = replace(whole, rules=tuple(rule for rule in rules if rule not in inherited))
    return lean if set(rules_in_force(lean, listed)) == wanted else whole


def restating(
    in_force: Sequence[Rule], wanted: Sequence[Rule], kinds: Sequence[str]
) -> tuple[list[Rule], list[str]]:
    """Return the rules to add and the kinds to take off, to have just `wanted` of these kinds.

    A kind that is already as wanted is left alone, so it goes on following the list.
    """
    add, drop = [], []
    for kind in kinds:
        old, new = ([rule for rule in rules if rule.kind == kind] for rules in (in_force, wanted))
        if set(old) != set(new):
            add += new
            drop += [kind] if old else []
    return add, drop
