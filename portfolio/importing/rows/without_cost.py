"""The rows with no cost that are headings, notes or unused lines, and not unreadable projects."""

import re
from itertools import pairwise

from portfolio.importing.grid import Fault, filled, text_of
from portfolio.importing.language.patterns import PAGE_NUMBER
from portfolio.importing.language.row_labels import is_footnote, is_summary, is_total
from portfolio.importing.numbers.figures import is_number, number_of
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.ledger import Findings, Ledger, Ruling
from portfolio.importing.tables.forms import is_labelled_value

_RULED_LINE = re.compile(r"[-–—=_:.*\s]+")


def unused_lines(ledger: Ledger) -> Findings:
    """A ruled line, or a line of a form with only a row number and formulas that give zero."""
    fields, costs = ledger.layout.fields, ledger.layout.cost_indices
    numbering = {each.index for each in fields.get("id", ()) if "name" in fields}
    for entry in ledger.open() if fields.keys() & {"id", "name", "department"} else ():
        if entry.cost or entry.benefit or entry.name[:1].isalnum():
            continue
        is_heading = _is_lone_text(entry) and not is_number(entry.id)
        if all(
            (at in numbering and not is_heading)
            or (isinstance(cell := entry.cells[at], Fault) and at not in costs)
            or _RULED_LINE.fullmatch(text_of(cell))
            or number_of(cell, None) == 0
            for at in filled(entry.cells)
        ):
            yield entry, Ruling("note", "it is an unused line", sure=True)


def page_numbers(ledger: Ledger) -> Findings:
    for entry in _without_cost(ledger):
        if PAGE_NUMBER.fullmatch(text_of(entry.cells[filled(entry.cells)[-1]])):
            yield entry, Ruling("note", "it ends a printed page")


def lone_texts(ledger: Ledger) -> Findings:
    """One text is a heading or a note, unless a name is all that the projects around it have."""
    sheet, typical = ledger.layout.table.sheet, ledger.usual.projects
    banners = {area.top for area in sheet.merged if area.right > area.left}
    labelled = sum(len({*each.words, each.id, each.name} - {""}) > 1 for each in typical)
    shouts = sum(each.name.isupper() for each in typical) * 2 > len(typical)
    is_unlike = labelled * 2 > len(typical) or any(map(_is_lone_text, ledger.entries[:1]))
    for entry in filter(_is_lone_text, _without_cost(ledger)):
        text, above = entry.label or "-", ledger.entries[entry.position - 1]
        stands_apart = ledger.follows_gap(entry) or is_total(above.label)
        is_bold = ledger.usual.style_of(entry).bold and not ledger.usual.style.bold
        is_marked = entry.row in banners or text[-1] == ":" or (text.isupper() and not shouts)
        if is_footnote(text):
            yield entry, Ruling("note", "it is a footnote")
        elif is_unlike or stands_apart or is_bold or is_marked or not entry.name:
            yield entry, Ruling("heading", "it is one text with no cost")


def labelled_values(ledger: Ledger) -> Findings:
    for entry in _without_cost(ledger):
        if is_labelled_value(entry.cells):
            yield entry, Ruling("heading", "it is a label and its value")


def numbered_sections(ledger: Ledger) -> Findings:
    """ "2 Parks" stands over 2.1, and "B Parks" over projects that are numbered."""
    for entry in _without_cost(ledger):
        number, below = entry.id.rstrip("."), ledger.entries[entry.position + 1 :][:1]
        if not (number and entry.name and below) or entry.has_amounts:
            continue
        is_lettered = number.isalpha() and below[0].id[:1].isdigit()
        if below[0].id.startswith(f"{number}.") or (is_lettered and len(filled(entry.cells)) == 2):
            yield entry, Ruling("heading", "it numbers a section")


def closing_remarks(ledger: Ledger) -> Findings:
    """Short rows that end a table after a blank line are its footnotes."""
    short = []
    for entry, above in pairwise(reversed(ledger.entries)):
        if entry.has_amounts or len(filled(entry.cells)) > 2:
            return
        short.append(entry)
        if entry.row > above.row + 1:
            yield from ((each, Ruling("note", "it stands under the table")) for each in short)
            short = []


def rows_that_name_no_project(ledger: Ledger) -> Findings:
    costs = ledger.layout.cost_indices
    for entry in _without_cost(ledger):
        is_nameless = not (entry.name or entry.id) and all(entry.cells[at] == "" for at in costs)
        is_remark = is_footnote(text_of(entry.cells[filled(entry.cells)[0]])) or is_total(
            entry.label
        )
        is_nameless |= is_summary(entry.label) and not (entry.has_amounts or entry.department)
        if is_nameless or (is_remark and not entry.has_amounts and len(filled(entry.cells)) < 3):
            yield entry, Ruling("note", "it has no cost, and names no project")


def _without_cost(ledger: Ledger) -> list[Entry]:
    unpriced = [each for each in ledger.entries if not each.cost and each.benefit is None]
    return [each for each in unpriced if each.position not in ledger.rulings]


def _is_lone_text(entry: Entry) -> bool:
    return not entry.has_amounts and len(filled(entry.cells)) == 1
