"""The projects left out, and what it would cost to include each."""

from collections.abc import Iterator, Sequence

from portfolio.domain.base.text import counted
from portfolio.domain.lists.own_words import own_header, own_word
from portfolio.domain.results.explanations import Miss, ReportData
from portfolio.domain.results.run import Run
from portfolio.reports.document import Chart, Section, Table
from portfolio.reports.tables import (
    about_own_columns,
    column,
    first_own_columns,
    objective_kind,
    projects_table,
    table_of,
    with_totals,
)
from portfolio.reports.wording import objective_name, with_unit

_NEAREST = 10
_MOST_LEFT_OUT = 10_000  # to write a huge list twice would double the time that a workbook takes


_MOST_DOTS = 2_000


def nearest(data: ReportData) -> Iterator[Section]:
    run, misses, chart = data.run, data.misses, _scatter_chart(data.run)
    first = [e for e in misses if e.loss is not None or e.estimate is not None][:_NEAREST]
    if not first:
        title = f"{own_header(run.candidates, 'Cost')} and {own_word(run.candidates, 'Benefit')}"
        yield Section("Cost and benefit", chart=chart, title=title, part="annex")
        return
    opening = "The projects that came nearest to being selected."
    if any(each.loss is None and not each.note for each in misses):
        opening = "The projects that, by an estimate, came nearest to being selected."
    notes = [opening, *_about_losses(first)]
    yield Section("Nearest misses", notes, _table(run, first), chart, part="annex")


def left_out(data: ReportData) -> Iterator[Section]:
    run, misses = data.run, data.misses
    if run.result.in_order:  # the ranked list has them
        return
    note = f"{counted(len(misses), 'project')}, the nearest misses first."
    if len(misses) > _MOST_LEFT_OUT:
        misses = misses[:_MOST_LEFT_OUT]
        note += f" These are the first {len(misses):,}. The workbook's sheet Projects has them all."
    table = with_totals(_table(run, misses), [e.project for e in misses])
    notes = [" ".join([note, *_about_losses(misses), *about_own_columns(run.candidates)])]
    yield Section("Left out", notes, table, title="Projects left out", part="annex")


def _about_losses(misses: Sequence[Miss]) -> Iterator[str]:
    if any(miss.loss is not None for miss in misses):
        yield "What is lost is measured against the best plan that has the project."
    if any(miss.loss is None and not miss.note for miss in misses):
        yield (
            "Those with a note are in estimated order: an estimate weighs a project against the "
            "one that it would displace, and ignores the other rules."
        )


def _table(run: Run, misses: Sequence[Miss]) -> Table:
    projects = [miss.project for miss in misses]
    lost = f"{objective_name(run)} lost if included"
    losses = (miss.estimate if miss.loss is None else miss.loss for miss in misses)
    return projects_table(
        projects,
        column(lost, objective_kind(run), losses),
        column("Note", "text", map(_basis, misses)),
        *first_own_columns(projects, run.candidates),
    )


def _basis(miss: Miss) -> str:
    if miss.note or miss.loss is not None:
        return miss.note
    return "not worked out" if miss.estimate is None else "estimate"


def _scatter_chart(run: Run) -> Chart | None:
    listed, chosen = run.candidates, {project.code: project for project in run.selected}
    if not listed.has_benefit or len(listed.projects) < 2:
        return None
    cost = own_header(listed, "Cost")
    step = -(-len(listed.projects) // _MOST_DOTS)
    rows = [chosen.get(project.code, project) for project in listed.projects[::step]]
    columns = [
        column(with_unit(cost, listed.unit), "amount", (each.cost for each in rows)),
        column("Selected", "amount", (e.benefit if e.code in chosen else None for e in rows)),
        column("Left out", "amount", (None if e.code in chosen else e.benefit for e in rows)),
        column("Project", "text", (each.label for each in rows)),
    ]
    title = f"{cost} against {own_word(listed, 'Benefit')}" + (
        f" (one project in {step:,})" if step > 1 else ""
    )
    return Chart(
        "scatter", title, table_of(columns, keep=4), (1, 2), up=own_header(listed, "Benefit")
    )
