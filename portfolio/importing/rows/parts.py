"""A project over several rows: its phases, its funding lines, or the lines of its form."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence

from portfolio.domain.base.amounts import ZERO
from portfolio.domain.base.text import fold
from portfolio.importing.columns.kinds import Kind
from portfolio.importing.grid import filled, text_of
from portfolio.importing.language.header_meaning import header_role
from portfolio.importing.language.row_labels import is_phase, mentions_total, names_money
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.ledger import Doubt, Findings, Ledger, Ruling
from portfolio.importing.rows.sums import cost_of, digits, nearly
from portfolio.importing.rows.totals import LABELLED
from portfolio.importing.tables.forms import is_labelled_value

_REPEATS = "it has the name and the cost of a row above"
_HAS_PARTS = Ruling("project", "the rows under it are its parts", sure=True)


def merged_rows(ledger: Ledger) -> Findings:
    """Rows under one merged cost or ID cell are one project, whose text runs on."""
    table, fields = ledger.layout.table, ledger.layout.fields
    keys = [each.index for each in (fields["cost"][0], *fields.get("id", ()))]
    by_row = {each.row: each for each in ledger.entries} if table.sheet.merged else {}
    for area in table.sheet.merged:
        owner = by_row.get(area.top)
        if owner and owner.has_amounts and any(area.left <= at <= area.right for at in keys):
            below = (by_row[row] for row in range(area.top + 1, area.bottom + 1) if row in by_row)
            ruling = Ruling("part", "it shares a merged cell", owner=owner.position, evident=True)
            yield from ((each, ruling) for each in below if not each.cost)


def lines_of_a_form(ledger: Ledger) -> Findings:
    """In a form, every amount but the total is a line, however the figures happen to add up."""
    title = None
    for entry in ledger.open() if ledger.layout.table.forms else ():
        if entry.row in ledger.layout.table.forms:
            title = entry.position
            yield entry, _HAS_PARTS
        elif ledger.looks(entry).is_called_a_total:
            yield entry, Ruling("total", LABELLED, sure=True)
        elif is_labelled_value(entry.cells) and entry.cost is None:
            yield entry, Ruling("note", "it describes the project", sure=True)
        elif title is not None and entry.has_amounts:
            yield (
                entry,
                Ruling("part", "it is a line of a project's form", owner=title, evident=True),
            )


def titles_over_lines(ledger: Ledger) -> Findings:
    """A name with no cost is a project, and no heading, if only lines stand under it."""
    priced = (each for each in ledger.entries if each.cost and not mentions_total(each.cells))
    are_phases = all(is_phase(each.name) for each in priced)
    for head, lines in _runs(ledger, are_phases):
        if not head.has_amounts and head.name and any(_is_line(ledger, head, e) for e in lines):
            yield head, _HAS_PARTS


def breakdowns_of_a_project(ledger: Ledger) -> Findings:
    """Lines that add up to the project above them say its cost again."""
    runs = [(head, lines) for head, lines in _runs(ledger, phases=True) if head.cost]
    summing = [
        (head, lines)
        for head, lines in runs
        if all(each.words for each in lines)
        and not (ledger.looks(head).has_total_word or _is_a_line_itself(head, lines))
        and nearly(head.cost or ZERO, cost_of(lines), len(lines))
    ]
    for head, lines in summing if any(len(lines) > 1 for _, lines in summing) else ():
        yield head, Ruling("project", "the rows under it break its cost down", sure=True)
        yield from (
            (e, Ruling("repeat", "its cost is within that of the row above")) for e in lines
        )


def lines_of_a_project(ledger: Ledger) -> Findings:
    """A row with no name or ID of its own belongs to the project above."""
    runs = list(_runs(ledger, phases=True))
    is_habit = sum(len(lines) for _, lines in runs) > 1
    for head, lines in runs:
        is_title = ledger.rulings.get(head.position) == _HAS_PARTS
        for line in lines:
            if line.name and line.name != head.name and not is_title:
                break  # a project that happens to be called "Equipment"
            if _is_line(ledger, head, line) and (is_habit or line.words):
                yield line, Ruling("part", "it has no name of its own", owner=head.position)
            else:
                yield line, Doubt("it has no name, and may belong to the row above", "part")


def cost_on_every_line(ledger: Ledger) -> Findings:
    """Count a cost once where an export prints a project's whole cost on each of its lines."""
    namesakes = _alike(ledger, lambda each: (each.department, _code(each) or each.name))
    groups = [rows for rows in namesakes if all(e.cells != rows[0].cells for e in rows[1:])]
    same = [rows for rows in groups if rows[0].cost and len({each.cost for each in rows}) == 1]
    if len(same) < 2 or len(same) < len(groups) * 0.8:
        return
    costs = ledger.layout.fields["cost"]
    varying = [
        each
        for each in ledger.layout.profiles
        if each.column not in costs
        and sum(len({e.cells[each.column.index] for e in rows}) > 1 for rows in same) * 2
        > len(same)
    ]
    has_own_amount = any(each.shows_money and each.holds_amounts for each in varying)
    has_lines = any(header_role(each.column.header) == "line" for each in varying)
    is_whole = len(costs) == 1 and costs[0].meaning.total
    for rows in same:
        reason = _REPEATS.replace("name", "ID") if _code(rows[0]) else _REPEATS
        if has_own_amount or (is_whole and (has_lines or _code(rows[0]))):
            yield from ((each, Ruling("repeat", reason)) for each in rows[1:])
        elif digits(rows[0].cost) > 2 or _code(rows[0]):
            yield from ((each, Doubt(reason, "skip")) for each in rows[1:])


