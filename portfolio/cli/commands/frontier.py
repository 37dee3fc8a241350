"""`portfolio frontier`: the best plan at other budgets."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, run_text, terminal
from portfolio.cli.flag_sets import HEADING, taking
from portfolio.domain.results.heading import Heading
from portfolio.reports.render import json as as_json

app = typer.Typer()


@app.command(
    epilog=o.examples("frontier base", "frontier base --from 4M --to 6M --points 5 -o range.xlsx")
)
@taking(heading=HEADING)
def frontier(
    *,
    scenario: o.AnyScenario = None,
    points: Annotated[int, typer.Option(metavar="N", help="The number of budgets.")] = 20,
    lowest: Annotated[
        str | None,
        o.flag("--from", "AMOUNT", "The lowest budget. Default: the least that meets the rules."),
    ] = None,
    highest: Annotated[
        str | None,
        o.flag("--to", "AMOUNT", "The highest budget. Default: where more money buys nothing."),
    ] = None,
    outputs: o.Outputs = None,
    number: o.RunNumber = None,
    time_limit: o.TimeLimit = None,
    heading: Heading,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show the best plan at each of several budgets."""
    reports = output.checked_reports(outputs, heading, db)
    run = output.fetch_run(scenario, number, db)
    with terminal.progress() as progress:
        found = portfolio.frontier(
            run,
            points=points,
            lowest=lowest,
            highest=highest,
            time_limit=time_limit,
            db=db,
            progress=progress,
        )
    output.present_and_export(found, json, run_text.frontier_lines, as_json.frontier, reports)
