"""`portfolio plan`: from files to a plan and its reports, in one step."""

from typing import TYPE_CHECKING, Annotated

import typer

from portfolio.cli import options as o, output, terminal
from portfolio.cli.flag_sets import HEADING, NEW_SETTINGS, READING, taking
from portfolio.cli.list_text import imported_lines
from portfolio.cli.run_output import present_run
from portfolio.cli.usage import needing_a_budget
from portfolio.domain.imports.reading import Reading
from portfolio.domain.results.heading import Heading

if TYPE_CHECKING:
    from portfolio.planning.scenarios.request import Request

app = typer.Typer()


@app.command(
    epilog=o.examples(
        "plan projects.xlsx --budget 5M --picks 2 -o plan.xlsx",
        "plan list.csv --budget 750k --maximize count --column cost=Capex",
    )
)
@taking(request=NEW_SETTINGS, reading=READING, heading=HEADING)
def plan(
    *,
    files: o.Files,
    request: "Request",
    outputs: o.Outputs = None,
    into: o.Into = None,
    name: Annotated[
        str | None, o.flag("--name", "SCENARIO", "Name the scenario. Default: the list's name.")
    ] = None,
    list_name: o.NewListName = None,
    reading: Reading,
    heading: Heading,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Import a list, find its best plan and export it."""
    from portfolio.planning.scenarios.plan import plan_as_asked

    reports = output.checked_reports(outputs, heading, db, *files, request.departments, into=into)
    with terminal.progress() as progress, needing_a_budget(request.budget, files):
        made = plan_as_asked(files, request, name, list_name, reading, db, progress)
    if made.imported and not json:
        terminal.say(*imported_lines(made.imported, with_check=False), "")  # the run tells of it
    present_run(made, json, reports)
