"""What a computed benefit is made of, for the plan and for each project."""

from collections.abc import Iterator
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, ratio, total
from portfolio.domain.results.explanations import (
    ReportData,
)
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Weight
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.document import Section, Table
from portfolio.reports.tables import column, naming_columns, summed, table_of


def sections(data: ReportData) -> Iterator[Section]:
    if table := _criteria_table(data.run):
        yield Section(
            "Criteria", ["What each adds to the plan's benefit."], table, part="annex", opening=""
        )


def scores(data: ReportData) -> Iterator[Section]:
    if table := _scores_table(data.run):
        note = "What each criterion adds to each project's benefit."
        yield Section("Scores", [note], table, part="annex", opening="")


def criteria_totals(run: Run) -> dict[str, Decimal]:
    valuation, own = run.candidates.valuation, [*map(run.contributions, run.selected)]
    names = valuation.parts if valuation and run.result.plan else ()
    return {name: total(each[name] for each in own) for name in names}


def _criteria_table(run: Run) -> Table | None:
    if not (totals := criteria_totals(run)):
        return None
    weights = {rule.column: Decimal(rule.weight) for rule in of_kind(Weight, run.rules)}
    amounts, whole = [*totals.values(), run.benefit or ZERO], run.benefit or ZERO
    has_shares = whole > 0 and min(amounts) >= 0
    columns = [
        column("Criterion" if weights else "Cash flow", "text", [*totals, "Total"]),
        column("Weight", "amount", [*map(weights.get, totals), None]),
        column("Contribution", "amount", amounts),
        column("Share", "share", (ratio(each, whole) if has_shares else None for each in amounts)),
    ]
    return table_of(columns, total=True)


def _scores_table(run: Run) -> Table | None:
    if not (totals := criteria_totals(run)):
        return None
    own = [run.contributions(project) for project in run.selected]
    parts = (
        column(name, "amount", [*(each[name] for each in own), totals[name]]) for name in totals
    )
    benefit = summed("Benefit", "amount", (project.benefit or ZERO for project in run.selected))
    return table_of([*naming_columns(run.selected), *parts, benefit], total=True)
