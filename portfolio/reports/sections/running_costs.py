"""What the plan adds to the cost of running things, year by year."""

from collections.abc import Iterator

from portfolio.domain.results.explanations import ReportData
from portfolio.domain.rules import RunningCost
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.document import Section
from portfolio.reports.tables import column, table_of


def sections(data: ReportData) -> Iterator[Section]:
    run = data.run
    if not (rules := of_kind(RunningCost, run.rules)):
        return
    years = run.candidates.years.headers
    costs = zip(*(rule.by_year(run.candidates, run.selected) for rule in rules), strict=True)
    headers = (*years, "Each later year" if years else "Each year")
    columns = [
        column("Running cost", "text", (rule.column for rule in rules)),
        *(column(header, "money", own) for header, own in zip(headers, costs, strict=True)),
        column("Cap", "money", (rule.amount for rule in rules)),
    ]
    note = "A project's running cost starts in the year after its last spend."
    yield Section("Running costs", [note] * bool(years), table_of(columns), opening="")
