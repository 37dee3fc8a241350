"""Use cases for reports: making, storing, listing and writing them out again."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, NamedTuple

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError, StorageError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import printable
from portfolio.domain.imports.reading import Upload
from portfolio.domain.results.catalogue import StoredReport
from portfolio.domain.results.explanations import Comparison, Frontier, ReportData
from portfolio.domain.results.heading import AS_REMEMBERED, Heading
from portfolio.domain.results.run import Run
from portfolio.planning.arguments import File
from portfolio.planning.clock import now
from portfolio.planning.output.targets import checked_target
from portfolio.planning.scenarios.adopted import adopted_before
from portfolio.planning.scenarios.history import show, stored_row
from portfolio.reports.render import files as rendering
from portfolio.reports.wording import STOPPED_LATE
from portfolio.store import database, headings, names, reports, runs
from portfolio.store.database import Database
from portfolio.store.files import write_file
from portfolio.store.tables import RunRow, ScenarioRow

if TYPE_CHECKING:
    from portfolio.importing.marking.copying import Original

Subject = Run | Comparison | Frontier


def export(
    subject: str | Subject,
    *files: File,
    title: str | None = None,
    organisation: str | None = None,
    paper: str | None = None,
    annex: bool = False,
    brief: bool | None = None,
    into: File | Upload | None = None,
    db: Database = None,
    progress: Progress = silent,
) -> list[StoredReport]:
    """Write reports, in the formats that the files' extensions name, and store them.

    `subject` is a scenario's name, or a run, comparison or frontier. The `title`, `organisation`
    and `paper` ("a4" or "letter") are remembered. So is `brief`, which keeps a workbook to three
    sheets. `annex` adds the analyses and the proof to a PDF.

    With `into`, the planner's own file, the first of the `files` in that format is a copy of it
    with each project's decision and reason. Any others are reports.
    """
    if not files or not isinstance(subject, str | Subject):
        raise TypeError("export takes a scenario, run, comparison or frontier, and then its files")
    targets, copy = check_reports(files, db, into=into)
    subject = show(subject, db=db) if isinstance(subject, str) else subject
    heading = Heading(title, organisation, paper, annex, brief)
    made = _made(subject, [target.name for target in targets], copy, db, progress, heading)
    failures, again = [], []
    for target, (stored, content) in zip(targets, made, strict=True):
        try:
            write_file(target, content)
        except StorageError as error:
            failures.append(error.problem)
            label, command = f"Write {stored.file_name} out", ("reports", "write", str(stored.id))
            again.append(Choice(label, ("-o", "FILE"), command=command, placeholder="FILE"))
    if failures:
        saved = Question("The run and the report are saved.", tuple(again))
        raise StorageError("\n".join([*failures, saved.text]), questions=[saved])
    return [stored for stored, _ in made]


class _Copy(NamedTuple):
    """Which of the outputs is a copy of the planner's `original`."""

    place: int
    original: "Original"


def check_reports(
    files: Iterable[File],
    db: Database,
    inputs: Sequence[File] = (),
    into: File | Upload | None = None,
) -> tuple[list[Path], _Copy | None]:
    """Refuse a bad target before any work is done."""
    kept = inputs if into is None or isinstance(into, Upload) else [*inputs, into]
    targets, copy = [checked_target(file, db, kept) for file in files], None
    if into is not None:
        from portfolio.planning.output.copies import copy_among, opened

        original = opened(into)
        copy = _Copy(copy_among(original, [each.name for each in targets]), original)
    for at, target in enumerate(targets):
        if not (copy and at == copy.place):
            rendering.format_of(target.name)
    return targets, copy


def _made(
    subject: Subject,
    file_names: Sequence[str],
    copy: _Copy | None,
    db: Database,
    progress: Progress,
    heading: Heading,
) -> list[tuple[StoredReport, bytes]]:
    if copy is None:
        return make_reports(subject, file_names, db, progress, heading)
    from portfolio.planning.output.copies import make_copy

    if not isinstance(subject, Run):
        raise TypeError("only a scenario or a run can be written into a file")
    others = [*file_names]
    marked = make_copy(subject, copy.original, others.pop(copy.place), db, progress)
    made = make_reports(subject, others, db, progress, heading) if others else []
    made.insert(copy.place, marked)
    return made


