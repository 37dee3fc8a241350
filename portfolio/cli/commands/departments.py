"""`portfolio departments`: a list's departments and the rules that they keep."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output
from portfolio.cli.list_text import listing_lines, present_edit
from portfolio.reports import listings
from portfolio.reports.own_headers import headed, headers_of_list
from portfolio.reports.render import json as as_json

app = typer.Typer()

_Department = Annotated[str | None, o.argument("[DEPARTMENT]", "One department. Default: all.")]


@app.callback(invoke_without_command=True, epilog=o.examples("departments --list 2027"))
def all_departments(
    context: typer.Context,
    list_name: o.ListName = None,
    version: o.Version = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show a list's departments, or set their rules."""
    if context.invoked_subcommand is None:
        from portfolio.planning.lists.catalogue import departments_of, load_list

        listed = load_list(list_name, version, db)
        headers = headers_of_list(listed)
        output.present(
            departments_of(listed),
            json,
            lambda rows: listing_lines(headed(listings.departments_table(rows), headers), ""),
            lambda rows: {"departments": [as_json.department(each) for each in rows]},
        )


@app.command(
    "set", epilog=o.examples("departments set --picks 2", "departments set IT --picks 1..3")
)
def set_department(
    department: _Department = None,
    picks: Annotated[
        str | None, o.flag("--picks", "N", "How many projects it gets: 2, 1..3, 1.. or ..3.")
    ] = None,
    min_spend: Annotated[str | None, o.flag("--min-spend", "AMOUNT", "The least to spend.")] = None,
    max_spend: Annotated[str | None, o.flag("--max-spend", "AMOUNT", "The most to spend.")] = None,
    list_name: o.ListName = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Set a department's rules for every scenario on the list."""
    edited = portfolio.set_department(
        department,
        picks=picks,
        min_spend=min_spend,
        max_spend=max_spend,
        list_name=list_name,
        db=db,
    )
    present_edit(edited, json)


@app.command(epilog=o.examples("departments clear IT"))
def clear(
    department: _Department = None,
    list_name: o.ListName = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Clear a department's rules."""
    present_edit(portfolio.clear_department(department, list_name=list_name, db=db), json)
