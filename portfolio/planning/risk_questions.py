"""Which risk a run shows: the one that its user chose, or else the usual one.

Only a chosen one goes into reports, unless the list has ranges of its own.
"""

from contextlib import suppress
from dataclasses import astuple, replace

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import StorageError
from portfolio.domain.lists.uncertainty import has_ranges, parse_spreads
from portfolio.domain.results.change import Risk, RiskQuestion
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Weight
from portfolio.domain.rules.kind import of_kind
from portfolio.planning.clock import Clock, for_work
from portfolio.planning.inquiry import Inquiry
from portfolio.planning.model.solve import best
from portfolio.store import analyses, database, risks, runs
from portfolio.store.analyses import Kept
from portfolio.store.database import Database
from portfolio.store.tables import RunRow

USUAL_CORRELATION = 0.3
_USUAL_DRAWS, _FEW_DRAWS = 200, 50
_SLOW_SOLVE = 0.04  # of work. The usual draws of a slower one would keep a meeting waiting
_RISK, _CHOSEN = "risk", "chosen risk"
# A choice that is made on a trial is kept with the trial's base run, apart from that run's own.
_FOR_RUN, _FOR_TRIALS = "run", "trials"


def answered(inquiry: Inquiry, question: RiskQuestion, clock: Clock) -> Risk:
    def work_out(clock: Clock) -> Risk:
        from portfolio.planning.analysis.draws import Sampler
        from portfolio.planning.analysis.risk import risk_of

        query, spreads = inquiry.unlimited, parse_spreads(dict(question.vary))
        sampler = Sampler(query.model, spreads, question.correlation)
        found = risk_of(inquiry.run, query, sampler, question.draws, question.seed, clock)
        return replace(found, question=question)

    return inquiry.answer(_RISK, astuple(question), clock, work_out)


def usual_ranges(run: Run) -> dict[str, str]:
    """Return each estimate that may vary in a run, with what is assumed of it until told."""
    usual = {"cost": "10%"}
    if run.maximize == "benefit":
        usual["weights" if of_kind(Weight, run.rules) else "benefit"] = "20%"
    return dict.fromkeys(usual, "") if has_ranges(run.candidates) else usual


def usual_question(inquiry: Inquiry) -> RiskQuestion:
    probe = best(inquiry.unlimited, for_work(_SLOW_SOLVE))
    vary = tuple(sorted(each for each in usual_ranges(inquiry.run).items() if each[1]))
    return RiskQuestion(vary, USUAL_CORRELATION, _USUAL_DRAWS if probe.proven else _FEW_DRAWS)


def chosen_question(base: Run, db: Database, trial: Run | None = None) -> RiskQuestion | None:
    kept = Inquiry(base, db).kept(_CHOSEN, _FOR_TRIALS if trial else _FOR_RUN)
    return _fitting(kept.answer, trial or base) if kept else None


def choose(base: Run, question: RiskQuestion, db: Database, *, on_trial: bool = False) -> None:
    # A database that can only be read still gives its answer.
    with suppress(StorageError), database.changing(db) as session:
        if row := runs.row_as_stored(session, base):
            _mark(session, row, base, question, on_trial)


def carry_over(session: Session, base: Run, trial: Run, kept_as: RunRow) -> None:
    """Give a trial that is kept the ranges that it was looked at with."""
    row = runs.row_of(session, base)
    kept = row and analyses.get(session, row, base, _CHOSEN, _FOR_TRIALS)
    if kept and (question := _fitting(kept.answer, trial)):
        _mark(session, kept_as, trial, question, on_trial=False)


def kept_risk(run: Run, db: Database, *, or_usual: bool = False) -> Risk | None:
    """Return the chosen risk, if it has been worked out. Nothing is solved."""
    with database.reading(db) as session:
        if (row := runs.row_as_stored(session, run)) is None:
            return None
        if chosen := analyses.get(session, row, run, _CHOSEN, _FOR_RUN):
            kept = analyses.get(session, row, run, _RISK, astuple(chosen.answer))
            return kept.answer if kept else None
        usual = analyses.first(session, row, run, _RISK) if or_usual else None
        return risks.load(row, run) or (usual.answer if usual else None)


def _mark(session: Session, row: RunRow, run: Run, question: RiskQuestion, on_trial: bool) -> None:
    for scope in (_FOR_TRIALS,) if on_trial else (_FOR_TRIALS, _FOR_RUN):
        analyses.put(session, row, run, _CHOSEN, scope, Kept(question))


def _fitting(question: RiskQuestion, run: Run) -> RiskQuestion | None:
    """Leave out the ranges that a change of aim or of weights has made pointless."""
    may_vary = {*usual_ranges(run), *["benefit"] * (run.maximize == "benefit")}
    vary = tuple(each for each in question.vary if each[0] in may_vary)
    return replace(question, vary=vary) if vary or has_ranges(run.candidates) else None
