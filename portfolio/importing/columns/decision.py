"""What the checks for one field conclude."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from portfolio.domain.base.text import quoted, some_of
from portfolio.importing.columns.evidence import Profile
from portfolio.importing.tables.table import Columns

SEVERAL = "several headers name it"
FEW = 3  # how many rivals a doubt names, where they are not money


@dataclass(frozen=True)
class Decision:
    """A field's columns, and the `reason` for them.

    A `doubt` is put to the user with some `options`, the likeliest first. If it `blocks`, the
    table cannot be read until it is settled. `parts` should add up to the chosen column.
    """

    columns: Columns = ()
    reason: str = ""
    doubt: str | None = None
    options: tuple[Columns, ...] = ()
    blocks: bool = False
    parts: Columns = ()
    is_a_guess: bool = False  # no header speaks for it


def together(profiles: Iterable[Profile]) -> Columns:
    return tuple(each.column for each in profiles)


def singly(profiles: Iterable[Profile]) -> tuple[Columns, ...]:
    return tuple((each.column,) for each in profiles)


def headers(profiles: Sequence[Profile], most: int | None = None) -> str:
    return some_of([quoted(each.column.header) for each in profiles], most or len(profiles))


def undecided(field: str, *options: Columns) -> Decision:
    """Stop, to ask which of several readings is meant."""
    return Decision((), SEVERAL, f"more than one column could be the {field}", options, blocks=True)
