"""Commands for lists, and for their departments and projects."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.cli.list_text import edited_lines, listing_lines
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.results.catalogue import Imported, ListVersion
from portfolio.reports import listings, tables
from portfolio.reports.render import json as as_json

lists, departments, projects = typer.Typer(), typer.Typer(), typer.Typer()

_PROJECTS_SHOWN = 100
_List = Annotated[str, o.argument("LIST", "A list's name.")]
_Version = Annotated[int | None, o.flag("--version", "N", "An earlier version of the list.")]
_Department = Annotated[str | None, o.argument("[DEPARTMENT]", "Default: every department.")]
_Owner = Annotated[str | None, o.flag("--department", "NAME", "The project's department.")]
_Cost = Annotated[str | None, o.flag("--cost", "AMOUNT", "The project's cost.")]
_Benefit = Annotated[str | None, o.flag("--benefit", "AMOUNT", "The project's benefit.")]
_Cells = Annotated[
    o.Many,
    o.flag(
        "--set",
        "COLUMN=VALUE",
        'Another column\'s value, also Must=yes, Exclude=no, "Requires=A,B", After=A or '
        '"Max delay=1". Repeatable.',
    ),
]


@lists.callback(invoke_without_command=True, epilog=o.examples("lists", "lists versions projects"))
def all_lists(context: typer.Context, json: o.Json = False, db: o.Db = None) -> None:
    """Show the lists, or manage one."""
    if context.invoked_subcommand is None:
        _present_versions(portfolio.all_lists(db=db), "lists", json)


@lists.command(epilog=o.examples("lists versions projects"))
def versions(
    name: Annotated[str | None, o.argument("[LIST]", "Needed if there are several.")] = None,
    list_name: o.ListName = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show a list's versions."""
    _present_versions(portfolio.list_versions(name or list_name, db=db), "versions", json)


@lists.command(epilog=o.examples("lists rename projects 2027"))
def rename(name: _List, new_name: o.NewName, json: o.Json = False, db: o.Db = None) -> None:
    """Rename a list."""
    portfolio.rename_list(name, new_name, db=db)
    output.done(f"The list is now called {new_name}.", json, list=new_name)


@lists.command(epilog=o.examples("lists delete draft --yes"))
def delete(name: _List, yes: o.Yes = False, json: o.Json = False, db: o.Db = None) -> None:
    """Delete a list that no run rests on."""
    output.require(portfolio.delete_list(name, confirm=o.confirmer(yes), db=db))
    output.done(f"Deleted the list {name}.", json, deleted=name)


@departments.callback(invoke_without_command=True, epilog=o.examples("departments --list 2027"))
def all_departments(
    context: typer.Context,
    list_name: o.ListName = None,
    version: _Version = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show a list's departments, or set the rules they keep."""
    if context.invoked_subcommand is None:
        found = portfolio.departments(list_name, version=version, db=db)
        output.present(
            found,
            json,
            lambda rows: listing_lines(listings.departments_table(rows), ""),
            lambda rows: {"departments": [as_json.department(each) for each in rows]},
        )


@departments.command(
    "set", epilog=o.examples("departments set --picks 2", "departments set IT --picks 1..3")
)
def set_department(
    department: _Department = None,
    picks: Annotated[str | None, o.flag("--picks", "N", "2, 1..3, 1.. or ..3.")] = None,
    min_spend: Annotated[str | None, o.flag("--min-spend", "AMOUNT", "The least to spend.")] = None,
    max_spend: Annotated[str | None, o.flag("--max-spend", "AMOUNT", "The most to spend.")] = None,
    list_name: o.ListName = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Set rules that a department keeps, for every scenario."""
    edited = portfolio.set_department(
        department,
        picks=picks,
        min_spend=min_spend,
        max_spend=max_spend,
        list_name=list_name,
        db=db,
    )
    _present_edit(edited, json)


@departments.command(epilog=o.examples("departments clear IT"))
def clear(
    department: _Department = None,
    list_name: o.ListName = None,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Clear the rules that a department keeps."""
    _present_edit(portfolio.clear_department(department, list_name=list_name, db=db), json)


@projects.callback(invoke_without_command=True, epilog=o.examples("projects --department IT"))
def all_projects(
    context: typer.Context,
    list_name: o.ListName = None,
    version: _Version = None,
    department: Annotated[str | None, o.flag("--department", "NAME", "Only its projects.")] = None,
    search: Annotated[str, o.flag("--search", "WORDS", "Only projects with these words.")] = "",
    everything: o.Everything = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Show a list's projects, or add, correct or remove one."""
    if context.invoked_subcommand is None:
        most = None if everything else _PROJECTS_SHOWN
        output.present(
            portfolio.projects(
                list_name, version=version, department=department, search=search, db=db
            ),
            json,
            lambda rows: listing_lines(tables.projects_table(rows), "No project matches.", most),
            lambda rows: {"projects": [as_json.project_in_full(each) for each in rows]},
        )


@projects.command(
    epilog=o.examples('projects add "Fibre link" --department IT --cost 90k --benefit 210k')
)
def add(
    name: Annotated[str, o.argument("NAME", "The project's name.")],
    department: _Owner = None,
    cost: _Cost = None,
    benefit: _Benefit = None,
    project_id: Annotated[str | None, o.flag("--id", "ID", "Default: a generated one.")] = None,
    variant: Annotated[
        str | None, o.flag("--variant", "NAME", "Add it as a variant of the project so called.")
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
    _present_edit(edited, json)


@projects.command("set", epilog=o.examples("projects set IT-03 --cost 410k --set Staff=4"))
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
    _present_edit(edited, json)


@projects.command(epilog=o.examples("projects remove IT-03"))
def remove(
    project: o.Project, list_name: o.ListName = None, json: o.Json = False, db: o.Db = None
) -> None:
    """Remove a project or a variant, in a new version of the list."""
    _present_edit(portfolio.remove_project(project, list_name=list_name, db=db), json)


def _columns(cells: o.Many) -> dict[str, str]:
    found = {}
    for text in cells or ():
        header, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"{quoted(text)} cannot be read. Write COLUMN=VALUE, as in Staff=4.")
        found[header.strip()] = value.strip()
    return found


def _present_versions(found: list[ListVersion], key: str, json: bool) -> None:
    nothing = 'There is no list yet. Import one with "portfolio import FILE".'
    output.present(
        found,
        json,
        lambda rows: listing_lines(listings.lists_table(rows), nothing),
        lambda rows: {key: [as_json.list_version(each) for each in rows]},
    )


def _present_edit(edited: Imported, json: bool) -> None:
    terminal.warn(edited.warnings)
    output.present(edited, json, edited_lines, as_json.imported)
