"""Stored reports: making one, listing them, and downloading one."""

import io
import re

from flask import Blueprint, request, send_file
from werkzeug import Response

import portfolio
from portfolio.domain.progress import Progress
from portfolio.planning.exporting import Subject, make_reports, stored_report
from portfolio.web.pages import link, page, site

routes = Blueprint("library", __name__)


def stored_download(
    subject: Subject, title: str, extension: str, db: str | None, progress: Progress
) -> str:
    """Make and store a report, and return the address of the page that hands it over."""
    stem = re.sub(r"[^\w -]+", "_", title)[:80]
    [(stored, _)] = make_reports(subject, [f"{stem}.{extension}"], db, progress)
    return link("/reports", ready=stored.id)


@routes.get("/reports")
def reports() -> Response:
    stored, wanted = portfolio.all_reports(db=site().db), request.args.get("ready", type=int)
    ready = next((each for each in stored if each.id == wanted), None)
    return page("reports.html", reports=stored, ready=ready)


@routes.get("/reports/<int:report_id>")
def download(report_id: int) -> Response:
    stored, content = stored_report(report_id, site().db)
    return send_file(io.BytesIO(content), download_name=stored.file_name, as_attachment=True)
