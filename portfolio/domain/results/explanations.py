"""Answers to the questions that a plan raises."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.change import Reserve, Risk
from portfolio.domain.results.difference import Move
from portfolio.domain.results.interval import Interval
from portfolio.domain.results.plan import Plan
from portfolio.domain.results.ranked import Turn
from portfolio.domain.results.run import Conflict, Run, Status
from portfolio.domain.results.variance import Variance
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.project_list import ProjectList


@dataclass(frozen=True)
class Alternative:
    """A plan, and how it differs from the best one."""

    plan: Plan
    objective_change: Decimal
    added: tuple[Option, ...]
    dropped: tuple[Option, ...]
    moved: tuple[Move, ...] = ()

    @property
    def changes(self) -> int:
        return len(self.added) + len(self.dropped) + len(self.moved)


@dataclass(frozen=True)
class Why:
    """The best plan that treats one project the other way, against the run's plan.

    Without such a plan, `conflict` says which rules forbid it, unless time ran out.
    `break_even` is the project's benefit at which the two plans tie. `remarks` say why it starts
    late or takes a lesser variant, or which year or fund has too little left for it.
    `least_disruptive` is the best of the plans with the fewest changes that treat it so.
    """

    run: Run = field(repr=False)
    project: Project
    selected: bool
    proven: bool
    plan: Plan | None = None
    objective_change: Decimal | None = None
    added: tuple[Option, ...] = ()
    dropped: tuple[Option, ...] = ()
    break_even: Decimal | None = None
    conflict: Conflict | None = None
    moved: tuple[Move, ...] = ()
    remarks: tuple[str, ...] = ()
    least_disruptive: Alternative | None = None
    bound: Decimal | None = None  # on the plans that treat it the other way

    @property
    def turn(self) -> Turn | None:
        """Its turn, in a run that funds in order. No other plan is then sought."""
        ranked = self.run.result.in_order
        return ranked.by_id[self.project.id] if ranked else None

    @property
    def loss(self) -> Interval:
        """What treating it the other way costs the best plan, which may not be the run's."""
        return self.run.best.over(
            Interval.of(self.plan.objective if self.plan else None, self.bound)
        )


@dataclass(frozen=True)
class Point:
    """The best plan at one budget. `price` is the gain per unit of budget up to the next point.

    A point has no plan unless one was found that is near its `bound`. Where projects are
    funded in order, so is each point, and that plan counts as its `best`.
    """

    budget: Decimal
    status: Status
    plan: Plan | None
    price: Decimal | None = None
    bound: Decimal | None = None

    @property
    def best(self) -> Interval:
        if self.plan and self.status == "ranked":
            return Interval.exactly(self.plan.objective)
        return Interval.of(self.plan.objective if self.plan else None, self.bound)


@dataclass(frozen=True)
class Frontier:
    """The best plans over a range of budgets.

    `always` are in the plan at every point that has one. Beyond `enough`, if that was sought,
    more money buys nothing. `more` is the point at 10% above the run's budget, and `price` the
    worth of one more unit of the run's budget. If `scaled`, yearly budgets and funds grow and
    shrink in proportion to the budget.
    """

    run: Run = field(repr=False)
    points: tuple[Point, ...]
    always: tuple[Project, ...]
    enough: Decimal | None
    more: Point | None
    price: Decimal | None
    proven: bool
    scaled: bool = False

    @property
    def gain(self) -> Interval | None:
        """What the budget of `more` adds to the best plan."""
        if self.more is None or self.more.plan is None or self.run.objective is None:
            return None
        return self.more.best.less(best_without_limit(self.run))


def best_without_limit(run: Run) -> Interval:
    """Return the best objective, if a limit on changes that was for one trial is lifted."""
    if run.result.in_order and run.objective is not None:  # other budgets follow the order too
        return Interval.exactly(run.objective)
    limit = run.passing_limit
    return Interval.of(limit.best, limit.best if limit.proven else None) if limit else run.best


@dataclass(frozen=True)
class Alternatives:
    """The best distinct plans, best first. `proven` says that no plan left out beats the last."""

    run: Run = field(repr=False)
    plans: tuple[Alternative, ...]
    proven: bool


@dataclass(frozen=True)
class Comparison:
    """Runs side by side. Each rule and project that they differ on has one flag a run.

    A project that they take with different variants or starts is `moved`, as each run has it.
    Projects go by their newest IDs, here and in each run's own one of the `lists`.
    """

    runs: tuple[Run, ...]
    rules: tuple[tuple[Rule, tuple[bool, ...]], ...]
    projects: tuple[tuple[Project, tuple[bool, ...]], ...]
    common: tuple[Project, ...]
    moved: tuple[tuple[Option | None, ...], ...] = ()
    lists: tuple[ProjectList, ...] = field(default=(), repr=False)
    # By ID, how a project's own figures differ between the first run's list and the last's.
    fates: Mapping[str, str] = field(default_factory=dict, repr=False, hash=False)
    variance: Variance | None = field(default=None, repr=False, hash=False)  # first to last


@dataclass(frozen=True)
class Miss:
    """A project left out. `loss` is the proven cost of including it; otherwise see `estimate`."""

    project: Project
    loss: Decimal | None = None
    note: str = ""
    estimate: Decimal | None = None


@dataclass(frozen=True)
class RuleCost:
    """How much better the best plan is without some rules."""

    rules: tuple[Rule, ...]
    loss: Interval


@dataclass(frozen=True)
class ReportData:
    """A run with the analyses that its report shows, and the `approved` run if that is another."""

    run: Run
    misses: tuple[Miss, ...] = ()
    frontier: Frontier | None = None
    rule_costs: tuple[RuleCost, ...] = ()
    reserve: Reserve | None = None
    risk: Risk | None = None
    approved: Run | None = None
    annex: bool = False  # whether the paper is to have one
    ran_late: bool = False  # whether an emergency stop cut an analysis short
