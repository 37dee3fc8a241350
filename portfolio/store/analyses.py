"""Answers about a run, kept by their kind and parameters, so that all surfaces show the same."""

import json
import zlib
from decimal import Decimal
from typing import Any, NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from portfolio.domain.results.run import Run
from portfolio.store import values
from portfolio.store.tables import AnalysisRow, RunRow

BETTER_PLAN = "better plan"


class Kept(NamedTuple):
    """An answer, and the work that it was allowed, if it took any."""

    answer: Any
    work: float | None = None


def put(session: Session, row: RunRow, run: Run, kind: str, parameters: object, kept: Kept) -> None:
    text = json.dumps(values.to_json(kept.answer, run), separators=(",", ":"))
    content = zlib.compress(text.encode(), 1)
    key = _key(parameters)
    session.merge(
        AnalysisRow(run_id=row.id, kind=kind, parameters=key, work=kept.work, content=content)
    )


def get(session: Session, row: RunRow, run: Run, kind: str, parameters: object = ()) -> Kept | None:
    return _read(session.get(AnalysisRow, (row.id, kind, _key(parameters))), run)


def first(session: Session, row: RunRow, run: Run, kind: str) -> Kept | None:
    """Return an answer of a kind, whatever its parameters."""
    found = select(AnalysisRow).filter_by(run_id=row.id, kind=kind).order_by("parameters")
    return _read(session.scalar(found.limit(1)), run)


def _read(found: AnalysisRow | None, run: Run) -> Kept | None:
    """An answer that this release cannot read counts as missing, and is worked out again."""
    if found is None:
        return None
    try:
        return Kept(values.from_json(json.loads(zlib.decompress(found.content)), run), found.work)
    except (LookupError, TypeError, ValueError, zlib.error):
        return None


def _key(parameters: object) -> str:
    def amount(each: Decimal) -> str:
        return "{}/{}".format(*each.as_integer_ratio())

    return json.dumps(parameters, default=amount, sort_keys=True)
