"""What a list remembers of how it was read. Headers and labels outlast a row's position."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class RowAnswer:
    """A row's role: project, part, skip, or "invalid" for one left out while it cannot be read.

    `label` is the row's text, and `under` that of the row that tells it from others so labelled.
    `file` is set where the list has several.
    """

    sheet: str | None
    label: str
    under: str
    role: str
    file: str | None = None


@dataclass(frozen=True)
class Answers:
    """The choices of earlier imports. `table` has the words in and around a table's range.

    `criteria` and `funds` are the headers, folded, that the rules of a plan named as such.
    """

    sheets: tuple[str, ...] = ()
    table: tuple[str, ...] = ()
    joins: tuple[str, ...] = ()
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    rows: tuple[RowAnswer, ...] = ()
    zeros: tuple[str, ...] = ()
    decimal: str | None = None
    encoding: str | None = None
    transpose: bool = False
    unit: str | None = None
    blanks: Mapping[str, str] = field(default_factory=dict)
    ignored: tuple[str, ...] = ()
    criteria: tuple[str, ...] = ()
    funds: tuple[str, ...] = ()
    reviews: tuple[str, ...] = ()
