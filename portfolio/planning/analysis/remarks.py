"""Why a project starts late or takes a lesser variant, or finds no money left."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, difference, total
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.cents import as_decimal
from portfolio.domain.money.claims import payers_of
from portfolio.domain.money.payments import pay, telling
from portfolio.domain.results.findings import (
    FundsShort,
    FundsTooLow,
    LateStart,
    Outcome,
    Remark,
    VariantTaken,
    YearTooLow,
)
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Force
from portfolio.planning.analysis.diagnosis import diagnose
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import best


def remarks_on(run: Run, query: Query, project: Project, clock: Clock) -> tuple[Remark, ...]:
    taken = next((each for each in run.selected if each.id == project.id), None)
    if taken is None:
        options = [query.model.options[at] for at in query.model.places[project.code]]
        return (*_about_funds(run, options), *_about_years(run, options))
    if project.code not in (taken.id, taken.code):  # what holds for another variant is beside it
        variants = sum(each.id == taken.id for each in run.candidates.projects)
        return (VariantTaken(taken, variants),)
    return (
        *_about_variant(run, query, taken, clock),
        *_about_start(run, query, taken, clock),
    )


def _about_variant(run: Run, query: Query, taken: Option, clock: Clock) -> Iterator[Remark]:
    if taken.variant is None:
        return
    rows = [each for each in run.candidates.projects if each.id == taken.id]
    own = run.candidates.by_id[taken.code]
    fullest = max([own, *rows], key=lambda each: (each.benefit or ZERO, each.cost))
    if fullest is own:
        yield VariantTaken(own, len(rows))
    else:
        outcome = _outcome(run, query, Force(fullest.code), clock.within(clock.left / 2))
        yield VariantTaken(own, len(rows), fullest, outcome)


def _about_start(run: Run, query: Query, taken: Option, clock: Clock) -> Iterator[Remark]:
    if taken.delay:
        late = [at for at in query.model.places[taken.id] if query.model.options[at].delay]
        on_time = replace(query, barred=late)
        yield LateStart(taken, _outcome(run, on_time, Force(taken.code), clock))


def _outcome(run: Run, query: Query, rule: Force, clock: Clock) -> Outcome:
    assert run.objective is not None
    answer = best(query.also(rule), clock.within(clock.left / 2))
    if answer.status == "infeasible":
        return Outcome(diagnosis=diagnose(query, clock, [rule]))
    if answer.selection is None:
        return Outcome()
    is_proven = answer.proven and run.status == "optimal"
    return Outcome(difference(run.objective, answer.selection.value), is_proven)


def _about_funds(run: Run, options: list[Option]) -> Iterator[Remark]:
    if not run.funds:
        return
    funding = run.funding
    if (funding.receipts or funding.access.capped) and any(payers_of(funding, e) for e in options):
        yield from _about_fund_years(run, options)
        return
    left = {pot.name: pot.left or ZERO for pot in run.funds}
    payers = {each.code: payers_of(run.funding, replace(each, fund=None)) for each in options}
    reach = max if run.funding.single_fund else total
    if all(e.cost > reach([ZERO, *map(left.__getitem__, payers[e.code])]) for e in options):
        within_reach = {fund: left[fund] for own in payers.values() for fund in own}
        yield FundsTooLow(min(each.cost for each in options), within_reach)


def _about_fund_years(run: Run, options: list[Option]) -> Iterator[Remark]:
    """Name the funds and years that stop its first option, if some stop every one."""
    short = [pay(run.funding, [*run.selected, each]).shortfalls for each in options]
    if all(short):
        has_others = len({each.key for each in options}) > 1
        own = telling(run.funding, short[0])
        for each in own:
            yield FundsShort(each.limits, as_decimal(each.amount), has_others and each is own[-1])


def _about_years(run: Run, options: list[Option]) -> Iterator[Remark]:
    """Name the year that stops its first option, if some year stops every one."""
    stops = [_first_short_year(run, each) for each in options]
    if stops[0] and all(stops):
        yield YearTooLow(*stops[0], has_other_options=len({e.key for e in options}) > 1)


def _first_short_year(run: Run, option: Option) -> tuple[str, Decimal, Decimal] | None:
    years = run.candidates.years
    spent, own = years.totals(run.selected), years.totals([option])
    for year in years.headers:
        if (limit := run.funding.limit_in(year)) and limit.used(own) > limit.left(spent):
            return year, limit.used(own), limit.left(spent)
    return None
