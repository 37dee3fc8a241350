"""What is wrong with a planner's own draft, and the best few changes to it."""

from collections.abc import Iterator

from portfolio.domain.base.amounts import difference, percent
from portfolio.domain.base.text import counted, printable, quoted, some_of
from portfolio.domain.results.change import Review
from portfolio.domain.scenario.drafts import yes_or_no_warnings
from portfolio.reports.cells import shown
from portfolio.reports.document import Section, Verdict
from portfolio.reports.own_headers import headed, headers_of
from portfolio.reports.tables import moves_table
from portfolio.reports.wording import (
    UNPROVEN,
    aim_of,
    of_objective,
    order_words,
    passing_limit_line,
)


def review_verdict(review: Review) -> Verdict:
    draft, run, count = review.draft, review.run, len(review.broken)
    state = f"breaks {counted(count, 'rule')}" if count else "meets every rule"
    facts = [f"takes {counted(len(draft.selected), 'project')}", f"costs {shown(draft.cost)}"]
    facts += [f"gives {of_objective(run, shown(draft.objective))}"] * (run.maximize == "benefit")
    detail = f"It {some_of(facts)}."
    if review.best and review.distance is not None:
        best = f"the best {'plan' if review.is_best_proven else 'plan found'}"
        best = "the plan that follows the ranking" if run.result.in_order else best
        gap, away = (
            difference(review.best.objective, draft.objective),
            counted(review.distance, "change"),
        )
        size = f"{shown(gap.copy_abs())}{percent(gap, review.best.objective)}"
        level = f"{size} {'less' if gap > 0 else 'more'} than" if gap else "as much as"
        detail += f" That is {level} {best}, which is {away} away."
    if order := order_words(run):
        detail += f" {order}, but the changes below seek {aim_of(run)}, whatever the order."
    if limit := passing_limit_line(run):
        detail += f" {limit}"
    if gone := some_of([printable(each) for each in review.withdrawn]):
        detail += f" Left out, as withdrawn from the list: {gone}."
    detail = " ".join([detail, *yes_or_no_warnings(run.candidates, review.source, run.rules)])
    return Verdict(
        "bad" if count else "good", f"The draft {quoted(review.source)} {state}.", detail
    )


def review_sections(review: Review) -> Iterator[Section]:
    run, before = review.run, None
    too_near = max((e.changes for e in review.steps if e.proven and not e.plan), default=0)
    if too_near:
        name = f"With {'up to ' * (too_near > 1)}{counted(too_near, 'change')}"
        yield Section(name, ["So few changes cannot make the draft meet the rules."])
    for step in (*review.steps[too_near:], *filter(None, [review.nearest])):
        plan, table = step.plan, None
        if plan is None:
            said = "No plan with so few changes was found."
        elif step.moves.changes == 0 or plan.objective == before:
            better = "is better" if step.proven else "better was found"
            said = f"Nothing {better} than {'with fewer' if step.moves.changes else 'the draft'}."
        else:
            gain = shown(difference(plan.objective, review.draft.objective), "change")
            reached = of_objective(run, shown(plan.objective))
            table = headed(moves_table(run, step.moves), headers_of(run))
            said = f"{reached} ({gain}), at a cost of {shown(plan.cost)}."
            said += " No nearer plan meets the rules." * (step is review.nearest and step.proven)
        notes = [said] if step.proven else [said, UNPROVEN]
        yield Section(f"With {counted(step.changes, 'change')}", notes, table)
        before = plan.objective if plan else None
