"""Next year's rows and columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Context, Decimal
from functools import cached_property
from itertools import count

from portfolio.domain.base.amounts import EXACT
from portfolio.domain.base.text import fold
from portfolio.domain.lists.adopted_parts import ADOPTED_PART
from portfolio.domain.lists.columns import cost_parts
from portfolio.domain.lists.fund_cells import COMMITTED_HEADER
from portfolio.domain.lists.past import Stage
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.shares import share_text
from portfolio.domain.results.next_year import CANCELLED, COMPLETED, UNDERWAY
from portfolio.domain.rules import Rule, Spent, Status
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.planning.rolling.calendar import Calendar
from portfolio.planning.rolling.payers import fund_cells
from portfolio.planning.rolling.rows import RolledRow

_BENEFIT_DIGITS = Context(prec=12)
_MEANINGS: tuple[tuple[str, Stage], ...] = (
    (COMPLETED, "completed"),
    (CANCELLED, "cancelled"),
    (UNDERWAY, "underway"),
)


@dataclass(frozen=True)
class RolledTable:
    """The user's own columns, with a status, the money spent and the years that are left."""

    calendar: Calendar
    rows: Sequence[RolledRow]

    @cached_property
    def status(self) -> Status:
        header = next((e.column for e in of_kind(Status, self.calendar.run.rules)), "Status")
        return Status(header, meanings=_MEANINGS)

    @cached_property
    def spent(self) -> Spent:
        return next(iter(of_kind(Spent, self.calendar.run.rules)), Spent("Spent"))

    @cached_property
    def has_cost_column(self) -> bool:
        """Whether to keep a column of total cost. It is needed only if it exceeds the years."""
        return any(row.has_rest for row in self.rows)

    @cached_property
    def variant_header(self) -> str | None:
        """Once no project has two variants, their column is read as any further one."""
        content = self.calendar.content
        is_single = len({content.projects[row.place].id for row in self.rows}) == len(self.rows)
        return (
            content.columns.get("variant", ("Variant",))[0]
            if is_single and content.has_variants
            else None
        )

    @cached_property
    def fixes_scores(self) -> bool:
        """A benefit that is computed from the years of cost would change as they pass."""
        calendar = self.calendar
        return not calendar.scored_columns.isdisjoint(calendar.run.candidates.years.columns())

    @cached_property
    def renamed(self) -> Mapping[str, str]:
        """The user's columns that make way for ours, and stay if they say something else."""
        calendar, found = self.calendar, {}
        rules, headers = calendar.run.rules, calendar.content.extra_columns
        ours: tuple[Status | Spent, ...] = (self.status, self.spent)
        for rule in ours:
            for header in (each for each in headers if fold(each) == fold(rule.column)):
                if rule not in rules or any(self._groups_by(each, header) for each in rules):
                    names = (f"Earlier {header.lower()}{f' ({n})' * (n > 1)}" for n in count(1))
                    found[header] = next(each for each in names if each not in headers)
        return found

    def _groups_by(self, rule: Rule, header: str) -> bool:
        group = rule.group_in(self.calendar.run.candidates)
        return bool(group and group.column == header)

    @cached_property
    def listed(self) -> ProjectList:
        calendar, content = self.calendar, self.calendar.content
        funds = [*fund_cells(calendar, self.rows, self.has_cost_column)]
        committed = [COMMITTED_HEADER] * any(each.get(COMMITTED_HEADER) for each in funds)
        others = [header for _, new in calendar.others for header in new.values()]
        own = [*filter(None, [self.variant_header]), *self._kept.values(), *others, *committed]
        own += [ADOPTED_PART] * any(row.adopted and row.adopted.award for row in self.rows)
        columns = {**content.columns, "cost": tuple(calendar.years)}
        if self.variant_header:
            columns.pop("variant", None)
        if self.has_cost_column:
            columns["cost"] = ("Cost",) if cost_parts(content) else content.columns.get("cost", ())
        if self.fixes_scores or len(columns.get("benefit", ())) > 1:
            columns["benefit"] = ("Benefit",)
        headers = dict.fromkeys([self.status.column, self.spent.column, *calendar.years, *own])
        projects = tuple(map(self._project, self.rows, funds))
        return ProjectList(projects, columns, tuple(headers), unit=content.unit)

    @cached_property
    def _kept(self) -> Mapping[str, str]:
        """Map each further column that stays as it is to its header."""
        calendar, content = self.calendar, self.calendar.content
        gone = {self.status.column, self.spent.column, *calendar.run.candidates.years.columns()}
        gone |= {header for old, _ in calendar.others for header in old.values()}
        gone |= {*cost_parts(content)}
        kept = (each for each in content.extra_columns if each in self.renamed or each not in gone)
        return {each: self.renamed.get(each, each) for each in kept}

    def _project(self, row: RolledRow, funds: Mapping[str, str | Decimal]) -> Project:
        calendar = self.calendar
        listed = calendar.content.projects[row.place]
        own = {new: listed.extra[old] for old, new in self._kept.items() if old in listed.extra}
        cells = {
            **own,
            **(
                {}
                if row.status in (COMPLETED, CANCELLED)
                else calendar.other_cells(listed, row.delay)
            ),
            **funds,
            **dict(zip(calendar.years, row.years, strict=True)),
            self.status.column: row.status,
        }
        # A project that closed with no word of what it cost must not seem to have cost nothing.
        if row.spent or row.status not in (COMPLETED, CANCELLED):
            cells[self.spent.column] = row.spent
        if row.adopted and row.adopted.award:
            request = calendar.run.candidates.projects[row.place].cost
            cells[ADOPTED_PART] = share_text(row.adopted.award, request)
        if self.variant_header:
            cells[self.variant_header], listed = listed.variant or "", replace(listed, variant=None)
        cost = row.listed_cost(self.has_cost_column)
        extra = {header: cell for header, cell in cells.items() if cell != ""}
        return replace(listed, cost=cost, benefit=self._benefit(row), extra=extra)

    def _benefit(self, row: RolledRow) -> Decimal | None:
        """A part award yields its part of the benefit."""
        scored = self.calendar.run.candidates.projects[row.place]
        benefit = (
            scored if self.fixes_scores else self.calendar.content.projects[row.place]
        ).benefit
        if benefit is None or row.adopted is None or row.adopted.award is None:
            return benefit
        return _BENEFIT_DIGITS.divide(EXACT.multiply(benefit, row.adopted.award), scored.cost)
