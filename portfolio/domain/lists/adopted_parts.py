"""The rows that stand for a part award of an earlier plan, and not for the whole request."""

from decimal import Decimal

from portfolio.domain.base.amounts import EXACT
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.lists.columns import whereabouts
from portfolio.domain.lists.rows import ProjectRows
from portfolio.domain.lists.shares import figure_in

ADOPTED_PART = "Part adopted"


def adopted_parts(table: ProjectRows) -> dict[int, Decimal]:
    """Return, by row, the share of its request that its cost is. Its scores are the request's."""
    found = {}
    for row, project in enumerate(table.projects if ADOPTED_PART in table.extra_columns else ()):
        if (cell := project.extra.get(ADOPTED_PART)) is None:
            continue
        figure = figure_in(str(cell))
        if not figure or not 0 < (share := EXACT.divide(figure.number, figure.out_of)) <= 1:
            raise InputError(
                f"The column {quoted(ADOPTED_PART)} has {quoted(str(cell))} for "
                f"{whereabouts(project)}. Write a share of the request, such as 60%, or clear it."
            )
        found[row] = share
    return found
