"""What happened at each project's turn, when projects were funded in order."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from typing import Literal, NamedTuple

from portfolio.domain.lists.option import OptionKey
from portfolio.domain.rules import Money, Rule

# What kept a project from its first choice. "others" is what the rules need for other projects.
# "stopped" is below the place where funding stopped, and "unsure" is a search that was cut short.
Cause = Literal["budget", "funds", "rule", "excluded", "others", "stopped", "unsure"]


class Obstacle(NamedTuple):
    cause: Cause
    rule: Rule | None = None

    @property
    def is_money(self) -> bool:
        return self.cause in ("budget", "funds", "others") or isinstance(self.rule, Money)


@dataclass(frozen=True)
class Turn:
    """A project's turn: how much of the budget was `left`, and the least that it `needs`.

    It `gets` None if it is left out. With no `obstacle`, it got its first choice.
    """

    rank: int
    id: str
    score: Decimal | None
    left: Decimal
    needs: Decimal
    gets: Decimal | None = None
    is_part: bool = False
    obstacle: Obstacle | None = None

    @property
    def cause(self) -> Cause | None:
        return self.obstacle.cause if self.obstacle else None

    @property
    def is_short(self) -> bool:
        """Whether it competed, and got nothing or only a part."""
        return (self.gets is None or self.is_part) and self.cause != "excluded"


@dataclass(frozen=True)
class InOrderResult:
    """Every turn, and the `best` plan that was found without regard to the order."""

    turns: tuple[Turn, ...] = field(repr=False)
    best: tuple[OptionKey, ...] = field(repr=False)
    best_objective: Decimal
    is_settled: bool = True  # whether the search had time for every turn

    @cached_property
    def by_id(self) -> Mapping[str, Turn]:
        return {turn.id: turn for turn in self.turns}

    @cached_property
    def stop(self) -> Turn | None:
        """The turn at which funding stopped, if any project came after it."""
        first = next((each for each in self.turns if each.cause == "stopped"), None)
        return first and self.turns[first.rank - 2]

    @cached_property
    def line(self) -> Turn | None:
        """The first turn that the money could not cover in full, or else where funding stopped."""
        short = (e for e in self.turns if e.is_short and e.obstacle and e.obstacle.is_money)
        return next(short, self.stop)

    @cached_property
    def waiting(self) -> tuple[Turn, ...]:
        """The projects that are next in line."""
        return tuple(each for each in self.turns if each.is_short)

    @cached_property
    def ties(self) -> tuple[tuple[Turn, ...], ...]:
        """The projects of equal standing that fared differently: at the line, where the awards end,
        and wherever the budget would have covered one that went short, had it gone first."""
        found, funded = [], [each for each in self.turns if each.gets is not None]
        for _, equal in groupby(self.turns, key=lambda each: each.score):
            own = tuple(each for each in equal if each.cause != "excluded")
            first = next((each for each in own if each.gets is not None), None)
            losers = [e for e in own if first and e.rank > first.rank and e.is_short]
            might_fit = any(e.cause == "budget" and e.needs <= own[0].left for e in losers)
            if losers and (might_fit or self.line in own or funded[-1] in own):
                found.append(own)
        return tuple(sorted(found, key=lambda own: self.line not in own))

    @cached_property
    def tie_leaders(self) -> Mapping[str, Turn]:
        """For each project in one of the `ties`, the first of it that got an award."""
        leaders = ((tie, next(e for e in tie if e.gets is not None)) for tie in self.ties)
        return {each.id: first for tie, first in leaders for each in tie}
