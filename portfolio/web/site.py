"""What all pages share: the site's state, addresses, and drawing a template."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import Any, Generic, TypeVar
from urllib.parse import urlencode

from flask import current_app, g, make_response, request
from jinja2 import Environment
from werkzeug import Response
from werkzeug.datastructures import MultiDict

from portfolio.domain.base.errors import InputError, PortfolioError
from portfolio.domain.base.questions import Question
from portfolio.domain.base.text import quoted
from portfolio.domain.imports.reading import Upload
from portfolio.domain.results.catalogue import StoredReport
from portfolio.web.jobs import Job, Recent

Item = TypeVar("Item")
Form = MultiDict[str, str]

# What an address says about the last thing done, which the next address should not repeat.
_PASSING = ("job", "changed", "ready", "discarded", "discarded_limit", "restored")


@dataclass(frozen=True)
class Site:
    """All that the server remembers. What a tab shows is in its address, and not here."""

    db: str | None
    templates: Environment
    changes: Recent[Job] = field(default_factory=lambda: Recent(24))
    answers: Recent[Job] = field(default_factory=lambda: Recent(16))
    uploads: Recent[list[Upload]] = field(default_factory=lambda: Recent(6))
    downloads: Recent[StoredReport] = field(default_factory=lambda: Recent(24))
    notes: Recent[tuple[str, ...]] = field(default_factory=lambda: Recent(24))  # on corrections
    questions: Recent[tuple[Question, ...]] = field(default_factory=lambda: Recent(24))


@dataclass(frozen=True)
class Sent:
    """A form that was refused: what was typed, and why. Empty when none was sent."""

    typed: Form = field(default_factory=MultiDict)
    error: str | None = None
    questions: tuple[Question, ...] = ()


@dataclass(frozen=True)
class Page(Generic[Item]):
    """One page of a long table."""

    items: Sequence[Item]
    number: int
    last: int
    count: int


def refused(error: PortfolioError, typed: Form | None = None) -> Sent:
    return Sent(typed or Form(), error.problem, error.questions)


def site() -> Site:
    found: Site = current_app.extensions["portfolio"]
    return found


def link(path: str, /, **query: Any) -> str:
    given = {key: value for key, value in query.items() if value not in (None, "", [""], [])}
    return f"{path}?{urlencode(given, doseq=True)}" if given else path


def query_with(**changes: Any) -> dict[str, Any]:
    """Return this page's query with some changes. It names the run shown, if the page has one."""
    query = request.args.to_dict(flat=False)
    kept: dict[str, Any] = {key: value for key, value in query.items() if key not in _PASSING}
    return kept | dict(g.get("naming", {})) | changes


def here(**changes: Any) -> str:
    return link(request.path, **query_with(**changes))


def local(address: str) -> str:
    """Return an address only if it is on this site."""
    ours = address.startswith("/") and address[1:2] not in ("/", "\\") and address.isprintable()
    return address if ours else "/"


def whole_number(form: Form, name: str, default: int, least: int, most: int) -> int:
    typed = form.get(name, "").strip().replace(",", "") or str(default)
    if not (typed.isdecimal() and len(typed) < 20 and least <= int(typed) <= most):
        raise InputError(
            f"For the {name}, give a whole number from {least:,} to {most:,}, not {quoted(typed)}."
        )
    return int(typed)


def page_of(items: Sequence[Item], size: int, name: str = "page") -> Page[Item]:
    last = max(ceil(len(items) / size), 1)
    number = min(max(request.args.get(name, 1, type=int), 1), last)
    return Page(items[(number - 1) * size : number * size], number, last, len(items))


def page(template: str, sent: Sent | None = None, **context: Any) -> Response:
    sent, ready = sent or Sent(), site().downloads.get(request.args.get("ready", type=int))
    context = {"sent": sent, "ready": ready, "job": None, "shown": None} | context
    text = site().templates.get_template(template).render(context)
    return make_response(text, 400 if sent.error else 200)
