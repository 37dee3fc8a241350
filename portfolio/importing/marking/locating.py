"""Finding a list's projects in a file, which may have been sorted or edited since its import."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.text import counted, fold, printable, some_of
from portfolio.domain.imports.reading import Reading
from portfolio.domain.lists.matching import Matching
from portfolio.domain.lists.projects import Project
from portfolio.domain.rules import Rule
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.columns.layout import Layout
from portfolio.importing.formats import Book
from portfolio.importing.pipeline import Steps, read_list


@dataclass(frozen=True)
class Located:
    """Each table with the code of the project in each of its rows, and what to tell of the rest."""

    tables: Sequence[tuple[Layout, Mapping[int, str]]]
    warnings: tuple[str, ...]
    missing: int

    @property
    def found(self) -> int:
        return sum(len(rows) for _, rows in self.tables)


def locate(
    book: Book,
    listed: ProjectList,
    rules: Sequence[Rule],
    progress: Progress,
) -> Located:
    """Read the file as its list was read. If that misses projects, name the list's columns."""
    best, failure = None, None
    for each in _readings(listed):
        try:
            found = _located(book, listed, rules, each, progress)
        except InputError as error:
            failure = failure or error
            continue
        best = found if best is None or found.found > best.found else best
        if best.found and not best.missing:
            break
    if best is None or not best.found:
        cause = f"\n{failure.problem}" if failure and best is None else ""
        came = some_of([printable(each.name) for each in listed.sources], 3)
        raise InputError(
            f"{printable(book.source.name)}: none of the plan's projects was found in it. "
            f"Name the file that they came from{f', which was {came}' if came else ''}.{cause}"
        )
    return best


def _readings(listed: ProjectList) -> Iterator[Reading]:
    yield Reading(skip_invalid=True)
    yield Reading(skip_invalid=True, columns=listed.columns)


def _located(
    book: Book, listed: ProjectList, rules: Sequence[Rule], reading: Reading, progress: Progress
) -> Located:
    steps = Steps()
    now = read_list(book, reading, listed, progress, steps, rules).content
    pairs = _by_place(book, listed, now) or _by_identity(listed, now)
    in_order, tables = iter(now.projects), []  # the list keeps the order of the tables' rows
    for account in (each for each in steps.accounts if each.projects):
        rows = zip(account.projects, in_order, strict=False)
        codes = {entry.row: pairs[e.code].code for entry, e in rows if e.code in pairs}
        tables += [(account.layout, codes)] if codes else []
    found = {each.code for each in pairs.values()}
    files = {None, *(each.file for each in pairs.values())}
    lost = [each for each in listed.projects if each.code not in found]
    missing = [each for each in lost if each.file in files]
    told = _warnings(now, pairs, missing, [each for each in lost if each.file not in files])
    return Located(
        tables, tuple(f"{printable(book.source.name)}: {each}" for each in told), len(missing)
    )


def _by_place(book: Book, listed: ProjectList, now: ProjectList) -> dict[str, Project]:
    """In the very file that was imported, each project is still in its row."""
    names = [each.name for each in listed.sources if each.sha256 == book.source.sha256]
    name = book.source.name if book.source.name in names else next(iter(names), "")
    own = [each for each in listed.projects if each.file == name]
    places = {(each.sheet, each.row): each for each in own}
    there = {(each.sheet, each.row): each for each in now.projects}
    if len(places) < len(own) or len(there) < len(now.projects):  # tables side by side
        return {}
    return {each.code: places[place] for place, each in there.items() if place in places}


def _by_identity(listed: ProjectList, now: ProjectList) -> dict[str, Project]:
    """Return the list's row for each code of the file. An ID alone might be anyone's."""
    ids, rows = Matching(listed, now).ids, {each.code: each for each in now.projects}
    pairs = {}
    for old in listed.projects:
        new = rows.get(replace(old, id=ids[old.id]).code if old.id in ids else old.code)
        if new and (fold(new.name) == fold(old.name) or _figures(new) == _figures(old)):
            pairs[new.code] = old
    return pairs


def _figures(project: Project) -> tuple[object, ...]:
    return project.cost, project.benefit


def _warnings(
    now: ProjectList,
    pairs: Mapping[str, Project],
    missing: Sequence[Project],
    elsewhere: Sequence[Project],
) -> Iterator[str]:
    def named(projects: Sequence[Project]) -> str:
        return some_of([each.label for each in projects], 10)

    if missing:
        count = counted(len(missing), "project")
        yield f"no row was found for {count} of the plan's list: {named(missing)}."
    if elsewhere:
        files = some_of([*{printable(each.file or ""): None for each in elsewhere}], 5)
        yield f"the copy lacks {counted(len(elsewhere), 'project')} from {files}."
    if new := [each for each in now.projects if each.code not in pairs]:
        count = counted(len(new), "project")
        yield f"there is no decision on {count} that the plan's list lacks: {named(new)}."
    known = (each for each in now.projects if each.code in pairs)
    if changed := [each for each in known if _figures(each) != _figures(pairs[each.code])]:
        count = counted(len(changed), "project")
        yield f"the plan was made with other figures for {count}: {named(changed)}."
