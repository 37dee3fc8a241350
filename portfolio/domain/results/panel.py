"""How a panel's reviewers scored, and where they differ."""

from collections import Counter, defaultdict
from decimal import Decimal
from typing import NamedTuple

from portfolio.domain.base.amounts import ZERO, difference
from portfolio.domain.lists.reviews import mean_of, rounded, spread_of
from portfolio.domain.results.run import Run
from portfolio.domain.scenario.reviewed import ratings_in, review_weights

Verdict = tuple[str, Decimal]


class Reviewer(NamedTuple):
    """`lean` is how far they score above the others who reviewed the same projects."""

    name: str
    reviews: int
    left_out: int
    mean: Decimal | None
    lean: Decimal | None


class Disagreement(NamedTuple):
    id: str
    reviews: int
    lowest: Verdict
    highest: Verdict
    spread: Decimal


class Panel(NamedTuple):
    """The reviewers, and the projects on which they differ, the widest spread first."""

    reviewers: tuple[Reviewer, ...]
    disagreements: tuple[Disagreement, ...]


def panel_of(run: Run) -> Panel | None:
    listed, reviews = run.candidates, run.candidates.reviews
    if reviews is None:
        return None
    weights, ratings = review_weights(listed, run.rules), ratings_in(run.rules)
    codes = dict.fromkeys(each.id for each in listed.projects)
    given, leans, apart = defaultdict(list), defaultdict(list), []
    for code in codes:
        own = reviews.verdicts(code, weights, ratings)
        for at, (name, figure) in enumerate(own):
            given[name].append(figure)
            if others := [each for _, each in (*own[:at], *own[at + 1 :])]:
                leans[name].append(difference(figure, mean_of(others)))
        if spread := spread_of(own) or ZERO:
            ends = (end(own, key=lambda each: each[1]) for end in (min, max))
            low, high = ((name, rounded(figure)) for name, figure in ends)
            apart.append(Disagreement(code, len(own), low, high, spread))
    cards = Counter(e.reviewer for e in reviews.cards if e.reviewer and e.project in codes)
    reviewers = (
        Reviewer(e, len(given[e]), count - len(given[e]), _mean(given[e]), _mean(leans[e]))
        for e, count in cards.items()
    )
    return Panel(tuple(reviewers), tuple(sorted(apart, key=lambda e: e.spread, reverse=True)))


def _mean(figures: list[Decimal]) -> Decimal | None:
    return rounded(mean_of(figures)) if figures else None
