"""The controls that move a plan's numbers, and the step that moving one makes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple
from urllib.parse import quote, unquote

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import fold
from portfolio.domain.lists.option import Option
from portfolio.domain.money.limits import Funding
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Fund, Rule, Weight, YearBudget
from portfolio.domain.rules.kind import funding_of, of_kind
from portfolio.domain.scenario.settings import budget_from
from portfolio.planning.scenarios.basis import Basis
from portfolio.planning.trials.trial import TrialStep
from portfolio.web.forms.signs import after_change, box_text
from portfolio.web.site import Form

_NOTCHES = 25  # each way, of about one percent
_TITLES = {Fund.kind: "Funds", YearBudget.kind: "Yearly budgets", Weight.kind: "Weights"}


class Dial(NamedTuple):
    """A number that can be changed beside the plan. `field` is its name in the form."""

    field: str
    label: str
    value: str


class Slider(NamedTuple):
    low: str
    high: str
    step: str


def dials(run: Run) -> dict[str, list[Dial]]:
    """A fund by year has a group of its own, with a dial for each year."""
    groups: dict[str, list[Dial]] = defaultdict(list)
    for kind, own in _numbers(run.funding, run.rules).items():
        for subject, value in own.items():
            fund, _, year = subject.rpartition("@")
            is_yearly = kind == Fund.kind and year in run.funding.receipts.get(fund, ())
            title, label = (f"{fund}, by year", year) if is_yearly else (_TITLES[kind], subject)
            groups[title].append(Dial(f"{kind}:{quote(subject)}", label, box_text(value)))
    return groups


def _numbers(funding: Funding, rules: Sequence[Rule]) -> dict[str, Mapping[str, Decimal]]:
    """Return the numbers that have a dial, by their kind of rule and its subject."""
    weights = {each.column: Decimal(each.weight) for each in of_kind(Weight, rules)}
    funds = dict(sorted(funding.totals.items(), key=lambda each: fold(each[0])))
    for fund, own in funding.receipts.items():
        funds |= {Fund(fund, amount, year).subject: amount for year, amount in own.items()}
    return {Fund.kind: funds, YearBudget.kind: funding.year_budgets, Weight.kind: weights}


def budget_text(run: Run) -> str:
    return run.budget_name or box_text(run.budget)


def slider(base: Run, run: Run) -> Slider | None:
    """It moves in round steps from the kept run's budget, and reaches as far as the trial's."""
    if min(base.budget, run.budget) <= 0:
        return None
    power = Decimal(10) ** (base.budget.adjusted() - 2)
    step = next(size * power for size in (5, 2, 1) if size * power * 100 <= base.budget)
    notches = max(_NOTCHES, int(abs(run.budget - base.budget) / step) + 1)
    down = min(notches, int(base.budget / step))
    return Slider(*map(plain, (base.budget - down * step, base.budget + notches * step, step)))


def is_sum_of_pots(run: Run) -> bool:
    return run.budget > 0 and run.funding.implied_budget == run.budget


def with_dials(step: TrialStep, form: Form, basis: Basis) -> TrialStep:
    """Add what was moved to a step: the budget, a fund, a year's budget or a weight."""
    held, added = _numbers(funding_of(basis.content, basis.rules), basis.rules), [*step.add]
    for field, typed in form.items():
        kind, _, name = unquote(field).partition(":")
        if name and kind in held and typed.strip() not in ("", form.get(f"was:{field}")):
            meant = after_change(typed, held[kind].get(name), kind.replace("-", " "))
            added.append(f"{kind}={name}={meant}")
    step, budget = replace(step, add=tuple(added)), basis.settings.budget
    if step.budget == (budget.name or box_text(budget.amount)):
        return replace(step, budget=None)
    try:
        budget_from(step.budget or "", budget.amount)
    except InputError:  # a named budget, or a slip that the step itself will report
        return step
    return replace(step, in_proportion="in_proportion" in form)


def other_starts(run: Run, project: Option) -> tuple[str | None, str | None]:
    """Return the year before and the year after a project's start, where it could move there."""
    years = run.candidates.years
    first, last = years.span(project)
    can_wait = 0 <= last < len(years.headers) - 1 and not years.have_gaps
    earlier = years.headers[first - 1] if project.delay else None
    return earlier, years.headers[first + 1] if can_wait else None
