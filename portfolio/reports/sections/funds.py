"""What each fund pays, in all and for each project."""

from collections.abc import Iterator

from portfolio.domain.base.text import counted, printable
from portfolio.domain.money.limits import Funding
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.reports.document import Column, Section, Table
from portfolio.reports.tables import column, naming_columns, pots_table, summed, table_of


def sections(data: ReportData) -> Iterator[Section]:
    if data.run.funds:
        pots = pots_table("Fund", data.run.funds)
        rows = [[*row, who_may_use(data.run.funding, str(row[0]))] for row in pots.rows]
        table = Table([*pots.columns, Column("Who may use it")], rows, [*(pots.total or ()), ""])
        yield Section("Funds", table=table, opening="")


def without_a_plan(data: ReportData) -> Iterator[Section]:
    if not data.run.result.plan:
        funding = data.run.funding
        lines = [f"{printable(e)}: {who_may_use(funding, e)}." for e in funding.funds]
        yield Section("Funds", lines=lines, opening="Who may use each fund:")


def who_may_use(funding: Funding, fund: str) -> str:
    access, table = funding.access, funding.table
    if access.is_open(fund):
        is_shut_out = access.users[fund] < len(access.rows)
        return "Open to all" + ", unless other funds' figures cover the cost" * is_shut_out
    rows = zip(table.projects, access.rows, strict=True)
    users = counted(len({each.id for each, own in rows if fund in own.funds}), "project")
    if fund in access.groups:
        users += f" {table.groups[access.groups[fund]].words}"
    if fund in access.capped:
        return f"{users}, up to the list's figures"
    return f"{users}, as the list says" if fund in access.listed else users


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
