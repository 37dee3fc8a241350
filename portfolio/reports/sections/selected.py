"""The projects that a plan funds."""

from collections.abc import Iterator
from dataclasses import replace

from portfolio.domain.base.question_text import to_type
from portfolio.domain.base.questions import Choice
from portfolio.domain.base.text import counted
from portfolio.domain.results.explanations import ReportData
from portfolio.reports.document import ROWS_AT_A_GLANCE, Section
from portfolio.reports.money import in_unit
from portfolio.reports.sections import schedule
from portfolio.reports.tables import (
    about_own_columns,
    first_own_columns,
    projects_table,
    with_totals,
)

_ROWS_FOR_A_BAND = 3  # on average; with fewer, departments are better left a column


def sections(data: ReportData) -> Iterator[Section]:
    run, listed = data.run, data.run.candidates
    order = {name: place for place, name in enumerate(listed.departments)}
    projects = sorted(run.selected, key=lambda project: order[project.department])
    table = projects_table(projects, *first_own_columns(projects, listed))
    if len(projects) >= _ROWS_FOR_A_BAND * len({each.department for each in projects}):
        first, department, *others = table.columns
        table = replace(table, columns=[first, replace(department, on_paper="band"), *others])
    note = f"{counted(len(projects), 'project')}, costing {in_unit(run.cost, listed.unit)}."
    table, notes = with_totals(table, projects), [note, *about_own_columns(listed)]
    yield Section("Selected", notes, table, title="Selected projects", part="appendix", opening="")


def showing_all(scenario: str) -> str:
    return to_type(Choice("Show every row", ("--all",), command=("show", scenario)))


def at_a_glance(data: ReportData) -> Iterator[Section]:
    """Give one short table: the schedule where time matters to the plan."""
    run = data.run
    if run.result.in_order and not schedule.is_timed(run):  # the ranked list has them
        return
    if len(run.selected) > ROWS_AT_A_GLANCE:
        hint = f"See the {len(run.selected):,} selected projects with: {showing_all(run.scenario)}"
        yield Section("Selected", [hint], opening="")
    elif schedule.is_timed(run):
        yield from schedule.sections(data)
    else:
        yield Section("Selected", table=projects_table(run.selected), opening="")
