"""`portfolio import`: files to a stored list."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.cli.flag_sets import READING, taking
from portfolio.cli.list_text import explained_lines, imported_lines
from portfolio.domain.imports.reading import Reading
from portfolio.reports.render import json as as_json

app = typer.Typer()


@app.command(
    "import",
    epilog=o.examples(
        "import projects.xlsx --dry-run --explain",
        "import projects.xlsx --row 14=skip --unit EUR",
        'import it.xlsx sales.xlsx --list 2027 --column "cost=Total request"',
    ),
)
@taking(reading=READING)
def import_list(
    *,
    files: o.Files,
    list_name: o.NewListName = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Read the files, but store nothing.")
    ] = False,
    explain: Annotated[
        bool, typer.Option("--explain", help="Show what each row and column was taken for.")
    ] = False,
    reading: Reading,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Read files as a new list, or as a list's next version."""
    with terminal.progress() as progress:
        imported = portfolio.import_list(
            files, list_name=list_name, reading=reading, dry_run=dry_run, db=db, progress=progress
        )
    terminal.warn(imported.warnings, imported.questions)
    if explain:
        output.present(imported, json, explained_lines, as_json.explained)
    else:
        output.present(imported, json, imported_lines, as_json.imported)
