"""The pages about change: which projects are safe, what is cut first, and a planner's draft."""

from collections.abc import Callable, Sequence

from flask import Blueprint, request
from werkzeug import Response

import portfolio
from portfolio.domain.base.amounts import parse_share
from portfolio.domain.base.errors import InputError, PortfolioError
from portfolio.domain.lists.uncertainty import ESTIMATES, as_pairs
from portfolio.domain.results.change import RiskQuestion
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Draft
from portfolio.domain.rules.kind import of_kind
from portfolio.planning.arguments import TypedAmount
from portfolio.planning.changing import MOST_DRAWS, MOST_REVIEW_CHANGES, risk_as_asked
from portfolio.planning.inquiry import Inquiry
from portfolio.planning.risk_questions import (
    USUAL_CORRELATION,
    choose,
    chosen_question,
    kept_risk,
    usual_question,
    usual_ranges,
)
from portfolio.planning.trials.review_options import review_draft, yes_no_columns
from portfolio.web import guards
from portfolio.web.forms.budgets import budgets_in
from portfolio.web.pages.actions import acted
from portfolio.web.pages.answer_page import Asking, answer_page
from portfolio.web.pages.uploads import held, hold
from portfolio.web.shown_plan import address_asked, scenario_page, shown_at_last
from portfolio.web.site import Form, here, refused, site, whole_number
from portfolio.web.waiting import computed

routes = Blueprint("changing", __name__)

_ASSUMPTIONS = (*ESTIMATES, "correlation", "draws", "seed")
_MOST_SEED = 999_999_999


@routes.route("/scenario/risk", methods=["GET", "POST"])
def risk() -> Response:
    sent, shown, db, found = acted(), shown_at_last(), site().db, None
    run, base = shown.run, shown.address.base
    typed = Form({key: request.args[key] for key in _ASSUMPTIONS if key in request.args})
    chosen = chosen_question(base, db, run if shown.trial else None)
    try:
        if typed and not guards.is_from_here():  # reports show it, so it must be the user's own
            raise InputError("This address came from another site. Check the assumptions first.")
        found = None if typed or shown.trial else kept_risk(run, db)
        asked = _asked(run, typed) if typed else lambda inquiry: chosen or usual_question(inquiry)
        found = found or computed(
            (request.path, shown.mark, typed or chosen),
            lambda progress: risk_as_asked(run, asked, db, progress),
        )
        if typed and found.question and found.question != chosen:
            choose(base, found.question, db, on_trial=bool(shown.trial))
    except PortfolioError as error:
        sent = sent if sent.error else refused(error)
    fields = _fields(run, found.question if found else chosen) | typed.to_dict()
    return scenario_page("risk.html", shown, sent, found=found, typed=fields)


def _asked(run: Run, typed: Form) -> Callable[[Inquiry], RiskQuestion]:
    """Read what was typed about the estimates, over what is assumed until then."""
    fields = _fields(run, None) | typed.to_dict()
    vary = as_pairs({each: fields[each] for each in ESTIMATES if fields.get(each, "").strip()})
    correlation = float(parse_share(fields["correlation"].strip() or "0", "correlation"))
    draws = whole_number(typed, "draws", 0, 1, MOST_DRAWS) if typed.get("draws") else None
    seed = whole_number(typed, "seed", 0, 0, _MOST_SEED)
    return lambda own: RiskQuestion(vary, correlation, draws or usual_question(own).draws, seed)


def _fields(run: Run, question: RiskQuestion | None) -> dict[str, str]:
    if question is None:
        return usual_ranges(run) | {"correlation": f"{USUAL_CORRELATION}", "draws": "", "seed": "0"}
    vary = dict.fromkeys(usual_ranges(run), "") | dict(question.vary)
    drawing = {"draws": f"{question.draws}", "seed": f"{question.seed}"}
    return vary | drawing | {"correlation": f"{question.correlation:g}"}


@routes.route("/scenario/reserve", methods=["GET", "POST"])
def reserve() -> Response:
    def asking(run: Run, query: Form) -> Asking:
        typed = [each.partition("=") for each in budgets_in(query.get("at", ""))]
        budgets, chances = [each[0] for each in typed], {each[0]: each[2] for each in typed}
        if any(chances.values()) and not (all(chances.values()) and len(chances) == len(budgets)):
            raise InputError("Give each budget one chance, as in -10%=30% +0=70%, or give none.")
        at: Sequence[TypedAmount] | dict[TypedAmount, TypedAmount] = budgets
        if any(chances.values()):
            at = {budget: chance for budget, _, chance in typed}
        db = site().db
        return lambda progress: portfolio.reserve(run, at=at, db=db, progress=progress)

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
