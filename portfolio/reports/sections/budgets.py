"""The plans of several budgets that were asked for at once, side by side."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import difference
from portfolio.domain.base.text import counted
from portfolio.domain.lists.option import Option
from portfolio.domain.results.comparison import side_by_side
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.reports.cells import shown
from portfolio.reports.document import Section, Table
from portfolio.reports.own_headers import headed, headers_of
from portfolio.reports.sections import comparison
from portfolio.reports.tables import column, objective_kind, table_of
from portfolio.reports.wording import STATUS_NAMES

_ROWS_ON_PAPER = 30


def sections(data: ReportData) -> Iterator[Section]:
    if not data.run.beside:
        return
    runs = sorted([*data.run.beside, data.run], key=lambda each: each.budget)
    columns = [
        column("Scenario", "text", (each.scenario for each in runs)),
        column("Budget", "money", (each.budget for each in runs)),
        column("Spend", "money", (each.cost for each in runs)),
        column("Projects", "amount", (len(e.selected) if e.result.plan else None for e in runs)),
        column("Benefit", "amount", (each.benefit for each in runs)),
        column("Gain", objective_kind(data.run), map(_gain, [None, *runs], runs)),
        column("Status", "text", (STATUS_NAMES[each.status] for each in runs)),
    ]
    gain = " Gain is what a budget adds to the row above." * any(map(_gain, [None, *runs], runs))
    notes = [
        f"Each budget is a scenario. The plan in detail is for {shown(data.run.budget)}.{gain}"
    ]
    notes += (
        f"At {shown(each.budget)}: {each.result.conflict.summary}"
        for each in runs
        if each.result.conflict
    )
    table = headed(table_of(columns, keep=2), headers_of(*runs))
    yield Section("Budgets", notes, table, title="The budgets side by side")
    yield from _differences([each for each in runs if each.result.plan])


def _gain(before: Run | None, run: Run) -> Decimal | None:
    if before is None or before.objective is None or run.objective is None:
        return None
    return difference(run.objective, before.objective)


def _differences(runs: list[Run]) -> Iterator[Section]:
    if len(runs) < 2:
        return
    found, amounts = side_by_side(runs), {each.scenario: shown(each.budget) for each in runs}

    def by_budget(table: Table) -> Table:
        own = headed(table, headers_of(*runs))
        columns = [replace(e, header=amounts.get(e.header, e.header)) for e in own.columns]
        return replace(own, columns=columns)

    if found.projects:
        # Each budget may give a project another award or start, so it stands as listed.
        rows = runs[-1].candidates.by_id
        moved = {each.id for own in found.moved for each in own if each}
        projects = (
            (Option.of(rows[e.code]) if e.id in moved else e, held) for e, held in found.projects
        )
        common = f"Each of these plans has {counted(len(found.common), 'other project')} too."
        yield Section(
            "By budget",
            [common] if found.common else [],
            by_budget(comparison.projects_table(replace(found, projects=tuple(projects)))),
            title="Projects that depend on the budget",
            on_paper=_ROWS_ON_PAPER,
        )
    if found.moved:
        yield Section(
            "Moved by budget",
            table=by_budget(comparison.moved_table(found)),
            title=f"Projects whose {comparison.way_of(found)} depends on the budget",
            on_paper=_ROWS_ON_PAPER,
        )
