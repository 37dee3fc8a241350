"""Why a project starts late or takes a lesser variant, or finds no money left, in words."""

from collections.abc import Iterator
from dataclasses import replace

from portfolio.domain.base.amounts import ZERO, difference, grouped, readable, total
from portfolio.domain.base.text import counted, printable, quoted, some_of
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.payments import payers_of
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Force
from portfolio.planning.analysis.diagnosis import diagnose
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import best


def remarks_on(run: Run, query: Query, project: Project, clock: Clock) -> tuple[str, ...]:
    taken = next((each for each in run.selected if each.id == project.id), None)
    if taken is None:
        options = [query.model.options[at] for at in query.model.places[project.code]]
        return (*_about_funds(run, options), *_about_years(run, options))
    return (
        *_about_variant(run, query, taken, clock),
        *_about_start(run, query, taken, clock),
    )


def _about_variant(run: Run, query: Query, taken: Option, clock: Clock) -> Iterator[str]:
    if taken.variant is None:
        return
    rows = [each for each in run.candidates.projects if each.id == taken.id]
    own = run.candidates.by_id[taken.code]
    fullest = max([own, *rows], key=lambda each: (each.benefit or ZERO, each.cost))
    yield f"It takes the variant {quoted(taken.variant)}, of {len(rows):,}."
    if fullest is not own:
        size = "larger" if fullest.cost > own.cost else "better"
        outcome = _outcome(run, query, Force(fullest.code), clock.within(clock.left / 2))
        costs = f"which costs {grouped(fullest.cost)} against {grouped(own.cost)}"
        yield f"With the {size} variant {quoted(fullest.variant or '')}, {costs}, {outcome}"


def _about_start(run: Run, query: Query, taken: Option, clock: Clock) -> Iterator[str]:
    if not taken.delay:
        return
    model, years = query.model, run.candidates.years
    late = [at for at in model.places[taken.id] if model.options[at].delay]
    outcome = _outcome(run, replace(query, barred=late), Force(taken.code), clock)
    start, asked = years.start(taken), years.start(run.candidates.by_id[taken.code])
    yield f"It is delayed by {counted(taken.delay, 'year')}, to start in {printable(start or '')}."
    yield f"If it starts in {printable(asked or '')} as listed, {outcome}"


def _outcome(run: Run, query: Query, rule: Force, clock: Clock) -> str:
    assert run.objective is not None
    answer = best(query.also(rule), clock.within(clock.left / 2))
    if answer.status == "infeasible":
        conflict = diagnose(query, clock, [rule])
        rules = f" ({'; '.join(conflict.details[:4])})" if conflict.details else ""
        return f"no plan meets the rules. {conflict.summary[:-1]}{rules}."
    if answer.selection is None:
        return "no plan was found in the time allowed."
    plan, loss = (
        "the best plan" + " found" * (not answer.proven),
        difference(run.objective, answer.selection.value),
    )
    if not loss:
        return f"{plan} is as good, but costs more or delays others instead."
    return (
        f"{plan} {'loses' if loss > 0 else 'gains'} {readable(loss.copy_abs())} in {run.maximize}."
    )


def _about_funds(run: Run, options: list[Option]) -> Iterator[str]:
    if not run.funds:
        return
    left = {pot.name: pot.left or ZERO for pot in run.funds}
    payers = {each.code: payers_of(run.funding, replace(each, fund=None)) for each in options}
    reach = max if run.funding.single_fund else total
    if any(
        each.cost <= reach([ZERO, *map(left.__getitem__, payers[each.code])]) for each in options
    ):
        return
    names = dict.fromkeys(fund for own in payers.values() for fund in own)
    have = some_of([f"{printable(fund)} has {grouped(left[fund])}" for fund in names])
    cost = grouped(min(each.cost for each in options))
    if not names:
        yield "It is eligible for no fund."
    else:
        yield f"It is eligible for no fund with enough money left: it needs {cost}, and {have}."


def _about_years(run: Run, options: list[Option]) -> Iterator[str]:
    """Name the year that stops its first option, if some year stops every one."""
    stops = [_first_short_year(run, each) for each in options]
    if stops[0] and all(stops):
        others = " No other start or variant fits either." * (len({e.key for e in options}) > 1)
        yield stops[0] + others


def _first_short_year(run: Run, option: Option) -> str | None:
    years = run.candidates.years
    spent, own = years.totals(run.selected), years.totals([option])
    for year in years.headers:
        if (limit := run.funding.limit_in(year)) and limit.used(own) > limit.left(spent):
            when = f"{'by' if run.funding.carries_over else 'in'} {printable(year)}"
            needed, left = grouped(limit.used(own)), grouped(limit.left(spent))
            return f"It needs {needed} {when}, where {left} is left."
    return None
