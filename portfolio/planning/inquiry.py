"""Putting questions to a run, with their answers kept in the database."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

from portfolio.domain.base.errors import StorageError
from portfolio.domain.results.plan import Plan, plan_of
from portfolio.domain.results.run import Run
from portfolio.domain.scenario.verify import is_valid
from portfolio.planning.analysis.result import query_of, unlimited_query_of
from portfolio.planning.clock import Clock
from portfolio.planning.model.integers import Places
from portfolio.planning.model.model import Model
from portfolio.planning.model.query import Query
from portfolio.store import analyses, database, runs
from portfolio.store.analyses import BETTER_PLAN, Kept
from portfolio.store.database import Database

Answer = TypeVar("Answer")


class Inquiry:
    """The questions of one use case. It looks out for a plan that beats the run's own.

    A run that `db` does not hold, such as a trial, gets its answers all the same.
    """

    def __init__(self, run: Run, db: Database) -> None:
        self.run, self._db = run, db
        self.ran_late = False  # whether an emergency stop cut an answer short
        self._better: Plan | None = None
        self._new: list[tuple[str, object, Kept]] = []

    @cached_property
    def query(self) -> Query:
        return self._watched(query_of(self.run))

    @cached_property
    def unlimited(self) -> Query:
        """The query without a limit on changes that was for one trial only."""
        return self._watched(unlimited_query_of(self.run)) if self.run.passing_limit else self.query

    def answer(
        self, kind: str, parameters: object, clock: Clock, work_out: Callable[[Clock], Answer]
    ) -> Answer:
        """Return the stored answer. Solve again only if it is unproven and has more time now."""
        kept, work = self.kept(kind, parameters), round(clock.most - clock.used, 6)
        if kept and ((kept.work or 0) >= work or getattr(kept.answer, "proven", False)):
            known: Answer = kept.answer
            return known
        found = work_out(clock)
        if clock.had_to_stop:
            self.ran_late = True
        else:
            self.keep(kind, parameters, found, work)
        return found

    def kept(self, kind: str, parameters: object = ()) -> Kept | None:
        with suppress(StorageError), database.reading(self._db) as session:
            if row := runs.row_as_stored(session, self.run):
                return analyses.get(session, row, self.run, kind, parameters)
        return None

    def keep(
        self, kind: str, parameters: object, answer: object, work: float | None = None
    ) -> None:
        self._new.append((kind, parameters, Kept(answer, work)))

    def closed(self, found: Answer) -> Answer:
        """Store what is new, and return an answer whose `run` has the best plan that is known."""
        stored = self.kept(BETTER_PLAN) if self.run.status == "feasible" else None
        known = filter(None, (stored and stored.answer, self.run.better, self._better))
        better = max(known, key=lambda plan: plan.objective, default=None)
        if better and better is self._better:
            self.keep(BETTER_PLAN, (), better)
        if self._new:
            # A database that can only be read still gives its answer.
            with suppress(StorageError), database.changing(self._db) as session:
                if row := runs.row_as_stored(session, self.run):
                    for new in self._new:
                        analyses.put(session, row, self.run, *new)
        whole: Any = found
        closed: Answer = replace(whole, run=replace(self.run, better=better)) if better else found
        return closed

    def _watched(self, query: Query) -> Query:
        if self.run.status == "feasible":
            query.model.on_plan = lambda places: self._meet(query.model, places)
        return query

    def _meet(self, model: Model, places: Places) -> None:
        run = self.run
        held = self._better or run.better or run.result.plan
        if held and model.objective(run.maximize).total(places) > held.objective:
            selected = model.projects(places)
            if is_valid(run.candidates, run.budget, run.rules, selected):
                self._better = plan_of(run.candidates, selected, run.maximize)
