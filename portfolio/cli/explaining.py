"""Commands that explain and compare plans."""

from functools import partial
from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, run_text, terminal
from portfolio.cli.flag_sets import HEADING, taking
from portfolio.domain.base.errors import NoBaselineError
from portfolio.domain.results.heading import Heading
from portfolio.reports.render import json as as_json

commands = typer.Typer()


@commands.command(epilog=o.examples("why IT-03", 'why base "Data warehouse" --json'))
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
    """Say what including a project would cost, or leaving it out."""
    *scenario, project = words
    if scenario[1:]:
        raise typer.BadParameter("put a name that has spaces in quotation marks.")
    run = output.fetch_run(scenario[0] if scenario else None, number, db)
    with terminal.progress() as progress:
        found = portfolio.why(run, project, time_limit=time_limit, progress=progress)
    output.present(found, json, partial(run_text.why_lines, everything=everything), as_json.why)


@commands.command(
    epilog=o.examples("frontier base", "frontier base --from 4M --to 6M --points 5 -o range.xlsx")
)
@taking(heading=HEADING)
def frontier(
    *,
    scenario: o.AnyScenario = None,
    points: Annotated[int, typer.Option(metavar="N", help="The number of budgets.")] = 20,
    lowest: Annotated[
        str | None, o.flag("--from", "AMOUNT", "Default: the least that meets the rules.")
    ] = None,
    highest: Annotated[
        str | None, o.flag("--to", "AMOUNT", "Default: where more money buys nothing.")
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


@commands.command(epilog=o.examples("alternatives base --top 10"))
def alternatives(
    scenario: o.AnyScenario = None,
    top: Annotated[int, typer.Option(metavar="K", help="How many, the best included.")] = 5,
    number: o.RunNumber = None,
    time_limit: o.TimeLimit = None,
    everything: o.Everything = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show the next best plans, as differences from the best."""
    run = output.fetch_run(scenario, number, db)
    with terminal.progress() as progress:
        found = portfolio.alternatives(run, top=top, time_limit=time_limit, progress=progress)
    as_lines = partial(run_text.alternatives_lines, everything=everything)
    output.present(found, json, as_lines, as_json.alternatives)


@commands.command(epilog=o.examples("compare base lean -o options.xlsx", "compare base@1 base@2"))
@taking(heading=HEADING)
def compare(
    *,
    scenarios: Annotated[
        o.Many,
        o.argument("[SCENARIO]...", "NAME@2 is run 2. One alone is put beside the approved plan."),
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
