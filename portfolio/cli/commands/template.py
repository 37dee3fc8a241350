"""`portfolio template`: an empty workbook for proposals."""

import typer

import portfolio
from portfolio.cli import options as o, output

app = typer.Typer()


@app.command(epilog=o.examples("template proposals.xlsx"))
def template(file: o.NewFile, yes: o.Yes = False, json: o.Json = False, db: o.Db = None) -> None:
    """Write an empty workbook to hand to departments."""
    output.require(portfolio.write_template(file, confirm=o.confirmer(yes), db=db))
    output.done(f"Wrote {file}", json, file=file)
