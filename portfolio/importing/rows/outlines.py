"""Rows that sum others, and show it only by their numbering or by how the whole table adds up."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate
from math import gcd

from portfolio.domain.base.amounts import EXACT, ZERO, total
from portfolio.importing.grid import filled
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.ledger import Doubt, Findings, Ledger, Ruling
from portfolio.importing.rows.sums import cost_of, digits, nearly, same
from portfolio.importing.rows.totals import (
    AS_SUM,
    MAY_BE_TOTAL,
    is_a_project_itself,
    totals_by_their_signs,
)

_NUMBERING = re.compile(r"([^\W_]+(?:[./-][^\W_]+)*)[.)]?(?: |$)")
_LEVEL = re.compile(r"\d+|[^\W\d_]+")
_BULLET = re.compile(r"[-–•·*>] |\(?[a-z][.)](?: |$)|[a-z]$")
_DASHED = "- "  # an indent or a missing ID says what a dash would
# Only such a number is asked about when the figures do not bear it out.
_PLAIN_SUB_NUMBER = re.compile(r"[^\W\d_]{0,3}\d+(?:[.-]\d+)+\.?(?: |$)")
_ROWS_SAMPLED, _COLUMNS_SAMPLED = 300, 10
_MOST_LEVELS = 4
_DECIMALS = 6
# How many times against chance a sum must be, to be asked about and to be left out.
_FAIR_ODDS, _LONG_ODDS = 200, 10_000
_LONGEST_CHANCE_OUTLINE = 11


def numbered_sub_rows(ledger: Ledger) -> Findings:
    """1.2.1 and 1.2.2 under 1.2. If 1.3 has none, they are a breakdown; if all have, a section."""
    entries = [each for each in ledger.priced() if each.cost is not None]
    number = _numbering(ledger, entries[:_ROWS_SAMPLED])
    if number is None:
        return
    children, depths = _family(entries, number)
    summing = {at for at, own in children.items() if _sums(ledger.entries[at], own)}
    is_habit = len(summing) * 2 > len(children)
    is_pattern = len(summing) * 2 >= len(children) and any(children[at][1:] for at in summing)
    leaves = {depth for at, depth in depths.items() if at not in children}
    for at, own in children.items():
        parent = ledger.entries[at]
        is_plain = _PLAIN_SUB_NUMBER.match(number(own[0]))
        if not is_plain and not (is_pattern and at in summing and parent.cost):
            continue
        if is_plain and not (is_habit or (at in summing and len(own) > 1)):
            yield from ((each, Doubt("its number puts it under another", "skip")) for each in own)
        elif depths[at] in leaves and not ledger.looks(parent).is_unlike:
            within = Ruling("repeat", "its cost is within that of the row it is listed under")
            yield from ((each, within) for each in own)
        else:
            heads = own[0].position > at
            yield parent, Ruling("total", "it sums the rows listed under it", heads=heads)


def unmarked_subtotals(ledger: Ledger) -> Findings:
    """As in a pivot table, all rows fall into groups that each add up to their first or last."""
    rest = [each for each in ledger.priced() if each.cost]
    totals = [each for each in rest if ledger.looks(each).marked]
    rest = [each for each in rest if not ledger.looks(each).marked]
    heads = _outline(rest)
    found = heads or _outline(rest[::-1])
    if not found:
        return
    printed = {each.cost for each in (*totals, *map(ledger.entries.__getitem__, ledger.rulings))}
    # A short list of round figures, such as 100, 200, 300, falls into such groups by chance.
    is_sure = (
        len(rest) > _LONGEST_CHANCE_OUTLINE
        or any(digits(each.cost) > 2 for each in found)
        or all(ledger.looks(each).is_unlike for each in found)
        or cost_of(found) in printed
    )
    for entry in found:
        yield entry, Ruling("total", AS_SUM, heads=bool(heads)) if is_sure else MAY_BE_TOTAL


def sums_of_neighbours(ledger: Ledger) -> Findings:
    """A row like any other may equal the next few or the last few too exactly for chance."""
    rest = [each for each in ledger.priced() if each.cost and each.cost > 0]
    units = [int(EXACT.scaleb(each.cost or ZERO, _DECIMALS)) for each in rest]
    before = [0, *accumulate(units)]
    known = len(ledger.rulings)
    places = {summed: at for at, summed in enumerate(before)}
    for at, own in enumerate(units):
        stop, start = places.get(before[at + 1] + own), places.get(before[at] - own)
        parts = units[at + 1 : stop] if stop else units[start:at] if start is not None else []
        if len(parts) < 2:
            continue
        # Multiples of one price, like round figures, add up to one another easily.
        odds = own // gcd(*parts) // len(rest)
        entry, others = rest[at], rest[at + 1 : stop] if stop else rest[start:at]
        if entry.benefit and is_a_project_itself(ledger, entry):
            odds *= same(entry.benefit, total(each.benefit or ZERO for each in others))
        if odds > _LONG_ODDS and digits(entry.cost) > 2 and not is_a_project_itself(ledger, entry):
            yield entry, Ruling("repeat", AS_SUM)
        elif odds > _FAIR_ODDS and digits(entry.cost) > 2:
            yield entry, MAY_BE_TOTAL
    if len(ledger.rulings) > known:
        yield from totals_by_their_signs(ledger)  # such a row kept its group from adding up


def _numbering(ledger: Ledger, sample: Sequence[Entry]) -> Callable[[Entry], str] | None:
    """Find where rows are numbered: in the ID or first cell, or in a column that sums bear out."""
    table, amounts = ledger.layout.table, ledger.layout.amount_columns
    columns = {each.index: each for each in table.columns if each not in amounts}

    def cell(at: int, entry: Entry) -> str:
        text = table.seen(entry.row, columns[at]) if at in columns else ""
        return "" if entry.id and _BULLET.match(text) else text  # an "x" beside an ID is a tick

    def opening(entry: Entry) -> str:
        is_indented = table.sheet.styles and ledger.usual.style_of(entry).indent
        if not entry.id and entry.name and (is_indented or "id" in ledger.layout.fields):
            return _DASHED
        return entry.id or cell(filled(entry.cells)[0], entry)

    places: list[Callable[[Entry], str]] = [opening, *(partial(cell, at) for at in columns)]
    for number in places[:_COLUMNS_SAMPLED]:
        for at, own in _family(sample, number)[0].items():
            is_plain = number is opening and _PLAIN_SUB_NUMBER.match(number(own[0]))
            if is_plain or (len(own) > 1 and _sums(ledger.entries[at], own)):
                return number
    return None


def _family(
    entries: Sequence[Entry], number: Callable[[Entry], str]
) -> tuple[dict[int, list[Entry]], dict[int, int]]:
    """Return each row's children and depth. 2.1, 2a and 2/1 are under 2, and so is a mere "a)"."""
    children: dict[int, list[Entry]] = defaultdict(list)
    depths = {}
    above: dict[tuple[str, ...], int] = {}
    orphans: dict[tuple[str, ...], list[Entry]] = defaultdict(list)
    last = None
    for entry in entries:
        text = number(entry)
        if not _BULLET.match(text):
            levels = tuple(_LEVEL.findall(found[1])) if (found := _NUMBERING.match(text)) else ()
            last, depths[entry.position] = entry.position, len(levels)
            if len(levels) > 1 and levels[:-1] in above:
                children[above[levels[:-1]]].append(entry)
            elif len(levels) > 1:
                orphans[levels[:-1]].append(entry)
            if levels in orphans:  # 1.2 may close 1.2.1 and 1.2.2
                children[entry.position] = orphans.pop(levels)
            above[levels] = entry.position
        elif last is not None:
            children[last].append(entry)
    return children, depths


