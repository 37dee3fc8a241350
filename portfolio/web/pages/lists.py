"""A list's own page: its projects, corrections to them, its versions and its scenarios."""

from flask import Blueprint, request
from werkzeug import Response

import portfolio
from portfolio.domain.base.errors import InputError, PortfolioError
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.text import quoted
from portfolio.domain.imports.changes import Changes, compare_lists, revisions
from portfolio.domain.results.catalogue import RunSummary
from portfolio.domain.scenario.settings import list_rules
from portfolio.planning.lists.editing import correct_list
from portfolio.planning.lists.recent import recent_list
from portfolio.planning.trials import save
from portfolio.planning.trials.review_options import approved_number
from portfolio.web.forms.project import correction_of, project_form
from portfolio.web.jobs import StoppedError
from portfolio.web.pages.project_table import PAGE_SIZE, asked_for, subtotal
from portfolio.web.site import Form, link, page, page_of, query_with, refused, site, whole_number
from portfolio.web.waiting import Change, submitted

routes = Blueprint("lists", __name__)


@routes.route("/list", methods=["GET", "POST"])
def one_list() -> Response:
    db, query, sent = site().db, request.args, submitted(_prepare)
    versions = portfolio.list_versions(query.get("name", ""), db=db)
    name, newest = versions[-1].name, versions[-1].version
    version = whole_number(query, "version", newest, 1, newest)
    since = whole_number(query, "since", 0, 0, newest)
    listed, editor = recent_list(name, version, db), None
    try:
        editor = project_form(query, listed, list_rules(listed)) if version == newest else None
    except InputError as error:
        sent = sent if sent.error else refused(error)
    projects = asked_for(listed)
    earlier = recent_list(name, since, db) if since else listed
    changes = compare_lists(earlier, listed) if since else Changes()
    scenarios = [each.scenario for each in _scenarios_on(name)]
    return page(
        "list.html",
        sent,
        name=name,
        versions=versions,
        version=version,
        since=since,
        listed=listed,
        editor=editor,
        paged=page_of(projects, PAGE_SIZE),
        subtotal=subtotal(projects),
        notes=site().notes.get((name, version)) if since else None,
        changes=changes,
        revisions=page_of(
            revisions(earlier, listed, changes) if since else (), PAGE_SIZE, "revisions"
        ),
        scenarios=[portfolio.scenario_runs(each, db=db)[-1] for each in scenarios],
        approved={each: approved_number(each, db) for each in scenarios},
    )


def _prepare(form: Form) -> Change | str:
    db = site().db
    newest = portfolio.list_versions(request.args.get("name", ""), db=db)[-1]
    name, action = newest.name, form.get("do")
    if action == "run_all":
        return _running_all(name)
    if action == "rename":
        portfolio.rename_list(name, form.get("rename", ""), db=db)
        return link("/list", name=form["rename"])
    if form.get("seen", type=int) != newest.version:
        raise InputError(
            f"The list has moved on to version {newest.version} since you opened it, so nothing "
            "was changed. Check what you typed against it, and save again."
        )
    told: tuple[str, ...] = ()
    if action == "restore":
        portfolio.restore_list(name, whole_number(form, "version", 0, 1, newest.version), db=db)
    elif action == "remove":
        told = portfolio.remove_project(form.get("project", ""), list_name=name, db=db).warnings
    elif correction := correction_of(form, recent_list(name, None, db)):
        told = correct_list(name, correction, db).warnings
    site().notes.put((name, newest.version + 1), told)
    return link("/list", **query_with(edit=None, propose=None, version=None, since=newest.version))


def _running_all(name: str) -> Change:
    """One scenario that can no longer run does not hold up the others."""
    db, then = site().db, link("/list", **query_with())
    stale = [each.scenario for each in _scenarios_on(name) if each.out_of_date]

    def run_all(progress: Progress) -> str:
        failures = []
        for scenario in stale:
            try:
                progress(f"Running {quoted(scenario)}")
                save.run_again(portfolio.show(scenario, db=db), db, progress)
            except StoppedError:
                raise InputError("Stopped. The scenarios that were run so far are kept.") from None
            except PortfolioError as error:
                failures.append(f"{quoted(scenario)} was not run. {error.problem}")
        if failures:
            raise InputError("\n".join([*failures, "Open a scenario to correct it."]))
        return then

    return run_all


def _scenarios_on(name: str) -> list[RunSummary]:
    return [each for each in portfolio.all_scenarios(db=site().db) if each.list_name == name]
