"""Turning what a planner asks for into a scenario's new settings."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import cast

from sqlalchemy.orm import Session

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.errors import InputError, NotFoundError, not_found
from portfolio.domain.base.text import fold, printable, quoted, some_of
from portfolio.domain.lists.names import Names
from portfolio.domain.rules import Money, Picks, Pin, Rule, Scoring, ToDate
from portfolio.domain.rules.combining import department_of, kinds_for_all
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.scaling import amounts_moved, money_to_set
from portfolio.domain.rules.syntax import parse_kind, parse_rule, rule_as_text
from portfolio.domain.rules.too_many import refuse_too_many
from portfolio.domain.scenario.awards import award_warnings
from portfolio.domain.scenario.cash_flows import names_npv
from portfolio.domain.scenario.consistency import checked_programme
from portfolio.domain.scenario.order import order_rule, order_warnings
from portfolio.domain.scenario.past import already_met, past_warnings
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored, scoring_warnings
from portfolio.domain.scenario.settings import (
    NO_BUDGET_YET,
    Budget,
    Objective,
    Settings,
    budget_from,
    is_relative,
    list_rules,
    rules_in_force,
    waived_rules,
    with_rules,
    with_table,
    without_rules,
)
from portfolio.planning.arguments import File, TypedAmount
from portfolio.planning.clock import checked_seconds
from portfolio.planning.scenarios.statuses import with_meanings
from portfolio.planning.scenarios.stored_rules import LastSeen, refreshed
from portfolio.planning.scenarios.validation import budget_warnings, check_objective, settled_budget
from portfolio.store import names
from portfolio.store.tables import BudgetRow


@dataclass(frozen=True, kw_only=True)
class Request:
    """Changes to a scenario's settings. What is None or empty stays as it is."""

    budget: TypedAmount | None = None
    other_budgets: Sequence[TypedAmount] = ()  # each for a scenario of its own, beside this one
    rules: Sequence[Rule] = ()
    drop: Sequence[Rule | str] = ()
    departments: File | None = None
    maximize: Objective | None = None
    time_limit: float | None = None
    trace: bool = False  # for this run alone
    in_proportion: bool = False  # whether the funds and yearly budgets move with the budget
    name: str | None = None  # of the scenario that it makes, where that is a copy


def with_picks(picks: int | str | None, rules: Sequence[Rule]) -> list[Rule]:
    """Add the `picks=` shorthand to some rules."""
    given = [*rules] if isinstance(rules, Iterable) else None
    if given is None or not all(isinstance(each, Rule) for each in given):
        raise TypeError('rules must be a sequence of rules, such as [portfolio.Force("IT-04")]')
    return [*([] if picks is None else [parse_rule("picks", str(picks))]), *given]


def with_defaults(request: Request, listed: ProjectList) -> Request:
    """Fill in what a new scenario takes from its list's Rules sheet."""
    given, aim = listed.defaults, request.maximize or listed.defaults.maximize
    seconds = given.time_limit if request.time_limit is None else request.time_limit
    return replace(request, maximize=cast(Objective | None, aim), time_limit=seconds)


def find_budget(session: Session, typed: TypedAmount | None, base: Decimal | None = None) -> Budget:
    """Read an amount or a change to `base`, or look up a budget's name."""
    if typed is None:
        return NO_BUDGET_YET
    if isinstance(typed, str) and (row := names.find(session, BudgetRow, typed)):
        return Budget(row.amount, row.name)
    try:
        return Budget(budget_from(typed, base))
    except InputError:
        if not (isinstance(typed, str) and typed.strip()[:1].isalpha()):
            raise
    known = names.all_names(session, BudgetRow)
    otherwise = "" if known else "Give an amount such as 5M, 5,000,000 or 750k."
    raise not_found("named budget", typed, known, otherwise)


def with_budget(
    session: Session, request: Request, settings: Settings, content: ProjectList, is_new: bool
) -> tuple[Settings, Request]:
    """Set the budget that was typed. Money that moves with it joins the request's rules."""
    old = settled_budget(settings, content) if request.in_proportion else settings.budget
    new = find_budget(session, request.budget, None if is_new else old.amount)
    if request.in_proportion and min(old.amount, new.amount) > 0:
        money = money_to_set(content, rules_in_force(settings, content), old.amount, new.amount)
        request = replace(request, rules=[*money, *request.rules])
        if old.follows and content.defaults.budget is None:
            return settings, request
    return replace(settings, budget=new), request


def budget_moved_alone(
    request: Request, before: Settings, after: Settings, content: ProjectList
) -> list[str]:
    """Say that a change such as +500k has left the funds and the years as they were."""
    old, new = rules_in_force(before, content), rules_in_force(after, content)
    if not (is_relative(request.budget) and of_kind(Money, new)) or amounts_moved(
        content, old, new
    ):
        return []
    amounts = f"from {grouped(before.budget.amount)} to {grouped(after.budget.amount)}"
    return [f"Only the whole budget has moved, {amounts}. No fund or yearly budget has."]


