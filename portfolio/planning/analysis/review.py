"""A planner's own plan: what it breaks, and the best few changes to it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from portfolio.domain.base.amounts import total
from portfolio.domain.base.text import counted
from portfolio.domain.lists.matching import still_to_do
from portfolio.domain.lists.option import Option, OptionKey, keys_of
from portfolio.domain.money.cents import as_decimal
from portfolio.domain.money.claims import payers_of
from portfolio.domain.money.payments import telling
from portfolio.domain.results.change import Review, ReviewStep
from portfolio.domain.results.difference import Difference, between
from portfolio.domain.results.findings import (
    BrokenRule,
    Fault,
    ForbiddenAward,
    ForbiddenStart,
    OverBudget,
    Unpaid,
    Unpayable,
)
from portfolio.domain.results.plan import plan_of
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Fund, SingleFund
from portfolio.domain.rules.bounds import Bound
from portfolio.domain.rules.kind import Chosen, of_kind
from portfolio.domain.scenario.drafts import planned
from portfolio.domain.scenario.verify import broken_rules
from portfolio.planning.analysis.conflicts import any_plan
from portfolio.planning.analysis.nearness import best_within
from portfolio.planning.analysis.repairs import fewest_changes
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import plan_from
from portfolio.planning.model.ties import best_to_show


def review_of(
    run: Run, query: Query, source: str, ways: Sequence[OptionKey], changes: int, clock: Clock
) -> tuple[Review, tuple[Fault, ...]]:
    """Return the review, and the draft's faults as data for the reports to put into words."""
    ways = still_to_do(ways, run.candidates)
    listed, steps = planned(run.candidates, ways), []
    draft = _as_drafted(run, listed, ways)
    slips = (ForbiddenStart(each) for each in draft if each.delay < 0)
    broken = (*slips, *faults_of(query, listed, clock.within(clock.left / 4)))
    for most in range(1, changes + 1):
        turn = clock.within(
            clock.left * min(2 / (changes + 1 - most), 1), f"Trying {counted(most, 'change')}"
        )
        steps.append(_step(run, query, draft, most, turn))
    is_lost = broken and run.result.plan and not any(step.plan for step in steps)
    top, is_best = run.result.plan, run.status == "optimal"
    if top and run.passing_limit:
        answer = best_to_show(query, clock.within(clock.left / 2), previous=top.selected).answer
        top, is_best = plan_from(answer, run.candidates, run.maximize) or top, answer.proven
    kept = {(each.id, each.variant) for each in draft}
    review = Review(
        run=run,
        source=source,
        draft=plan_of(run.candidates, listed, run.maximize),
        broken=(),
        distance=between(draft, top.selected).changes if top else None,
        best=top,
        is_best_proven=is_best,
        steps=tuple(steps),
        nearest=_nearest(run, query, draft, clock) if is_lost else None,
        withdrawn=tuple(way.id for way in ways if (way.id, way.variant) not in kept),
    )
    return review, broken


def _as_drafted(run: Run, listed: Sequence[Option], ways: Sequence[OptionKey]) -> list[Option]:
    """A start that the list has since put off stays in the draft, and takes a change to mend."""
    early = {way.id: way.delay for way in ways if way.delay < 0}
    shifted = run.candidates.years.shifted
    return [
        replace(e, delay=early[e.id], extra=shifted(e, early[e.id])) if e.id in early else e
        for e in listed
    ]


def _step(run: Run, query: Query, draft: Sequence[Option], most: int, clock: Clock) -> ReviewStep:
    answer = best_within(query, keys_of(draft), most, clock)
    plan = plan_from(answer, run.candidates, run.maximize)
    moves = between(draft, plan.selected) if plan else Difference((), ())
    return ReviewStep(most, answer.proven, plan, moves)


def _nearest(run: Run, query: Query, draft: Sequence[Option], clock: Clock) -> ReviewStep | None:
    clock = clock.within(clock.left, "Finding the nearest plan that meets the rules")
    fewest, proven = fewest_changes(query, keys_of(draft), clock)
    if fewest is None:
        return None
    step = _step(run, query, draft, fewest, clock)
    return replace(step, proven=proven and step.proven) if step.plan else None


def faults_of(query: Query, draft: Sequence[Option], clock: Clock) -> Iterator[Fault]:
    model, table, budget = query.model, query.model.table, query.base
    if (cost := total([table.past.paid, *(each.cost for each in draft)])) > budget:
        yield OverBudget(cost, budget)
    possible = {*keys_of(model.options)}
    for each in (e for e in draft if e.key not in possible):
        if each.award is not None and each.key._replace(delay=0) not in possible:
            yield ForbiddenAward(each)
        if each.key._replace(award=None) not in possible:
            yield ForbiddenStart(each)
    unpayable = [e for e in draft if model.funds and e.cost and not payers_of(model.funding, e)]
    yield from map(Unpayable, unpayable)
    broken = broken_rules(table, budget, query.in_full, draft)
    chosen = Chosen(table, draft, budget, query.in_full)
    # One shortfall breaks the rule of every fund and year that could have paid it.
    funds = of_kind(Fund, broken)
    is_spread = len(funds) > 1 and any(each.year for each in funds)
    short = telling(model.funding, chosen.payments.shortfalls) if is_spread else []
    for rule in (each for each in broken if not (short and isinstance(each, Fund))):
        yield BrokenRule(rule, rule.standing(chosen) if isinstance(rule, Bound) else None)
    yield from (Unpaid(each.limits, as_decimal(each.amount)) for each in short)
    is_open = model.funding.single_fund and not (unpayable or funds)
    on_time = [each for each in draft if each.key in possible]
    if is_open and not _can_be_shared_out(query, on_time, clock):
        yield BrokenRule(SingleFund())


def _can_be_shared_out(query: Query, draft: Sequence[Option], clock: Clock) -> bool:
    same = replace(query, budget=None, extra=[query.model.within(keys_of(draft), 0)])
    return any_plan(same, of_kind(Fund, query.rules), clock).status != "infeasible"
