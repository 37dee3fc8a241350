"""A list's years: the columns that spread its costs over time, and others that move with them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import combinations, pairwise

from portfolio.domain.base.amounts import ZERO, difference, total
from portfolio.domain.base.errors import InputError, NotFoundError
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.columns import cost_parts, header_like, number_columns
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.rows import ProjectRows

Series = Mapping[int, str]  # headers that differ only in their year, by that year

_CALENDAR = re.compile(r"(?<![0-9])(?:19|20|21)[0-9]{2}(?![0-9])")
_COUNTED = re.compile(r"(?<![0-9])[0-9]{1,2}(?![0-9])")
_FIRST_CALENDAR_YEAR = 1900
_WORD = re.compile(r"[^\W\d_]+")
_SAMPLE = 100


@dataclass(frozen=True)
class Years:
    """`headers` are the years of cost, in order. A delay shifts every one of the `series`.

    A year with several columns of cost is named by its number, and has those as its `parts`.
    """

    headers: tuple[str, ...] = ()
    series: tuple[Series, ...] = ()
    parts: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)

    def columns(self, years: Iterable[str] | None = None) -> list[str]:
        """Return the columns that hold the spend of some years, or of all."""
        years = self.headers if years is None else years
        return [header for year in years for header in self.parts.get(year, (year,))]

    def spend(self, project: Project) -> list[Decimal]:
        if self.parts:
            return [total(_amounts(project, own)) for own in self.parts.values()]
        return _amounts(project, self.headers)

    def by_year(self, project: Project) -> dict[str, Decimal]:
        return dict(zip(self.headers, self.spend(project), strict=True))

    def outside(self, project: Project) -> Decimal:
        """Return the part of a project's cost that is in none of the years."""
        return difference(project.cost, total(self.spend(project)))

    def totals(self, projects: Iterable[Project]) -> dict[str, Decimal]:
        spends = [self.spend(project) for project in projects]
        return {year: total(own[at] for own in spends) for at, year in enumerate(self.headers)}

    def span(self, project: Project) -> tuple[int, int]:
        """Return the first and last year of spend, or an empty span if it has none."""
        years = [at for at, amount in enumerate(self.spend(project)) if amount]
        return (years[0], years[-1]) if years else (len(self.headers), -1)

    def start(self, project: Project) -> str | None:
        return next(iter(self.headers[self.span(project)[0] :]), None)

    def start_number(self, project: Project) -> int | None:
        """Return the number in the header of a project's first year, such as 2027."""
        first = self.span(project)[0]
        return [*self.series[0]][first] if first < len(self.headers) else None

    def shifted(self, project: Project, delay: int) -> dict[str, str | Decimal]:
        """Return a project's cells when it starts some years later."""
        moving = {header for series in self.series for header in series.values()}
        cells = {header: cell for header, cell in project.extra.items() if header not in moving}
        for series in self.series:
            for year, header in series.items():
                if header in project.extra and year + delay in series:
                    cells[series[year + delay]] = project.extra[header]
        return cells

    @property
    def have_gaps(self) -> bool:
        return any(after - year != 1 for year, after in pairwise(self.series[0]))


def years_of(table: ProjectRows) -> Years:
    """The years are the dated columns that the cost was summed from, or else that make it up."""
    numbers = _series(number_columns(table))
    dated = [(year, each) for each in cost_parts(table) if (year := _year_in(each)) is not None]
    own: Series = dict(sorted(dated))
    parts: dict[str, tuple[str, ...]] = {}
    strands = _series(header for _, header in dated)
    if 1 < len(own) < len(dated) == len(own) * len(strands) and all(
        each.keys() == own.keys() for each in strands
    ):
        parts = {str(year): tuple(each[year] for each in strands) for year in own}
        own = {year: str(year) for year in own}
    elif not 1 < len(own) == len(dated):
        fitting = (each for each in numbers if len(each) > 1 and _makes_up_the_cost(table, each))
        own = max(fitting, key=lambda each: total(_sums(table, each)), default={})
    if not own:
        return Years()
    rest = _series(each for each in table.extra_columns if each not in own.values())
    holding = {header for each in numbers for header in each.values()}
    others = (each for each in rest if holding & {*each.values()} and _runs_beside(each, own))
    return Years(tuple(own.values()), (own, *others), parts)


