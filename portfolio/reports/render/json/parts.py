"""The parts that many results share: a project, a rule, a check, a difference."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from datetime import datetime
from decimal import Decimal
from typing import Any

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.errors import PortfolioError
from portfolio.domain.base.questions import Question
from portfolio.domain.lists.ledger import TotalCheck
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.catalogue import Department
from portfolio.domain.results.difference import Difference
from portfolio.domain.results.explanations import Alternative, Why
from portfolio.domain.results.run import Conflict, Run
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.order import order_rule
from portfolio.domain.scenario.project_list import ProjectList

Json = dict[str, Any]


def dumps(value: Json) -> str:
    """Write JSON in ASCII, which survives any code page and holds no terminal controls."""
    return json.dumps(value, indent=2, default=_simple)


def failure(error: PortfolioError) -> Json:
    return {
        "error": str(error),
        "problem": error.problem,
        "questions": questions_of(error.questions),
    }


def project(each: Project) -> Json:
    return {
        "id": each.id,
        "department": each.department,
        "name": each.name,
        "cost": each.cost,
        "benefit": each.benefit,
        **Option.of(each).json,
    }


def project_in_full(each: Project) -> Json:
    source = {"file": each.file, "sheet": each.sheet, "row": each.row}
    return project(each) | {"extra": dict(each.extra)} | source


def projects(some: Iterable[Project]) -> list[Json]:
    return [project(each) for each in some]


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


def rule(each: Rule, listed: ProjectList) -> Json:
    return {"kind": each.kind, "value": each.text, "text": each.words(listed)}


def about(each: Run) -> Json:
    found: Json = {"scenario": each.scenario, "run": each.number, "out_of_date": each.out_of_date}
    if rule := order_rule(each.rules):
        found["in_order_of"] = rule.text
    return found | {"unit": each.candidates.unit} | check_of(each.candidates.check)


def moves(change: Difference | Why | Alternative) -> Json:
    return {
        "added": projects(change.added),
        "dropped": projects(change.dropped),
        "moved": [project(each.after) | {"before": project(each.before)} for each in change.moved],
    }


def check_of(check: TotalCheck) -> Json:
    figures = {"printed": check.printed, "summed": check.summed, "place": check.place}
    return {"check": check.verdict, "file_total": None if check.verdict == "none" else figures}


def questions_of(questions: Iterable[Question]) -> list[Json]:
    return [asdict(each) for each in questions]


def conflict_of(conflict: Conflict, listed: ProjectList) -> Json:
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


def _simple(value: object) -> str:
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, datetime):
        return value.isoformat()
    raise TypeError(f"{type(value).__name__} has no JSON form")
