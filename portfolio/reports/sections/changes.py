"""How a plan differs from the approved one, and from the one before it."""

from collections.abc import Iterator

from portfolio.domain.base.amounts import difference
from portfolio.domain.base.text import counted, printable
from portfolio.domain.lists.matching import Matching
from portfolio.domain.lists.own_words import own_word
from portfolio.domain.results.difference import between
from portfolio.domain.results.explanations import ReportData
from portfolio.reports.cells import day, shown
from portfolio.reports.document import Section
from portfolio.reports.money import in_unit
from portfolio.reports.tables import moves_table
from portfolio.reports.wording import change_words


def since_approved(data: ReportData) -> Iterator[Section]:
    run, approved = data.run, data.approved
    if approved is None:
        return
    matching, unit = Matching(approved.candidates, run.candidates), run.candidates.unit
    moves = between(approved.selected, run.selected, matching)
    assert approved.approved and approved.cost is not None and run.cost is not None
    which = f"Run {approved.number} of {printable(approved.scenario)}"
    notes = [f"{which} was approved on {day(approved.approved.at)}."]
    spend = difference(run.cost, approved.cost)
    spent = (
        f"{in_unit(abs(spend), unit)} {'more' if spend > 0 else 'less'}" if spend else "the same"
    )
    made = f"makes {counted(moves.changes, 'change')}" if moves.changes else "has the same projects"
    notes.append(f"This plan {made}, and spends {spent}.")
    if run.benefit is not None and approved.benefit not in (None, run.benefit):
        word = own_word(run.candidates, "Benefit")
        subject = "The benefit" if word == "benefit" else f"The sum of {word}"
        notes.append(f"{subject} goes from {shown(approved.benefit)} to {shown(run.benefit)}.")
    table = moves_table(run, moves) if moves.changes else None
    yield Section("Changes", [" ".join(notes)], table, title="Changes since the approved plan")


def since_previous(data: ReportData) -> Iterator[Section]:
    if moved := data.run.moved:
        reasons = [f"{code}: {reason}" for code, reason in moved.reasons.items()]
        said = f"Since the previous plan: {change_words(moved)}."
        yield Section("Since the previous plan", [said], lines=reasons, part="summary", opening="")
