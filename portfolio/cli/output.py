"""Showing a command's result as text or JSON, and writing the reports that it was asked for."""

import os
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import TypeVar

import typer

import portfolio
from portfolio.cli import terminal
from portfolio.domain.base.errors import InputError, PortfolioError, with_choices
from portfolio.domain.results.catalogue import StoredReport
from portfolio.domain.results.explanations import Comparison, Frontier
from portfolio.domain.results.heading import AS_REMEMBERED, Heading
from portfolio.domain.results.run import Run
from portfolio.reports import wording
from portfolio.reports.render import json as as_json
from portfolio.reports.sections.better import offers

Result = TypeVar("Result")
Subject = TypeVar("Subject", Run, Comparison, Frontier)


@dataclass(frozen=True)
class Reports:
    """The reports that a command is to write."""

    files: Sequence[str]
    heading: Heading
    db: str | None
    into: str | None = None


NO_REPORTS = Reports((), AS_REMEMBERED, None)


def present(
    result: Result,
    json: bool,
    as_lines: Callable[[Result], Sequence[str]],
    as_object: Callable[[Result], as_json.Json],
) -> None:
    if json:
        terminal.say_json(as_json.dumps(as_object(result)))
    else:
        terminal.say(*as_lines(result))
    _offer_better_plan(result)


def _offer_better_plan(result: object) -> None:
    if isinstance(run := getattr(result, "run", result), Run):
        terminal.warn((), offers(run))


def done(message: str, json: bool, **facts: object) -> None:
    """Report a change that has no other result."""
    present(message, json, lambda line: [line], lambda _: facts)


def require(agreed: bool) -> None:
    if not agreed:
        raise InputError("Nothing was changed.")


def checked_reports(
    files: Sequence[str] | None,
    heading: Heading,
    db: str | None,
    *inputs: str | os.PathLike[str] | None,
    into: str | None = None,
) -> Reports:
    """Refuse a bad target or heading before the work, not after it."""
    if into is not None and not files:
        raise typer.BadParameter(
            "--into leaves your file as it is, and writes a copy. Name the copy with -o."
        )
    if not files and heading != AS_REMEMBERED:
        raise typer.BadParameter(
            "--title, --organisation, --paper, --annex and --brief are for a report. "
            "Add -o plan.pdf."
        )
    if files:
        from portfolio.planning.output.export import check_reports

        check_reports(files, db, [each for each in inputs if each], into)
    return Reports(files or (), heading.checked(), db, into)


def present_and_export(
    subject: Subject,
    json: bool,
    as_lines: Callable[[Subject], Sequence[str]],
    as_object: Callable[[Subject], as_json.Json],
    reports: Reports,
) -> None:
    """Show a result and write its reports. JSON waits for them, so as to stay one object."""
    if not json:
        terminal.say(*as_lines(subject))
        _offer_better_plan(subject)
        write_reports(subject, reports, json)
        return
    try:
        write_reports(subject, reports, json)
    except PortfolioError as failure:
        error = with_choices(failure, terminal.Invocation(db=reports.db).on_same_database)
        terminal.error(str(error))
        terminal.say_json(as_json.dumps(as_object(subject) | as_json.failure(error)))
        raise typer.Exit(1) from failure
    terminal.say_json(as_json.dumps(as_object(subject)))


def write_reports(
    subject: Run | Comparison | Frontier, reports: Reports, json: bool
) -> list[StoredReport]:
    if not reports.files:
        return []
    with terminal.progress() as progress:
        stored = portfolio.export(
            subject,
            *reports.files,
            **asdict(reports.heading),
            into=reports.into,
            db=reports.db,
            progress=progress,
        )
    for file, report in zip(reports.files, stored, strict=True):
        terminal.warn(report.warnings)
        (terminal.tell if json else terminal.say)(f"Wrote {file}")
    if isinstance(subject, Run) and subject.status == "feasible":  # its analyses may have met one
        _offer_better_plan(portfolio.show(subject.scenario, run=subject.number, db=reports.db))
    return stored


def named(scenario: str | None, db: str | None) -> str:
    from portfolio.planning.scenarios.history import only_scenario

    return only_scenario(db) if scenario is None else scenario


def fetch_run(scenario: str | None, number: int | None, db: str | None) -> Run:
    """Fetch a run, with a warning if it is out of date or its list is in doubt."""
    run = portfolio.show(named(scenario, db), run=number, db=db)
    terminal.warn(f"This run is out of date. {reason}" for reason in run.out_of_date)
    terminal.warn(wording.cautions(run))
    return run
