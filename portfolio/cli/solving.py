"""Commands that import a list, and make, show and export a run."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.cli.flag_sets import CHANGES, HEADING, NEW_SETTINGS, READING, taking
from portfolio.cli.list_text import explained_lines, imported_lines
from portfolio.cli.run_text import run_lines
from portfolio.cli.usage import needing_a_budget
from portfolio.domain.imports.reading import Reading
from portfolio.domain.results.heading import Heading
from portfolio.domain.results.run import Run
from portfolio.reports.render import json as as_json

if TYPE_CHECKING:
    from portfolio.planning.scenarios.request import Request

commands = typer.Typer()


@commands.command(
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
    name: Annotated[str | None, o.flag("--name", "SCENARIO", "Default: the list's name.")] = None,
    list_name: o.NewListName = None,
    reading: Reading,
    heading: Heading,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Import a list, find its best plan and export it."""
    from portfolio.planning.scenarios.run import plan_as_asked

    reports = output.checked_reports(outputs, heading, db, *files, request.departments)
    with terminal.progress() as progress, needing_a_budget(request.budget, files):
        made = plan_as_asked(files, request, name, list_name, reading, db, progress)
    if made.imported and not json:
        terminal.say(*imported_lines(made.imported, with_check=False), "")  # the run tells of it
    finish(made, json, reports)


@commands.command(
    "import",
    epilog=o.examples(
        "import projects.xlsx --dry-run --explain",
        "import projects.xlsx --row 14=skip --unit EUR",
        'import it.xlsx sales.xlsx --list 2027 --column "cost=Total request"',
    ),
)
@taking(reading=READING)
def import_list(
    *,
    files: o.Files,
    list_name: o.NewListName = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Report, but store nothing.")] = False,
    explain: Annotated[
        bool, typer.Option("--explain", help="Show what each row and column was taken for.")
    ] = False,
    reading: Reading,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Read files as a new list, or as a list's next version."""
    with terminal.progress() as progress:
        imported = portfolio.import_list(
            files, list_name=list_name, reading=reading, dry_run=dry_run, db=db, progress=progress
        )
    terminal.warn(imported.warnings, imported.questions)
    if explain:
        output.present(imported, json, explained_lines, as_json.explained)
    else:
        output.present(imported, json, imported_lines, as_json.imported)


@commands.command(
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
    copy_from: Annotated[str | None, o.flag("--from", "SCENARIO", "Start as a copy.")] = None,
    list_name: o.ListName = None,
    heading: Heading,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Solve a scenario on its list's newest version.

    Flags change those settings and keep the rest. A new name makes a new scenario.
    """
    from portfolio.planning.scenarios.run import run_as_asked

    reports = output.checked_reports(outputs, heading, db, request.departments)
    with terminal.progress() as progress:
        made = run_as_asked(scenario, request, list_name, copy_from, db, progress)
    finish(made, json, reports)


@commands.command(epilog=o.examples("show base", "show base --run 1 --all"))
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


@commands.command(
    epilog=o.examples(
        "export base -o plan.xlsx -o plan.html",
        'export base -o plan.pdf --title "Capital plan 2027" --annex',
    )
)
@taking(heading=HEADING)
def export(
    *,
    outputs: Annotated[list[str], o.OUTPUTS],
    scenario: o.AnyScenario = None,
    number: o.RunNumber = None,
    heading: Heading,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Write a run's report, and store it with the run."""
    reports = output.checked_reports(outputs, heading, db)
    stored = output.write_reports(output.fetch_run(scenario, number, db), reports, json)
    if json:
        terminal.say_json(as_json.dumps(as_json.reports(stored)))


def finish(made: Run, json: bool, asked: output.Reports = output.NO_REPORTS) -> None:
    terminal.warn(made.warnings, made.questions)
    reports = asked if made.result.plan else replace(asked, files=())
    output.present_and_export(made, json, run_lines, as_json.run, reports)
    if asked.files and not reports.files:
        terminal.tell("No report was written, as there is no plan.")
    raise typer.Exit(terminal.EXIT_CODES[made.status])
