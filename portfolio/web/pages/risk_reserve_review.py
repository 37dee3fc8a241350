"""The pages about change: which projects are safe, what is cut first, and a planner's draft."""

import re

from flask import Blueprint, request
from werkzeug import Response

import portfolio
from portfolio.domain.base.amounts import parse_share
from portfolio.domain.base.errors import InputError
from portfolio.domain.lists.uncertainty import ESTIMATES
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Draft, Weight
from portfolio.domain.rules.kind import of_kind
from portfolio.planning.changing import MOST_DRAWS, MOST_REVIEW_CHANGES, USUAL_CORRELATION
from portfolio.planning.trials.review_options import kept_risk, review_draft, yes_no_columns
from portfolio.web import guards
from portfolio.web.pages.actions import acted
from portfolio.web.pages.answer_page import Asking, answer_page
from portfolio.web.pages.uploads import held, hold
from portfolio.web.shown_plan import address_asked
from portfolio.web.site import Form, here, site, whole_number

routes = Blueprint("changing", __name__)

_ASSUMPTIONS = (*ESTIMATES, "correlation", "draws", "seed")
_USUAL_DRAWS, _FEW_DRAWS = 200, 50
_SLOW_SOLVE = 0.04  # seconds. The usual draws of a slower one would keep a meeting waiting
_MOST_SEED = 999_999_999


@routes.route("/scenario/risk", methods=["GET", "POST"])
def risk() -> Response:
    def asking(run: Run, query: Form) -> Asking:
        db, typed = site().db, assumptions(run, query)
        if "draws" not in query and (kept := kept_risk(run, db)):
            return lambda _: kept
        if not guards.is_from_here():  # reports show the answer, so it must be the user's own
            raise InputError("This address came from another site. Check the assumptions first.")
        vary = {each: typed[each] for each in ESTIMATES if typed.get(each, "").strip()}
        correlation = float(parse_share(typed["correlation"].strip() or "0", "correlation"))
        draws = whole_number(typed, "draws", _USUAL_DRAWS, 1, MOST_DRAWS)
        seed = whole_number(typed, "seed", 0, 0, _MOST_SEED)
        return lambda progress: portfolio.risk(
            run,
            vary=vary,
            correlation=correlation,
            draws=draws,
            seed=seed,
            db=db,
            progress=progress,
        )

    return answer_page("risk.html", acted(), asking, _ASSUMPTIONS, assumptions=assumptions)


def assumptions(run: Run, query: Form) -> Form:
    """Return what was typed about the estimates, over what is assumed until then."""
    draws = _FEW_DRAWS if run.result.seconds > _SLOW_SOLVE else _USUAL_DRAWS
    usual = {"cost": "10%", "correlation": f"{USUAL_CORRELATION}", "draws": f"{draws}"}
    if run.maximize == "benefit":
        usual["weights" if of_kind(Weight, run.rules) else "benefit"] = "20%"
    return Form(usual | query.to_dict())


@routes.route("/scenario/reserve", methods=["GET", "POST"])
def reserve() -> Response:
    def asking(run: Run, query: Form) -> Asking:
        typed = [each.partition("=") for each in re.findall(r"[^;\s]+", query.get("at", ""))]
        budgets, chances = [each[0] for each in typed], {each[0]: each[2] for each in typed}
        if any(chances.values()) and not (all(chances.values()) and len(chances) == len(budgets)):
            raise InputError("Give each budget one chance, as in -10%=30% +0=70%, or give none.")
        at = chances if any(chances.values()) else budgets
        return lambda progress: portfolio.reserve(run, at=at, progress=progress)

    return answer_page("reserve.html", acted(), asking, ["at"])


@routes.route("/scenario/review", methods=["GET", "POST"])
def review() -> Response:
    db = site().db

    def asking(run: Run, query: Form) -> Asking:
        own = [each.source for each in of_kind(Draft, run.rules) if each.ways is None]
        draft = query.get("draft") or next(iter(own), None)
        is_file = query.get("upload") and not query.get("draft")
        chosen = held(query["upload"])[0] if is_file else draft
        changes = whole_number(query, "steps", 3, 0, MOST_REVIEW_CHANGES)
        return lambda progress: chosen and review_draft(run, chosen, changes, db, progress)

    sent = acted(upload=lambda _: here(upload=hold(request.files.getlist("file")), draft=None))
    base = address_asked().base
    others = [each for each in portfolio.all_scenarios(db=db) if each.list_name == base.list_name]
    runs = [*portfolio.scenario_runs(base.scenario, db=db)[-20:], *others]
    plans = dict.fromkeys((each.scenario, each.number) for each in runs if each.cost is not None)
    return answer_page(
        "review.html",
        sent,
        asking,
        ["draft", "upload", "steps"],
        plans=plans,
        columns_of=yes_no_columns,
    )
