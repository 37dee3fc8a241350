"""What each selected project spends in each year."""

from collections.abc import Iterator

from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.reports.document import Section, Table
from portfolio.reports.tables import column, naming_columns, summed, table_of


def sections(data: ReportData) -> Iterator[Section]:
    run = data.run
    if run.years:
        is_delayed = any(each.delay for each in run.selected)
        yield Section(
            "Schedule",
            ["What each project spends in each year." + " A delay is in years." * is_delayed],
            schedule_table(run),
            part="appendix" if is_timed(run) else "annex",
            opening="",
        )


def is_timed(run: Run) -> bool:
    """Tell whether it matters to the plan when its projects are done."""
    has_budgets = bool(run.funding.receipts) or any(e.budget is not None for e in run.years)
    return has_budgets or any(e.delay for e in run.selected)


def schedule_table(run: Run) -> Table:
    years = run.candidates.years
    projects = sorted(run.selected, key=years.span)
    spends = [years.spend(project) for project in projects]
    columns = [
        *naming_columns(projects),
        column("Delay", "amount", [*(each.delay or None for each in projects), None]),
        *(
            column(pot.name, "span", [*(own[at] or None for own in spends), pot.spend])
            for at, pot in enumerate(run.years)
        ),
        summed("Cost", "money", (each.cost for each in projects)),
    ]
    return table_of(columns, total=True)
