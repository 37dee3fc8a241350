"""Results as JSON. These keys are public: add to them, but never rename or remove one."""

from portfolio.reports.render.json.analyses import (
    alternatives,
    comparison,
    frontier,
    report_data,
    why,
)
from portfolio.reports.render.json.catalogue import (
    budget,
    explained,
    imported,
    list_version,
    reports,
)
from portfolio.reports.render.json.change import reserve, review, risk
from portfolio.reports.render.json.parts import Json, department, dumps, failure, project_in_full
from portfolio.reports.render.json.runs import run, run_in_history, run_summary

__all__ = [
    "Json",
    "alternatives",
    "budget",
    "comparison",
    "department",
    "dumps",
    "explained",
    "failure",
    "frontier",
    "imported",
    "list_version",
    "project_in_full",
    "report_data",
    "reports",
    "reserve",
    "review",
    "risk",
    "run",
    "run_in_history",
    "run_summary",
    "why",
]
