"""`portfolio roll`: next year's workbook, from the adopted plan."""

from functools import partial
from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.domain.results.next_year import NextYear
from portfolio.reports import next_year

app = typer.Typer()


@app.command(epilog=o.examples("roll base -o next.xlsx", "roll base --run 2 -o next.xlsx"))
def roll(
    *,
    scenario: o.AnyScenario = None,
    file: Annotated[str, o.output_flag("FILE", "The workbook to write.")],
    number: Annotated[
        int | None, o.flag("--run", "N", "Use this run, not the approved one.")
    ] = None,
    yes: o.Yes = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Close the approved plan's first year, and write next year's workbook."""
    name = output.named(scenario, db)
    rolled = portfolio.roll(name, file, run=number, confirm=o.confirmer(yes), db=db)
    output.require(rolled is not None)
    assert rolled is not None
    terminal.warn(next_year.warnings(rolled))
    output.present(rolled, json, partial(_lines, file=file), partial(next_year.as_json, file=file))


def _lines(rolled: NextYear, file: str) -> list[str]:
    return [
        *next_year.summary(rolled),
        *next_year.rule_lines(rolled, brief=True),
        "",
        f"Wrote {file}. Check its yellow cells and add the new requests. Then:",
        f"  {next_year.next_command(rolled, file)}",
    ]
