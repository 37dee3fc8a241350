"""Picking out the rows that do not look like the other projects of their table."""

from collections.abc import Sequence
from dataclasses import dataclass

from portfolio.importing.columns import Layout
from portfolio.importing.entries import Entry
from portfolio.importing.grid import Fault, filled
from portfolio.importing.labels import (
    Label,
    group_key,
    is_summary,
    mentions_total,
    names_the_whole,
    total_label,
)
from portfolio.importing.numbers import is_number
from portfolio.importing.sums import is_exact

_ROWS_SAMPLED = 200


@dataclass(frozen=True)
class Suspect:
    """A row that may be a total.

    `label` judges the words that name the row, and `marked` says that another of its cells reads
    "Total". `lacks` holds the text columns that projects fill in and it does not. `complete` says
    that it has all of two or more such columns, as only a project would.
    """

    entry: Entry
    label: Label
    marked: bool
    lacks: frozenset[int]
    complete: bool
    nameless: bool
    wordless: bool

    @property
    def has_total_word(self) -> bool:
        """Whether its words suggest a total, and leave it to the figures to tell."""
        return self.label is Label.MAYBE_TOTAL or self.marked

    @property
    def kind(self) -> tuple[object, ...]:
        """What the subtotals of one table would have in common."""
        return self.lacks, self.nameless, self.label


def find_suspects(layout: Layout, entries: Sequence[Entry]) -> list[Suspect]:
    """Return the rows with odd words or gaps, and the first and last, where totals stand."""
    priced = [each for each in entries if each.has_amounts]
    usual = _usual_columns(layout, priced)
    names = {each.department for each in entries} | {layout.table.sheet.name or ""}
    names |= {each.label for each in entries if not each.has_amounts}
    groups = {group_key(name) for name in (*names, *layout.table.titles)}
    has_names = "name" in layout.fields
    suspects: list[Suspect] = []
    group = ""
    for entry in entries:
        group = entry.department or (group if entry.has_amounts else entry.label)
        if not entry.has_amounts:
            continue
        lacks = [index for index in usual if entry.cells[index] == ""]
        nameless = has_names and entry.name in ("", group)
        at_an_end = entry is priced[0] or entry is priced[-1]
        is_odd = lacks or nameless or mentions_total(entry.cells)
        if is_odd or at_an_end or (len(usual) < 2 and _may_sum_up(entry, suspects)):
            texts = _texts(entry)
            own = [entry.id, entry.department, entry.name] if entry.name else texts
            suspects.append(
                Suspect(
                    entry,
                    label=Label.TOTAL if names_the_whole(entry.label) else total_label(own, groups),
                    marked=total_label(texts, groups) is Label.TOTAL,
                    lacks=frozenset(lacks),
                    complete=len(usual) > 1 and not lacks and not nameless,
                    nameless=nameless and not (entry.id and not lacks),
                    wordless=bool(lacks) and not (texts or entry.id or entry.name),
                )
            )
    return suspects


def _may_sum_up(entry: Entry, above: Sequence[Suspect]) -> bool:
    """Where a name is all that rows have, one right under a total may be a wider total."""
    last = above[-1] if above else None
    is_next = last and last.entry.position == entry.position - 1 and last.label is not Label.NONE
    return bool(is_next and is_exact(entry.cost)) or is_summary(entry.label)


def _texts(entry: Entry) -> list[str]:
    cells = (cell for cell in entry.cells if isinstance(cell, str) and cell)
    return [cell for cell in cells if not (isinstance(cell, Fault) or is_number(cell))]


def _usual_columns(layout: Layout, priced: Sequence[Entry]) -> list[int]:
    """Return the ID, name and other text columns that most rows fill in."""
    sample = priced[:: len(priced) // _ROWS_SAMPLED + 1]
    if "name" in layout.fields:
        named = (each for each in sample if each.name and not mentions_total([each.name]))
        sample = list(named) or sample
    fields = {each.index: field for field, columns in layout.fields.items() for each in columns}
    usual = []
    for column in layout.table.columns:
        cells = [each.cells[column.index] for each in sample]
        field = fields.get(column.index)
        if field in ("id", "name", "department"):
            is_usual = len(filled(cells)) * 2 > len(cells)
        else:
            texts = sum(not is_number(cells[at]) for at in filled(cells))
            is_usual = field is None and texts >= len(cells) * 0.8
        if is_usual:
            usual.append(column.index)
    return usual
