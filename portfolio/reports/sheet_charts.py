"""A workbook's native charts, which draw on the cells of its own tables."""

from dataclasses import dataclass
from typing import Any

from portfolio.reports.cells import styles_of
from portfolio.reports.drawing import COLOURS, colour_of
from portfolio.reports.sheets import INK, LINE, SOFT
from portfolio.reports.view import MOST_BARS, Chart, Table

_WIDTH = 660
_LABEL_DIGITS = "[>=1000]#,##0;General"  # a longer label would wrap inside its number
_AXIS = {"num_font": {"color": SOFT, "size": 9}, "line": {"color": LINE}}
_GRID = {"visible": True, "line": {"color": LINE}}


@dataclass(frozen=True)
class Placed:
    """Where a table's first row of data stands."""

    sheet: str
    first_row: int
    table: Table

    def holds(self, table: Table) -> bool:
        return list(self.table.columns[: len(table.columns)]) == list(table.columns)

    def cells(self, column: int, rows: int) -> list[str | int]:
        return [self.sheet, self.first_row, column, self.first_row + rows - 1, column]


def native_chart(book: Any, chart: Chart, source: Placed) -> Any:
    drawn = _bars(book, chart, source) if chart.kind == "bars" else _line(book, chart, source)
    drawn.set_title({"name": chart.title, "name_font": {"size": 12, "color": INK}})
    drawn.set_chartarea({"border": {"none": True}})
    return drawn


def _bars(book: Any, chart: Chart, source: Placed) -> Any:
    drawn, rows = book.add_chart({"type": "bar"}), min(len(chart.table.rows), MOST_BARS)
    labels = {"value": True, "font": {"color": SOFT, "size": 9}, "num_format": _LABEL_DIGITS}
    for number, column in enumerate(chart.series):
        drawn.add_series(
            {
                "name": [source.sheet, source.first_row - 1, column],
                "categories": source.cells(0, rows),
                "values": source.cells(column, rows),
                "fill": {"color": colour_of(number)},
                "gap": 50,
                "data_labels": labels,
            }
        )
    drawn.set_y_axis(_AXIS | {"reverse": True, "num_font": {"color": INK, "size": 9}})
    drawn.set_x_axis({"visible": False, "major_gridlines": {"visible": False}})
    drawn.set_legend({"none": True} if len(chart.series) == 1 else {"position": "bottom"})
    height = 90 + rows * (8 + 15 * len(chart.series))
    drawn.set_size({"width": _WIDTH, "height": min(height, 700)})
    return drawn


def _line(book: Any, chart: Chart, source: Placed) -> Any:
    drawn = book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    rows, column = len(chart.table.rows), chart.series[0]
    drawn.add_series(
        {
            "name": "Best plan",
            "categories": source.cells(0, rows),
            "values": source.cells(column, rows),
            "line": {"color": COLOURS[0], "width": 2},
            "marker": _dot(COLOURS[0], 5),
        }
    )
    for place, row in enumerate(chart.table.rows):
        if (row[0], row[column]) == chart.marker:
            point = Placed(source.sheet, source.first_row + place, source.table)
            own = {"categories": point.cells(0, 1), "values": point.cells(column, 1)}
            looks = {"line": {"none": True}, "marker": _dot(COLOURS[1], 11)}
            drawn.add_series({"name": "This plan"} | own | looks)
    label = {"name": chart.table.columns[0].header, "name_font": {"color": SOFT, "bold": False}}
    styles = styles_of(chart.table)
    drawn.set_x_axis(_AXIS | label | {"num_format": styles[0].excel})
    drawn.set_y_axis(_AXIS | {"major_gridlines": _GRID, "num_format": styles[column].excel})
    drawn.set_legend({"position": "bottom"})
    drawn.set_size({"width": _WIDTH, "height": 380})
    return drawn


def _dot(colour: str, size: int) -> dict[str, Any]:
    return {"type": "circle", "size": size, "fill": {"color": colour}, "border": {"color": colour}}
