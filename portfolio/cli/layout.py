"""Tables and lists as lines of plain text."""

from collections.abc import Iterable, Sequence

from portfolio.cli import terminal
from portfolio.domain.base.text import width_of
from portfolio.reports.cells import styles_of, texts
from portfolio.reports.document import Section, Table

ROWS, SEE_ALL = 20, " (--all shows them)"
_GAP = "  "
_NARROWEST = 18


def table_lines(
    table: Table, most: int | None = None, rest: str = "", *, padded: bool = False
) -> list[str]:
    """Lay out a table's first `most` rows, cutting long text to fit. `rest` says where more is."""
    left_over = len(table.rows) - len(table.rows[:most])
    table = Table(table.columns, table.rows[:most], table.total)
    styles = styles_of(table)
    rows = [texts([column.header for column in table.columns], styles)]
    rows += [texts(row, styles) for row in (*table.rows, *filter(None, [table.total]))]
    rows = [[terminal.as_written(cell) for cell in row] for row in rows]
    widths = [max(map(width_of, cells)) for cells in zip(*rows, strict=True)]
    # An ID is there to be typed again, so it is never cut.
    cuttable = [
        place
        for place, column in enumerate(table.columns)
        if column.kind == "text" and column.header != "ID" and widths[place] > _NARROWEST
    ]
    excess = sum(widths) + len(_GAP) * (len(widths) - 1) - terminal.width() + 1
    for _ in range(excess if cuttable else 0):
        widest = max(cuttable, key=widths.__getitem__)
        widths[widest] = max(widths[widest] - 1, _NARROWEST)

    def line(row: Sequence[str]) -> str:
        cells = zip(row, widths, styles, strict=True)
        return _GAP.join(_fitted(text, size, each.kind == "text") for text, size, each in cells)

    lines = [line(row) if padded else line(row).rstrip() for row in rows]
    lines.insert(1, _GAP.join("-" * size for size in widths))
    if left_over:
        lines.insert(len(lines) - bool(table.total), f"... and {left_over:,} more{rest}")
    return lines


def section_lines(sections: Iterable[Section], everything: bool) -> list[str]:
    lines = []
    for part in sections:
        lines += ["", f"{part.name}: {part.notes[0]}", *part.notes[1:]]
        if part.table and part.table.rows:
            lines += ["", *table_lines(part.table, None if everything else ROWS, SEE_ALL)]
    return lines


def bullets(items: Sequence[str], most: int | None = 8) -> list[str]:
    lines = [f"  - {item}" for item in items[:most]]
    return lines + [f"  ... and {len(items) - len(lines):,} more"] * (len(items) > len(lines))


def _fitted(text: str, size: int, left: bool) -> str:
    if width_of(text) > size:
        text = text[:size]
        while width_of(text) > size - 3:
            text = text[:-1]
        text += "..."
    padding = " " * (size - width_of(text))
    return text + padding if left else padding + text
