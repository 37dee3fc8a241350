"""The form for a scenario's budget and rules, for a new scenario or an existing one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any
from urllib.parse import quote, unquote

from flask import Blueprint, request
from werkzeug import Response

import portfolio
from portfolio.domain.base.amounts import parse_amount
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import quoted
from portfolio.domain.lists.columns import number_columns
from portfolio.domain.results.departments import by_department
from portfolio.domain.rules import (
    KINDS,
    Limit,
    MaxSpend,
    MinSpend,
    Money,
    Picks,
    Requires,
    Rule,
    Spend,
    Weight,
    YearBudget,
)
from portfolio.domain.rules.combining import department_of, kinds_for_all
from portfolio.domain.rules.kind import funding_of, of_kind
from portfolio.domain.rules.syntax import parse_rule, rule_as_text
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import (
    DEFAULT_TIME_LIMIT,
    Settings,
    list_rules,
    restating,
    rules_in_force,
)
from portfolio.planning.lists.recent import recent_list
from portfolio.planning.scenarios.history import next_run_basis, refuse_taken_name
from portfolio.planning.trials.trial import TrialStep
from portfolio.web.forms.signs import after_change, box_text
from portfolio.web.forms.trial_steps import objective_named
from portfolio.web.pages.actions import acted, run_at_once, tried
from portfolio.web.shown_plan import Address, address_asked, scenario_page, shown_at_last
from portfolio.web.site import Form, Sent, page, site
from portfolio.web.waiting import Change, submitted

routes = Blueprint("settings", __name__)

_TABLE_KINDS = (Picks.kind, MinSpend.kind, MaxSpend.kind)
_MOST_VALUES_SUGGESTED, _MOST_PROJECTS_SUGGESTED = 40, 2_000


@routes.route("/new", methods=["GET", "POST"])
def new() -> Response:
    db, list_name = site().db, request.args.get("list")
    listed = recent_list(list_name, None, db)

    def create(form: Form) -> Change:
        name = form.get("scenario", "")
        refuse_taken_name(name, db)
        step = _step(form, listed, list_rules(listed))
        has_money = of_kind(Money, [*list_rules(listed), *step.rules])
        if step.budget is None and listed.defaults.budget is None and not has_money:
            raise InputError("Give a budget, such as 5M or 750,000.")
        return run_at_once(name, step, listed, list_name or portfolio.all_lists(db=db)[0].name)

    sent, others, given = submitted(create), portfolio.all_scenarios(db=db), listed.defaults
    start = {
        "scenario": f"Scenario {len(others) + 1}" if others else "Base",
        "maximize": given.maximize or ("benefit" if _has_benefit(listed) else "count"),
        "time_limit": f"{given.time_limit or DEFAULT_TIME_LIMIT:g}",
    }
    return page("new.html", sent, **_form(sent, listed, list_rules(listed), start))


@routes.route("/scenario/rules", methods=["GET", "POST"])
def edit() -> Response:
    def try_them(form: Form) -> str:
        basis = address_asked().basis
        if form.get("version", basis.version_number, int) != basis.version_number:
            raise InputError(
                "The list changed while this form was open, so nothing was tried. Check the "
                "form, and send it again."
            )
        step = _step(form, basis.content, basis.rules)
        return tried(_only_news(step, basis.settings))

    def at_once(form: Form) -> Change:
        address = address_asked()
        if form.get("seen", address.latest, int) != address.latest:
            raise InputError("This scenario was run again meanwhile, so nothing was changed.")
        settings, listed = next_run_basis(address.base.scenario, site().db)
        step = _step(form, listed, rules_in_force(settings, listed))
        return run_at_once(address.base.scenario, step, listed)

    sent, shown = acted(try_rules=try_them, at_once=at_once), shown_at_last()
    basis = (Address(shown.address.base) if shown.problem else shown.address).basis
    settings, rules = basis.settings, basis.rules
    start = {
        "budget": _budget_text(settings),
        "maximize": settings.maximize,
        "time_limit": f"{settings.time_limit:g}",
    }
    context = _form(sent, basis.content, rules, start)
    return scenario_page("rules.html", shown, sent, version=basis.version_number, **context)


def _step(form: Form, listed: ProjectList, in_force: Sequence[Rule]) -> TrialStep:
    ticked = form.getlist("drop")
    staying = [rule for rule in in_force if rule_as_text(rule) not in ticked]
    wanted = [*_table_rules(form, in_force), *(e for e in staying if not _is_in_table(e, listed))]
    rules, drop = restating(staying, wanted, _TABLE_KINDS)
    seconds, added = form.get("time_limit", "").strip(), [*_added_rules(form)]
    # The form could not offer this aim, as the projects had no benefit until now.
    is_newly_scored = not _has_benefit(listed, in_force) and _has_benefit(listed, added)
    return TrialStep(
        budget=form.get("budget", "").strip() or None,
        add=tuple(map(rule_as_text, (*rules, *added))),
        drop=(*ticked, *drop),
        maximize="benefit" if is_newly_scored else objective_named(form.get("maximize")),
        time_limit=float(parse_amount(seconds, "time limit")) if seconds else None,
    )


def _only_news(step: TrialStep, settings: Settings) -> TrialStep:
    """Leave out what the form merely repeats. An emptied budget follows the funds or years."""
    is_emptied = step.budget is None and not settings.budget.follows
    return replace(
        step,
        budget=None if step.budget == _budget_text(settings) else step.budget,
        drop=step.drop + ("budget",) * is_emptied,
        maximize=None if step.maximize == settings.maximize else step.maximize,
        time_limit=None if step.time_limit == settings.time_limit else step.time_limit,
    )


def _budget_text(settings: Settings) -> str:
    budget = settings.budget
    return "" if budget.follows else budget.name or box_text(budget.amount)


def _has_benefit(listed: ProjectList, rules: Sequence[Rule] = ()) -> bool:
    return listed.has_benefit or any(e.gives_benefit for e in (*listed.rules, *rules))


def _is_in_table(rule: Rule, listed: ProjectList) -> bool:
    return bool(kinds_for_all([rule])) or department_of(rule, listed) is not None


def _table_rules(form: Form, in_force: Sequence[Rule]) -> Iterator[Rule]:
    """Read the cells named KIND:DEPARTMENT, and those named KIND, which are for every one."""
    held = {(e.kind, e.department or ""): e for e in in_force if isinstance(e, Spend)}
    for key, typed in form.items():
        kind, _, department = unquote(key).partition(":")
        if kind not in _TABLE_KINDS or not typed.strip():
            continue
        try:
            if kind != Picks.kind:
                old = held.get((kind, department))
                amount = old.amount if old and not isinstance(old.amount, str) else None
                typed = after_change(typed, amount, kind.replace("-", " "))
            yield parse_rule(kind, f"{department}={typed}" if department else typed)
        except InputError as error:
            where = f"In the row of {quoted(department)}: " if department else ""
            raise InputError(where + error.problem, questions=error.questions) from error


def _added_rules(form: Form) -> Iterator[Rule]:
    for kind, typed in zip(form.getlist("rule_kind"), form.getlist("rule"), strict=False):
        if typed.strip() or (kind in KINDS and not KINDS[kind].guide.form):
            yield parse_rule(kind, typed)
    for key, typed in form.items():
        kind, _, subject = unquote(key).partition(":")
        if kind in (Weight.kind, YearBudget.kind) and typed.strip():
            yield parse_rule(kind, f"{subject}={after_change(typed, None, kind.replace('-', ' '))}")
    # The address also takes these fields, which programs may send.
    if amount := form.get("limit_amount", "").strip():
        yield Limit(form.get("limit_column", ""), parse_amount(amount, "limit"))
    if form.get("project") or form.get("needs"):
        yield Requires(form.get("project", ""), form.get("needs", ""))
    yield from (
        parse_rule(kind, form[kind]) for kind in ("at-most-one", "together") if form.get(kind)
    )


def _form(
    sent: Sent, listed: ProjectList, rules: Sequence[Rule], start: dict[str, str]
) -> dict[str, Any]:
    for rule in rules:
        if isinstance(rule, Picks | Spend) and _is_in_table(rule, listed):
            key = f"{rule.kind}:{quote(rule.department)}" if rule.department else rule.kind
            start[key] = rule.value
    has_weights, has_years = (bool(of_kind(kind, rules)) for kind in (Weight, YearBudget))
    yearly = {header for series in listed.years.series for header in series.values()}
    return {
        "values": sent.typed if sent.typed.keys() & {"budget", "scenario"} else Form(start),
        "listed": listed,
        "departments": by_department(listed, listed.requests, ()),
        "other_rules": [rule for rule in rules if not _is_in_table(rule, listed)],
        "has_benefit": _has_benefit(listed, rules),
        "implied": listed.defaults.budget or funding_of(listed, rules).implied_budget,
        # Once there are some, these are changed beside the plan.
        "criteria": [] if has_weights else [e for e in number_columns(listed) if e not in yearly],
        "years": () if has_years else listed.years.headers,
        "kinds": KINDS,
        "subjects": _subjects(listed),
        "budgets": portfolio.all_budgets(db=site().db),
    }


def _subjects(listed: ProjectList) -> Iterator[tuple[str, str]]:
    """Suggest what a rule may name: columns of numbers, groups, and projects."""
    yield from ((f"{header}=", "a column's total") for header in number_columns(listed))
    for header in listed.extra_columns:
        yield header, "a column"
        each = listed.groups[f"{header}:*"].each or ()
        if 1 < len(each) <= _MOST_VALUES_SUGGESTED:
            yield f"{header}:*", f"each {header}"
            yield from ((group, "a group") for group in each)
    yield from ((each.id, each.name) for each in listed.projects[:_MOST_PROJECTS_SUGGESTED])
