"""The figures by which a list says how much of a project each fund may pay."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from statistics import median
from typing import NamedTuple

from portfolio.domain.base.amounts import parse_share, plain, totals_across
from portfolio.domain.base.errors import InputError
from portfolio.domain.lists.columns import Cell

# The funds that may pay an amount, each with the most that it pays of it. None is no cap.
Shares = tuple[tuple[str, Fraction | None], ...]

_NEARLY = Fraction(1, 10**9)  # a spreadsheet's three thirds miss 1 in the last digit
_LARGE_COST = 100
_OF = " of "
_MOST_PLACES = 4  # of a percentage


class StatedShare(NamedTuple):
    """An amount or a share that a fund pays at most, in all or in one `year`.

    A share that no percentage says exactly is its number `out_of` another.
    """

    number: Decimal
    is_share: bool = False
    year: str | None = None
    out_of: Decimal = Decimal(1)

    def share_of(self, amount: Decimal) -> Fraction:
        return Fraction(self.number) / Fraction(self.out_of if self.is_share else amount)


def figure_in(text: str) -> StatedShare | None:
    """Read "80%", "250k" or "100k of 300k"."""
    with suppress(InputError):
        part, is_ratio, whole = text.partition(_OF)
        if is_ratio and "%" not in text and (out_of := parse_share(whole, "")) > 0:
            return StatedShare(parse_share(part, ""), True, None, out_of)
        is_share = text.strip().endswith("%")
        return StatedShare(parse_share(text.replace(",", ".") if is_share else text, ""), is_share)
    return None


def share_text(part: Decimal, whole: Decimal) -> str:
    """Write a share exactly: as a short percentage, or else as one amount of another."""
    percent = Fraction(part) / Fraction(whole) * 100
    if (percent * 10**_MOST_PLACES).denominator == 1:
        return f"{plain(Decimal(percent.numerator) / percent.denominator)}%"
    sign = 1 if whole > 0 else -1
    return f"{plain(part * sign)}{_OF}{plain(whole * sign)}"


def stated(figures: Iterable[tuple[str, str | None, Decimal | str]]) -> str:
    """Write what funds pay, in a year or in all, as one cell: "Bonds@2028=58000; General=900"."""
    texts = ((fund, year, e if isinstance(e, str) else plain(e)) for fund, year, e in figures)
    return "; ".join(f"{fund}{f'@{year}' if year else ''}={text}" for fund, year, text in texts)


def names_in(cell: str) -> list[str]:
    """Return the funds that such a cell names."""
    parts = (part.partition("=")[0].strip() for part in cell.split(";"))
    return [split_year(part)[0] for part in parts if part]


def split_year(text: str) -> tuple[str, str | None]:
    """Part NAME@YEAR. A name may have an "@" of its own, as in Parks@Home."""
    name, _, year = text.rpartition("@")
    is_dated = name.strip() and re.search(r"\d|^\s*\*\s*$", year)
    return (name.strip(), year.strip()) if is_dated else (text, None)


def columns_of_shares(
    columns: Mapping[str, Sequence[Cell]], costs: Sequence[Decimal]
) -> frozenset[str]:
    """Tell in which columns 0.8 is 80%, and no amount: a spreadsheet holds both alike.

    Amounts so small are only likely among costs that are small and have fractions themselves.
    There, the rows decide by what they add up to.
    """
    numbers = {
        header: [cell if isinstance(cell, Decimal) else Decimal(0) for cell in cells]
        for header, cells in columns.items()
    }
    if not numbers or median(map(abs, costs)) >= _LARGE_COST:
        return frozenset(numbers)
    small = frozenset(header for header, own in numbers.items() if max(own) <= 1)
    sums = totals_across(numbers.values())
    as_amounts = sum(each == cost for each, cost in zip(sums, costs, strict=True) if cost)
    are_whole = all(cost == cost.to_integral_value() for cost in costs)
    return small if sums.count(Decimal(1)) + are_whole > as_amounts else frozenset()


def is_whole(shares: Iterable[Fraction]) -> bool:
    return abs(sum(shares, Fraction(-1))) <= _NEARLY


def settled(funds: Sequence[str], caps: Mapping[str, Fraction]) -> Shares:
    """Give some funds their caps. If those add up to the whole, no other fund pays."""
    if is_whole(caps.values()):
        whole = sum(caps.values())
        caps = {fund: share / whole for fund, share in caps.items()}
        funds = [fund for fund in funds if fund in caps]
    own = ((fund, caps.get(fund)) for fund in funds)
    return tuple((fund, None if cap == 1 else cap) for fund, cap in own if cap != 0)
