"""Working out what a run's report shows besides the plan."""

from contextlib import suppress
from dataclasses import replace
from decimal import Context, Decimal
from math import inf

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.domain.lists.uncertainty import range_end
from portfolio.domain.results.change import Risk
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.planning import clock
from portfolio.planning.analysis.frontier import frontier_of, with_own_point
from portfolio.planning.analysis.misses import nearest_misses
from portfolio.planning.analysis.reserve import reserve_of
from portfolio.planning.analysis.result import query_of, unlimited_query_of
from portfolio.planning.analysis.rule_costs import rule_costs
from portfolio.planning.clock import Clock

# The work that each analysis may take, so that a huge or hard list still exports promptly.
REPORT_WORK = 5
# The losses would use all that they are given, on any long list. The annex prints them in full.
_LOSS_PATIENCE, _ANNEX_PATIENCE = 0.5, 4
# Up to so many projects, a report has at least so many exact losses, and such a frontier.
_DEPTHS = ((120, 120, 12), (20_000, 10, 10), (inf, 2, 3))
_MOST_FOR_EXTRAS = 20_000
_RESERVE_STEPS = ("0.9", "0.95", "1.05", "1.1")
_READABLE = Context(prec=3)
_DRAWS = 200


def with_analyses(
    stored: ReportData, progress: Progress, *, annex: bool, is_for_reading: bool
) -> ReportData:
    """Add the analyses to what the database holds. Some are only for formats that people read."""
    run = stored.run
    if run.result.plan is None:
        return stored

    def timer(task: str, patience: float = 1) -> Clock:
        return clock.for_work(REPORT_WORK * patience, progress, task)

    query, size = query_of(run), len(run.candidates.projects)
    losses, points = next(depth for most, *depth in _DEPTHS if size <= most)
    for_losses = timer("Finding the nearest misses", _ANNEX_PATIENCE if annex else _LOSS_PATIENCE)
    misses = nearest_misses(run, query, losses, for_losses)
    unlimited = unlimited_query_of(run) if run.passing_limit else query
    curve = frontier_of(run, unlimited, points, (None, None), timer("Trying other budgets"))
    found = replace(stored, misses=misses, frontier=with_own_point(curve))
    if not is_for_reading or size > _MOST_FOR_EXTRAS:
        return found
    budgets = [_READABLE.multiply(run.budget, Decimal(step)) for step in _RESERVE_STEPS]
    # Against an unproven plan, a rule would be blamed for what a longer search might find.
    costs = rule_costs(run, query, timer("Pricing the rules")) if run.status == "optimal" else ()
    return replace(
        found,
        rule_costs=tuple(costs),
        reserve=reserve_of(run, query, budgets, timer("Finding the reserve list"), afresh=False),
        risk=stored.risk or _risk_from_ranges(run, progress),
    )


def _risk_from_ranges(run: Run, progress: Progress) -> Risk | None:
    """A list with columns such as "Cost low" has its risk without being asked."""
    if any(map(range_end, run.candidates.extra_columns)):
        from portfolio.planning import changing

        with suppress(InputError):  # they are no ranges of a cost or a benefit
            timer = clock.for_work(REPORT_WORK, progress)
            return changing.drawn(run, {}, changing.USUAL_CORRELATION, _DRAWS, 0, timer)
    return None
