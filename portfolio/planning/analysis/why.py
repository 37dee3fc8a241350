"""What it would cost to treat a project the other way."""

from dataclasses import replace

from portfolio.domain.base.amounts import difference, negative, total
from portfolio.domain.lists.option import keys_of
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.difference import between
from portfolio.domain.results.explanations import Alternative, Why
from portfolio.domain.results.findings import Diagnosis, Remark
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Exclude, Force
from portfolio.planning.analysis.diagnosis import diagnose
from portfolio.planning.analysis.nearness import least_disruptive
from portfolio.planning.analysis.remarks import remarks_on
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import plan_from
from portfolio.planning.model.ties import best_to_show


def why_of(
    run: Run, query: Query, project: Project, clock: Clock
) -> tuple[Why, tuple[Remark, ...], Diagnosis | None]:
    """Return the answer, and its remarks and conflict as data for the reports to put into words."""
    assert run.objective is not None
    if project.code in run.candidates.past.out:
        return Why(run, project, False, True), (), _closed(run, project)
    taken = next((each for each in run.selected if project.code in (each.id, each.code)), None)
    turned, selected = Exclude(project.code) if taken else Force(project.code), taken is not None
    if ranked := run.result.in_order:
        return Why(run, taken or project, selected, ranked.is_settled), (), None
    has_options = len(query.model.places[project.id]) > 1
    answer = best_to_show(query.also(turned), clock.within(clock.left / 2)).answer
    plan = plan_from(answer, run.candidates, run.maximize)
    remarks = remarks_on(run, query, project, clock.within(clock.left / 2))
    why = Why(run, taken or project, selected, answer.proven, bound=answer.bound)
    if plan is None:
        return why, remarks, diagnose(query, clock, [turned]) if why.proven else None
    near = least_disruptive(query.also(turned), keys_of(run.selected), answer, clock)
    gentle = plan_from(near, run.candidates, run.maximize) or plan
    plan = gentle if gentle.objective >= plan.objective else plan  # as good, and so the one to show
    change, loss = (difference(each.objective, run.objective) for each in (plan, gentle))
    moves, few = (between(run.selected, each.selected) for each in (plan, gentle))
    proven, break_even = plan.objective == answer.bound and run.status == "optimal", None
    if proven and run.maximize == "benefit" and project.benefit is not None and not has_options:
        break_even = total([project.benefit, change if selected else negative(change)])
    why = replace(
        why,
        proven=proven and near.proven,
        plan=plan,
        objective_change=change,
        break_even=break_even,
        added=moves.added,
        dropped=moves.dropped,
        moved=moves.moved,
        least_disruptive=Alternative(gentle, loss, few.added, few.dropped, few.moved),
    )
    return why, remarks, None


def _closed(run: Run, project: Project) -> Diagnosis:
    """Explain a completed or cancelled project, which no rule is to blame for."""
    given = (Force(project.code),)
    return Diagnosis(table=run.candidates, rules=(), given=given, minimal=True, remedies=())
