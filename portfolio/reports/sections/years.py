"""What is spent in each year, against that year's budget."""

from collections.abc import Iterator

from portfolio.domain.base.amounts import total
from portfolio.domain.results.explanations import (
    ReportData,
)
from portfolio.domain.results.run import Run
from portfolio.reports.document import Chart, Section, Table
from portfolio.reports.money import in_unit
from portfolio.reports.tables import column, pots_table, table_of


def sections(data: ReportData) -> Iterator[Section]:
    if data.run.years:
        table = pots_table("Year", data.run.years)
        yield Section("Years", _notes(data.run), table, _chart(data.run, table), opening="")


def _notes(run: Run) -> list[str]:
    """Explain unspent yearly budgets, which might seem to contradict the first page."""
    budgets = [pot.budget for pot in run.years if pot.budget is not None]
    if len(budgets) < len(run.years) or total(budgets) <= run.budget:
        return []
    whole = in_unit(run.budget, run.candidates.unit)
    return [f"The years' budgets add up to more than the {whole} that the whole plan may spend."]


def _chart(run: Run, years: Table) -> Chart:
    if any(pot.carried for pot in run.years):  # against its own budget, a year would look overspent
        available = (e.left if e.left is None else total([e.spend, e.left]) for e in run.years)
        columns = [
            column("Year", "text", (pot.name for pot in run.years)),
            column("Spend", "money", (pot.spend for pot in run.years)),
            column("Budget and money carried in", "money", available),
        ]
        return Chart("bars", "Spend by year, against what is available", table_of(columns), (1, 2))
    series = tuple(at for at, e in enumerate(years.columns) if e.header in ("Budget", "Spend"))
    title = "Spend by year" + ", against its budget" * (len(series) > 1)
    return Chart("bars", title, years, series[::-1])
