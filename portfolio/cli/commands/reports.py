"""`portfolio reports`: the stored reports."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output
from portfolio.cli.list_text import listing_lines
from portfolio.reports import listings
from portfolio.reports.render import json as as_json

app = typer.Typer()


@app.callback(invoke_without_command=True, epilog=o.examples("reports --scenario base"))
def all_reports(
    context: typer.Context,
    scenario: Annotated[
        str | None, o.flag("--scenario", "NAME", "Show only this scenario's reports.")
    ] = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show the stored reports, or write one out again."""
    if context.invoked_subcommand is None:
        nothing = 'There is no report yet. Make one with "portfolio export SCENARIO -o FILE".'
        output.present(
            portfolio.all_reports(scenario, db=db),
            json,
            lambda rows: listing_lines(listings.reports_table(rows), nothing),
            as_json.reports,
        )


@app.command(epilog=o.examples("reports write 3 -o again.xlsx"))
def write(
    report_id: Annotated[int, o.argument("ID", 'Its number in "portfolio reports".')],
    file: Annotated[str, o.output_flag("FILE", "Where to write it.")],
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Write a stored report out again, byte for byte."""
    stored = portfolio.write_report(report_id, file, db=db)
    output.present([stored], json, lambda _: [f"Wrote {file}"], as_json.reports)
