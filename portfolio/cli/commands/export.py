"""`portfolio export`: a stored run's reports."""

from typing import Annotated

import typer

from portfolio.cli import options as o, output, terminal
from portfolio.cli.flag_sets import HEADING, taking
from portfolio.domain.results.heading import Heading
from portfolio.reports.render import json as as_json

app = typer.Typer()


@app.command(
    epilog=o.examples(
        "export base -o plan.xlsx -o plan.html",
        "export base --into projects.xlsx -o decided.xlsx",
        'export base -o plan.pdf --title "Capital plan 2027" --annex',
    )
)
@taking(heading=HEADING)
def export(
    *,
    outputs: Annotated[list[str], o.OUTPUTS],
    scenario: o.AnyScenario = None,
    into: o.Into = None,
    number: o.RunNumber = None,
    heading: Heading,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Write a run's report, and store it with the run."""
    reports = output.checked_reports(outputs, heading, db, into=into)
    stored = output.write_reports(output.fetch_run(scenario, number, db), reports, json)
    if json:
        terminal.say_json(as_json.dumps(as_json.reports(stored)))
