"""How a list's reviews are written. The shape is part of the released format."""

from decimal import Decimal
from typing import Any

from portfolio.domain.base.amounts import plain
from portfolio.domain.lists.reviews import Reviews, Scorecard


def reviews_json(reviews: Reviews | None) -> Any:
    """A number is an array of its text, which tells it from a word."""
    if reviews is None:
        return None
    cards = [
        [
            card.project,
            card.reviewer,
            *([plain(e)] if isinstance(e, Decimal) else e for e in scores),
        ]
        for card in reviews.cards
        for scores in [map(card.scores.get, reviews.criteria)]
    ]
    return {"criteria": reviews.criteria, "cards": cards, "word_cells": dict(reviews.word_cells)}


def reviews_from(stored: Any) -> Reviews | None:
    if stored is None:
        return None
    criteria = tuple(stored["criteria"])

    def card(project: str, reviewer: str, *cells: Any) -> Scorecard:
        given = (each for each in zip(criteria, cells, strict=True) if each[1] is not None)
        scores = {name: e if isinstance(e, str) else Decimal(e[0]) for name, e in given}
        return Scorecard(project, reviewer, scores)

    return Reviews(criteria, tuple(card(*each) for each in stored["cards"]), stored["word_cells"])
