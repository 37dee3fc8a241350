"""The arguments and flags that several commands share, and what they turn into."""

from collections.abc import Callable
from typing import Annotated, Any

import typer

from portfolio.cli import file_names, terminal


def _inherited(context: typer.Context, param: typer.CallbackParam, value: Any) -> Any:
    """Accept a flag before a subcommand's name as well as after it."""
    parent = context.parent
    while not value and parent is not None:
        value, parent = parent.params.get(param.name or "", value), parent.parent
    return value


def _noted(context: typer.Context, param: typer.CallbackParam, value: Any) -> Any:
    """Inherit a flag, and note it for the report of a failure."""
    value = _inherited(context, param, value)
    setattr(context.ensure_object(terminal.Invocation), param.name or "", value)
    return value


def flag(name: str, metavar: str, text: str, *more_names: str, **more: Any) -> Any:
    return typer.Option(name, *more_names, metavar=metavar, help=text, show_default=False, **more)


def argument(metavar: str, text: str, **more: Any) -> Any:
    return typer.Argument(metavar=metavar, help=text, show_default=False, **more)


def input_flag(name: str, metavar: str, text: str) -> Any:
    return flag(name, metavar, text, parser=file_names.only_match)


def output_flag(metavar: str, text: str) -> Any:
    return flag("--output", metavar, text, "-o", parser=file_names.expanded)


def examples(*commands: str) -> str:
    """Return the end of a help page. The backspace keeps its lines from being rewrapped."""
    return "\b\nExamples:\n" + "\n".join(f"  portfolio {command}" for command in commands)


_DB_HELP = "The database file. Default: PORTFOLIO_DB, or else portfolio.db."
Db = Annotated[
    str | None, flag("--db", "PATH", _DB_HELP, parser=file_names.expanded, callback=_noted)
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.", callback=_noted)]
Yes = Annotated[bool, typer.Option("--yes", "-y", help="Do not ask for confirmation.")]
Everything = Annotated[bool, typer.Option("--all", help="Show every row.")]
Scenario = Annotated[str, argument("SCENARIO", "A scenario's name.")]
AnyScenario = Annotated[str | None, argument("[SCENARIO]", "The scenario, if there are several.")]
NewName = Annotated[str, argument("NEW_NAME", "The new name.")]
Project = Annotated[str, argument("PROJECT", "A project's ID, or its name if that is unique.")]
Files = Annotated[
    list[str],
    argument("FILE...", "Workbooks or CSV files, read as one list.", callback=file_names.matching),
]
NewFile = Annotated[str, argument("FILE", "Where to write it.", parser=file_names.expanded)]
Version = Annotated[int | None, flag("--version", "N", "An earlier version of the list.")]
RunNumber = Annotated[int | None, flag("--run", "N", "Use an earlier run, not the latest.")]
ListName = Annotated[
    str | None,
    typer.Option(
        "--list", metavar="NAME", help="The list, if there are several.", callback=_inherited
    ),
]
NewListName = Annotated[
    str | None, flag("--list", "NAME", "Name the list. Default: the file's name.")
]
OUTPUTS = output_flag("REPORT", "Write a .pdf, .xlsx, .html, .csv or .json. Repeatable.")
Outputs = Annotated[list[str] | None, OUTPUTS]
Into = Annotated[
    str | None, input_flag("--into", "FILE", "Put the decisions into a copy of FILE, named by -o.")
]
TimeLimit = Annotated[
    float | None,
    flag(
        "--time-limit", "SECONDS", "How long to search. Default: 60, or the scenario's own limit."
    ),
]

Many = list[str] | None


def confirmer(yes: bool) -> Callable[[str], bool] | None:
    return None if yes else terminal.ask
