"""A review, a reserve list and risk, as sections that every rendering shares."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from math import inf

from portfolio.domain.base.amounts import difference, percent
from portfolio.domain.base.text import counted, printable, quoted, some_of
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.change import OUT_UP_TO, SAFE_FROM, Reserve, ReserveStep, Review, Risk
from portfolio.domain.results.run import between
from portfolio.domain.rules import MaxChanges, MinSpend, Picks
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.cells import shown
from portfolio.reports.document import Section, Verdict
from portfolio.reports.tables import column, moves_table, projects_table, table_of
from portfolio.reports.wording import OBJECTIVE_NAMES, UNPROVEN, of_objective

_GIVING_WAY = {
    Picks.kind: "the number of picks",
    MinSpend.kind: "minimum spend on the way down",
    MaxChanges.kind: "the limit on changes",
}
_TO_ADD = "If more money comes, add these. For each budget, the best value for money is first."
_TO_CUT = "If less money comes, cut these. For each budget, the worst value for money is first."


def review_verdict(review: Review) -> Verdict:
    draft, run, count = review.draft, review.run, len(review.broken)
    state = f"breaks {counted(count, 'rule')}" if count else "meets every rule"
    facts = [f"takes {counted(len(draft.selected), 'project')}", f"costs {shown(draft.cost)}"]
    facts += [f"gives {of_objective(run, shown(draft.objective))}"] * (run.maximize == "benefit")
    detail = f"It {some_of(facts)}."
    if run.objective is not None and review.distance is not None:
        best = f"the best {'plan' if run.status == 'optimal' else 'plan found'}"
        gap, away = difference(run.objective, draft.objective), counted(review.distance, "change")
        size = f"{shown(gap.copy_abs())}{percent(gap, run.objective)}"
        level = f"{size} {'less' if gap > 0 else 'more'} than" if gap else "as much as"
        detail += f" That is {level} {best}, which is {away} away."
    if gone := some_of([printable(each) for each in review.withdrawn]):
        detail += f" Left out, as withdrawn from the list: {gone}."
    return Verdict(
        "bad" if count else "good", f"The draft {quoted(review.source)} {state}.", detail
    )


def review_sections(review: Review) -> Iterator[Section]:
    run, before = review.run, None
    too_near = max((e.changes for e in review.steps if e.proven and not e.plan), default=0)
    if too_near:
        name = f"With {'up to ' * (too_near > 1)}{counted(too_near, 'change')}"
        yield Section(name, ["No plan so near the draft meets the rules."])
    for step in (*review.steps[too_near:], *filter(None, [review.nearest])):
        plan, table = step.plan, None
        if plan is None:
            said = "No plan so near the draft was found."
        elif step.moves.changes == 0 or plan.objective == before:
            said = f"Nothing is better than {'with fewer' if step.moves.changes else 'the draft'}."
        else:
            gain = shown(difference(plan.objective, review.draft.objective), "change")
            reached, table = of_objective(run, shown(plan.objective)), moves_table(run, step.moves)
            said = f"{reached} ({gain}), at a cost of {shown(plan.cost)}."
            said += " No nearer plan meets the rules." * (step is review.nearest and step.proven)
        notes = [said] if step.proven else [said, UNPROVEN]
        yield Section(f"With {counted(step.changes, 'change')}", notes, table)
        before = plan.objective if plan else None


def reserve_sections(reserve: Reserve) -> list[Section]:
    run, steps = reserve.run, reserve.steps
    plans, name = [step.plan for step in steps], OBJECTIVE_NAMES[run.maximize]
    losses = (
        difference(e.afresh, e.plan.objective) if e.plan and e.afresh is not None else None
        for e in steps
    )
    table = table_of(
        [
            column("Budget", "money", (step.budget for step in steps)),
            column("Chance", "share", (step.chance for step in steps)),
            column("Spend", "money", (plan.cost if plan else None for plan in plans)),
            column("Projects", "amount", (len(plan.selected) if plan else None for plan in plans)),
            *[column(name, "amount", (e.objective if e else None for e in plans))]
            * (run.maximize == "benefit"),
            column("If planned afresh", "amount", (step.afresh for step in steps)),
            column("Loss", "amount", losses),
            column("Note", "text", (_note(reserve, step) for step in steps)),
        ]
    )
    found = [step for step in steps if step.plan]
    own = 0 if reserve.expected is not None else [each.budget for each in found].index(run.budget)
    more = _in_order("Add", _TO_ADD, "From a budget of", found[own:])
    less = _in_order("Cut", _TO_CUT, "At a budget of", found[own::-1])
    return [Section("Reserve list", [*_reserve_notes(reserve)], table), *filter(None, (more, less))]


def _note(reserve: Reserve, step: ReserveStep) -> str:
    if step.plan is None:
        return "no nested plan" if step.status == "infeasible" else "out of time"
    return "this plan" * (reserve.expected is None and step.budget == reserve.run.budget)


def _reserve_notes(reserve: Reserve) -> Iterator[str]:
    yield "Each plan keeps every project of the plan for the next smaller budget."
    if reserve.expected is not None:
        expected = of_objective(reserve.run, shown(reserve.expected))
        most = "the most that can be expected" if reserve.proven else "on average"
        yield f"Under all the rules, these plans give {most}: {expected}."
    if kinds := [
        words for kind, words in _GIVING_WAY.items() if kind in {e.kind for e in reserve.waived}
    ]:
        afresh = any(step.afresh is not None for step in reserve.steps)
        too = ", in the plans made afresh too" * afresh
        yield f"So that projects can be added or cut, some rules give way{too}: {some_of(kinds)}."
    top, own = reserve.steps[-1], reserve.run
    if top.budget > own.budget and top.plan and top.plan.selected == own.selected:
        yield "More money adds nothing: no further project fits it and the other rules."
    if reserve.scaled:
        yield "Yearly budgets and funds are scaled in proportion to each budget."
    if not reserve.proven:
        yield UNPROVEN


def _in_order(name: str, note: str, header: str, steps: Sequence[ReserveStep]) -> Section | None:
    rows: list[tuple[Project, Decimal]] = []
    for before, after in pairwise(steps):
        assert before.plan and after.plan
        moves = between(before.plan.selected, after.plan.selected)
        added, dropped = (
            sorted(moves.added, key=_merit, reverse=True),
            sorted(moves.dropped, key=_merit),
        )
        rows += [(each, after.budget) for each in (*added, *dropped)]
    budgets = column(header, "money", (budget for _, budget in rows))
    return (
        Section(name, [note], projects_table([each for each, _ in rows], budgets)) if rows else None
    )


def _merit(project: Project) -> float:
    """In a list without benefits, the cheaper project is the better value."""
    benefit = 1 if project.benefit is None else project.benefit
    return float(benefit / project.cost) if project.cost > 0 else inf


def risk_verdict(risk: Risk) -> Verdict:
    chance = _chance(risk.overrun_chance)
    detail = (
        f"Its estimated cost is {shown(risk.run.cost)}. A contingency of "
        f"{shown(risk.contingency(80))} is enough in 80% of the draws, and one of "
        f"{shown(risk.contingency(95))} in 95%."
    )
    headline = f"The plan overruns its budget of {shown(risk.run.budget)} in {chance} of the draws."
    return Verdict("caution" if risk.overrun_chance > 0.2 else "good", headline, detail)


def risk_sections(risk: Risk) -> list[Section]:
    run, levels = risk.run, risk.cost_percentiles
    costs = table_of(
        [
            column("Confidence", "text", (f"{level}%" for level in levels)),
            column("Cost at most", "money", levels.values()),
            column("Contingency", "money", map(risk.contingency, levels)),
            column(
                "Over the budget",
                "money",
                (max(difference(e, run.budget), Decimal(0)) for e in levels.values()),
            ),
        ]
    )
    chosen = {project.id: project for project in run.selected}
    count = {
        kind: sum(each.standing == kind for each in risk.projects)
        for kind in ("safe", "borderline", "out")
    }
    said = (
        f"{count['safe']:,} safe (in the best plan in {SAFE_FROM:.0%} of the draws or more), "
        f"{count['borderline']:,} borderline and {count['out']:,} out ({OUT_UP_TO:.0%} or less)."
    )
    # The borderline ones come first, as they are what a meeting has to decide.
    odds = sorted(risk.projects, key=lambda each: (each.standing != "borderline", -each.share))
    projects = projects_table(
        [chosen.get(each.project.id, each.project) for each in odds],  # in the plan's own variant
        column("In this plan", "text", ("yes" * (each.project.id in chosen) for each in odds)),
        column("In the best plan", "share", (Decimal(f"{each.share:.5f}") for each in odds)),
        column("Standing", "text", (each.standing for each in odds)),
    )
    return [
        Section("Risk", [*_risk_notes(risk)], costs),
        Section("Safe and borderline", [said], projects),
    ]


def _risk_notes(risk: Risk) -> Iterator[str]:
    if years := [f"{e:.1%} in {printable(year)}" for year, e in risk.year_overrun_chances.items()]:
        yield f"The chance of overrunning the year's budget is {some_of(years, 20)}."
    yield " ".join(risk.assumptions)
    if of_kind(MaxChanges, risk.run.rules):
        yield "Each draw's plan keeps to the limit on changes, which favours the present projects."
    yield (
        f"With {counted(risk.draws, 'draw')} (seed {risk.seed}), each chance and share is within "
        f"{risk.sampling_error * 100:.1f} percentage points, 19 times in 20."
    )
    if risk.without_plan:
        missed = counted(risk.without_plan, "draw")
        yield f"No plan was found in {missed}. Shares are of the others."
    if risk.unproven:
        yield (
            f"Time ran out on {counted(risk.unproven, 'draw')}, where any plan found was "
            "counted, so another run may differ. Allow more time, or ask for fewer draws."
        )


def _chance(share: float) -> str:
    return "none" if not share else "all" if share == 1 else f"{share:.1%}"
