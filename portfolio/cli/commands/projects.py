"""`portfolio projects`: a list's projects, and corrections to them."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output
from portfolio.cli.list_text import listing_lines, present_edit
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.reports import tables
from portfolio.reports.own_headers import headed, headers_of_list
from portfolio.reports.render import json as as_json

app = typer.Typer()

_PROJECTS_SHOWN = 100
_Owner = Annotated[str | None, o.flag("--department", "NAME", "The project's department.")]
_Cost = Annotated[str | None, o.flag("--cost", "AMOUNT", "The project's cost.")]
_Benefit = Annotated[str | None, o.flag("--benefit", "AMOUNT", "The project's benefit.")]
_Cells = Annotated[
    o.Many,
    o.flag(
        "--set",
        "COLUMN=VALUE",
        'Set any other column, as in Staff=4, Must=yes, Exclude=no, "Requires=A,B", After=A or '
        '"Max delay=1". Repeatable.',
    ),
]


@app.callback(invoke_without_command=True, epilog=o.examples("projects --department IT"))
def all_projects(
    context: typer.Context,
    list_name: o.ListName = None,
    version: o.Version = None,
    department: Annotated[
        str | None, o.flag("--department", "NAME", "Show only this department.")
    ] = None,
    search: Annotated[
        str, o.flag("--search", "WORDS", "Show only projects with these words.")
    ] = "",
    everything: o.Everything = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show a list's projects, or add, correct or remove one."""
    if context.invoked_subcommand is None:
        from portfolio.planning.lists.catalogue import load_list, matching

        listed, most = load_list(list_name, version, db), None if everything else _PROJECTS_SHOWN
        headers = headers_of_list(listed)
        output.present(
            matching(listed, department, search),
            json,
            lambda rows: listing_lines(
                headed(tables.projects_table(rows), headers), "No project matches.", most
            ),
            lambda rows: {"projects": [as_json.project_in_full(each) for each in rows]},
        )


@app.command(
    epilog=o.examples('projects add "Fibre link" --department IT --cost 90k --benefit 210k')
)
def add(
    name: Annotated[str, o.argument("NAME", "The project's name.")],
    department: _Owner = None,
    cost: _Cost = None,
    benefit: _Benefit = None,
    project_id: Annotated[
        str | None, o.flag("--id", "ID", "The project's ID. Default: a new one.")
    ] = None,
    variant: Annotated[
        str | None, o.flag("--variant", "NAME", "Add this variant to an existing project.")
    ] = None,
    cells: _Cells = None,
    list_name: o.ListName = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Add a project, in a new version of the list."""
    edited = portfolio.add_project(
        name,
        cost=cost,
        benefit=benefit,
        department=department,
        project_id=project_id,
        variant=variant,
        columns=_columns(cells),
        list_name=list_name,
        db=db,
    )
    present_edit(edited, json)


@app.command("set", epilog=o.examples("projects set IT-03 --cost 410k --set Staff=4"))
def change(
    project: o.Project,
    name: Annotated[str | None, o.flag("--name", "NAME", "The project's name.")] = None,
    department: _Owner = None,
    cost: _Cost = None,
    benefit: _Benefit = None,
    cells: _Cells = None,
    list_name: o.ListName = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Correct a project or a variant, in a new version of the list."""
    edited = portfolio.change_project(
        project,
        name=name,
        cost=cost,
        benefit=benefit,
        department=department,
        columns=_columns(cells),
        list_name=list_name,
        db=db,
    )
    present_edit(edited, json)


@app.command(epilog=o.examples("projects remove IT-03"))
def remove(
    project: o.Project, list_name: o.ListName = None, json: o.Json = False, db: o.Db = None
) -> None:
    """Remove a project or a variant, in a new version of the list."""
    present_edit(portfolio.remove_project(project, list_name=list_name, db=db), json)


def _columns(cells: o.Many) -> dict[str, str]:
    found = {}
    for text in cells or ():
        header, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"{quoted(text)} cannot be read. Write COLUMN=VALUE, as in Staff=4.")
        found[header.strip()] = value.strip()
    return found
