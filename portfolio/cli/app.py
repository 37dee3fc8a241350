"""The commands, put together."""

from typing import Annotated

import typer

from portfolio.cli import (
    changing,
    explaining,
    lists,
    options as o,
    records,
    solving,
    terminal,
    tools,
)
from portfolio.cli.help import MainGroup, use_grouped_help
from portfolio.domain.base.version import VERSION

_EXIT_CODES = """\b
Exit codes:
  0  done
  1  bad input, or a file or database problem
  2  wrong usage
  3  no plan can meet the rules
  4  time ran out before any plan was found"""

app = typer.Typer(
    cls=MainGroup,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # markup would be read into users' text in usage errors
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        terminal.say(f"portfolio {VERSION}")
        raise typer.Exit


@app.callback(
    epilog=o.examples("plan projects.xlsx --budget 5M --picks 2 -o plan.xlsx", "serve")
    + f"\n\n{_EXIT_CODES}"
)
def portfolio(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
    db: o.Db = None,
) -> None:
    """Choose the best projects for a budget, with a proof and a report."""


app.add_typer(solving.commands)
app.add_typer(explaining.commands)
app.add_typer(changing.commands)
app.add_typer(lists.lists, name="lists")
app.add_typer(lists.departments, name="departments")
app.add_typer(lists.projects, name="projects")
app.add_typer(records.budgets, name="budgets")
app.add_typer(records.scenarios, name="scenarios")
app.add_typer(records.reports, name="reports")
app.add_typer(tools.commands)
use_grouped_help(app)
