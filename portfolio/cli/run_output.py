"""How every command that makes a run ends."""

from dataclasses import replace

import typer

from portfolio.cli import output, terminal
from portfolio.cli.run_text import run_lines
from portfolio.domain.results.run import Run
from portfolio.reports.render import json as as_json


def present_run(made: Run, json: bool, asked: output.Reports = output.NO_REPORTS) -> None:
    terminal.warn(made.warnings, made.questions)
    reports = asked if made.result.plan else replace(asked, files=())
    output.present_and_export(made, json, run_lines, as_json.run, reports)
    if asked.files and not reports.files:
        terminal.tell("No report was written, as there is no plan.")
    raise typer.Exit(terminal.EXIT_CODES[made.status])
