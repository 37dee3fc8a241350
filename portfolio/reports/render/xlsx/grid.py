"""Writing a table to a worksheet as an Excel table, whose totals are formulas."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import count
from math import ceil, inf, isclose
from typing import Any

from xlsxwriter.utility import xl_range_abs

from portfolio.domain.base.progress import Progress
from portfolio.domain.base.text import shortened, width_of
from portfolio.reports.cells import Style, texts
from portfolio.reports.document import Cell, Table
from portfolio.reports.money import affixes
from portfolio.reports.render.drawing import COLOURS, LINE
from portfolio.reports.render.xlsx.sheet import LINE_HEIGHT, TALLEST_ROW, SheetWriter, escaped
from portfolio.reports.render.xlsx.streaming import SizedRow, stream_rows

_WIDEST_COLUMN = 60
_LONGEST_HEADER = 240  # within Excel's limit for a table's column, with room for a number
_ROWS_MEASURED = 300
_NUMBERS = (int, Decimal)
_TEXT_SIDE = {"align": "left", "indent": 1}
_SHADE, _CHOSEN = "#D5E5F1", "#E8F4ED"


def write_table(
    sheet: SheetWriter,
    name: str,
    table: Table,
    styles: Sequence[Style],
    progress: Progress,
    *,
    is_alone: bool,
) -> None:
    """A table that `is_alone` on its sheet keeps its header in view."""
    top, headers = sheet.row, _unique(each.header for each in table.columns)
    formulas = [_total_formula(table, at, top + 1) for at in range(len(headers))]
    _declare(sheet, name, table, headers, formulas)
    _header(sheet, table, headers)
    if is_alone:
        sheet.page.freeze_panes(top + 1, 0)
        sheet.page.repeat_rows(top)
    _rows(sheet, table.rows, styles, progress)
    for place, cell in enumerate(table.total or ()):
        looks = _looks(sheet, styles[place], bold=True, top=1)
        if formulas[place] and cell is not None:
            sheet.page.write_formula(sheet.row, place, formulas[place], looks, float(cell))
        else:
            sheet.put(place, cell, looks)
    sheet.row += bool(table.total)
    _respond_to_edits(sheet, table, top + 1)


def live_cost(
    table: Table, styles: Sequence[Style], unit: str | None, first_row: int
) -> tuple[str, str]:
    """Return a line for the top of a sheet of decisions: its text, and its formula."""
    place = [each.kind for each in table.columns].index("money")
    assert table.total is not None
    sums, style = _total_formula(table, place, first_row)[1:], styles[place]
    sign, after = affixes(unit)
    before = f"The projects marked yes cost {sign}"
    literals = (each.replace('"', '""') for each in (before, after))
    formula = '="{}"&FIXED({sums},{places})&"{}"'.format(*literals, sums=sums, places=style.places)
    return before + style.text(table.total[place]) + after, formula


def fitted_widths(table: Table, styles: Sequence[Style], unit: str | None) -> list[float]:
    """Fit columns to a spread of rows, and to their largest number, lest it show as ###."""
    rows = [*table.rows[:: len(table.rows) // _ROWS_MEASURED + 1], *filter(None, [table.total])]
    measured = [texts(row, styles) for row in rows]
    widths: list[float] = []
    for place, column in enumerate(table.columns):
        shown = [row[place] for row in measured]
        if column.kind != "text":
            numbers = [*_numbers(table, place)]
            shown += [styles[place].text(end(numbers, default=0)) for end in (min, max)]
        room = 3 + width_of("".join(affixes(unit))) * (column.kind in ("money", "span"))
        title = width_of(column.header)
        heading = title + 4 if title < 14 else max(title // 2 + 6, 17)  # a long one takes two lines
        widths.append(min(max([heading, *(width_of(e) + room for e in shown)]), _WIDEST_COLUMN))
    return widths


def _unique(headers: Iterator[str]) -> list[str]:
    """Excel takes a table with two equal headers for a damaged file."""
    found: dict[str, str] = {}
    for header in (shortened(each, _LONGEST_HEADER) or "-" for each in headers):
        names = (header if number == 1 else f"{header} ({number})" for number in count(1))
        name = next(each for each in names if each.casefold() not in found)
        found[name.casefold()] = name
    return [*found.values()]


def _numbers(table: Table, place: int) -> Iterator[int | Decimal]:
    return (cell for row in table.rows if isinstance(cell := row[place], _NUMBERS))


def _total_formula(table: Table, place: int, first_row: int) -> str:
    """A total that is not the sum of its column, such as what the last year leaves, has none."""
    whole = table.total[place] if table.total else None
    if not isinstance(whole, int | Decimal):
        return ""

    def cells(column: int) -> str:
        return str(xl_range_abs(first_row, column, first_row + len(table.rows) - 1, column))

    if table.decision is not None:
        return f'=SUMIFS({cells(place)},{cells(table.decision)},"yes")'
    closeness = 1e-4 if table.columns[place].kind == "share" else 1e-14
    is_sum = isclose(sum(_numbers(table, place)), whole, rel_tol=closeness)
    return f"=SUBTOTAL(109,{cells(place)})" if is_sum else ""


def _declare(
    sheet: SheetWriter, name: str, table: Table, headers: Sequence[str], formulas: Sequence[str]
) -> None:
    last_row, last = sheet.row + len(table.rows), len(headers) - 1
    if sheet.book.constant_memory:  # XlsxWriter cannot stream an Excel table
        sheet.page.autofilter(sheet.row, 0, last_row, last)
        return
    # XlsxWriter escapes "_x0020_" in a cell but not in a column's name, and Excel needs them equal.
    columns: list[dict[str, Any]] = [{"header": escaped(each)} for each in headers]
    for own, formula, cell in zip(columns, formulas, table.total or (), strict=False):
        if formula:
            own["total_function"] = formula
        elif cell and isinstance(cell, str):
            own["total_string"] = cell
    name = name.title().replace(" ", "")
    options = {"name": name, "columns": columns, "total_row": bool(table.total), "style": None}
    sheet.page.add_table(sheet.row, 0, last_row + bool(table.total), last, options)


def _header(sheet: SheetWriter, table: Table, headers: Sequence[str]) -> None:
    pairs = zip(headers, sheet.widths, strict=False)
    lines = max(ceil((width_of(header) + 3) / width) for header, width in pairs)
    # A spare line keeps the filter buttons, which sit at the bottom, clear of the words.
    sheet.page.set_row(sheet.row, (min(lines, 4) + 1) * LINE_HEIGHT + 2)
    looks = {"bold": True, "font_color": "#FFFFFF", "bg_color": COLOURS[0], "text_wrap": True}
    for place, (header, column) in enumerate(zip(headers, table.columns, strict=True)):
        side = _TEXT_SIDE if column.kind == "text" else {"align": "right"}
        sheet.put(place, header, sheet.format(**looks, **side))
    sheet.row += 1


def _looks(sheet: SheetWriter, style: Style, **looks: Any) -> Any:
    if style.kind == "text":
        return sheet.format(
            **looks,
            **_TEXT_SIDE,
            text_wrap=style.wraps,
            num_format="@" if style.wraps else "General",
        )
    return sheet.format(**looks, num_format=sheet.digits(style), align="right")


def _rows(
    sheet: SheetWriter, rows: Sequence[Sequence[Cell]], styles: Sequence[Style], progress: Progress
) -> None:
    formats = [_looks(sheet, style, bottom=1, bottom_color=LINE) for style in styles]
    sized = _sized(sheet, rows, styles, progress)
    if sheet.book.constant_memory:
        stream_rows(sheet, sized, formats)
        return
    for cells, height in sized:
        for place, cell in enumerate(cells):
            sheet.put(place, cell, formats[place])
        if height:
            sheet.page.set_row(sheet.row, height)
        sheet.row += 1


def _sized(
    sheet: SheetWriter, rows: Sequence[Sequence[Cell]], styles: Sequence[Style], progress: Progress
) -> Iterator[SizedRow]:
    """LibreOffice would let a long text run into the next row, so such a row gets a height."""
    rooms = [
        int(width) - 2 if e.wraps else inf for width, e in zip(sheet.widths, styles, strict=False)
    ]
    for done, cells in enumerate(rows):
        if done % 5_000 == 4_999:
            progress(f"Writing the sheet {sheet.page.name}: row {done + 1:,} of {len(rows):,}")
        lines = [
            ceil(width / room + 0.1)  # words wrap early
            for room, cell in zip(rooms, cells, strict=False)
            if isinstance(cell, str) and 2 * len(cell) > room and (width := width_of(cell)) > room
        ]
        yield cells, min(max(lines) * LINE_HEIGHT, TALLEST_ROW) if lines else None


def _respond_to_edits(sheet: SheetWriter, table: Table, first_row: int) -> None:
    """Shade the years of a timeline and the projects that are in, wherever they then are."""
    page, last_row = sheet.page, first_row + len(table.rows) - 1
    for place, column in enumerate(table.columns):
        cells = (first_row, place, last_row, place)
        if column.kind == "span":
            shade = sheet.book.add_format({"bg_color": _SHADE})
            page.conditional_format(*cells, {"type": "no_blanks", "format": shade})
        elif place == table.decision:
            shade = sheet.book.add_format({"bg_color": _CHOSEN, "bold": True})
            is_yes = {"type": "cell", "criteria": "==", "value": '"yes"', "format": shade}
            page.conditional_format(*cells, is_yes)
            page.data_validation(*cells, {"validate": "list", "source": ["yes", "no"]})
