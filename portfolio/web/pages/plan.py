"""The plan page, where changes are tried."""

from typing import Any

from flask import Blueprint, request
from werkzeug import Response

from portfolio.domain.base.errors import PortfolioError
from portfolio.domain.base.questions import Question
from portfolio.domain.lists.matching import Matching
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.rules import Start
from portfolio.domain.rules.kind import of_kind
from portfolio.planning.lists.recent import recent_list, recent_run
from portfolio.planning.risk_questions import kept_risk
from portfolio.planning.scenarios.unused import unused_columns
from portfolio.planning.scenarios.validation import budget_warnings
from portfolio.planning.trials import trial as trials
from portfolio.planning.trials.review_options import approved_number
from portfolio.planning.trials.undo import undoable
from portfolio.reports.contents import PAGE, sections_for, tabs_of
from portfolio.reports.document import Cell
from portfolio.reports.findings.restored import unlike_line
from portfolio.reports.sections.departments import departments_title
from portfolio.reports.sections.schedule import schedule_table
from portfolio.web.forms.project import ProjectForm, project_form
from portfolio.web.pages.actions import acted
from portfolio.web.pages.project_table import plan_table
from portfolio.web.shown_plan import Address, Shown, scenario_page, shown_so_far
from portfolio.web.site import page_of, refused, site

routes = Blueprint("plan", __name__)

_SCHEDULE_ROWS = 100


@routes.route("/scenario", methods=["GET", "POST"])
@routes.route("/scenario/projects", methods=["GET", "POST"])
def plan() -> Response:
    sent, shown = acted(), shown_so_far()
    run, views, editor = shown.run, _views(shown), None
    view = next(e for e in (request.args.get("view"), "ranking", "projects") if e and e in views)
    titles = {"Departments": departments_title(run)}
    try:
        editor = _editor(shown.address)
    except PortfolioError as error:
        sent = sent if sent.error else refused(error)
    is_at_rest = shown.address.is_latest and not shown.address.steps
    return scenario_page(
        "plan.html",
        shown,
        sent,
        job=shown.search if shown.search and not shown.search.is_stopped else None,
        again=request.full_path,
        warnings=run.warnings or budget_warnings(run.budget, run.candidates),
        questions=_questions(shown),
        approved=approved_number(run.scenario, site().db),
        views={key: titles.get(tab, tab) for key, tab in views.items()},
        view=view,
        editor=editor,
        undoable=undoable(run.scenario, site().db) if is_at_rest else None,
        may_limit_changes=trials.may_limit_changes(run.rules) and shown.address.base.selected,
        **_restored(shown),
        **(_projects(shown) if view == "projects" else _sections(shown, views[view])),
    )


def _views(shown: Shown) -> dict[str, str]:
    """Return each tab by its name in an address, which is its first word."""
    tabs = ["Projects", *tabs_of(ReportData(shown.run))]
    return {tab.split()[0].lower(): tab for tab in tabs}


def _questions(shown: Shown) -> tuple[Question, ...]:
    """Name the columns that look as if they bear on a stored plan, and that it does not use."""
    run, remembered = shown.run, site().questions
    if shown.address.steps:
        return ()
    if (asked := remembered.get(shown.mark)) is None:
        asked = remembered.put(shown.mark, tuple(unused_columns(run.candidates, run.rules)))
    return asked


def _projects(shown: Shown) -> dict[str, Any]:
    db, run = site().db, shown.run
    risk = None if shown.trial else kept_risk(run, db, or_usual=True)
    now = recent_list(run.list_name, None, db) if run.out_of_date else None
    return {
        "table": plan_table(run, shown.address.base),
        "standings": {each.project.id: each.standing for each in risk.projects} if risk else {},
        "withdrawn": Matching(run.candidates, now).departed if now else set(),
    }


def _sections(shown: Shown, tab: str) -> dict[str, Any]:
    sections = [*sections_for(PAGE, ReportData(shown.run), tab)]
    if shown.trial:  # which is stored nowhere
        sections = [each for each in sections if each.name != "Provenance"]
    return {"sections": sections} | (_timeline(shown) if tab == "Schedule" else {})


def _timeline(shown: Shown) -> dict[str, Any]:
    run, base = shown.run, shown.address.base
    schedule = schedule_table(run) if run.selected else None
    # On trial a project keeps its line, so that the same button shifts it again.
    before = sorted(base.selected, key=base.candidates.years.span)
    lines: dict[Cell, int] = {project.id: at for at, project in enumerate(before)}
    rows = sorted(schedule.rows if schedule else (), key=lambda row: lines.get(row[0], len(lines)))
    return {
        "schedule": schedule,
        "paged": page_of(rows, _SCHEDULE_ROWS),
        "selected": {project.id: project for project in run.selected},
        "starts": {rule.project: rule for rule in of_kind(Start, run.rules)},
    }


def _editor(address: Address) -> ProjectForm | None:
    if not request.args.keys() & {"edit", "propose"}:
        return None
    basis = address.basis
    return project_form(request.args, basis.content, basis.rules)


def _restored(shown: Shown) -> dict[str, Any]:
    """After Undo or Bring back, say so if the plan is not the one that the earlier run had."""
    run, number = shown.run, request.args.get("restored", 0, type=int)
    if shown.address.steps or not 1 <= number < run.number:
        return {}
    earlier = recent_run(run.scenario, number, site().db)
    return {"earlier": earlier, "unlike": unlike_line(run, earlier)}
