"""The Flask application: its pages, its guards and its error pages."""

import mimetypes
from functools import cache
from pathlib import Path

from flask import Flask, request, send_file
from jinja2 import Environment
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.errors import NotFoundError, PortfolioError, StorageError
from portfolio.domain.base.question_text import evidence
from portfolio.domain.base.text import counted
from portfolio.domain.lists.own_words import own_header, own_word
from portfolio.domain.rules.syntax import rule_as_text
from portfolio.reports import listings, tables, wording
from portfolio.reports.own_headers import headed, headers_of
from portfolio.reports.reasons import reason_for
from portfolio.reports.render import html as as_html
from portfolio.reports.sections import (
    alternatives,
    better,
    frontier,
    gains,
    reserve,
    review,
    risk,
    why,
)
from portfolio.web import guards, site, waiting
from portfolio.web.forms import decisions, remedies, trial_steps, what_if
from portfolio.web.pages import (
    explanations,
    history,
    home,
    lists,
    next_year,
    plan,
    risk_reserve_review,
    settings,
    stored_reports,
    trial_wording,
    uploads,
)
from portfolio.web.pages.project_table import cost_header, subtotal

_PAGES = (
    home,
    uploads,
    lists,
    settings,
    plan,
    explanations,
    risk_reserve_review,
    history,
    next_year,
    stored_reports,
    waiting,
)
_WORDINGS = (
    alternatives.alternative_totals,
    alternatives.alternatives_line,
    better.better_line,
    cost_header,
    frontier.frontier_section,
    frontier.frontier_verdict,
    gains.gain_lines,
    headed,
    headers_of,
    own_header,
    own_word,
    reason_for,
    reserve.reserve_sections,
    review.review_sections,
    review.review_verdict,
    risk.risk_sections,
    risk.risk_verdict,
    why.least_disruptive_line,
    why.score_lines,
    why.why_verdict,
)
# Windows takes these from its registry, where other programs may have changed them.
_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".pdf": "application/pdf",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".csv": "text/csv",
    ".json": "application/json",
}
_EXPLANATIONS = {
    404: "There is no such page.",
    413: f"The upload is too large: the page takes up to {guards.MAX_UPLOAD_BYTES // 2**20} MB.",
    500: "Portfolio has had an internal error. Nothing was left half-written.",
}


def create_app(db: str | None) -> Flask:
    for extension, kind in _TYPES.items():
        mimetypes.add_type(kind, extension)
    app = Flask(__name__)
    app.request_class = guards.RequestInMemory
    app.config.update(MAX_CONTENT_LENGTH=guards.MAX_UPLOAD_BYTES, MAX_FORM_MEMORY_SIZE=10 * 2**20)
    app.extensions["portfolio"] = site.Site(db, _templates())

    app.before_request(guards.refuse_strangers)
    app.before_request(guards.refuse_excess)
    app.after_request(guards.add_headers)
    app.register_error_handler(PortfolioError, _refusal)
    app.register_error_handler(HTTPException, _http_error)
    for module in _PAGES:
        app.register_blueprint(module.routes)
    app.add_url_rule("/static/report.css", view_func=_shared_styles)
    return app


@cache
def _templates() -> Environment:
    """The pages draw the same tables, charts and sentences as the reports."""
    templates = as_html.environment(Path(__file__).with_name("templates"))
    templates.filters |= {"grouped": grouped, "typed_rule": rule_as_text, "evidence": evidence}
    templates.filters["counted"] = counted
    modules = (listings, tables, wording, trial_wording, decisions, what_if)
    templates.globals |= {each.__name__.rpartition(".")[2]: each for each in modules}
    addressing = site.link, site.here, site.query_with, remedies.control_for, trial_steps.plan_field
    templates.globals |= {each.__name__: each for each in (*addressing, *_WORDINGS)}
    templates.globals |= {"request": request, "page_of": site.page_of, "subtotal_of": subtotal}
    return templates


def _shared_styles() -> Response:
    return send_file(as_html.TEMPLATES / "report.css")


def _refusal(error: PortfolioError) -> Response:
    status = (
        404 if isinstance(error, NotFoundError) else 503 if isinstance(error, StorageError) else 400
    )
    return _error_page(site.refused(error), status)


def _http_error(error: HTTPException) -> Response:
    status = error.code or 500
    message = _EXPLANATIONS.get(status) or error.description or ""
    return _error_page(site.Sent(error=message), status)


def _error_page(sent: site.Sent, status: int) -> Response:
    response = site.page("error.html", sent)
    response.status_code = status
    return response
