"""The Funds sheet: a row for each fund with an amount or its years, or a row for each year."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, total, totals_across
from portfolio.domain.base.errors import InputError, located
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.years import Years, year_named
from portfolio.domain.rules import Fund, FundFor, Rule
from portfolio.domain.rules.kind import RuleKey
from portfolio.importing.columns.values import Values
from portfolio.importing.grid import Sheet, text_of
from portfolio.importing.language.row_labels import is_footnote, is_total, total_words
from portfolio.importing.language.splitting import terms, words_of
from portfolio.importing.notices import Notice, Remark
from portfolio.importing.options import Options
from portfolio.importing.rules.from_tables import IN_YEAR, RuleNumbers, RuleTable, find_rule_table

_EVERYONE = ("", "-", "all", "any", "all projects", "*")
_MOST_SUMMED = 100
_OF_FUNDS = terms("fund funds funding financing revenue revenues source sources")
# Words in the header of a column that would bind a fund, if it were read.
_BINDING = terms("""
    department departments district ward eligible eligibility restricted restriction restrictions
    uses purpose allowed carry carryover rollover expires expiry
""")


def seems_of_funds(sheet: Sheet) -> bool:
    """Tell whether a sheet such as "Funding sources" would be read, if it were called Funds."""
    is_named = not _OF_FUNDS.isdisjoint(words_of(sheet.name or ""))
    return is_named and find_rule_table(replace(sheet, name="Funds")) is not None


def is_by_year(found: RuleTable) -> bool:
    """Tell whether the table says nothing that a list without years could use."""
    return _has_rows_by_year(found) or "number" not in found.columns


def fund_rules(
    found: RuleTable, years: Years, options: Options, notices: list[Notice]
) -> Iterator[tuple[str, Rule]]:
    """Yield each rule, with the place of the cell that is most likely wrong if the rule is."""
    dated = [role for role in found.columns if role.startswith(IN_YEAR) and years.headers]
    roles = sorted(dated, key=lambda role: found.columns[role].index)
    roles += [role for role in ("number", "opening") if role in found.columns]
    numbers = RuleNumbers(found, options, dict.fromkeys(roles, "amount"))
    notices += _unused(found, numbers.values, roles)
    sums: list[str] = []
    is_long, seen = _has_rows_by_year(found), set[RuleKey]()
    for row, name, amounts in _fund_rows(found, numbers, roles, sums):
        with located(place := found.place(row, "for" if "for" in found.columns else "name")):
            if fold(group := found.text(row, "for")) not in _EVERYONE:
                yield place, FundFor(name, group)
        is_heading = is_long and not found.is_filled(row, "year")
        if not (amounts or is_heading):
            place = found.place(row, roles[0])
            raise InputError(f"{place}: the amount is blank. Give the fund one, even 0.")
        place = found.place(row, "name")
        for year, amount in _received(found, row, years, amounts).items():
            if (rule := Fund(name, amount, year)).key in seen and year:  # it may be more money
                raise InputError(
                    f"{place}: the fund rule is given twice for {quoted(name)} in {year}. "
                    "Add the amounts up in one row."
                )
            seen.add(rule.key)
            yield place, rule
    if sums:
        names = some_of([quoted(each) for each in sums])
        said = f"{names} was read as a fund, though it is the sum of the rows above it"
        notices.append(Remark(found.table.sheet, f'{said}. If it is only that, call it "Total"'))


def _has_rows_by_year(found: RuleTable) -> bool:
    return any(found.is_filled(row, "year") for row in found.table.rows)


def _received(
    found: RuleTable, row: int, years: Years, amounts: dict[str, Decimal]
) -> dict[str | None, Decimal]:
    """Return a row's money by year. That with no year is the whole fund, or a cap on it."""
    opening, whole = amounts.pop("opening", None), amounts.pop("number", None)
    receipts: dict[str | None, Decimal] = {}
    if found.is_filled(row, "year"):
        with located(found.place(row, "year")):
            year = _year(years, found.text(row, "year"))
        # A later year's opening balance is what the earlier ones leave, and no new money.
        return {year: total([whole or ZERO, (year == years.headers[0] and opening) or ZERO])}
    for role, amount in amounts.items():
        with located(found.place(row, role)):
            if own := _column_year(years, role, amount):
                receipts[own] = total([receipts.get(own, ZERO), amount])
    if not receipts:
        is_blank = whole is None and opening is None and not amounts
        return {} if is_blank else {None: total([opening or ZERO, whole or ZERO])}
    sums = [total(receipts.values())]
    if opening:
        receipts[years.headers[0]] = total([opening, receipts.get(years.headers[0], ZERO)])
    # A total that only sums the years is no cap, or it would bind when one of them is raised.
    is_a_cap = whole is not None and whole not in (*sums, total(receipts.values()))
    return receipts | ({None: whole or ZERO} if is_a_cap else {})


def _fund_rows(
    found: RuleTable, numbers: RuleNumbers, roles: list[str], sums: list[str]
) -> Iterator[tuple[int, str, dict[str, Decimal]]]:
    """Yield the rows that are no total or note, with their amounts by role.

    The names of those that add up the rows above, and do not say so, are added to `sums`.
    """
    above: list[list[Decimal]] = []
    last = ""
    for row in found.table.rows:
        own = [role for role in roles if found.is_filled(row, role)]
        with located(found.place(row, "name")):
            name, year = found.text(row, "name"), found.text(row, "year")
        if not own and (not name or is_footnote(name)):
            continue
        figures = [numbers.get(row, role) or ZERO for role in roles]
        words, summed = total_words([name]), _rows_summed(figures, above)
        is_sum = bool(summed) or (bool(above) and total(figures) == total(map(total, above)))
        if is_total(name, year) or (not year and is_sum and (words or not name)):
            continue
        if not (last := name or (last if year else "")):  # its years may stand under one name
            place = found.place(row, "name")
            raise InputError(f"{place}: the fund is blank. Name it, or clear the row.")
        sums += [last] * (summed > 1 and not year and sum(map(bool, figures)) > 1)
        above.append(figures)
        yield row, last, {role: numbers.money(row, role) for role in own}


def _rows_summed(figures: list[Decimal], above: list[list[Decimal]]) -> int:
    """Return how many of the rows just above add up to these figures, or 0."""
    running = [ZERO] * len(figures)
    for count, row in enumerate(reversed(above[-_MOST_SUMMED:]), 1):
        if (running := totals_across([running, row])) == figures:
            return count
    return 0


def _year(years: Years, typed: str) -> str:
    return typed if typed == "*" else year_named(years, typed)


def _column_year(years: Years, role: str, amount: Decimal) -> str | None:
    """A year that the list lacks is no matter while nothing is received in it."""
    try:
        return _year(years, role.removeprefix(IN_YEAR))
    except InputError:
        if amount:
            raise
    return None


def _unused(found: RuleTable, values: Values, roles: list[str]) -> Iterator[Notice]:
    known = [found.columns[e] for e in (*roles, "name", "year", "for") if e in found.columns]
    others = [e for e in found.table.columns if e not in known and any(values.numbers(e))]
    if others:
        headers = some_of([quoted(each.header) for each in others])
        yield Remark(found.table.sheet, f"the figures under {headers} were not read as money")
    for column in (each for each in found.table.columns if each not in (*known, *others)):
        if _BINDING & {*words_of(column.header)} and any(map(text_of, found.table.cells(column))):
            yield Remark(
                found.table.sheet,
                f"the column {quoted(column.header)} was not read, so it binds no fund. A column "
                '"For" keeps a fund for a department or a group, and --carry-over is for all funds',
            )
