"""A list's next version, between reading its files and storing it."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePath

from sqlalchemy.orm import Session

from portfolio import importing
from portfolio.domain.base.amounts import total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.text import fold, printable, quoted, shortened, some_of
from portfolio.domain.imports.changes import compare_lists
from portfolio.domain.imports.reading import Reading, ReadList, Upload
from portfolio.domain.results.catalogue import Imported, ListVersion
from portfolio.domain.rules import MaxSpend, MinSpend, Picks, Rule
from portfolio.domain.rules.combining import picks_by_department
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import list_rules
from portfolio.planning.arguments import File
from portfolio.planning.clock import now
from portfolio.store import database, lists, names, versions
from portfolio.store.database import Database
from portfolio.store.tables import ListRow, VersionRow

Files = File | Upload | Sequence[File | Upload]


@dataclass(frozen=True)
class PendingVersion:
    """`base` is the number and digest of the version that it was read against, if any."""

    name: str
    read: ReadList
    base: tuple[int, str] | None

    @property
    def content(self) -> ProjectList:
        return self.read.content

    @property
    def origin(self) -> str:
        return f"imported {some_of([printable(each.name) for each in self.content.sources], 3)}"


def sources_of(files: Files) -> list[Path | Upload]:
    several = [files] if isinstance(files, str | os.PathLike | Upload) else files
    if not several:
        raise InputError("Give at least one file to import.")
    return [each if isinstance(each, Upload) else Path(each) for each in several]


def name_for(sources: Sequence[Path | Upload], given: str | None) -> str:
    """Return the name given, else the first file's name without its extension."""
    stem = shortened(PurePath(sources[0].name).stem, names.MAX_NAME_LENGTH)
    return names.checked((stem if fold(stem) else "projects") if given is None else given, "list")


def from_files(
    files: Files,
    name: str | None,
    reading: Reading | None,
    db: Database,
    progress: Progress,
    rules: Sequence[Rule] | None = None,
) -> PendingVersion:
    """Read a list. The columns that a scenario's `rules` name stay ordinary columns."""
    sources = sources_of(files)
    name = name_for(sources, name)
    previous, base = previous_version(name, db)
    read = importing.read_list(sources, reading or Reading(), previous, progress, rules=rules)
    return following(previous, PendingVersion(name, read, base))


def following(previous: ProjectList | None, incoming: PendingVersion) -> PendingVersion:
    """Return a version with what it inherits from the one before."""
    if previous is None:
        return incoming
    return replace(incoming, read=_with_department_rules(incoming.read, previous))


def previous_version(name: str, db: Database) -> tuple[ProjectList | None, tuple[int, str] | None]:
    """Return what a list now holds, if it exists, and the `base` of a version read against that."""
    with database.reading(db) as session:
        newest = _newest_version(session, name)
        return versions.load(session, newest) if newest else None, _mark(newest)


def _newest_version(session: Session, name: str) -> VersionRow | None:
    listed = names.find(session, ListRow, name)
    return lists.version_of(session, listed) if listed else None


def is_overtaken(session: Session, incoming: PendingVersion) -> bool:
    """Tell whether another version came first, which would give generated IDs another meaning."""
    return _mark(_newest_version(session, incoming.name)) != incoming.base


def store(session: Session, incoming: PendingVersion) -> tuple[VersionRow, Imported]:
    """Store a version, unless the newest has the very same files read the same way."""
    if same := _same_version(session, incoming):
        versions.reuse(same, incoming.content)
    version = same or versions.add(session, incoming.name, incoming.content, incoming.origin, now())
    listed = lists.summary(names.get(session, ListRow, incoming.name), version)
    return version, _report(incoming, listed, stored=True, unchanged=same is not None)


def rehearse(incoming: PendingVersion, db: Database) -> Imported:
    """Return what storing a version would report."""
    with database.reading(db) as session:
        if same := _same_version(session, incoming):
            listed = lists.summary(names.get(session, ListRow, incoming.name), same)
            return _report(incoming, listed, stored=False, unchanged=True)
    content, number = incoming.content, incoming.base[0] + 1 if incoming.base else 1
    totals = (content.count, len(content.departments), content.cost, content.benefit)
    requested = total(each.cost for each in content.requests) if content.has_variants else None
    listed = ListVersion(incoming.name, number, now(), incoming.origin, *totals, requested)
    return _report(incoming, listed, stored=False, unchanged=False)


def _same_version(session: Session, incoming: PendingVersion) -> VersionRow | None:
    newest = _newest_version(session, incoming.name)
    return newest if newest and versions.holds(newest, incoming.content) else None


def _mark(version: VersionRow | None) -> tuple[int, str] | None:
    return (version.number, version.digest) if version else None


def _report(
    incoming: PendingVersion, listed: ListVersion, *, stored: bool, unchanged: bool
) -> Imported:
    read, content = incoming.read, incoming.content
    told = (content.columns, read.tables, read.skipped, read.warnings, read.changes)
    about = (read.questions, content.check, read.ledger, content.unit)
    return Imported(listed, stored, *told, *about, unchanged)


def _with_department_rules(read: ReadList, previous: ProjectList) -> ReadList:
    """Keep the rules set in the database, unless the file now says something new about them."""
    spelling = {fold(name): name for name in read.content.departments}
    restated = {rule.key for rule in read.content.rules if rule not in previous.rules}
    kept: list[Rule] = []
    warnings = list(read.warnings)
    for rule in previous.department_rules:
        assert isinstance(rule, Picks | MinSpend | MaxSpend)
        name = spelling.get(fold(rule.department or ""))
        if name is not None and rule.key not in restated:
            kept.append(replace(rule, department=name))
        else:
            cause = "the file sets it anew" if name else "the department is not in the file"
            warnings.append(f'The rule "{rule.words(previous)}" has ended, as {cause}.')
    content = replace(read.content, department_rules=tuple(kept))
    had, has = (picks_by_department(list_rules(each), each) for each in (previous, content))
    free = [quoted(name) for name in content.departments if name not in has]
    if has and free and len(had) == len(previous.departments):
        warnings.append(
            f"Unlike the other departments, {some_of(free)} may have any number of picks."
        )
    changes = compare_lists(previous, content) if kept else read.changes
    return replace(read, content=content, warnings=tuple(warnings), changes=changes)
