"""Rules from the sheets that give each name a number: Criteria, Ratings and Years."""

from collections.abc import Iterator
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.base.errors import InputError, located
from portfolio.domain.lists.columns import header_like, headers_of
from portfolio.domain.rules import Fund, Rating, Rule, Weight, YearBudget
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.grid import text_of
from portfolio.importing.language.row_labels import TotalWords, is_footnote, total_words
from portfolio.importing.options import Options
from portfolio.importing.rules.from_funds import is_by_year
from portfolio.importing.rules.from_tables import RuleNumbers, RuleTable

# Each sheet's rule, and the headers to advise.
PAIR_SHEETS: dict[str, tuple[type[Weight | Rating | YearBudget | Fund], str, str]] = {
    "criteria": (Weight, "Criterion", "Weight"),
    "ratings": (Rating, "Word", "Number"),
    "years": (YearBudget, "Year", "Budget"),
    "funds": (Fund, "Fund", "Amount"),
}


def named_rules(found: RuleTable, role: str) -> list[Rule]:
    """Return a rule for each name in the table, before its number is read."""
    names = map(text_of, found.table.cells(found.columns["name"]))
    return [PAIR_SHEETS[role][0](name, ZERO) for name in names if name]


def why_not_for(listed: ProjectList, found: RuleTable, role: str) -> str | None:
    """A sheet may only document scores that were computed elsewhere, or sum up past years."""
    rules = named_rules(found, role)
    needs_years = role == "years" or (role == "funds" and is_by_year(found))
    if rules and needs_years and not listed.years.headers:
        return "the list has no yearly cost columns"
    headers = headers_of(listed)
    if rules and role == "criteria" and not any(header_like(e.subject, headers) for e in rules):
        return "none of its criteria is a column of the list"
    return None


def paired_rules(found: RuleTable, role: str, options: Options) -> Iterator[tuple[str, Rule]]:
    """Yield each row's rule, with the place of its name."""
    kind, name_header, number_header = PAIR_SHEETS[role]
    numbers = RuleNumbers(found, options, {"number": number_header.lower()})
    above: list[Decimal] = []
    for row in found.table.rows:
        place, is_filled = found.place(row, "name"), found.is_filled(row, "number")
        with located(place):
            name = found.text(row, "name")
        if not is_filled and (not name or is_footnote(name)):
            continue
        is_sum = bool(above) and numbers.get(row, "number") == total(above)
        words = total_words([name])
        if words is TotalWords.ONLY or (is_sum and (words or not name)):
            continue
        if not name:
            raise InputError(
                f"{place}: the {name_header.lower()} is blank. Name it, or clear the row."
            )
        read = numbers.money if kind is YearBudget else numbers.number
        above.append(number := read(row, "number"))
        yield place, kind(name, number)
