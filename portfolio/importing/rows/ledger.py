"""A table's rows while the checks give them their roles."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from portfolio.domain.lists.ledger import Role
from portfolio.importing.columns.layout import Layout
from portfolio.importing.columns.values import Values
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.suspects import Looks, Usual, find_suspects

_ORDINARY = Looks()


class Ruling(NamedTuple):
    """A row's role, and the reason as a clause. One that is not `sure` is told to the user.

    It is asked about too, unless it is `evident`. A part adds to the row at position `owner`.
    A total that `heads` its rows may name them.
    """

    role: Role
    reason: str
    sure: bool = False
    owner: int | None = None
    heads: bool = False
    evident: bool = False


class Doubt(NamedTuple):
    """Why a row that stays a project may need the other `role`, in the words of `--row`."""

    reason: str
    role: str


Findings = Iterator[tuple[Entry, Ruling | Doubt]]


@dataclass(frozen=True, eq=False)
class Ledger:
    """Rulings and doubts by position. A row that no check rules on is a project."""

    layout: Layout
    values: Values
    entries: Sequence[Entry]
    rulings: dict[int, Ruling] = field(default_factory=dict)
    doubts: dict[int, Doubt] = field(default_factory=dict)
    left_out: set[int] = field(default_factory=set)

    def rule(self, position: int, ruling: Ruling) -> None:
        self.rulings[position] = ruling
        if ruling.role not in ("project", "part"):
            self.left_out.add(position)

    def record(self, findings: Findings) -> None:
        """Enter each finding as it comes. The first word on a row stands."""
        for entry, finding in findings:
            if isinstance(finding, Doubt):
                self.doubts.setdefault(entry.position, finding)
            elif entry.position not in self.rulings:
                self.rule(entry.position, finding)

    def role(self, entry: Entry) -> Role:
        ruled = self.rulings.get(entry.position)
        return ruled.role if ruled else "unreadable" if entry.problems else "project"

    def open(self) -> list[Entry]:
        """Return the rows that have no ruling yet."""
        return [each for each in self.entries if each.position not in self.rulings]

    def priced(self) -> list[Entry]:
        rulings = self.rulings
        return [each for each in self.entries if each.has_amounts and each.position not in rulings]

    def counting(self) -> list[Entry]:
        """Return the rows that are not left out."""
        return [each for each in self.entries if each.position not in self.left_out]

    def follows_gap(self, entry: Entry) -> bool:
        return entry.position > 0 and entry.row > self.entries[entry.position - 1].row + 1

    def looks(self, entry: Entry) -> Looks:
        return self.suspects.get(entry.position, _ORDINARY)

    @cached_property
    def usual(self) -> Usual:
        return Usual(self.layout, self.entries)

    @cached_property
    def suspects(self) -> dict[int, Looks]:
        """How the odd rows look, among those that are open when this is first asked."""
        return dict(find_suspects(self.usual, self.rulings))
