"""What each rule costs: how much better the best plan is without it."""

from collections.abc import Iterator, Sequence

from portfolio.domain.base.amounts import ZERO, ratio, total
from portfolio.domain.results.explanations import (
    ReportData,
)
from portfolio.domain.results.interval import Interval
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Rule
from portfolio.reports.document import Section
from portfolio.reports.intervals import ends_of
from portfolio.reports.tables import column, objective_kind, table_of
from portfolio.reports.wording import objective_name


def sections(data: ReportData) -> Iterator[Section]:
    run, costs = data.run, data.rule_costs
    name, kind = objective_name(run), objective_kind(run)
    own = run.objective or ZERO
    shares = (ratio(each.loss.low, own + each.loss.low) if own > 0 else None for each in costs)
    table = table_of(
        [
            column("Rule", "text", (_named(run, each.rules) for each in costs)),
            column(f"{name} without it", kind, (total([own, each.loss.low]) for each in costs)),
            column(f"{name} lost", kind, (each.loss.low for each in costs)),
            column("Share lost", "share", shares),
            column("Note", "text", (_doubt(each.loss) for each in costs)),
        ]
    )
    note = "Each line is the best plan with that rule lifted and all others kept."
    note += " The losses do not add up, as rules overlap." * (len(costs) > 1)
    yield Section("Rule costs", [note], table, title="What the rules cost", part="annex")


def _doubt(loss: Interval) -> str:
    return "" if loss.is_exact else f"not proven; the loss is {ends_of(loss) or 'not known'}"


def _named(run: Run, rules: Sequence[Rule]) -> str:
    return rules[0].words_for_several(len(rules), run.candidates, run.rules)