def apply(
    request: Request, settings: Settings, listed: ProjectList, seen: LastSeen | None
) -> tuple[Settings, list[str]]:
    """Return the new settings, checked against the list, and what to warn of."""
    settings = _after_drops(request, settings, listed)
    if request.departments is not None:
        from portfolio.importing import read_department_table

        path = Path(request.departments)
        settings = with_table(settings, read_department_table(path, listed), os.path.realpath(path))
    refuse_too_many(rules_in_force(with_rules(settings, request.rules), listed))
    # Scores and the past come first, as the other rules may name the benefit and the cost.
    settings, warnings = _with_rules(request, settings, listed, seen, scoring=True)
    on_npv = [e for e in request.rules if names_npv(e) and not isinstance(e, Scoring)]
    warnings += scoring_warnings(listed, [*rules_in_force(settings, listed), *on_npv])
    settings, as_listed = with_meanings(settings, listed), listed
    listed = scored(listed, rules_in_force(settings, listed), with_npv=bool(on_npv))
    warnings += past_warnings(as_listed, listed, rules_in_force(settings, listed))
    settings, told = _with_rules(request, settings, listed, seen, scoring=False)
    warnings += told + checked_programme(listed, rules_in_force(settings, listed))
    warnings += already_met(listed, request.rules) if listed.past.stages else ()
    warnings += award_warnings(listed, rules_in_force(settings, listed))
    warnings += order_warnings(listed, rules_in_force(settings, listed))
    if request.time_limit is not None:
        settings = replace(settings, time_limit=checked_seconds(request.time_limit))
    settings = replace(settings, maximize=request.maximize or _aim(settings, listed))
    settings = replace(settings, budget=settled_budget(settings, listed))
    check_objective(settings.maximize, listed)
    warnings += budget_warnings(settings.budget.amount, listed)
    if waived := [rule.words(listed) for rule in waived_rules(settings, listed)]:
        warnings.append(f"This scenario leaves out rules of its list: {some_of(waived, 3)}.")
    return settings, warnings + _overruled_pins(settings, listed)


def _overruled_pins(settings: Settings, listed: ProjectList) -> list[str]:
    own = {rule.key: rule.kind for rule in settings.rules if isinstance(rule, Pin)}
    lost = [e.words(listed) for e in list_rules(listed) if own.get(e.key, e.kind) != e.kind]
    return [f"This scenario overrules its list, where {some_of(lost, 3)}."] if lost else []


def _aim(settings: Settings, listed: ProjectList) -> Objective:
    """Return the aim. A list with no benefit that is funded in order is measured by its count."""
    is_aimless = settings.maximize == "benefit" and not listed.has_benefit
    is_ranked = order_rule(rules_in_force(settings, listed))
    return "count" if is_aimless and is_ranked else settings.maximize


def _after_drops(request: Request, settings: Settings, listed: ProjectList) -> Settings:
    lookup = Names(listed)
    for each in [request.drop] if isinstance(request.drop, str) else request.drop:
        if each == "budget":
            settings = replace(settings, budget=NO_BUDGET_YET)
        else:
            settings = without_rules(settings, listed, _meant_by(each, settings, listed, lookup))
    return settings


def _with_rules(
    request: Request,
    settings: Settings,
    listed: ProjectList,
    seen: LastSeen | None,
    *,
    scoring: bool,
) -> tuple[Settings, list[str]]:
    """Add some of a request's rules, and check those that the scenario already has.

    With `scoring`, these are the rules on scores, status and money spent; otherwise all others.
    """

    def is_due(rule: Rule) -> bool:
        return isinstance(rule, Scoring | ToDate) == scoring

    lookup = Names(listed)
    rules = [rule.resolved(lookup) for rule in filter(is_due, request.rules)]
    lower = (*settings.table_rules, *list_rules(listed))
    replaced = kinds_for_all(rules) & {rule.kind for rule in lower if department_of(rule, listed)}
    warnings = [
        f"The {kind.replace('-', ' ')} given for every department "
        f"replace{'' if kind == Picks.kind else 's'} their own."
        for kind in sorted(replaced)
    ]
    settings, renamed = refreshed(with_rules(settings, rules), listed, rules, seen, is_due)
    return settings, warnings + renamed


def _meant_by(
    typed: Rule | str, settings: Settings, listed: ProjectList, lookup: Names
) -> set[Rule]:
    """Find the rules to take off: all of a kind, or the one about something."""
    text = typed if isinstance(typed, str) else rule_as_text(typed)
    kind, _, about = text.partition("=")
    kind, in_force = parse_kind(kind), rules_in_force(settings, listed)
    if not about.strip():
        layers = (*settings.rules, *settings.table_rules, *list_rules(listed))
        found = {rule for rule in layers if rule.kind == kind}
    else:
        own = [rule for rule in in_force if rule.kind == kind]
        # Matched as text first, as what the rule names may no longer be in the list.
        found = {rule for rule in own if about == rule.text}
        found = found or {e for e in own if fold(about) in (fold(e.text), fold(e.subject))}
        found = found or {rule for rule in own if rule.goes_by(about, lookup)}
        if own and not found:
            found = _spelled_otherwise(own, about, lookup)
    if not found:
        known = some_of([printable(rule_as_text(rule)) for rule in in_force]) or "none"
        shown = quoted(text)
        raise NotFoundError(f"The scenario has no rule {shown} to take off. Its rules: {known}.")
    return found


def _spelled_otherwise(rules: Sequence[Rule], about: str, lookup: Names) -> set[Rule]:
    """Match a rule as it was typed: by a project's name, or with 1.2M for 1200000."""
    try:
        meant = parse_rule(rules[0].kind, about).resolved(lookup)
    except InputError:
        if rules[0].named:
            raise
        return set()
    return {rule for rule in rules if rule == meant or (rule.named and rule.key == meant.key)}
