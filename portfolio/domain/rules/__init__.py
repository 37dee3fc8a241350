"""The rules that a plan must meet. Each kind keeps all that there is to know of it in one class."""

from collections.abc import Mapping
from typing import get_args

from portfolio.domain.rules.anchors import Draft, MaxChanges, Near
from portfolio.domain.rules.awards import Partial, Step
from portfolio.domain.rules.bounds import Money
from portfolio.domain.rules.funds import Fund, FundFor, SingleFund
from portfolio.domain.rules.kind import Rule
from portfolio.domain.rules.links import AtMostOne, Link, Requires, Together
from portfolio.domain.rules.order import InOrder, NoSkipping
from portfolio.domain.rules.picks import Picks
from portfolio.domain.rules.pins import Exclude, Force, Pin
from portfolio.domain.rules.running_costs import RunningCost
from portfolio.domain.rules.scores import CashFlow, Discount, Rating, Scale, Scoring, Weight
from portfolio.domain.rules.search import Within
from portfolio.domain.rules.timing import After, CarryOver, Delay, Inflation, Start, YearBudget
from portfolio.domain.rules.totals import AtLeast, Limit, MaxSpend, MinSpend, Spend, Total
from portfolio.domain.rules.underway import Spent, Status

__all__ = [
    "KINDS",
    "After",
    "AtLeast",
    "AtMostOne",
    "CarryOver",
    "CashFlow",
    "Delay",
    "Discount",
    "Draft",
    "Exclude",
    "Force",
    "Fund",
    "FundFor",
    "InOrder",
    "Inflation",
    "Limit",
    "Link",
    "MaxChanges",
    "MaxSpend",
    "MinSpend",
    "Money",
    "Near",
    "NoSkipping",
    "Partial",
    "Picks",
    "Pin",
    "Rating",
    "Requires",
    "Rule",
    "RunningCost",
    "Scale",
    "Scoring",
    "SingleFund",
    "Spend",
    "Spent",
    "Start",
    "Status",
    "Step",
    "Together",
    "Total",
    "Weight",
    "Within",
    "YearBudget",
]

Timing = YearBudget | CarryOver | Delay | Inflation | RunningCost | After | Start
Funds = Fund | FundFor | SingleFund
ToDate = Status | Spent
Panel = Partial | Step | InOrder | NoSkipping
_EVERY_KIND = (
    Picks
    | Pin
    | Total
    | Link
    | Scoring
    | Timing
    | Funds
    | ToDate
    | Near
    | MaxChanges
    | Draft
    | Within
)
KINDS: Mapping[str, type[Rule]] = {each.kind: each for each in get_args(_EVERY_KIND | Panel)}
