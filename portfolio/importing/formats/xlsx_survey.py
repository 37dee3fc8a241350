"""What calamine does not tell of an .xlsx sheet, and openpyxl tells ten times too slowly.

That is its true size, each cell's style, its errors and uncalculated formulas, and what is hidden.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress
from xml.etree.ElementTree import Element

from portfolio.importing.formats.raw_sheets import RawSheet
from portfolio.importing.formats.xml_stream import TRUE, bare, elements
from portfolio.importing.grid import PLAIN, UNCALCULATED, CellStyle, Fault, column_index, parse_area
from portfolio.importing.limits import MANY_CELLS, MAX_CELLS, ExcessError

# A cell with a sound value, as the usual programs write it, if the next does not count on from it.
# Groups: column, row, style, shared text, formula. `++` and `(a|)` are quicker than `+` and `a?`.
_USUAL_CELL = re.compile(
    rb"""<c\ r="([A-Z]{1,3}+)([1-9][0-9]{0,8}+)"(?:\ s="([0-9]{1,9}+)"|)
         (?: \ t="s"><v>([0-9]{1,9}+)</v>
           | (?:\ t="n"|)> (?:|(<f)[^<]*+(?:</f>|)(?!<v>0<)) <v>[^<\s]++</v>
           | \ t="inlineStr"><is><t>[^<]++</t></is> )</c>(?=\s*+<(?:c\ r=|/row>))""",
    re.VERBOSE,
)
_BLANK_CELL = re.compile(rb'<c r="\w+" s="\d+"/>(?=<c r=|</row>)')
_SPENT_ROW = re.compile(rb'<row (?![^>]*hidden="[1t])[^>\']*(?<!/)></row>(?=<row r=)')


@dataclass
class Survey:
    """Measures a sheet, and enters all but its values in a `RawSheet`."""

    raw: RawSheet
    text_lengths: list[int]
    style_numbered: Callable[[bytes | str | None], CellStyle]
    height: int = 0
    width: int = 0
    filled: int = 0
    calculated: bool = False
    zero_results: list[tuple[int, int]] = field(default_factory=list)

    def walk(self, pieces: Iterable[bytes], awaits_calculation: bool) -> None:
        row, cells = -1, []
        for tag, element in elements(map(self._skim, pieces)):
            if tag == "c":
                cells.append(element)
            elif tag in ("row", "sheetData"):  # calamine also reads a cell that is in no row
                row = int(element.get("r", row + 2)) - 1
                if element.get("hidden") in TRUE:
                    self.raw.hidden_rows.add(row)
                self._take_row(row, cells)
                cells.clear()
                element.clear()
            elif tag == "col" and element.get("hidden") in TRUE:
                first, last = int(element.attrib["min"]), int(element.attrib["max"])
                self.raw.hide_columns(first - 1, last - 1)
            elif tag == "mergeCell" and ":" in element.attrib["ref"]:
                self.raw.merged.append(parse_area(element.attrib["ref"]))
        # Libraries that cannot calculate store 0 for every formula and ask Excel to do the work.
        if awaits_calculation and not self.calculated:
            for row, column in self.zero_results:
                self.raw.put(row, column, UNCALCULATED)

    def _skim(self, piece: bytes) -> bytes:
        """Take the usual cells in bulk, several times faster than a parser, and return the rest."""
        split = _USUAL_CELL.split(piece)
        letters, rows, numbers, texts, formulas = (split[group::6] for group in range(1, 6))
        if rows:
            columns = {each: column_index(each.decode()) for each in set(letters)}
            self._measure(max(map(int, set(rows))) - 1, max(columns.values()), texts)
            self.calculated |= any(formulas)
            styles = {n: style for n in set(numbers) if (style := self.style_numbered(n)) != PLAIN}
            cells, noted = zip(letters, rows, numbers, strict=True), self.raw.styles
            for column, row, number in compress(cells, map(styles.get, numbers)) if styles else ():
                noted[columns[column]][int(row) - 1] = styles[number]
        return _SPENT_ROW.sub(b"", _BLANK_CELL.sub(b"", b"".join(split[::6])))

    def _take_row(self, row: int, cells: list[Element]) -> None:
        column = -1
        for cell in cells:
            column += 1
            if address := cell.get("r"):
                letters = address.rstrip("0123456789")
                row, column = int(address[len(letters) :]) - 1, column_index(letters[:8].upper())
            if len(cell):
                self._take_cell(row, column, cell)

    def _take_cell(self, row: int, column: int, cell: Element) -> None:
        parts = {bare(each.tag): (each.text or "").strip() for each in cell}
        kind, value = cell.get("t"), parts.get("v")
        self._measure(row, column, [value if kind == "s" else None])
        self.raw.styles[column][row] = self.style_numbered(cell.get("s"))
        if kind == "e" and value:
            self.raw.put(row, column, Fault(value))
        if "f" not in parts:
            return
        if value == "0":
            self.zero_results.append((row, column))
        elif value:
            self.calculated = True
        elif "is" not in parts and (value is None or kind != "str"):  # a result may be ""
            self.raw.put(row, column, UNCALCULATED)

    def _measure(self, row: int, column: int, texts: Sequence[bytes | str | None]) -> None:
        """Count cells that reach this far. Each has the number of its shared text, if any."""
        if row < 0 or column < 0:
            raise ValueError("a cell lies before the first")
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
        self.filled += len(texts)
        if self.filled > MAX_CELLS:
            raise ExcessError(MANY_CELLS)
        numbers = map(int, filter(None, texts))
        self.raw.count_text(sum(map(self.text_lengths.__getitem__, numbers)))
