"""How numbers are shown. Only showing rounds: workbooks, CSV and JSON keep every digit."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from operator import itemgetter

from portfolio.domain.base.amounts import places_of, places_to_show
from portfolio.domain.base.text import printable
from portfolio.reports.document import Cell, Kind, Table


@dataclass(frozen=True)
class Style:
    """How one column's numbers are written, so that they line up."""

    kind: Kind
    places: int
    grouping: bool
    is_detail: bool = False  # left off paper
    wraps: bool = True

    def text(self, cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return printable(cell or "")
        if self.kind == "share":
            return f"{cell:.1%}"
        sign = "+" if self.kind == "change" and cell > 0 else ""
        return f"{sign}{Decimal(cell):{',' if self.grouping else ''}.{self.places}f}"

    @property
    def excel(self) -> str:
        if self.kind == "share":
            return "0.0%"
        digits = ("#,##0" if self.grouping else "0") + ("." * bool(self.places)) + "0" * self.places
        return f"+{digits};-{digits};0" if self.kind == "change" else digits


def style_of(kind: Kind, cells: Iterable[Cell]) -> Style:
    numbers = [cell for cell in set(cells) if cell is not None and not isinstance(cell, str)]
    largest = Decimal(max(max(numbers, default=0), -min(numbers, default=0)))
    fractions = (e for e in numbers if isinstance(e, Decimal) and e != e.to_integral_value())
    places = max((places_of(each) for each in fractions), default=0)
    places = places_to_show(places, largest, is_exact=kind != "ratio")
    return Style(kind, places, kind != "number" or largest >= 10_000)


def styles_of(table: Table) -> list[Style]:
    rows = [*table.rows, table.total] if table.total else table.rows
    return [
        replace(
            style_of(column.kind, () if column.kind == "text" else map(itemgetter(place), rows)),
            is_detail=column.on_paper == "none",
            wraps=column.wraps,
        )
        for place, column in enumerate(table.columns)
    ]


def texts(row: Sequence[Cell], styles: Sequence[Style]) -> list[str]:
    return [style.text(cell) for style, cell in zip(styles, row, strict=True)]


def shown(cell: Cell, kind: Kind = "amount") -> str:
    """Return one value as a sentence shows it."""
    return style_of(kind, [cell]).text(cell)


def day(time: date) -> str:
    return f"{time.day} {time:%B %Y}"


def moment(time: datetime) -> str:
    return f"{time:%Y-%m-%d %H:%M} UTC"
