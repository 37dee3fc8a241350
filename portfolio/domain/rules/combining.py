"""Several rules at once: which of them wins, and what a rule for each group comes to."""

from collections import Counter
from collections.abc import Iterable, Sequence

from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules import CashFlow, Picks, Rule, Spend
from portfolio.domain.rules.kind import of_kind

# Each rule with its parts, which are rules that each name a single group.
Parts = dict[Rule, tuple[Rule, ...]]


def overlaid(older: Iterable[Rule], newer: Iterable[Rule]) -> tuple[Rule, ...]:
    """Return the newer rules, after those older ones that they do not replace."""
    newer = tuple(newer)
    if flows := of_kind(CashFlow, newer):  # those given together are the years of one series
        newer += (CashFlow(tuple(column for rule in flows for column in rule.columns)),)
    # Forcing and excluding one project at once is a conflict to report, so both stay.
    newer = tuple({(rule.kind, rule.key): rule for rule in newer}.values())
    replaced = {rule.key for rule in newer}
    return (*(rule for rule in older if rule.key not in replaced), *newer)


def parts_of(rules: Sequence[Rule], table: ProjectTable) -> Parts:
    """Split each rule for every group of a sort, less the groups that have their own."""
    taken = {rule.key for rule in rules}
    return {rule: rule.parts(table, taken) for rule in rules}


def expand_per_group(rules: Sequence[Rule], table: ProjectTable) -> list[Rule]:
    return [part for parts in parts_of(rules, table).values() for part in parts]


def department_of(rule: Rule, table: ProjectTable) -> str | None:
    """Return the one department whose picks or spend a rule is about, if it is."""
    name = rule.department if isinstance(rule, Picks | Spend) else None
    return name if name in table.department_set else None


def kinds_for_all(rules: Iterable[Rule]) -> set[str]:
    """Return the kinds of bound that some rule sets for each department."""
    return {e.kind for e in rules if isinstance(e, Picks | Spend) and e.department is None}


def has_shares(rules: Iterable[Rule]) -> bool:
    """Tell whether what some rules allow depends on the budget."""
    return any(rule.is_share for rule in rules)


def picks_by_department(rules: Sequence[Rule], table: ProjectTable) -> dict[str, Picks]:
    """Return the pick rule of each department that has one: its own, else the general one."""
    given = {rule.department: rule for rule in rules if isinstance(rule, Picks)}
    found = ((name, given.get(name) or given.get(None)) for name in table.departments)
    return {name: rule.for_group(name) for name, rule in found if rule}


def condensed(rules: Sequence[Rule], table: ProjectTable) -> Sequence[Rule]:
    """Return the same rules, with the picks that most departments share stated once."""
    picks = picks_by_department(rules, table).values()
    if len(picks) < max(len(table.departments), 2):
        return rules
    [(usual, count)] = Counter(each.for_group(None) for each in picks).most_common(1)
    if 2 * count <= len(picks):
        return rules
    stated = {usual.key, *(each.key for each in picks)}
    unusual = (each for each in picks if each.for_group(None) != usual)
    return [*unusual, usual, *(rule for rule in rules if rule.key not in stated)]
