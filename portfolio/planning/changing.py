"""Use cases about change. Like the explanations, they work on a run's own list and rules."""

import os
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from operator import index

from portfolio.domain.base.amounts import EXACT, grouped, parse_share, plain, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.questions import remedies, typed_value
from portfolio.domain.lists.uncertainty import as_pairs
from portfolio.domain.results.change import USUAL_STEPS, Reserve, Review, Risk, RiskQuestion
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Draft
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.drafts import ways_in
from portfolio.domain.scenario.order import order_rule
from portfolio.planning.analysis.reserve import beside_afresh, planned_afresh, reserve_of
from portfolio.planning.analysis.reserve_with_chances import reserve_with_chances
from portfolio.planning.analysis.review import review_of
from portfolio.planning.arguments import File, TypedAmount
from portfolio.planning.clock import Clock
from portfolio.planning.explaining import budget_about, clock_for, run_of, with_plan
from portfolio.planning.inquiry import Inquiry
from portfolio.planning.risk_questions import USUAL_CORRELATION, answered, choose
from portfolio.planning.scenarios.anchors import draft_ways
from portfolio.planning.scenarios.validation import check_budget
from portfolio.reports.findings.faults import worded_review
from portfolio.store.database import Database

MOST_REVIEW_CHANGES, MOST_BUDGETS, MOST_DRAWS = 50, 100, 100_000


def review(
    scenario: str | Run,
    draft: File | None = None,
    *,
    changes: int = 3,
    time_limit: float | None = None,
    db: Database = None,
    progress: Progress = silent,
) -> Review:
    """Check your own plan, and find the best one, two and more changes to it.

    `draft` is a yes/no column of the list, a file of IDs or names, or a run such as "base@2".
    By default it is the scenario's `Draft`.
    """
    if not 0 <= changes <= MOST_REVIEW_CHANGES:
        raise InputError(f"Ask for 0 to {MOST_REVIEW_CHANGES} changes.")
    run = run_of(scenario, db)
    if draft is not None:
        source = os.fspath(draft)
        ways = draft_ways(run.candidates, source, run.scenario, db)
    elif own := of_kind(Draft, run.rules):
        source, ways = own[0].source, ways_in(run.candidates, own[0])
    else:
        name_it = typed_value("Name its yes/no column, or its file", "--draft", "DRAFT")
        raise InputError("There is no draft to review.", questions=remedies(name_it))
    inquiry, timer = Inquiry(run, db), clock_for(run, time_limit, progress)
    found = review_of(run, inquiry.unlimited, source, ways, changes, timer)
    return inquiry.closed(worded_review(*found))


def reserve(
    scenario: str | Run,
    *,
    at: Sequence[TypedAmount] | Mapping[TypedAmount, TypedAmount] = (),
    time_limit: float | None = None,
    db: Database = None,
    progress: Progress = silent,
) -> Reserve:
    """Find nested plans: what to add if more money comes, and what to cut first if less does.

    `at` has budgets: amounts, budgets' names, or changes such as "+500k" and "-5%". If it
    maps each to its chance, the plans have the best expected objective.
    """
    typed = [at] if isinstance(at, str) else [*at] or USUAL_STEPS
    if len(typed) > MOST_BUDGETS:
        raise InputError(f"A reserve list has at most {MOST_BUDGETS} budgets.")
    run = run_of(scenario, db)
    budgets = [budget_about(run, each, db) for each in typed]
    check_budget(min(budgets), run.candidates)
    inquiry, timer = Inquiry(run, db), clock_for(run, time_limit, progress)
    if isinstance(at, Mapping) and at:
        if order_rule(run.rules):
            raise InputError(
                "This scenario funds projects in order, so the chances of the budgets make no "
                "difference. Give the budgets without chances."
            )
        chances = _chances(budgets, [*at.values()])
        found = inquiry.answer(
            "reserve with chances",
            sorted(chances.items()),
            timer,
            lambda timer: reserve_with_chances(run, inquiry.query, chances, timer),
        )
        return inquiry.closed(found)
    with_plan(run)
    nested = kept_reserve(inquiry, budgets, timer.within(timer.most * 0.5))
    if run.result.in_order:  # the next in line is not weighed against other plans
        return inquiry.closed(nested)
    steps = [step.budget for step in nested.steps]
    afresh = inquiry.answer(
        "planned afresh",
        steps,
        timer.within(timer.most * 0.4),
        lambda timer: planned_afresh(run, inquiry.query, steps, timer),
    )
    return inquiry.closed(beside_afresh(nested, afresh))


def kept_reserve(inquiry: Inquiry, budgets: Sequence[Decimal], timer: Clock) -> Reserve:
    def work_out(timer: Clock) -> Reserve:
        return reserve_of(inquiry.run, inquiry.query, budgets, timer)

    return inquiry.answer("reserve", sorted({*budgets, inquiry.run.budget}), timer, work_out)


def _chances(budgets: Sequence[Decimal], typed: Sequence[TypedAmount]) -> dict[Decimal, Decimal]:
    chances = dict(zip(budgets, (parse_share(each, "chance") for each in typed), strict=True))
    if len(chances) < len(budgets):
        twice = next(each for each in budgets if budgets.count(each) > 1)
        raise InputError(f"The budget {grouped(twice)} is given twice. Give it one chance.")
    whole = total(chances.values())
    if min(chances.values()) <= 0 or abs(whole - 1) > Decimal("0.01"):
        raise InputError(
            f"The chances must each be above 0, and add up to 100%. They add up to "
            f"{plain(EXACT.scaleb(whole, 2))}%. Write them like 0.3 or 30%."
        )
    return chances


def risk(
    scenario: str | Run,
    *,
    vary: Mapping[str, str] | None = None,
    correlation: float = USUAL_CORRELATION,
    draws: int = 1_000,
    seed: int = 0,
    time_limit: float | None = None,
    db: Database = None,
    progress: Progress = silent,
) -> Risk:
    """Draw the estimates at random: how likely is an overrun, and which projects stay in?

    `vary` gives a range such as "20%" or "-10%..30%" to "cost", "benefit" or "weights". The
    answer is kept with the run, for its reports.
    """
    # NumPy's numbers cannot be stored.
    question = RiskQuestion(as_pairs(vary or {}), float(correlation), index(draws), index(seed))
    run = run_of(scenario, db)
    found = risk_as_asked(run, lambda _: question, db, progress, time_limit)
    choose(run, question, db)
    return found


def risk_as_asked(
    run: Run,
    asked: Callable[[Inquiry], RiskQuestion],
    db: Database,
    progress: Progress,
    time_limit: float | None = None,
) -> Risk:
    """Work a risk out without making it the one that the run's reports show."""
    inquiry = Inquiry(with_plan(run), db)
    question = asked(inquiry)
    if not 1 <= question.draws <= MOST_DRAWS:
        raise InputError(f"Ask for 1 to {MOST_DRAWS:,} draws.")
    if not 0 <= question.correlation <= 1:
        raise InputError("The correlation must be from 0 to 1.")
    if question.seed < 0:
        raise InputError("The seed must be a whole number, zero or more.")
    if run.maximize != "benefit" and dict(question.vary).keys() - {"cost"}:
        raise InputError(
            "This scenario does not aim at the most benefit, so benefits and weights play no part "
            "in its plan. Vary the cost alone."
        )
    return inquiry.closed(answered(inquiry, question, clock_for(run, time_limit, progress)))
