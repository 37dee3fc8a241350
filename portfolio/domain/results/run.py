"""A solve of a scenario, and what it found."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from typing import Literal

from portfolio.domain.base.amounts import difference
from portfolio.domain.base.questions import Question
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.cents import Booked, booked
from portfolio.domain.money.limits import Funding
from portfolio.domain.money.pots import Pot, fund_pots, fund_year_pots, in_all_years, year_pots
from portfolio.domain.results.catalogue import Approval, Imported
from portfolio.domain.results.difference import Difference
from portfolio.domain.results.interval import Interval
from portfolio.domain.results.plan import Plan
from portfolio.domain.results.ranked import InOrderResult
from portfolio.domain.rules import Rule
from portfolio.domain.rules.anchors import lasting
from portfolio.domain.rules.kind import funding_of
from portfolio.domain.scenario.awards import benefit_shares
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import Objective

Status = Literal["optimal", "feasible", "ranked", "infeasible", "unknown"]
SETTLED = ("optimal", "ranked", "infeasible")  # the statuses that more time would not change
Engine = Literal["ranking", "milp"]
BY_RATIO, BY_BENEFIT = "benefit per cost", "benefit"


@dataclass(frozen=True)
class DepartmentProof:
    """How far one department's selections were ranked. `depth` is DEL; None if all were listed."""

    department: str
    ranked: int
    depth: Decimal | None


@dataclass(frozen=True)
class Proof:
    """The method's quantities, in units of the objective, rounded for reading.

    `departments` is empty unless the test DEL >= CRI is what proved the plan. `split_on` are
    projects that were tried both in and out; the rest then describes the case with the plan.
    `with_rules` says that the further rules were priced and ranked too.
    """

    price: Decimal
    price_bound: Decimal
    room: Decimal | None
    departments: tuple[DepartmentProof, ...]
    split_on: tuple[str, ...]
    with_rules: bool = False


@dataclass(frozen=True)
class Repair:
    """One change that ends a conflict: a new budget, a rule to add, or a rule to take off."""

    text: str
    budget: Decimal | None = None
    add: Rule | None = None
    drop: Rule | None = None


@dataclass(frozen=True)
class Conflict:
    """Rules that no plan can meet together, or cannot meet within the budget.

    `minimal` says that without any one of them, the rest could be met. `minimum_budget` is the
    least that meets all the scenario's rules, if a budget can.
    """

    rules: tuple[Rule, ...]
    with_budget: bool
    minimal: bool
    summary: str
    details: tuple[str, ...]
    repairs: tuple[Repair, ...]
    minimum_budget: Decimal | None


@dataclass(frozen=True)
class Baseline:
    """What another way of choosing yields. Its amounts are None if it finds no valid plan.

    For the usual methods, `method` is one of the two above, or the header of the list's own ranks.
    A search that is not `proven` may have a `bound`.
    """

    cost: Decimal | None
    objective: Decimal | None
    proven: bool = True
    method: str = ""
    bound: Decimal | None = None

    @property
    def best(self) -> Interval:
        return Interval.of(self.objective, self.objective if self.proven else self.bound)


@dataclass(frozen=True)
class DraftStanding:
    """What the planner's own draft yields, and how many rules it breaks, the budget included."""

    cost: Decimal
    objective: Decimal
    broken: int


@dataclass(frozen=True)
class Stability:
    """How many `changes` a plan makes, against the `best` objective and the changes it needs."""

    changes: int
    best: Decimal
    best_changes: int
    proven: bool


@dataclass(frozen=True)
class Result:
    """What a solve found. `habit` is the best usual method; `without_picks` ignores pick rules."""

    status: Status
    engine: Engine
    plan: Plan | None
    bound: Decimal | None
    seconds: float
    proof: Proof | None = None
    conflict: Conflict | None = None
    habit: Baseline | None = None
    without_picks: Baseline | None = None
    notes: tuple[str, ...] = ()
    rounds: tuple[Proof, ...] | None = None  # only if a trace was asked for; never stored
    draft: DraftStanding | None = None
    stability: Stability | None = None
    in_order: InOrderResult | None = None  # only if the status is "ranked"


