"""The rows that count a list's money over again, such as how it is financed."""

from collections.abc import Collection, Sequence

from portfolio.domain.base.amounts import EXACT, ZERO
from portfolio.importing.language.row_labels import (
    heads_financing,
    mentions_financing,
    names_money,
    starts_a_part,
)
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.ledger import Findings, Ledger, Ruling
from portfolio.importing.rows.sums import cost_of, digits, nearly

_LONGEST = 40
_FINANCING = Ruling("repeat", "it says how the list is financed", evident=True)


def headed_financing(ledger: Ledger) -> Findings:
    """The rows under "Financed by", whether or not they cover the cost."""
    entries, totals = ledger.entries, _likely_totals(ledger)
    for heading in entries:
        if heading.has_amounts or not heads_financing(heading.label):
            continue
        start = heading.position + 1
        needed, summed = entries[max(0, start - 2)].cost, ZERO
        for each in entries[start : start + _LONGEST]:
            if each.benefit or not each.has_amounts:
                break
            summed = EXACT.add(summed, each.cost or ZERO)
            if abs(summed) == needed or _ends_group(ledger, totals, each):
                stop = each.position + 1 + (each.position + 1 in totals)
                yield from ((entry, _FINANCING) for entry in entries[start:stop])
                break


def sources_above_uses(ledger: Ledger) -> Findings:
    """The rows down to "Total sources", if a longer list of uses has the same total."""
    entries, totals = ledger.entries, _likely_totals(ledger)
    first = min(totals, default=_LONGEST)
    if first >= _LONGEST or not mentions_financing(entries[first].label):
        return
    above, below = _costed(entries[:first], totals), _costed(entries[first:], totals)
    is_same = entries[first].cost == cost_of(above) == cost_of(below)
    is_money = sum(names_money(each.label) for each in above) * 2 > len(above)
    if is_same and is_money and len(above) < len(below):
        yield from ((each, _FINANCING) for each in (*above, entries[first]))


def a_total_over_again(ledger: Ledger) -> Findings:
    """A group under a total that adds up to it again: its sources, or a summary of the list."""
    entries, totals = ledger.entries, _likely_totals(ledger)
    ordered = sorted(totals)
    for at in ordered:
        if at in ledger.rulings or not (block := _same_again(ledger, totals, at)):
            continue
        closing = [e for e in entries[block[-1].position + 1 :][:1] if e.position in totals]
        frame = [*entries[at + 1 : block[0].position], *closing]
        is_framed = any(mentions_financing(each.label) for each in frame)
        if is_framed or all(names_money(each.label) for each in block):
            yield from ((each, _FINANCING) for each in (*block, *closing))
        elif at in ordered[-_LONGEST:] and _is_summary(entries, totals, at, block):
            ruling = Ruling("repeat", "it breaks down the total above it")
            yield from ((each, ruling) for each in (*block, *closing))


def of_which(ledger: Ledger) -> Findings:
    """Right under a total on top, "of which" brings in the projects themselves."""
    for entry in _costed(ledger.entries, _likely_totals(ledger))[1:]:
        if starts_a_part(entry.label):
            yield entry, Ruling("repeat", "its cost is within that of a row above it", evident=True)


def _likely_totals(ledger: Ledger) -> set[int]:
    return {
        at
        for at, looks in ledger.suspects.items()
        if looks.is_called_a_total
        or (looks.label and not looks.complete)
        or (looks.bare and not ledger.entries[at].words)
    }


def _same_again(ledger: Ledger, totals: Collection[int], at: int) -> list[Entry]:
    """Return the group of rows under a total that adds up to it again, with either sign."""
    printed, summed, block = ledger.entries[at].cost, ZERO, []
    for each in _costed(ledger.entries[at + 1 : at + _LONGEST], totals):
        if each.benefit or not printed or abs(summed) > printed:
            break
        block.append(each)
        summed = EXACT.add(summed, each.cost or ZERO)
        if nearly(printed, abs(summed), len(block)) and _ends_group(ledger, totals, each):
            return block
    return []


def _is_summary(
    entries: Sequence[Entry], totals: Collection[int], at: int, block: Sequence[Entry]
) -> bool:
    """Tell a summary under the grand total from a second department that costs the same."""
    printed, rest = entries[at].cost or ZERO, entries[block[-1].position + 1 :]
    if digits(printed) < 3 or any(each.id or (each.department and each.name) for each in block):
        return False
    if any(each.cost and (each.position not in totals or each.cost > printed) for each in rest):
        return False
    above = _costed(entries[:at], totals)
    return len(block) < len(above) and nearly(printed, cost_of(above), len(above))


def _ends_group(ledger: Ledger, totals: Collection[int], entry: Entry) -> bool:
    return all(
        below.position in totals or not below.has_amounts or ledger.follows_gap(below)
        for below in ledger.entries[entry.position + 1 : entry.position + 2]
    )


def _costed(entries: Sequence[Entry], totals: Collection[int]) -> list[Entry]:
    return [each for each in entries if each.cost and each.position not in totals]
