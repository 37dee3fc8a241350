"""The tables that a council adopts: each fund's money by year, and each department's spend."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, difference, total
from portfolio.domain.money.pots import Pot
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.reports.document import Cell, Column, Section, Table
from portfolio.reports.sections.schedule import is_timed
from portfolio.reports.tables import column, summed, table_of

_OUTSIDE = "In no year"


def by_year(data: ReportData) -> Iterator[Section]:
    run = data.run
    if run.funds and run.years:
        yield Section(
            "Sources",
            [*_notes(run)],
            _sources_table(run),
            title="Sources by year",
            part="body" if run.funding.receipts else "annex",
            opening="",
        )


def at_a_glance(data: ReportData) -> Iterator[Section]:
    if data.run.funding.receipts:
        yield from by_year(data)


def departments_by_year(data: ReportData) -> Iterator[Section]:
    run = data.run
    if not run.years or len(run.candidates.departments) < 2:
        return
    own = defaultdict(list)
    for project in run.selected:
        own[project.department].append(project)
    names = [each for each in run.candidates.departments if each in own]
    spends = [run.candidates.years.totals(own[name]) for name in names]
    costs = [total(each.cost for each in own[name]) for name in names]
    rests = [difference(cost, total(e.values())) for cost, e in zip(costs, spends, strict=True)]
    columns = [
        column("Department", "text", [*names, "Total"]),
        *(summed(pot.name, "money", (each[pot.name] for each in spends)) for pot in run.years),
        *[summed(_OUTSIDE, "money", rests)] * any(rests),
        summed("Total", "money", costs),
    ]
    yield Section(
        "Departments by year",
        table=table_of(columns, total=True),
        title="Spend by department and year",
        part="body" if run.funding.receipts else "appendix" if is_timed(run) else "annex",
        opening="",
    )


def _notes(run: Run) -> Iterator[str]:
    funding = run.funding
    if funding.receipts and funding.carries_over:
        yield "Each fund keeps what it does not spend for its later years."
        yield "A balance that a fund brings into the plan counts as received in the first year."
    elif funding.receipts:
        yield "Money is not carried over, so what a fund receives and does not spend is lost."
    if funding.receipts.keys() != funding.funds.keys():
        yield "A fund with no years opens with all that it holds."


def _sources_table(run: Run) -> Table:
    outside = {e.name: difference(e.spend, _spend(run.fund_years[e.name])) for e in run.funds}
    has_outside = any(outside.values())
    rows: list[Sequence[Cell]] = []
    for fund in run.funds:
        for line, cells, rest, whole in _lines(run, fund, outside[fund.name]):
            rows.append([fund.name, line, *cells, *[rest] * has_outside, whole])
    headers = [*(pot.name for pot in run.years), *[_OUTSIDE] * has_outside, "Total"]
    columns = [Column("Fund", on_paper="band"), Column("Line")]
    return Table([*columns, *(Column(each, "money") for each in headers)], rows)


def _lines(run: Run, fund: Pot, outside: Decimal) -> Iterator[tuple[str, list[Cell], Cell, Cell]]:
    """Yield each line's name, its years, what lies outside them, and its total."""
    pots, is_dated = run.fund_years[fund.name], fund.name in run.funding.receipts
    opening = [
        pot.carried if is_dated else difference(fund.budget or ZERO, _spend(pots[:at]))
        for at, pot in enumerate(pots)
    ]
    received = [pot.budget or ZERO for pot in pots]
    years = zip(opening, received, pots, strict=True)
    closing = [difference(total([before, more]), pot.spend) for before, more, pot in years]
    left = difference(total([opening[0], *received]), fund.spend)
    yield "Opening balance", [*opening], None, opening[0]
    yield "Received", [*received], None, total(received)
    yield "Spent", [pot.spend for pot in pots], outside, fund.spend
    yield "Closing balance", [*closing], None, left


def _spend(pots: Sequence[Pot]) -> Decimal:
    return total(each.spend for each in pots)
