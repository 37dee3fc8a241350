"""A page that answers one question about the plan that is shown, stored or on trial."""

from collections.abc import Callable, Sequence
from typing import Any

from flask import request
from werkzeug import Response

from portfolio.domain.base.errors import PortfolioError
from portfolio.domain.base.progress import Progress
from portfolio.domain.results.run import Run
from portfolio.web.shown_plan import scenario_page, shown_at_last
from portfolio.web.site import Form, Sent, refused
from portfolio.web.waiting import computed

Asking = Callable[[Progress], Any]
# Reads the question from the address, and returns the work that answers it.
Question = Callable[[Run, Form], Asking]


def answer_page(
    template: str, sent: Sent, question: Question, asks: Sequence[str], **context: Any
) -> Response:
    """`asks` are the parts of the address that the answer depends on."""
    shown, found = shown_at_last(), None
    try:
        query = Form({key: request.args[key] for key in asks if key in request.args})
        asked = (request.path, shown.run.scenario, shown.mark, query)
        found = computed(asked, question(shown.run, query))
    except PortfolioError as error:
        sent = sent if sent.error else refused(error)
    return scenario_page(template, shown, sent, found=found, **context)
