"""Finding the rows without a cost that are headings, notes or empty lines of a form."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from portfolio.importing.columns import Layout
from portfolio.importing.entries import Entry
from portfolio.importing.grid import Fault, filled, text_of
from portfolio.importing.labels import Label, is_footnote, total_label
from portfolio.importing.numbers import is_number, number_of

_ROWS_SAMPLED = 200
_PAGE_NUMBER = re.compile(r"(?:page|seite|página|strona) \d+(?: ?\S+ ?\d+)?", re.IGNORECASE)
_RULED_LINE = re.compile(r"[-–—=_:.*\s]+")


def is_empty(layout: Layout, entry: Entry) -> bool:
    """Tell whether a row is a ruled line, or has only a row number and formulas that give zero."""
    if entry.cost or entry.benefit or entry.name[:1].isalnum():
        return False
    has_names = "name" in layout.fields
    is_heading = _is_lone_text(entry) and not is_number(entry.id)
    numbering = {each.index for each in layout.fields.get("id", ()) if has_names and not is_heading}
    costs = {each.index for each in layout.fields["cost"]}
    is_labelled = has_names or "id" in layout.fields or "department" in layout.fields
    return is_labelled and all(
        at in numbering
        or (isinstance(cell := entry.cells[at], Fault) and at not in costs)
        or _RULED_LINE.fullmatch(text_of(cell))
        or number_of(cell, None) == 0
        for at in filled(entry.cells)
    )


def find_notes(layout: Layout, entries: Sequence[Entry]) -> Iterator[Entry]:
    """Yield the rows with no number in them that are not projects whose cost is missing."""
    sheet, costs = layout.table.sheet, [each.index for each in layout.fields["cost"]]
    banners = {area.top for area in sheet.merged if area.right > area.left}
    cost_merges = {area.top: area.bottom for area in sheet.merged if area.left == costs[0]}
    sample = [each for each in entries[:_ROWS_SAMPLED] if each.has_amounts]
    # Where projects have more labels than a name, a name alone is no project.
    has_more_labels = sum(_label_count(each) > 1 for each in sample) * 2 > len(sample)
    shouts = sum(each.name.isupper() for each in sample) * 2 > len(sample)
    has_sections = bool(entries) and _is_lone_text(entries[0])
    closing = _closing_remarks(entries)
    merged_until = -1
    for before, entry, after in zip([None, *entries], entries, [*entries[1:], None], strict=False):
        merged_until = cost_merges.get(entry.row, merged_until)
        if entry.cost or entry.benefit is not None:
            continue
        text = text_of(entry.cells[filled(entry.cells)[0]])
        if entry.has_amounts:
            has_no_cost = all(entry.cells[at] == "" for at in costs)
            ends_page = _PAGE_NUMBER.fullmatch(text_of(entry.cells[filled(entry.cells)[-1]]))
            is_note = (
                bool(ends_page) or _is_pair(entry) or (has_no_cost and not (entry.name or entry.id))
            )
        elif _is_lone_text(entry):
            stands_apart = before is None or entry.row > before.row + 1 or _is_total(before)
            is_marked = entry.row in banners or text[-1] == ":" or (text.isupper() and not shouts)
            is_note = has_more_labels or has_sections or stands_apart or is_marked or not entry.name
        else:
            is_wrapped = before and entry.row <= merged_until and entry.name == before.name
            is_note = bool(is_wrapped) or _is_pair(entry) or _numbers_a_section(entry, after)
        is_unpriced = not entry.has_amounts
        if is_note or (is_unpriced and (entry.row in closing or _names_no_project(entry, text))):
            yield entry


def _closing_remarks(entries: Sequence[Entry]) -> set[int]:
    """Return the short rows that end a table after a blank line, such as numbered footnotes."""
    rows: set[int] = set()
    first_row = None
    for entry, before in pairwise(reversed(entries)):
        if entry.has_amounts or len(filled(entry.cells)) > 2:
            break
        rows.add(entry.row)
        if entry.row > before.row + 1:
            first_row = entry.row
    return {row for row in rows if first_row is not None and row >= first_row}


def _numbers_a_section(entry: Entry, after: Entry | None) -> bool:
    """Spot "2 Parks" over 2.1, and "B Parks" over projects that are numbered."""
    if after is None or not (entry.id and entry.name) or len(filled(entry.cells)) > 2:
        return False
    number = entry.id.rstrip(".")
    return after.id.startswith(f"{number}.") or (number.isalpha() and after.id[:1].isdigit())


def _names_no_project(entry: Entry, first_text: str) -> bool:
    return (
        not (entry.name or entry.id)
        or (is_footnote(first_text) and len(filled(entry.cells)) < 3)
        or _is_total(entry)
    )


def _is_total(entry: Entry) -> bool:
    return total_label([entry.label], ()) is Label.TOTAL


def _is_pair(entry: Entry) -> bool:
    """Spot a label such as "Approved by:" with its value in the next cell."""
    texts = [text_of(entry.cells[at]) for at in filled(entry.cells)]
    return len(texts) == 2 and texts[0].endswith(":")


def _is_lone_text(entry: Entry) -> bool:
    return not entry.has_amounts and len(filled(entry.cells)) == 1


def _label_count(entry: Entry) -> int:
    texts = {cell for cell in entry.cells if cell != "" and not is_number(cell)}
    return len({*texts, entry.id, entry.name} - {""})
