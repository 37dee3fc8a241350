"""Starting work for a request, and showing its progress if it is slow."""

import hashlib
import secrets
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

from flask import Blueprint, abort, redirect, request
from werkzeug import Response

from portfolio.domain.base.errors import PortfolioError
from portfolio.domain.base.progress import Progress
from portfolio.web.jobs import Job
from portfolio.web.site import Form, Sent, here, local, page, refused, site

Result = TypeVar("Result")
# Changes something, away from the request, and returns the address to go to next.
Change = Callable[[Progress], str]

PATIENCE_SECONDS = 1.0  # work that ends within this shows no progress
_UNWATCHED_SECONDS = 8  # after which an answer is taken to be wanted no more

routes = Blueprint("waiting", __name__)


def submitted(prepare: Callable[[Form], Change | str]) -> Sent:
    """Act on a posted form and leave for the next page. Return only if this page is to be shown.

    `prepare` may use the request. It returns the change to make, or just the next address.
    """
    job = site().changes.get(request.args.get("job"))
    form = Form(request.form) if request.method == "POST" or job is None else job.typed
    try:
        if request.method == "POST":
            if isinstance(change := prepare(form), str):
                abort(redirect(change, 303))
            token = secrets.token_urlsafe(12)
            job = site().changes.put(token, Job(token, lambda own: change(own.progress), form))
        if job is None:
            return Sent()
        if job.wait(PATIENCE_SECONDS):
            abort(redirect(job.result(), 303))
    except PortfolioError as error:
        return refused(error, form)
    return _show_progress(job)


def _show_progress(job: Job) -> NoReturn:
    again = here(job=job.token)
    if request.method == "POST":
        abort(redirect(again, 303))
    abort(page("working.html", job=job, again=again))


def job_for(question: object, work: Callable[[Job], Any]) -> Job:
    """Return the job that answers a question, and start it if there is none."""
    token = digest(question)
    job = site().answers.get(token)
    if job is None or job.is_abandoned:
        job = site().answers.put(token, Job(token, work, unwatched=_UNWATCHED_SECONDS))
    return job


def computed(question: object, work: Callable[[Progress], Result]) -> Result:
    """Return an answer, and remember it. The `question` holds all that it depends on."""
    result: Result = awaited(job_for(question, lambda own: work(own.progress)))
    return result


def awaited(job: Job) -> Any:
    if not job.wait(PATIENCE_SECONDS):
        abort(page("working.html", job=job, again=request.full_path))
    try:
        return job.result()
    except Exception:
        site().answers.forget(job.token)  # so that asking again tries again
        raise


def digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:24]


@routes.post("/jobs/<token>/stop")
def stop(token: str) -> Response:
    if job := site().changes.get(token) or site().answers.get(token):
        job.stop()
    return redirect(local(request.form.get("back", "/")), 303)
