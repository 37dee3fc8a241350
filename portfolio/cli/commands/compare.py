"""`portfolio compare`: scenarios side by side."""

from functools import partial
from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, run_text, terminal
from portfolio.cli.flag_sets import HEADING, taking
from portfolio.domain.base.errors import NoBaselineError
from portfolio.domain.results.heading import Heading
from portfolio.reports.render import json as as_json

app = typer.Typer()


@app.command(epilog=o.examples("compare base lean -o options.xlsx", "compare base@1 base@2"))
@taking(heading=HEADING)
def compare(
    *,
    scenarios: Annotated[
        o.Many,
        o.argument(
            "[SCENARIO]...",
            "Scenarios, or runs such as base@2. A single one is compared with the approved plan.",
        ),
    ] = None,
    outputs: o.Outputs = None,
    everything: o.Everything = False,
    heading: Heading,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Put scenarios side by side."""
    reports = output.checked_reports(outputs, heading, db)
    if not scenarios:
        scenarios = [each.scenario for each in portfolio.all_scenarios(db=db)]
        if len(scenarios) != 1:
            raise typer.BadParameter("name the scenarios to compare.")
    try:
        found = portfolio.compare(scenarios, db=db)
    except NoBaselineError:
        raise typer.BadParameter("name at least two scenarios, or approve a run first.") from None
    for run in (each for each in found.runs if not each.approved):
        about = f"Run {run.number} of {run.scenario} is out of date."
        terminal.warn(f"{about} {reason}" for reason in run.out_of_date)
    as_lines = partial(run_text.comparison_lines, everything=everything)
    output.present_and_export(found, json, as_lines, as_json.comparison, reports)
