"""The check on part awards. It works in fractions, and does not list the awards as a model does."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from portfolio.domain.base.amounts import ZERO
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules import Partial, Rule, Step
from portfolio.domain.rules.awards import USUAL_STEP
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.awards import least_awards
from portfolio.domain.scenario.options import option

_MOST_ROUNDING = Fraction(1, 10_000)


def in_full(table: ProjectTable, planned: Option) -> Option:
    """Return an option as it would be with its whole request."""
    if planned.award is None:
        return planned
    return option(table, table.position(planned), planned.delay, planned.fund)


def awards_are_allowed(table: ProjectTable, rules: Sequence[Rule], plan: Sequence[Option]) -> bool:
    """A part award is the least or a step above it, and has its share of the cost and benefit."""
    parts, partial = [each for each in plan if each.award is not None], of_kind(Partial, rules)
    if not (parts and partial):
        return not parts
    leasts, [step] = least_awards(table, partial[0]), of_kind(Step, rules) or [Step(USUAL_STEP)]
    for part in parts:
        row, award = table.position(part), part.award or ZERO
        least, request = leasts[row], table.projects[row].cost
        if least is None or not (0 < award < request and least <= award):
            return False
        if award != least and Fraction(award) % Fraction(step.amount_for(request)):
            return False
        if not _is_in_proportion(table, part, Fraction(award) / Fraction(request)):
            return False
    return True


def _is_in_proportion(table: ProjectTable, part: Option, share: Fraction) -> bool:
    def money(each: Option) -> list[Decimal]:
        return [each.cost, *table.years.spend(each)]

    whole = in_full(table, part)
    pairs = zip(
        map(Fraction, money(part)), (share * Fraction(e) for e in money(whole)), strict=True
    )
    is_paid = all(abs(own - due) <= abs(due) * _MOST_ROUNDING for own, due in pairs)
    return is_paid and Fraction(part.benefit or 0) <= share * Fraction(whole.benefit or 0)
