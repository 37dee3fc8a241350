"""A file as its sheets show it, marked with what an import would take each part for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple

from portfolio.domain.base.questions import Question
from portfolio.domain.imports.reading import ReadList
from portfolio.domain.lists.ledger import Role

# A row of a table is "undecided" while its columns are in doubt.
RowRole = Role | Literal["header", "outside", "undecided"]


class GridColumn(NamedTuple):
    """`reference` names it in `Reading.columns`. One that is outside the table has none."""

    letter: str
    header: str = ""
    reference: str | None = None
    field: str | None = None


class GridRow(NamedTuple):
    """`reference` names it in `Reading.rows`. `running` is the cost so far, if it adds to that."""

    at: int
    name: str
    role: RowRole
    reference: str | None = None
    reason: str = ""
    is_doubtful: bool = False
    running: Decimal | None = None
    problems: Mapping[int, str] | None = None  # by the cell's position


@dataclass(frozen=True)
class Grid:
    """A sheet's rows that are not blank. A long one is worded a row at a time, as it is shown."""

    file: str
    sheet: str | None
    is_read: bool
    columns: tuple[GridColumn, ...]
    rows: Sequence[GridRow]
    texts: Callable[[GridRow], list[str]]
    range_from: Callable[[GridRow], str]  # the cells of a table that has this row as its header


@dataclass(frozen=True)
class Preview:
    """As much as could be made of some files: either `result` or `error` is set.

    `first` is the position of the grid that most needs a look.
    """

    sheets: tuple[str, ...]
    grids: tuple[Grid, ...]
    first: int
    result: ReadList | None
    error: str | None
    questions: tuple[Question, ...] = ()
