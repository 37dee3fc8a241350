"""A panel's reviews, and the columns that they give a list."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from portfolio.domain.base.amounts import EXACT, difference, plain, total
from portfolio.domain.base.text import fold

COUNT, SPREAD = "Reviews", "Spread"
_LAST_DIGIT = Decimal("1e-8")  # of a mean in a cell. A weighted score is made of the exact ones

Score = Decimal | str
Ratings = Mapping[str, Decimal]  # by the word, folded


class Scorecard(NamedTuple):
    """One reviewer's scores for one project, by criterion. It has none if they stood aside."""

    project: str
    reviewer: str
    scores: Mapping[str, Score]


@dataclass(frozen=True)
class Reviews:
    """`word_cells` has the first cell of each word among the scores, by the word folded."""

    criteria: tuple[str, ...]
    cards: tuple[Scorecard, ...] = field(repr=False)
    word_cells: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def by_project(self) -> Mapping[str, Sequence[Scorecard]]:
        """The reviews that count."""
        found = defaultdict(list)
        for card in (each for each in self.cards if each.scores):
            found[card.project].append(card)
        return dict(found)

    def scores(self, project: str, criterion: str) -> list[Score]:
        own = self.by_project.get(project, ())
        return [card.scores[criterion] for card in own if criterion in card.scores]

    def mean(self, project: str, criterion: str, ratings: Ratings) -> Decimal | None:
        """Return the exact mean, unless there is no score, or a word has no rating."""
        numbers = [_number(each, ratings) for each in self.scores(project, criterion)]
        known = [each for each in numbers if each is not None]
        return mean_of(known) if known and len(known) == len(numbers) else None

    def cell(self, project: str, criterion: str, ratings: Ratings) -> Score | None:
        """Return what the list shows: the mean, or the scores themselves while it has none."""
        if (mean := self.mean(project, criterion, ratings)) is not None:
            return rounded(mean)
        return "; ".join(map(str, self.scores(project, criterion))) or None

    def verdicts(
        self, project: str, weights: Mapping[str, Decimal], ratings: Ratings
    ) -> list[tuple[str, Decimal]]:
        """Return each reviewer's weighted mean. Where one gave no score, the panel's stands in."""
        means = {e: own for e in weights if (own := self.mean(project, e, ratings)) is not None}
        if not (whole := total(abs(weights[each]) for each in means)):
            return []
        found = []
        for card in self.by_project[project]:
            given = {e: _number(card.scores[e], ratings) for e in means if e in card.scores}
            scores = means | {name: own for name, own in given.items() if own is not None}
            weighted = total(EXACT.multiply(weights[name], own) for name, own in scores.items())
            found += [(card.reviewer, EXACT.divide(weighted, whole))] * bool(given)
        return found


def spread_of(verdicts: Sequence[tuple[str, Decimal]]) -> Decimal | None:
    """Return how far the highest review is above the lowest."""
    figures = [figure for _, figure in verdicts]
    return rounded(difference(max(figures), min(figures))) if figures else None


def mean_of(numbers: Sequence[Decimal]) -> Decimal:
    return EXACT.divide(total(numbers), len(numbers))


def rounded(figure: Decimal) -> Decimal:
    return Decimal(plain(EXACT.quantize(figure, _LAST_DIGIT)))


def _number(score: Score, ratings: Ratings) -> Decimal | None:
    return ratings.get(fold(score)) if isinstance(score, str) else score
