"""The first page: lists, scenarios and named budgets."""

from flask import Blueprint
from werkzeug import Response

import portfolio
from portfolio.domain.base.errors import InputError
from portfolio.planning.trials.review_options import approved_number
from portfolio.web.pages.mending import mended
from portfolio.web.site import Form, Sent, page, site
from portfolio.web.waiting import digest, submitted

routes = Blueprint("home", __name__)


@routes.route("/", methods=["GET", "POST"])
def overview() -> Response:
    db = site().db

    def change(form: Form) -> str:
        if form.get("do") == "mend":
            return mended(form)
        if form.get("seen") not in (None, _seen()):
            raise InputError(
                "A list or a named budget has changed since you opened this page, so nothing was "
                "done. This is how they are now."
            )
        if "remove_budget" in form:
            portfolio.remove_budget(form["remove_budget"], db=db)
        elif "delete_list" in form:
            portfolio.delete_list(form["delete_list"], db=db)
        else:
            portfolio.set_budget(form.get("budget_name", ""), form.get("amount", ""), db=db)
        return "/"

    return home_page(submitted(change))


def _seen() -> str:
    """Return a digest of the lists and budgets, to detect a change made in another tab."""
    db = site().db
    budgets = [(each.name, each.amount) for each in portfolio.all_budgets(db=db)]
    return digest((budgets, [(each.name, each.version) for each in portfolio.all_lists(db=db)]))


def home_page(sent: Sent) -> Response:
    db = site().db
    scenarios = portfolio.all_scenarios(db=db)
    return page(
        "home.html",
        sent,
        seen=_seen(),
        lists=portfolio.all_lists(db=db),
        scenarios=scenarios,
        approved={each.scenario: approved_number(each.scenario, db) for each in scenarios},
        budgets=portfolio.all_budgets(db=db),
    )
