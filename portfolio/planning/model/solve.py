"""Putting a question to the solver, and taking only answers that pass the exact check."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal

from portfolio import solver
from portfolio.domain.base.amounts import grouped, negative, total
from portfolio.domain.lists.projects import Project, ProjectList
from portfolio.domain.results.run import Engine, Plan, Status, plan_of
from portfolio.domain.scenario.settings import Objective
from portfolio.domain.scenario.verify import keeps_rules
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Question, problem_of
from portfolio.solver.problem import Ints
from portfolio.solver.solution import Round

# With rounded amounts, this many further plans are listed and compared exactly.
_RUNNERS_UP = (1, 8, 32)


@dataclass(frozen=True)
class Choice:
    """A checked plan, and its exact total of the question's goal."""

    selected: tuple[Project, ...]
    value: Decimal
    places: Ints = field(compare=False, repr=False)  # among the model's options


@dataclass(frozen=True)
class Answer:
    """The best choice found. `proof` is in the solver's units."""

    choice: Choice | None
    bound: Decimal | None  # None when no plan exists
    engine: Engine
    proof: solver.Proof | None = None
    cheapest: bool = False  # whether no plan as good costs less
    rounds: tuple[Round, ...] = ()

    @property
    def status(self) -> Status:
        if self.choice is None:
            return "infeasible" if self.bound is None else "unknown"
        return "optimal" if self.choice.value == self.bound else "feasible"

    @property
    def proven(self) -> bool:
        return self.status in ("optimal", "infeasible")


@dataclass(frozen=True)
class Ranking:
    """The best choices, best first. No other plan yields more than `rest`; None if none exists."""

    choices: tuple[Choice, ...]
    rest: Decimal | None
    proven: bool


def best(question: Question, clock: Clock, *, cheapest: bool = False) -> Answer:
    """Find the best plan. One that is to be shown should be the `cheapest` of its equals."""
    watcher = _watcher(question, clock)
    found = solver.solve(problem_of(question), clock.left, progress=watcher, cheapest=cheapest)
    bound = None if found.bound is None else question.goal.amount(found.bound)
    choices = _checked(question, [] if found.benefit is None else [found.selected])
    choice, is_cheapest = next(iter(choices), None), found.cheapest and not question.rounded
    answer = Answer(choice, bound, found.engine, found.proof, is_cheapest, found.rounds)
    if question.rounded and not answer.proven:
        return _settle_rounding(question, answer, clock)
    return answer


def plan_from(answer: Answer, listed: ProjectList, maximize: Objective) -> Plan | None:
    return plan_of(listed, answer.choice.selected, maximize) if answer.choice else None


def top(question: Question, count: int, clock: Clock) -> Ranking:
    """Find the `count` best distinct plans."""
    problem, watcher = problem_of(question), _watcher(question, clock)
    for more in _RUNNERS_UP if question.rounded else (0,):
        found = solver.shortlist(problem, count + more, clock.left, progress=watcher)
        choices = _checked(question, found.plans)
        bounds = [choice.value for choice in choices[count:]]
        if found.bound is not None:
            bounds.append(question.goal.amount(found.bound))
        rest = max(bounds, default=None)
        proven = rest is None or (len(choices) >= count and choices[count - 1].value >= rest)
        if proven or not clock.left:
            break
    return Ranking(tuple(choices[:count]), rest, proven)


def _settle_rounding(question: Question, first: Answer, clock: Clock) -> Answer:
    """Rounding favoured every plan, so the true best is among the leaders or bounded by them."""
    leaders = top(question, 1, clock)
    choices = [*filter(None, [first.choice]), *leaders.choices]
    if not leaders.proven:
        careful = solver.solve(problem_of(question, cautious=True), clock.left)
        choices += _checked(question, [] if careful.benefit is None else [careful.selected])
    bounds = [choice.value for choice in leaders.choices]
    bounds += [] if leaders.rest is None else [leaders.rest]
    bound = min(max(bounds), first.bound) if bounds and first.bound is not None else None
    return replace(first, choice=max(choices, key=_merit, default=None), bound=bound)


def _merit(choice: Choice) -> tuple[Decimal, Decimal]:
    return choice.value, negative(total(each.cost for each in choice.selected))


def _checked(question: Question, plans: Iterable[Ints]) -> list[Choice]:
    """Return the plans that meet every rule, best first. Only rounding excuses one that fails."""
    model, budget, choices = question.model, question.budget, []
    for positions in plans:
        selected = model.projects(positions)
        capped = question.capped
        spent = capped.total(positions) if capped else total(each.cost for each in selected)
        is_within = budget is None or spent <= budget
        if is_within and keeps_rules(model.listed, question.base, question.in_full, selected):
            choices.append(Choice(selected, question.goal.total(positions), positions))
        elif not question.rounded:
            raise RuntimeError("The solver returned a plan that breaks a rule.")
    return sorted(choices, key=lambda choice: choice.value, reverse=True)


def _watcher(question: Question, clock: Clock) -> Callable[[int | None, int | None], None]:
    def tell(found: int | None, bound: int | None) -> None:
        if found is None or bound is None or found == bound:
            clock.progress(clock.task)
        else:
            gap = grouped(question.goal.amount(bound - found))
            clock.progress(f"{clock.task}: the plan so far is within {gap} of the best")

    return tell
