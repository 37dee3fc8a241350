"""A scenario's runs, bringing one back, and copying, renaming or deleting the scenario."""

from flask import Blueprint
from werkzeug import Response

import portfolio
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.planning.trials import save
from portfolio.web.pages.actions import acted
from portfolio.web.shown_plan import address_asked, scenario_page, shown_at_last
from portfolio.web.site import Form, link, page_of, site, whole_number
from portfolio.web.waiting import Change

routes = Blueprint("history", __name__)

_RUNS_A_PAGE = 50


@routes.route("/scenario/history", methods=["GET", "POST"])
def history() -> Response:
    sent, shown = acted(restore=_restore, at_once=_manage), shown_at_last()
    db, name = site().db, shown.run.scenario
    runs = page_of(portfolio.scenario_runs(name, db=db)[::-1], _RUNS_A_PAGE)
    reports = portfolio.all_reports(name, db=db)
    return scenario_page("history.html", shown, sent, runs=runs, reports=reports)


def _restore(form: Form) -> Change:
    db, (name, latest) = site().db, _as_listed(form)
    number = whole_number(form, "number", latest, 1, latest)

    def restore(progress: Progress) -> str:
        made = portfolio.restore(name, number, db=db, progress=progress)
        return link("/scenario", name=name, run=made.number, changed=1, restored=number)

    return restore


def _manage(form: Form) -> Change | str:
    db, (name, _) = site().db, _as_listed(form)

    def copy(progress: Progress) -> str:
        made = portfolio.run(form["copy"], copy_from=name, db=db, progress=progress)
        return link("/scenario", name=made.scenario)

    if "copy" in form:
        return copy
    if "rename" in form:
        portfolio.rename_scenario(name, form["rename"], db=db)
        return link("/scenario/history", name=form["rename"])
    if "delete" in form:
        portfolio.delete_scenario(name, db=db)
    return "/"


def _as_listed(form: Form) -> tuple[str, int]:
    """Return the scenario and its latest run. Refuse if it has run since the form was shown."""
    name = address_asked().base.scenario
    latest = save.latest_number(name, site().db)
    if form.get("seen", latest, int) != latest:
        raise InputError(
            "The scenario has been run again since you saw its history, so nothing was done. "
            "These are its runs now."
        )
    return name, latest
