"""A review, a reserve list and risk."""

from portfolio.domain.results.change import Reserve, Review, ReviewStep, Risk
from portfolio.reports.render.json.parts import Json, about, moves, project, projects, rule


def review(each: Review) -> Json:
    broken = [
        {"kind": e.kind, "value": e.rule and e.rule.text, "text": e.text} for e in each.broken
    ]
    return about(each.run) | {
        "draft": each.source,
        "selected": projects(each.draft.selected),
        "cost": each.draft.cost,
        "objective": each.draft.objective,
        "broken": broken,
        "best": each.best and each.best.objective,
        "distance": each.distance,
        "steps": [_review_step(step) for step in each.steps],
        "nearest": each.nearest and _review_step(each.nearest),
        "withdrawn": each.withdrawn,
    }


def _review_step(step: ReviewStep) -> Json:
    return {
        "changes": step.changes,
        "proven": step.proven,
        "cost": step.plan and step.plan.cost,
        "objective": step.plan and step.plan.objective,
        **moves(step.moves),
    }


def reserve(each: Reserve) -> Json:
    steps = [
        {
            "budget": step.budget,
            "chance": step.chance,
            "status": step.status,
            "cost": step.plan and step.plan.cost,
            "objective": step.plan and step.plan.objective,
            "afresh": step.afresh,
            "selected": projects(step.plan.selected if step.plan else ()),
        }
        for step in each.steps
    ]
    return about(each.run) | {
        "steps": steps,
        "expected": each.expected,
        "waived": [rule(one, each.run.candidates) for one in each.waived],
        "scaled": each.scaled,
        "proven": each.proven,
    }


def risk(each: Risk) -> Json:
    years = each.year_overrun_chances.items()
    return about(each.run) | {
        "draws": each.draws,
        "seed": each.seed,
        "assumptions": each.assumptions,
        "sampling_error": each.sampling_error,
        "without_plan": each.without_plan,
        "unproven": each.unproven,
        "overrun_chance": each.overrun_chance,
        "fund_overrun_chance": each.fund_overrun_chance,
        "years": [{"name": name, "overrun_chance": chance} for name, chance in years],
        "cost_percentiles": {str(level): cost for level, cost in each.cost_percentiles.items()},
        "contingency": {str(level): each.contingency(level) for level in (80, 95)},
        "projects": [
            project(e.project) | {"share": e.share, "standing": e.standing} for e in each.projects
        ],
    }
