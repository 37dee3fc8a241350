"""Answers about change: to a planner's draft, to the budget, and to the estimates."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from math import sqrt
from typing import Literal

from portfolio.domain.lists.projects import Project
from portfolio.domain.results.difference import Difference
from portfolio.domain.results.interval import Interval
from portfolio.domain.results.plan import Plan
from portfolio.domain.results.run import Run, Status
from portfolio.domain.rules import Rule

SAFE_FROM, OUT_UP_TO = 0.9, 0.1
USUAL_STEPS = tuple(f"{share:+}%" for share in range(-20, 25, 5))  # of a reserve list


@dataclass(frozen=True)
class Breach:
    """Something that a draft gets wrong. With no `rule`, it is the budget, an award or a start."""

    kind: str
    text: str
    rule: Rule | None = None


@dataclass(frozen=True)
class ReviewStep:
    """The best valid plan at most so many `changes` from the draft, if there is one."""

    changes: int
    proven: bool
    plan: Plan | None
    moves: Difference


@dataclass(frozen=True)
class Review:
    """A planner's draft against a run. `distance` is the changes from it to the `best` plan.

    That is the run's own, unless the run had a passing limit on changes.
    If no step meets the rules, `nearest` is the first that would. `withdrawn` has the IDs of the
    draft's projects that are no longer in the list, which the review leaves out.
    """

    run: Run = field(repr=False)
    source: str
    draft: Plan
    broken: tuple[Breach, ...]
    distance: int | None
    steps: tuple[ReviewStep, ...]
    nearest: ReviewStep | None
    withdrawn: tuple[str, ...]
    best: Plan | None = field(default=None, repr=False)
    is_best_proven: bool = False


@dataclass(frozen=True)
class ReserveStep:
    """The nested plan at one budget, and the best objective there if it were planned `afresh`."""

    budget: Decimal
    status: Status
    plan: Plan | None
    afresh: Decimal | None
    chance: Decimal | None = None
    afresh_bound: Decimal | None = None

    @property
    def loss(self) -> Interval | None:
        """What this plan gives up against the best one for its budget."""
        if self.plan is None or self.afresh is None:
            return None
        best = Interval.of(self.afresh, self.afresh_bound)
        return best.over(Interval.exactly(self.plan.objective))


@dataclass(frozen=True)
class Reserve:
    """Nested plans by budget. `waived` has the rules that they ignore. With chances it is empty."""

    run: Run = field(repr=False)
    steps: tuple[ReserveStep, ...]
    waived: tuple[Rule, ...]
    proven: bool
    expected: Decimal | None = None
    scaled: bool = False


@dataclass(frozen=True)
class Odds:
    """How often a project is in the best plan."""

    project: Project
    share: float

    @property
    def standing(self) -> Literal["safe", "borderline", "out"]:
        if self.share >= SAFE_FROM:
            return "safe"
        return "out" if self.share <= OUT_UP_TO else "borderline"


@dataclass(frozen=True)
class RiskQuestion:
    """What varies, as pairs such as ("cost", "20%"), and how it is drawn."""

    vary: tuple[tuple[str, str], ...]
    correlation: float
    draws: int
    seed: int = 0


@dataclass(frozen=True)
class Risk:
    """What uncertain estimates mean for a run's own plan, and for which plan is best.

    Shares are of the draws that have a plan. `unproven` counts those whose search was cut short.
    """

    run: Run = field(repr=False)
    draws: int
    seed: int
    assumptions: tuple[str, ...]
    overrun_chance: float
    year_overrun_chances: Mapping[str, float]
    cost_percentiles: Mapping[int, Decimal]
    projects: tuple[Odds, ...] = field(repr=False)
    without_plan: int
    unproven: int
    question: RiskQuestion | None = field(default=None, repr=False)
    fund_overrun_chance: float | None = None  # that the funds cannot pay, if there are any

    def contingency(self, confidence: int) -> Decimal:
        """Return what to hold beyond the plan's cost, to be so many percent sure of enough."""
        assert self.run.cost is not None
        return max(self.cost_percentiles[confidence] - self.run.cost, Decimal(0))

    @property
    def sampling_error(self) -> float:
        """Nineteen times in twenty, a chance or a share is within this much of its true value."""
        return 0.98 / sqrt(max(self.draws - self.without_plan, 1))
