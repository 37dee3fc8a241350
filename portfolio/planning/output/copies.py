"""A run's decisions, in a copy of the planner's own file."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path, PurePath

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress
from portfolio.domain.base.text import printable, quoted
from portfolio.domain.imports.reading import Upload
from portfolio.domain.results.catalogue import StoredReport
from portfolio.domain.results.run import Run
from portfolio.importing.marking.copying import Original, marked_copy, original_of
from portfolio.planning.arguments import File
from portfolio.planning.clock import now
from portfolio.planning.scenarios.history import stored_row
from portfolio.reports.sections.decisions import decision_columns
from portfolio.store import database, reports, versions
from portfolio.store.database import Database
from portfolio.store.tables import VersionRow

COPY = "copy"  # a kind of stored report


def opened(into: File | Upload) -> Original:
    return original_of(into if isinstance(into, Upload) else Path(into))


def copy_among(original: Original, names: Sequence[str]) -> int:
    """Return which of some outputs is the copy: the first in the file's own format, if one is."""
    own = [PurePath(name).suffix.lower() for name in names]
    for suffix in (each for each in original.suffixes if each in own):
        return own.index(suffix)
    shown = printable(original.upload.name)
    raise InputError(
        f"The copy of {shown} needs a name that ends in {original.suffixes[0]}. "
        f"Give one, such as {quoted(usual_name(original))}."
    )


def usual_name(original: Original) -> str:
    return f"{PurePath(original.upload.name).stem}-decided{original.suffixes[0]}"


def make_copy(
    run: Run, original: Original, name: str, db: Database, progress: Progress
) -> tuple[StoredReport, bytes]:
    """Mark a copy, and store it with the run."""
    if run.result.plan is None:
        raise InputError(f"Run {run.number} of {quoted(run.scenario)} has no plan to write down.")
    with database.reading(db) as session:
        version = session.get_one(VersionRow, stored_row(session, run).version_id)
        listed = versions.load(session, version)  # as it was read, and not as the run scored it
    suffix, columns = PurePath(name).suffix.lower(), decision_columns(run)
    content, told = marked_copy(original, suffix, listed, run.rules, columns, progress)
    with database.changing(db) as session:
        row = stored_row(session, run)
        stored = reports.add(session, [row], COPY, printable(name), content, now())
    return replace(stored, warnings=told), content