def rows_of_one_project(ledger: Ledger) -> Findings:
    """Rows with one ID and name, or with one name and a column such as "Phase" to part them."""
    roles = {each.index: header_role(each.header) for each in ledger.layout.others}
    lines = [index for index, role in roles.items() if role == "line"]
    if not (lines or "id" in ledger.layout.fields):
        return
    for head, *rest in _alike(ledger, lambda each: (each.id, each.department, each.name)):
        code, name = _code(head), head.name
        told_apart = {tuple(each.cells[at] for at in lines) for each in (head, *rest)}
        has_one_benefit = all(each.benefit in (None, head.benefit) for each in rest)
        is_copy = all(each.cells == head.cells for each in rest)
        if (code and name) or len(told_apart) > 1:
            is_sure = (
                has_one_benefit
                and not (is_copy or rest[0].position in ledger.doubts)
                and (bool(code) or _are_neighbours(head, rest))
            )
            reason = f"it has the {'ID and ' if code else ''}name of a row above"
            is_evident = bool(code) and len(told_apart) > 1
            ruling = Ruling("part", reason, owner=head.position, evident=is_evident)
            for entry in rest if is_sure or _are_neighbours(head, rest) else ():
                yield entry, ruling if is_sure else Doubt(reason, "skip" if is_copy else "part")


def rows_alike(ledger: Ledger) -> Findings:
    """Rows with one name and one cost may be one project, unless each has a code of its own."""
    profiles, doubt = ledger.layout.profiles, Doubt(_REPEATS, "skip")
    for rows in _alike(ledger, lambda each: (each.id, each.department, each.name, each.cost)):
        codes = (e.column.index for e in profiles if e.kind is Kind.CODE and e.variety > 0.98)
        if rows[0].cost and not any(rows[0].cells[at] != rows[1].cells[at] for at in codes):
            yield from ((each, doubt) for each in rows[1:] if each.name)


def _alike(ledger: Ledger, key: Callable[[Entry], Hashable]) -> list[list[Entry]]:
    """Return the groups of open rows that share a key."""
    alike = defaultdict(list)
    entries = ledger.priced()
    labels = ([e.id for e in entries if e.id], [e.name for e in entries if e.name])
    for entry in entries if any(len(set(each)) < len(each) for each in labels) else ():
        if entry.id or entry.name:
            alike[key(entry)].append(entry)
    return [rows for rows in alike.values() if len(rows) > 1]


def _code(entry: Entry) -> str:
    """Return a row's ID, unless that is a word such as "TBD", which many projects may share."""
    return entry.id if any(map(str.isdigit, entry.id)) else ""


def _runs(ledger: Ledger, phases: bool) -> Iterator[tuple[Entry, list[Entry]]]:
    """Yield each named row with the open, priced rows under it that name no other project."""
    unnamed = ledger.usual.unnamed
    if not phases:
        unnamed = {at for at in unnamed if not is_phase(ledger.entries[at].name)}
    head: Entry | None = None
    lines: list[Entry] = []
    for at in sorted(unnamed | {at - 1 for at in unnamed if at}):
        entry = ledger.entries[at]
        goes_on = head and at in unnamed and entry.id in ("", head.id)
        if head and goes_on and entry.department in ("", head.department):
            is_open = at not in ledger.rulings and entry.has_amounts
            lines += [entry] if is_open and entry.benefit in (None, head.benefit) else []
            continue
        if head and lines:
            yield head, lines
        head, lines = entry if entry.name and at not in ledger.left_out else None, []
    if head and lines:
        yield head, lines


def _is_line(ledger: Ledger, head: Entry, entry: Entry) -> bool:
    """Tell a line from a project that lacks only its name, and has a description of its own."""
    if entry.name:
        return True
    lacking = sum(head.cells[at] != "" and entry.cells[at] == "" for at in ledger.usual.columns)
    profiles = {each.column.index: each for each in ledger.layout.profiles}
    own = [at for at in filled(entry.cells) if entry.cells[at] in entry.words and at in profiles]
    own = [at for at in own if entry.cells[at] not in (entry.department, entry.id)]
    return lacking > 1 or (
        (bool(own) or not entry.department)
        and all(
            header_role(profiles[at].column.header) == "line"
            or profiles[at].variety <= 0.5
            or is_phase(text := text_of(entry.cells[at]))
            or names_money(text)
            for at in own
        )
    )


def _is_a_line_itself(head: Entry, lines: Sequence[Entry]) -> bool:
    """Tell whether a project's first row has a phase too, in the column where the next has one."""
    own = [at for at in filled(lines[0].cells) if lines[0].cells[at] in lines[0].words]
    return any(
        fold(text_of(head.cells[at])) not in ("", fold(head.name), fold(head.department))
        and not mentions_total([head.cells[at]])
        for at in own
    )


def _are_neighbours(head: Entry, rest: Sequence[Entry]) -> bool:
    return rest[-1].position - head.position == len(rest)