def year_named(years: Years, typed: str) -> str:
    """Find a year by its header, or by the year in that."""
    found = header_like(typed, years.headers)
    if found is None and (wanted := _year_in(typed)) is not None:
        found = next((h for year, h in years.series[0].items() if _is_same(year, wanted)), None)
    if found is None:
        known = some_of([quoted(each) for each in years.headers], 12)
        raise NotFoundError(f"There is no year {quoted(typed)}. The list has {known}.")
    return found


def require_no_gaps(years: Years) -> None:
    if years.have_gaps:
        known = some_of([quoted(each) for each in years.headers], 12)
        raise InputError(
            f"A delay moves spend from each year to the next, but a year is missing among {known}. "
            "Add a column for it, even if it is all zeros."
        )


def years_between(first: int, second: int) -> int:
    """Count the years from one to another. FY27 is 2027."""
    return (second - first + 50) % 100 - 50 if min(first, second) < 100 else second - first


def _year_in(header: str) -> int | None:
    found = _CALENDAR.search(header) or _COUNTED.search(header)
    return int(found[0]) if found else None


def _is_same(year: int, other: int) -> bool:
    """FY27 is 2027."""
    return year == other or (min(year, other) < 100 and year % 100 == other % 100)


def _series(headers: Iterable[str]) -> list[Series]:
    found: dict[str, dict[int, str]] = defaultdict(dict)
    for header in headers:
        if (year := _year_in(header)) is not None:
            found[re.sub("[0-9]+", "#", fold(header))].setdefault(year, header)
    return [dict(sorted(each.items())) for each in found.values()]


def _amounts(project: Project, headers: Iterable[str]) -> list[Decimal]:
    cells = map(project.extra.get, headers)
    return [cell if isinstance(cell, Decimal) else ZERO for cell in cells]


def _sums(table: ProjectRows, series: Series) -> Sequence[Decimal]:
    return [total(_amounts(project, series.values())) for project in table.projects]


def _makes_up_the_cost(table: ProjectRows, series: Series) -> bool:
    """Tell whether some numbered columns are the yearly parts of the cost.

    Calendar years may leave part of a cost to earlier and later years. Columns such as B1 and B2
    must add up to it exactly.
    """
    pairs = list(zip(_sums(table, series), (each.cost for each in table.projects), strict=True))
    if min(series) < _FIRST_CALENDAR_YEAR:
        return sum(own == cost for own, cost in pairs) * 2 > len(pairs)
    within = sum(abs(own) <= abs(cost) + 1 for own, cost in pairs)  # but for rounding
    is_little = total(own for own, _ in pairs) * 5 < table.cost  # as near a programme's end
    is_headed = _is_headed_as_the_cost(table, series)
    if within < 0.9 * len(pairs) or (is_little and not is_headed):
        return False
    if is_headed and not is_little:
        return True
    sample = [each for each in table.projects if each.cost][:_SAMPLE]
    return sum(_adds_up(project, series) for project in sample) * 2 >= len(sample)


def _is_headed_as_the_cost(table: ProjectRows, series: Series) -> bool:
    """Unlike "FY27" or "Cost 2027", "Savings 2027" must show by its figures that it is spend."""
    if table.valuation and table.valuation.parts.keys() >= {*series.values()}:
        return False
    costs = " ".join(["fy year cost", *table.columns.get("cost", ())])
    return {*_WORD.findall(fold(series[min(series)]))} <= {*_WORD.findall(fold(costs))}


def _adds_up(project: Project, series: Series) -> bool:
    """Up to two other cells, as for earlier and later years, may hold the rest of the cost."""
    spend = total(_amounts(project, series.values()))
    rest = difference(project.cost, spend)
    others = {*_amounts(project, project.extra.keys() - {*series.values()})} - {ZERO}
    sums = (ZERO, *others, *map(total, combinations([*others][:_SAMPLE], 2)))
    return rest in sums or (abs(rest) <= 1 and abs(rest) * 100 <= abs(spend))  # but for rounding


def _runs_beside(series: Series, years: Series) -> bool:
    """Columns that are only numbered, as "Staff 1", are yearly if their numbers are the same."""
    if min(series) < _FIRST_CALENDAR_YEAR:
        return [*series] == [year % 100 for year in years]
    return any(_is_same(year, other) for year in series for other in years)
