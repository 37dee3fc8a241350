"""Looking at uploaded files before anything is stored."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from portfolio import importing
from portfolio.domain.base.progress import Progress
from portfolio.domain.imports.previews import Preview
from portfolio.domain.imports.reading import Reading, Upload
from portfolio.planning.lists import pending
from portfolio.planning.lists.revisions import Revision, revisions
from portfolio.store.database import Database
from portfolio.store.files import bundled

SAMPLES = {"company": ("sample.xlsx", "projects.xlsx"), "town": ("town.xlsx", "town.xlsx")}


@dataclass(frozen=True)
class ListPreview:
    """`revisions` are from the list's present version, and None if it has none."""

    name: str
    files: Preview
    revisions: Sequence[Revision] | None


def preview_list(
    files: Sequence[Upload], name: str | None, reading: Reading, db: Database, progress: Progress
) -> ListPreview:
    name = pending.name_for(files, name)
    previous, _ = pending.previous_version(name, db)
    found = importing.preview(files, reading, previous, progress)
    changes = revisions(previous, found.result.content) if previous and found.result else None
    return ListPreview(name, found, changes)


def sample_list(which: str = "company") -> Upload:
    """Return one of the invented sample workbooks."""
    name, file = SAMPLES.get(which, SAMPLES["company"])
    return Upload(name, Path(bundled("sample_data"), file).read_bytes())
