"""Sorting a table's rows into projects, rows with problems, totals, headings and notes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from portfolio.domain.text import counted, quoted, some_of
from portfolio.importing.columns import Layout
from portfolio.importing.entries import Entry, read_entries
from portfolio.importing.grid import filled, text_of
from portfolio.importing.labels import Label, is_footnote, total_label
from portfolio.importing.meanings import scale_named
from portfolio.importing.numbers import is_number
from portfolio.importing.totals import find_totals
from portfolio.importing.values import Values

_MOST_REMARKS = 5


@dataclass(frozen=True, eq=False)
class Rows:
    """What a table holds. `headings` are the rows of lone text, by row."""

    layout: Layout
    values: Values
    projects: Sequence[Entry]
    invalid: Sequence[Entry]
    headings: Mapping[int, Entry]
    description: str
    warnings: tuple[str, ...]


def read_rows(layout: Layout, decimal: str | None) -> Rows:
    """Read a table. Each row that is not a project ends up in `invalid` or in a message."""
    table = layout.table
    values = Values(table, decimal)
    entries = read_entries(layout, values)
    totals = find_totals(layout, entries)
    notes = {each.row: each for each in _notes(layout, entries)}
    kept = [
        each for each in entries if each.position not in totals.positions and each.row not in notes
    ]
    projects = [each for each in kept if not each.problems]

    remarks = list(totals.remarks[:_MOST_REMARKS])
    if len(totals.remarks) > _MOST_REMARKS:
        remarks.append(f"the same goes for {len(totals.remarks) - _MOST_REMARKS:,} more rows")
    remarks += _remarks(layout, projects, list(notes.values()))
    warnings = [f"{table.sheet.place}: {remark}." for remark in remarks]
    for field in ("cost", "benefit"):
        warnings += (
            text for each in layout.fields.get(field, ()) for text in values.warnings(each)
        )

    description = table.place + (", projects across columns" if table.sheet.transposed else "")
    if totals.agreeing:
        description += f", without {counted(totals.agreeing, 'total row')} (checked)"
    return Rows(
        layout,
        values,
        projects,
        [each for each in kept if each.problems],
        {row: each for row, each in notes.items() if len(set(each.cells) - {""}) == 1},
        description,
        tuple(warnings),
    )


def some_rows(layout: Layout, entries: Sequence[Entry]) -> str:
    """Name the first few of some rows."""
    return some_of([layout.table.sheet.row_name(each.row) for each in entries], 5)


def _notes(layout: Layout, entries: Sequence[Entry]) -> Iterator[Entry]:
    """Yield the rows with no amounts that are not projects with their amounts left blank."""
    sheet = layout.table.sheet
    banners = {area.top for area in sheet.merged if area.right > area.left}
    sample = [each for each in entries[:200] if each.has_amounts]
    # Where projects have more labels than a name, a name alone is no project.
    has_more_labels = sum(_label_count(each) > 1 for each in sample) * 2 > len(sample)
    for before, entry in zip([None, *entries], entries, strict=False):
        if entry.has_amounts:
            continue
        text = text_of(entry.cells[filled(entry.cells)[0]])
        stands_apart = before is None or entry.row > before.row + 1
        is_marked = entry.row in banners or text.endswith(":") or text.isupper()
        if (
            not (entry.name or entry.id)
            or is_footnote(text)
            or total_label([entry.label], ()) is Label.TOTAL
            or (
                len(filled(entry.cells)) == 1
                and (has_more_labels or stands_apart or is_marked or not entry.name)
            )
        ):
            yield entry


def _label_count(entry: Entry) -> int:
    texts = {cell for cell in entry.cells if cell != "" and not is_number(cell)}
    return len({*texts, entry.id, entry.name} - {""})


def _remarks(layout: Layout, projects: Sequence[Entry], notes: Sequence[Entry]) -> Iterator[str]:
    table, sheet = layout.table, layout.table.sheet
    if worded := [each for each in notes if each.label]:
        shown = [f"{sheet.row_name(each.row)} ({quoted(each.label[:40])})" for each in worded]
        yield f"text with no cost was taken for headings or notes: {some_of(shown, 3)}"
    if unpriced := [each for each in projects if not each.has_amounts or _no_years(layout, each)]:
        yield f"every cost cell is blank in {some_rows(layout, unpriced)}, so the cost is 0"
    if "name" in layout.fields and (nameless := [e for e in projects if not (e.name or e.id)]):
        yield f"the project has no name in {some_rows(layout, nameless)}"
    if sheet.hidden:
        yield "the sheet is hidden, and was read"
    if hidden := [each for each in projects if each.row in sheet.hidden_rows]:
        yield f"hidden projects were read too: {some_rows(layout, hidden)}"
    if unseen := [quoted(e.header) for e in table.columns if e.index in sheet.hidden_columns]:
        yield f"hidden columns were read too: {some_of(unseen, 5)}"
    headers = [
        each.header for field in ("cost", "benefit") for each in layout.fields.get(field, ())
    ]
    if scaled := [text for text in (*headers, *table.titles) if scale_named(text)]:
        yield (
            f"{quoted(scaled[0])} names a unit, which is not applied. "
            "Amounts stay as they are written, so give the budget in the unit of the costs"
        )


def _no_years(layout: Layout, entry: Entry) -> bool:
    return not entry.cost and all(entry.cells[each.index] == "" for each in layout.fields["cost"])
