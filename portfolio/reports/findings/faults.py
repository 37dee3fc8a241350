"""What a planner's draft gets wrong, in words."""

from collections.abc import Sequence
from dataclasses import replace

from portfolio.domain.base.amounts import difference, grouped
from portfolio.domain.base.text import counted
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.results.change import Breach, Review
from portfolio.domain.results.findings import (
    BrokenRule,
    Fault,
    ForbiddenStart,
    OverBudget,
    Unpayable,
)
from portfolio.domain.rules.bounds import Bound


def worded_review(review: Review, faults: Sequence[Fault]) -> Review:
    return replace(review, broken=tuple(_breach(each, review.run.candidates) for each in faults))


def _breach(fault: Fault, table: ProjectTable) -> Breach:
    match fault:
        case OverBudget(cost, budget):
            over = f"{grouped(difference(cost, budget))} over the budget of {grouped(budget)}"
            return Breach("budget", f"It costs {grouped(cost)}, which is {over}")
        case ForbiddenStart(option):
            late = counted(option.delay, "year")
            return Breach("delay", f"{option.label} may not start {late} late")
        case Unpayable(option):
            return Breach("fund", f"No fund may pay for {option.label}")
        case BrokenRule(rule):
            return Breach(rule.kind, _broken(fault, table), rule)


def _broken(fault: BrokenRule, table: ProjectTable) -> str:
    rule, standing = fault
    if isinstance(rule, Bound) and standing:
        return f"{rule.words(table)}, and the draft {rule.miss_words(standing)}"
    return rule.broken_words(table)
