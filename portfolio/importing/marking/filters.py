"""Taking the new columns into a sheet's filter or Excel table, so that they sort with its rows."""

import re
from xml.sax.saxutils import escape, unescape

from portfolio.importing.earlier_decisions import DecisionBlock
from portfolio.importing.grid import Area, letters
from portfolio.importing.marking.placing import SheetChanges
from portfolio.importing.marking.sheet_xml import (
    area_of,
    attribute,
    element,
    reference_of,
    replaced,
    tag,
    with_attribute,
)

_TABLE, _TABLE_COLUMNS, _TABLE_COLUMN = map(element, ("table", "tableColumns", "tableColumn"))
_FILTER, _FILTER_COLUMN, _SORT = map(element, ("autoFilter", "filterColumn", "sortState"))
_NAME = element("definedName")


def with_wider_filter(xml: str, changes: SheetChanges) -> tuple[str, Area | None]:
    """Return a sheet's XML, and its filter's new area if that has changed."""
    found = _FILTER.search(xml)
    area = area_of(attribute(found[2], "ref")) if found else None
    if not area or not (block := _block_beside(area, changes)):
        return xml, None
    return _with_filter_to(xml, area, block.columns[-1]), area._replace(right=block.columns[-1])


def with_filter_name(workbook: str, sheet: str, area: Area) -> str:
    """A workbook repeats each filter's area under a hidden name, which LibreOffice goes by."""
    corners = f"${letters(area.left)}${area.top + 1}:${letters(area.right)}${area.bottom + 1}"
    for found in _NAME.finditer(workbook):
        owner = (found[3] or "").rpartition("!")[0]
        spelled = unescape(owner, {"&apos;": "'", "&quot;": '"'})
        is_own = spelled in (sheet, "'" + sheet.replace("'", "''") + "'")
        if is_own and attribute(found[2], "name") == "_xlnm._FilterDatabase":
            new = tag(found[1], "definedName", found[2], f"{owner}!{corners}")
            return replaced(workbook, found, new)
    return workbook


def with_wider_table(xml: str, changes: SheetChanges) -> str:
    """Excel asks to repair a table whose columns are not named as its header's cells are."""
    table, listed = _TABLE.search(xml), _TABLE_COLUMNS.search(xml)
    area = area_of(attribute(table[2], "ref")) if table else None
    if not (table and listed and area) or attribute(table[2], "tableType") not in (
        None,
        "worksheet",
    ):
        return xml
    block = _block_beside(area, changes)
    right = max(area.right, block.columns[-1]) if block else area.right
    written = changes.cells.get(area.top, {})
    while right in written and not written[right].value:  # an earlier plan had more columns
        right -= 1
    old = [*_TABLE_COLUMN.finditer(listed[3] or "")]
    if attribute(table[2], "headerRowCount") == "0" or written.keys().isdisjoint(
        range(area.left, right + 1)
    ):
        return xml
    prefix, number = listed[1], max(int(attribute(each[2], "id") or 0) for each in old)
    columns = []
    for at, column in enumerate(range(area.left, right + 1)):
        own, content = (old[at][2], old[at][3]) if at < len(old) else (f' id="{number + at}"', "")
        if column in written:
            own = with_attribute(own, "name", escape(str(written[column].value)))
        columns.append(tag(prefix, "tableColumn", own, content))
    counted = with_attribute(listed[2], "count", len(columns))
    inner = (table[3] or "").replace(
        listed[0], tag(prefix, "tableColumns", counted, "".join(columns))
    )
    inner = _with_filter_to(inner, area, right)
    own = with_attribute(table[2], "ref", reference_of(area._replace(right=right)))
    return replaced(xml, table, tag(prefix, "table", own, inner))


def _block_beside(area: Area, changes: SheetChanges) -> DecisionBlock | None:
    own = (each for each in changes.blocks if each.rows.start == area.top)
    return next((e for e in own if e.columns.start <= area.right + 1 <= e.columns[-1]), None)


def _with_filter_to(xml: str, area: Area, right: int) -> str:
    if right < area.right:  # a condition or an order on a column that is gone would be an error
        xml = _SORT.sub("", xml)

    def kept(found: re.Match[str]) -> str:
        return found[0] if area.left + int(attribute(found[2], "colId") or 0) <= right else ""

    found = _FILTER.search(xml)
    if not found or not (own := area_of(attribute(found[2], "ref"))):
        return xml
    attributes = with_attribute(found[2], "ref", reference_of(own._replace(right=right)))
    content = _FILTER_COLUMN.sub(kept, found[3] or "")
    return replaced(xml, found, tag(found[1], "autoFilter", attributes, content))
