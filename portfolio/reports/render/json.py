"""Results as JSON. These keys are public: add to them, but never rename or remove one."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from datetime import datetime
from decimal import Decimal
from typing import Any

from portfolio.domain.base.amounts import plain, total
from portfolio.domain.base.errors import PortfolioError
from portfolio.domain.base.questions import Question
from portfolio.domain.imports.changes import Changes
from portfolio.domain.lists.ledger import TotalCheck
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.pots import Pot
from portfolio.domain.results.catalogue import (
    Department,
    Imported,
    ListVersion,
    RunSummary,
    StoredBudget,
    StoredReport,
)
from portfolio.domain.results.departments import by_department
from portfolio.domain.results.difference import Difference
from portfolio.domain.results.explanations import (
    Alternative,
    Alternatives,
    Comparison,
    Frontier,
    Point,
    ReportData,
    Why,
)
from portfolio.domain.results.ranked import InOrderResult
from portfolio.domain.results.run import Conflict, Run
from portfolio.domain.results.variance import Variance
from portfolio.domain.rules import Rule, RunningCost
from portfolio.domain.rules.bounds import Standing
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.order import order_rule
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.verify import standings
from portfolio.reports.listings import list_cost
from portfolio.reports.reasons import reasons
from portfolio.reports.render.panel_json import panel, turn
from portfolio.reports.sections.better import offers
from portfolio.reports.sections.criteria import criteria_totals
from portfolio.reports.sections.funds import who_may_use
from portfolio.reports.sections.ranked import swaps_of
from portfolio.reports.sections.statuses import understood

Json = dict[str, Any]


def dumps(value: Json) -> str:
    """Write JSON in ASCII, which survives any code page and holds no terminal controls."""
    return json.dumps(value, indent=2, default=_simple)


def project(each: Project) -> Json:
    return {
        "id": each.id,
        "department": each.department,
        "name": each.name,
        "cost": each.cost,
        "benefit": each.benefit,
        **Option.of(each).json,
    }


def planned(each: Project, run: Run) -> Json:
    years = run.candidates.years
    return project(each) | {
        "years": dict(zip(years.headers, years.spend(each), strict=True)),
        "payments": dict(run.payments.get(each.id, {})),
        "payments_by_year": {
            fund: {year: amount for year, amount in own.items() if year is not None}
            for fund, own in run.payments_by_year.get(each.id, {}).items()
        },
        "contributions": dict(run.contributions(each)),
    }


def project_in_full(each: Project) -> Json:
    source = {"file": each.file, "sheet": each.sheet, "row": each.row}
    return project(each) | {"extra": dict(each.extra)} | source


def department(each: Department) -> Json:
    return {
        "name": each.name,
        "projects": each.projects,
        "cost": each.cost,
        "benefit": each.benefit,
        "min_picks": each.picks.minimum if each.picks else 0,
        "max_picks": each.picks.maximum if each.picks else None,
        "min_spend": each.min_spend,
        "max_spend": each.max_spend,
    }


def list_version(each: ListVersion) -> Json:
    return {
        "list": each.name,
        "version": each.version,
        "projects": each.projects,
        "departments": each.departments,
        "cost": each.cost,
        "benefit": each.benefit,
        "requested": list_cost(each),
        "created": each.created,
        "origin": each.origin,
    }


def imported(each: Imported) -> Json:
    return list_version(each.list) | {
        "stored": each.stored,
        "columns": dict(each.columns),
        "tables": each.tables,
        "skipped": [asdict(row) for row in each.skipped],
        "warnings": each.warnings,
        **_changes(each.changes),
        "unchanged": each.unchanged,
        "questions": _questions(each.questions),
        "unit": each.unit,
        **_check(each.check),
    }


def _changes(changes: Changes | None) -> Json:
    settings = [
        {"kind": e.kind, "before": e.before and e.before.text, "after": e.after and e.after.text}
        for e in (changes.settings if changes else ())
    ]
    kinds = ("added", "removed", "changed")
    codes = changes and {kind: getattr(changes, kind) for kind in kinds}
    return {"changes": codes, "changed_settings": settings}


def explained(each: Imported) -> Json:
    sheets = [
        {
            "file": sheet.file,
            "sheet": sheet.sheet,
            "transposed": sheet.transposed,
            "rows": [row._asdict() for row in sheet.rows],
            "columns": [column._asdict() for column in sheet.columns],
        }
        for sheet in each.ledger
    ]
    return imported(each) | {"ledger": sheets}


def failure(error: PortfolioError) -> Json:
    return {"error": str(error), "problem": error.problem, "questions": _questions(error.questions)}


def budget(each: StoredBudget) -> Json:
    return {"name": each.name, "amount": each.amount, "scenarios": each.scenarios}


def reports(stored: Iterable[StoredReport]) -> Json:
    return {"reports": [asdict(each) for each in stored]}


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
        "questions": _questions((*each.questions, *offers(each))),
        "unit": listed.unit,
        **_check(listed.check),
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
    return found | (_conflict(result.conflict, listed) if result.conflict else {})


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
    return found | (_conflict(each.conflict, each.run.candidates) if each.conflict else {})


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


def alternatives(each: Alternatives) -> Json:
    plans = [_alternative(one) for one in each.plans]
    return about(each.run) | {"proven": each.proven, "plans": plans}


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


def about(each: Run) -> Json:
    found: Json = {"scenario": each.scenario, "run": each.number, "out_of_date": each.out_of_date}
    if rule := order_rule(each.rules):
        found["in_order_of"] = rule.text
    return found | {"unit": each.candidates.unit} | _check(each.candidates.check)


def _check(check: TotalCheck) -> Json:
    figures = {"printed": check.printed, "summed": check.summed, "place": check.place}
    return {"check": check.verdict, "file_total": None if check.verdict == "none" else figures}


def _questions(questions: Iterable[Question]) -> list[Json]:
    return [asdict(each) for each in questions]


def projects(some: Iterable[Project]) -> list[Json]:
    return [project(each) for each in some]


def moves(change: Difference | Why | Alternative) -> Json:
    return {
        "added": projects(change.added),
        "dropped": projects(change.dropped),
        "moved": [project(each.after) | {"before": project(each.before)} for each in change.moved],
    }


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


def rule(each: Rule, listed: ProjectList) -> Json:
    return {"kind": each.kind, "value": each.text, "text": each.words(listed)}


def _standing(found: tuple[Rule, Standing] | None) -> Json:
    return {"nearest": found[0].subject, **found[1]._asdict()} if found else {}


def _conflict(conflict: Conflict, listed: ProjectList) -> Json:
    repairs = [repair.text for repair in conflict.repairs]
    return {
        "minimum_budget": conflict.minimum_budget,
        "reasons": [conflict.summary, *conflict.details, *repairs],
        "conflict": {
            "rules": [rule(one, listed) for one in conflict.rules],
            "with_budget": conflict.with_budget,
            "minimal": conflict.minimal,
            "repairs": repairs,
        },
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


def _simple(value: object) -> str:
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, datetime):
        return value.isoformat()
    raise TypeError(f"{type(value).__name__} has no JSON form")
