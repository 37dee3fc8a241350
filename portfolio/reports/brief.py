"""A document cut down to three sheets: its summary, its totals and its projects."""

from dataclasses import replace

from portfolio.reports.document import Document

_LISTS = ("Projects", "Always in")  # the section of each kind of document that lists projects


def in_brief(document: Document) -> Document:
    """A chart stays if it draws on one of the totals, as any other needs a sheet for its data."""
    body = [each for each in document.part("body") if each.name not in _LISTS]
    totals = [replace(each, chart=None, sheet="Totals") for each in body]
    lists = [each for each in document.sections if each.name in _LISTS]
    chart = document.chart
    is_drawn = chart and any(each.table and each.table.holds(chart.table) for each in totals)
    sections = [*document.part("summary", "findings"), *totals, *lists]
    return replace(document, chart=chart if is_drawn else None, sections=sections)
