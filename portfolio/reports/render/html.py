"""A report as one self-contained page, and the template set-up that the web page shares."""

from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from portfolio.domain.base.text import printable
from portfolio.reports import cells
from portfolio.reports.document import Document
from portfolio.reports.render import drawing

TEMPLATES = Path(__file__).with_name("templates")
MOST_ROWS = 5_000  # a browser stalls on far longer tables


def environment(*more_folders: Path) -> Environment:
    """Return templates that escape all text, and can use the macros of parts.html."""
    templates = Environment(
        loader=FileSystemLoader([*more_folders, TEMPLATES]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_without_controls,
    )
    templates.filters |= {"shown": cells.shown, "moment": cells.moment}
    templates.globals |= {"cells": cells, "drawing": drawing, "MOST_ROWS": MOST_ROWS}
    return templates


def page_bytes(document: Document) -> bytes:
    return environment().get_template("report.html").render(document=document).encode()


def _without_controls(value: Any) -> Any:
    return printable(value) if type(value) is str else value  # markup is a subclass, and stays
