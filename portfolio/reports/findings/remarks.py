"""Why a project starts late, takes a lesser variant or finds no money left, in words."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from portfolio.domain.base.amounts import grouped, readable
from portfolio.domain.base.text import counted, printable, quoted, some_of
from portfolio.domain.results.explanations import Why
from portfolio.domain.results.findings import (
    Diagnosis,
    FundsShort,
    FundsTooLow,
    LateStart,
    Outcome,
    Remark,
    VariantTaken,
    YearTooLow,
)
from portfolio.domain.results.run import Run
from portfolio.reports.findings.conflicts import worded_conflict
from portfolio.reports.findings.funds import limits_are_short
from portfolio.reports.findings.turns import turn_reason
from portfolio.reports.wording import of_objective


def worded_why(why: Why, remarks: Sequence[Remark], diagnosis: Diagnosis | None) -> Why:
    lines = tuple(line for each in remarks for line in _lines(each, why.run))
    if why.turn:
        lines = (turn_reason(why.run, why.turn), *lines)
    return replace(why, remarks=lines, conflict=worded_conflict(diagnosis) if diagnosis else None)


def _lines(remark: Remark, run: Run) -> Iterator[str]:
    match remark:
        case VariantTaken():
            yield from _about_variant(remark, run)
        case LateStart(taken, outcome):
            listed, late = run.candidates, counted(taken.delay, "year")
            start, asked = (listed.years.start(e) or "" for e in (taken, listed.by_id[taken.code]))
            yield f"It is delayed by {late}, to start in {printable(start)}."
            yield f"If it starts in {printable(asked)} as listed, {_outcome(outcome, run)}"
        case FundsTooLow(_, left) if not left:
            yield "It is eligible for no fund."
        case FundsTooLow(cost, left):
            have = some_of([f"{printable(fund)} has {grouped(e)}" for fund, e in left.items()])
            needs = f"it needs {grouped(cost)}, and {have}"
            yield f"It is eligible for no fund with enough money left: {needs}."
        case FundsShort(limits, amount, has_other_options):
            short = limits_are_short(limits, amount, run.funding)
            yield f"To add it to this plan as listed, {short}."
            if has_other_options:
                yield "No other start or variant can be paid for either."
        case YearTooLow(year, needed, rest, has_other_options):
            when = f"{'by' if run.funding.carries_over else 'in'} {printable(year)}"
            others = " No other start or variant fits either." * has_other_options
            yield f"It needs {grouped(needed)} {when}, where {grouped(rest)} is left.{others}"


def _about_variant(remark: VariantTaken, run: Run) -> Iterator[str]:
    taken, count, fuller, outcome = remark
    yield f"Of the project's {count:,} variants, the plan takes {quoted(taken.variant or '')}."
    if fuller:
        size = "larger" if fuller.cost > taken.cost else "better"
        costs = f"which costs {grouped(fuller.cost)} against {grouped(taken.cost)}"
        other = f"the {size} variant {quoted(fuller.variant or '')}"
        yield f"With {other}, {costs}, {_outcome(outcome, run)}"


def _outcome(outcome: Outcome, run: Run) -> str:
    if outcome.diagnosis:
        conflict = worded_conflict(outcome.diagnosis)
        rules = f" ({'; '.join(conflict.details[:4])})" if conflict.details else ""
        return f"no plan meets the rules. {conflict.summary[:-1]}{rules}."
    if (loss := outcome.loss) is None:
        return "no plan was found in the time allowed."
    plan = "the best plan" + " found" * (not outcome.proven)
    if not loss:
        return f"{plan} is as good, but costs more or delays others instead."
    size = of_objective(run, readable(loss.copy_abs()))
    return f"{plan} {'loses' if loss > 0 else 'gains'} {size}."
