"""The yearly columns of a list, a year on."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.years import Series, years_between
from portfolio.domain.results.run import Run
from portfolio.domain.rules import CashFlow, Weight
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.project_list import ProjectList

_NUMBER = re.compile("[0-9]+")


@dataclass(frozen=True)
class Calendar:
    """Which columns close, and which open. `content` is the run's list before any scoring."""

    run: Run
    content: ProjectList

    @cached_property
    def costs(self) -> Series:
        return self.run.candidates.years.series[0]

    @property
    def closed(self) -> str:
        return self.costs[min(self.costs)]

    @cached_property
    def years(self) -> list[str]:
        """The headers of next year's costs."""
        return [*self._following(self.costs).values()]

    @cached_property
    def scored_columns(self) -> set[str]:
        weights, flows = of_kind(Weight, self.run.rules), of_kind(CashFlow, self.run.rules)
        return {*(e.column for e in weights), *(header for e in flows for header in e.columns)}

    @cached_property
    def others(self) -> Sequence[tuple[Series, Series]]:
        """Further yearly columns, as they are and as they will be.

        Those that the benefit is made of stay as they are, so that it does too.
        """
        years = self.run.candidates.years
        fixed = {*self.scored_columns, *self.content.columns.get("benefit", ()), *years.columns()}
        moving = (each for each in years.series[1:] if fixed.isdisjoint(each.values()))
        return [(each, self._following(each)) for each in moving]

    @cached_property
    def successors(self) -> Mapping[str, str]:
        """The header that follows each last one."""
        pairs = [(self.costs, self._following(self.costs)), *self.others]
        return {old[max(old)]: new[max(new)] for old, new in pairs}

    def later(self, header: str, delay: int) -> str:
        """Return the year of cost that lies some years after another."""
        years = [self.closed, *self.years]
        return years[min(years.index(header) + delay, len(years) - 1)]

    def other_cells(self, project: Project, delay: int) -> dict[str, str | Decimal]:
        return {
            new[year + delay]: project.extra[header]
            for old, new in self.others
            for year, header in old.items()
            if header in project.extra and year + delay in new
        }

    def _following(self, series: Series) -> Series:
        closed, last = min(self.costs), max(series)
        kept = {year: each for year, each in series.items() if years_between(closed, year)}
        return kept | {last + 1: next_header(series[last], series.get(last - 1))}


def next_header(last: str, before: str | None) -> str:
    """Count on each number that counts the years: "FY2029/30" is followed by "FY2030/31"."""
    own, earlier = _NUMBER.findall(last), _NUMBER.findall(before or "")
    fixed = [a == b for a, b in zip(own, earlier, strict=True)] if len(own) == len(earlier) else []
    stays = iter(fixed)

    def counted_on(found: re.Match[str]) -> str:
        digits = found[0]
        if next(stays, False):
            return digits
        return f"{(int(digits) + 1) % 100:02}" if len(digits) == 2 else str(int(digits) + 1)

    return _NUMBER.sub(counted_on, last)
