"""The pages that explain: why, other budgets, the next best plans, and scenarios side by side."""

from functools import partial

from flask import Blueprint, request
from werkzeug import Response

import portfolio
from portfolio.domain.base.progress import Progress
from portfolio.domain.results.explanations import Frontier
from portfolio.domain.results.run import Run
from portfolio.planning.explaining import MOST_POINTS
from portfolio.planning.output.export import remembered_heading
from portfolio.reports.documents import comparison_document
from portfolio.web.pages.actions import acted, stored_run
from portfolio.web.pages.answer_page import Asking, answer_page
from portfolio.web.pages.stored_reports import download
from portfolio.web.site import Form, Sent, page, site, whole_number
from portfolio.web.waiting import Change, submitted

routes = Blueprint("insight", __name__)

_MOST_PLANS = 100


@routes.route("/scenario/why", methods=["GET", "POST"])
def why() -> Response:
    def asking(run: Run, query: Form) -> Asking:
        project, db = query.get("project", ""), site().db
        return lambda progress: portfolio.why(run, project, db=db, progress=progress)

    return answer_page("why.html", acted(), asking, ["project"])


@routes.route("/scenario/frontier", methods=["GET", "POST"])
def frontier() -> Response:
    def asking(run: Run, query: Form) -> Asking:
        low, high = (query.get(end, "").strip() or None for end in ("from", "to"))
        points = whole_number(query, "points", 20, 2, MOST_POINTS)
        db = site().db

        def solve(progress: Progress) -> Frontier:
            return portfolio.frontier(
                run, points=points, lowest=low, highest=high, db=db, progress=progress
            )

        return solve

    def download_it(form: Form) -> Change:
        run = stored_run(form)
        title = f"{run.scenario} run {run.number} other budgets"
        return download(asking(run, Form(request.args)), title, form)

    sent = acted(download_budgets=download_it, at_once=download_it)
    heading_of = partial(remembered_heading, db=site().db)
    return answer_page(
        "frontier.html", sent, asking, ["from", "to", "points"], heading_of=heading_of
    )


@routes.route("/scenario/alternatives", methods=["GET", "POST"])
def alternatives() -> Response:
    def asking(run: Run, query: Form) -> Asking:
        top, db = whole_number(query, "top", 10, 1, _MOST_PLANS), site().db
        return lambda progress: portfolio.alternatives(run, top=top, db=db, progress=progress)

    return answer_page("alternatives.html", acted(), asking, ["top"], most=_MOST_PLANS)


@routes.route("/compare", methods=["GET", "POST"])
def compare() -> Response:
    db, names = site().db, request.args.getlist("name")
    scenarios = portfolio.all_scenarios(db=db)
    if len(names) < 2:
        sent = Sent(error="Tick at least two scenarios." if names else None)
        return page("compare.html", sent, scenarios=scenarios, document=None)
    found = portfolio.compare(names, db=db)
    return page(
        "compare.html",
        submitted(lambda form: download(lambda _: found, "comparison", form)),
        scenarios=scenarios,
        document=comparison_document(found),
        runs=[f"{run.scenario}@{run.number}" for run in found.runs],
        compared=[run.scenario for run in found.runs],
        heading=remembered_heading(found, db),
    )
