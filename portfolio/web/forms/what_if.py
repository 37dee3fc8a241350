"""The controls that move a plan's numbers, and the step that moving one makes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import NamedTuple
from urllib.parse import quote, unquote

from portfolio.domain.base.amounts import EXACT, ZERO, difference, grouped, plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.pots import implied_budget
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Delay, Fund, Rule, Start, Weight, YearBudget
from portfolio.domain.rules.funds import fund_amounts
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.syntax import parse_rule
from portfolio.domain.rules.timing import year_budgets
from portfolio.domain.scenario.options import longest_delays
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import budget_from, rules_in_force, typed_budget
from portfolio.planning.trials.trial import Basis, Step
from portfolio.web.site import Form

Pots = dict[str, dict[str, Decimal]]  # by the kind of rule, then by the fund or the year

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
        "Funds": (Fund.kind, fund_amounts(run.rules)),
        "Yearly budgets": (YearBudget.kind, year_budgets(run.candidates, run.rules)),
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
    return run.budget > 0 and implied_budget(run.candidates, run.rules) == run.budget


def with_dials(step: Step, form: Form, base: Run, basis: Basis) -> Step:
    """Add what was moved to a step: the budget, a fund, a year's budget, a weight or a start."""
    pots = _pots(basis.content, rules_in_force(basis.settings, basis.content))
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
    return _in_proportion(step, base, basis) if "in_proportion" in form else step


def _in_proportion(step: Step, base: Run, basis: Basis) -> Step:
    """More money than the funds and the years hold would buy nothing, so they move with it."""
    listed, old = basis.content, basis.settings.budget
    try:
        new = budget_from(step.budget or "", old.amount)
    except InputError:  # a named budget, or a slip that the step itself will report
        return step
    pots, stored = _pots(listed, rules_in_force(basis.settings, listed)), _pots(listed, base.rules)
    if new <= 0 or old.amount <= 0:
        return step
    # Starting from the stored amounts each time keeps roundings from piling up.
    is_as_stored = base.budget > 0 and _scaled(stored, base.budget, old.amount) == pots
    scaled = _scaled(stored, base.budget, new) if is_as_stored else _scaled(pots, old.amount, new)
    added = (f"{kind}={name}={plain(e)}" for kind, own in scaled.items() for name, e in own.items())
    follows = old.follows and listed.defaults.budget is None
    return replace(step, add=(*step.add, *added), budget=None if follows else step.budget)


def _pots(listed: ProjectList, rules: Sequence[Rule]) -> Pots:
    return {Fund.kind: fund_amounts(rules), YearBudget.kind: year_budgets(listed, rules)}


def _scaled(pots: Pots, old: Decimal, new: Decimal) -> Pots:
    """It is the running sums that are rounded, so pots that came to `old` come to just `new`."""
    amounts = [new, *(each for own in pots.values() for each in own.values())]
    places = max(len(plain(each).partition(".")[2]) for each in amounts)

    def rounded(amount: Decimal) -> Decimal:
        exact = EXACT.divide(EXACT.multiply(amount, new), old)
        return exact.quantize(Decimal(10) ** -places, context=EXACT)

    def each_of(own: dict[str, Decimal]) -> dict[str, Decimal]:
        sums = [ZERO, *map(rounded, accumulate(own.values(), EXACT.add))]
        return dict(zip(own, (difference(b, a) for a, b in pairwise(sums)), strict=True))

    return {kind: each_of(own) for kind, own in pots.items()}


def _start(typed: str, basis: Basis) -> Iterator[str]:
    """Fix a start, and allow the delay that it takes."""
    listed, rules = basis.content, rules_in_force(basis.settings, basis.content)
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


def other_starts(run: Run, project: Project) -> tuple[str | None, str | None]:
    """Return the year before and the year after a project's start, where it could move there."""
    years = run.candidates.years
    first, last = years.span(project)
    can_wait = 0 <= last < len(years.headers) - 1 and not years.have_gaps
    earlier = years.headers[first - 1] if project.delay else None
    return earlier, years.headers[first + 1] if can_wait else None
