"""A report as a paper for a board. All text reaches the template as data, never as markup."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import typst

from portfolio.domain.base.text import counted, printable, shortened, some_of, width_of
from portfolio.reports.cells import day, shown
from portfolio.reports.document import Chart, Document, Section, Verdict
from portfolio.reports.render.drawing import WIDTH, picture_of
from portfolio.reports.render.pdf.fitting import breakable, fitted
from portfolio.reports.render.pdf.fonts import STAND_IN, coverage_of

MOST_ROWS = 2_000  # of one table, or some 50 pages
_TEMPLATE = Path(__file__).with_name("paper.typ")
_PAPERS = {"a4": "a4", "letter": "us-letter"}
_FONT = "Libertinus Serif"  # which comes with Typst, and has Latin, Greek, Cyrillic and Hebrew


def paper_bytes(document: Document) -> tuple[bytes, tuple[str, ...]]:
    """Return the PDF, and a warning if some characters have no font."""
    data = json.dumps(_paper(document), ensure_ascii=False)
    fonts, warning = coverage_of(data), ""
    if fonts.missing:
        data = data.translate(dict.fromkeys(map(ord, fonts.missing), STAND_IN))
        codes = some_of([f"U+{ord(each):04X}" for each in fonts.missing], 5)
        warning = (
            f"No font on this computer has {counted(len(fonts.missing), 'character')} of the "
            f"report ({codes}), so the PDF shows {STAND_IN} instead. Install a font that has "
            "them, such as one of the Noto fonts, and export again."
        )
    content = typst.compile(
        _TEMPLATE.read_bytes(),
        sys_inputs={"paper": data, "warning": warning},
        ignore_system_fonts=not fonts.needs_system_fonts,
    )
    return content, (warning,) if warning else ()


def _paper(document: Document) -> dict[str, Any]:
    figures = [(e.label, shown(e.value), _prose(e.note)) for e in document.figures]
    return {
        "font": _FONT,
        "size": _PAPERS[document.heading.paper or "a4"],
        "title": _prose(document.title),
        "has_long_title": width_of(document.title) > 45,
        "short_title": shortened(document.title, 50),
        "organisation": _prose(document.heading.organisation or ""),
        "date": day(document.dated),
        "subtitle": _prose(document.subtitle),
        "unit": shortened(document.unit or "", 20),
        "stamp": _verdict(document.stamp),
        "alerts": [*map(_verdict, document.alerts)],
        "is_stale": bool(document.out_of_date),
        "recommendation": _prose(document.recommendation),
        "figures": figures,
        "verdict": None if document.verdict in document.alerts else _verdict(document.verdict),
        "chart": _chart(document.chart),
        "points": [
            (heading, [*map(_prose, lines)]) for heading, lines in document.points("summary")
        ],
        "sections": [_section(*each) for each in _numbered(document)],
    }


def _numbered(document: Document) -> Iterator[tuple[str, Section, bool]]:
    """Yield each section with its label, and whether it starts a page."""
    for number, section in enumerate(document.part("body", "appendix"), 1):
        yield f"{number}.", section, False
    annex = document.part("findings", "annex") * document.heading.annex
    for number, section in enumerate(annex, 1):
        yield f"Annex {number}.", section, number == 1
    for at, section in enumerate(document.part("sheets")):
        yield "" if at else f"Annex {len(annex) + 1}.", section, not at


def _section(label: str, section: Section, starts_page: bool) -> dict[str, Any]:
    table, most = section.table, section.on_paper or MOST_ROWS
    count = len(table.rows) if table else 0
    rest = f"And {count - most:,} more, which the workbook lists."
    tables = fitted(table, most) if table else []
    # A short table stays with its bars. With a taller chart, that could leave a wide gap.
    has_bars = section.chart is not None and section.chart.kind == "bars"
    return {
        "is_unbroken": section.part == "sheets"
        or (has_bars and len(tables) == 1 and not tables[0]["is_long"]),
        "heading": _prose(f"{label} {section.heading}".strip()),
        "starts_page": starts_page,
        "notes": _prose(" ".join(section.notes)),
        "lines": [*map(_prose, section.lines)],
        "chart": _chart(section.chart),
        "facts": [(name, breakable(printable(value), 70)) for name, value in section.facts],
        "tables": tables,
        "rest": rest if count > most else "",
    }


def _chart(chart: Chart | None) -> dict[str, Any] | None:
    """Typst draws the shapes itself. Text in an SVG would lose the joins of Arabic and Indic."""
    if chart is None:
        return None
    drawn = picture_of(chart)
    kinds = ("boxes", "path", "dots", "labels")
    shapes = {kind: [mark._asdict() for mark in getattr(drawn, kind)] for kind in kinds}
    for dot in (*shapes["dots"], *shapes["path"]):
        del dot["text"]  # which only a screen shows, and which might need a font
    return {"title": chart.title, "width": WIDTH, "height": drawn.height, **shapes}


def _verdict(said: Verdict) -> dict[str, str]:
    return {"tone": said.tone, "headline": _prose(said.headline), "detail": _prose(said.detail)}


def _prose(text: str) -> str:
    return breakable(printable(text), 40)
