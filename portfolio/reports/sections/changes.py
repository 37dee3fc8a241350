"""How a plan differs from the approved one, and from the one before it."""

from collections.abc import Iterator

from portfolio.domain.base.amounts import difference
from portfolio.domain.base.text import counted, printable
from portfolio.domain.lists.own_words import own_word
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.domain.results.variance import variance_of
from portfolio.reports.cells import day, shown
from portfolio.reports.document import Section
from portfolio.reports.money import in_unit
from portfolio.reports.sections import variance
from portfolio.reports.tables import moves_table
from portfolio.reports.wording import change_words


def since_adopted(data: ReportData) -> Iterator[Section]:
    """A later year's paper opens with what has changed."""
    if data.approved and (found := variance_of(data.approved, data.run)).is_over_time:
        said = variance.in_brief(found) or ["All has gone as planned."]
        said += _benefits(data.approved, data.run) if found.has_like_benefits else ()
        lines, title = [_when_approved(data.approved), *said], "Since the adopted plan"
        yield Section("Since adopted", lines=lines, title=title, part="summary")
        yield from variance.sections(found, "The adopted plan", "This plan")
        yield variance.ins_and_outs(found)


def _when_approved(run: Run) -> str:
    assert run.approved is not None
    return f"Run {run.number} of {printable(run.scenario)} was approved on {day(run.approved.at)}."


def _benefits(approved: Run, run: Run) -> Iterator[str]:
    if run.benefit is not None and approved.benefit not in (None, run.benefit):
        word = own_word(run.candidates, "Benefit")
        subject = "The benefit" if word == "benefit" else f"The sum of {word}"
        yield f"{subject} goes from {shown(approved.benefit)} to {shown(run.benefit)}."


def since_approved(data: ReportData) -> Iterator[Section]:
    run, approved = data.run, data.approved
    if approved is None or (found := variance_of(approved, run)).is_over_time:
        return
    moves, unit, notes = found.moves, run.candidates.unit, [_when_approved(approved)]
    assert approved.cost is not None and run.cost is not None
    spend = difference(run.cost, approved.cost)
    spent = (
        f"{in_unit(abs(spend), unit)} {'more' if spend > 0 else 'less'}" if spend else "the same"
    )
    made = f"makes {counted(moves.changes, 'change')}" if moves.changes else "has the same projects"
    notes.append(f"This plan {made}, and spends {spent}.")
    notes += _benefits(approved, run)
    table = moves_table(run, moves) if moves.changes else None
    yield Section("Changes", [" ".join(notes)], table, title="Changes since the approved plan")


def since_previous(data: ReportData) -> Iterator[Section]:
    if moved := data.run.moved:
        reasons = [f"{code}: {reason}" for code, reason in moved.reasons.items()]
        said = f"Since the previous plan: {change_words(moved)}."
        yield Section("Since the previous plan", [said], lines=reasons, part="summary", opening="")
