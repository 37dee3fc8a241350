"""The content of a list's version: its projects, departments and rules."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from datetime import datetime
from decimal import Decimal
from itertools import chain, islice
from typing import Any

from sqlalchemy import Select, func, insert, select
from sqlalchemy.orm import Session

from portfolio.domain.base.amounts import plain
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.departments import by_department
from portfolio.domain.rules import MaxSpend, MinSpend, Picks, Rule
from portfolio.domain.scenario.project_list import Defaults, ProjectList, SourceFile
from portfolio.domain.scenario.settings import list_rules
from portfolio.store import names
from portfolio.store.connection import driver
from portfolio.store.encoding import (
    amount_text,
    answers_from,
    check_from,
    defaults_from,
    record_json,
)
from portfolio.store.reviews import reviews_from, reviews_json
from portfolio.store.tables import (
    Base,
    DepartmentRow,
    ListRow,
    ProjectRow,
    VersionRow,
)

_ROWS_A_STATEMENT = 20


def load(session: Session, version: VersionRow) -> ProjectList:
    departments = _departments(session, version)
    return ProjectList(
        projects=load_projects(session, version),
        columns={field: tuple(headers) for field, headers in version.columns.items()},
        extra_columns=tuple(version.extra_columns),
        rules=version.rules,
        department_rules=tuple(rule for row in departments for rule in _department_rules(row)),
        sources=tuple(SourceFile(**source) for source in version.sources),
        ids_generated=version.ids_generated,
        unit=version.unit,
        check=check_from(version.total_check),
        answers=answers_from(version.answers),
        defaults=defaults_from(version.defaults),
        reviews=reviews_from(version.reviews),
    )


def load_projects(session: Session, version: VersionRow) -> tuple[Project, ...]:
    departments = [row.name for row in _departments(session, version)]
    headers = version.extra_columns
    wanted = ["code", "department", "name", "cost", "benefit", "extra"]
    wanted += ["file", "sheet", "row", "variant"]
    query: Select[Any] = select(*(ProjectRow.__table__.c[column] for column in wanted))
    query = query.where(ProjectRow.version_id == version.id).order_by(ProjectRow.position)
    rows: Any = session.connection().execute(query)
    return tuple(
        Project(code, departments[department], name, cost, benefit, _extra(headers, extra), *source)
        for code, department, name, cost, benefit, extra, *source in rows
    )


def add(
    session: Session, name: str, content: ProjectList, origin: str, created: datetime
) -> VersionRow:
    """Store a list's next version, making the list if it is new."""
    listed = names.find(session, ListRow, name)
    if listed is None:
        names.set_name(session, listed := ListRow(), name)
        session.flush()
    newest = select(func.max(VersionRow.number)).where(VersionRow.list_id == listed.id)
    version = VersionRow(
        list_id=listed.id,
        number=(session.scalar(newest) or 0) + 1,
        created=created,
        origin=origin,
        digest=digest(content),
        projects=content.count,
        departments=len(content.departments),
        cost=content.cost,
        benefit=content.benefit,
        columns=dict(content.columns),
        extra_columns=content.extra_columns,
        sources=[asdict(source) for source in content.sources],
        rules=content.rules,
        ids_generated=content.ids_generated,
        defaults=record_json(content.defaults),
        reviews=reviews_json(content.reviews),
    )
    _record_reading(version, content)
    session.add(version)
    session.flush()
    insert_many(session, DepartmentRow, _department_rows(content, version.id))
    insert_many(session, ProjectRow, _project_rows(content, version.id))
    return version


def holds(version: VersionRow, content: ProjectList) -> bool:
    """Tell whether a version was read from the same files in the same way, whatever their names."""
    read_as = {field: list(headers) for field, headers in content.columns.items()}
    same_files = [e["sha256"] for e in version.sources] == [e.sha256 for e in content.sources]
    if not (same_files and version.columns == read_as and version.digest == digest(content)):
        return False
    if version.answers is None:  # format 0001 does not say all of how it was read
        return True
    recorded = (version.unit, check_from(version.total_check), answers_from(version.answers))
    return recorded == (content.unit, content.check, content.answers)


