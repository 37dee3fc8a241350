"""Yearly budgets and funds in proportion to another budget."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, Decimal

from portfolio.domain.base.amounts import EXACT, ZERO, difference, grouped, places_of, plain, total
from portfolio.domain.base.text import printable
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.bounds import Money
from portfolio.domain.rules.combining import expand_per_group
from portfolio.domain.rules.kind import Rule, of_kind

_FINEST = Decimal("1e-40")


def in_proportion(rules: Sequence[Rule], old: Decimal, new: Decimal) -> list[Rule]:
    """Return the rules with each amount of money moved as the budget is, from `old` to `new`."""

    def scaled(amount: Decimal) -> Decimal:
        exact = EXACT.divide(EXACT.multiply(amount, max(new, ZERO)), old)
        # Rounded up by next to nothing, so that thirds still add up to the whole.
        return Decimal(plain(exact.quantize(_FINEST, ROUND_CEILING, EXACT)))

    return [e.with_amount(scaled(e.amount)) if isinstance(e, Money) else e for e in rules]


def money_to_set(
    table: ProjectTable, rules: Sequence[Rule], old: Decimal, new: Decimal
) -> list[Money]:
    """Return each year and fund in proportion, in amounts that are round enough to be settings.

    It is the running sums that are rounded, so amounts that came to `old` come to just `new`.
    """
    money = of_kind(Money, expand_per_group(rules, table))
    places = max(places_of(e) for e in (new, *(each.amount for each in money)))
    found, sums = [], dict[str, Decimal]()
    by_year = {rule.key[:2] for rule in money if rule.key[2:]}

    def rounded(amount: Decimal) -> Decimal:
        return EXACT.quantize(amount, Decimal(10) ** -places)

    for rule in of_kind(Money, in_proportion(sorted(money, key=lambda e: e.key), old, new)):
        # The cap on a fund that has years is no money beside them.
        series = rule.subject if rule.key in by_year else rule.kind
        before = sums.get(series, ZERO)
        sums[series] = after = total([before, rule.amount])
        found.append(rule.with_amount(Decimal(plain(difference(rounded(after), rounded(before))))))
    return found


def amounts_moved(table: ProjectTable, before: Sequence[Rule], after: Sequence[Rule]) -> list[str]:
    """Name each year and fund whose amount differs, as in "General from 400 to 440"."""
    was = {rule.key: rule.amount for rule in of_kind(Money, expand_per_group(before, table))}
    return [
        f"{printable(rule.subject)} from {grouped(was[rule.key])} to {grouped(rule.amount)}"
        for rule in of_kind(Money, expand_per_group(after, table))
        if was.get(rule.key, rule.amount) != rule.amount
    ]
