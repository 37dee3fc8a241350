"""`portfolio risk`: what uncertain estimates mean for a plan."""

from collections.abc import Sequence
from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.cli.layout import section_lines
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.lists.uncertainty import ONE_RANGE_EACH
from portfolio.domain.results.change import Risk
from portfolio.reports.render import json as as_json
from portfolio.reports.sections.risk import risk_sections, risk_verdict

app = typer.Typer()


@app.command(
    epilog=o.examples("risk base --vary cost=-10%..30%", "risk base --vary benefit=20% --draws 200")
)
def risk(
    scenario: o.AnyScenario = None,
    vary: Annotated[
        o.Many,
        o.flag(
            "--vary",
            "WHAT=RANGE",
            "How far cost, benefit or weights may be out, as in cost=-10%..30%. Repeatable.",
        ),
    ] = None,
    correlation: Annotated[
        float, typer.Option(metavar="R", help="How far costs move together, from 0 to 1.")
    ] = 0.3,
    draws: Annotated[
        int, typer.Option(metavar="N", help="How many random cases to solve.")
    ] = 1_000,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same draws.")] = 0,
    number: o.RunNumber = None,
    time_limit: o.TimeLimit = None,
    everything: o.Everything = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Say how likely an overrun is, and which projects are safe."""

    def lines(found: Risk) -> list[str]:
        said = risk_verdict(found)
        return [said.headline, said.detail, *section_lines(risk_sections(found), everything)]

    ranges, run = _ranges(vary or ()), output.fetch_run(scenario, number, db)
    with terminal.progress() as progress:
        found = portfolio.risk(
            run,
            vary=ranges,
            correlation=correlation,
            draws=draws,
            seed=seed,
            db=db,
            time_limit=time_limit,
            progress=progress,
        )
    output.present(found, json, lines, as_json.risk)


def _ranges(typed: Sequence[str]) -> dict[str, str]:
    for each in (text for text in typed if "=" not in text):
        raise InputError(f"{quoted(each)} does not say what varies. Write it like cost=-10%..30%.")
    if len(ranges := dict(each.split("=", 1) for each in typed)) < len(typed):
        raise InputError(ONE_RANGE_EACH)
    return ranges
