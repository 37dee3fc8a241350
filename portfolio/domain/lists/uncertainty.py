"""How far estimates may be out, as a planner states it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from portfolio.domain.base.amounts import EXACT, ZERO, grouped, parse_share, plain
from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.text import fold, quoted
from portfolio.domain.lists.columns import numbers_in, whereabouts
from portfolio.domain.lists.table import ProjectTable

ESTIMATES = ("cost", "benefit", "weights")
ONE_RANGE_EACH = "Give each of cost, benefit and weights one range at most."
_MOST_OVER = 100  # times the estimate
_EITHER_WAY = re.compile(r"^\s*(?:±|\+/?-)(?=[^%]*%\s*$)")
_UP_TO = re.compile(r"\.{2,3}|…|\bto\b|(?<=%)\s?[–/]", re.IGNORECASE)
_ENDS = ("low", "high")
_END_HEADERS = (
    re.compile(r"(?P<of>.+?) (?P<end>low|high)"),
    re.compile(r"(?P<of>.+?) ?\((?P<end>low|high)\)"),
    re.compile(r"(?P<end>low|high) (?P<of>.+)"),
)


class Spread(NamedTuple):
    """The ends of a triangular distribution, as shares of the estimate that is its peak."""

    low: Decimal = ZERO
    high: Decimal = ZERO

    @property
    def words(self) -> str:
        low, high = (plain(EXACT.scaleb(end.copy_abs(), 2)) for end in self)
        if self.low and self.high:
            return f"from {low}% under to {high}% over"
        return f"up to {high}% over" if self.high else f"up to {low}% under"


def parse_spreads(typed: Mapping[str, str]) -> dict[str, Spread]:
    spreads = {_estimate(name): _spread(name, str(text)) for name, text in typed.items()}
    if len(spreads) < len(typed):
        raise InputError(ONE_RANGE_EACH)
    return spreads


def as_pairs(typed: Mapping[str, str]) -> tuple[tuple[str, str], ...]:
    """Return ranges that can be used, each under its estimate's own name and in a fixed order."""
    ranges = (str(text).strip() for text in typed.values())
    return tuple(sorted(zip(parse_spreads(typed), ranges, strict=True)))


def _estimate(typed: str) -> str:
    found = next((e for e in ESTIMATES if fold(typed).rstrip("s") == e.rstrip("s")), None)
    if found is None:
        raise not_found("estimate to vary called", typed, ESTIMATES)
    return found


def _spread(name: str, text: str) -> Spread:
    ends = [each.strip() for each in _UP_TO.split(_EITHER_WAY.sub("", text), maxsplit=1)]
    if all(each.endswith("%") or each == "0" for each in ends):
        low, high = (parse_share(ends[at], "share") for at in (0, -1))
        spread = Spread(low if ends[1:] else -high, high)
        if -1 <= spread.low <= 0 <= spread.high <= _MOST_OVER:
            return spread
    raise InputError(
        f"The range {quoted(text)} for the {name} cannot be used. Write 20%, or -10%..30%: "
        f"it starts between -100% and 0, and ends between 0 and {_MOST_OVER:,.0%}."
    )


@dataclass(frozen=True)
class Ranges:
    """The least, the likeliest and the most of each row's cost or benefit."""

    low: list[Decimal]
    peak: list[Decimal]
    high: list[Decimal]
    assumptions: tuple[str, ...]


def ranges_of(table: ProjectTable, field: str, spread: Spread, *, use_columns: bool) -> Ranges:
    """A row's own low and high, where the list has them, win over the general spread."""
    peaks: list[Decimal] = [getattr(project, field) or ZERO for project in table.projects]
    ends = [sorted(EXACT.multiply(peak, 1 + end) for end in spread) for peak in peaks]
    told = [f"Each {field} may be {spread.words} its estimate."] if any(spread) else []
    for side, header in _columns(table, field) if use_columns else ():
        for at, cell in enumerate(numbers_in(table, header, "the end of a range")):
            if cell is not None and (cell < peaks[at] if side else cell > peaks[at]):
                raise InputError(
                    f"{whereabouts(table.projects[at])} has {grouped(cell)} under "
                    f"{quoted(header)}, which is {'less' if side else 'more'} than its {field} of "
                    f"{grouped(peaks[at])}. Correct one of them."
                )
            ends[at][side] = ends[at][side] if cell is None else cell
        told.append(f"The {'most' if side else 'least'} {field} is {quoted(header)}, where filled.")
    return Ranges([low for low, _ in ends], peaks, [high for _, high in ends], tuple(told))


def has_ranges(table: ProjectTable) -> bool:
    """Tell whether a list has columns such as "Cost low"."""
    return any(end for field in ("cost", "benefit") for end in _columns(table, field))


def range_end(header: str) -> tuple[str, str] | None:
    """Take a header such as "Cost low" or "High Capex" apart: ("cost", "low")."""
    found = next(filter(None, (form.fullmatch(fold(header[:300])) for form in _END_HEADERS)), None)
    return (found["of"], found["end"]) if found else None


def _columns(table: ProjectTable, field: str) -> Iterator[tuple[int, str]]:
    names = (field, *map(fold, table.columns.get(field, ())[:1]))
    headers = {range_end(each): each for each in reversed(table.extra_columns)}
    for side, end in enumerate(_ENDS):
        if header := next(filter(None, (headers.get((each, end)) for each in names)), None):
            yield side, header
