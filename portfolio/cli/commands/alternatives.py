"""`portfolio alternatives`: the next best plans."""

from functools import partial
from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, run_text, terminal
from portfolio.reports.render import json as as_json

app = typer.Typer()


@app.command(epilog=o.examples("alternatives base --top 10"))
def alternatives(
    scenario: o.AnyScenario = None,
    top: Annotated[
        int, typer.Option(metavar="K", help="How many plans to show, with the best.")
    ] = 5,
    number: o.RunNumber = None,
    time_limit: o.TimeLimit = None,
    everything: o.Everything = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show the next best plans, as differences from the best."""
    run = output.fetch_run(scenario, number, db)
    with terminal.progress() as progress:
        found = portfolio.alternatives(
            run, top=top, time_limit=time_limit, db=db, progress=progress
        )
    as_lines = partial(run_text.alternatives_lines, everything=everything)
    output.present(found, json, as_lines, as_json.alternatives)
