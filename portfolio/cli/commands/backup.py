"""`portfolio backup`: a copy of the database."""

import typer

import portfolio
from portfolio.cli import options as o, output

app = typer.Typer()


@app.command(epilog=o.examples("backup friday.db"))
def backup(file: o.NewFile, yes: o.Yes = False, json: o.Json = False, db: o.Db = None) -> None:
    """Copy the database, safely even while it is in use."""
    output.require(portfolio.backup(file, confirm=o.confirmer(yes), db=db))
    output.done(f"Wrote {file}", json, file=file)
