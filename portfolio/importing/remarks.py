"""What the planner should hear about a table that was read."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from portfolio.domain.amounts import EXACT, ZERO
from portfolio.domain.text import quoted, some_of
from portfolio.importing.columns import Layout
from portfolio.importing.entries import Entry
from portfolio.importing.meanings import scale_named
from portfolio.importing.values import Values

# Years that are printed rounded miss their total by a little.
_ROUNDING = Decimal("0.005")


def some_rows(layout: Layout, entries: Sequence[Entry]) -> str:
    """Name the first few of some rows."""
    return some_of([layout.table.sheet.row_name(each.row) for each in entries], 5)


def table_remarks(layout: Layout, values: Values, projects: Sequence[Entry]) -> Iterator[str]:
    """Yield clauses about the projects, about what is hidden and about units."""
    yield from _project_remarks(layout, projects)
    table, sheet = layout.table, layout.table.sheet
    if unequal := _unequal_to_parts(layout, values, projects):
        yield (
            f"the cost is {quoted(layout.fields['cost'][0].header)}, which is not the sum of "
            f"{quoted(layout.parts[0].header)} to {quoted(layout.parts[-1].header)} "
            f"in {some_rows(layout, unequal)}"
        )
    if sheet.hidden:
        yield "the sheet is hidden, and was read"
    if hidden := [each for each in projects if each.row in sheet.hidden_rows]:
        yield f"hidden projects were read too: {some_rows(layout, hidden)}"
    if unseen := [quoted(e.header) for e in table.columns if e.index in sheet.hidden_columns]:
        yield f"hidden columns were read too: {some_of(unseen, 5)}"
    headers = [each.header for each in layout.amount_columns]
    if scaled := [text for text in (*headers, *table.titles) if scale_named(text)]:
        yield (
            f"{quoted(scaled[0])} names a unit, which is not applied. "
            "Amounts stay as they are written, so give the budget in the unit of the costs"
        )


def _project_remarks(layout: Layout, projects: Sequence[Entry]) -> Iterator[str]:
    costs = [each.index for each in layout.fields["cost"]]
    free = (each for each in projects if not each.cost)
    if blank := [each for each in free if all(each.cells[at] == "" for at in costs)]:
        yield f"every cost cell is blank in {some_rows(layout, blank)}, so the cost is 0"
    if "name" in layout.fields and (nameless := [e for e in projects if not (e.name or e.id)]):
        yield f"the project has no name in {some_rows(layout, nameless)}"
    if sum((each.cost or ZERO) < 0 for each in projects) * 2 > len(projects):
        yield "most costs are negative, so they count as income. If they are outlays, drop the sign"
    named = [(each.department, each.name, each.cost) for each in projects if each.name]
    if (copies := len(named) - len(set(named))) > 2 and copies * 5 > len(projects) * 2:
        yield f"{copies:,} rows repeat the name and cost of another. Each is a project of its own"
    if widths := layout.table.sheet.line_widths:
        full = max((widths[row] for row in layout.table.header), default=0)
        short = [each for each in projects if widths[each.row] < full]
        # Some programs leave out the blanks that end a line, and then many lines are short.
        if short and len(short) <= max(1, len(projects) // 20) < len(projects):
            yield (
                f"there are fewer cells than headers in {some_rows(layout, short)}. "
                "Check that none is missing, and that the file was not cut short"
            )


def _unequal_to_parts(layout: Layout, values: Values, projects: Sequence[Entry]) -> list[Entry]:
    if not layout.parts:
        return []
    sums = [ZERO] * len(layout.table.rows)
    for column in layout.parts:
        sums = list(map(EXACT.add, sums, (each or ZERO for each in values.numbers(column))))
    return [
        each
        for each in projects
        if (summed := sums[each.position])
        and summed != each.cost
        and abs(summed - (each.cost or ZERO)) > abs(summed) * _ROUNDING
    ]
