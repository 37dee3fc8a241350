"""The other columns that could be meant as the cost, for a question to offer."""

from itertools import groupby

from portfolio.importing.columns.cost_candidates import USUAL_SHARE, CostCandidates
from portfolio.importing.columns.decision import Decision, singly, together
from portfolio.importing.columns.evidence import Profile, addends
from portfolio.importing.columns.kinds import Kind
from portfolio.importing.columns.years import beside, is_outside_the_years
from portfolio.importing.language.header_meaning import bearing_of
from portfolio.importing.language.row_labels import names_money
from portfolio.importing.tables.table import Columns


def rivals_of(decision: Decision, money: CostCandidates) -> list[Columns]:
    chosen = [each for each in money.profiles if each.column in decision.columns]
    free = [e for e in money.amounts if e.column not in (*decision.columns, *decision.parts)]
    free = [e for e in free if e.usual_size and not e.meaning.tags & {"benefit", "gain"}]
    least = min((each.usual_size for each in chosen if each.usual_size), default=0)
    if chosen[1:]:  # years, which a neighbour may go on from
        alike = (e for e in free if e.usual_size * 10 >= least and "derived" not in e.meaning.tags)
        near = beside(chosen, [*alike, *filter(is_outside_the_years, free)])
        near = [each for each in free if each in near]
        return [together(e for e in money.profiles if e in (*chosen, *near))] if near else []
    whole, shares = chosen[0], addends(chosen[0], money.profiles)

    def could_be_the_cost(other: Profile) -> bool:
        header = other.column.header
        if bearing_of(header) or (other in shares and not other.is_a_request):
            return False
        is_named = other in money.wholes or names_money(header) or other.is_a_request
        is_as_large = not whole.meaning.exact and other.usual_size * 2 >= least
        # A "Revised cost" matters, however few rows have one.
        is_common = other.figures >= whole.figures * USUAL_SHARE or (
            other.meaning.exact and other in money.wholes
        )
        is_money = other in money.wholes or other.kind is Kind.MONEY
        return is_money and is_common and bool(is_named or is_as_large)

    rivals = (e for e in free if e in money.unplaced and not e.meaning.period)
    years = [each for each in money.years if each in free]
    numbers = [each.meaning.year or 0 for each in years]
    is_run = bool(years) and numbers[-1] - numbers[0] <= len(years)
    return [*singly(filter(could_be_the_cost, rivals)), *([together(years)] if is_run else [])]


def fitting_columns(money: CostCandidates) -> list[Columns]:
    """Offer money. Small figures may be money too, where no header names any."""
    kinds = (Kind.MONEY,) if money.wholes or money.years else (Kind.MONEY, Kind.SCORE)
    fitting = [e for e in money.amounts if e.kind in kinds and e.meaning.field != "benefit"]
    dated = [each for each in fitting if each.meaning.period]
    fitting.sort(key=lambda e: (e not in money.unplaced, not e.shows_money, -sum(e.sizes)))
    dated = dated if dated[1:] else []
    runs = groupby(money.profiles, lambda each: each in money.unplaced and each.kind is Kind.MONEY)
    shares = [together(run) for is_money, run in runs if is_money and not money.wholes]
    return [together(money.years or dated), *singly(fitting[:2]), *shares, *singly(fitting[2:])]
