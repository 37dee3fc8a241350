"""Lists, imports, budgets and stored reports."""

from collections.abc import Iterable
from dataclasses import asdict

from portfolio.domain.imports.changes import Changes
from portfolio.domain.results.catalogue import Imported, ListVersion, StoredBudget, StoredReport
from portfolio.reports.listings import list_cost
from portfolio.reports.render.json.parts import Json, check_of, questions_of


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
        "questions": questions_of(each.questions),
        "unit": each.unit,
        **check_of(each.check),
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


def budget(each: StoredBudget) -> Json:
    return {"name": each.name, "amount": each.amount, "scenarios": each.scenarios}


def reports(stored: Iterable[StoredReport]) -> Json:
    return {"reports": [asdict(each) for each in stored]}
