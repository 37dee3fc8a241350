"""Finding the rows that count a list's money over again, such as how it is financed."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal

from portfolio.domain.amounts import EXACT, ZERO, total
from portfolio.importing.entries import Entry
from portfolio.importing.labels import heads_financing, is_part, mentions_financing, names_money
from portfolio.importing.sums import is_exact, nearly

_LONGEST = 40
_AS_FINANCING = "as part of the financing, not a project"


def find_breakdowns(entries: Sequence[Entry], totals: Collection[int]) -> dict[int, str]:
    """Say why each such row is no project. `totals` are the rows that are or may be totals."""
    reasons = dict.fromkeys(_headed_financing(entries, totals), _AS_FINANCING)
    reasons |= dict.fromkeys(_sources_on_top(entries, totals), _AS_FINANCING)
    ordered = sorted(totals)
    for at in ordered:
        if at in reasons or not (block := _same_again(entries, totals, at)):
            continue
        closing = [each for each in (block[-1].position + 1,) if each in totals]
        frame = [*range(at + 1, block[0].position), *closing]
        positions = [*(each.position for each in block), *closing]
        is_framed = any(mentions_financing(entries[each].label) for each in frame)
        if is_framed or all(names_money(each.label) for each in block):
            reasons |= dict.fromkeys(positions, _AS_FINANCING)
        elif at in ordered[-_LONGEST:] and _is_recap(entries, totals, at, block):
            reasons |= dict.fromkeys(positions, "as part of a breakdown of the total above it")
    # Right under a total on top, "of which" brings in the projects themselves.
    for each in _priced(entries, totals)[1:]:
        if is_part(each.name):
            reasons[each.position] = "as a part of a row above it"
    return reasons


def _headed_financing(entries: Sequence[Entry], totals: Collection[int]) -> Iterator[int]:
    """Yield the rows under "Financed by", whether or not they cover the cost."""
    for heading in entries:
        if heading.has_amounts or not heads_financing(heading.label):
            continue
        start = heading.position + 1
        needed, summed = entries[max(0, start - 2)].cost, ZERO
        for each in entries[start : start + _LONGEST]:
            if each.benefit or not each.has_amounts:
                break
            summed = EXACT.add(summed, each.cost or ZERO)
            if abs(summed) == needed or _ends_group(entries, totals, each.position):
                yield from range(start, each.position + 1 + (each.position + 1 in totals))
                break


def _sources_on_top(entries: Sequence[Entry], totals: Collection[int]) -> list[int]:
    """Return the rows down to "Total sources", if a longer list of uses has the same total."""
    first = min(totals, default=_LONGEST)
    if first >= _LONGEST or not mentions_financing(entries[first].label):
        return []
    above, below = _priced(entries[:first], totals), _priced(entries[first:], totals)
    is_same = entries[first].cost == _cost(above) == _cost(below)
    is_money = sum(names_money(each.label) for each in above) * 2 > len(above)
    is_sources = is_same and is_money and len(above) < len(below)
    return [*(each.position for each in above), first] if is_sources else []


def _same_again(entries: Sequence[Entry], totals: Collection[int], at: int) -> list[Entry]:
    """Return the group of rows under a total that adds up to it again, with either sign."""
    printed, summed, block = entries[at].cost, ZERO, []
    for each in _priced(entries[at + 1 : at + _LONGEST], totals):
        if each.benefit or not printed or abs(summed) > printed:
            break
        block.append(each)
        summed = EXACT.add(summed, each.cost or ZERO)
        if nearly(printed, abs(summed), len(block)) and _ends_group(entries, totals, each.position):
            return block
    return []


def _is_recap(
    entries: Sequence[Entry], totals: Collection[int], at: int, block: Sequence[Entry]
) -> bool:
    """Tell a summary under the grand total from a second department that costs the same."""
    printed, rest = entries[at].cost or ZERO, entries[block[-1].position + 1 :]
    if not is_exact(printed) or any(each.id or (each.department and each.name) for each in block):
        return False
    if any(each.cost and (each.position not in totals or each.cost > printed) for each in rest):
        return False
    above = _priced(entries[:at], totals)
    return len(block) < len(above) and nearly(printed, _cost(above), len(above))


def _ends_group(entries: Sequence[Entry], totals: Collection[int], at: int) -> bool:
    if at + 1 == len(entries) or at + 1 in totals:
        return True
    return not entries[at + 1].has_amounts or entries[at + 1].row > entries[at].row + 1


def _priced(entries: Sequence[Entry], totals: Collection[int]) -> list[Entry]:
    return [each for each in entries if each.cost and each.position not in totals]


def _cost(entries: Sequence[Entry]) -> Decimal:
    return total(each.cost or ZERO for each in entries)
