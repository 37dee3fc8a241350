"""Exported files, kept with their runs."""

import hashlib
from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from portfolio.domain.base.errors import NotFoundError, StorageError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.results.catalogue import StoredReport
from portfolio.store.tables import ReportRow, ReportRunRow, RunRow, ScenarioRow


def add(
    session: Session,
    runs: Sequence[RunRow],
    kind: str,
    file_name: str,
    content: bytes,
    created: datetime,
) -> StoredReport:
    """Store a report with the first of its runs, and file it under the others too."""
    first, *others = dict.fromkeys(run.id for run in runs)
    row = ReportRow(
        run_id=first,
        kind=kind,
        file_name=file_name,
        created=created,
        size=len(content),
        sha256=hashlib.sha256(content).hexdigest(),
        content=content,
    )
    session.add(row)
    session.flush()
    session.add_all(ReportRunRow(report_id=row.id, run_id=each) for each in others)
    session.flush()
    return _summary(session, row)


def listing(session: Session, scenario: ScenarioRow | None) -> list[StoredReport]:
    rows = select(ReportRow).order_by(ReportRow.id)
    if scenario is not None:
        own = select(RunRow.id).where(RunRow.scenario_id == scenario.id)
        shared = select(ReportRunRow.report_id).where(ReportRunRow.run_id.in_(own))
        rows = rows.where(ReportRow.run_id.in_(own) | ReportRow.id.in_(shared))
    return [_summary(session, row) for row in session.scalars(rows).all()]


def hand_on(session: Session, scenario: ScenarioRow) -> None:
    """Before a scenario is deleted, give each of its comparisons to another scenario's run."""
    held = select(ReportRow).join(RunRow).where(RunRow.scenario_id == scenario.id)
    for report in session.scalars(held).all():
        heirs = select(ReportRunRow).join(RunRow).where(ReportRunRow.report_id == report.id)
        if heir := session.scalars(heirs.where(RunRow.scenario_id != scenario.id)).first():
            report.run_id = heir.run_id
            session.delete(heir)
    session.flush()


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
    others = session.scalars(
        select(ScenarioRow.name)
        .join(RunRow, RunRow.scenario_id == ScenarioRow.id)
        .join(ReportRunRow)
        .where(ReportRunRow.report_id == row.id, ScenarioRow.id != run.scenario_id)
        .order_by(RunRow.id)
    )
    facts = (row.kind, row.file_name, row.created, row.size, row.sha256)
    return StoredReport(row.id, scenario, run.number, *facts, also_of=(*dict.fromkeys(others),))
