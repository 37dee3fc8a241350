"""A report's lists of projects: selected, left out, changed, and all of them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from portfolio.domain.base.amounts import difference
from portfolio.domain.base.text import counted, printable
from portfolio.domain.lists.matching import in_step
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.explanations import Miss
from portfolio.domain.results.history import fate_of
from portfolio.domain.results.run import Run, between
from portfolio.reports import tables
from portfolio.reports.cells import day, shown
from portfolio.reports.document import Chart, Section, Table
from portfolio.reports.money import in_unit
from portfolio.reports.tables import column

_NEAREST = 10
_MOST_LEFT_OUT = 10_000  # to write a huge list twice would double the time that a workbook takes
_ROWS_FOR_A_BAND = 3  # on average; with fewer, departments are better left a column


def selected(run: Run) -> Section:
    listed = run.candidates
    order = {name: place for place, name in enumerate(listed.departments)}
    projects = sorted(run.selected, key=lambda project: order[project.department])
    table = tables.projects_table(projects, *tables.own_columns(projects, listed))
    if len(projects) >= _ROWS_FOR_A_BAND * len({each.department for each in projects}):
        first, department, *others = table.columns
        table = replace(table, columns=[first, replace(department, on_paper="band"), *others])
    note = f"{counted(len(projects), 'project')}, costing {in_unit(run.cost, listed.unit)}."
    table = tables.with_totals(table, projects)
    return Section("Selected", [note], table, title="Selected projects", part="appendix")


def nearest_misses(run: Run, misses: Sequence[Miss], chart: Chart | None) -> Section:
    nearest = [e for e in misses if e.loss is not None or e.estimate is not None][:_NEAREST]
    if not nearest:
        return Section("Cost and benefit", chart=chart)
    opening = "The projects that came nearest to a place."
    if any(each.loss is None and not each.note for each in misses):
        opening = "The projects that, by an estimate, came nearest to a place."
    notes, table = [opening, *_about_losses(nearest)], tables.misses_table(run, nearest)
    return Section("Nearest misses", notes, table, chart)


def left_out(run: Run, misses: Sequence[Miss]) -> Section:
    note = f"{counted(len(misses), 'project')}, the nearest misses first."
    if len(misses) > _MOST_LEFT_OUT:
        misses = misses[:_MOST_LEFT_OUT]
        note += f" These are the first {len(misses):,}. The workbook's sheet Projects has them all."
    table = tables.with_totals(tables.misses_table(run, misses), [e.project for e in misses])
    notes = [" ".join([note, *_about_losses(misses)])]
    return Section("Left out", notes, table, title="Projects left out", part="annex")


def _about_losses(misses: Sequence[Miss]) -> Iterator[str]:
    if any(miss.loss is not None for miss in misses):
        yield "What is lost is measured against the best plan that has the project."
    if any(miss.loss is None and not miss.note for miss in misses):
        yield (
            "Those with a note are in estimated order: an estimate weighs a project against the "
            "one that it would displace, and ignores the other rules."
        )


def changes(run: Run, approved: Run) -> Section:
    then, agreed = in_step(approved.candidates, approved.selected, run.candidates)
    moves, unit = between(agreed, run.selected), run.candidates.unit
    assert approved.approved and approved.cost is not None and run.cost is not None
    which = f"Run {approved.number} of {printable(approved.scenario)}"
    notes = [f"{which} was approved on {day(approved.approved.at)}."]
    if approved.list_version != run.list_version:
        moving = (*moves.added, *moves.dropped)
        fates = {each.id: fate_of(each, then, run.candidates) for each in moving}
        moves = replace(moves, reasons=fates)
    spend = difference(run.cost, approved.cost)
    spent = (
        f"{in_unit(abs(spend), unit)} {'more' if spend > 0 else 'less'}" if spend else "the same"
    )
    made = f"makes {counted(moves.changes, 'change')}" if moves.changes else "has the same projects"
    notes.append(f"This plan {made}, and spends {spent}.")
    if run.benefit is not None and approved.benefit not in (None, run.benefit):
        notes.append(f"The benefit goes from {shown(approved.benefit)} to {shown(run.benefit)}.")
    table = tables.moves_table(run, moves) if moves.changes else None
    return Section("Changes", [" ".join(notes)], table, title="Changes since the approved plan")


def decisions(run: Run) -> Section:
    """Return the sheet that a planner edits, and that a review reads back."""
    rows, marks = _as_planned(run)
    own = tables.own_columns(rows, run.candidates)
    table = tables.projects_table(rows, column("Decision", "text", marks), *own)
    place = [each.header for each in table.columns].index("Decision")
    note = (
        f"The budget is {in_unit(run.budget, run.candidates.unit)}. Change a decision, and the "
        'totals follow. To check your choices, give this workbook to "review" as the draft.'
    )
    table = replace(tables.with_totals(table, run.selected), decision=place)
    return Section("Projects", [note], table, title="Every project", part="editing")


def every_project(run: Run) -> Table:
    rows, marks = _as_planned(run)
    pairs = zip(rows, marks, strict=True)
    paid = [run.payments.get(each.id, {}) if mark == "yes" else {} for each, mark in pairs]
    funds = (
        column(f"Paid by {e.name}", "money", (own.get(e.name) for own in paid)) for e in run.funds
    )
    own = tables.own_columns(rows, run.candidates)
    return tables.projects_table(rows, column("Selected", "text", marks), *own, *funds)


def _as_planned(run: Run) -> tuple[list[Project], list[str]]:
    """Return the list's rows, with those that are selected as they are planned, and their marks."""
    chosen = {project.code: project for project in run.selected}
    rows = [chosen.get(project.code, project) for project in run.candidates.projects]
    return rows, ["yes" if each.code in chosen else "no" for each in rows]
