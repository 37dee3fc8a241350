"""The controls that move a plan's numbers, and the step that moving one makes."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple
from urllib.parse import quote, unquote

from portfolio.domain.base.amounts import grouped, plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.option import Option
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Delay, Fund, Start, Weight, YearBudget
from portfolio.domain.rules.kind import funding_of, of_kind
from portfolio.domain.rules.syntax import parse_rule
from portfolio.domain.scenario.options import longest_delays
from portfolio.domain.scenario.settings import budget_from, typed_budget
from portfolio.planning.scenarios.basis import Basis
from portfolio.planning.trials.trial import TrialStep
from portfolio.web.site import Form

_NOTCHES = 25  # each way, of about one percent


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
    weights = {each.column: Decimal(each.weight) for each in of_kind(Weight, run.rules)}
    groups = {
        "Funds": (Fund.kind, run.funding.funds),
        "Yearly budgets": (YearBudget.kind, run.funding.year_budgets),
        "Weights": (Weight.kind, weights),
    }
    return {
        title: [Dial(f"{kind}:{quote(name)}", name, grouped(value)) for name, value in own.items()]
        for title, (kind, own) in groups.items()
        if own
    }


def budget_text(run: Run) -> str:
    return run.budget_name or (grouped(run.budget) if run.budget >= 0 else typed_budget(run.budget))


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
    """Add what was moved to a step: the budget, a fund, a year's budget, a weight or a start."""
    funding = funding_of(basis.content, basis.rules)
    pots = {Fund.kind: funding.funds, YearBudget.kind: funding.year_budgets}
    added = [*step.add, *(_start(form["start"], basis) if "start" in form else ())]
    for field, typed in form.items():
        kind, _, name = unquote(field).partition(":")
        if typed.strip() in ("", form.get(f"was:{field}")):
            continue
        if name and kind == Weight.kind:
            added.append(f"{kind}={name}={typed}")
        elif name and kind in pots:
            added.append(f"{kind}={name}={plain(budget_from(typed, pots[kind].get(name)))}")
    step, budget = replace(step, add=tuple(added)), basis.settings.budget
    if step.budget == (budget.name or grouped(budget.amount)):
        return replace(step, budget=None)
    try:
        budget_from(step.budget or "", budget.amount)
    except InputError:  # a named budget, or a slip that the step itself will report
        return step
    return replace(step, in_proportion="in_proportion" in form)


def _start(typed: str, basis: Basis) -> Iterator[str]:
    """Fix a start, and allow the delay that it takes."""
    listed, rules = basis.content, basis.rules
    start = parse_rule(Start.kind, typed).resolved(Names(listed))
    assert isinstance(start, Start)
    project = listed.by_id[start.project]
    delay = listed.years.headers.index(start.year) - listed.years.span(project)[0]
    if (
        project in listed.projects
        and delay > longest_delays(listed, rules)[listed.position(project)]
    ):
        yield f"{Delay.kind}={project.code}={delay}"
    yield f"{Start.kind}={start.text}"


def other_starts(run: Run, project: Option) -> tuple[str | None, str | None]:
    """Return the year before and the year after a project's start, where it could move there."""
    years = run.candidates.years
    first, last = years.span(project)
    can_wait = 0 <= last < len(years.headers) - 1 and not years.have_gaps
    earlier = years.headers[first - 1] if project.delay else None
    return earlier, years.headers[first + 1] if can_wait else None
