"""The commands, put together."""

from typing import Annotated

import typer

from portfolio.cli import options as o, terminal
from portfolio.cli.commands import (
    alternatives,
    approve,
    backup,
    budgets,
    compare,
    departments,
    export,
    frontier,
    import_list,
    lists,
    plan,
    projects,
    reports,
    reserve,
    review,
    risk,
    run,
    scenarios,
    serve,
    show,
    template,
    why,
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


app.add_typer(plan.app)
app.add_typer(import_list.app)
app.add_typer(run.app)
app.add_typer(show.app)
app.add_typer(export.app)
app.add_typer(why.app)
app.add_typer(frontier.app)
app.add_typer(alternatives.app)
app.add_typer(compare.app)
app.add_typer(review.app)
app.add_typer(reserve.app)
app.add_typer(risk.app)
app.add_typer(approve.app)
app.add_typer(lists.app, name="lists")
app.add_typer(departments.app, name="departments")
app.add_typer(projects.app, name="projects")
app.add_typer(budgets.app, name="budgets")
app.add_typer(scenarios.app, name="scenarios")
app.add_typer(reports.app, name="reports")
app.add_typer(template.app)
app.add_typer(backup.app)
app.add_typer(serve.app)
use_grouped_help(app)
