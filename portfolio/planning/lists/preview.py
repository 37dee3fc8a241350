"""Looking at uploaded files before anything is stored, and then storing what was seen."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from portfolio import importing
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.text import fold
from portfolio.domain.imports.changes import Revision, revisions
from portfolio.domain.imports.previews import Preview
from portfolio.domain.imports.reading import Reading, Upload
from portfolio.domain.results.catalogue import Imported
from portfolio.planning.lists import next_version
from portfolio.planning.lists.next_version import PendingVersion
from portfolio.store import database
from portfolio.store.database import Database
from portfolio.store.files import bundled

SAMPLES = {"company": ("sample.xlsx", "projects.xlsx")} | {
    each: (f"{each}.xlsx", f"{each}.xlsx") for each in ("town", "city", "grants")
}


@dataclass(frozen=True)
class ListPreview:
    """Files as read against the list `name`, whose present version, if any, is `version`.

    `seen` stands for that version. `outcome` is what an import would report, if it can be made.
    """

    name: str
    version: int | None
    seen: str
    files: Preview
    outcome: Imported | None = None
    revisions: Sequence[Revision] = ()


def preview_list(
    files: Sequence[Upload], name: str | None, reading: Reading, db: Database, progress: Progress
) -> ListPreview:
    name = next_version.name_for(files, name)
    previous, base = next_version.previous_version(name, db)
    found = importing.preview(files, reading, previous, progress)
    shown = ListPreview(name, base[0] if base else None, _seen(base), found)
    if found.result is None:
        return shown
    incoming = next_version.following(previous, PendingVersion(name, found.result, base))
    changes = incoming.read.changes
    return replace(
        shown,
        files=replace(found, result=incoming.read),
        outcome=next_version.rehearse(incoming, db),
        revisions=revisions(previous, incoming.content, changes) if previous and changes else (),
    )


def import_as_seen(
    files: Sequence[Upload],
    against: str,
    seen: str,
    name: str,
    reading: Reading,
    db: Database,
    progress: Progress,
) -> Imported | None:
    """Store what a preview showed: in the list that it was read `against`, or as a new list.

    Store nothing if that list has changed since, or if `name` is another list that exists.
    """
    previous, base = next_version.previous_version(against, db)
    if _seen(base) != seen:
        return None
    read = importing.read_list(files, reading, previous, progress)
    if fold(name) == fold(against):
        incoming = next_version.following(previous, PendingVersion(name, read, base))
    else:
        incoming = PendingVersion(name, replace(read, changes=None), None)
    progress("Saving")
    with database.writing(db) as session:
        is_overtaken = next_version.is_overtaken(session, incoming)
        return None if is_overtaken else next_version.store(session, incoming)[1]


def _seen(base: tuple[int, str] | None) -> str:
    return "none" if base is None else f"{base[0]}-{base[1]}"


def sample_list(which: str = "company") -> Upload:
    """Return one of the invented sample workbooks."""
    name, file = SAMPLES.get(which, SAMPLES["company"])
    return Upload(name, Path(bundled("sample_data"), file).read_bytes())
