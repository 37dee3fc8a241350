"""Surveying the sheets of an .ods workbook."""

from collections.abc import Callable
from zipfile import ZipFile

from portfolio.importing.formats.survey import Attributes, ExcessError, Survey, walk_xml
from portfolio.importing.grid import UNCALCULATED, Area, Fault
from portfolio.importing.limits import LONG_CELL, MAX_CELL_LENGTH, MAX_COLUMNS, MAX_ROWS

_CELLS = ("table:table-cell", "table:covered-table-cell")
_VALUES = ("value-type", "value", "string-value", "date-value", "time-value", "boolean-value")


def survey_ods(archive: ZipFile, tick: Callable[[], None]) -> list[tuple[str, Survey]]:
    """Survey every sheet, since calamine reads them all as it opens the file."""
    walker = _ContentWalker()
    walk_xml(archive, "content.xml", walker.start, walker.text, on_chunk=tick)
    return walker.surveys


class _ContentWalker:
    """Follows the XML, in which one element may stand for many like rows or cells."""

    def __init__(self) -> None:
        self.surveys: list[tuple[str, Survey]] = []
        self._survey = Survey()
        self._rows = self._columns = self._declared_columns = range(0)
        self._row_hidden = False
        self._copies = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        hidden = attributes.get("table:visibility", "visible") != "visible"
        if tag in _CELLS:
            self._columns = _next(self._columns, attributes, "columns")
            self._start_cell(attributes)
        elif tag == "table:table-row":
            self._rows, self._columns = _next(self._rows, attributes, "rows"), range(0)
            self._row_hidden = hidden
        elif tag == "table:table-column":
            self._declared_columns = _next(self._declared_columns, attributes, "columns")
            if hidden:
                self._survey.hide_columns(self._declared_columns[0], self._declared_columns[-1])
        elif tag == "table:table":
            self._survey, self._rows, self._declared_columns = Survey(), range(0), range(0)
            self.surveys.append((attributes.get("table:name", ""), self._survey))
        elif tag == "text:s":
            spaces = int(attributes.get("text:c", 1))
            if spaces > MAX_CELL_LENGTH:
                raise ExcessError(LONG_CELL)
            self._survey.repeat_text(spaces * max(1, self._copies))

    def text(self, content: str) -> None:
        self._survey.repeat_text(len(content) * self._copies)

    def _start_cell(self, attributes: Attributes) -> None:
        survey, row, column = self._survey, self._rows[0], self._columns[0]
        height = int(attributes.get("table:number-rows-spanned", 1))
        width = int(attributes.get("table:number-columns-spanned", 1))
        if height > 1 or width > 1:
            survey.merged.append(Area(row, column, row + height - 1, column + width - 1))
        has_value = any(f"office:{name}" in attributes for name in _VALUES)
        self._copies = 0
        if not has_value and "table:formula" not in attributes:
            return
        self._copies = len(self._rows) * len(self._columns)
        survey.fill(self._rows[-1], self._columns[-1])
        self.text(attributes.get("office:string-value", ""))
        if survey.height > MAX_ROWS or survey.width > MAX_COLUMNS:
            return  # the sheet will be refused
        if self._row_hidden:
            survey.hidden_rows.update(self._rows)
            self._row_hidden = False
        if attributes.get("calcext:value-type") == "error":
            survey.faults.update({(row, each): Fault("#ERROR") for each in self._columns})
        elif not has_value and "table:style-name" not in attributes:
            survey.faults[row, column] = UNCALCULATED


def _next(previous: range, attributes: Attributes, axis: str) -> range:
    repeats = max(1, int(attributes.get(f"table:number-{axis}-repeated", 1)))
    return range(previous.stop, previous.stop + repeats)
