"""Checking that a scenario has something to aim for and something to spend."""

from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import grouped, total
from portfolio.domain.base.errors import InputError, NoBudgetError
from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.questions import Choice, Question, flag_for_each, remedies, typed_value
from portfolio.domain.base.text import quoted, some_of
from portfolio.domain.lists.reviews import COUNT, SPREAD
from portfolio.domain.rules.kind import funding_of
from portfolio.domain.rules.scaling import amounts_moved, money_to_set
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import (
    OBJECTIVES,
    Budget,
    Objective,
    Settings,
    rules_in_force,
)
from portfolio.importing.columns.evidence import profiles_of_list
from portfolio.importing.columns.kinds import Kind

_MOST_RATING_WORDS = 7


def check_objective(maximize: Objective, listed: ProjectList) -> None:
    if maximize not in OBJECTIVES:
        raise InputError(
            f"{quoted(str(maximize))} cannot be maximized: use benefit, count or spend."
        )
    if maximize == "benefit" and not listed.has_benefit:
        problem = "The list has no benefit column, so say what to aim for."
        options = (
            Choice("The most projects", ("--maximize", "count")),
            Choice("The largest spend, to use up the budget", ("--maximize", "spend")),
            *_weighting(listed),
            *_benefits(listed),
        )
        raise InputError(problem, questions=[Question("What should the plan aim for?", options)])


def _number_columns(listed: ProjectList) -> dict[str, list[Decimal]]:
    """Return the columns of scores or money that hold nothing else, and are not in the cost."""
    found, added = {}, (COUNT, SPREAD) if listed.reviews else ()
    fitting = (e for e in profiles_of_list(listed) if e.kind in (Kind.SCORE, Kind.MONEY, Kind.MARK))
    for header in (each.column.header for each in fitting if each.column.header not in added):
        cells = [project.extra[header] for project in listed.projects if header in project.extra]
        numbers = [cell for cell in cells if isinstance(cell, Decimal)]
        if 0 < len(numbers) == len(cells) and header not in listed.columns.get("cost", ()):
            found[header] = numbers
    return found


def _benefits(listed: ProjectList) -> list[Choice]:
    options = [
        Choice(
            f"The most {quoted(header)}",
            ("--column", f"benefit={header}"),
            tuple(map(grouped, numbers[:3])),
            total(numbers),
        )
        for header, numbers in _number_columns(listed).items()
    ]
    named = ("--column", "benefit=HEADER")
    return options or [Choice("A column does hold the benefit", named, placeholder="HEADER")]


def _weighting(listed: ProjectList) -> list[Choice]:
    """Offer the columns that could be criteria: numbers, or a few words that several share."""
    yearly = {header for series in listed.years.series for header in series.values()}
    words = {
        header: frozenset(cell for each in listed.projects if (cell := each.extra.get(header)))
        for header in listed.extra_columns
    }
    scales = [
        header
        for header, own in words.items()
        if 1 < len(own) <= _MOST_RATING_WORDS and all(mark_of(word) is None for word in own)
    ]
    rated = {e for e in scales if any(e != other and words[e] & words[other] for other in scales)}
    numbers = _number_columns(listed).keys() - yearly
    criteria = [each for each in listed.extra_columns if each in rated or each in numbers]
    if listed.reviews:
        criteria = [*listed.reviews.criteria]
    elif len(criteria) < 2:
        return []
    flags = flag_for_each("--weight", (f"{header}=WEIGHT" for header in criteria))
    label = f"A weighted score of {some_of([quoted(each) for each in criteria], 4)}"
    return [Choice(label, flags, placeholder="WEIGHT")]


def settled_budget(settings: Settings, listed: ProjectList) -> Budget:
    """Return the budget that was given, or else the one that the list or the rules imply."""
    budget = settings.budget
    if budget.follows:
        amount = listed.defaults.budget
        if amount is None:
            amount = funding_of(listed, rules_in_force(settings, listed)).implied_budget
        if amount is None:
            raise NoBudgetError(
                "The scenario has no budget: none is given, and neither funds nor a budget for "
                "every year add up to one.",
                questions=remedies(typed_value("Give the budget", "--budget", "AMOUNT")),
            )
        budget = replace(budget, amount=amount)
    check_budget(budget.amount, listed)
    return budget


def check_budget(amount: Decimal, listed: ProjectList) -> None:
    if amount < 0 and all(project.cost >= 0 for project in listed.projects):
        raise InputError("The budget is negative, though no cost is. Give zero or more.")


def budget_warnings(budget: Decimal, listed: ProjectList) -> list[str]:
    """A budget above the cost of everything most often means that the units differ."""
    costs = [listed.past.paid, *(project.cost for project in listed.requests)]
    if budget <= total(cost for cost in costs if cost > 0):
        return []
    requested = total(costs)
    headers = some_of([quoted(each) for each in listed.columns.get("cost", ())]) or "the list"
    return [
        f"The budget of {grouped(budget)} is more than all projects cost together "
        f"({grouped(requested)}). Check that it is in the same unit as {headers}."
    ]


def unusable_budget(settings: Settings, listed: ProjectList, scenario: str) -> tuple[Question, ...]:
    """Offer to raise the funds and the years, where they hold less than the budget."""
    rules, budget = rules_in_force(settings, listed), settings.budget.amount
    implied = funding_of(listed, rules).implied_budget
    if implied is None or budget <= implied:
        return ()
    text = (
        f"The funds or the yearly budgets come to {grouped(implied)}, so a budget above that "
        "buys no more. Should they be raised too?"
    )
    if not implied:
        return (Question(text, (typed_value("Raise a fund", "--fund", "NAME=AMOUNT"),)),)
    raised = money_to_set(listed, rules, implied, budget)
    label = f"Raise them in proportion: {some_of(amounts_moved(listed, rules, raised), 12)}"
    flags = tuple(word for rule in raised for word in rule.flags)
    return (Question(text, (Choice(label, flags, command=("run", scenario)),)),)
