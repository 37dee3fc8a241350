"""Use cases for lists: importing, looking at, renaming and deleting them."""

from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.text import counted, quoted, unaccented
from portfolio.domain.imports.reading import Reading
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.catalogue import Department, Imported, ListVersion
from portfolio.domain.results.departments import by_department
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import list_rules
from portfolio.planning.consent import Confirm, agreed
from portfolio.planning.lists import next_version
from portfolio.planning.lists.next_version import Files
from portfolio.store import database, lists, names, versions
from portfolio.store.database import Database
from portfolio.store.tables import ListRow


def import_list(
    files: Files,
    *,
    list_name: str | None = None,
    reading: Reading | None = None,
    dry_run: bool = False,
    db: Database = None,
    progress: Progress = silent,
) -> Imported:
    """Read one or more files as a list's next version. A dry run stores nothing.

    Files that the newest version already holds add none.
    """
    while True:
        incoming = next_version.from_files(files, list_name, reading, db, progress)
        if dry_run:
            return next_version.rehearse(incoming, db)
        progress("Saving")
        with database.writing(db) as session:
            if not next_version.is_overtaken(session, incoming):
                return next_version.store(session, incoming)[1]


def all_lists(*, db: Database = None) -> list[ListVersion]:
    """Return the newest version of every list."""
    with database.reading(db) as session:
        rows = (names.get(session, ListRow, name) for name in names.all_names(session, ListRow))
        return [lists.summary(row, lists.version_of(session, row)) for row in rows]


def list_versions(name: str | None = None, *, db: Database = None) -> list[ListVersion]:
    """Return every version of a list, oldest first. The only list needs no name."""
    with database.reading(db) as session:
        return lists.history(session, lists.choose(session, name))


def load_list(name: str | None, version: int | None, db: Database) -> ProjectList:
    with database.reading(db) as session:
        listed = lists.choose(session, name)
        return versions.load(session, lists.version_of(session, listed, version))


def projects(
    list_name: str | None = None,
    *,
    version: int | None = None,
    department: str | None = None,
    search: str = "",
    db: Database = None,
) -> list[Project]:
    """Return a list's projects: all, one department's, or those whose text has some words."""
    return matching(load_list(list_name, version, db), department, search)


def matching(listed: ProjectList, department: str | None, search: str) -> list[Project]:
    wanted, words = department and Names(listed).department(department), unaccented(search).split()

    def has_words(project: Project) -> bool:
        text = unaccented(f"{project.code} {project.name} {project.department}")
        return all(word in text for word in words)

    own = (each for each in listed.projects if not wanted or each.department == wanted)
    return [project for project in own if not words or has_words(project)]


def departments(
    list_name: str | None = None, *, version: int | None = None, db: Database = None
) -> list[Department]:
    """Return a list's departments, with the rules that they keep."""
    return departments_of(load_list(list_name, version, db))


def departments_of(listed: ProjectList) -> list[Department]:
    return list(by_department(listed, listed.requests, list_rules(listed)))


def rename_list(name: str, new_name: str, *, db: Database = None) -> None:
    """Rename a list. Its scenarios and runs follow."""
    with database.changing(db) as session:
        names.set_name(session, names.get(session, ListRow, name), new_name)


def delete_list(name: str, *, confirm: Confirm | None = None, db: Database = None) -> bool:
    """Delete a list that no run rests on. `confirm` is asked first, and may decline."""
    with database.reading(db) as session:
        listed = names.get(session, ListRow, name)
        lists.refuse_if_used(session, listed)
        count = counted(lists.version_of(session, listed).number, "version")
    if not agreed(confirm, f"Delete the list {quoted(listed.name)} with its {count}?"):
        return False
    with database.changing(db) as session:
        lists.delete(session, names.get(session, ListRow, name))
    return True
