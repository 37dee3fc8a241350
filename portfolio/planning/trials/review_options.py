"""What the web page asks about a run, beyond the use cases that the command line has too."""

from portfolio.domain.base.marks import mark_of
from portfolio.domain.base.progress import Progress
from portfolio.domain.imports.reading import Upload
from portfolio.domain.lists.columns import header_like
from portfolio.domain.results.change import Review
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Draft
from portfolio.domain.scenario.drafts import one_way_each
from portfolio.importing.draft_files import read_draft
from portfolio.planning.analysis.review import review_of
from portfolio.planning.explaining import clock_for
from portfolio.planning.inquiry import Inquiry
from portfolio.planning.scenarios.anchors import draft_ways
from portfolio.planning.trials.trial import refuse_files
from portfolio.reports.findings.faults import worded_review
from portfolio.store import database, names, runs
from portfolio.store.database import Database
from portfolio.store.tables import ScenarioRow


def approved_number(scenario: str, db: Database) -> int | None:
    with database.reading(db) as session:
        row = runs.approved(session, names.get(session, ScenarioRow, scenario))
        return row.number if row else None


def yes_no_columns(run: Run) -> list[str]:
    """Return the columns that could hold a planner's own plan, and have no other job."""
    listed = run.candidates
    used = [*run.funding.funds, *listed.years.columns()]
    used += [e for rule in run.rules for e in rule.named_columns]

    def is_one(header: str) -> bool:
        cells = {project.extra.get(header) for project in listed.projects}
        marks = {
            mark_of(cell) if isinstance(cell, str) or cell in (None, 0, 1) else None
            for cell in cells
        }
        return True in marks and None not in marks

    return [
        header
        for header in listed.extra_columns
        if is_one(header) and not header_like(header, used)
    ]


def review_draft(
    run: Run, draft: str | Upload, changes: int, db: Database, progress: Progress
) -> Review:
    """Review a column, a stored run or an upload, but never a file on this computer."""
    if isinstance(draft, Upload):
        source, ways = draft.name, one_way_each(read_draft(draft, run.candidates))
    else:
        refuse_files([Draft(draft)], run.candidates)
        source, ways = draft, draft_ways(run.candidates, draft, run.scenario, db)
    inquiry, timer = Inquiry(run, db), clock_for(run, None, progress)
    found = review_of(run, inquiry.unlimited, source, ways, changes, timer)
    return inquiry.closed(worded_review(*found))
