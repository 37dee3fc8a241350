"""How two plans differ. Every comparison of plans is made here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from portfolio.domain.lists.matching import Matching
from portfolio.domain.lists.option import Option


class Move(NamedTuple):
    """A project that stays in the plan, with another variant or start."""

    before: Option
    after: Option


@dataclass(frozen=True)
class Difference:
    """What turns one plan into another."""

    added: tuple[Option, ...]
    dropped: tuple[Option, ...]
    moved: tuple[Move, ...] = ()
    # By ID, what changed in the list for one of these: "withdrawn", "new" or "cost 90 to 140".
    reasons: Mapping[str, str] = field(default_factory=dict, hash=False)
    completed: tuple[Option, ...] = ()  # which leave the plan, and are no change

    @property
    def changes(self) -> int:
        return len(self.added) + len(self.dropped) + len(self.moved)


def between(
    before: Sequence[Option], after: Sequence[Option], matching: Matching | None = None
) -> Difference:
    """Compare two plans. Plans of two versions of a list need the `matching` of those."""
    before = matching.options(before) if matching else before
    was, now = {option.id: option for option in before}, {option.id for option in after}
    added = tuple(option for option in after if option.id not in was)
    gone = [option for option in before if option.id not in now]
    done = {e.id for e in gone if matching and matching.now.past.is_completed(e.id)}
    dropped = tuple(option for option in gone if option.id not in done)
    pairs = (Move(was[option.id], option) for option in after if option.id in was)
    fates = {e.id: matching.fate(e) for e in (*dropped, *added)} if matching else {}
    return Difference(
        added,
        dropped,
        moved=tuple(each for each in pairs if each.before.key != each.after.key),
        reasons={code: fate for code, fate in fates.items() if fate},
        completed=tuple(option for option in gone if option.id in done),
    )
