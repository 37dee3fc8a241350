"""What each fund pays, in all and for each project."""

from collections.abc import Iterator

from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.reports.document import Section, Table
from portfolio.reports.tables import column, naming_columns, pots_table, summed, table_of


def sections(data: ReportData) -> Iterator[Section]:
    if data.run.funds:
        yield Section("Funds", table=pots_table("Fund", data.run.funds), opening="")


def payments(data: ReportData) -> Iterator[Section]:
    if data.run.funds:
        note = "Who pays for what, restricted money first."
        yield Section("Payments", [note], _payments_table(data.run), part="annex", opening="")


def _payments_table(run: Run) -> Table:
    paid = [run.payments[project.id] for project in run.selected]
    funds = (
        column(e.name, "money", [*(own.get(e.name) for own in paid), e.spend]) for e in run.funds
    )
    cost = summed("Cost", "money", (project.cost for project in run.selected))
    return table_of([*naming_columns(run.selected), *funds, cost], total=True)
