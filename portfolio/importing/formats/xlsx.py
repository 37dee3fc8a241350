"""Surveying the sheets of an .xlsx or .xlsm workbook."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from zipfile import ZipFile

from portfolio.importing.formats.survey import (
    Attributes,
    ExcessError,
    Position,
    Survey,
    elements,
    local,
    part_named,
    related_parts,
    walk_xml,
)
from portfolio.importing.grid import UNCALCULATED, Fault, column_index, parse_area
from portfolio.importing.limits import LONG_CELL, MAX_CELL_LENGTH, MAX_CELLS, MAX_COLUMNS

_TRUE = ("1", "true")
# A cell that holds just a value, as the usual programs write it. Groups: column, row, shared text.
_PLAIN_CELL = re.compile(
    rb"""<c\ r="([A-Z]{1,3})([1-9][0-9]{0,8})"(?:\ s="[0-9]+")?
         (?: \ t="s"><v>([0-9]{1,9})</v>
           | (?:\ t="n")?><v>[^<]+</v>
           | \ t="inlineStr"><is><t>[^<]+</t></is> )</c>""",
    re.VERBOSE,
)
_column_index = lru_cache(MAX_COLUMNS)(lambda letters: column_index(letters[:8].upper()))


def survey_xlsx(
    archive: ZipFile, wanted: Callable[[str], bool], tick: Callable[[], None]
) -> Iterator[tuple[str, Survey]]:
    """Survey each wanted sheet."""
    workbook = elements(archive, part_named(archive, "xl/workbook.xml") or "")
    parts = related_parts(archive, "workbook.xml")
    lengths = _shared_text_lengths(archive, tick)
    awaits_calculation = any(each.get("fullCalcOnLoad") in _TRUE for _, each in workbook)
    for tag, attributes in workbook:
        if tag == "sheet" and wanted(attributes["name"]) and parts.get(attributes["id"]):
            walker = _SheetWalker(lengths)
            walk_xml(archive, parts[attributes["id"]], walker.start, walker.text, tick, walker.skim)
            yield attributes["name"], walker.finish(awaits_calculation)


def _shared_text_lengths(archive: ZipFile, tick: Callable[[], None]) -> list[int]:
    lengths = [0]

    def start(tag: str, attributes: Attributes) -> None:
        if tag == "si" or tag.endswith(":si"):
            lengths.append(0)
        elif attributes and int(attributes.get("uniqueCount") or 0) > MAX_CELLS:
            raise ExcessError(f"the workbook declares more than the limit of {MAX_CELLS:,} cells")

    def text(content: str) -> None:
        lengths[-1] += len(content)
        # Escapes and phonetic guides make stored text longer than the cell.
        if lengths[-1] > 8 * MAX_CELL_LENGTH:
            raise ExcessError(LONG_CELL)

    if part := part_named(archive, "xl/sharedstrings.xml"):
        walk_xml(archive, part, start, text, on_chunk=tick)
    return lengths[1:]


class _SheetWalker:
    """Follows the XML of one sheet. It may run for every cell, so it does little."""

    def __init__(self, shared_lengths: list[int]) -> None:
        self._survey = Survey()
        self._shared_lengths = shared_lengths
        self._row = self._column = -1
        self._type: str | None = None
        self._in_value = self._has_formula = False
        self._without_result: set[Position] = set()
        self._zero_results: list[Position] = []
        self._calculated = False

    def skim(self, chunk: bytes) -> bytes:
        """Count the plain cells in bulk, which is several times faster than parsing each."""
        pieces = _PLAIN_CELL.split(chunk)
        if rows := pieces[2::4]:
            last_column = max(_column_index(each.decode()) for each in set(pieces[1::4]))
            self._survey.fill(max(map(int, set(rows))) - 1, last_column, len(rows))
            shared = map(int, filter(None, pieces[3::4]))
            self._survey.repeat_text(sum(map(self._shared_lengths.__getitem__, shared)))
        return b"".join(pieces[::4])

    def start(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = local(tag)
        self._in_value = tag == "v"
        if tag == "c":
            self._move_to(attributes.get("r"))
            self._type, self._has_formula = attributes.get("t"), False
        elif self._in_value or tag == "is":
            self._survey.fill(self._row, self._column)
            if self._has_formula and (tag == "is" or self._type == "str"):
                self._without_result.discard((self._row, self._column))  # the result may be ""
        elif tag == "f" and self._column >= 0:
            self._has_formula = True
            self._without_result.add((self._row, self._column))
        else:
            self._start_layout(tag, attributes)

    def text(self, content: str) -> None:
        if not self._in_value or content.isspace():
            return
        if self._type == "s":
            self._survey.repeat_text(self._shared_lengths[int(content)])
        elif self._type == "e":
            self._survey.faults[self._row, self._column] = Fault(content.strip())
        if self._has_formula:
            self._without_result.discard((self._row, self._column))
            if content == "0":
                self._zero_results.append((self._row, self._column))
            else:
                self._calculated = True

    def finish(self, awaits_calculation: bool) -> Survey:
        # Libraries that cannot calculate store 0 for every formula and ask Excel to do the work.
        if awaits_calculation and not self._calculated:
            self._without_result.update(self._zero_results)
        for position in self._without_result:
            self._survey.fill(*position)
            self._survey.faults[position] = UNCALCULATED
        return self._survey

    def _move_to(self, address: str | None) -> None:
        if address is None:
            self._column += 1
        else:
            letters = address.rstrip("0123456789")
            self._row, self._column = int(address[len(letters) :]) - 1, _column_index(letters)

    def _start_layout(self, tag: str, attributes: Attributes) -> None:
        hidden = attributes.get("hidden") in _TRUE
        if tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            if hidden:
                self._survey.hidden_rows.add(self._row)
        elif tag == "col" and hidden:
            self._survey.hide_columns(int(attributes["min"]) - 1, int(attributes["max"]) - 1)
        elif tag == "mergeCell" and ":" in attributes["ref"]:
            self._survey.merged.append(parse_area(attributes["ref"]))
        elif tag in ("mergeCells", "extLst"):
            self._column = -1  # formulas from here on belong to no cell
