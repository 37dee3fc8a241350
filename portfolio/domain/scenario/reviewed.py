"""A list's reviews as a scenario sees them: with its ratings of words, and its weights."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question, flag_for_each, remedies
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.columns import Cell
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.reviews import SPREAD, Ratings, Reviews, spread_of
from portfolio.domain.rules import Rating, Rule, Weight
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.project_list import ProjectList

_MOST_WORDS = 20


def ratings_in(rules: Sequence[Rule]) -> Ratings:
    return {fold(rule.word): Decimal(rule.number) for rule in of_kind(Rating, rules)}


def review_weights(listed: ProjectList, rules: Sequence[Rule]) -> dict[str, Decimal]:
    """Return what a review is judged by: the weights, or else the benefit, or else all alike."""
    criteria = listed.reviews.criteria if listed.reviews else ()
    weights = {e.column: Decimal(e.weight) for e in of_kind(Weight, rules) if e.column in criteria}
    benefit = [each for each in listed.columns.get("benefit", ()) if each in criteria]
    return weights or dict.fromkeys(benefit or criteria, Decimal(1))


def with_rated_reviews(listed: ProjectList, rules: Sequence[Rule]) -> ProjectList:
    """Turn rated words into means, and weigh the spread as the scenario weighs the criteria."""
    ratings, reviews = ratings_in(rules), listed.reviews
    if reviews is None or not (ratings or of_kind(Weight, rules)):
        return listed
    weights = review_weights(listed, rules)

    def rated(project: Project) -> Project:
        extra, code = dict(project.extra), project.id
        for name in (each for each in reviews.criteria if isinstance(extra.get(each), str)):
            cell = reviews.cell(code, name, ratings)
            if cell is not None and _is_as_read(reviews, code, name, extra[name], ratings):
                extra[name] = cell
        if (spread := spread_of(reviews.verdicts(code, weights, ratings))) is not None:
            extra[SPREAD] = spread
        return replace(project, extra=extra)

    return replace(listed, projects=tuple(map(rated, listed.projects)))


def exact_means(
    listed: ProjectList, header: str, cells: list[Cell], ratings: Ratings
) -> list[Cell]:
    """Give a criterion's means all their digits, so that equal totals stay equal."""
    reviews = listed.reviews
    if reviews is None or header not in reviews.criteria:
        return cells
    rows = [*zip((each.id for each in listed.projects), cells, strict=True)]
    as_read = {code for code, cell in rows if _is_as_read(reviews, code, header, cell, ratings)}
    scores = (each for code, _ in rows if code in as_read for each in reviews.scores(code, header))
    words = {fold(each): each for each in scores if isinstance(each, str)}
    if unknown := [word for key, word in words.items() if key not in ratings][:_MOST_WORDS]:
        raise InputError(
            f"{reviews.word_cells[fold(unknown[0])]}: the criterion {quoted(header)} has words "
            f"with no rating: {some_of([quoted(word) for word in unknown], _MOST_WORDS)}.",
            questions=rating_remedy(unknown),
        )
    return [reviews.mean(code, header, ratings) if code in as_read else cell for code, cell in rows]


def _is_as_read(reviews: Reviews, project: str, name: str, cell: Cell, ratings: Ratings) -> bool:
    """A cell that the planner has corrected since overrules the reviews."""
    return any(cell == reviews.cell(project, name, each) for each in ({}, ratings))


def rating_remedy(words: Sequence[str]) -> tuple[Question, ...]:
    flags = flag_for_each("--rating", (f"{word}=NUMBER" for word in words[:_MOST_WORDS]))
    return remedies(Choice("Give each its number", flags, placeholder="NUMBER"))
