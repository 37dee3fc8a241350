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
# A "summary" is a few lines on page one. So are "findings" in a workbook, but on paper they open
# the annex, which is optional. An "appendix" is a long table that follows the body. What is for
# "editing" is only in a workbook. The "sheets" of single projects end the annex of a paper.
Part = Literal["summary", "findings", "body", "appendix", "annex", "sheets", "editing"]
MOST_BARS = 20
ROWS_AT_A_GLANCE = 20  # of a table in the terminal, without --all
ROWS_OF_A_GLIMPSE = 12  # of a table that paper only samples


@dataclass(frozen=True)
class Column:
    """Paper is narrow: there a column may be left off, or be a band above each run of rows."""

    header: str
    kind: Kind = "text"
    on_paper: Literal["column", "band", "none"] = "column"
    on_terminal: bool = True
    wraps: bool = True  # else its text runs on, past the end of a sheet's table
    is_id: bool = False  # which is there to be typed again, and so is never cut


@dataclass(frozen=True)
class Table:
    """If it has a `decision` column, the totals are of the rows that say "yes" there."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    total: Sequence[Cell] | None = None
    decision: int | None = None

    def holds(self, other: "Table") -> bool:
        """Tell whether another table, such as a chart's, is the first columns of this one."""
        width = len(other.columns)
        is_alike = list(self.columns[:width]) == list(other.columns)
        return is_alike and [[*e[:width]] for e in self.rows] == [[*e] for e in other.rows]

    def with_only(self, places: Sequence[int]) -> "Table":
        """Return some of the columns, to be read and not edited."""
        if len(places) == len(self.columns):
            return self
        rows = [[row[at] for at in places] for row in self.rows]
        total = self.total and [self.total[at] for at in places]
        return Table([self.columns[at] for at in places], rows, total)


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

    @property
    def bar_count(self) -> int:
        """How many rows a bar chart shows: fewer when each has several bars."""
        return min(len(self.table.rows), MOST_BARS, 2 * MOST_BARS // len(self.series))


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

    `notes` are sentences, and `lines` a list. Paper shows the first `on_paper` rows of the table,
    and the terminal and page one the first `most_lines` of the list. In the terminal an `opening`
    takes the heading's place. If that is empty, a table stands alone, without its notes.
    """

    name: str
    notes: Sequence[str] = ()
    table: Table | None = None
    chart: Chart | None = None
    facts: Sequence[tuple[str, str]] = ()
    title: str = ""
    part: Part = "body"
    on_paper: int | None = None
    lines: Sequence[str] = ()
    most_lines: int = 20
    opening: str | None = None
    sheet: str = ""  # if it shares one with its neighbours

    @property
    def heading(self) -> str:
        return self.title or self.name

    @property
    def is_empty(self) -> bool:
        if self.table:
            return not (self.table.rows or self.facts)
        return not (self.notes or self.lines or self.facts or self.chart)

    @property
    def points(self) -> list[str]:
        """What page one lists under the heading."""
        more = len(self.lines) - self.most_lines
        return [*self.notes, *self.lines[: self.most_lines], *[f"And {more:,} more."] * (more > 0)]


@dataclass(frozen=True)
class Document:
    """A first page with the decision, then sections."""

    title: str
    subtitle: str
    verdict: Verdict
    figures: Sequence[Figure]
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

    def points(self, *parts: Part) -> list[tuple[str, list[str]]]:
        """Return headings, each with its lines."""
        return [(each.heading, each.points) for each in self.part(*parts)]

    def part(self, *parts: Part) -> list[Section]:
        return [each for part in parts for each in self.sections if each.part == part]
