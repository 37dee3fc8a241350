"""Keeping a corrected project's cost and its years in step, where the cost has its own column.

The budget counts the cost and the yearly budgets count the years, so neither may change alone.
A list may leave some of a cost to earlier or later years, and that part stays as it is.
"""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate, pairwise

from portfolio.domain.base.amounts import EXACT, ZERO, difference, grouped, places_of, plain, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.base.text import printable, some_of
from portfolio.domain.lists.columns import cost_parts
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.table import ProjectTable


def own_years(table: ProjectTable) -> list[str]:
    """Return the columns of yearly spend, unless the cost is simply their sum."""
    years = table.years.columns()
    return years if {*years}.isdisjoint(cost_parts(table)) else []


def added_in_step(table: ProjectTable, row: Project, has_cost: bool) -> tuple[Project, list[str]]:
    """Return a new row, and what to say of it. With no cost, it costs what its years add up to."""
    if not (years := own_years(table)):
        return row, []
    if not (has_cost or cost_parts(table)):
        return replace(row, cost=_spend(row, years)), []
    if row.cost and not any(year in row.extra for year in years):
        return _in_first_year(row, years)
    is_whole = all(each.cost == _spend(each, years) for each in table.projects)
    return row, _on_the_rest(row, years, must_add_up=is_whole)


def changed_in_step(table: ProjectTable, old: Project, row: Project) -> tuple[Project, list[str]]:
    """Return a corrected row, and what to say of it. Whichever was not typed follows the other."""
    years = own_years(table)
    has_years = any(old.extra.get(year) != row.extra.get(year) for year in years)
    if not years or (row.cost == old.cost and not has_years):
        return row, []
    was, rest = _spend(old, years), difference(old.cost, _spend(old, years))
    if has_years and (row.cost != old.cost or cost_parts(table)):  # a sum of parts cannot follow
        return row, _on_the_rest(row, years, must_add_up=not rest)
    if has_years:
        spend = _spend(row, years)
        if spend in (was, row.cost) or (not was and abs(spend) < abs(rest)):
            return row, _on_the_rest(row, years, must_add_up=False) if spend != was else []
        row = replace(row, cost=total([spend, rest]) if was else spend)
        return row, [f"The cost of {row.label} follows its years, to {grouped(row.cost)}."]
    if not was:
        return (
            (row, _on_the_rest(row, years, must_add_up=False))
            if rest
            else _in_first_year(row, years)
        )
    spend = difference(row.cost, rest)
    if rest and spend * was < 0:  # the cost no longer covers the part outside the years
        spend = row.cost
    cells = _in_proportion(old, years, was, spend)
    said = some_of(
        [f"{grouped(amount)} in {printable(year)}" for year, amount in cells.items()], 12
    )
    row = replace(row, extra={**row.extra, **cells})
    return row, [f"The years of {row.label} follow its cost: {said}."]


def _spend(row: Project, years: Sequence[str]) -> Decimal:
    return total(each for each in map(row.extra.get, years) if isinstance(each, Decimal))


def _in_proportion(
    old: Project, years: Sequence[str], was: Decimal, spend: Decimal
) -> dict[str, Decimal]:
    """It is the running sums that are rounded, so the years come to just `spend`."""
    own = {year: amount for year in years if (amount := _spend(old, [year]))}
    places = max(places_of(each) for each in (spend, *own.values()))
    sums = (
        EXACT.quantize(EXACT.divide(EXACT.multiply(each, spend), was), Decimal(10) ** -places)
        for each in accumulate(own.values(), EXACT.add, initial=ZERO)
    )
    amounts = (Decimal(plain(difference(after, before))) for before, after in pairwise(sums))
    return dict(zip(own, amounts, strict=True))


def _in_first_year(row: Project, years: Sequence[str]) -> tuple[Project, list[str]]:
    said = (
        f"{row.label} has no years, so its cost of {grouped(row.cost)} is put in "
        f"{printable(years[0])}. Correct its years if it is spent later."
    )
    return replace(row, extra={**row.extra, years[0]: row.cost}), [said]


def _on_the_rest(row: Project, years: Sequence[str], *, must_add_up: bool) -> list[str]:
    spend = _spend(row, years)
    if spend == row.cost:
        return []
    said = (
        f"The years of {row.label} add up to {grouped(spend)}, and its cost is {grouped(row.cost)}."
    )
    if must_add_up:
        follow = Choice(f"Make the cost {grouped(spend)}", ("--cost", plain(spend)))
        raise InputError(f"{said} Make them agree.", questions=remedies(follow))
    return [f"{said} No yearly budget counts the difference."]
