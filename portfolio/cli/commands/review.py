"""`portfolio review`: a check of the planner's own draft."""

from typing import Annotated

import typer

import portfolio
from portfolio.cli import options as o, output, terminal
from portfolio.cli.layout import bullets, section_lines
from portfolio.domain.results.change import Review
from portfolio.reports.render import json as as_json
from portfolio.reports.sections.review import review_sections, review_verdict

app = typer.Typer()


@app.command(
    epilog=o.examples('review base --draft "My pick"', "review base --draft draft.csv --changes 5")
)
def review(
    scenario: o.AnyScenario = None,
    draft: Annotated[
        str | None,
        o.input_flag(
            "--draft",
            "COLUMN|FILE",
            "Your plan: a yes/no column, a file of IDs or names, or a run.",
        ),
    ] = None,
    changes: Annotated[int, typer.Option(metavar="K", help="The most changes to suggest.")] = 3,
    number: o.RunNumber = None,
    time_limit: o.TimeLimit = None,
    everything: o.Everything = False,
    json: o.Json = False,
    db: o.Db = None,
) -> None:
    """Check your own plan, and find the best few changes to it."""

    def lines(found: Review) -> list[str]:
        said, broken = review_verdict(found), [f"{each.text}." for each in found.broken]
        steps = section_lines(review_sections(found), everything)
        return [said.headline, *bullets(broken, None if everything else 8), said.detail, *steps]

    run = output.fetch_run(scenario, number, db)
    with terminal.progress() as progress:
        found = portfolio.review(
            run, draft, changes=changes, time_limit=time_limit, db=db, progress=progress
        )
    output.present(found, json, lines, as_json.review)
