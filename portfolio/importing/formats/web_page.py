"""Reading the tables of a web page into one sheet, one below another, as Excel shows them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from html.parser import HTMLParser

from portfolio.domain.base.text import printable
from portfolio.importing.formats.raw_sheets import RawSheet
from portfolio.importing.grid import CellStyle
from portfolio.importing.limits import MAX_COLUMNS, Copies

_BOLD = re.compile(r"^(th|b|strong|h\d);|font-weight:\s*(bold|[6-9]00)")
_STRUCK = re.compile(r"^(s|del|strike);|line-through")
_HIDDEN = re.compile(r"display:\s*none")
_CLASS_RULE = re.compile(r"\.([\w-]{1,99})\s*\{([^{}]*)\}")
_BREAKS = re.compile(r"br|p|div|li|h\d|caption")
_UNSEEN = ("script", "style", "title", "xml")
# A footnote mark must not become one more digit of an amount.
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass
class _Cell:
    attributes: dict[str, str] = field(default_factory=dict)
    pieces: list[str] = field(default_factory=list)
    # A cell is bold, or struck, only if all of its text is.
    bold: bool = True
    struck: bool = True
    hidden: bool = False


_Table = list[list[_Cell]]


def read_web_page(file: str, pieces: Iterable[str]) -> RawSheet:
    page = _Page()
    for piece in pieces:
        page.feed(piece)
    page.close()
    if page.tables:
        page.raw.warnings.append(
            f"{printable(file)} ends inside a table. Check that no rows are missing at its end."
        )
    while page.tables:
        page.handle_endtag("table")
    page.end_paragraph()
    return page.raw


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.raw = RawSheet()
        self.tables: list[_Table] = []
        self._paragraph = _Cell()
        self._row = 0
        self._copies = Copies()
        self._classes: dict[str, str] = {}
        # By its tag, the name and the style rules of each open element. Many are never closed.
        self._open: dict[str, str] = {}

    @property
    def _cell(self) -> _Cell:
        return next((rows[-1][-1] for rows in self.tables[::-1] if rows[-1]), self._paragraph)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        own = {name: value or "" for name, value in attrs}
        if tag == "table":
            self.tables.append([[]])
        elif tag == "tr" and self.tables:
            self.tables[-1] += [[]] if self.tables[-1][-1] else []
            self._open = {}
        elif tag in ("td", "th") and self.tables:
            self._open = {"tr": self._open.get("tr", "")}
            self.tables[-1][-1].append(_Cell(own, hidden=bool(_HIDDEN.search(self._open["tr"]))))
        elif _BREAKS.fullmatch(tag):
            self._break_line()
        rules = (self._classes.get(name, "") for name in own.get("class", "").split())
        outer = self._open.get(tag, "")[:1_000]
        self._open[tag] = ";".join([tag, own.get("style", ""), *rules, outer]).lower()

    def handle_endtag(self, tag: str) -> None:
        self._open.pop(tag, None)
        if tag == "tr" and self.tables and self.tables[-1][-1]:
            self.tables[-1].append([])
        elif tag == "table" and self.tables:
            rows, self._open = [row for row in self.tables.pop() if row], {}
            if len(rows) == 1 and self.tables:  # it only arranges the text of the cell around it
                self._cell.pieces += (f"{''.join(each.pieces)} " for each in rows[0])
                self._cell.bold = self._cell.struck = False
            else:
                self.end_paragraph()
                self._lay_out(rows)
                self._row += 1
        elif _BREAKS.fullmatch(tag):
            self._break_line()

    def handle_data(self, data: str) -> None:
        if "style" in self._open:
            self._classes.update(_CLASS_RULE.findall(data))
        if any(tag in self._open for tag in _UNSEEN):
            return
        cell, text = self._cell, re.sub(r"[ \t\r\n]+", " ", data)
        cell.pieces.append(text.translate(_RAISED) if "sup" in self._open else text)
        if text.strip():
            cell.bold = cell.bold and any(map(_BOLD.search, self._open.values()))
            cell.struck = cell.struck and any(map(_STRUCK.search, self._open.values()))

    def end_paragraph(self) -> None:
        if "".join(self._paragraph.pieces).strip():
            self._lay_out([[self._paragraph]])
        self._paragraph = _Cell()

    def _break_line(self) -> None:
        if self._cell is self._paragraph:
            self.end_paragraph()
        else:
            self._cell.pieces.append("\n")

    def _lay_out(self, rows: _Table) -> None:
        taken_until: dict[int, int] = {}
        end = self._row + len(rows)
        for row, cells in enumerate(rows, self._row):
            column = 0
            for cell in cells:
                while taken_until.get(column, 0) > row:
                    column += 1
                height = min(_span(cell, "rowspan") or len(rows), end - row)
                width = min(_span(cell, "colspan") or 1, MAX_COLUMNS)
                self._copies.claim(height * width)
                self.raw.span(row, column, height, width)
                self.raw.put(row, column, _value(cell), CellStyle(cell.bold, cell.struck))
                taken_until.update(dict.fromkeys(range(column, column + width), row + height))
                column += width
            if cells[0].hidden:
                self.raw.hidden_rows.add(row)
        self._row = end


def _span(cell: _Cell, name: str) -> int:
    digits = re.match(r"\s*(\d{1,9})", cell.attributes.get(name, ""))
    return int(digits[1]) if digits else 1


def _value(cell: _Cell) -> str | float:
    text = re.sub(r" *\n[ \n]*", "\n", re.sub(" +", " ", "".join(cell.pieces))).strip(" \n")
    # Excel keeps the full number beside its rounded text. It does so for a date too.
    exact = cell.attributes.get("x:num", "")
    is_number = re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d+)?", exact)
    return float(exact) if is_number and not re.search(r"\w[-/:]\w|\d\.\d\d?\.\d", text) else text
