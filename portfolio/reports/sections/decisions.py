"""Every project of the list, with the decision on it."""

from collections.abc import Iterator
from dataclasses import replace

from portfolio.domain.lists.projects import Project
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.reports.document import Section, Table
from portfolio.reports.money import in_unit
from portfolio.reports.tables import column, own_columns, projects_table, with_totals


def sections(data: ReportData) -> Iterator[Section]:
    """Give the sheet that a planner edits, and that a review reads back."""
    run = data.run
    rows, marks = _as_planned(run)
    own = own_columns(rows, run.candidates)
    table = projects_table(rows, column("Decision", "text", marks), *own)
    place = [each.header for each in table.columns].index("Decision")
    note = (
        f"The budget is {in_unit(run.budget, run.candidates.unit)}. Change a decision, and the "
        'totals follow. To check your choices, give this workbook to "review" as the draft.'
    )
    table = replace(with_totals(table, run.selected), decision=place)
    yield Section("Projects", [note], table, title="Every project", part="editing")


def every_project(run: Run) -> Table:
    rows, marks = _as_planned(run)
    pairs = zip(rows, marks, strict=True)
    paid = [run.payments.get(each.id, {}) if mark == "yes" else {} for each, mark in pairs]
    funds = (
        column(f"Paid by {e.name}", "money", (own.get(e.name) for own in paid)) for e in run.funds
    )
    own = own_columns(rows, run.candidates)
    return projects_table(rows, column("Selected", "text", marks), *own, *funds)


def _as_planned(run: Run) -> tuple[list[Project], list[str]]:
    """Return the list's rows, with those that are selected as they are planned, and their marks."""
    chosen = {project.code: project for project in run.selected}
    rows = [chosen.get(project.code, project) for project in run.candidates.projects]
    return rows, ["yes" if each.code in chosen else "no" for each in rows]
