"""Uploading a list, previewing how it reads, and importing it."""

import io
import re
import secrets

from flask import Blueprint, redirect, request, send_file
from werkzeug import Response

import portfolio
from portfolio.domain.errors import NotFoundError
from portfolio.domain.progress import Progress
from portfolio.domain.projects import FIELDS
from portfolio.domain.reading import Reading, Upload
from portfolio.domain.text import shortened
from portfolio.planning.files import template_workbook
from portfolio.planning.lists import preview_list, sample_list
from portfolio.web.home import home_page
from portfolio.web.pages import Form, Sent, computed, link, page, site, submitted

routes = Blueprint("uploads", __name__)

NO_COLUMN = "-"


@routes.post("/uploads")
def receive() -> Response:
    sent = [each for each in request.files.getlist("file") if each.filename]
    files = [Upload(_label(each.filename or ""), each.read()) for each in sent]
    if "sample" in request.form:
        files = [sample_list()]
    if not files:
        return home_page(Sent(error="Choose a file first."))
    token = secrets.token_urlsafe(12)
    site().uploads.put(token, files)
    return redirect(f"/uploads/{token}", 303)


@routes.route("/uploads/<token>", methods=["GET", "POST"])
def preview(token: str) -> Response:
    db, files = site().db, site().uploads.get(token)
    if files is None:
        raise NotFoundError("That upload is no longer held. Choose the file again.")

    def store(form: Form, progress: Progress) -> str:
        name, reading = form.get("list") or None, _reading(form)
        made = portfolio.import_list(
            files, list_name=name, reading=reading, db=db, progress=progress
        )
        return link("/new", list=made.list.name, imported=made.list.version)

    sent = submitted(store)
    chosen = sent.typed or Form(request.args)
    given, reading = chosen.get("list") or None, _reading(chosen)
    name, found = computed(lambda _: preview_list(files, given, reading, db))
    return page(
        "preview.html",
        sent,
        names=[each.name for each in files],
        chosen=chosen,
        name=name,
        preview=found,
        lists=portfolio.all_lists(db=db),
    )


@routes.get("/template.xlsx")
def template() -> Response:
    return send_file(
        io.BytesIO(template_workbook()), download_name="template.xlsx", as_attachment=True
    )


def _label(file_name: str) -> str:
    """An uploaded name is only ever shown, so all that matters is that it reads well."""
    return shortened(re.split(r"[/\\]", file_name)[-1], 150) or "upload"


def _chosen(form: Form, control: str) -> list[str]:
    """Return what is ticked among several, else what the drop-down of that name has."""
    return form.getlist(f"{control}s") or [each for each in form.getlist(control) if each]


def _reading(form: Form) -> Reading:
    columns: dict[str, str | list[str]] = {}
    for field in FIELDS:
        if letters := _chosen(form, field):
            columns[field] = "" if NO_COLUMN in letters else letters
    return Reading(
        sheets=_chosen(form, "sheet"),
        range=form.get("range", "").strip() or None,
        columns=columns,
        skip_invalid="skip_invalid" in form,
        decimal=form.get("decimal") or None,
        encoding=form.get("encoding", "").strip() or None,
        transpose="transpose" in form,
    )
