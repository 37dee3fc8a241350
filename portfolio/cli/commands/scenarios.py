"""`portfolio scenarios`: the stored scenarios and their runs."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.cli.layout import table_lines
from portfolio.cli.list_text import listing_lines
from portfolio.cli.run_output import present_run
from portfolio.reports import listings
from portfolio.reports.render import json as as_json

app = typer.Typer()


@app.callback(invoke_without_command=True, epilog=o.examples("scenarios", "scenarios runs base"))
def all_scenarios(context: typer.Context, json: o.Json = False, db: o.Db = None) -> None:
    """Show the scenarios, or manage one."""
    if context.invoked_subcommand is None:
        nothing = 'There is no scenario yet. Make one with "portfolio plan FILE --budget 5M".'
        output.present(
            portfolio.all_scenarios(db=db),
            json,
            lambda rows: listing_lines(listings.runs_table(rows), nothing),
            lambda rows: {"scenarios": [as_json.run_summary(each) for each in rows]},
        )


@app.command(epilog=o.examples("scenarios runs base"))
def runs(scenario: o.Scenario, json: o.Json = False, db: o.Db = None) -> None:
    """Show a scenario's runs, and what each changed."""
    output.present(
        portfolio.scenario_runs(scenario, db=db),
        json,
        lambda rows: [*table_lines(listings.runs_table(rows)), "", *listings.history_lines(rows)],
        lambda rows: {"runs": [as_json.run_in_history(each) for each in rows]},
    )


@app.command(epilog=o.examples("scenarios restore base --run 2"))
def restore(
    scenario: o.Scenario,
    number: Annotated[int, o.flag("--run", "N", "The run whose settings to bring back.")],
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Bring back an earlier run's settings, as a new run."""
    with terminal.progress() as progress:
        made = portfolio.restore(scenario, number, db=db, progress=progress)
    present_run(made, json)


@app.command("rename", epilog=o.examples("scenarios rename base final"))
def rename_scenario(
    scenario: o.Scenario, new_name: o.NewName, json: o.Json = False, db: o.Db = None
) -> None:
    """Rename a scenario."""
    portfolio.rename_scenario(scenario, new_name, db=db)
    output.done(f"The scenario is now called {new_name}.", json, scenario=new_name)


@app.command(epilog=o.examples("scenarios delete draft --yes"))
def delete(scenario: o.Scenario, yes: o.Yes = False, json: o.Json = False, db: o.Db = None) -> None:
    """Delete a scenario with its runs and stored reports."""
    output.require(portfolio.delete_scenario(scenario, confirm=o.confirmer(yes), db=db))
    output.done(f"Deleted the scenario {scenario}.", json, deleted=scenario)
