"""The tables of next year's workbook, and which of their cells are to be checked."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from portfolio.domain.base.amounts import ZERO, difference, plain
from portfolio.domain.base.text import fold
from portfolio.domain.lists.columns import Cell
from portfolio.domain.lists.groups import ONLY_DEPARTMENT
from portfolio.domain.lists.own_words import FIELD_OF_HEADER, is_unheaded
from portfolio.domain.results.next_year import COMPLETED, UNDERWAY, NextYear
from portfolio.domain.rules import CashFlow, Fund, FundFor, Rule, YearBudget
from portfolio.domain.rules.kind import funding_of, of_kind
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.next_year.rule_columns import rule_columns

Look = Literal["text", "money", "number", "status"]


@dataclass(frozen=True)
class WrittenColumn:
    header: str
    look: Look
    cells: Sequence[Cell]
    to_check: Collection[int] = ()


def sheets_of(rolled: NextYear, plain_headers: Collection[str]) -> dict[str, list[WrittenColumn]]:
    """Lay the workbook out. Some fields go under our `plain_headers`, and not the user's."""
    rewritten, rules = rule_columns(rolled.listed, rolled.run.candidates.rules)
    sheets = {
        "Projects": [*_projects(rolled, rewritten, plain_headers)],
        "Years": _years(rolled, rules),
        "Funds": _funds(rolled),
        "Rules": _rules(rolled.listed, rules),
    }
    return {name: columns for name, columns in sheets.items() if columns[0].cells}


def _projects(
    rolled: NextYear, rewritten: dict[str, list[Cell]], plain_headers: Collection[str]
) -> Iterator[WrittenColumn]:
    listed, projects = rolled.listed, rolled.listed.projects
    status, spent, *_ = listed.extra_columns
    years = [*listed.years.headers]
    begun = {
        at for at, e in enumerate(projects) if rolled.statuses.get(e.id) in (COMPLETED, UNDERWAY)
    }
    displaced: list[WrittenColumn] = []
    taken: set[str] = set()

    def own(header: str) -> list[Cell]:
        return rewritten.get(header) or [each.extra.get(header) for each in projects]

    def field(ours: str, look: Look, is_needed: bool) -> Iterator[WrittenColumn]:
        name = FIELD_OF_HEADER[ours]
        cells, headers = [getattr(e, name) for e in projects], listed.columns.get(name, ())
        theirs = headers[0] if len(headers) == 1 and not is_unheaded(headers[0]) else ours
        if name in plain_headers and fold(theirs) != fold(ours) and look == "number":
            displaced.append(WrittenColumn(theirs, look, cells))  # a rule may name it
        if is_needed or (name in plain_headers and name != "benefit"):
            header = ours if name in plain_headers else theirs
            taken.add(fold(header))
            yield WrittenColumn(header, look, cells)

    yield from field("ID", "text", True)
    yield from field("Department", "text", listed.departments != (ONLY_DEPARTMENT,))
    yield from field("Project", "text", any(each.name != each.id for each in projects))
    yield from field("Variant", "text", listed.has_variants)
    yield WrittenColumn(status, "status", own(status), begun)
    yield WrittenColumn(spent, "money", own(spent), begun)
    yield from (WrittenColumn(year, "money", own(year)) for year in years)
    if listed.columns["cost"] != tuple(years):
        yield from field("Cost", "money", True)
    yield from field("Benefit", "number", listed.has_benefit)
    yield from displaced
    for header in dict.fromkeys([*listed.extra_columns[2 + len(years) :], *rewritten]):
        cells = own(header)
        look: Look = "number" if any(isinstance(each, Decimal) for each in cells) else "text"
        yield WrittenColumn(f"{header} (list)" if fold(header) in taken else header, look, cells)


def _years(rolled: NextYear, rules: Sequence[Rule]) -> list[WrittenColumn]:
    budgets = of_kind(YearBudget, rules)
    guessed = _guessed(rolled)
    to_check = [at for at, each in enumerate(budgets) if each.year in guessed]
    return [
        WrittenColumn("Year", "text", [each.year for each in budgets]),
        WrittenColumn("Budget", "money", [each.amount for each in budgets], to_check),
    ]


def _guessed(rolled: NextYear) -> set[str]:
    """Mark the amounts to check: the repeated last year, and what is carried into the first."""
    first = rolled.listed.years.headers[0]
    return {rolled.opened, first} if None in rolled.carried else {rolled.opened}


def _all_to_check(header: str, cells: Sequence[Decimal | None]) -> WrittenColumn:
    return WrittenColumn(header, "money", cells, [n for n, e in enumerate(cells) if e is not None])


def _funds(rolled: NextYear) -> list[WrittenColumn]:
    funding = funding_of(rolled.listed, rolled.listed.rules)
    names, groups = [*funding.funds], {fold(e): group for e, group in funding.kept_for}
    wholes = [None if e in funding.receipts else funding.totals[e] for e in names]
    columns = [
        WrittenColumn("For", "text", [groups.get(fold(each)) for each in names]),
        _all_to_check("Amount", wholes),
        _all_to_check("Opening balance", [rolled.carried.get(each) for each in names]),
    ]
    for at, year in enumerate(rolled.listed.years.headers):
        cells = [funding.receipts.get(each, {}).get(year) for each in names]
        if not at:
            pairs = zip(cells, names, strict=True)
            cells = [own and difference(own, rolled.carried.get(e, ZERO)) for own, e in pairs]
        is_guess = year == rolled.opened
        columns.append(
            _all_to_check(year, cells) if is_guess else WrittenColumn(year, "money", cells)
        )
    filled = (each for each in columns if any(cell is not None for cell in each.cells))
    return [WrittenColumn("Fund", "text", names), *filled]


def _rules(listed: ProjectList, rules: Sequence[Rule]) -> list[WrittenColumn]:
    funding, given = funding_of(listed, rules), listed.defaults
    lines = [
        ("budget", None if given.budget is None else plain(given.budget)),
        ("maximize", given.maximize),
        ("time-limit", None if given.time_limit is None else f"{given.time_limit:g}"),
    ]
    for rule in rules:
        is_cap = isinstance(rule, Fund) and rule.year is None and rule.name in funding.receipts
        if isinstance(rule, CashFlow):
            lines += [(rule.kind, CashFlow((each,)).text) for each in rule.columns]
        elif is_cap or not isinstance(rule, Fund | FundFor | YearBudget):
            lines.append((rule.kind, rule.text))
    lines = [each for each in lines if each[1] is not None]
    return [
        WrittenColumn("Rule", "text", [kind for kind, _ in lines]),
        WrittenColumn(
            "Value", "text", [text for _, text in lines], [0] * (given.budget is not None)
        ),
    ]
