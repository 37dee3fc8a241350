"""Exported files, kept with their runs."""

import hashlib
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from portfolio.domain.base.errors import NotFoundError, StorageError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.results.catalogue import StoredReport
from portfolio.store.tables import ReportRow, RunRow, ScenarioRow


def add(
    session: Session, run: RunRow, kind: str, file_name: str, content: bytes, created: datetime
) -> StoredReport:
    row = ReportRow(
        run_id=run.id,
        kind=kind,
        file_name=file_name,
        created=created,
        size=len(content),
        sha256=hashlib.sha256(content).hexdigest(),
        content=content,
    )
    session.add(row)
    session.flush()
    return _summary(session, row)


def listing(session: Session, scenario: ScenarioRow | None) -> list[StoredReport]:
    rows = select(ReportRow).order_by(ReportRow.id)
    if scenario is not None:
        rows = rows.join(RunRow).where(RunRow.scenario_id == scenario.id)
    return [_summary(session, row) for row in session.scalars(rows).all()]


def load(session: Session, report_id: int) -> tuple[StoredReport, bytes]:
    row = session.get(ReportRow, report_id) if 0 < report_id < 2**63 else None
    if row is None:
        see_them = remedies(Choice("See the stored reports", (), command=("reports",)))
        raise NotFoundError(f"There is no report {report_id}.", questions=see_them)
    if hashlib.sha256(row.content).hexdigest() != row.sha256:
        raise StorageError(f"Report {report_id} is damaged in the database. Export its run again.")
    return _summary(session, row), row.content


def _summary(session: Session, row: ReportRow) -> StoredReport:
    run = session.get_one(RunRow, row.run_id)
    scenario = session.get_one(ScenarioRow, run.scenario_id).name
    return StoredReport(
        row.id, scenario, run.number, row.kind, row.file_name, row.created, row.size, row.sha256
    )
