"""Running sums of a table's rows, for asking which of them a figure adds up."""

from collections import deque
from collections.abc import Container, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from portfolio.domain.base.amounts import EXACT, ZERO, difference, total
from portfolio.importing.rows.entries import Entry

_FLOAT_NOISE = Decimal("1e-12")
_ROUNDING = Decimal("0.002")
_MOST_GROUPS = 60


class Stretch(NamedTuple):
    """Neighbouring rows, by position. `size` counts those of them that add to the cost."""

    rows: range
    size: int
    cost: Decimal


def same(printed: Decimal, summed: Decimal) -> bool:
    """Compare amounts, allowing for the last digits of a spreadsheet's arithmetic."""
    return abs(difference(summed, printed)) <= abs(printed) * _FLOAT_NOISE


def nearly(printed: Decimal, summed: Decimal, size: int, share: Decimal = _ROUNDING) -> bool:
    """Allow too for `size` figures that were each printed rounded, up to a `share` of the sum."""
    gap = abs(difference(summed, printed))
    if gap > abs(printed) * share:
        return False
    return same(printed, summed) or (size > 1 and gap * 2 <= last_digit(printed) * (size + 1))


def last_digit(amount: Decimal) -> Decimal:
    return Decimal(1).scaleb(min(0, int(amount.as_tuple().exponent)))


def digits(cost: Decimal | None) -> int:
    """Count a figure's significant digits. With few, as in 300, it may equal a sum by chance."""
    return len("".join(map(str, (cost or ZERO).as_tuple().digits)).strip("0"))


def cost_of(entries: Sequence[Entry]) -> Decimal:
    return total(each.cost or ZERO for each in entries)


def stretches_before(
    entries: Sequence[Entry], wanted: Container[int], left_out: Container[int]
) -> Iterator[tuple[Entry, list[Stretch]]]:
    """Walk rows in the order given. At each `wanted` one, yield what a total there could cover.

    That is the last group, then the last two and so on, and at last everything. A group starts at
    a gap, a new department, a row that is left out or a wanted one. Whether a row is left out is
    asked after it is yielded, so a total that was just found is not counted in the next.
    """
    starts: deque[tuple[int, int, Decimal]] = deque(maxlen=_MOST_GROUPS)
    size, cost, department, is_break = 0, ZERO, "", False
    first, last_row, add = entries[0].position if entries else 0, 0, EXACT.add
    for entry in entries:
        at, row, own_department, own_cost = entry.position, entry.row, entry.department, entry.cost
        if at in wanted:
            yield (
                entry,
                [
                    Stretch(_between(start, at), size - before, difference(cost, spent))
                    for start, before, spent in (*reversed(starts), (first, 0, ZERO))
                    if size > before
                ],
            )
        if own_cost and at not in left_out:
            if is_break or own_department not in ("", department) or abs(row - last_row) > 1:
                starts.append((at, size, cost))
            size, cost, is_break = size + 1, add(cost, own_cost), at in wanted
            department = own_department or department
        elif own_cost != 0 or not entry.has_amounts or at in left_out:
            is_break = True
        last_row = row


def _between(start: int, at: int) -> range:
    return range(start, at) if start < at else range(at + 1, start + 1)
