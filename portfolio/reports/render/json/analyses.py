"""What is asked about a run, and comparisons of several."""

from portfolio.domain.base.amounts import total
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.explanations import (
    Alternative,
    Alternatives,
    Comparison,
    Frontier,
    Point,
    ReportData,
    Why,
)
from portfolio.domain.results.variance import Variance
from portfolio.reports.reasons import reasons
from portfolio.reports.render.json.panel import turn
from portfolio.reports.render.json.parts import (
    Json,
    about,
    conflict_of,
    moves,
    project,
    project_in_full,
    projects,
    rule,
)
from portfolio.reports.render.json.runs import planned, run


def report_data(each: ReportData) -> Json:
    said = reasons(each.run)

    def decided(one: Project) -> Json:
        return project_in_full(one) | {"reason": said[one.code]}

    left_out = (decided(miss.project) | {"loss": miss.loss} for miss in each.misses)
    return run(each.run) | {
        "selected": [decided(one) | planned(one, each.run) for one in each.run.selected],
        "left_out": list(left_out),
        "frontier": frontier(each.frontier) if each.frontier else None,
    }


def why(each: Why) -> Json:
    found = about(each.run) | {
        "project": project(each.project),
        "selected": each.selected,
        "proven": each.proven,
        "objective_change": each.objective_change,
        "break_even": each.break_even,
        "bound": each.bound,
        **moves(each),
        "remarks": each.remarks,
        "least_disruptive": each.least_disruptive and _alternative(each.least_disruptive),
    }
    if each.turn:
        found["turn"] = turn(each.run, each.turn)
    return found | (conflict_of(each.conflict, each.run.candidates) if each.conflict else {})


def frontier(each: Frontier) -> Json:
    return about(each.run) | {
        "proven": each.proven,
        "points": [_point(point) for point in each.points],
        "always": projects(each.always),
        "enough": each.enough,
        "price": each.price,
        "scaled": each.scaled,
        "ten_percent_more": _point(each.more) if each.more else None,
    }


def _point(point: Point) -> Json:
    plan = point.plan
    return {
        "budget": point.budget,
        "status": point.status,
        "cost": plan.cost if plan else None,
        "objective": plan.objective if plan else None,
        "projects": len(plan.selected) if plan else None,
        "price": point.price,
        "bound": point.bound,
    }


def alternatives(each: Alternatives) -> Json:
    plans = [_alternative(one) for one in each.plans]
    return about(each.run) | {"proven": each.proven, "plans": plans}


def _alternative(each: Alternative) -> Json:
    return {
        "cost": each.plan.cost,
        "benefit": each.plan.benefit,
        "objective": each.plan.objective,
        "objective_change": each.objective_change,
        "changes": each.changes,
        **moves(each),
        "selected": projects(each.plan.selected),
    }


def comparison(each: Comparison) -> Json:
    return {
        "scenarios": [run(one) for one in each.runs],
        "rules": [
            rule(one, each.runs[held.index(True)].candidates) | {"in": held}
            for one, held in each.rules
        ],
        "projects": [
            project(one) | {"in": held} | _in_each(each, one) for one, held in each.projects
        ],
        "common": projects(each.common),
        "moved": [[one and project(one) for one in own] for own in each.moved],
        **_variance(each.variance),
    }


def _variance(found: Variance | None) -> Json:
    changes = [
        {"id": e.project.id, "kind": e.kind, "before": e.before, "after": e.after}
        for e in (found.changes if found else ())
    ]
    steps = found and {step: total(own.values()) for step, own in found.steps.items()}
    return {"variance": changes, "bridge": steps}


def _in_each(comparison: Comparison, each: Project) -> Json:
    rows = (listed.by_id.get(each.code) for listed in comparison.lists)
    said = comparison.fates.get(each.id, "")
    return {
        "costs": [row and row.cost for row in rows],
        "withdrawn": said == "withdrawn",
        "note": said,
    }
