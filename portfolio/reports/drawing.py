"""The geometry of a chart, for the SVG that templates/parts.html draws."""

from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor, log10

from portfolio.domain.text import shortened
from portfolio.reports.cells import shown, styles_of
from portfolio.reports.view import MOST_BARS, Chart

WIDTH = 720
COLOURS = ("#1f5f8b", "#d98324", "#3f8f6b", "#8a5fa8", "#b8485a", "#6b7a88")
_BARS_LEFT, _BARS_RIGHT = 200, 620
_PLOT_LEFT, _PLOT_RIGHT, _PLOT_TOP, _PLOT_BOTTOM = 64, 690, 14, 270


@dataclass(frozen=True)
class Mark:
    """Something at a place: a label, a dot, or a bar of some width."""

    x: float
    y: float
    text: str = ""
    width: float = 0
    colour: str = COLOURS[0]


@dataclass(frozen=True)
class Bars:
    height: float
    thickness: float
    labels: list[Mark]
    bars: list[Mark]
    legend: list[Mark]


@dataclass(frozen=True)
class Line:
    height: float
    box: tuple[int, int, int, int]  # left, right, top, bottom
    x_ticks: list[Mark]
    y_ticks: list[Mark]
    dots: list[Mark]
    marker: Mark | None


def bars_of(chart: Chart) -> Bars:
    rows, styles = chart.table.rows[:MOST_BARS], styles_of(chart.table)
    values = [float(row[each] or 0) for row in rows for each in chart.series]
    low, high = min(0, *values), max(0, *values)
    scale = (_BARS_RIGHT - _BARS_LEFT) / (high - low or 1)
    thickness = 16 if len(chart.series) == 1 else 12
    pitch = (thickness + 2) * len(chart.series) + 8
    labels, bars = [], []
    for place, row in enumerate(rows):
        middle = place * pitch + (pitch - 10) / 2
        labels.append(Mark(_BARS_LEFT - 10, middle, shortened(str(row[0]), 28)))
        for number, each in enumerate(chart.series):
            value, top = float(row[each] or 0), place * pitch + number * (thickness + 2)
            left = _BARS_LEFT + (min(value, 0) - low) * scale
            text = styles[each].text(row[each])
            bars.append(Mark(left, top, text, abs(value) * scale, colour_of(number)))
    legend = [
        Mark(0, 0, chart.table.columns[each].header, colour=colour_of(number))
        for number, each in enumerate(chart.series)
    ]
    return Bars(len(rows) * pitch, thickness, labels, bars, legend if len(legend) > 1 else [])


def line_of(chart: Chart) -> Line:
    cells = ((row[0], row[chart.series[0]]) for row in chart.table.rows)
    points = [(Decimal(x), Decimal(y)) for x, y in cells if x is not None and y is not None]
    everything = [*points, chart.marker] if chart.marker else points
    xs, ys = (_ticks([float(point[axis]) for point in everything]) for axis in (0, 1))

    def place(x: float | Decimal, y: float | Decimal, text: str) -> Mark:
        across, up = (float(x) - xs[0]) / (xs[-1] - xs[0]), (float(y) - ys[0]) / (ys[-1] - ys[0])
        return Mark(
            round(_PLOT_LEFT + across * (_PLOT_RIGHT - _PLOT_LEFT), 1),
            round(_PLOT_BOTTOM - up * (_PLOT_BOTTOM - _PLOT_TOP), 1),
            text,
        )

    return Line(
        height=_PLOT_BOTTOM + 46,
        box=(_PLOT_LEFT, _PLOT_RIGHT, _PLOT_TOP, _PLOT_BOTTOM),
        x_ticks=[place(x, ys[0], _compact(x)) for x in xs],
        y_ticks=[place(xs[0], y, _compact(y)) for y in ys],
        dots=[place(x, y, f"Budget {shown(x)}: {shown(y)}") for x, y in points],
        marker=place(*chart.marker, "This plan") if chart.marker else None,
    )


def colour_of(series: int) -> str:
    return COLOURS[series % len(COLOURS)]


def _ticks(values: list[float]) -> list[float]:
    """Return round, evenly spaced values that cover these."""
    low, high = min(values), max(values)
    rough = (high - low or abs(high) or 1) / 6
    power = 10.0 ** floor(log10(rough))
    step = next(size * power for size in (1, 2, 5, 10, 20) if size * power >= rough)
    first = floor(low / step)
    return [count * step for count in range(first, max(ceil(high / step), first + 1) + 1)]


def _compact(value: float) -> str:
    for size, suffix in ((1e9, "bn"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return f"{value / size:,.6g}{suffix}"
    return f"{value:.6g}"
