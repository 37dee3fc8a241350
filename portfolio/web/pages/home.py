"""The first page: lists, scenarios and named budgets."""

from flask import Blueprint
from werkzeug import Response

import portfolio
from portfolio.planning.trials.review_options import approved_number
from portfolio.web.pages.mending import mended
from portfolio.web.site import Form, Sent, page, site
from portfolio.web.waiting import submitted

routes = Blueprint("home", __name__)


@routes.route("/", methods=["GET", "POST"])
def overview() -> Response:
    db = site().db

    def change(form: Form) -> str:
        if form.get("do") == "mend":
            return mended(form)
        if "remove_budget" in form:
            portfolio.remove_budget(form["remove_budget"], db=db)
        elif "delete_list" in form:
            portfolio.delete_list(form["delete_list"], db=db)
        else:
            portfolio.set_budget(form.get("budget_name", ""), form.get("amount", ""), db=db)
        return "/"

    return home_page(submitted(change))


def home_page(sent: Sent) -> Response:
    db = site().db
    scenarios = portfolio.all_scenarios(db=db)
    return page(
        "home.html",
        sent,
        lists=portfolio.all_lists(db=db),
        scenarios=scenarios,
        approved={each.scenario: approved_number(each.scenario, db) for each in scenarios},
        budgets=portfolio.all_budgets(db=db),
    )
