"""What the checks for one field conclude."""

from collections.abc import Iterable
from dataclasses import dataclass

from portfolio.importing.columns.evidence import Profile
from portfolio.importing.tables.table import Columns

SEVERAL = "several headers name it"
GIVEN, REMEMBERED = "you named it", "you named it in an earlier import"


@dataclass(frozen=True)
class Decision:
    """A field's columns, and the `reason` for them. `parts` should add up to the chosen column.

    `rivals` are the plausible other readings, the likeliest first; `asking` decides whether they
    matter. `others` are merely of a fitting type. A decision that `blocks` has no reading yet.
    """

    columns: Columns = ()
    reason: str = ""
    rivals: tuple[Columns, ...] = ()
    others: tuple[Columns, ...] = ()
    blocks: bool = False
    parts: Columns = ()
    is_a_guess: bool = False  # no header speaks for it

    @property
    def is_answered(self) -> bool:
        return self.reason in (GIVEN, REMEMBERED)


def together(profiles: Iterable[Profile]) -> Columns:
    return tuple(each.column for each in profiles)


def singly(profiles: Iterable[Profile]) -> tuple[Columns, ...]:
    return tuple((each.column,) for each in profiles)


def undecided(*rivals: Columns) -> Decision:
    """Stop, to ask which of several readings is meant."""
    return Decision((), SEVERAL, rivals, blocks=True)
