"""What the analyses find, as data. The reports put it into words."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple

from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.money.limits import SpendingLimit
from portfolio.domain.results.run import Result
from portfolio.domain.rules import Money, Rule
from portfolio.domain.rules.bounds import Standing
from portfolio.domain.rules.combining import Parts
from portfolio.domain.rules.kind import Loosened


class Least(NamedTuple):
    """An amount that is enough. If `proven`, no smaller one is."""

    amount: Decimal
    proven: bool


class Shortfall(NamedTuple):
    """What a year or a fund lacks under the conflicting rules, and under all if that differs."""

    rule: Money
    gap: Least
    gap_in_all: Least | None = None


@dataclass(frozen=True)
class MoneyTrouble:
    """A forced project that no fund may pay for, or else the years and funds that are short."""

    unpayable: Project | None = None
    shortfalls: tuple[Shortfall, ...] = ()
    has_years: bool = False
    carries_over: bool = False


class Stopping(NamedTuple):
    """Underway projects without which a plan exists. If `proven`, no fewer would do.

    If it `is_forced`, a rule that names one of them has to come off too.
    """

    projects: tuple[Project, ...]
    proven: bool
    status: str = ""  # the column that says so
    is_forced: bool = False


class Remedy(NamedTuple):
    """A rule whose change ends a conflict. With no `loosened` one, it has to come off."""

    rule: Rule
    loosened: Loosened | None


@dataclass(frozen=True, kw_only=True)
class Diagnosis:
    """The `rules` that no plan can meet. Those `given` are assumed, and never blamed."""

    table: ProjectTable
    rules: tuple[Rule, ...]
    given: tuple[Rule, ...]
    minimal: bool
    remedies: tuple[Remedy, ...]
    stopping: Stopping | None = None


@dataclass(frozen=True, kw_only=True)
class RulesClash(Diagnosis):
    """No budget would help. If `is_partial`, another conflict outlasts each remedy."""

    parts: Parts
    money: MoneyTrouble
    is_partial: bool


@dataclass(frozen=True, kw_only=True)
class BudgetTooSmall(Diagnosis):
    """The rules `need` more than the budget, if it is proven how much. `enough` is for them all."""

    budget: Decimal
    need: Decimal | None
    enough: Least | None
    all_rules: tuple[Rule, ...]


Doubt = Literal["rounded", "by HiGHS", "maybe dearer", "maybe further", "maybe later", "stopped"]


class Solved(NamedTuple):
    """A result, with its conflict and notes as data for the reports to put into words."""

    result: Result
    diagnosis: Diagnosis | None
    doubts: tuple[Doubt, ...]
    benefits_rounded_to: Decimal | None


class Outcome(NamedTuple):
    """The best plan that does a project another way: its `loss`, or why there is none."""

    loss: Decimal | None = None
    proven: bool = False
    diagnosis: Diagnosis | None = None


class VariantTaken(NamedTuple):
    """One of so many `variants`. If another is `fuller`, the `outcome` is that of taking it."""

    taken: Project
    variants: int
    fuller: Project | None = None
    outcome: Outcome = Outcome()


class LateStart(NamedTuple):
    """The `outcome` is that of starting as listed."""

    taken: Option
    outcome: Outcome


class FundsTooLow(NamedTuple):
    """A project's least cost, and what is `left` in each fund that may pay for it."""

    cost: Decimal
    left: Mapping[str, Decimal]


class FundsShort(NamedTuple):
    """The `limits` of some funds that are `amount` too low to add a project to the plan."""

    limits: tuple[SpendingLimit, ...]
    amount: Decimal
    has_other_options: bool


class YearTooLow(NamedTuple):
    """The first year that cannot pay for a project. None of its other options fits either."""

    year: str
    needed: Decimal
    left: Decimal
    has_other_options: bool


Remark = VariantTaken | LateStart | FundsTooLow | FundsShort | YearTooLow


class OverBudget(NamedTuple):
    cost: Decimal
    budget: Decimal


class ForbiddenAward(NamedTuple):
    option: Option


class ForbiddenStart(NamedTuple):
    option: Option


class Unpayable(NamedTuple):
    option: Option


class BrokenRule(NamedTuple):
    """A rule that bounds a number has the draft's `standing` against it."""

    rule: Rule
    standing: Standing | None = None


class Unpaid(NamedTuple):
    """The `limits` of some funds that are `amount` too low between them to pay for a draft."""

    limits: tuple[SpendingLimit, ...]
    amount: Decimal


Fault = OverBudget | ForbiddenAward | ForbiddenStart | Unpayable | Unpaid | BrokenRule
