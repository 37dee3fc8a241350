"""Finding the table on a sheet of rules, and reading its cells."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from portfolio.domain.base.amounts import parse_money
from portfolio.domain.base.errors import InputError, located, not_found
from portfolio.domain.rules import (
    KINDS,
    Delay,
    Fund,
    FundFor,
    Inflation,
    Partial,
    Rating,
    RunningCost,
    Scale,
    Spent,
    Status,
    Step,
    Weight,
    YearBudget,
)
from portfolio.importing.columns.values import Values
from portfolio.importing.grid import Fault, Sheet, filled, line_of, text_of
from portfolio.importing.language.header_meaning import ID_TAGS, header_role, pair_role, sheet_role
from portfolio.importing.language.header_words import PAIR_HEADERS
from portfolio.importing.language.row_labels import is_footnote
from portfolio.importing.language.splitting import phrase_of
from portfolio.importing.options import Options
from portfolio.importing.rules.settings import SETTINGS
from portfolio.importing.tables.table import SheetColumn, SheetTable

DEPARTMENT_RULES = ("picks", "min picks", "max picks", "min spend", "max spend")
_TERSE_KINDS = {
    *SETTINGS,
    *(e.kind for e in (Weight, Rating, Scale, Delay, YearBudget, Fund, Status, Spent)),
    *(e.kind for e in (FundFor, Inflation, RunningCost, Partial, Step)),
}
_MOST_TITLE_ROWS = 30
IN_YEAR = "in "  # starts the role of a column that is headed by a year
_FUND_ROLES = {
    **dict.fromkeys(("for", "only_for", "restricted_to"), "for"),
    **dict.fromkeys(("total", "total_amount", "cap"), "number"),
    **dict.fromkeys(("opening_balance", "beginning_balance", "brought_forward"), "opening"),
    **dict.fromkeys(("source", "funding_source", "fund_source", "source_of_funds"), "name"),
}
DEPARTMENT_HEADERS = "Department with Picks, Min picks, Max picks, Min spend or Max spend"


@dataclass(frozen=True)
class RuleTable:
    """A table of rules, with its columns by role."""

    table: SheetTable
    columns: Mapping[str, SheetColumn]

    def text(self, row: int, role: str) -> str:
        """Return a cell's text, or "" if the table has no such column."""
        if role not in self.columns:
            return ""
        cell = self.table.sheet.rows[row][self.columns[role].index]
        if isinstance(cell, Fault):
            raise InputError(f"The cell has no value, only {cell}. Type the value in.")
        seen = self.table.seen(row, self.columns[role])
        if isinstance(cell, float) and seen.endswith("%"):  # a spreadsheet holds 20% as 0.2
            return f"{text_of(cell * 100)}%"
        return text_of(cell)

    def place(self, row: int, role: str) -> str:
        return self.table.sheet.cell_place(row, self.columns[role].index)

    @property
    def beside_the_name(self) -> list[SheetColumn]:
        return [each for each in self.table.columns if each != self.columns["name"]]

    def is_filled(self, row: int, role: str) -> bool:
        return role in self.columns and self.table.sheet.rows[row][self.columns[role].index] != ""


class RuleNumbers:
    """The numbers in a table of rules, read as a list's are. Errors call each a `noun`."""

    def __init__(self, found: RuleTable, options: Options, nouns: Mapping[str, str]) -> None:
        self._found, self.values = found, Values(found.table, replace(options, zeros=()))
        self._numbers: dict[tuple[int, str], Decimal | None] = {}
        self._faults: dict[tuple[int, str], str] = {}
        for role, noun in nouns.items():
            read = self.values.amounts(noun, [found.columns[role]])
            self._numbers |= zip(((e, role) for e in found.table.rows), read.values, strict=True)
            self._faults |= {(each.row, role): each.reason for each in read.problems}

    def get(self, row: int, role: str) -> Decimal | None:
        return self._numbers[row, role]

    def number(self, row: int, role: str) -> Decimal:
        if (number := self.get(row, role)) is None:
            place = self._found.place(row, role)
            raise InputError(f"{place}: {self._faults[row, role]}.\nCorrect the cell.")
        return number

    def money(self, row: int, role: str) -> Decimal:
        """Return an amount to be spent, which is neither negative nor a share."""
        number = self.number(row, role)
        with located(self._found.place(row, role)):
            text = self._found.text(row, role)
            return parse_money(text if text.endswith("%") else number, "amount")


def holds_rules(sheet: Sheet) -> bool:
    """Tell whether a sheet is named and headed as one of the sheets of rules."""
    return find_rule_table(sheet) is not None


