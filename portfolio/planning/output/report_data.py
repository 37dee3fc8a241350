"""Working out what a run's report shows besides the plan."""

from contextlib import suppress
from dataclasses import replace
from math import inf

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.domain.lists.uncertainty import has_ranges
from portfolio.domain.results.change import USUAL_STEPS, Risk
from portfolio.domain.results.explanations import ReportData, RuleCost
from portfolio.domain.scenario.settings import budget_from
from portfolio.planning import clock
from portfolio.planning.analysis.frontier import with_own_point
from portfolio.planning.analysis.misses import nearest_misses
from portfolio.planning.analysis.rule_costs import rule_costs
from portfolio.planning.changing import kept_reserve
from portfolio.planning.clock import Clock
from portfolio.planning.explaining import kept_frontier
from portfolio.planning.inquiry import Inquiry
from portfolio.planning.risk_questions import answered, chosen_question, kept_risk, usual_question
from portfolio.store.database import Database

# The work that each analysis may take, so that a huge or hard list still exports promptly.
REPORT_WORK = 5
# The losses would use all that they are given, on any long list. The annex prints them in full.
_LOSS_PATIENCE, _ANNEX_PATIENCE = 0.5, 4
# Up to so many projects, a report has at least so many exact losses, and such a frontier.
_DEPTHS = ((120, 120, 12), (20_000, 10, 10), (inf, 2, 3))
_MOST_FOR_EXTRAS = 20_000


def with_analyses(
    stored: ReportData, db: Database, progress: Progress, *, annex: bool, is_for_reading: bool
) -> ReportData:
    """Add a run's analyses, kept or new. Some are only for formats that people read."""
    run = stored.run
    if run.result.plan is None:
        return stored

    def timer(task: str, patience: float = 1) -> Clock:
        return clock.for_work(REPORT_WORK * patience, progress, task)

    inquiry, size = Inquiry(run, db), len(run.candidates.projects)
    losses, points = next(depth for most, *depth in _DEPTHS if size <= most)
    misses = inquiry.answer(
        "nearest misses",
        (),
        timer("Finding the nearest misses", _ANNEX_PATIENCE if annex else _LOSS_PATIENCE),
        lambda timer: nearest_misses(run, inquiry.query, losses, timer),
    )
    curve = kept_frontier(inquiry, points, (None, None), timer("Trying other budgets"))
    found = replace(stored, annex=annex, misses=misses, frontier=with_own_point(curve))
    if is_for_reading:
        found = replace(found, risk=_chosen_risk(inquiry, db, progress))
    if is_for_reading and size <= _MOST_FOR_EXTRAS:
        budgets = [budget_from(step, run.budget) for step in USUAL_STEPS]
        found = replace(
            found,
            rule_costs=_rule_costs(inquiry, timer("Pricing the rules")),
            reserve=kept_reserve(inquiry, budgets, timer("Finding the reserve list")),
            risk=found.risk or _risk_from_ranges(inquiry, timer("Drawing the estimates")),
        )
    return inquiry.closed(replace(found, ran_late=inquiry.ran_late))


def _rule_costs(inquiry: Inquiry, timer: Clock) -> tuple[RuleCost, ...]:
    """Price each rule. This is skipped for an unproven plan, whose gap would hide the answers."""
    if inquiry.run.status != "optimal":
        return ()
    return inquiry.answer(
        "rule costs", (), timer, lambda timer: tuple(rule_costs(inquiry.run, inquiry.query, timer))
    )


def _chosen_risk(inquiry: Inquiry, db: Database, progress: Progress) -> Risk | None:
    """Ranges that came with a kept trial have no answer yet."""
    run = inquiry.run
    if (kept := kept_risk(run, db)) or (question := chosen_question(run, db)) is None:
        return kept
    with suppress(InputError):  # the list's own ranges no longer fit its corrected costs
        return answered(inquiry, question, clock.for_work(run.time_limit, progress))
    return None


def _risk_from_ranges(inquiry: Inquiry, timer: Clock) -> Risk | None:
    """A list with columns such as "Cost low" has its risk without being asked."""
    if has_ranges(inquiry.run.candidates):
        with suppress(InputError):  # they are no ranges of a cost or a benefit
            return answered(inquiry, usual_question(inquiry), timer)
    return None
