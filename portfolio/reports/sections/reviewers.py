"""Each reviewer's mean, and the projects on which the reviewers disagree most."""

from collections.abc import Iterator

from portfolio.domain.base.text import printable, some_of
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.panel import panel_of
from portfolio.reports.cells import shown
from portfolio.reports.document import Section
from portfolio.reports.tables import column, table_of

_MOST_DISAGREEMENTS, _AT_A_GLANCE = 10, 3


def at_a_glance(data: ReportData) -> Iterator[Section]:
    if (panel := panel_of(data.run)) and (widest := panel.disagreements[:_AT_A_GLANCE]):
        named = [
            f"{printable(e.id)} ({shown(e.lowest[1], 'ratio')} to {shown(e.highest[1], 'ratio')})"
            for e in widest
        ]
        said = f"The reviewers disagree most on {some_of(named)}."
        yield Section("Reviewers", [said], part="summary", opening="")


def sections(data: ReportData) -> Iterator[Section]:
    if (panel := panel_of(data.run)) is None:
        return
    people, widest = panel.reviewers, panel.disagreements[:_MOST_DISAGREEMENTS]
    columns = [
        column("Reviewer", "text", (each.name for each in people)),
        column("Reviews", "amount", (each.reviews for each in people)),
        column("Left out", "amount", (each.left_out or None for each in people)),
        column("Mean", "ratio", (each.mean for each in people)),
        column("Above the others", "ratio", (each.lean for each in people)),
    ]
    note = (
        "A review's score is the weighted mean of its criteria. Each reviewer is compared with the "
        "others who reviewed the same projects. Blanks and conflicts of interest are left out."
    )
    yield Section("Reviewers", [note], table_of(columns), part="appendix")
    rows, funded = [data.run.candidates.by_id[each.id] for each in widest], data.run.selected_by_id
    columns = [
        column("ID", "text", (each.id for each in rows)),
        column("Project", "text", (each.name * (each.name != each.id) for each in rows)),
        column("Lowest", "ratio", (each.lowest[1] for each in widest)),
        column("Lowest from", "text", (each.lowest[0] for each in widest)),
        column("Highest", "ratio", (each.highest[1] for each in widest)),
        column("Highest from", "text", (each.highest[0] for each in widest)),
        column("Spread", "ratio", (each.spread for each in widest)),
        column("Funded", "text", ("yes" if each.id in funded else "no" for each in widest)),
    ]
    note = "The projects whose highest and lowest reviews are furthest apart."
    yield Section(
        "Disagreements",
        [note],
        table_of(columns),
        title="Where the reviewers disagree",
        part="appendix",
    )
