"""Lists and their versions."""

from decimal import Decimal

from sqlalchemy import select
from sqlalchemy.orm import Session, object_session

from portfolio.domain.base.amounts import difference, total
from portfolio.domain.base.errors import InputError, NotFoundError
from portfolio.domain.base.questions import Choice, Question, remedies
from portfolio.domain.base.text import quoted, some_of
from portfolio.domain.results.catalogue import ListVersion
from portfolio.domain.scenario.project_list import SourceFile
from portfolio.store import names
from portfolio.store.tables import (
    ListRow,
    ProjectRow,
    RunRow,
    ScenarioRow,
    VersionRow,
)


def choose(session: Session, name: str | None) -> ListRow:
    """Find a list by name. No name means the only list."""
    known = names.all_names(session, ListRow)
    if name is not None or len(known) == 1:
        return names.get(session, ListRow, known[0] if name is None else name)
    if not known:
        problem = f"There is no list. {names.absence(session)}".strip()
        raise NotFoundError(problem, questions=names.first_step(ListRow))
    which = Question("Say which list.", tuple(Choice(each, ("--list", each)) for each in known))
    raise InputError(which.text, questions=[which])


def version_of(session: Session, listed: ListRow, number: int | None = None) -> VersionRow:
    """Return a list's newest version, or an earlier one."""
    own = select(VersionRow).where(VersionRow.list_id == listed.id)
    newest = session.scalars(own.order_by(VersionRow.number.desc()).limit(1)).one()
    if number is None:
        return newest
    if not 1 <= number <= newest.number:
        raise NotFoundError(
            f"The list {quoted(listed.name)} has no version {number}. "
            f"Its newest is {newest.number}."
        )
    return session.scalars(own.where(VersionRow.number == number)).one()


def summary(listed: ListRow, row: VersionRow) -> ListVersion:
    totals = (row.projects, row.departments, row.cost, row.benefit)
    return ListVersion(listed.name, row.number, row.created, row.origin, *totals, _requested(row))


def _requested(version: VersionRow) -> Decimal | None:
    """Return a version's cost less the variants that are not the dearest, if it has variants."""
    session = object_session(version)
    assert session is not None
    has_variant = (ProjectRow.version_id == version.id, ProjectRow.variant.is_not(None))
    codes = select(ProjectRow.code).where(*has_variant)
    rows = select(ProjectRow.code, ProjectRow.cost).where(
        has_variant[0], ProjectRow.code.in_(codes)
    )
    costs: dict[str, list[Decimal]] = {}
    for code, cost in session.execute(rows):
        costs.setdefault(code, []).append(cost)
    lesser = total(cost for own in costs.values() for cost in sorted(own)[:-1])
    return difference(version.cost, lesser) if costs else None


def history(session: Session, listed: ListRow) -> list[ListVersion]:
    rows = select(VersionRow).where(VersionRow.list_id == listed.id).order_by(VersionRow.number)
    return [summary(listed, row) for row in session.scalars(rows)]


def delete(session: Session, listed: ListRow) -> None:
    refuse_if_used(session, listed)
    session.delete(listed)


def refuse_if_used(session: Session, listed: ListRow) -> None:
    runs = select(RunRow.scenario_id).join(VersionRow).where(VersionRow.list_id == listed.id)
    uses = (ScenarioRow.list_id == listed.id) | ScenarioRow.id.in_(runs)
    if users := session.scalars(select(ScenarioRow.name).where(uses)).all():
        options = (
            Choice(f"Delete the scenario {quoted(name)}", (), command=("scenarios", "delete", name))
            for name in users
        )
        raise InputError(
            f"The list {quoted(listed.name)} cannot be deleted: runs of "
            f"{some_of([quoted(name) for name in users])} use it. Delete those first.",
            questions=remedies(*options),
        )


def input_files(session: Session) -> list[SourceFile]:
    """Return every file that a list or a department table was read from."""
    listed = session.scalars(select(VersionRow.sources))
    tables = session.scalars(select(ScenarioRow.table_path))
    files = [SourceFile(**source) for sources in listed for source in sources]
    return files + [SourceFile("", path, "") for path in tables if path]
