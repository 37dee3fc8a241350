"""A report as a workbook: a one-page summary, then a sheet for each section."""

import io
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import groupby, zip_longest
from tempfile import TemporaryDirectory
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from portfolio.domain.base.errors import InputError, StorageError
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.text import counted, printable, shortened, some_of
from portfolio.reports.cells import Style, day, style_of, styles_of
from portfolio.reports.document import Cell, Chart, Document, Figure, Section, Table, Verdict
from portfolio.reports.money import in_unit
from portfolio.reports.render.drawing import LINE, SOFT
from portfolio.reports.render.xlsx.charts import Placed, native_chart
from portfolio.reports.render.xlsx.grid import fitted_widths, live_cost, write_table
from portfolio.reports.render.xlsx.sheet import MOST_DIGITS, SheetWriter, is_too_long

_TONES = {"good": "#E8F4ED", "caution": "#FDF3DF", "bad": "#FBEBED"}
_PAPER_CODES = {"a4": 9, "letter": 1}
_MOST_ROWS = 1_048_000  # within Excel's limit, past which XlsxWriter drops rows unsaid
# In characters: what a page holds at full size, and the most that it is shrunk to hold.
_PORTRAIT_WIDTH, _MOST_UPRIGHT, _MOST_SIDEWAYS = 100, 145, 200
_ROWS_OF_A_PAGE = 70
_ROW_PIXELS = 20
_LARGE = 40_000  # rows, from which a workbook is streamed instead of held in memory
_MANY_CELLS = 1_000_000  # and so is one with more of these


def workbook_bytes(document: Document, progress: Progress) -> bytes:
    tables = [each.table for each in document.sections if each.table]
    if any(len(each.rows) > _MOST_ROWS for each in tables):
        raise InputError(f"A sheet holds {_MOST_ROWS:,} projects at most. Export .csv or .json.")
    cells = sum(len(each.rows) * len(each.columns) for each in tables)
    large = sum(len(each.rows) for each in tables) > _LARGE or cells > _MANY_CELLS
    output = io.BytesIO()
    try:
        with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            options = {"constant_memory": large, "in_memory": not large, "tmpdir": scratch}
            book = Workbook(output, options)
            _fill(book, document, progress)
            book.close()
    except (OSError, FileCreateError) as error:
        raise StorageError(
            f"The workbook cannot be made: {error}. Free some disk space."
        ) from error
    return output.getvalue()


def _fill(book: Any, document: Document, progress: Progress) -> None:
    owner = printable(document.heading.organisation or "")
    book.set_properties({"title": shortened(document.title, 200), "company": owner})
    charts, placed = [(_summary(book, document), document.chart)], []
    for name, sections in _sheets(document):
        styles = [styles_of(each.table) if each.table else [] for each in sections]
        sheet = _sheet_for(book, document, name, sections, styles)
        for section, own in zip(sections, styles, strict=True):
            sheet.row += bool(sheet.row)
            _opening(sheet, section, own)
            if table := section.table:
                placed.append(Placed(name, sheet.row + 1, table))
                is_alone = len(sections) == 1 and not section.facts and not section.chart
                write_table(sheet, section.name, table, own, progress, is_alone=is_alone)
            charts.append((sheet, section.chart))
    hidden = cache(partial(_hidden_sheet, book))
    for sheet, chart in ((sheet, chart) for sheet, chart in charts if chart):
        source = next((e for e in placed if e.table.holds(chart.table)), None)
        source = source or _cells(hidden(), chart)
        drawn = native_chart(book, chart, source)
        sheet.page.insert_chart(sheet.row + 1, 0, drawn)
        sheet.row += 2 + drawn.height // _ROW_PIXELS
        if sheet.row <= _ROWS_OF_A_PAGE:  # so that no page ends inside the chart
            sheet.page.fit_to_pages(1, 1)
    for sheet, _ in charts:
        if sheet.printed:
            sheet.page.print_area(0, 0, sheet.row - 1, sheet.printed - 1)


def _sheets(document: Document) -> Iterator[tuple[str, list[Section]]]:
    """Each section has a sheet, unless it names one to share."""
    own = (each for each in document.sections if each.part not in ("summary", "findings", "sheets"))
    for name, sections in groupby(own, key=lambda each: each.sheet or each.name):
        yield name, [*sections]


def _hidden_sheet(book: Any) -> SheetWriter:
    sheet = SheetWriter(book, book.add_worksheet("Chart data"), (), None)
    sheet.page.hide()
    return sheet


def _cells(sheet: SheetWriter, chart: Chart) -> Placed:
    """Give cells to a chart whose table is no section's."""
    first_row, width = sheet.row + 1, max(chart.series) + 1
    for row in ([each.header for each in chart.table.columns], *chart.table.rows):
        for place, cell in enumerate(row[:width]):
            sheet.put(place, cell, None)
        sheet.row += 1
    return Placed(sheet.page.name, first_row, chart.table)


