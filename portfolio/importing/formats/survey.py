"""What must be known of a sheet before calamine reads its values.

calamine allocates a sheet's whole rectangle and aborts the process if it cannot. It also reads
errors and uncalculated formulas as blanks, and does not say what is hidden.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat
from zipfile import ZipFile

from portfolio.importing.grid import Area, Fault
from portfolio.importing.limits import MAX_COLUMNS, MAX_SHEET_TEXT, MEGABYTE

Attributes = dict[str, str]
Position = tuple[int, int]

ERROR_CODES = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}


class ExcessError(Exception):
    """A part of a workbook is past a limit. The message is a clause that says which."""


@dataclass
class Survey:
    """Filled in while a sheet's part of the file is walked."""

    height: int = 0
    width: int = 0
    filled: int = 0
    characters: int = 0
    faults: dict[Position, Fault] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    def fill(self, row: int, column: int, count: int = 1) -> None:
        """Note cells that hold something, by the last of them."""
        if row < 0 or column < 0:
            raise ValueError("a cell lies before the first")
        self.filled += count
        if row >= self.height:
            self.height = row + 1
        if column >= self.width:
            self.width = column + 1

    def repeat_text(self, characters: int) -> None:
        """Note text that is stored once, but copied into each cell that shows it."""
        self.characters += characters
        if self.characters > MAX_SHEET_TEXT:
            limit = MAX_SHEET_TEXT // MEGABYTE
            raise ExcessError(f"the text of a sheet is past the limit of {limit} MB")

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(max(first, 0), min(last + 1, MAX_COLUMNS)))


def error_cell(code: int) -> Fault:
    """Return the cell for an error as the binary formats number it."""
    return Fault(ERROR_CODES.get(code, "#ERROR"))


def walk_xml(
    archive: ZipFile,
    part: str,
    on_start: Callable[[str, Attributes], None] | None,
    on_text: Callable[[str], None] | None = None,
    on_chunk: Callable[[], None] | None = None,
    skim: Callable[[bytes], bytes] = bytes,
) -> None:
    """Stream an XML part through handlers. Names keep their prefixes, as calamine sees them.

    `skim` may deal with whole elements of a chunk by itself, and return the rest.
    """
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_entities
    parser.StartElementHandler = on_start
    parser.CharacterDataHandler = on_text
    with archive.open(part) as stream:
        while chunk := stream.read(MEGABYTE):
            parser.Parse(skim(chunk), False)
            if on_chunk:
                on_chunk()
    parser.Parse(b"", True)


def elements(archive: ZipFile, part: str) -> list[tuple[str, Attributes]]:
    """Return the elements of a small XML part, with no prefixes on any name."""
    found = []

    def keep(tag: str, attributes: Attributes) -> None:
        found.append((local(tag), {local(key): value for key, value in attributes.items()}))

    walk_xml(archive, part, keep)
    return found


def local(name: str) -> str:
    return name.rpartition(":")[2]


def part_named(archive: ZipFile, path: str) -> str | None:
    """Find a part as Excel does, whatever the case or the kind of slash."""
    wanted = path.lower()
    names = archive.namelist()
    return next((name for name in names if name.lower().replace("\\", "/") == wanted), None)


def related_parts(archive: ZipFile, workbook: str) -> dict[str, str]:
    """Map the IDs by which an Excel workbook refers to its parts to their paths."""
    listing = part_named(archive, f"xl/_rels/{workbook}.rels") or ""
    parts = {}
    for tag, attributes in elements(archive, listing):
        if tag == "Relationship":
            target = attributes["Target"].lstrip("/").removeprefix("xl/")
            parts[attributes["Id"]] = part_named(archive, f"xl/{target}") or ""
    return parts


def _refuse_entities(*_: object) -> None:
    raise ExcessError("the workbook declares XML entities, which are not read")
