"""What the plan adds to the cost of running things, year by year."""

from collections.abc import Iterator, Sequence

from portfolio.domain.base.amounts import total
from portfolio.domain.base.text import printable
from portfolio.domain.lists.columns import column_values
from portfolio.domain.lists.option import Option
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.rules import RunningCost
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.reports.document import Section
from portfolio.reports.money import in_unit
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
    notes = ["A project's running cost starts in the year after its last spend."] * bool(years)
    done = [*_of_completed(run.candidates, rules)]
    yield Section("Running costs", [*notes, *done], table_of(columns), opening=None if done else "")


def _of_completed(table: ProjectList, rules: Sequence[RunningCost]) -> Iterator[str]:
    """What is completed is in no plan, and goes on costing all the same."""
    done = {e.id: Option.of(e) for e in table.projects if table.past.is_completed(e.code)}
    for rule in rules if done else ():
        if amount := total(column_values(table, rule.column, [*done.values()])):
            yield (
                f"Completed projects add {in_unit(amount, table.unit)} a year in "
                f"{printable(rule.column)}, which is not counted here"
                f"{'' if rule.amount is None else ' or against the cap'}."
            )
