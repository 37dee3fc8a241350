"""Changing some cells in the XML of a sheet, and leaving the rest of its text as it is."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from xml.sax.saxutils import escape

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.text import printable
from portfolio.importing.grid import Area, column_index, letters, parse_area
from portfolio.importing.marking.placing import Place, Written

_ATTRIBUTES = r"""((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*"""
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_FORMULA = re.compile(r"<(?:\w+:)?f[\s>/]")
_LONGEST_CELL = 32_767


def element(name: str) -> re.Pattern[str]:
    """Match an element. The groups are its prefix, its attributes, and its content if any."""
    return re.compile(rf"<(\w+:|){name}{_ATTRIBUTES}(?:/>|>(.*?)</\1{name}\s*>)", re.DOTALL)


_DATA, _ROW, _CELL = element("sheetData"), element("row"), element("c")
_COLUMNS, _COLUMN, _DIMENSION = element("cols"), element("col"), element("dimension")


def attribute(attributes: str, name: str) -> str | None:
    found = re.search(rf"""\s{name}\s*=\s*(["'])(.*?)\1""", attributes, re.DOTALL)
    return found[2] if found else None


def with_attribute(attributes: str, name: str, value: object) -> str:
    """Set an attribute, or take it off with None."""
    new = "" if value is None else f' {name}="{value}"'
    changed, count = re.subn(rf"""\s{name}\s*=\s*(["']).*?\1""", lambda _: new, attributes, count=1)
    return changed if count else attributes + new


def tag(prefix: str, name: str, attributes: str, content: str | None = None) -> str:
    start = f"<{prefix}{name}{attributes}"
    return f"{start}>{content}</{prefix}{name}>" if content else f"{start}/>"


def replaced(xml: str, found: re.Match[str], new: str) -> str:
    return xml[: found.start()] + new + xml[found.end() :]


def area_of(reference: str | None) -> Area | None:
    if not re.fullmatch(r"[A-Z]{1,3}[1-9]\d*(:[A-Z]{1,3}[1-9]\d*)?", reference or ""):
        return None
    return parse_area(f"{reference}" if ":" in f"{reference}" else f"{reference}:{reference}")


def reference_of(area: Area) -> str:
    return f"{letters(area.left)}{area.top + 1}:{letters(area.right)}{area.bottom + 1}"


def formula_cells(xml: str) -> set[Place]:
    rows = _rows(_data(xml)[3] or "") if _FORMULA.search(xml) else ()
    return {
        (row, column)
        for row, found in rows
        if _FORMULA.search(found[0])
        for column, cell in _cells(found[3])
        if _FORMULA.search(cell[0])
    }


def with_cells(xml: str, cells: Mapping[int, Mapping[int, Written]]) -> str:
    """Write cells, by row and column. Text is put inline, so that no other part changes."""
    data = _data(xml)
    prefix, old = data[1], dict(_rows(data[3] or ""))
    models = {each.like[0] for row in cells.values() for each in row.values() if each.like}
    far = {row: _by_column(old.get(row)) for row in models - cells.keys()}
    rows = []
    for row in sorted(old.keys() | cells.keys()):
        found = old.get(row)
        if row not in cells:
            assert found is not None
            rows.append(_numbered(found, "row", row + 1))
            continue
        own = _by_column(found)
        texts = {at: _numbered(cell, "c", f"{letters(at)}{row + 1}") for at, cell in own.items()}
        for column, cell in cells[row].items():
            if cell.like and cell.like[0] != row and cell.like[0] not in far:
                far[cell.like[0]] = _by_column(old.get(cell.like[0]))
            model = cell.like and (own if cell.like[0] == row else far[cell.like[0]]).get(
                cell.like[1]
            )
            style = attribute(model[2], "s") if model else None
            texts[column] = _cell(prefix, f"{letters(column)}{row + 1}", cell.value, style)
        attributes = with_attribute(
            with_attribute(found[2] if found else "", "spans", None), "r", row + 1
        )
        rest = _CELL.sub("", found[3] or "").strip() if found else ""
        content = "".join(texts[at] for at in sorted(texts)) + rest
        rows.append(tag(prefix, "row", attributes, content))
    xml = replaced(xml, data, tag(prefix, "sheetData", data[2], "".join(rows)))
    return _with_extent(xml, max(cells), max(max(row) for row in cells.values()))


def with_widths(xml: str, widths: Mapping[int, int]) -> str:
    """Show some columns at a width. They may lie within a run of columns that share one entry."""
    if not widths:
        return xml
    data = _data(xml)
    prefix, found = data[1], _COLUMNS.search(xml, 0, data.start())
    runs = {
        (int(attribute(e[2], "min") or 1), int(attribute(e[2], "max") or 1)): e[2]
        for e in _COLUMN.finditer(found[3] or "" if found else "")
    }
    for number, width in ((column + 1, width) for column, width in widths.items()):
        first, last = next((e for e in runs if e[0] <= number <= e[1]), (number, number))
        own = runs.pop((first, last), "")
        runs |= {e: own for e in ((first, number - 1), (number + 1, last)) if e[0] <= e[1]}
        for name, value in (("width", width), ("customWidth", 1), ("hidden", None)):
            own = with_attribute(own, name, value)
        runs[number, number] = own
    entries = (
        tag(prefix, "col", with_attribute(with_attribute(own, "min", first), "max", last))
        for (first, last), own in sorted(runs.items())
    )
    new = tag(prefix, "cols", "", "".join(entries))
    return replaced(xml, found, new) if found else xml[: data.start()] + new + xml[data.start() :]


def _data(xml: str) -> re.Match[str]:
    if found := _DATA.search(xml):
        return found
    raise ValueError("a sheet has no cells")


def _rows(content: str) -> Iterator[tuple[int, re.Match[str]]]:
    """A row or a cell that does not say where it is follows the one before."""
    row = -1
    for found in _ROW.finditer(content):
        row = int(attribute(found[2], "r") or row + 2) - 1
        yield row, found


def _cells(content: str | None) -> Iterator[tuple[int, re.Match[str]]]:
    column = -1
    for found in _CELL.finditer(content or ""):
        name = attribute(found[2], "r")
        column = column_index(name.upper().rstrip("0123456789")) if name else column + 1
        yield column, found


def _by_column(row: re.Match[str] | None) -> dict[int, re.Match[str]]:
    return dict(_cells(row[3])) if row else {}


def _numbered(found: re.Match[str], name: str, place: object) -> str:
    if ' r="' in found[2] or attribute(found[2], "r"):
        return found[0]
    return tag(found[1], name, f' r="{place}"{found[2]}', found[3])


def _cell(prefix: str, name: str, value: str | Decimal, style: str | None) -> str:
    attributes = f' r="{name}"' + (f' s="{style}"' if style else "")
    if value == "":
        return tag(prefix, "c", attributes) if style else ""
    if isinstance(value, Decimal):
        return tag(prefix, "c", attributes, tag(prefix, "v", "", plain(value)))
    text = escape(_LOOKS_ESCAPED.sub("_x005F_", printable(value)[:_LONGEST_CELL]))
    inline = tag(prefix, "is", "", tag(prefix, "t", "", text))
    return tag(prefix, "c", f'{attributes} t="inlineStr"', inline)


def _with_extent(xml: str, bottom: int, right: int) -> str:
    found = _DIMENSION.search(xml, 0, 10_000)
    if not found or not (area := area_of(attribute(found[2], "ref"))):
        return xml
    area = area._replace(bottom=max(area.bottom, bottom), right=max(area.right, right))
    return replaced(xml, found, tag(found[1], "dimension", f' ref="{reference_of(area)}"'))
