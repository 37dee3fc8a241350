"""The Departments sheet: a row of picks and spending bounds for each department."""

import re
from collections.abc import Iterator
from decimal import Decimal

from portfolio.domain.base.errors import InputError, located
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.names import Names
from portfolio.domain.rules import MaxSpend, MinSpend, Picks, Rule
from portfolio.domain.rules.picks import parse_picks
from portfolio.domain.rules.totals import parse_spend
from portfolio.importing.language.header_meaning import header_role
from portfolio.importing.language.header_words import BOUND_WORDS
from portfolio.importing.language.row_labels import is_total
from portfolio.importing.language.splitting import terms, words_of
from portfolio.importing.options import Options
from portfolio.importing.rules.from_tables import (
    DEPARTMENT_HEADERS,
    DEPARTMENT_RULES,
    RuleNumbers,
    RuleTable,
)

_SPEND_RULES: dict[str, type[MinSpend | MaxSpend]] = {"min spend": MinSpend, "max spend": MaxSpend}
_RULE_WORDS = terms(BOUND_WORDS)


def department_rules(found: RuleTable, names: Names, options: Options) -> Iterator[Rule]:
    """Read a table with a row for each department."""
    roles = [role for role in _SPEND_RULES if role in found.columns]
    spends = RuleNumbers(found, options, {role: role for role in roles})
    seen: set[str] = set()
    for row in found.table.rows:
        if not any(found.is_filled(row, role) for role in DEPARTMENT_RULES):
            continue
        with located(found.place(row, "department")):
            department = _department(found.text(row, "department"), names, seen)
        if department is None:
            continue
        yield from _picks(found, row, department)
        for role in (role for role in roles if found.is_filled(row, role)):
            amount: Decimal | str = spends.number(row, role)
            with located(found.place(row, role)):
                if (text := found.text(row, role)).endswith("%"):
                    amount = parse_spend(text.replace(",", "."))
            if any(map(str.isdigit, text)):  # a dash is no rule, not a cap of 0
                yield _SPEND_RULES[role](department, amount)


def unknown_rule_columns(found: RuleTable) -> str | None:
    """Name the columns that look like rules but are none, lest a cap go unnoticed."""
    headers = [
        quoted(column.header)
        for column in found.table.columns
        if header_role(column.header) is None and _RULE_WORDS & {*words_of(column.header)}
    ]
    if not headers:
        return None
    return (
        f"{found.table.sheet.place}: no rule is known by the header {some_of(headers)}. "
        f"Use {DEPARTMENT_HEADERS}."
    )


def _department(typed: str, names: Names, seen: set[str]) -> str | None:
    """Resolve a row's department, or return None for the row of totals."""
    if not typed:
        raise InputError("The department is blank. Name it, or clear the row.")
    try:
        department = names.department(typed)
    except InputError:
        if is_total(typed):
            return None
        raise
    if fold(department) in seen:
        raise InputError(f"The department {quoted(typed)} has two rows. Keep one of them.")
    seen.add(fold(department))
    return department


def _picks(found: RuleTable, row: int, department: str) -> Iterator[Picks]:
    ranges = {}
    for role in ("picks", "min picks", "max picks"):
        if found.is_filled(row, role):
            with located(found.place(row, role)):
                text = re.sub(r"(?<=\d)[.,]0+$", "", found.text(row, role))
                if text.strip("-–— "):
                    ranges[role] = parse_picks(text)
    if not ranges:
        return
    with located(found.place(row, list(ranges)[-1])):
        if "picks" in ranges and len(ranges) > 1:
            raise InputError("The row has both Picks and a range. Clear one of them.")
        least = ranges.get("picks") or ranges.get("min picks")
        most = ranges.get("picks") or ranges.get("max picks")
        yield Picks(least.minimum if least else 0, most.maximum if most else None, department)
