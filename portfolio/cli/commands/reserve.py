"""`portfolio reserve`: what to add or cut if the budget changes."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.cli.layout import section_lines
from portfolio.domain.base.errors import InputError
from portfolio.reports.render import json as as_json
from portfolio.reports.sections.reserve import reserve_sections

app = typer.Typer()


@app.command(
    epilog=o.examples(
        "reserve base", "reserve base --at +500k --at 4M", "reserve base --at 4M=30% --at 5M=70%"
    )
)
def reserve(
    scenario: o.AnyScenario = None,
    at: Annotated[
        o.Many,
        o.flag(
            "--at",
            "BUDGET[=CHANCE]",
            "A budget to prepare for. Repeatable. Default: -20% to +20%, in steps of 5%.",
        ),
    ] = None,
    number: o.RunNumber = None,
    time_limit: o.TimeLimit = None,
    everything: o.Everything = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Say what to add if more money comes, and what to cut first if less does."""
    budgets, run = _budgets(at or ()), output.fetch_run(scenario, number, db)
    with terminal.progress() as progress:
        found = portfolio.reserve(run, at=budgets, time_limit=time_limit, db=db, progress=progress)
    sections = reserve_sections(found)
    output.present(found, json, lambda _: section_lines(sections, everything)[1:], as_json.reserve)


def _budgets(typed: Sequence[str]) -> Sequence[str] | Mapping[Any, str]:
    pairs = [each.rpartition("=")[::2] for each in typed]
    if not any(budget for budget, _ in pairs):
        return typed
    if len(chances := {budget: chance for budget, chance in pairs if budget}) < len(pairs):
        raise InputError("Give each budget once, and each a chance or none: 4M=30% and 5M=70%.")
    return chances
