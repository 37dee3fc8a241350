"""Answers to the questions that a plan raises."""

from dataclasses import dataclass, field
from decimal import Decimal

from portfolio.domain.plans import Conflict, Plan, Run, Status
from portfolio.domain.projects import Project
from portfolio.domain.rules import Rule


@dataclass(frozen=True)
class Why:
    """The best plan that treats one project the other way, against the run's plan.

    Without such a plan, `conflict` says which rules forbid it, unless time ran out.
    `break_even` is the project's benefit at which the two plans tie.
    """

    run: Run = field(repr=False)
    project: Project
    selected: bool
    proven: bool
    plan: Plan | None = None
    objective_change: Decimal | None = None
    added: tuple[Project, ...] = ()
    dropped: tuple[Project, ...] = ()
    break_even: Decimal | None = None
    conflict: Conflict | None = None


@dataclass(frozen=True)
class Point:
    """The best plan at one budget. `price` is the gain per unit of budget up to the next point."""

    budget: Decimal
    status: Status
    plan: Plan | None
    price: Decimal | None = None


@dataclass(frozen=True)
class Frontier:
    """The best plans over a range of budgets.

    `always` are in the plan at every point that has one. Beyond `enough`, if that was sought,
    more money buys nothing. `more` is the point at 10% above the run's budget, and `price` the
    worth of one more unit of the run's budget.
    """

    run: Run = field(repr=False)
    points: tuple[Point, ...]
    always: tuple[Project, ...]
    enough: Decimal | None
    more: Point | None
    price: Decimal | None
    proven: bool


@dataclass(frozen=True)
class Alternative:
    """A plan, and how it differs from the best one."""

    plan: Plan
    objective_change: Decimal
    added: tuple[Project, ...]
    dropped: tuple[Project, ...]


@dataclass(frozen=True)
class Alternatives:
    """The best distinct plans, best first. `proven` says that no plan left out beats the last."""

    run: Run = field(repr=False)
    plans: tuple[Alternative, ...]
    proven: bool


@dataclass(frozen=True)
class Comparison:
    """Runs side by side. Each rule and project that they differ on has one flag a run."""

    runs: tuple[Run, ...]
    rules: tuple[tuple[Rule, tuple[bool, ...]], ...]
    projects: tuple[tuple[Project, tuple[bool, ...]], ...]
    common: tuple[Project, ...]


@dataclass(frozen=True)
class Miss:
    """A project left out. `loss` is what including it would cost, where that was proven."""

    project: Project
    loss: Decimal | None = None
    note: str = ""


@dataclass(frozen=True)
class Briefing:
    """A run with the analyses that its report shows."""

    run: Run
    misses: tuple[Miss, ...]
    frontier: Frontier | None
