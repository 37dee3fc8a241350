"""Lists and their versions."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError, NotFoundError
from portfolio.domain.base.questions import Choice, Question, remedies
from portfolio.domain.base.text import quoted, some_of
from portfolio.domain.results.catalogue import ListVersion
from portfolio.domain.scenario.project_list import SourceFile
from portfolio.store import names
from portfolio.store.tables import (
    ListRow,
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
    return ListVersion(listed.name, row.number, row.created, row.origin, *totals)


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
            f"{some_of([quoted(name) for name in users])} rest on it. Delete those first.",
            questions=remedies(*options),
        )


def input_files(session: Session) -> list[SourceFile]:
    """Return every file that a list or a department table was read from."""
    listed = session.scalars(select(VersionRow.sources))
    tables = session.scalars(select(ScenarioRow.table_path))
    files = [SourceFile(**source) for sources in listed for source in sources]
    return files + [SourceFile("", path, "") for path in tables if path]
