"""What each department is given, beside what it asked for."""

from collections.abc import Iterator
from decimal import Decimal

from portfolio.domain.base.amounts import ratio
from portfolio.domain.lists.own_words import own_word
from portfolio.domain.results.catalogue import Department
from portfolio.domain.results.departments import by_department
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.domain.rules.picks import pick_range
from portfolio.reports.document import (
    MOST_BARS,
    Chart,
    Section,
    Table,
)
from portfolio.reports.tables import column, summed, table_of


def sections(data: ReportData) -> Iterator[Section]:
    if len(data.run.candidates.departments) > 1:
        table = departments_table(data.run)
        chart, title = _chart(table, data.run), departments_title(data.run)
        yield Section("Departments", table=table, chart=chart, title=title, opening="")


def departments_title(run: Run) -> str:
    word = own_word(run.candidates, "Department")
    return "Departments" if word == "department" else f"By {word}"


def departments_table(run: Run) -> Table:
    """Sum up a plan by department; where there are many, the largest spenders come first."""
    listed, spent = run.candidates, run.cost or Decimal(0)
    pairs = zip(
        by_department(listed, run.selected, run.rules, run.budget),
        by_department(listed, listed.requests, ()),
        strict=True,
    )
    crowded = len(listed.departments) > MOST_BARS
    rows = sorted(pairs, key=lambda pair: pair[0].cost, reverse=True) if crowded else list(pairs)
    chosen = [each for each, _ in rows]
    whole = Department("Total", len(run.selected), spent, run.benefit, None, None, None)
    taken, ruled = [*chosen, whole], any(each.picks for each in chosen)
    return table_of(
        [
            column("Department", "text", (each.name for each in taken)),
            column("Picks", "text", [*(pick_range(e.picks) if ruled else "" for e in chosen), ""]),
            column("Selected", "amount", (each.projects for each in taken)),
            column("Proposed", "amount", [*(e.projects for _, e in rows), listed.count]),
            column("Spend", "money", (each.cost for each in taken)),
            column("Share", "share", (ratio(e.cost, spent) if spent > 0 else None for e in taken)),
            column("Benefit", "amount", (each.benefit for each in taken)),
            summed("Requested", "money", (each.cost for _, each in rows)),
            column("Min spend", "money", (each.min_spend for each in taken)),
            column("Max spend", "money", (each.max_spend for each in taken)),
        ],
        total=True,
    )


def _chart(departments: Table, run: Run) -> Chart:
    largest = f" (the {MOST_BARS} largest)" if len(departments.rows) > MOST_BARS else ""
    spend = [each.header for each in departments.columns].index("Spend")
    word = own_word(run.candidates, "Department")
    return Chart("bars", f"Spend by {word}{largest}", departments, (spend,))
