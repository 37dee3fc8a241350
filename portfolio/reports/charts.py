"""What each chart of a run shows. Every rendering draws from these descriptions."""

from portfolio.domain.results.run import Run
from portfolio.reports.document import Chart
from portfolio.reports.tables import column, table_of
from portfolio.reports.wording import with_unit

_MOST_DOTS = 2_000


def scatter_chart(run: Run) -> Chart | None:
    listed, chosen = run.candidates, {project.code: project for project in run.selected}
    if not listed.has_benefit or len(listed.projects) < 2:
        return None
    step = -(-len(listed.projects) // _MOST_DOTS)
    rows = [chosen.get(project.code, project) for project in listed.projects[::step]]
    columns = [
        column(with_unit("Cost", listed.unit), "amount", (each.cost for each in rows)),
        column("Selected", "amount", (e.benefit if e.code in chosen else None for e in rows)),
        column("Left out", "amount", (None if e.code in chosen else e.benefit for e in rows)),
        column("Project", "text", (each.label for each in rows)),
    ]
    title = "Cost against benefit" + (f" (one project in {step:,})" if step > 1 else "")
    return Chart("scatter", title, table_of(columns, keep=4), (1, 2), up="Benefit")
