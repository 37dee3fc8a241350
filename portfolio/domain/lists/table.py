"""A list as its rules see it."""

from dataclasses import dataclass, field
from functools import cached_property

from portfolio.domain.lists.eligibility import Eligibility
from portfolio.domain.lists.groups import Groups
from portfolio.domain.lists.rows import ProjectRows
from portfolio.domain.lists.years import Years, years_of


@dataclass(frozen=True)
class ProjectTable(ProjectRows):
    """Rows and columns, with the groups, years and funds that they describe. It has no rules."""

    # Years are known by how they make up the costs, so they are kept when a scenario lowers those.
    listed_years: Years | None = field(default=None, compare=False, kw_only=True)

    @cached_property
    def groups(self) -> Groups:
        return Groups(self)

    @cached_property
    def years(self) -> Years:
        return self.listed_years or years_of(self)

    @cached_property
    def eligibility(self) -> Eligibility:
        return Eligibility(self, self.groups, self.years)
