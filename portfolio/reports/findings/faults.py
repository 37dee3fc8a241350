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
    ForbiddenAward,
    ForbiddenStart,
    OverBudget,
    Unpaid,
    Unpayable,
)
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Partial
from portfolio.domain.rules.bounds import Bound
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.findings.funds import limits_are_short


def worded_review(review: Review, faults: Sequence[Fault]) -> Review:
    return replace(review, broken=tuple(_breach(each, review.run) for each in faults))


def _breach(fault: Fault, run: Run) -> Breach:
    match fault:
        case OverBudget(cost, budget):
            over = f"{grouped(difference(cost, budget))} over the budget of {grouped(budget)}"
            return Breach("budget", f"It costs {grouped(cost)}, which is {over}")
        case ForbiddenAward(option):
            award, rules = f"an award of {grouped(option.cost)}", of_kind(Partial, run.rules)
            why = (
                "it is below the least, or off the steps"
                if rules
                else "part awards are not allowed"
            )
            return Breach("partial", f"{option.label} may not get {award}: {why}")
        case ForbiddenStart(option) if option.delay < 0:
            slip = counted(-option.delay, "year")
            return Breach("delay", f"{option.label} now starts {slip} later in the list")
        case ForbiddenStart(option):
            late = counted(option.delay, "year")
            return Breach("delay", f"{option.label} may not start {late} late")
        case Unpayable(option):
            return Breach("fund", f"No fund may pay for {option.label}")
        case Unpaid(limits, amount):
            return Breach("fund", f"To pay for it, {limits_are_short(limits, amount, run.funding)}")
        case BrokenRule(rule):
            return Breach(rule.kind, _broken(fault, run.candidates), rule)


def _broken(fault: BrokenRule, table: ProjectTable) -> str:
    rule, standing = fault
    if isinstance(rule, Bound) and standing:
        return f"{rule.words(table)}, and the draft {rule.miss_words(standing)}"
    return rule.broken_words(table)
