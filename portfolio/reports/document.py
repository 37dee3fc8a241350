"""The parts that every report is made of, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

from portfolio.domain.results.heading import Heading

Cell = str | int | Decimal | None
# A "number" is from a user's own column, where a small whole one may be a year or a code.
# A "span" is money in one year of a timeline, whose cell is shaded.
Kind = Literal["text", "amount", "money", "span", "change", "share", "ratio", "number"]
Tone = Literal["good", "caution", "bad"]
# On paper an annex is optional. What is for "editing" is only in a workbook.
Part = Literal["body", "appendix", "annex", "editing"]


@dataclass(frozen=True)
class Column:
    """Paper is narrow: there a column may be left off, or be a band above each run of rows."""

    header: str
    kind: Kind = "text"
    on_paper: Literal["column", "band", "none"] = "column"


@dataclass(frozen=True)
class Table:
    """If it has a `decision` column, the totals are of the rows that say "yes" there."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    total: Sequence[Cell] | None = None
    decision: int | None = None


@dataclass(frozen=True)
class Chart:
    """A chart of some of a table's columns, against its first. `marker` is one point to show.

    A scatter's table has the names of its points last.
    """

    kind: Literal["bars", "line", "scatter"]
    title: str
    table: Table
    series: tuple[int, ...]
    marker: tuple[Decimal, Decimal] | None = None
    up: str = ""  # what the upright axis measures


MOST_BARS = 20


@dataclass(frozen=True)
class Figure:
    label: str
    value: Cell
    note: str = ""
    kind: Kind = "amount"


@dataclass(frozen=True)
class Verdict:
    tone: Tone
    headline: str
    detail: str = ""


@dataclass(frozen=True)
class Section:
    """A sheet of a workbook, or a part of a page. `name` is ours, and fit to name a sheet.

    Paper shows only the first `on_paper` rows of its table.
    """

    name: str
    notes: Sequence[str] = ()
    table: Table | None = None
    chart: Chart | None = None
    facts: Sequence[tuple[str, str]] = ()
    title: str = ""
    part: Part = "body"
    on_paper: int | None = None

    @property
    def heading(self) -> str:
        return self.title or self.name


@dataclass(frozen=True)
class Document:
    """A first page with the decision, then sections."""

    title: str
    subtitle: str
    verdict: Verdict
    figures: Sequence[Figure]
    points: Sequence[tuple[str, Sequence[str]]]  # headings, each with its lines
    chart: Chart | None
    sections: Sequence[Section]
    cautions: Sequence[str] = ()  # about the list, which qualify the verdict
    out_of_date: Sequence[str] = ()
    stamp: Verdict = field(default_factory=lambda: Verdict("caution", "Draft"))
    recommendation: str = ""
    unit: str | None = None
    heading: Heading = field(default_factory=Heading)
    dated: date = field(default_factory=date.today)

    @property
    def alerts(self) -> list[Verdict]:
        """What a reader must not miss, whatever else they skip."""
        stale = [Verdict("bad", "Out of date.", " ".join(self.out_of_date))] * bool(
            self.out_of_date
        )
        doubts = [Verdict("bad", "Check the list.", text) for text in self.cautions]
        return [*stale, *doubts, *[self.verdict] * (self.verdict.tone != "good")]

    def part(self, *parts: Part) -> list[Section]:
        return [each for part in parts for each in self.sections if each.part == part]
