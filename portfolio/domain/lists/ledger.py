"""The account of an import: what each row and each column of numbers was taken for, and why."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

Role = Literal["project", "part", "total", "heading", "note", "repeat", "unreadable"]
Verdict = Literal["matches", "differs", "none"]


class RowRecord(NamedTuple):
    """A row that is not empty. Only the `amount` of a project or a part counts toward the cost."""

    row: int
    role: Role
    reason: str
    label: str
    amount: Decimal | None


class ColumnRecord(NamedTuple):
    """A column that is a field, or holds numbers. `role` is the field, or else "kept"."""

    letter: str
    header: str
    role: str
    reason: str
    total: Decimal | None


@dataclass(frozen=True)
class SheetLedger:
    """Every row of one sheet. If it is `transposed`, a record's row is the file's column."""

    file: str
    sheet: str | None
    rows: tuple[RowRecord, ...]
    columns: tuple[ColumnRecord, ...]
    transposed: bool = False
    letters: Mapping[str, str] = field(default_factory=dict, compare=False)  # by folded header


@dataclass(frozen=True)
class TotalCheck:
    """The total that a file `printed` at some `place`, against the cost that we `summed` for it."""

    verdict: Verdict = "none"
    printed: Decimal | None = None
    summed: Decimal | None = None
    place: str = ""
