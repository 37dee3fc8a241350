"""The offer of a better plan, which an analysis of an unproven one came by."""

from collections.abc import Iterator

from portfolio.domain.base.amounts import difference
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.reports.cells import shown
from portfolio.reports.document import Section
from portfolio.reports.wording import of_objective


def sections(data: ReportData) -> Iterator[Section]:
    if said := better_line(data.run):
        yield Section("A better plan", lines=[said], part="summary", opening="")


def better_line(run: Run) -> str | None:
    if run.better is None or run.objective is None:
        return None
    gain = of_objective(run, shown(difference(run.better.objective, run.objective)))
    return f"A plan that is better by {gain} has since been found, under the same rules."


def offers(run: Run) -> tuple[Question, ...]:
    if (said := better_line(run)) is None:
        return ()
    take = Choice("Take it", (), command=("run", run.scenario))
    if run.out_of_date:
        again = ("scenarios", "restore", run.scenario)
        take = Choice(
            "Bring this run back, with the better plan", ("--run", str(run.number)), command=again
        )
    return (Question(f"{said} Take it?", (take,)),)