def find_rule_table(sheet: Sheet) -> RuleTable | None:
    """Find the table that a sheet's name promises."""
    role = sheet_role(sheet.name or "") or ""
    if role in PAIR_HEADERS and role != "funds":
        return _find_pairs(sheet, role)
    finders = {"departments": find_department_table, "rules": _find_rule_list, "funds": _find_funds}
    finder = finders.get(role)
    return finder(sheet) if finder else None


def find_department_table(sheet: Sheet) -> RuleTable | None:
    return _find(sheet, "department", DEPARTMENT_RULES, _role)


def _find_rule_list(sheet: Sheet) -> RuleTable | None:
    """Find the Rules table. One with no kind of rule in it is about some other rules."""
    found = _find(sheet, "rule", ("value", "amount"), _role)
    if found is None:
        return None
    columns = found.columns["rule"], found.columns.get("value") or found.columns["amount"]
    kinds, values = (list(map(text_of, found.table.cells(each))) for each in columns)
    is_ours = not any(kinds) or any(map(_resembles_rule, kinds[:100], values))
    return found if is_ours else None


def listed_lines(found: RuleTable) -> Iterator[tuple[str, str, str]]:
    """Yield the place, the kind and the value of each rule or setting on the Rules sheet."""
    for row in found.table.rows:
        roles = [role for role in ("value", "amount") if found.is_filled(row, role)]
        with located(found.place(row, "rule")):
            typed = found.text(row, "rule")
            if not roles and (not typed or is_footnote(typed)):
                continue
            kind = phrase_of(typed).replace("_", "-").replace("maximise", "maximize")
            if kind not in (*KINDS, *SETTINGS):
                raise not_found("kind of rule", typed, (*KINDS, *SETTINGS))
        place = found.place(row, roles[0] if roles else "rule")
        with located(place):
            text = "=".join(found.text(row, role) for role in roles)
        yield place, kind, text


def _find_funds(sheet: Sheet) -> RuleTable | None:
    found = _find(sheet, "name", ("number", IN_YEAR), _fund_role)
    return None if found and any(map(_names_projects, found.beside_the_name)) else found


def _fund_role(column: SheetColumn) -> str:
    header = column.header
    if pair_role("years", header) == "name":
        return "year"
    if role := pair_role("funds", header) or _FUND_ROLES.get(phrase_of(header)):
        return role
    is_a_year = column.meaning.period and len(re.findall(r"\d{4}", header)) < 2
    return IN_YEAR + header if is_a_year and not column.meaning.total else ""


def _names_projects(column: SheetColumn) -> bool:
    return column.meaning.exact and "project" in column.meaning.tags


def _find_pairs(sheet: Sheet, role: str) -> RuleTable | None:
    """A table that goes by project, or ratings that go by year, are about something else."""
    found = _find(sheet, "name", ("number",), lambda each: pair_role(role, each.header) or "")
    is_other = any(
        _names_projects(each)
        or (role != "criteria" and pair_role("years", each.header) == "name")
        or (role == "ratings" and pair_role("criteria", each.header) == "name")
        for each in (found.beside_the_name if found else ())
    )
    return None if is_other else found


def _find(
    sheet: Sheet, key: str, others: Sequence[str], role_of: Callable[[SheetColumn], str]
) -> RuleTable | None:
    for top, cells in enumerate(sheet.rows[:_MOST_TITLE_ROWS]):
        headers = {at: line_of(cells[at]) for at in filled(cells)}
        columns = [SheetColumn(at, header, (header,)) for at, header in headers.items()]
        by_role = {role_of(column): column for column in reversed(columns)}
        kinds = {IN_YEAR if role.startswith(IN_YEAR) else role for role in by_role}
        if key in by_role and not kinds.isdisjoint(others):
            rows = [row for row in range(top + 1, len(sheet.rows)) if filled(sheet.rows[row])]
            return RuleTable(SheetTable(sheet, range(top, top + 1), tuple(columns), rows), by_role)
    return None


def _role(column: SheetColumn) -> str:
    meaning = column.meaning
    is_department = meaning.field == "department" and not meaning.tags & ID_TAGS
    return header_role(column.header) or ("department" if is_department else column.header)


def _resembles_rule(kind: str, value: str) -> bool:
    """ "Budget" and "Funding" may start a line of prose, where our rules would have a figure."""
    typed = phrase_of(kind).replace("_", "-")
    is_prose = len(value.split()) > 2 and not any(map(str.isdigit, value))
    known = (each for each in (*KINDS, *SETTINGS) if not (is_prose and each in _TERSE_KINDS))
    return len(typed) < 15 and any(typed[:4] == each[:4] for each in known)
