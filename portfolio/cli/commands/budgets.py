"""`portfolio budgets`: the named budgets."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output
from portfolio.cli.list_text import listing_lines
from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.text import some_of
from portfolio.reports import listings
from portfolio.reports.render import json as as_json

app = typer.Typer()

_Budget = Annotated[str, o.argument("NAME", "A budget's name.")]


@app.callback(invoke_without_command=True, epilog=o.examples("budgets", "budgets set FY27 5M"))
def all_budgets(context: typer.Context, json: o.Json = False, db: o.Db = None) -> None:
    """Show the named budgets, or manage one."""
    if context.invoked_subcommand is None:
        list_budgets(json, db)


@app.command("list", epilog=o.examples("budgets list"))
def list_budgets(json: o.Json = False, db: o.Db = None) -> None:
    """Show the named budgets."""
    nothing = 'There is no named budget yet. Make one with "portfolio budgets set NAME AMOUNT".'
    output.present(
        portfolio.all_budgets(db=db),
        json,
        lambda rows: listing_lines(listings.budgets_table(rows), nothing),
        lambda rows: {"budgets": [as_json.budget(each) for each in rows]},
    )


@app.command("set", epilog=o.examples("budgets set FY27 5M"))
def set_budget(
    name: _Budget,
    amount: Annotated[str, o.argument("AMOUNT", "5M, 750k, 5000000, or a change: +10%.")],
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Create a named budget, or change its amount."""
    stored = portfolio.set_budget(name, amount, db=db)
    line = f"The budget {stored.name} is {grouped(stored.amount)}."
    if stored.scenarios:
        line += f" Run {some_of(stored.scenarios)} again to use it."
    output.present(stored, json, lambda _: [line], as_json.budget)


@app.command("rename", epilog=o.examples("budgets rename FY27 FY28"))
def rename_budget(
    name: _Budget, new_name: o.NewName, json: o.Json = False, db: o.Db = None
) -> None:
    """Rename a budget."""
    portfolio.rename_budget(name, new_name, db=db)
    output.done(f"The budget is now called {new_name}.", json, name=new_name)


@app.command(epilog=o.examples("budgets remove FY27 --yes"))
def remove(name: _Budget, yes: o.Yes = False, json: o.Json = False, db: o.Db = None) -> None:
    """Remove a budget that no scenario refers to."""
    output.require(portfolio.remove_budget(name, confirm=o.confirmer(yes), db=db))
    output.done(f"Removed the budget {name}.", json, deleted=name)
