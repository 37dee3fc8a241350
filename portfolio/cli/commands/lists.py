"""`portfolio lists`: the stored lists and their versions."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output
from portfolio.cli.list_text import imported_lines, listing_lines
from portfolio.domain.results.catalogue import ListVersion
from portfolio.reports import listings
from portfolio.reports.render import json as as_json

app = typer.Typer()

_List = Annotated[str, o.argument("LIST", "A list's name.")]


@app.callback(invoke_without_command=True, epilog=o.examples("lists", "lists versions projects"))
def all_lists(context: typer.Context, json: o.Json = False, db: o.Db = None) -> None:
    """Show the lists, or manage one."""
    if context.invoked_subcommand is None:
        _present_versions(portfolio.all_lists(db=db), "lists", json)


@app.command(epilog=o.examples("lists versions projects"))
def versions(
    name: Annotated[str | None, o.argument("[LIST]", "The list, if there are several.")] = None,
    list_name: o.ListName = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show a list's versions."""
    _present_versions(portfolio.list_versions(name or list_name, db=db), "versions", json)


@app.command(epilog=o.examples("lists rename projects 2027"))
def rename(name: _List, new_name: o.NewName, json: o.Json = False, db: o.Db = None) -> None:
    """Rename a list."""
    portfolio.rename_list(name, new_name, db=db)
    output.done(f"The list is now called {new_name}.", json, list=new_name)


@app.command(epilog=o.examples("lists restore 2027 3"))
def restore(
    name: _List,
    version: Annotated[int, o.argument("VERSION", "The version to bring back.")],
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Bring an earlier version back, as the list's next version."""
    output.present(
        portfolio.restore_list(name, version, db=db), json, imported_lines, as_json.imported
    )


@app.command(epilog=o.examples("lists delete draft --yes"))
def delete(name: _List, yes: o.Yes = False, json: o.Json = False, db: o.Db = None) -> None:
    """Delete a list that no run uses."""
    output.require(portfolio.delete_list(name, confirm=o.confirmer(yes), db=db))
    output.done(f"Deleted the list {name}.", json, deleted=name)


def _present_versions(found: list[ListVersion], key: str, json: bool) -> None:
    nothing = 'There is no list yet. Import one with "portfolio import FILE".'
    output.present(
        found,
        json,
        lambda rows: listing_lines(listings.lists_table(rows), nothing),
        lambda rows: {key: [as_json.list_version(each) for each in rows]},
    )
