"""How every command that makes a run ends."""

from dataclasses import replace

import typer

from portfolio.cli import output, terminal
from portfolio.cli.run_text import run_lines
from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.results.run import Run
from portfolio.reports.render import json as as_json


def present_run(made: Run, json: bool, asked: output.Reports = output.NO_REPORTS) -> None:
    terminal.warn(made.warnings, made.questions)
    reports = asked if made.result.plan else replace(asked, files=())
    output.present_and_export(made, json, run_lines, as_json.run, reports)
    if asked.files and not reports.files:
        _tell_of_no_report(made, asked)
    raise typer.Exit(terminal.EXIT_CODES[made.status])


def _tell_of_no_report(made: Run, asked: output.Reports) -> None:
    flags = [word for file in asked.files for word in ("-o", file)]
    flags += ["--into", asked.into] if asked.into else []
    ways = tuple(
        Choice(f"The plan at {grouped(e.budget)}", (), command=("export", e.scenario, *flags))
        for e in made.beside
        if e.result.plan
    )
    if not ways:
        terminal.tell("No report was written, as there is no plan.")
        return
    terminal.tell(
        f"No report was written, as the last budget, {grouped(made.budget)}, has no plan."
    )
    terminal.warn((), [Question("Export the plan of another budget?", ways)])
