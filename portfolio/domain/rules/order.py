"""The terms that fund projects down a ranking, in place of seeking the best plan."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from typing import Self

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import fold, quoted
from portfolio.domain.lists.adopted_parts import adopted_parts
from portfolio.domain.lists.columns import as_written, field_of, header_like, headers_of
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.own_words import own_word
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.kind import Guide, Rule, Switch, Term

OWN_BENEFIT = "benefit"
_DIRECTIONS = {"highest": False, "lowest": True}
_RANK = re.compile(r"\b(rank(ing|ed)?|rang(folge)?|rango|order|position|place|platz|classement)\b")
_PRIORITY = re.compile(r"\b(priori\w*|tier)\b")
_SCORE = re.compile(r"\b(scores?|points?|rating|votes?|index|value|benefit|weight(ed)?|marks?)\b")
_FEWEST_FOR_A_SEQUENCE = 5
_AS_WRITTEN = Context(prec=8)  # a cut benefit was rounded, at a later digit


@dataclass(frozen=True)
class InOrder(Term):
    """The column to fund down, or "benefit". ":highest" or ":lowest" after it says what leads."""

    kind = "in-order"
    decides_changes = True
    guide = Guide(
        "Fund in order of",
        "COLUMN",
        "Fund down this ranking: the highest score or the lowest rank first.",
        ("benefit", "Rank", "Priority:highest"),
    )
    column: str

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(text) if text else None

    @property
    def text(self) -> str:
        return str(self.column)

    @property
    def header(self) -> str:
        return self._split[0]

    @property
    def _split(self) -> tuple[str, str]:
        header, _, end = self.text.rpartition(":")
        has_direction = header and fold(end) in _DIRECTIONS
        return (header.strip(), fold(end)) if has_direction else (self.text.strip(), "")

    @property
    def named_columns(self) -> tuple[str, ...]:
        return () if self.header == OWN_BENEFIT else (self.header,)

    def cells(self, table: ProjectTable) -> list[str | Decimal | None]:
        """A row that was cut to its part award keeps the place that its whole benefit has."""
        cells: list[str | Decimal | None] = (
            [project.benefit for project in table.projects]
            if self.header == OWN_BENEFIT
            else [*as_written(table, self.header)]
        )
        is_cut = self.header == OWN_BENEFIT or field_of(table, self.header) == "benefit"
        for row, share in adopted_parts(table).items() if is_cut else ():
            if isinstance(cell := cells[row], Decimal):
                cells[row] = Decimal(plain(_AS_WRITTEN.divide(cell, share)))
        return cells

    def is_lowest_first(self, table: ProjectTable) -> bool:
        if direction := self._split[1]:
            return _DIRECTIONS[direction]
        numbers = [cell for cell in self.cells(table) if isinstance(cell, Decimal)]
        return _holds_ranks(fold(self.header).replace("_", " "), numbers)

    def resolved(self, names: Names) -> Self:
        (typed, direction), headers = self._split, headers_of(names.table)
        found = OWN_BENEFIT if fold(typed) == OWN_BENEFIT else header_like(typed, headers)
        if found is None:
            raise not_found("column", typed, headers)
        if found == OWN_BENEFIT and not names.table.has_benefit:
            raise InputError(
                "The list has no benefit to rank by. Name the column that holds the ranking, "
                "or give the criteria their weights."
            )
        return type(self)(f"{found}:{direction}" if direction else found)

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        is_there = self.header == OWN_BENEFIT or self.header in headers_of(table)
        first = "lowest" if is_there and self.is_lowest_first(table) else "highest"
        header = own_word(table, "Benefit") if self.header == OWN_BENEFIT else self.header
        name = header if header == OWN_BENEFIT else quoted(header)
        return f"Projects are funded in order of {name}" + f", the {first} first" * is_there


@dataclass(frozen=True)
class NoSkipping(Switch):
    """Funding in order stops at the first project that cannot be taken."""

    kind = "no-skipping"
    guide = Guide(
        "No skipping",
        "",
        "When funding in order, stop at the first project that cannot be taken.",
        ("yes",),
    )

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        if self.on:
            return "Funding stops at the first project that cannot be taken"
        return "A project that cannot be taken is skipped"


def _holds_ranks(header: str, numbers: Sequence[Decimal]) -> bool:
    """Ranks are headed so, or are priorities that count from 1, or are each of 1 to n once."""
    if _SCORE.search(header) or not numbers:
        return False
    if _RANK.search(header):
        return True
    if _PRIORITY.search(header):
        return min(numbers) == 1 and all(each == int(each) for each in numbers)
    is_long = len(numbers) >= _FEWEST_FOR_A_SEQUENCE
    return is_long and sorted(numbers) == [*range(1, len(numbers) + 1)]
