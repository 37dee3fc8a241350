"""The reserve list: what to add with more money, and what to cut first with less."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from math import inf

from portfolio.domain.base.text import some_of
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.change import USUAL_STEPS, Reserve, ReserveStep
from portfolio.domain.results.difference import between
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.domain.scenario.settings import budget_from
from portfolio.reports.cells import shown
from portfolio.reports.document import ROWS_OF_A_GLIMPSE, Section
from portfolio.reports.intervals import ends_of
from portfolio.reports.own_headers import headers_of, section_headed
from portfolio.reports.sections.frontier import ten_percent_more
from portfolio.reports.sections.ranked import next_in_line
from portfolio.reports.tables import column, projects_table, table_of
from portfolio.reports.wording import UNPROVEN, objective_name, of_objective, order_words

_BY_VALUE = (
    "If more money comes, add these. For each budget, the best value for money is first.",
    "If less money comes, cut these. For each budget, the worst value for money is first.",
)
_BY_RANK = (
    "If more money comes, add these. For each budget, the highest ranked is first.",
    "If less money comes, cut these. For each budget, the lowest ranked is first.",
)
_TO_CHANGE = "To prepare for these budgets, make these changes to the plan now."
_TITLES = {"Change now": "What to change now", "Add": "What to add", "Cut": "What to cut first"}


def sections(data: ReportData) -> Iterator[Section]:
    if data.reserve and len(data.reserve.steps) > 1:
        first, *others = reserve_sections(data.reserve)
        first = replace(first, notes=[*first.notes, *_beside_the_frontier(data)])
        for each in (first, *others):
            title = _TITLES.get(each.name, "")
            yield replace(each, title=title, part="annex", on_paper=ROWS_OF_A_GLIMPSE)


def _beside_the_frontier(data: ReportData) -> Iterator[str]:
    """A report gives two figures for what more money adds. Say why they differ."""
    assert data.reserve
    if data.reserve.waived and data.frontier and (more := ten_percent_more(data.frontier)):
        yield f"So these plans may gain more than the rules allow. With every rule kept, a {more}."


def reserve_sections(reserve: Reserve) -> list[Section]:
    run, steps = reserve.run, reserve.steps
    plans, name = [step.plan for step in steps], objective_name(run)
    losses = (step.loss.low if step.loss else None for step in steps)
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
    own = ReserveStep(run.budget, run.status, run.result.plan, None)
    # With chances, the nested plan at the run's own budget need not be the run's.
    middle = next((each for each in found if each.budget == run.budget), own)
    above = [middle, *(each for each in found if each.budget > run.budget)]
    below = [middle, *(each for each in reversed(found) if each.budget < run.budget)]
    to_add, to_cut = _BY_RANK if run.result.in_order else _BY_VALUE
    now = _moves(run, "Change now", _TO_CHANGE, "At a budget of", [own, middle] if own.plan else [])
    more = _moves(run, "Add", to_add, "From a budget of", above)
    less = _moves(run, "Cut", to_cut, "At a budget of", below)
    parts = (*next_in_line(run), now, more, less)
    listed = [section_headed(each, headers_of(run)) for each in parts if each]
    return [Section("Reserve list", [*_reserve_notes(reserve)], table), *listed]


def _note(reserve: Reserve, step: ReserveStep) -> str:
    if step.plan is None:
        return "no nested plan" if step.status == "infeasible" else "not worked out"
    said = ["this plan"] * (reserve.expected is None and step.budget == reserve.run.budget)
    if step.loss and not step.loss.is_exact:
        said.append(f"the loss is {ends_of(step.loss) or 'not known'}")
    return "; ".join(said)


def _reserve_notes(reserve: Reserve) -> Iterator[str]:
    yield "Each plan keeps every project of the plan for the next smaller budget."
    if order := order_words(reserve.run):
        yield f"{order}, so more money goes to the next in line."
    if reserve.expected is not None:
        expected = of_objective(reserve.run, shown(reserve.expected))
        most = "the most that can be expected" if reserve.proven else "on average"
        yield f"Under all the rules, these plans give {most}: {expected}."
    if kinds := [*dict.fromkeys(rule.waiver.words for rule in reserve.waived if rule.waiver)]:
        afresh = any(step.afresh is not None for step in reserve.steps)
        too = ' So do those under "If planned afresh".' * afresh
        yield f"To let projects be added or cut, these plans ignore {some_of(kinds)}.{too}"
    top, own = reserve.steps[-1], reserve.run
    is_same = top.plan is not None and top.plan.selected == own.selected
    if top.budget > own.budget and top.status in ("optimal", "ranked") and is_same:
        yield "More money adds nothing: no further project fits it and the other rules."
    if reserve.scaled:
        yield "Yearly budgets and funds are scaled in proportion to each budget."
    if reserve.expected is None and _has_its_own_steps(reserve):
        yield "The reports go in steps of 5%, and so may add or cut other projects."
    if not reserve.proven:
        yield UNPROVEN


def _has_its_own_steps(reserve: Reserve) -> bool:
    """Each plan lies inside the one before, so it depends on the steps that led to it."""
    own = [step.budget for step in reserve.steps]
    usual = {budget_from(step, reserve.run.budget) for step in USUAL_STEPS}
    return {*own} != {each for each in usual if own[0] <= each <= own[-1]}


def _moves(
    run: Run, name: str, note: str, header: str, steps: Sequence[ReserveStep]
) -> Section | None:
    ranked, rows = run.result.in_order, list[tuple[Project, str, Decimal]]()

    def merit(row: tuple[Project, str]) -> float:
        return -ranked.by_id[row[0].id].rank if ranked else _merit(row[0])

    for before, after in pairwise(steps):
        assert after.plan
        moves = between(before.plan.selected if before.plan else (), after.plan.selected)
        gaining = [(each, "Add") for each in moves.added]
        losing = [(each, "Cut") for each in moves.dropped]
        for was, now in moves.moved:
            award = f"{'Raise' if now.cost > was.cost else 'Lower'} from {shown(was.cost)}"
            side = gaining if now.cost > was.cost else losing
            side.append((now, award if now.way == was.way else "Move"))
        own = (*sorted(gaining, key=merit, reverse=True), *sorted(losing, key=merit))
        rows += [(*each, after.budget) for each in own]
    if not rows:
        return None
    projects, changes, budgets = zip(*rows, strict=True)
    columns = [column(header, "money", budgets)]
    columns += [column("Change", "text", changes)] * ({*changes} != {name})
    return Section(name, [note], projects_table(projects, *columns))


def _merit(project: Project) -> float:
    """In a list without benefits, the cheaper project is the better value."""
    benefit = 1 if project.benefit is None else project.benefit
    return float(benefit / project.cost) if project.cost > 0 else inf
