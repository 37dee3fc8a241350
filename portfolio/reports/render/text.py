"""Sections and tables as lines of plain text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from portfolio.domain.base.text import width_of
from portfolio.reports.cells import shown, styles_of, texts
from portfolio.reports.document import ROWS_AT_A_GLANCE, Figure, Section, Table

SEE_ALL = " (--all shows them)"
_GAP = "  "
_NARROWEST = 18


@dataclass(frozen=True)
class Screen:
    """Where text goes. `as_written` spells out the characters that its encoding lacks."""

    width: int
    as_written: Callable[[str], str] = str

    def sections(self, sections: Iterable[Section], everything: bool) -> list[str]:
        """Lay out sections, with a blank line before each. Charts are left out."""
        lines, is_in_paragraph = [], False
        for section in sections:
            is_prose = section.opening == "" and section.part in ("summary", "findings")
            if not (is_prose and is_in_paragraph):
                lines.append("")
            lines += self._section(section, everything)
            is_in_paragraph = is_prose
        return lines

    def _section(self, section: Section, everything: bool) -> Iterator[str]:
        table, notes = section.table, [*section.notes]
        if table and not table.rows:
            yield f"{section.heading}: none."
            return
        if section.opening is None:
            notes[:1] = [f"{section.heading}: {notes[0]}" if notes else section.heading]
        elif section.opening:
            notes.insert(0, section.opening)
        elif table:
            notes = []
        yield from notes
        yield from bullets(section.lines, None if everything else section.most_lines)
        yield from (f"  {label}: {value}" for label, value in section.facts)
        if table:
            yield from [""] * bool(notes and section.notes)
            yield from self.table(table, None if everything else ROWS_AT_A_GLANCE, SEE_ALL)

    def table(
        self, table: Table, most: int | None = None, rest: str = "", *, padded: bool = False
    ) -> list[str]:
        """Lay out the first `most` rows, cutting long text to fit. `rest` says where more is."""
        left_over = len(table.rows) - len(table.rows[:most])
        table = Table(table.columns, table.rows[:most], table.total)
        table = table.with_only([at for at, each in enumerate(table.columns) if each.on_terminal])
        styles = styles_of(table)
        rows = [texts([column.header for column in table.columns], styles)]
        rows += [texts(row, styles) for row in (*table.rows, *filter(None, [table.total]))]
        rows = [[self.as_written(cell) for cell in row] for row in rows]
        widths = self._widths(table, rows)

        def line(row: Sequence[str]) -> str:
            cells = zip(row, widths, styles, strict=True)
            return _GAP.join(_fitted(text, size, e.kind == "text") for text, size, e in cells)

        lines = [line(row) if padded else line(row).rstrip() for row in rows]
        lines.insert(1, _GAP.join("-" * size for size in widths))
        if left_over:
            lines.insert(len(lines) - bool(table.total), f"... and {left_over:,} more{rest}")
        return lines

    def _widths(self, table: Table, rows: Sequence[Sequence[str]]) -> list[int]:
        widths = [max(map(width_of, cells)) for cells in zip(*rows, strict=True)]
        cuttable = [
            place
            for place, column in enumerate(table.columns)
            if column.kind == "text" and not column.is_id and widths[place] > _NARROWEST
        ]
        excess = sum(widths) + len(_GAP) * (len(widths) - 1) - self.width + 1
        for _ in range(excess if cuttable else 0):
            widest = max(cuttable, key=widths.__getitem__)
            widths[widest] = max(widths[widest] - 1, _NARROWEST)
        return widths


def figure_lines(figures: Sequence[Figure]) -> list[str]:
    widest = max(len(shown(each.value)) for each in figures)
    room = max(width_of(each.label) for each in figures) + 1
    return [
        f"  {_fitted(e.label, room, True)}{shown(e.value):>{widest}}  {e.note}".rstrip()
        for e in figures
    ]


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
