"""Gathering the rules that come with a list, or in a file of departments."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from portfolio.domain.base.errors import InputError, located
from portfolio.domain.base.progress import silent
from portfolio.domain.base.text import fold, printable, quoted
from portfolio.domain.imports.reading import Reading, Upload
from portfolio.domain.lists.names import Names
from portfolio.domain.rules import CashFlow, Rule, Scoring
from portfolio.domain.rules.combining import overlaid
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.syntax import parse_rule
from portfolio.domain.rules.too_many import refuse_too_many
from portfolio.domain.scenario.cash_flows import names_npv
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored
from portfolio.importing.formats import Book, open_book
from portfolio.importing.grid import filled
from portfolio.importing.language.header_meaning import sheet_role
from portfolio.importing.notices import Notice, unread_rules
from portfolio.importing.options import Options, checked
from portfolio.importing.rules.from_departments import department_rules, unknown_rule_columns
from portfolio.importing.rules.from_funds import fund_rules
from portfolio.importing.rules.from_pairs import PAIR_SHEETS, named_rules, paired_rules, why_not_for
from portfolio.importing.rules.from_tables import (
    DEPARTMENT_HEADERS,
    RuleTable,
    find_department_table,
    find_rule_table,
    listed_lines,
)
from portfolio.importing.rules.settings import REVIEWS, SETTINGS, with_setting
from portfolio.importing.selecting.selection import ChosenTables
from portfolio.importing.tables.headers import holds_data

_NEEDS = {
    "departments": DEPARTMENT_HEADERS,
    "rules": "Rule and Value, with rules such as picks or force under them",
    **{
        role: f"{name} and {number}, with one row for each {name.lower()}"
        for role, (_, name, number) in PAIR_SHEETS.items()
    },
    "funds": "Fund and Amount, or Fund and a column for each year",
}


def foreseen_rules(books: Sequence[Book]) -> Iterator[Rule]:
    """Yield enough of the sheets' rules to know which columns they name. Faults are told later."""
    for sheet in (sheet for book in books for sheet in book.sheets):
        role, found = sheet_role(sheet.name or "") or "", find_rule_table(sheet)
        if found and role in PAIR_SHEETS:
            yield from named_rules(found, role)
        elif found and role == "rules":
            with suppress(InputError):
                yield from _readable(listed_lines(found))


def _readable(lines: Iterable[tuple[str, str, str]]) -> Iterator[Rule]:
    for _, kind, text in lines:
        if kind not in SETTINGS:
            with suppress(InputError):
                yield parse_rule(kind, text)


def foreseen_reviews(books: Sequence[Book]) -> Iterator[str]:
    """Yield the sheets of reviews that a Rules sheet names."""
    for sheet in (sheet for book in books for sheet in book.sheets):
        if sheet_role(sheet.name or "") == "rules" and (found := find_rule_table(sheet)):
            with suppress(InputError):  # a fault is told with the rules
                yield from (text for _, kind, text in listed_lines(found) if kind == REVIEWS)


def with_sheet_rules(
    listed: ProjectList, selections: Sequence[ChosenTables], options: Options, notices: list[Notice]
) -> ProjectList:
    """Add the rules and the settings of the workbooks' other sheets."""
    rules, defaults = list(listed.rules), listed.defaults
    placed: list[tuple[str, Rule]] = []
    for role, found in _rule_tables(selections, listed, notices):
        if role == "departments":
            notices += filter(None, [unknown_rule_columns(found)])
            rules += department_rules(found, Names(listed), options)
        elif role == "funds":
            placed += fund_rules(found, listed.years, options, notices)
        elif role in PAIR_SHEETS:
            placed += paired_rules(found, role, options)
        for place, kind, text in listed_lines(found) if role == "rules" else ():
            with located(place):
                if kind in SETTINGS:
                    defaults = with_setting(defaults, kind, text)
                else:
                    placed.append((place, parse_rule(kind, text)))
    refuse_too_many(rule for _, rule in placed)
    rules += _resolved(placed, listed)
    # A column may come twice among the cash flows, so they are one rule before repeats are dropped.
    flows = overlaid((), of_kind(CashFlow, rules))
    others = dict.fromkeys(rule for rule in rules if not isinstance(rule, CashFlow))
    return replace(listed, rules=(*others, *flows), defaults=defaults)


def _rule_tables(
    selections: Sequence[ChosenTables], listed: ProjectList, notices: list[Notice]
) -> Iterator[tuple[str, RuleTable]]:
    """Yield the tables of rules. Other sheets with those names are warned about."""
    for selection in selections:
        list_sheets = {layout.table.sheet.name for layout in selection.layouts}
        for sheet in selection.book.sheets:
            role = sheet_role(sheet.name or "") or ""
            if sheet.name in list_sheets or role not in _NEEDS:
                continue
            found = find_rule_table(sheet)
            if found and role in PAIR_SHEETS and (reason := why_not_for(listed, found, role)):
                notices.append(unread_rules(sheet, f"since {reason}"))
            elif found:
                yield role, found
            elif any(map(holds_data if role == "departments" else filled, sheet.rows)):
                notices.append(unread_rules(sheet, f"which need the columns {_NEEDS[role]}"))


def _resolved(placed: Sequence[tuple[str, Rule]], listed: ProjectList) -> list[Rule]:
    """Look up the rules' names. Those that may name the computed benefit wait for the scoring."""
    names = Names(listed)
    found: dict[int, Rule] = {}
    stated = {rule.key: rule for rule in listed.rules}
    has_scores = any(rule.gives_benefit for _, rule in placed)
    waiting = {
        at
        for at, (_, rule) in enumerate(placed)
        if has_scores and not isinstance(rule, Scoring)
        if "benefit" in fold(rule.text) or names_npv(rule)
    }
    for at in sorted(range(len(placed)), key=waiting.__contains__):
        place, rule = placed[at]
        with located(place):
            if at in waiting and names.table is listed:
                names = Names(scored(listed, list(found.values()), with_npv=True))
            rule = found[at] = rule.resolved(names)
            if rule.is_given_once and (other := stated.setdefault(rule.key, rule)) != rule:
                raise InputError(
                    f"The {rule.kind} rule is given twice, as {quoted(other.text)} and as "
                    f"{quoted(rule.text)}. Keep one of them."
                )
    return [found[at] for at in sorted(found)]


def read_department_table(file: Path | Upload, listed: ProjectList) -> tuple[Rule, ...]:
    """Read picks and spending bounds for the departments of a list."""
    book = open_book(file, None, lambda _: True, silent)
    sheets = sorted(book.sheets, key=lambda each: sheet_role(each.name or "") != "departments")
    found = next(filter(None, map(find_department_table, sheets)), None)
    if found is None:
        raise InputError(
            f"{printable(book.source.name)}: no table of departments was found.\n"
            f"It needs the columns {DEPARTMENT_HEADERS}."
        )
    if unknown := unknown_rule_columns(found):
        raise InputError(unknown)
    return tuple(department_rules(found, Names(listed), checked(Reading())))
