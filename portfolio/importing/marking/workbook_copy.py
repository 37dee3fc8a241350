"""A copy of an .xlsx or .xlsm workbook in which only the parts that must change do.

A library that loads and saves a workbook drops what it does not know, such as shapes, and the
values that are stored under formulas.
"""

import io
import re
from collections.abc import Iterator, Mapping
from copy import copy
from functools import cached_property
from zipfile import ZIP_DEFLATED, ZipFile

from portfolio.domain.base.text import quoted
from portfolio.importing.formats.parts import chunks, linked_part, linked_parts, part_named
from portfolio.importing.formats.xml_stream import attributes, bare, elements
from portfolio.importing.grid import Area, letters
from portfolio.importing.marking import filters, sheet_xml
from portfolio.importing.marking.placing import Place, SheetChanges

_SUFFIXES = {
    "sheet.macroEnabled.main": ".xlsm",
    "template.macroEnabled.main": ".xltm",
    "template.main": ".xltx",
}
_USUAL_CELL = {"cx": 609_600, "cy": 190_500}  # in the units of a drawing
_FORMULA = sheet_xml.element("f")


class Package:
    """The parts of a workbook."""

    def __init__(self, archive: ZipFile, main: str) -> None:
        self._archive, self._main = archive, main

    @classmethod
    def of(cls, content: bytes) -> "Package | None":
        """Return None for a file of any other format."""
        if not content.startswith(b"PK\x03\x04"):
            return None
        archive = ZipFile(io.BytesIO(content))
        main = linked_part(archive, "", "officeDocument", "xl/workbook.xml")
        return cls(archive, main) if main and not main.lower().endswith(".bin") else None

    @property
    def suffix(self) -> str:
        """Excel refuses a workbook whose name does not end as its content says."""
        part = part_named(self._archive, "[Content_Types].xml")
        types = self._archive.read(part).decode(errors="replace") if part else ""
        return next((end for kind, end in _SUFFIXES.items() if kind in types), ".xlsx")

    def formulas_on(self, sheet: str | None) -> set[Place]:
        return sheet_xml.formula_cells(self._text(self._sheets[sheet]))

    def changed(self, changes: Mapping[str | None, SheetChanges]) -> tuple[bytes, list[str]]:
        """Return the copy, and what to tell of it."""
        parts: dict[str, str] = {}
        told = [*self._stale_formulas(changes)]
        for name, own in changes.items():
            part = self._sheets[name]
            widths = own.widths
            if any(_covers(area, own) for area in self._drawings(part)):
                widths = {}  # a wider column would stretch it
                told.append(
                    f"On the sheet {quoted(name or '')}, a chart or a picture lies over the new "
                    "columns. Drag it aside to see them."
                )
            xml = sheet_xml.with_widths(sheet_xml.with_cells(self._text(part), own.cells), widths)
            parts[part], area = filters.with_wider_filter(xml, own)
            if area:
                before = parts.get(self._main) or self._text(self._main)
                parts[self._main] = filters.with_filter_name(before, name or "", area)
            for table in self._linked(part, "table"):
                parts[table] = filters.with_wider_table(self._text(table), own)
        return self._with_parts(parts), told

    @cached_property
    def _sheets(self) -> dict[str | None, str]:
        archive, links = self._archive, linked_parts(self._archive, self._main, "worksheet")
        listed = (
            attributes(e) for tag, e in elements(chunks(archive, self._main)) if tag == "sheet"
        )
        return {
            each["name"]: part_named(archive, links[each["id"]]) or ""
            for each in listed
            if each.get("id") in links
        }

    def _text(self, part: str) -> str:
        return self._archive.read(part).decode()

    def _linked(self, part: str, kind: str) -> Iterator[str]:
        paths = linked_parts(self._archive, part, kind).values()
        return filter(None, (part_named(self._archive, each) for each in paths))

    def _drawings(self, part: str) -> Iterator[Area]:
        for drawing in self._linked(part, "drawing"):
            for tag, anchor in elements(chunks(self._archive, drawing)):
                own = (
                    {bare(each.tag): each for each in anchor} if tag.endswith("CellAnchor") else {}
                )
                ends = {
                    end: {bare(e.tag): int(e.text or 0) for e in own[end]}
                    for end in own.keys() & {"from", "to"}
                }
                if start := ends.get("from"):
                    size = attributes(own.get("ext"))
                    across, down = (int(size.get(e, 0)) // unit for e, unit in _USUAL_CELL.items())
                    end = ends.get("to", {"row": start["row"] + down, "col": start["col"] + across})
                    yield Area(start["row"], start["col"], end["row"], end["col"])

    def _stale_formulas(self, changes: Mapping[str | None, SheetChanges]) -> Iterator[str]:
        """The planner's own formulas may count the earlier decisions, and their values are kept."""
        blocks = [e for own in changes.values() for e in own.earlier if not e.turned]
        if not blocks:
            return
        columns = "|".join({letters(at) for block in blocks for at in block.columns})
        headers = "|".join(re.escape(each) for block in blocks for each in block.headers)
        uses = re.compile(rf"(?<![A-Za-z_])(?:{columns})(?:\$?\d|:)|\[@?(?:{headers})\]")
        texts = (self._text(part) for part in self._sheets.values() if part)
        if any(uses.search(e[3] or "") for text in texts for e in _FORMULA.finditer(text)):
            yield (
                "Some formulas use the columns that were replaced, and still show their earlier "
                "values. Recalculate with Ctrl+Alt+F9 in Excel, or Ctrl+Shift+F9 in LibreOffice."
            )

    def _with_parts(self, parts: Mapping[str, str]) -> bytes:
        stream = io.BytesIO()
        with ZipFile(stream, "w") as new:
            for entry in {each.filename: each for each in self._archive.infolist()}.values():
                name = entry.filename
                content = parts[name].encode() if name in parts else self._archive.read(entry)
                new.writestr(copy(entry), content, ZIP_DEFLATED)
        return stream.getvalue()


def _covers(area: Area, changes: SheetChanges) -> bool:
    return any(
        area.left < each.columns.stop
        and each.columns.start <= area.right
        and area.top < each.rows.stop
        and each.rows.start <= area.bottom
        for each in changes.blocks
    )
