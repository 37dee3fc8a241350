"""`portfolio run`: a scenario's next run."""

from typing import TYPE_CHECKING, Annotated

import typer

from portfolio.cli import options as o, output, terminal
from portfolio.cli.flag_sets import CHANGES, HEADING, taking
from portfolio.cli.run_output import present_run
from portfolio.domain.results.heading import Heading

if TYPE_CHECKING:
    from portfolio.planning.scenarios.request import Request

app = typer.Typer()


@app.command(
    epilog=o.examples(
        "run base --budget 5M --picks 2",
        "run lean --from base --budget 4M --force IT-03",
        "run lean --drop force=IT-03",
    )
)
@taking(request=CHANGES, heading=HEADING)
def run(
    *,
    scenario: o.Scenario,
    request: "Request",
    outputs: o.Outputs = None,
    into: o.Into = None,
    copy_from: Annotated[
        str | None, o.flag("--from", "SCENARIO", "Start as a copy of this scenario.")
    ] = None,
    list_name: o.ListName = None,
    heading: Heading,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Find a scenario's best plan again, on the newest list.

    Settings that you leave out stay as they are. A new name makes a scenario.
    """
    from portfolio.planning.scenarios.run import run_as_asked

    reports = output.checked_reports(outputs, heading, db, request.departments, into=into)
    with terminal.progress() as progress:
        made = run_as_asked(scenario, request, list_name, copy_from, db, progress)
    present_run(made, json, reports)
