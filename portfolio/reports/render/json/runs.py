"""A run, in a line of its history or in full."""

from dataclasses import asdict

from portfolio.domain.base.amounts import total
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.pots import Pot
from portfolio.domain.results.catalogue import RunSummary
from portfolio.domain.results.departments import by_department
from portfolio.domain.results.ranked import InOrderResult
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Rule, RunningCost
from portfolio.domain.rules.bounds import Standing
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.verify import standings
from portfolio.reports.render.json.catalogue import imported
from portfolio.reports.render.json.panel import panel, turn
from portfolio.reports.render.json.parts import (
    Json,
    check_of,
    conflict_of,
    department,
    moves,
    project,
    questions_of,
    rule,
)
from portfolio.reports.sections.better import offers
from portfolio.reports.sections.criteria import criteria_totals
from portfolio.reports.sections.funds import who_may_use
from portfolio.reports.sections.ranked import swaps_of
from portfolio.reports.sections.statuses import understood


def run_summary(each: RunSummary | Run) -> Json:
    return {
        "scenario": each.scenario,
        "run": each.number,
        "status": each.status,
        "budget": each.budget,
        "budget_name": each.budget_name,
        "maximize": each.maximize,
        "cost": each.cost,
        "objective": each.objective,
        "list": each.list_name,
        "list_version": each.list_version,
        "created": each.created,
        "out_of_date": each.out_of_date,
        "approved": asdict(each.approved) if each.approved else None,
    }


def run_in_history(each: RunSummary) -> Json:
    return run_summary(each) | {"changed": each.changed, "changes": each.changes}


def run(each: Run) -> Json:
    result, listed = each.result, each.candidates
    near = standings(listed, each.budget, each.rules, each.selected) if result.plan else {}
    found = run_summary(each) | {
        "engine": result.engine,
        "benefit": each.benefit,
        "bound": each.bound,
        "gap": each.gap,
        "rules": [rule(one, listed) | _standing(near.get(one)) for one in each.rules],
        "selected": [planned(one, each) for one in each.selected],
        "years": [asdict(pot) for pot in each.years],
        "funds": [_fund(pot, each) for pot in each.funds],
        "running_costs": [_running_cost(one, each) for one in of_kind(RunningCost, each.rules)],
        "contributions": criteria_totals(each),
        "departments": [
            department(one) for one in by_department(listed, each.selected, each.rules, each.budget)
        ],
        "proof": asdict(result.proof) if result.proof else None,
        "habit": _without_bound(asdict(result.habit)) if result.habit else None,
        "without_picks": asdict(result.without_picks) if result.without_picks else None,
        "draft": asdict(result.draft) if result.draft else None,
        "stability": asdict(result.stability) if result.stability else None,
        "since_previous": each.moved and moves(each.moved) | {"reasons": dict(each.moved.reasons)},
        **_past(each),
        "notes": result.notes,
        "warnings": each.warnings,
        "questions": questions_of((*each.questions, *offers(each))),
        "unit": listed.unit,
        **check_of(listed.check),
        "seconds": round(result.seconds, 4),
        "program_version": each.program_version,
        "sources": [{"file": source.name, "sha256": source.sha256} for source in listed.sources],
    }
    if result.in_order:
        found["in_order"] = _in_order(each, result.in_order)
    if each.candidates.reviews:
        found["panel"] = panel(each)
    if result.rounds is not None:
        found["trace"] = [asdict(one) for one in result.rounds]
    if each.beside:
        found["budgets"] = [run_summary(one) for one in (*each.beside, each)]
    if each.imported:
        found["import"] = imported(each.imported)
    return found | (conflict_of(result.conflict, listed) if result.conflict else {})


def planned(each: Project, run: Run) -> Json:
    return project(each) | {
        "years": run.candidates.years.by_year(each),
        "payments": dict(run.payments.get(each.id, {})),
        "payments_by_year": {
            fund: {year: amount for year, amount in own.items() if year is not None}
            for fund, own in run.payments_by_year.get(each.id, {}).items()
        },
        "contributions": dict(run.contributions(each)),
    }


def _pot(pot: Pot) -> Json:
    return {"name": pot.name, "budget": pot.budget, "spend": pot.spend}


def _fund(pot: Pot, run: Run) -> Json:
    return {
        **_pot(pot),
        "years": [*map(_pot, run.fund_years[pot.name])],
        "open_to_all": run.funding.access.is_open(pot.name),
        "who_may_use": who_may_use(run.funding, pot.name),
    }


def _running_cost(cost: RunningCost, run: Run) -> Json:
    *amounts, later = cost.by_year(run.candidates, run.selected)
    years = dict(zip(run.candidates.years.headers, amounts, strict=True))
    return {"column": cost.column, "cap": cost.amount, "years": years, "later": later}


def _in_order(each: Run, ranked: InOrderResult) -> Json:
    return {
        "ranking": [turn(each, one) for one in ranked.turns],
        "line": ranked.line and ranked.line.id,
        "ties": [[one.id for one in tied] for tied in ranked.ties],
        "settled": ranked.is_settled,
        "best_objective": ranked.best_objective,
        "swaps": moves(swaps_of(each)),
    }


def _past(each: Run) -> Json:
    """Only a run with a column of status or of money spent has these."""
    words = [{"word": e, "meaning": meaning, "projects": n} for e, meaning, n in understood(each)]
    spent = each.candidates.past.spent
    return ({"statuses": words} if words else {}) | (
        {} if spent is None else {"spent": total(spent.values())}
    )


def _without_bound(baseline: Json) -> Json:
    return {key: each for key, each in baseline.items() if key != "bound"}


def _standing(found: tuple[Rule, Standing] | None) -> Json:
    return {"nearest": found[0].subject, **found[1]._asdict()} if found else {}