def make_reports(
    subject: Subject,
    file_names: Sequence[str],
    db: Database,
    progress: Progress = silent,
    heading: Heading = AS_REMEMBERED,
) -> list[tuple[StoredReport, bytes]]:
    """Render reports and store them with their run, or with each run of a comparison."""
    (run, kind), given = _owner(subject), heading.checked()
    with database.reading(db) as session:
        row = stored_row(session, run)
        heading = headings.completed(session, runs.scenario_of(session, row), kind, given)
        shown = _on_record(session, row, subject)
    analysed = [name for name in file_names if rendering.shows_analyses(name, heading)]
    full, doubts = shown, []
    if isinstance(shown, ReportData) and analysed:
        from portfolio.planning.output.report_data import with_analyses

        is_for_reading = any(rendering.format_of(name) != "json" for name in analysed)
        full = with_analyses(
            shown, db, progress, annex=heading.annex, is_for_reading=is_for_reading
        )
        shown, doubts = replace(shown, run=full.run), [STOPPED_LATE] * full.ran_late
    made = [
        rendering.render(full if name in analysed else shown, name, heading, progress)
        for name in file_names
    ]
    with database.changing(db) as session:
        row, stored = stored_row(session, run), []
        compared = subject.runs[1:] if isinstance(subject, Comparison) else ()
        others = [*filter(None, (runs.row_of(session, each) for each in compared))]
        headings.remember(session, runs.scenario_of(session, row), kind, given)
        for name, (content, warnings) in zip(file_names, made, strict=True):
            report = reports.add(session, [row, *others], kind, printable(name), content, now())
            own = (*warnings, *doubts * (name in analysed))
            stored.append((replace(report, warnings=own), content))
        return stored


def remembered_heading(subject: Subject, db: Database) -> Heading:
    """Return the title, organisation and paper size that a report would have."""
    run, kind = _owner(subject)
    with database.reading(db) as session:
        scenario = names.get(session, ScenarioRow, run.scenario)
        return headings.completed(session, scenario, kind, AS_REMEMBERED)


def _owner(subject: Subject) -> tuple[Run, str]:
    if isinstance(subject, Run):
        return subject, "run"
    if isinstance(subject, Comparison):
        return subject.runs[0], "comparison"
    return subject.run, "frontier"


def _as_of_now(session: Session, run: Run) -> Run:
    """A run in hand may have been approved, or gone out of date, since it was fetched."""
    if (row := runs.row_of(session, run)) is None:
        return run
    about = runs.summary(session, row)
    return replace(run, approved=about.approved, out_of_date=about.out_of_date)


def _on_record(session: Session, row: RunRow, subject: Subject) -> rendering.Shown:
    if isinstance(subject, Comparison):
        return replace(subject, runs=tuple(_as_of_now(session, each) for each in subject.runs))
    if isinstance(subject, Frontier):
        return replace(subject, run=_as_of_now(session, subject.run))
    run = _as_of_now(session, subject)
    return ReportData(run, approved=adopted_before(session, row, run))


def all_reports(scenario: str | None = None, *, db: Database = None) -> list[StoredReport]:
    """Return the stored reports, or one scenario's."""
    with database.reading(db) as session:
        row = None if scenario is None else names.get(session, ScenarioRow, scenario)
        return reports.listing(session, row)


def stored_report(report_id: int, db: Database) -> tuple[StoredReport, bytes]:
    with database.reading(db) as session:
        return reports.load(session, report_id)


def write_report(report_id: int, file: File, *, db: Database = None) -> StoredReport:
    """Write a stored report out again, byte for byte."""
    stored, content = stored_report(report_id, db)
    target = checked_target(file, db)
    suffix = PurePath(stored.file_name).suffix
    if target.suffix.lower() != suffix.lower() and (
        stored.kind == "copy"
        or rendering.format_of(target.name) != rendering.format_of(stored.file_name)
    ):
        raise InputError(
            f"Report {report_id} is a {suffix} file. Give a name that ends in {suffix}."
        )
    write_file(target, content)
    return stored
