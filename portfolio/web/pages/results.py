"""Two ways to take a run further: into the planner's own file, and to other budgets beside it."""

import re

from flask import request

import portfolio
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.text import shortened
from portfolio.domain.imports.reading import Upload
from portfolio.planning.scenarios.run import with_budgets_beside
from portfolio.web.forms.budgets import budgets_in
from portfolio.web.site import Form, link, query_with, site
from portfolio.web.waiting import Change


def marked_copy(run: portfolio.Run) -> Change:
    from portfolio.planning.output.copies import make_copy, opened, usual_name

    sent = request.files.get("file")
    if sent is None or not sent.filename:
        raise InputError("Choose a file first.")
    upload = Upload(shortened(re.split(r"[/\\]", sent.filename)[-1], 150), sent.read())
    db, downloads, path, query = site().db, site().downloads, request.path, query_with()

    def make(progress: Progress) -> str:
        original = opened(upload)
        stored, _ = make_copy(run, original, usual_name(original), db, progress)
        downloads.put(stored.id, stored)  # only this copy has its warnings
        return link(path, **query, ready=stored.id)

    return make


def side_by_side(run: portfolio.Run, form: Form) -> Change:
    db, typed = site().db, budgets_in(form.get("budgets", ""))
    if not typed:
        raise InputError("Type the other budgets first, such as 4M; 6M.")

    def make(progress: Progress) -> str:
        others = with_budgets_beside(run, typed, db, progress).beside
        runs = sorted([*others, run], key=lambda each: each.budget)
        return link("/compare", name=[f"{each.scenario}@{each.number}" for each in runs])

    return make
