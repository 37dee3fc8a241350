"""`portfolio show`: a stored run."""

from functools import partial

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.cli.run_text import run_lines
from portfolio.reports.render import json as as_json

app = typer.Typer()


@app.command(epilog=o.examples("show base", "show base --run 1 --all"))
def show(
    scenario: o.AnyScenario = None,
    number: o.RunNumber = None,
    everything: o.Everything = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show a scenario's latest run, or an earlier one."""
    found = portfolio.show(output.named(scenario, db), run=number, db=db)
    output.present(found, json, partial(run_lines, everything=everything), as_json.run)
    raise typer.Exit(terminal.EXIT_CODES[found.status])
