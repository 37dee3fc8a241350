"""Every project of the list, with the decision on it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.lists.decision_columns import (
    AWARD,
    DECISION,
    PAID_BY,
    REASON,
    START,
    DecisionColumns,
    Mark,
)
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Delay, Partial
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.document import Section, Table
from portfolio.reports.money import in_unit
from portfolio.reports.own_headers import headed, headers_of
from portfolio.reports.reasons import reason_column, reasons, year_in
from portfolio.reports.tables import (
    column,
    naming_columns,
    own_columns,
    projects_table,
    table_of,
    with_totals,
)


def sections(data: ReportData) -> Iterator[Section]:
    """Give the sheet that a planner edits, and that a review reads back."""
    run = data.run
    rows, marks = _as_planned(run)
    own = own_columns(rows, run.candidates)
    table = projects_table(rows, column("Decision", "text", marks), *own, reason_column(run, rows))
    place = [each.header for each in table.columns].index("Decision")
    note = (
        f"The budget is {in_unit(run.budget, run.candidates.unit)}. Change a decision, and the "
        'totals follow. To check your choices, give this workbook to "review" as the draft.'
    )
    table = replace(with_totals(table, run.selected), decision=place)
    yield Section("Projects", [note], table, title="Every project", part="editing")


def reasons_on_screen(run: Run) -> Iterator[Section]:
    """A page has no sheet of every project, so its annex ends with their reasons."""
    if run.result.plan:
        rows = run.candidates.projects
        named = [(head, cells[:-1]) for head, cells in naming_columns(rows)]
        table = headed(table_of([*named, reason_column(run, rows)]), headers_of(run))
        yield Section("Reasons", table=table, title="The reason for each project", part="annex")


def every_project(run: Run) -> Table:
    rows, marks = _as_planned(run)
    pairs = zip(rows, marks, strict=True)
    paid = [run.payments.get(each.id, {}) if mark == "yes" else {} for each, mark in pairs]
    funds = (
        column(f"Paid by {e.name}", "money", (own.get(e.name) for own in paid)) for e in run.funds
    )
    own = own_columns(rows, run.candidates)
    return projects_table(
        rows, column("Selected", "text", marks), *own, *funds, reason_column(run, rows)
    )


def decision_columns(run: Run) -> DecisionColumns:
    """Return what a copy of the planner's own file gains. A column that cannot vary is left out."""
    years, said, chosen = run.candidates.years, reasons(run), {e.code: e for e in run.selected}
    about: dict[str, Callable[[Option], Mark]] = {}
    if of_kind(Partial, run.rules):
        about[AWARD] = lambda option: option.cost
    if (
        run.funding.year_budgets
        or run.funding.receipts
        or any(e.years for e in of_kind(Delay, run.rules))
    ):
        about[START] = lambda option: _as_cell(year_in(years.start(option)))
    if run.funds:
        about[PAID_BY] = lambda option: _payers(run, option)
    cells = {
        code: ("yes", *(each(chosen[code]) for each in about.values()), reason)
        if code in chosen
        else ("no", *[""] * len(about), reason)
        for code, reason in said.items()
    }
    return DecisionColumns((DECISION, *about, REASON), cells)


def _as_cell(year: str) -> Mark:
    return Decimal(year) if year.isdecimal() else year


def _payers(run: Run, option: Option) -> str:
    paid = {fund: amount for fund, amount in run.payments.get(option.id, {}).items() if amount}
    if len(paid) == 1:
        return next(iter(paid))
    return "; ".join(f"{fund} {in_unit(e, run.candidates.unit)}" for fund, e in paid.items())


def _as_planned(run: Run) -> tuple[list[Project], list[str]]:
    """Return the list's rows, with those that are selected as they are planned, and their marks."""
    chosen = {project.code: project for project in run.selected}
    rows = [chosen.get(project.code, project) for project in run.candidates.projects]
    return rows, ["yes" if each.code in chosen else "no" for each in rows]
