"""Sorting a table's rows into projects, rows with problems, totals and notes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from portfolio.domain.text import counted
from portfolio.importing.columns import Layout
from portfolio.importing.entries import Entry, read_entries
from portfolio.importing.grid import filled
from portfolio.importing.labels import heading_of
from portfolio.importing.notes import find_notes, is_empty
from portfolio.importing.remarks import table_remarks
from portfolio.importing.totals import find_totals
from portfolio.importing.values import Values

_MOST_REMARKS = 5


@dataclass(frozen=True, eq=False)
class Rows:
    """What a table holds. `headings` maps a row to the text by which it names the rows below.

    `heads` are the subtotals that stand above their projects.
    """

    layout: Layout
    values: Values
    projects: Sequence[Entry]
    invalid: Sequence[Entry]
    notes: Sequence[Entry]
    heads: Sequence[Entry]
    headings: Mapping[int, str]
    description: str
    warnings: tuple[str, ...]


def read_rows(layout: Layout, decimal: str | None) -> Rows:
    """Read a table. Each row with a cost ends up a project, or in `invalid`, or in a message."""
    table = layout.table
    values = Values(table, decimal)
    entries = read_entries(layout, values)
    empty = {each.position for each in entries if is_empty(layout, each)}
    notes = [each for each in find_notes(layout, entries) if each.position not in empty]
    left_out = empty | {each.position for each in notes}
    for at in left_out:
        entries[at] = entries[at]._replace(has_amounts=False)
    totals = find_totals(layout, entries)
    left_out |= totals.positions
    kept = [each for each in entries if each.position not in left_out]
    projects = [each for each in kept if not each.problems]

    remarks = list(totals.remarks[:_MOST_REMARKS])
    if more := len(totals.remarks[_MOST_REMARKS:]):
        remarks.append(f"there are such remarks on {counted(more, 'more row')}")
    remarks += table_remarks(layout, values, projects)
    warnings = [f"{table.sheet.place}: {remark}." for remark in remarks]
    warnings += (text for column in layout.amount_columns for text in values.warnings(column))

    description = table.place + (", projects across columns" if table.sheet.transposed else "")
    if totals.agreeing:
        description += f", without {counted(totals.agreeing, 'total row')} (checked)"
    headings = {each.row: text for each in notes if (text := _heading(each))}
    return Rows(
        layout,
        values,
        projects,
        invalid=[each for each in kept if each.problems],
        notes=notes,
        heads=totals.heads,
        headings=headings | {each.row: each.department or each.label for each in totals.heads},
        description=description,
        warnings=tuple(warnings),
    )


def _heading(note: Entry) -> str | None:
    is_numbered = note.id and len(filled(note.cells)) == 2
    return heading_of(note.cells) or (note.name if is_numbered else None)
