"""Commands about change: to a draft, to the budget and to the estimates, and approving a plan."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.cli.layout import bullets, section_lines
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.lists.uncertainty import ONE_RANGE_EACH
from portfolio.domain.results.change import Review, Risk
from portfolio.reports import change, wording
from portfolio.reports.render import change_json, json as as_json

commands = typer.Typer()


@commands.command(
    epilog=o.examples('review base --draft "My pick"', "review base --draft draft.csv --changes 5")
)
def review(
    scenario: o.AnyScenario = None,
    draft: Annotated[
        str | None,
        o.flag("--draft", "COLUMN|FILE", "A yes/no column, a file of IDs or names, or a run."),
    ] = None,
    changes: Annotated[int, typer.Option(metavar="K", help="Try up to so many changes.")] = 3,
    number: o.RunNumber = None,
    time_limit: o.TimeLimit = None,
    everything: o.Everything = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Check your own plan, and find the best few changes to it."""

    def lines(found: Review) -> list[str]:
        said, broken = change.review_verdict(found), [f"{each.text}." for each in found.broken]
        steps = section_lines(change.review_sections(found), everything)
        return [said.headline, *bullets(broken, None if everything else 8), said.detail, *steps]

    run = output.fetch_run(scenario, number, db)
    with terminal.progress() as progress:
        found = portfolio.review(
            run, draft, changes=changes, time_limit=time_limit, db=db, progress=progress
        )
    output.present(found, json, lines, change_json.review)


@commands.command(
    epilog=o.examples(
        "reserve base", "reserve base --at +500k --at 4M", "reserve base --at 4M=30% --at 5M=70%"
    )
)
def reserve(
    scenario: o.AnyScenario = None,
    at: Annotated[
        o.Many,
        o.flag("--at", "BUDGET[=CHANCE]", "Repeatable. Default: -20% to +20%, in steps of 5%."),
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
    sections = change.reserve_sections(found)
    output.present(
        found, json, lambda _: section_lines(sections, everything)[1:], change_json.reserve
    )


def _budgets(typed: Sequence[str]) -> Sequence[str] | Mapping[Any, str]:
    pairs = [each.rpartition("=")[::2] for each in typed]
    if not any(budget for budget, _ in pairs):
        return typed
    if len(chances := {budget: chance for budget, chance in pairs if budget}) < len(pairs):
        raise InputError("Give each budget once, and each a chance or none: 4M=30% and 5M=70%.")
    return chances


@commands.command(
    epilog=o.examples("risk base --vary cost=-10%..30%", "risk base --vary benefit=20% --draws 200")
)
def risk(
    scenario: o.AnyScenario = None,
    vary: Annotated[
        o.Many,
        o.flag(
            "--vary", "WHAT=RANGE", "cost, benefit or weights, by 20% or -10%..30%. Repeatable."
        ),
    ] = None,
    correlation: Annotated[
        float, typer.Option(metavar="R", help="How far costs move together, from 0 to 1.")
    ] = 0.3,
    draws: Annotated[
        int, typer.Option(metavar="N", help="How many cases to draw and solve.")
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
        said = change.risk_verdict(found)
        return [said.headline, said.detail, *section_lines(change.risk_sections(found), everything)]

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
    output.present(found, json, lines, change_json.risk)


def _ranges(typed: Sequence[str]) -> dict[str, str]:
    for each in (text for text in typed if "=" not in text):
        raise InputError(f"{quoted(each)} does not say what varies. Write it like cost=-10%..30%.")
    if len(ranges := dict(each.split("=", 1) for each in typed)) < len(typed):
        raise InputError(ONE_RANGE_EACH)
    return ranges


@commands.command(
    epilog=o.examples('approve base --note "Council, item 7"', "approve base --withdraw")
)
def approve(
    scenario: o.AnyScenario = None,
    number: o.RunNumber = None,
    note: Annotated[str | None, o.flag("--note", "TEXT", "Stamped on the run's reports.")] = None,
    withdraw: Annotated[bool, typer.Option("--withdraw", help="Take an approval back.")] = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Mark a run as approved."""
    name = output.named(scenario, db)
    if withdraw:
        run = portfolio.withdraw_approval(name, run=number, db=db)
    else:
        run = portfolio.approve(name, run=number, note=note or "", db=db)
        terminal.warn(f"This run is out of date. {reason}" for reason in run.out_of_date)
        terminal.warn(wording.cautions(run))
    said = wording.approval_line(run) or "No longer approved."
    output.present(
        run, json, lambda _: [f"Run {run.number} of {run.scenario}: {said}"], as_json.run
    )