def reuse(version: VersionRow, content: ProjectList) -> None:
    """Let a version that `holds` this content learn where its files now are, and how they read."""
    pairs = zip(version.sources, content.sources, strict=True)
    version.sources = [old | {"path": new.path or old["path"]} for old, new in pairs]
    if version.answers is None:
        _record_reading(version, content)


def digest(content: ProjectList) -> str:
    """Return a checksum of what plans depend on. Selections refer to rows by their order."""
    rules = sorted(f"{rule.kind} {rule.text}" for rule in list_rules(content))
    checksum = hashlib.sha256(ascii((rules, content.extra_columns)).encode())
    if content.defaults != Defaults():  # what format 0001 lacks leaves its digests as they are
        checksum.update(ascii(record_json(content.defaults)).encode())
    if content.reviews:
        checksum.update(ascii(reviews_json(content.reviews)["cards"]).encode())
    for project in content.projects:
        amounts = (plain(project.cost), project.benefit is not None and plain(project.benefit))
        cells = _cells(content.extra_columns, project)
        row = (project.id, project.department, project.name, amounts, cells)
        checksum.update(ascii(row if project.variant is None else (row, project.variant)).encode())
    return checksum.hexdigest()


def insert_many(session: Session, table: type[Base], rows: Iterator[tuple[Any, ...]]) -> None:
    """Insert rows that are already encoded, in the table's column order.

    Going straight to the driver is three times as fast, which shows on a long list. Giving each
    statement several rows saves a further third.
    """
    connection = session.connection()
    raw, statement = driver(connection), str(insert(table).compile(connection))
    one_more = ", " + statement.partition(" VALUES ")[2]
    while batch := list(islice(rows, _ROWS_A_STATEMENT)):
        raw.execute(statement + one_more * (len(batch) - 1), list(chain.from_iterable(batch)))


def _record_reading(version: VersionRow, content: ProjectList) -> None:
    """No plan depends on these, so they are not in the digest and put no run out of date."""
    version.unit = content.unit
    version.total_check = record_json(content.check)
    version.answers = record_json(content.answers)


def _departments(session: Session, version: VersionRow) -> Sequence[DepartmentRow]:
    rows = select(DepartmentRow).where(DepartmentRow.version_id == version.id)
    return session.scalars(rows.order_by(DepartmentRow.position)).all()


def _department_rules(row: DepartmentRow) -> Iterator[Rule]:
    if row.min_picks is not None:
        yield Picks(row.min_picks, row.max_picks, row.name)
    if row.min_spend is not None:
        yield MinSpend(row.name, row.min_spend)
    if row.max_spend is not None:
        yield MaxSpend(row.name, row.max_spend)


def _department_rows(content: ProjectList, version_id: int) -> Iterator[tuple[Any, ...]]:
    for position, each in enumerate(by_department(content, (), content.department_rules)):
        picks = (each.picks.minimum, each.picks.maximum) if each.picks else (None, None)
        spend = map(amount_text, (each.min_spend, each.max_spend))
        yield (version_id, position, each.name, *picks, *spend)


def _project_rows(content: ProjectList, version_id: int) -> Iterator[tuple[Any, ...]]:
    department = {name: position for position, name in enumerate(content.departments)}
    for position, each in enumerate(content.projects):
        cells = _cells(content.extra_columns, each)
        about = (each.id, department[each.department], each.name)
        values = (plain(each.cost), amount_text(each.benefit), cells and json.dumps(cells))
        yield (version_id, position, *about, *values, each.file, each.sheet, each.row, each.variant)


def _cells(headers: Sequence[str], project: Project) -> list[Any] | None:
    if not project.extra:
        return None
    values = map(project.extra.get, headers)
    return [[plain(value)] if isinstance(value, Decimal) else value for value in values]


def _extra(headers: Sequence[str], cells: list[Any] | None) -> dict[str, str | Decimal]:
    return {
        header: cell if isinstance(cell, str) else Decimal(cell[0])
        for header, cell in zip(headers, cells or (), strict=False)
        if cell is not None
    }
