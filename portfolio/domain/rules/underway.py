"""The settings that say what has already happened: each project's status, and what it has spent."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

from portfolio.domain.base.errors import not_found
from portfolio.domain.base.text import counted, quoted, some_of
from portfolio.domain.lists.columns import header_like, numbers_in
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.past import NO_PAST, Stage
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.kind import Chosen, Guide, Rule, RuleKey, Term
from portfolio.domain.rules.rows import Rows


@dataclass(frozen=True)
class Status(Rule):
    """A column that says which projects are completed, cancelled or underway.

    `meanings` are its words as they were understood, so a stored run outlasts the vocabulary.
    Closed projects are out of the list's options. What is left to the rule, and so to a conflict,
    is that those underway go on.
    """

    kind = "status"
    guide = Guide(
        "Status column",
        "COLUMN",
        "Leave out projects that this column marks as completed or cancelled, and keep those "
        "that are underway.",
        ("Status",),
    )
    column: str
    meanings: tuple[tuple[str, Stage], ...] = field(
        default=(), kw_only=True, repr=False, compare=False
    )

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(text) if text else None

    @property
    def text(self) -> str:
        return str(self.column)

    @property
    def reserved_headers(self) -> tuple[str, ...]:
        return (self.text,)

    @property
    def key(self) -> RuleKey:
        return (self.kind,)

    def resolved(self, names: Names) -> Self:
        return replace(self, column=_own_column(names.table, self.text))

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        return cls(stored["column"], meanings=tuple(map(tuple, stored["meanings"])))

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        if table.past is NO_PAST:  # the list as it is stored, whose words are not yet looked up
            return f"{quoted(self.text)} says which projects are underway, completed or cancelled"
        counts = Counter(table.past.stages.get(code) for code in {e.id for e in table.projects})
        said = []
        if going := counts["underway"]:
            said.append(f"{counted(going, 'underway project')} must go on")
        if closed := [f"{counts[e]:,} {e}" for e in ("completed", "cancelled") if counts[e]]:
            said.append(f"closed projects are out ({some_of(closed)})")
        how = ", and ".join(said) or "no project is underway, completed or cancelled"
        return f"By {quoted(self.text)}, {how}"

    def words_in(self, table: ProjectTable) -> Counter[str]:
        """Count the projects that have each word of the column."""
        cells = dict.fromkeys((each.id, each.extra.get(self.column)) for each in table.projects)
        return Counter(str(cell) for _, cell in cells if cell is not None)

    def holds(self, plan: Chosen) -> bool:
        goes_on = all(project in plan.ids for project in underway_in(plan.table))
        return goes_on and not any(each.code in plan.table.past.out for each in plan.projects)

    def add_rows(self, rows: Rows) -> None:
        table = rows.funding.table
        rows.force(rows.of(*(e.code for e in table.projects if table.past.is_underway(e.code))))


@dataclass(frozen=True)
class Spent(Term):
    """A column of the money that each project has already been paid."""

    kind = "spent"
    guide = Guide(
        "Spent column",
        "COLUMN",
        "The money already paid. It comes out of the budget only if the list has no yearly costs.",
        ("Spent",),
    )
    column: str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(text) if text else None

    @property
    def text(self) -> str:
        return str(self.column)

    @property
    def reserved_headers(self) -> tuple[str, ...]:
        return (self.text,)

    @property
    def named_columns(self) -> tuple[str, ...]:
        return (self.text,)

    def resolved(self, names: Names) -> Self:
        header = _own_column(names.table, self.text)
        numbers_in(names.table, header, "the money spent")
        return type(self)(header)

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        when = "before the first year" if table.years.headers else "out of the budget"
        return f"{quoted(self.text)} has already been paid, {when}"


def underway_in(table: ProjectTable) -> list[str]:
    """Return the IDs of the projects that are underway, in the list's order."""
    ids = dict.fromkeys(each.id for each in table.projects) if table.past.stages else ()
    return [*filter(table.past.is_underway, ids)]


def _own_column(table: ProjectTable, typed: str) -> str:
    if (header := header_like(typed, table.extra_columns)) is None:
        raise not_found("column", typed, table.extra_columns)
    return header
