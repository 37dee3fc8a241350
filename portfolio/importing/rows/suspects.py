"""Picking out the rows that do not look like the other projects of their table."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from portfolio.importing.columns.layout import Layout
from portfolio.importing.grid import CellStyle, evenly, filled
from portfolio.importing.language.row_labels import (
    TotalWords,
    is_phase,
    mentions_total,
    total_words,
)
from portfolio.importing.language.splitting import phrase_of
from portfolio.importing.numbers.figures import is_number
from portfolio.importing.rows.entries import Entry

_ROWS_SAMPLED = 200


@dataclass(frozen=True)
class Looks:
    """How a row differs from its neighbours. The subtotals of one table mostly look alike.

    `label` judges the words that name the row, and `marked` says that another of its cells reads
    "Total". `lacks` holds the columns of text that projects fill in and it does not. `complete`
    says that it has all of two or more such columns, as only a project would. A `nameless` row
    has no name but its group's, and a `bare` one no other words either.
    """

    label: TotalWords = TotalWords.NONE
    marked: bool = False
    lacks: frozenset[int] = frozenset()
    complete: bool = False
    nameless: bool = False
    bare: bool = False
    bold: bool = False
    outdented: bool = False

    @property
    def has_total_word(self) -> bool:
        return bool(self.label) or self.marked

    @property
    def is_called_a_total(self) -> bool:
        return self.label is TotalWords.ONLY

    @property
    def is_unlike(self) -> bool:
        return bool(self.lacks) or self.nameless or self.bold or self.outdented

    @property
    def is_odd(self) -> bool:
        return self.is_unlike or self.has_total_word


@dataclass(frozen=True, eq=False)
class Usual:
    """What the projects of a table are like."""

    layout: Layout
    entries: Sequence[Entry]

    def style_of(self, entry: Entry) -> CellStyle:
        """Return how a row's label looks."""
        sheet, named = self.layout.table.sheet, self.layout.fields.get("name", ())
        at = named[0].index if named and entry.name else min(filled(entry.cells), default=0)
        return sheet.style(entry.row, at)

    @cached_property
    def projects(self) -> list[Entry]:
        """A sample of the rows that are most likely projects."""
        priced = [each for each in self.entries if each.has_amounts]
        sample = list(evenly(priced, _ROWS_SAMPLED))
        return [each for each in sample if each.name and not mentions_total([each.name])] or sample

    @cached_property
    def columns(self) -> list[int]:
        """The ID, name and other columns of text that most projects fill in."""
        fields, usual = self.layout.field_of, []
        for column in self.layout.table.columns:
            cells = [each.cells[column.index] for each in self.projects]
            if fields.get(column) in ("id", "name", "department"):
                is_usual = len(filled(cells)) * 2 > len(cells)
            else:
                texts = sum(not is_number(cells[at]) for at in filled(cells))
                is_usual = column not in fields and texts >= len(cells) * 0.8
            if is_usual:
                usual.append(column.index)
        return usual

    @cached_property
    def unnamed(self) -> set[int]:
        """The rows with no name of their own: blank, merged from above, or only a phase."""
        sheet, named = self.layout.table.sheet, self.layout.fields.get("name", ())
        merged = sheet.merged_from_above([each.index for each in named])
        entries = self.entries if named else ()
        return {e.position for e in entries if not e.name or e.row in merged or is_phase(e.name)}

    @cached_property
    def style(self) -> CellStyle:
        styles = [self.style_of(each) for each in self.projects]
        return CellStyle(
            sum(e.bold for e in styles) * 2 > len(styles), all(e.struck for e in styles)
        )


def find_suspects(usual: Usual, ruled: Container[int]) -> Iterator[tuple[int, Looks]]:
    """Yield the rows with odd words, gaps or fonts, and those that stand where totals do."""
    table, columns = usual.layout.table, usual.columns
    priced = [each for each in usual.entries if each.has_amounts and each.position not in ruled]
    names = {each.department for each in usual.entries} | {table.sheet.name or "", *table.titles}
    names.update(each.label for each in usual.entries if not each.has_amounts)
    groups = {phrase_of(name) for name in names}
    has_names = "name" in usual.layout.fields
    has_fonts = any(each.bold or each.indent for each in table.sheet.styles_used)
    group, follows_total = "", False
    for entry in usual.entries:
        group = entry.department or (group if entry.has_amounts else entry.label)
        if not entry.has_amounts or entry.position in ruled:
            follows_total = entry.has_amounts
            continue
        cells = entry.cells
        lacks = frozenset([at for at in columns if cells[at] == ""] if "" in cells else ())
        nameless = has_names and entry.name in ("", group) and not (entry.id and not lacks)
        bold, outdented = _font(usual, entry) if has_fonts else (False, False)
        is_odd = lacks or nameless or bold or outdented or mentions_total(cells)
        if not (is_odd or follows_total or entry is priced[0] or entry is priced[-1]):
            continue
        words = entry.words
        looks = Looks(
            label=total_words([entry.id, entry.name] if entry.name else words, groups),
            marked=total_words(words, groups) is TotalWords.ONLY,
            lacks=lacks,
            complete=len(columns) > 1 and not lacks and not nameless,
            nameless=nameless,
            bare=(nameless or bool(lacks)) and not entry.id and set(words) <= {group},
            bold=bold,
            outdented=outdented,
        )
        follows_total = bool(looks.label)
        yield entry.position, looks


def _font(usual: Usual, entry: Entry) -> tuple[bool, bool]:
    style, below = usual.style_of(entry), usual.entries[entry.position + 1 : entry.position + 2]
    is_outdented = any(usual.style_of(each).indent > style.indent for each in below)
    return style.bold and not usual.style.bold, is_outdented
