"""The settings that tie a scenario to another plan: an earlier run, or the planner's own draft."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from numbers import Integral
from typing import Any, Self

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import counted, printable, quoted
from portfolio.domain.lists.matching import Matching, still_to_do
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.option import OptionKey, count_changes, keys_of
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules.bounds import Bound, Standing
from portfolio.domain.rules.kind import (
    Chosen,
    Guide,
    Loosened,
    Rule,
    RuleKey,
    Slack,
    Term,
    Waiver,
    of_kind,
)
from portfolio.domain.rules.rows import Rows

MOST_CHANGES = 999_999_999
# A limit on changes that is counted from this is for one trial, and the next starts without it.
PREVIOUS_PLAN = "the previous plan"


@dataclass(frozen=True)
class _Anchor(Term):
    """`ways` are the plan that `source` stood for when it was looked up."""

    names_another_plan = True
    source: str
    ways: tuple[OptionKey, ...] | None = field(default=None, kw_only=True, repr=False)

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(text) if text else None

    @property
    def text(self) -> str:
        return self.source

    def resolved(self, names: Names) -> Self:
        return type(self)(str(self.source), ways=self.ways)

    def carried(self, matching: Matching) -> Self:
        return replace(self, ways=matching.keys(self.ways)) if self.ways else self

    def stored(self) -> dict[str, Any]:
        ways = self.ways and [
            [plain(e) if isinstance(e, Decimal) else e for e in k] for k in self.ways
        ]
        return {"source": self.source, "ways": ways}

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        ways = stored["ways"]
        return cls(
            stored["source"], ways=None if ways is None else tuple(OptionKey(*e) for e in ways)
        )


@dataclass(frozen=True)
class Near(_Anchor):
    """A run to change as little as can be: its number, NAME, NAME@NUMBER or "approved"."""

    kind = "near"
    decides_changes = True
    guide = Guide(
        "Stay near a run",
        "RUN",
        "Count changes from this run, and prefer fewer of them among equally good plans.",
        ("3", "base@2", "approved"),
    )

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"Changes are counted from {printable(self.source)}"


@dataclass(frozen=True)
class Draft(_Anchor):
    """The planner's own plan, to compare with. One in a column is read anew in each version."""

    kind = "draft"
    guide = Guide(
        "Compare with a draft",
        "COLUMN|FILE",
        "Compare with your own plan: a yes/no column, or a file of IDs or names.",
        ("My pick", "draft.csv"),
    )

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"The plan is compared with the draft {quoted(self.source)}"


@dataclass(frozen=True)
class MaxChanges(Bound):
    """The most projects that may be added, dropped or moved, counted from the `Near` run."""

    kind = "max-changes"
    decides_changes = names_another_plan = True
    tells_standing = False  # the run's stability does
    waiver = Waiver("the limit on changes")
    guide = Guide(
        "Most changes",
        "K",
        "The most changes allowed. They count from the last plan, unless another run is named.",
        ("2",),
    )
    count: int

    def __post_init__(self) -> None:
        if not isinstance(self.count, Integral) or not 0 <= int(self.count) <= MOST_CHANGES:
            raise InputError(f"The changes must be a whole number from 0 to {MOST_CHANGES:,}.")
        object.__setattr__(self, "count", int(self.count))  # NumPy's integers cannot be stored

    @classmethod
    def parse(cls, text: str) -> Self | None:
        return cls(int(text)) if text.isdecimal() and len(text) < 20 else None

    @property
    def text(self) -> str:
        return str(self.count)

    @property
    def key(self) -> RuleKey:
        return (self.kind,)

    def resolved(self, names: Names) -> Self:
        return self

    def words(self, table: ProjectTable, among: Sequence[Rule] = ()) -> str:
        return f"The plan may make at most {counted(self.count, 'change')}"

    def standing(self, plan: Chosen) -> Standing:
        made = count_changes(anchor_of(plan.rules, plan.table) or (), keys_of(plan.projects))
        return Standing(Decimal(made), Decimal(self.count - made))

    def add_rows(self, rows: Rows) -> None:
        rows.changes(self.count)

    def loosened(self, slack: Slack) -> Loosened | None:
        if (fewest := slack.fewest_changes()) is None:
            return None
        return Loosened(MaxChanges(fewest), f"Allow {counted(fewest, 'change')}.")


def anchor_of(rules: Iterable[Rule], table: ProjectTable) -> tuple[OptionKey, ...] | None:
    """Return the plan that changes are counted from, if there is one."""
    ways = next((rule.ways for rule in of_kind(Near, rules)), None)
    return ways and still_to_do(ways, table)


def lasting(rules: Sequence[Rule]) -> tuple[Rule, ...]:
    """Return rules without a limit on changes that was for one trial only."""
    is_passing = any(rule.source == PREVIOUS_PLAN for rule in of_kind(Near, rules))
    return tuple(e for e in rules if not (is_passing and isinstance(e, Near | MaxChanges)))
