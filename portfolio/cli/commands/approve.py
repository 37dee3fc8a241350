"""`portfolio approve`: marking a run as adopted."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.reports import wording
from portfolio.reports.render import json as as_json

app = typer.Typer()


@app.command(epilog=o.examples('approve base --note "Council, item 7"', "approve base --withdraw"))
def approve(
    scenario: o.AnyScenario = None,
    number: o.RunNumber = None,
    note: Annotated[str | None, o.flag("--note", "TEXT", "A note to print on its reports.")] = None,
    withdraw: Annotated[bool, typer.Option("--withdraw", help="Take an approval back.")] = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Mark a run as approved."""
    name = output.named(scenario, db)
    if withdraw:
        run = portfolio.withdraw_approval(name, run=number, db=db)
    else:
        run = portfolio.approve(name, run=number, note=note or "", db=db)
        terminal.warn(f"This run is out of date. {reason}" for reason in run.out_of_date)
        terminal.warn(wording.cautions(run))
    said = wording.approval_line(run) or "No longer approved."
    output.present(
        run, json, lambda _: [f"Run {run.number} of {run.scenario}: {said}"], as_json.run
    )
