"""A workbook's native charts, which draw on the cells of its own tables."""

from dataclasses import dataclass
from typing import Any

from portfolio.reports.cells import styles_of
from portfolio.reports.document import Chart, Table
from portfolio.reports.render.drawing import (
    COLOURS,
    INK,
    LINE,
    SOFT,
    Axis,
    axes_of,
    colour_of,
)

_WIDTH = 660
# A longer label would wrap inside its number.
_LABEL_DIGITS = '[>=100000000]#,##0,,"M";[>=1000]#,##0;General'
_AXIS = {"num_font": {"color": SOFT, "size": 9}, "line": {"color": LINE}}
_GRID = {"visible": True, "line": {"color": LINE}}


@dataclass(frozen=True)
class Placed:
    """Where a table's first row of data stands."""

    sheet: str
    first_row: int
    table: Table

    def series(self, column: int, rows: int, skipped: int = 0) -> dict[str, Any]:
        first, last = self.first_row + skipped, self.first_row + skipped + rows - 1
        return {
            "name": [self.sheet, self.first_row - 1, column],
            "categories": [self.sheet, first, 0, last, 0],
            "values": [self.sheet, first, column, last, column],
        }


def native_chart(book: Any, chart: Chart, source: Placed) -> Any:
    drawn = _bars(book, chart, source) if chart.kind == "bars" else _plot(book, chart, source)
    drawn.set_title({"name": chart.title, "name_font": {"size": 12, "color": INK}})
    drawn.set_chartarea({"border": {"none": True}})
    return drawn


def _bars(book: Any, chart: Chart, source: Placed) -> Any:
    drawn, rows = book.add_chart({"type": "bar"}), chart.bar_count
    labels = {"value": True, "font": {"color": SOFT, "size": 9}, "num_format": _LABEL_DIGITS}
    for number, column in enumerate(chart.series):
        looks = {"fill": {"color": colour_of(chart, number)}, "gap": 50, "data_labels": labels}
        drawn.add_series(source.series(column, rows) | looks)
    drawn.set_y_axis(_AXIS | {"reverse": True, "num_font": {"color": INK, "size": 9}})
    drawn.set_x_axis({"visible": False, "major_gridlines": {"visible": False}})
    drawn.set_legend({"none": True} if len(chart.series) == 1 else {"position": "bottom"})
    height = 90 + rows * (8 + 15 * len(chart.series))
    drawn.set_size({"width": _WIDTH, "height": min(height, 700)})
    return drawn


def _plot(book: Any, chart: Chart, source: Placed) -> Any:
    is_line, table = chart.kind == "line", chart.table
    drawn = book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for number, column in reversed([*enumerate(chart.series)]):
        colour = colour_of(chart, number)
        line = {"color": colour, "width": 2} if is_line else {"none": True}
        looks = {"line": line, "marker": _dot(colour, 5 if len(table.rows) < 200 else 3)}
        drawn.add_series(source.series(column, len(table.rows)) | looks)
    for place, row in enumerate(table.rows):
        if (row[0], row[chart.series[0]]) == chart.marker:
            own = {"name": "This plan", "line": {"none": True}, "marker": _dot(COLOURS[1], 11)}
            drawn.add_series(source.series(chart.series[0], 1, place) | own)
    (across, up), styles = axes_of(chart), styles_of(table)
    drawn.set_x_axis(_axis(across, table.columns[0].header, styles[0].excel))
    digits = styles[chart.series[0]].excel
    drawn.set_y_axis(_axis(up, chart.up, digits) | {"major_gridlines": _GRID})
    drawn.set_legend({"position": "bottom"})
    drawn.set_size({"width": _WIDTH, "height": 380})
    return drawn


def _axis(axis: Axis, name: str, digits: str) -> dict[str, Any]:
    named = {"name": axis.named(name), "name_font": {"color": SOFT, "bold": False}}
    scale = {"log_base": 10, "min": axis.ticks[0], "crossing": "min"} if axis.is_log else {}
    return _AXIS | named | scale | {"num_format": digits}


def _dot(colour: str, size: int) -> dict[str, Any]:
    return {"type": "circle", "size": size, "fill": {"color": colour}, "border": {"color": colour}}
