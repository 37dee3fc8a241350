"""A review's own total or average, which a formula works out even where there are no scores."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal

from portfolio.domain.base.amounts import total
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.reviews import Score
from portfolio.importing.grid import Cell, Fault
from portfolio.importing.language.review_words import is_conflict, is_no_score, names_a_sum
from portfolio.importing.numbers.figures import number_of
from portfolio.importing.reviews.rows import ReviewRow

_MOST_NAMED = 5


def idle_cells(review: ReviewRow, keys: Collection[str]) -> set[str]:
    """Return the headers under which a review with no scores still has a formula's 0 or error."""
    criteria = {key: column for key, column in review.source.columns.items() if key in keys}
    cells = {key: review.cell(column) for key, column in criteria.items()}
    gaps = {key: e for key, e in cells.items() if isinstance(e, str) and is_no_score(e)}
    sums = {key for key, column in criteria.items() if names_a_sum(column.header)}
    idle = {key for key, cell in cells.items() if _is_nothing(cell)}
    if not gaps.keys() - sums or cells.keys() - gaps.keys() - sums - idle:
        return set()
    return idle if idle <= sums or any(map(is_conflict, gaps.values())) else set()


def _is_nothing(cell: Cell) -> bool:
    is_error = isinstance(cell, Fault) or (isinstance(cell, str) and cell.startswith("#"))
    return is_error or number_of(cell, ".") == 0


def short_totals(scores: Mapping[ReviewRow, Mapping[str, Score]]) -> Iterator[str]:
    """Tell of a total that lacks a criterion which the project's other reviewers scored."""
    scored: dict[str, set[str]] = defaultdict(set)
    short: dict[str, list[str]] = defaultdict(list)
    for review, own in scores.items():
        scored[review.project].update(each for each in own if not names_a_sum(each))
    for review, own in scores.items():
        parts = [e for name, e in own.items() if isinstance(e, Decimal) and not names_a_sum(name)]
        for name in own if parts and scored[review.project] - own.keys() else ():
            column = review.source.columns.get(fold(name))
            if column and names_a_sum(name) and own[name] == total(parts):
                short[name].append(review.place(column))
    for name, places in short.items():
        yield (
            f"{some_of(places, _MOST_NAMED)}: {quoted(name)} counts a missing score as 0. Fill "
            "it in, or give the criteria their weights with --weight, which leaves it out."
        )
