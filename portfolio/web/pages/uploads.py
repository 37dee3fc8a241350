"""Uploading a list, previewing how it reads, and importing it."""

import io
import re
import secrets
from collections import Counter
from collections.abc import Sequence
from itertools import chain, count

from flask import Blueprint, redirect, request, send_file
from werkzeug import Response
from werkzeug.datastructures import FileStorage

import portfolio
from portfolio.domain.base.errors import InputError, NotFoundError
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.questions import Choice
from portfolio.domain.base.text import fold, shortened
from portfolio.domain.imports.previews import Grid
from portfolio.domain.imports.reading import Reading, Upload, is_about_reading
from portfolio.domain.results.catalogue import Imported
from portfolio.planning.lists.next_version import name_for
from portfolio.planning.lists.preview import import_as_seen, preview_list, sample_list
from portfolio.planning.output.files import template_workbook
from portfolio.web.forms.reading import fields_of, reading_of, with_mark
from portfolio.web.pages.home import home_page
from portfolio.web.site import Form, link, page, page_of, refused, site
from portfolio.web.waiting import Change, computed, submitted

routes = Blueprint("uploads", __name__)

_GRID_ROWS, _REVISIONS = 40, 20


class _Typed(Upload):
    """A list that was typed or pasted, and can be changed beside its preview."""


@routes.post("/uploads")
def receive() -> Response:
    form, name = request.form, request.form.get("list")
    try:
        if "sample" in form:
            token = _held([sample_list(form["sample"])])
        elif "cells" in form:
            token = _held([_typed(form["cells"])])
        else:
            token = hold(request.files.getlist("file"))
    except InputError as error:
        return home_page(refused(error))
    return redirect(link(f"/uploads/{token}", list=name), 303)


def _typed(cells: str) -> Upload:
    """Name it as no list is named, so that it is not taken for an update of an earlier one."""
    if not cells.strip():
        raise InputError("Type or paste the list first.")
    taken = {fold(each.name) for each in portfolio.all_lists(db=site().db)}
    names = chain(["Typed list"], (f"Typed list {number}" for number in count(2)))
    return _Typed(next(each for each in names if fold(each) not in taken), cells.encode())


def hold(sent: Sequence[FileStorage]) -> str:
    """Keep files in memory, and return the word that an address names them by."""
    files = [Upload(_label(each.filename), each.read()) for each in sent if each.filename]
    if not files:
        raise InputError("Choose a file first.")
    return _held(files)


def held(token: str) -> list[Upload]:
    if (files := site().uploads.get(token)) is None:
        raise NotFoundError("That upload is no longer held. Choose the file again.")
    return files


@routes.route("/uploads/<token>", methods=["GET", "POST"])
def preview(token: str) -> Response:
    db, files, query = site().db, held(token), request.args
    sent = submitted(lambda form: _importing(files, form))
    chosen = sent.typed or Form(query)
    # A refused form is shown against the same list as before, whatever name was typed.
    given, lists = chosen.get("against") or chosen.get("list") or None, portfolio.all_lists(db=db)
    try:
        reading = reading_of(chosen)
    except InputError as error:  # the form is shown again, so that it can be mended
        reading, sent = Reading(), refused(error, chosen)
    found = computed(
        (token, given, reading, lists),
        lambda progress: preview_list(files, given, reading, db, progress),
    )
    grids = found.files.grids
    place = min(max(query.get("grid", found.files.first, type=int), 0), len(grids) - 1)

    def address_with(changed: Reading, **more: object) -> str:
        return link(request.path, list=given, **fields_of(changed), **more)

    def address_of(choice: Choice) -> str | None:
        is_complete = is_about_reading(choice) and not choice.placeholder
        return address_with(reading.with_choice(choice)) if is_complete else None

    if "mark" in query and grids:
        marked = reading
        for mark in filter(None, query.getlist("mark")):
            marked = with_mark(marked, grids[place], mark)
        is_same_table = (marked.sheets, marked.range) == (reading.sheets, reading.range)
        where = {each: query.get(each) for each in ("grid", "page", "only") if is_same_table}
        return redirect(address_with(marked, **where), 303)
    return page(
        "preview.html",
        sent,
        names=[each.name for each in files],
        chosen=chosen,
        fields=fields_of(reading),
        given=given,
        name=found.name,
        version=found.version,
        seen=found.seen,
        preview=found.files,
        outcome=found.outcome,
        revisions=page_of(found.revisions, _REVISIONS, "revisions"),
        typed=files[0].content.decode() if isinstance(files[0], _Typed) else None,
        address_of=address_of,
        lists=lists,
        place=place,
        **(_on_the_sheet(grids[place], found.files.result is None) if grids else {"grid": None}),
    )


@routes.get("/template.xlsx")
def template() -> Response:
    return send_file(
        io.BytesIO(template_workbook()), download_name="template.xlsx", as_attachment=True
    )


def _importing(files: Sequence[Upload], form: Form) -> Change:
    db, path, reading = site().db, request.path, reading_of(form)
    name = name_for(files, form.get("list") or form.get("against") or None)
    against, seen = form.get("against", name), form.get("seen")
    is_another = fold(name) != fold(against)
    is_taken = is_another and any(fold(e.name) == fold(name) for e in portfolio.all_lists(db=db))

    def store(progress: Progress) -> str:
        made: Imported | None = None
        if seen is None:  # a program that posts here has seen no preview to be held to
            made = portfolio.import_list(
                files, list_name=name, reading=reading, db=db, progress=progress
            )
        elif not is_taken:
            made = import_as_seen(files, against, seen, name, reading, db, progress)
        if made is None:
            shown, changed = (name, "name") if is_taken else (against, "list")
            return link(path, list=shown, **fields_of(reading), changed=changed)
        listed = made.list
        if made.unchanged or listed.version > 1:
            since = None if made.unchanged else listed.version - 1
            return link("/list", name=listed.name, since=since)
        return link("/new", list=listed.name, imported=listed.version)

    return store


def _on_the_sheet(grid: Grid, is_blocked: bool) -> dict[str, object]:
    counts: Counter[str] = Counter(row.role for row in grid.rows)
    counts["doubtful"] = sum(row.is_doubtful for row in grid.rows)
    # Rows that stop the import are shown first, however far down the sheet they are.
    only = request.args.get("only") or ("unreadable" if is_blocked else "all")
    rows = [e for e in grid.rows if only == e.role or (only == "doubtful" and e.is_doubtful)]
    paged = page_of(rows or grid.rows, _GRID_ROWS)
    return {"grid": grid, "counts": +counts, "only": only if rows else "all", "paged": paged}


def _held(files: list[Upload]) -> str:
    token = secrets.token_urlsafe(12)
    site().uploads.put(token, files)
    return token


def _label(file_name: str) -> str:
    """An uploaded name is only ever shown, so all that matters is that it reads well."""
    return shortened(re.split(r"[/\\]", file_name)[-1], 150) or "upload"