def _summary(book: Any, document: Document) -> SheetWriter:
    longest = max((len(in_unit(each.value, document.unit)) for each in document.figures), default=0)
    sheet = _new_sheet(book, "Summary", [max(23, longest * 1.7)] * 4, document)
    sheet.page.fit_to_pages(1, 1)
    sheet.paragraph(document.title, bold=True, font_size=18)
    byline = (document.heading.organisation, day(document.dated))
    sheet.paragraph(", ".join(filter(None, byline)), font_color=SOFT)
    sheet.paragraph(document.subtitle, padding=10, font_color=SOFT)
    for said in dict.fromkeys([document.stamp, *document.alerts, document.verdict]):
        _verdict(sheet, said)
    if document.recommendation:
        sheet.paragraph(document.recommendation, padding=20, font_size=13, valign="vcenter")
    sheet.row += 1
    if document.figures:
        _figures(sheet, document.figures)
    for heading, lines in document.points("summary", "findings"):
        sheet.paragraph(heading, padding=2, bold=True, font_size=12, bottom=1, bottom_color=LINE)
        for line in lines:
            sheet.paragraph(line, padding=2, valign="vcenter")
        sheet.row += 1
    return sheet


def _verdict(sheet: SheetWriter, said: Verdict) -> None:
    looks: dict[str, Any] = {"bg_color": _TONES[said.tone], "align": "left", "indent": 1}
    sheet.paragraph(said.headline, padding=6, bold=True, font_size=12, valign="bottom", **looks)
    sheet.paragraph(said.detail, padding=6, bottom=5, bottom_color="#FFFFFF", **looks)


def _figures(sheet: SheetWriter, figures: Sequence[Figure]) -> None:
    for place, figure in enumerate(figures):
        sheet.put(place, figure.label, sheet.format(font_color=SOFT))
    sheet.row += 1
    sheet.page.set_row(sheet.row, 24)
    for place, figure in enumerate(figures):
        digits = sheet.digits(style_of(figure.kind, [figure.value]))
        large = sheet.format(bold=True, font_size=16, align="left", num_format=digits)
        sheet.put(place, figure.value, large)
    sheet.row += 1
    for place, figure in enumerate(figures):
        sheet.put(place, figure.note, sheet.format(font_color=SOFT, font_size=10))
    sheet.row += 1
    for note in _rounding(figure.value for figure in figures):
        sheet.paragraph(note, font_color=SOFT)
    sheet.row += 1


def _sheet_for(
    book: Any,
    document: Document,
    name: str,
    sections: Sequence[Section],
    styles: Sequence[Sequence[Style]],
) -> SheetWriter:
    """Start a sheet whose columns fit the tables of all its sections."""
    tables = [(e.table, own) for e, own in zip(sections, styles, strict=True) if e.table]
    fitted = [fitted_widths(table, own, document.unit) for table, own in tables] or [[30.0]]
    widths = [max(each) for each in zip_longest(*fitted, fillvalue=0.0)]
    if any(each.facts for each in sections):
        widths[0] = max(widths[0], 30)
    has_more = any(each.notes or each.lines or each.facts or each.chart for each in sections)
    if has_more and sum(widths) < _PORTRAIT_WIDTH - 8:
        widths.append(_PORTRAIT_WIDTH - sum(widths))  # so that paragraphs have a page's width
    # Where the planner's own columns would make the print too small to read, they are left off it.
    columns = (each for table, _ in tables for each in enumerate(table.columns, 1))
    printed = max((count for count, each in columns if each.on_paper != "none"), default=None)
    is_too_wide = sum(widths) > _MOST_SIDEWAYS and printed
    return _new_sheet(book, name, widths, document, printed if is_too_wide else None)


def _opening(sheet: SheetWriter, section: Section, styles: Sequence[Style]) -> None:
    """Write all that stands above a section's table."""
    table = section.table
    sheet.paragraph(section.heading, padding=4, bold=True, font_size=15)
    for note in (*section.notes, *section.lines, *_rounding(_stated_cells(table) if table else ())):
        sheet.paragraph(note, padding=2, font_color=SOFT)
    if table and table.decision is not None:
        text, formula = live_cost(table, styles, sheet.unit, first_row=sheet.row + 2)
        sheet.paragraph(text, padding=4, formula=formula, bold=True)
        return
    sheet.row += 1
    for label, value in section.facts:
        sheet.put(0, label, sheet.format(font_color=SOFT))
        sheet.paragraph(value, first=1)
    sheet.row += bool(section.facts)


def _stated_cells(table: Table) -> Iterator[Cell]:
    """Yield a table's amounts. Shares and ratios are left out, as their decimals are endless."""
    places = [at for at, e in enumerate(table.columns) if e.kind not in ("text", "share", "ratio")]
    return (row[at] for row in (*table.rows, *filter(None, [table.total])) for at in places)


def _rounding(cells: Iterable[Cell]) -> Iterator[str]:
    if long := [f"{cell:,f}" for cell in filter(is_too_long, dict.fromkeys(cells))]:
        yield (
            f"Excel keeps {MOST_DIGITS} digits of a number, so it rounds "
            f"{counted(len(long), 'figure')} here: {some_of(long, 3)}. "
            "A .csv or .json report has every digit."
        )


def _new_sheet(
    book: Any, name: str, widths: Sequence[float], document: Document, printed: int | None = None
) -> SheetWriter:
    page = book.add_worksheet(name)
    page.hide_gridlines(2)
    page.set_paper(_PAPER_CODES[document.heading.paper or "a4"])
    page.set_margins(0.5, 0.5, 0.6, 0.7)
    page.fit_to_pages(1, 0)
    if sum(widths[:printed]) > _MOST_UPRIGHT:
        page.set_landscape()
    # "&" starts a code in a footer, and a digit straight after one would be read as a font size.
    label = shortened(document.title, 80).replace("&", "&&").replace("[", "(").replace("]", ")")
    page.set_footer(f"&L&8 {label}&R&8 &A, page &P of &N")
    return SheetWriter(book, page, widths, document.unit, printed)
