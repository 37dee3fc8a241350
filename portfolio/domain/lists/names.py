"""Finding the project, department, group or column that a typed name means."""

from collections import defaultdict
from functools import cached_property
from itertools import chain

from portfolio.domain.base.errors import InputError, NotFoundError, not_found
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.base.text import fold, printable, quoted, some_of
from portfolio.domain.lists.columns import (
    column_values,
    header_like,
    headers_of,
    number_columns,
    numbers_in,
)
from portfolio.domain.lists.groups import Group
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.lists.years import Years


class Names:
    """Looks names up in one list, with a "did you mean" for those it lacks.

    For a rule that was `kept` from an earlier version, a group may have become empty.
    """

    def __init__(self, table: ProjectTable, *, kept: bool = False) -> None:
        self.table, self._kept = table, kept

    @cached_property
    def _projects(self) -> tuple[dict[str, list[Project]], ...]:
        by_id, by_name = defaultdict(list), defaultdict(list)
        for code, project in self.table.by_id.items():
            by_id[fold(code)].append(project)
            whole = self.table.by_id[project.id]
            if project is not whole:
                by_name[fold(f"{whole.name}/{project.variant}")].append(project)
            if project is whole or project.name != whole.name:
                by_name[fold(project.name)].append(project)
        return by_id, by_name

    @cached_property
    def _departments(self) -> dict[str, str]:
        return {fold(name): name for name in self.table.departments}

    def is_project(self, typed: str) -> bool:
        return typed in self.table.by_id or any(fold(typed) in each for each in self._projects)

    def project(self, typed: str, *, or_department: bool = False) -> Project:
        """Find a project by its ID or a unique name, or one of its variants as PROJECT/VARIANT."""
        if typed in self.table.by_id:
            return self.table.by_id[typed]
        key = fold(typed)
        found = next((index[key] for index in self._projects if key and key in index), [])
        if len(found) == 1:
            return found[0]
        if found:
            choices = [printable(f"{each.code} in {each.department}") for each in found]
            raise InputError(
                f"{len(found)} projects are called {quoted(typed)}. Give an ID: {some_of(choices)}."
            )
        labels = chain.from_iterable((code, each.name) for code, each in self.table.by_id.items())
        known = chain(self.table.departments if or_department else (), labels)
        see_them = remedies(Choice("Look up its ID among the projects", (), command=("projects",)))
        raise not_found("project", typed, known, questions=see_them)

    def department(self, typed: str) -> str:
        """Find a department, case and spacing aside."""
        if (key := fold(str(typed))) not in self._departments:
            raise not_found("department", str(typed), self.table.departments)
        return self._departments[key]

    def group(self, typed: str) -> Group:
        groups = self.table.groups
        return groups[str(typed)] if self._kept else groups.typed(str(typed))

    def column(self, typed: str, use: str = "limited") -> str:
        """Find a number column, or say that it cannot be so `use`d."""
        headers = headers_of(self.table, amounts_only=True)
        found = header_like(str(typed), headers)
        if found is None:
            fields = headers[len(self.table.extra_columns) :]
            raise not_found("number column", str(typed), [*number_columns(self.table), *fields])
        numbers_in(self.table, found, use)
        return found

    def years(self, what: str) -> Years:
        """Return the years for a rule that needs them, with every cell a number."""
        years = self.table.years
        if not years.headers:
            flags = ("--column", "cost=HEADER")
            raise NotFoundError(
                f"{what} needs a list with years, and this one has no yearly cost columns. "
                'Give it a column of cost for each year, headed like "2027" or "Year 1".',
                questions=remedies(Choice("Name each year's column", flags, placeholder="HEADER")),
            )
        for header in years.columns():
            column_values(self.table, header)
        return years
