"""A chart as plain shapes, which templates/chart.html and pdf/paper.typ draw."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from math import ceil, floor, log10
from typing import NamedTuple

from portfolio.domain.base.text import printable, width_of
from portfolio.reports.cells import shown, styles_of
from portfolio.reports.document import Chart

WIDTH = 720
INK, SOFT, LINE, FAINT = "#1c2833", "#566573", "#dde3e9", "#a9b4bf"
_STRONG = ("#1f5f8b", "#d98324", "#3f8f6b", "#8a5fa8", "#b8485a", "#6b7a88")
COLOURS = (*_STRONG, "#7fb2d6", "#efc48f", "#9ccdb5", "#c6acd9", "#e0a3ad", INK)
_LETTER = 6.6  # the width of an average one
_LONGEST_LABEL = 36
_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 690, 24, 260
_SKEW = 10  # a largest value of so many times the median would crowd the rest into a corner


class Mark(NamedTuple):
    """Something at a place: a label, a dot of some radius, or a box of some width and height."""

    x: float
    y: float
    text: str = ""
    colour: str = SOFT
    size: tuple[float, float] = (0, 0)
    anchor: str = "start"


@dataclass(frozen=True)
class Picture:
    height: float
    labels: list[Mark] = field(default_factory=list)
    boxes: list[Mark] = field(default_factory=list)
    dots: list[Mark] = field(default_factory=list)
    path: list[Mark] = field(default_factory=list)


@dataclass(frozen=True)
class Axis:
    ticks: Sequence[float]
    is_log: bool = False

    def share(self, value: float | Decimal) -> float:
        """Return how far along a value lies, from 0 to 1."""
        ends = (self.ticks[0], float(value), self.ticks[-1])
        low, own, high = map(log10, ends) if self.is_log else ends
        return (own - low) / (high - low or 1)

    def named(self, name: str) -> str:
        return f"{name}, on a logarithmic scale" if self.is_log else name


def picture_of(chart: Chart) -> Picture:
    drawn = _bars(chart) if chart.kind == "bars" else _plot(chart)
    if len(chart.series) == 1:
        return drawn
    x, y = 0.0, drawn.height + 8
    for number, each in enumerate(chart.series):
        name = _fitted(chart.table.columns[each].header)
        width = 30 + width_of(name) * _LETTER
        x, y = (0, y + 18) if x + width > WIDTH else (x, y)
        drawn.boxes.append(Mark(x, y - 5, colour=colour_of(chart, number), size=(10, 10)))
        drawn.labels.append(Mark(x + 15, y, name, INK))
        x += width
    return Picture(y + 12, drawn.labels, drawn.boxes, drawn.dots, drawn.path)


def colour_of(chart: Chart, series: int) -> str:
    is_backdrop = chart.kind == "scatter" and series > 0
    return FAINT if is_backdrop else COLOURS[series % len(COLOURS)]


def axes_of(chart: Chart) -> tuple[Axis, Axis]:
    points = [(x, y) for x, y, _, _ in _points(chart)] + [*filter(None, [chart.marker])]
    across, up = ([float(point[side]) for point in points] for side in (0, 1))
    return _axis(across, may_be_log=chart.kind == "scatter"), _axis(up, chart.kind == "scatter")


def _bars(chart: Chart) -> Picture:
    rows, styles = chart.table.rows[: chart.bar_count], styles_of(chart.table)
    names = [_fitted(str(row[0])) for row in rows]
    values = [float(row[each] or 0) for row in rows for each in chart.series]
    texts = [styles[each].text(row[each]) for row in rows for each in chart.series]
    left = 14 + _LETTER * max(map(width_of, names))
    low, high = min(0, *values), max(0, *values)
    scale = (WIDTH - left - 10 - _LETTER * max(map(len, texts))) / (high - low or 1)
    thickness = 11 if len(values) > 12 else 18
    pitch = (thickness + 1) * len(chart.series) + (6 if len(values) > 12 else 9)
    drawn = Picture(len(rows) * pitch + 4)
    for place, name in enumerate(names):
        middle = 4 + place * pitch + ((thickness + 1) * len(chart.series) - 1) / 2
        drawn.labels.append(Mark(left - 8, middle, name, INK, anchor="end"))
    for at, (value, text) in enumerate(zip(values, texts, strict=True)):
        place, number = divmod(at, len(chart.series))
        x, y = left + (min(value, 0) - low) * scale, 4 + place * pitch + number * (thickness + 1)
        size = (abs(value) * scale, thickness)
        drawn.boxes.append(Mark(x, y, colour=colour_of(chart, number), size=size))
        drawn.labels.append(Mark(x + size[0] + 6, y + thickness / 2, text))
    return drawn


def _plot(chart: Chart) -> Picture:
    (across, up), drawn = axes_of(chart), Picture(_BOTTOM + 46)

    def x_of(value: float | Decimal) -> float:
        return _LEFT + across.share(value) * (_RIGHT - _LEFT)

    def y_of(value: float | Decimal) -> float:
        return _BOTTOM - up.share(value) * (_BOTTOM - _TOP)

    for tick in up.ticks:
        drawn.boxes.append(Mark(_LEFT, y_of(tick), colour=LINE, size=(_RIGHT - _LEFT, 0.8)))
        drawn.labels.append(Mark(_LEFT - 8, y_of(tick), _compact(tick), anchor="end"))
    for tick in across.ticks:
        drawn.labels.append(Mark(x_of(tick), _BOTTOM + 14, _compact(tick), anchor="middle"))
    name = across.named(printable(chart.table.columns[0].header))
    drawn.labels.append(Mark((_LEFT + _RIGHT) / 2, _BOTTOM + 34, name, INK, anchor="middle"))
    drawn.labels.append(Mark(_LEFT, 8, up.named(printable(chart.up)), INK))
    radius = 3.5 if len(chart.table.rows) < 200 else 2
    for x, y, number, text in _points(chart):
        drawn.dots.append(Mark(x_of(x), y_of(y), text, colour_of(chart, number), (radius, radius)))
    drawn.path.extend(drawn.dots if chart.kind == "line" else ())
    if chart.marker:
        x_at, y_at = x_of(chart.marker[0]), y_of(chart.marker[1])
        drawn.dots.append(Mark(x_at, y_at, "This plan", COLOURS[1], (6, 6)))
        shift, side = (0, "end") if x_at > _RIGHT - 80 else (10, "start")
        drawn.labels.append(Mark(x_at + shift, y_at + 15, "This plan", INK, anchor=side))
    return drawn


def _points(chart: Chart) -> Iterator[tuple[Decimal, Decimal, int, str]]:
    """The first series comes last, so as to lie on top."""
    for number, each in reversed([*enumerate(chart.series)]):
        for row in chart.table.rows:
            if (x := row[0]) is not None and (y := row[each]) is not None:
                text = row[-1] if chart.kind == "scatter" else f"Budget {shown(x)}: {shown(y)}"
                yield Decimal(x), Decimal(y), number, str(text)


def _axis(values: list[float], may_be_log: bool) -> Axis:
    """Return round, evenly spaced values that cover these."""
    low, high = min(values), max(values)
    if may_be_log and low > 0 and high > _SKEW * sorted(values)[len(values) // 2]:
        first, last = floor(log10(low)), ceil(log10(high))
        every = ceil((last - first) / 8)
        return Axis([10.0**power for power in range(first, last + every, every)], is_log=True)
    rough = (high - low or abs(high) or 1) / 6
    power = 10.0 ** floor(log10(rough))
    step = next(size * power for size in (1, 2, 5, 10, 20) if size * power >= rough)
    first = floor(low / step)
    return Axis([count * step for count in range(first, max(ceil(high / step), first + 1) + 1)])


def _fitted(text: str) -> str:
    text = printable(text)
    if width_of(text) <= _LONGEST_LABEL:
        return text
    starts = (text[:length] for length in range(_LONGEST_LABEL, 0, -1))
    return next(each for each in starts if width_of(each) < _LONGEST_LABEL).rstrip() + "…"


def _compact(value: float) -> str:
    for size, suffix in ((1e9, "bn"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return f"{value / size:,.6g}{suffix}"
    return f"{value:.6g}"
