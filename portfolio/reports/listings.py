"""What a database holds, as the tables and lines that the terminal and the web page show."""

from collections.abc import Sequence
from decimal import Decimal

from portfolio.domain.base.text import counted, printable, quoted, sentence, shortened, some_of
from portfolio.domain.imports.changes import Changes
from portfolio.domain.imports.reading import SkippedRow
from portfolio.domain.results.catalogue import (
    Department,
    ListVersion,
    RunSummary,
    StoredBudget,
    StoredReport,
)
from portfolio.domain.rules.picks import pick_range
from portfolio.reports.cells import moment, shown
from portfolio.reports.document import Table
from portfolio.reports.tables import column, table_of
from portfolio.reports.wording import STATUS_NAMES, approval_words, with_unit


def list_totals(listed: ListVersion, unit: str | None) -> str:
    counts = f"{counted(listed.projects, 'project')} in {counted(listed.departments, 'department')}"
    benefit = "no benefit" if listed.benefit is None else f"benefit {shown(listed.benefit)}"
    totals = f"cost {with_unit(shown(listed.cost), unit)}, {benefit}"
    if listed.requested is None:
        return f"{counts}, {totals}"
    requested = f"requesting {with_unit(shown(listed.requested), unit)} at their dearest variants"
    return f"{counts}, {requested}. All variants together: {totals}"


def list_cost(listed: ListVersion) -> Decimal:
    """Return what a list asks for, counting one variant of each project."""
    return listed.cost if listed.requested is None else listed.requested


def changes_line(changes: Changes) -> str:
    """When a year closes, every row changes with it, and that is no news."""
    kinds = {"added": changes.added, "removed": changes.withdrawn, "changed": changes.changed}
    closed = []
    if changes.closed:
        closed = [f"the years have moved on, past {printable(changes.closed[-1])}"]
        kinds["changed"], stay = (), {code.rpartition("/")[0] for code in changes.not_taken}
        kinds["added"] = tuple(code for code in changes.added if code not in stay)
    parts = [
        f"{len(codes):,} {kind} ({some_of([shortened(code, 30) for code in codes], 5)})"
        for kind, codes in kinds.items()
        if codes
    ]
    return "; ".join([*closed, *parts]) or "no project was added, removed or changed"


def skipped_lines(rows: Sequence[SkippedRow]) -> list[str]:
    def place(row: SkippedRow) -> str:
        return f"{row.file}, {f'sheet {quoted(row.sheet)}, ' if row.sheet else ''}row {row.row}"

    return [f"{place(row)}, {quoted(row.name)}: {row.reason}" for row in rows]


def lists_table(rows: Sequence[ListVersion]) -> Table:
    return table_of(
        [
            column("List", "text", (each.name for each in rows)),
            column("Version", "amount", (each.version for each in rows)),
            column("Projects", "amount", (each.projects for each in rows)),
            column("Departments", "amount", (each.departments for each in rows)),
            column("Cost", "amount", map(list_cost, rows)),
            column("Made", "text", (moment(each.created) for each in rows)),
            column("How", "text", (each.origin for each in rows)),
        ]
    )


def departments_table(rows: Sequence[Department]) -> Table:
    return table_of(
        [
            column("Department", "text", (each.name for each in rows)),
            column("Projects", "amount", (each.projects for each in rows)),
            column("Cost", "amount", (each.cost for each in rows)),
            column("Benefit", "amount", (each.benefit for each in rows)),
            column("Picks", "text", (pick_range(each.picks) for each in rows)),
            column("Min spend", "amount", (each.min_spend for each in rows)),
            column("Max spend", "amount", (each.max_spend for each in rows)),
        ]
    )


def budgets_table(rows: Sequence[StoredBudget]) -> Table:
    return table_of(
        [
            column("Budget", "text", (each.name for each in rows)),
            column("Amount", "amount", (each.amount for each in rows)),
            column("Used by", "text", (some_of(each.scenarios) for each in rows)),
        ]
    )


def runs_table(rows: Sequence[RunSummary]) -> Table:
    return table_of(
        [
            column("Scenario", "text", (each.scenario for each in rows)),
            column("Run", "amount", (each.number for each in rows)),
            column("List", "text", (f"{each.list_name} v{each.list_version}" for each in rows)),
            column("Budget", "amount", (each.budget for each in rows)),
            column("Spend", "amount", (each.cost for each in rows)),
            column("Aim", "text", (each.maximize for each in rows)),
            column("Reached", "amount", (each.objective for each in rows)),
            column("Status", "text", (STATUS_NAMES[each.status] for each in rows)),
            column("Note", "text", map(run_note, rows)),
        ]
    )


def reached(run: RunSummary) -> str:
    if run.maximize == "count":
        return counted(int(run.objective or 0), "project")
    return f"{shown(run.objective)} in {run.maximize}"


def run_note(run: RunSummary) -> str:
    notes = {"approved": run.approved, "out of date": run.out_of_date}
    return ", ".join(note for note, applies in notes.items() if applies)


def what_changed(run: RunSummary) -> str:
    """Say how a run of a history differs from the one before: in its settings, and in its plan."""
    if run.number == 1:
        return "The first run."
    settings = some_of(run.changed, 6) if run.changed else "the same settings"
    if run.changes is None:
        return sentence(settings)
    plan = f"{counted(run.changes, 'change')} to the plan" if run.changes else "the same plan"
    return sentence(f"{settings}: {plan}")


def history_lines(rows: Sequence[RunSummary]) -> list[str]:
    return [
        f"Run {run.number}, {moment(run.created)}. {what_changed(run)}"
        + (f" {approval_words(run.approved)}" if run.approved else "")
        for run in rows
    ]


def reports_table(rows: Sequence[StoredReport]) -> Table:
    return table_of(
        [
            column("ID", "text", (str(each.id) for each in rows)),
            column("File", "text", (each.file_name for each in rows)),
            column("Of", "text", (each.kind for each in rows)),
            column("Scenario", "text", (some_of([e.scenario, *e.also_of]) for e in rows)),
            column("Run", "amount", (each.run for each in rows)),
            column("Made", "text", (moment(each.created) for each in rows)),
            column("Bytes", "amount", (each.size for each in rows)),
        ]
    )