@dataclass(frozen=True, kw_only=True)
class Run:
    """One solve of a scenario, with the list, budget and rules as they were.

    The fields from `moved` on describe the moment at which the run was made or fetched.
    """

    scenario: str
    number: int
    created: datetime
    program_version: str
    list_name: str
    list_version: int
    list_origin: str  # the import or the correction that made that version
    candidates: ProjectList = field(repr=False)
    budget: Decimal
    budget_name: str | None
    maximize: Objective
    rules: tuple[Rule, ...]
    time_limit: float
    result: Result = field(repr=False)
    moved: Difference | None = field(default=None, repr=False)  # since the last run with a plan
    approved: Approval | None = None
    out_of_date: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()  # the text of each is among the warnings too
    imported: Imported | None = field(default=None, repr=False)
    better: Plan | None = field(default=None, repr=False)  # that an analysis came by since
    beside: tuple["Run", ...] = field(default=(), repr=False)  # at the request's other budgets

    @property
    def status(self) -> Status:
        return self.result.status

    @property
    def selected(self) -> tuple[Option, ...]:
        return self.result.plan.selected if self.result.plan else ()

    @cached_property
    def selected_by_id(self) -> Mapping[str, Option]:
        return {option.id: option for option in self.selected}

    @property
    def cost(self) -> Decimal | None:
        return self.result.plan.cost if self.result.plan else None

    @property
    def benefit(self) -> Decimal | None:
        return self.result.plan.benefit if self.result.plan else None

    @property
    def objective(self) -> Decimal | None:
        return self.result.plan.objective if self.result.plan else None

    @property
    def available(self) -> Decimal:
        """The budget, less what it has already paid."""
        return difference(self.budget, self.candidates.past.paid)

    @cached_property
    def funding(self) -> Funding:
        return funding_of(self.candidates, self.rules)

    @property
    def passing_limit(self) -> Stability | None:
        """What its limit on changes costs, if that came from one trial on the page.

        A review, the frontier and risk look past such a limit, as the next trial does.
        """
        return self.result.stability if lasting(self.rules) != self.rules else None

    @cached_property
    def years(self) -> tuple[Pot, ...]:
        """Each year's spend and budget. Without a plan, or years in the list, there are none."""
        return year_pots(self.funding, self.selected) if self.result.plan else ()

    @cached_property
    def funds(self) -> tuple[Pot, ...]:
        return fund_pots(self.funding, self.payments) if self.result.plan else ()

    @cached_property
    def payments(self) -> Mapping[str, Mapping[str, Decimal]]:
        """What each fund pays for each selected project, by the project's ID."""
        return in_all_years(self.payments_by_year)

    @cached_property
    def payments_by_year(self) -> Booked:
        """The payments by ID, fund and year. Cost that lies in no year of the list has None."""
        return booked(self.funding, self.selected)

    @cached_property
    def fund_years(self) -> Mapping[str, tuple[Pot, ...]]:
        """What each fund carries in, receives and pays in each year."""
        return fund_year_pots(self.funding, self.payments_by_year) if self.result.plan else {}

    def contributions(self, project: Project) -> Mapping[str, Decimal]:
        """What each criterion or cash flow adds to a project's benefit."""
        listed, valuation = self.candidates, self.candidates.valuation
        own = valuation.contributions(listed.position(project), project.delay) if valuation else {}
        return benefit_shares(listed, Option.of(project), own)

    @property
    def bound(self) -> Decimal | None:
        return self.result.bound

    @property
    def best(self) -> Interval:
        """What is known of the best objective."""
        ranked = self.result.in_order
        return Interval.of(ranked.best_objective if ranked else self.objective, self.bound)

    @property
    def price_of_order(self) -> Interval | None:
        """What funding in order gives up against the best plan, if that is how it was made."""
        if self.result.in_order is None or self.objective is None:
            return None
        return self.best.over(Interval.exactly(self.objective))

    @property
    def gap(self) -> Decimal | None:
        """How much better than this plan the best one could be."""
        if self.objective is None or self.bound is None:
            return None
        return difference(self.bound, self.objective)
