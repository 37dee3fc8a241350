"""A scenario's ranking: the order in which its projects have their turn."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from portfolio.domain.base.amounts import ZERO, negative
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.base.text import counted, fold, printable, quoted, some_of
from portfolio.domain.lists.columns import whereabouts
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules import InOrder, NoSkipping, Rule
from portfolio.domain.rules.kind import is_on, of_kind
from portfolio.domain.scenario.reviewed import ratings_in


class RankedProject(NamedTuple):
    """A project and its figure in the ranking, which is None for a blank."""

    id: str
    score: Decimal | None


def order_rule(rules: Sequence[Rule]) -> InOrder | None:
    return next(iter(of_kind(InOrder, rules)), None)


def ranking_of(table: ProjectTable, rules: Sequence[Rule]) -> list[RankedProject]:
    """Rank the projects, blanks last. Ties go to the cheaper, then to the earlier row.

    A project with variants stands where the best of them does.
    """
    rule = order_rule(rules)
    assert rule is not None
    scores, is_lowest_first = _scores(table, rule, rules), rule.is_lowest_first(table)

    def standing(row: int) -> tuple[bool, Decimal, Decimal]:
        score = scores[row] or ZERO
        lead = score if is_lowest_first else negative(score)
        return scores[row] is None, lead, table.projects[row].cost

    found: dict[str, Decimal | None] = {}
    for row in sorted(range(len(scores)), key=standing):
        found.setdefault(table.projects[row].id, scores[row])
    return [RankedProject(*each) for each in found.items()]


def order_warnings(table: ProjectTable, rules: Sequence[Rule]) -> Iterator[str]:
    """Refuse a column that ranks nothing, and tell of projects that it leaves unranked."""
    if (rule := order_rule(rules)) is None:
        if is_on(NoSkipping, rules):
            yield "The rule against skipping has no effect, as projects are not funded in order."
        return
    blank = [printable(each.id) for each in ranking_of(table, rules) if each.score is None]
    if len(blank) == table.count:
        raise InputError(f"The column {quoted(rule.header)} is blank, so it ranks no project.")
    if blank:
        yield (
            f"{quoted(rule.header)} is blank for {counted(len(blank), 'project')}, which come "
            f"last in the order: {some_of(blank, 5)}."
        )


def _scores(table: ProjectTable, rule: InOrder, rules: Sequence[Rule]) -> list[Decimal | None]:
    ratings = ratings_in(rules)
    cells = rule.cells(table)
    for project, cell in zip(table.projects, cells, strict=True):
        if isinstance(cell, str) and fold(cell) not in ratings:
            rate_it = Choice("Give it one", ("--rating", f"{cell}=NUMBER"), placeholder="NUMBER")
            raise InputError(
                f"The column {quoted(rule.header)} cannot be the ranking: {whereabouts(project)} "
                f"has {quoted(cell)} in it. Correct the cell, or say what number it stands for.",
                questions=remedies(rate_it),
            )
    return [ratings[fold(cell)] if isinstance(cell, str) else cell for cell in cells]
