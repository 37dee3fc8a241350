"""Stored reports: making one, listing them, and downloading one."""

import io
import re
from collections.abc import Callable

from flask import Blueprint, request, send_file
from werkzeug import Response

import portfolio
from portfolio.domain.base.progress import Progress
from portfolio.domain.results.heading import Heading
from portfolio.planning.output.export import Subject, make_reports, stored_report
from portfolio.web.site import Form, link, page, query_with, site
from portfolio.web.waiting import Change

routes = Blueprint("library", __name__)


def download(subject: Callable[[Progress], Subject], called: str, form: Form) -> Change:
    """Make and store a report. The page that asked hands it over, or else the list of reports."""
    db, downloads = site().db, site().downloads
    path, query = (request.path, query_with()) if "do" in form else ("/reports", {})
    stem = re.sub(r"[^\w -]+", "_", called)[-80:]
    # A field that was not touched must not undo what another tab has asked to remember.
    title, organisation, paper = (
        None if form.get(name) == form.get(f"was:{name}") else form.get(name)
        for name in ("title", "organisation", "paper")
    )
    brief = None if form.get("brief", "") == form.get("was:brief", "") else "brief" in form
    heading = Heading(title, organisation, paper, "annex" in form, brief)
    name = f"{stem}.{form.get('format', 'pdf')}"

    def make(progress: Progress) -> str:
        [(stored, _)] = make_reports(subject(progress), [name], db, progress, heading)
        downloads.put(stored.id, stored)  # only this copy has its warnings
        return link(path, **query, ready=stored.id)

    return make


@routes.get("/reports")
def reports() -> Response:
    return page("reports.html", reports=portfolio.all_reports(db=site().db))


@routes.get("/reports/<int:report_id>")
def report(report_id: int) -> Response:
    stored, content = stored_report(report_id, site().db)
    return send_file(io.BytesIO(content), as_attachment=True, download_name=stored.file_name)
