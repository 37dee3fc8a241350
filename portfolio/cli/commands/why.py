"""`portfolio why`: what one project's place in or out of the plan costs."""

from functools import partial
from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, run_text, terminal
from portfolio.reports.render import json as as_json

app = typer.Typer()


@app.command(epilog=o.examples("why IT-03", 'why base "Data warehouse" --json'))
def why(
    words: Annotated[
        list[str],
        o.argument(
            "[SCENARIO] PROJECT", "The scenario, if there are several, and a project's ID or name."
        ),
    ],
    number: o.RunNumber = None,
    time_limit: o.TimeLimit = None,
    everything: o.Everything = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Explain why a project is in the plan, or left out."""
    *scenario, project = words
    if scenario[1:]:
        raise typer.BadParameter("put a name that has spaces in quotation marks.")
    run = output.fetch_run(scenario[0] if scenario else None, number, db)
    with terminal.progress() as progress:
        found = portfolio.why(run, project, time_limit=time_limit, db=db, progress=progress)
    output.present(found, json, partial(run_text.why_lines, everything=everything), as_json.why)
