"""What can be done from any page of a scenario. The form's `do` says which."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from flask import request

import portfolio
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.domain.rules import InOrder, NoSkipping
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.planning.trials import save, trial as trials
from portfolio.planning.trials.starts import start_step
from portfolio.planning.trials.trial import Trial, TrialStep
from portfolio.planning.trials.undo import undo
from portfolio.web.forms import what_if
from portfolio.web.forms.decisions import with_room_for_pins
from portfolio.web.forms.project import correction_of
from portfolio.web.forms.trial_steps import step_of
from portfolio.web.pages.mending import mended
from portfolio.web.pages.results import marked_copy, side_by_side
from portfolio.web.pages.stored_reports import download
from portfolio.web.shown_plan import Address, Shown, address_asked, search_again, shown_so_far
from portfolio.web.site import Form, Sent, here, link, query_with, site, whole_number
from portfolio.web.waiting import Change, submitted

Action = Callable[[Form], Change | str]
_OF_THE_TABLE = ("view", "search", "department", "only", "sort", "down", "page")


def acted(**own: Action) -> Sent:
    """Do what a posted form asks. A page may have actions of its `own`."""

    def prepare(form: Form) -> Change | str:
        action = (_ACTIONS | own).get(form.get("do", "at_once"))
        if action is None:
            raise InputError("This page cannot do that.")
        return action(form)

    return submitted(prepare)


def tried(step: TrialStep) -> str:
    """Return the address of the plan with one more step, or say what is wrong with the step."""
    now = address_asked()
    if step == TrialStep():
        return _plan_page(now)
    # A remedy for steps that no longer fit the list has to come before them.
    steps = (step, *now.steps) if "remedy" in request.form else (*now.steps, step)
    trials.basis_after(now.base, steps, site().db)  # so that a slip never enters the address
    # A plan or a budget that is taken from another page was found without a limit on changes.
    changes = None if request.form.keys() & {"plan", "as_listed"} else now.changes
    return _plan_page(replace(now, steps=steps, changes=changes))


def run_at_once(
    name: str, step: TrialStep, listed: ProjectList, list_name: str | None = None
) -> Change:
    db, rules = site().db, step.rules
    trials.refuse_files(rules, listed)

    def run(progress: Progress) -> str:
        made = portfolio.run(
            name,
            list_name=list_name,
            budget=step.budget,
            rules=rules,
            drop=step.drop,
            maximize=step.maximize,
            time_limit=step.time_limit,
            db=db,
            progress=progress,
        )
        return link("/scenario", name=made.scenario, run=made.number, changed=1)

    return run


def seen(form: Form) -> Shown:
    """Return what is shown, if that is still what the sender of the form saw."""
    shown = shown_so_far()
    if shown.problem:
        raise shown.problem
    shown.refuse_unless_seen(form.get("shown"))
    return shown


def stored_run(form: Form) -> portfolio.Run:
    shown = seen(form)
    if shown.address.steps:
        raise InputError("This is a trial. Keep it first.")
    return shown.run


def _try(form: Form) -> str:
    address = address_asked()
    if "project" in form:
        return tried(TrialStep(correction=correction_of(form, address.basis.content)))
    if "start" in form:
        code, _, year = form["start"].rpartition("=")
        return tried(start_step(address.base, address.steps, code, year or None, site().db))
    step = step_of(form)
    if step.other_plan is not None:  # the next best plans need not follow a ranking
        ranking = (e.kind for e in address.basis.rules if isinstance(e, InOrder | NoSkipping))
        step = replace(step, drop=tuple(ranking))
    elif "remedy" not in form:
        step = with_room_for_pins(what_if.with_dials(step, form, address.basis), address.basis)
    return tried(step)


def _keep(form: Form) -> Change:
    db, trial, table = site().db, _trial(form), _table_query()
    name = form.get("save_as", "") if form["do"] == "save_as" else None

    def keep(_: Progress) -> str:
        number = save.keep(trial, db, name)
        scenario = trial.base.scenario if name is None else name
        return link("/scenario", name=scenario, run=number, changed=1, **table)

    return keep


def _undo(form: Form) -> Change:
    db, run = site().db, stored_run(form)
    number = whole_number(form, "number", run.number, 2, max(run.number, 2))

    def take_back(progress: Progress) -> str:
        made = undo(run, number, db, progress)
        return link("/scenario", name=run.scenario, run=made, restored=number - 1, changed=1)

    return take_back


def _run_again(form: Form) -> Change:
    db, run = site().db, stored_run(form)

    def run_again(progress: Progress) -> str:
        made = save.run_again(run, db, progress)
        return link("/scenario", name=run.scenario, run=made, changed=1)

    return run_again


def _search_again(_: Form) -> str:
    search_again(address_asked())
    return here()


def _approve(form: Form) -> str:
    run = stored_run(form)
    portfolio.approve(run.scenario, run=run.number, note=form.get("note", ""), db=site().db)
    return here()


def _withdraw(form: Form) -> str:
    run = stored_run(form)
    portfolio.withdraw_approval(run.scenario, run=run.number, db=site().db)
    return here()


def _download(form: Form) -> Change:
    run = stored_run(form)
    return download(lambda _: run, f"{run.scenario} run {run.number}", form)


def _at_once(form: Form) -> Change:
    """A form with no `do`, as a program may send, makes a run without a trial."""
    if "format" in form:
        return _download(form)
    base = address_asked().base
    return run_at_once(base.scenario, step_of(form), base.candidates)


def _trial(form: Form) -> Trial:
    shown = seen(form)
    if shown.trial is None:
        raise InputError("There is no trial to keep.")
    if shown.search:
        shown.search.stop()
    return shown.trial


def _plan_page(address: Address) -> str:
    return address.link(**_table_query())


def _table_query() -> dict[str, Any]:
    """After a change the table of projects is as it was left."""
    return {key: value for key, value in query_with().items() if key in _OF_THE_TABLE}


_ACTIONS: dict[str, Action] = {
    "try": _try,
    "keep": _keep,
    "save_as": _keep,
    "undo": _undo,
    "run_again": _run_again,
    "search_again": _search_again,
    "approve": _approve,
    "withdraw": _withdraw,
    "mend": mended,
    "download": _download,
    "into": lambda form: marked_copy(stored_run(form)),
    "side_by_side": lambda form: side_by_side(stored_run(form), form),
    "at_once": _at_once,
}
