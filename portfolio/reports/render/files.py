"""Choosing a report's format by its file name, and rendering it."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.text import printable, quoted
from portfolio.domain.results.explanations import Comparison, Frontier, ReportData
from portfolio.domain.results.heading import Heading
from portfolio.domain.results.run import Run
from portfolio.reports.brief import in_brief
from portfolio.reports.document import Document, Table
from portfolio.reports.documents import comparison_document, frontier_document, run_document
from portfolio.reports.render import json as as_json
from portfolio.reports.render.csv import csv_bytes, with_unit_and_check
from portfolio.reports.sections.comparison import every_selected
from portfolio.reports.sections.decisions import every_project, reasons_on_screen
from portfolio.reports.sections.frontier import frontier_table

FORMATS = ("pdf", "xlsx", "html", "csv", "json")
Shown = ReportData | Comparison | Frontier


def format_of(file_name: str) -> str:
    found = PurePath(file_name).suffix.lower().removeprefix(".")
    if found not in (*FORMATS, "htm"):
        raise InputError(
            f"{quoted(file_name)} does not name a report format. "
            "End it in .pdf, .xlsx, .html, .csv or .json."
        )
    return "html" if found == "htm" else found


def shows_analyses(file_name: str, heading: Heading) -> bool:
    """Tell whether a run's report needs further solves."""
    wanted = {"csv": False, "pdf": heading.annex, "xlsx": not heading.brief}
    return wanted.get(format_of(file_name), True)


def render(
    subject: Shown, file_name: str, heading: Heading, progress: Progress
) -> tuple[bytes, tuple[str, ...]]:
    """Return a report and its warnings. Each format loads its library only when it is asked for."""
    progress(f"Writing {printable(file_name)}")
    match format_of(file_name):
        case "pdf":
            from portfolio.reports.render.pdf.paper import paper_bytes

            return paper_bytes(_document(subject, heading))
        case "xlsx":
            from portfolio.reports.render.xlsx.workbook import workbook_bytes

            document = _document(subject, heading)
            return workbook_bytes(in_brief(document) if heading.brief else document, progress), ()
        case "html":
            from portfolio.reports.render.html import page_bytes

            document = _document(subject, heading)
            said = reasons_on_screen(subject.run) if isinstance(subject, ReportData) else ()
            return page_bytes(replace(document, sections=[*document.sections, *said])), ()
        case "csv":
            return csv_bytes(with_unit_and_check(_table(subject), _runs(subject))), ()
    return f"{as_json.dumps(_json(subject))}\n".encode(), ()


def _document(subject: Shown, heading: Heading) -> Document:
    match subject:
        case ReportData():
            document = run_document(subject)
        case Frontier():
            document = frontier_document(subject)
        case Comparison():
            document = comparison_document(subject)
    return replace(document, title=heading.title or document.title, heading=heading)


def _table(subject: Shown) -> Table:
    """Return the one table that a CSV file holds."""
    if isinstance(subject, Frontier):
        return frontier_table(subject, scaled=False)
    return (
        every_project(subject.run) if isinstance(subject, ReportData) else every_selected(subject)
    )


def _runs(subject: Shown) -> Sequence[Run]:
    return subject.runs if isinstance(subject, Comparison) else [subject.run]


def _json(subject: Shown) -> as_json.Json:
    if isinstance(subject, ReportData):
        return as_json.report_data(subject)
    return (
        as_json.frontier(subject) if isinstance(subject, Frontier) else as_json.comparison(subject)
    )
