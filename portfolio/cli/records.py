"""Commands for named budgets, scenarios and reports."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.cli.layout import table_lines
from portfolio.cli.list_text import listing_lines
from portfolio.cli.solving import finish
from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.text import some_of
from portfolio.reports import listings
from portfolio.reports.render import json as as_json

budgets, scenarios, reports = typer.Typer(), typer.Typer(), typer.Typer()

_Budget = Annotated[str, o.argument("NAME", "A budget's name.")]


@budgets.callback(invoke_without_command=True, epilog=o.examples("budgets", "budgets set FY27 5M"))
def all_budgets(context: typer.Context, json: o.Json = False, db: o.Db = None) -> None:
    """Show the named budgets, or manage one."""
    if context.invoked_subcommand is None:
        list_budgets(json, db)


@budgets.command("list", epilog=o.examples("budgets list"))
def list_budgets(json: o.Json = False, db: o.Db = None) -> None:
    """Show the named budgets."""
    nothing = 'There is no named budget yet. Make one with "portfolio budgets set NAME AMOUNT".'
    output.present(
        portfolio.all_budgets(db=db),
        json,
        lambda rows: listing_lines(listings.budgets_table(rows), nothing),
        lambda rows: {"budgets": [as_json.budget(each) for each in rows]},
    )


@budgets.command("set", epilog=o.examples("budgets set FY27 5M"))
def set_budget(
    name: _Budget,
    amount: Annotated[str, o.argument("AMOUNT", "5M, 750k, 5000000, or a change: +10%.")],
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Name an amount, or change it."""
    stored = portfolio.set_budget(name, amount, db=db)
    line = f"The budget {stored.name} is {grouped(stored.amount)}."
    if stored.scenarios:
        line += f" Run {some_of(stored.scenarios)} again to use it."
    output.present(stored, json, lambda _: [line], as_json.budget)


@budgets.command("rename", epilog=o.examples("budgets rename FY27 FY28"))
def rename_budget(
    name: _Budget, new_name: o.NewName, json: o.Json = False, db: o.Db = None
) -> None:
    """Rename a budget."""
    portfolio.rename_budget(name, new_name, db=db)
    output.done(f"The budget is now called {new_name}.", json, name=new_name)


@budgets.command(epilog=o.examples("budgets remove FY27 --yes"))
def remove(name: _Budget, yes: o.Yes = False, json: o.Json = False, db: o.Db = None) -> None:
    """Remove a budget that no scenario refers to."""
    output.require(portfolio.remove_budget(name, confirm=o.confirmer(yes), db=db))
    output.done(f"Removed the budget {name}.", json, deleted=name)


@scenarios.callback(
    invoke_without_command=True, epilog=o.examples("scenarios", "scenarios runs base")
)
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


@scenarios.command(epilog=o.examples("scenarios runs base"))
def runs(scenario: o.Scenario, json: o.Json = False, db: o.Db = None) -> None:
    """Show a scenario's runs, and what each changed."""
    output.present(
        portfolio.scenario_runs(scenario, db=db),
        json,
        lambda rows: [*table_lines(listings.runs_table(rows)), "", *listings.history_lines(rows)],
        lambda rows: {"runs": [as_json.run_in_history(each) for each in rows]},
    )


@scenarios.command(epilog=o.examples("scenarios restore base --run 2"))
def restore(
    scenario: o.Scenario,
    number: Annotated[int, o.flag("--run", "N", "The run whose settings to bring back.")],
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Bring back an earlier run's settings, as a new run."""
    with terminal.progress() as progress:
        made = portfolio.restore(scenario, number, db=db, progress=progress)
    finish(made, json)


@scenarios.command("rename", epilog=o.examples("scenarios rename base final"))
def rename_scenario(
    scenario: o.Scenario, new_name: o.NewName, json: o.Json = False, db: o.Db = None
) -> None:
    """Rename a scenario."""
    portfolio.rename_scenario(scenario, new_name, db=db)
    output.done(f"The scenario is now called {new_name}.", json, scenario=new_name)


@scenarios.command(epilog=o.examples("scenarios delete draft --yes"))
def delete(scenario: o.Scenario, yes: o.Yes = False, json: o.Json = False, db: o.Db = None) -> None:
    """Delete a scenario with its runs and stored reports."""
    output.require(portfolio.delete_scenario(scenario, confirm=o.confirmer(yes), db=db))
    output.done(f"Deleted the scenario {scenario}.", json, deleted=scenario)


@reports.callback(invoke_without_command=True, epilog=o.examples("reports --scenario base"))
def all_reports(
    context: typer.Context,
    scenario: Annotated[str | None, o.flag("--scenario", "NAME", "Only its reports.")] = None,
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


@reports.command(epilog=o.examples("reports write 3 -o again.xlsx"))
def write(
    report_id: Annotated[int, o.argument("ID", 'As "portfolio reports" shows it.')],
    file: Annotated[str, o.flag("--output", "FILE", "Where to write it.", "-o")],
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Write a stored report out again, byte for byte."""
    stored = portfolio.write_report(report_id, file, db=db)
    output.present([stored], json, lambda _: [f"Wrote {file}"], as_json.reports)