def _sums(parent: Entry, children: Sequence[Entry]) -> bool:
    return nearly(parent.cost or ZERO, cost_of(children), len(children))


def _outline(entries: Sequence[Entry]) -> list[Entry]:
    """Return the rows that each add up the next few, if all the rows fall into such groups."""
    for levels in range(1, _MOST_LEVELS + 1):
        heads: list[Entry] = []
        rest = entries
        for depth in range(levels, 0, -1):
            if not (level := _heads(rest, depth)):
                break
            heads += level
            taken = {each.position for each in level}
            rest = [each for each in rest if each.position not in taken]
        else:
            return heads
    return []


def _heads(entries: Sequence[Entry], depth: int) -> list[Entry]:
    """Find one level of an outline. The rows under a head count its cost once for each level."""
    heads, full_groups, at = [], 0, 0
    while at < len(entries):
        head, start = entries[at], at + 1
        wanted = EXACT.multiply(head.cost or ZERO, depth)
        cost = benefit = ZERO
        at = start
        while at < len(entries) and (at == start or not same(wanted, cost)):
            more = EXACT.add(cost, entries[at].cost or ZERO)
            if at > start and more - wanted > abs(wanted - cost):
                break
            cost, benefit = more, EXACT.add(benefit, entries[at].benefit or ZERO)
            at += 1
        if not nearly(wanted, cost, (at - start) * depth) or at == start:
            return []
        if head.benefit and not same(EXACT.multiply(head.benefit, depth), benefit):
            return []
        heads.append(head)
        full_groups += at > start + 1
    is_telling = depth > 1 or (len(heads) > 1 and all(digits(each.cost) > 2 for each in heads))
    return heads if full_groups >= (1 if is_telling else 2) else []
