"""How likely an overrun is, and which projects are safe."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import difference
from portfolio.domain.base.text import counted, printable, some_of
from portfolio.domain.results.change import OUT_UP_TO, SAFE_FROM, Risk
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.rules import MaxChanges
from portfolio.domain.rules.anchors import lasting
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.cells import shown
from portfolio.reports.document import ROWS_OF_A_GLIMPSE, Section, Verdict
from portfolio.reports.own_headers import headed, headers_of
from portfolio.reports.tables import column, projects_table, table_of


def sections(data: ReportData) -> Iterator[Section]:
    if data.risk:
        said, (costs, projects) = risk_verdict(data.risk), risk_sections(data.risk)
        notes = [f"{_chance_of_overrun(data.risk)} {said.detail}", *costs.notes]
        yield replace(costs, notes=notes, part="annex")
        yield replace(projects, part="annex", on_paper=ROWS_OF_A_GLIMPSE)


def in_brief(data: ReportData) -> Iterator[Section]:
    if data.risk:
        yield Section("Risk", lines=[_chance_of_overrun(data.risk)], part="summary")


def _chance_of_overrun(risk: Risk) -> str:
    drawn = f"The uncertain figures were drawn at random {counted(risk.draws, 'time')}."
    return f"{drawn} {risk_verdict(risk).headline}"


def risk_verdict(risk: Risk) -> Verdict:
    chance = _chance(risk.overrun_chance)
    detail = (
        f"Its estimated cost is {shown(risk.run.cost)}. A contingency of "
        f"{shown(risk.contingency(80))} is enough in 80% of the draws, and one of "
        f"{shown(risk.contingency(95))} in 95%."
    )
    headline = f"The plan overruns its budget of {shown(risk.run.budget)} in {chance} of the draws."
    if (unpaid := risk.fund_overrun_chance or 0) > risk.overrun_chance:
        headline += f" Its funds cannot pay for it in {_chance(unpaid)} of them."
    is_likely = max(risk.overrun_chance, unpaid) > 0.2
    return Verdict("caution" if is_likely else "good", headline, detail)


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
                (max(difference(e, run.available), Decimal(0)) for e in levels.values()),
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
        Section("Safe and borderline", [said], headed(projects, headers_of(run))),
    ]


def _risk_notes(risk: Risk) -> Iterator[str]:
    if years := [f"{e:.1%} in {printable(year)}" for year, e in risk.year_overrun_chances.items()]:
        yield f"The chance of overrunning the year's budget is {some_of(years, 20)}."
    yield " ".join(risk.assumptions)
    if risk.run.result.in_order:
        yield "The overruns are those of this plan. Each draw's best plan ignores the ranking."
    if of_kind(MaxChanges, lasting(risk.run.rules)):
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
            f"The search reached its limit on {counted(risk.unproven, 'draw')}, where any plan "
            "found was counted. Allow more time, or ask for fewer draws."
        )


def _chance(share: float) -> str:
    return "none" if not share else "all" if share == 1 else f"{share:.1%}"
