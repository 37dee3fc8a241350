"""The one way from a scenario's settings to a run, for `plan`, `run`, `restore` and trials.

Take a `starting_basis`, apply each request with `changed`, solve it with `result_of`, and store
it with `add_run`.
"""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

from sqlalchemy.orm import Session

from portfolio.domain.base.questions import Question
from portfolio.domain.base.version import VERSION
from portfolio.domain.lists.matching import Matching
from portfolio.domain.lists.option import Option
from portfolio.domain.results.run import Result, Run
from portfolio.domain.rules import Draft, Rule
from portfolio.domain.rules.kind import funding_of, of_kind
from portfolio.domain.rules.search import near_enough
from portfolio.domain.scenario.drafts import yes_or_no_warnings
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored
from portfolio.domain.scenario.settings import Budget, Settings, rules_in_force, with_just
from portfolio.planning.analysis.result import solve_scenario
from portfolio.planning.clock import Clock
from portfolio.planning.scenarios.anchors import anchored
from portfolio.planning.scenarios.outdated import last_years_settings
from portfolio.planning.scenarios.request import (
    Request,
    apply,
    budget_moved_alone,
    find_budget,
    with_budget,
    with_defaults,
)
from portfolio.planning.scenarios.stored_rules import LastSeen
from portfolio.planning.scenarios.validation import unusable_budget
from portfolio.reports.findings.results import STOPPED, worded_result
from portfolio.reports.wording import CHOSEN
from portfolio.store import database, lists, names, runs, scenarios
from portfolio.store.database import Database
from portfolio.store.tables import BudgetRow, ListRow, RunRow, ScenarioRow, VersionRow

_REPEATED = (
    "Nothing has changed, so the previous plan is kept. A longer time limit would search further."
)


@dataclass(frozen=True)
class Basis:
    """All that a run is solved from.

    `content` is the list's newest `version` after any `corrections`. `previous` is the last run
    with a plan, and `seen` tells how the list looked when the stored rules were given.
    """

    scenario: str  # whose runs "approved" and a run's number refer to
    settings: Settings
    content: ProjectList
    version: tuple[int, str] | None  # its number and digest; None for a new list
    previous: Run | None = None
    is_same_list: bool = False  # whether `previous` was made on just this content
    seen: LastSeen | None = None
    is_new: bool = False  # whether the settings start from nothing
    corrections: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()  # the text of each is among the warnings too

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        return rules_in_force(self.settings, self.content)

    @property
    def version_number(self) -> int:
        return self.version[0] if self.version else 0

    @cached_property
    def candidates(self) -> ProjectList:
        return scored(self.content, self.rules)

    @cached_property
    def matching(self) -> Matching | None:
        """From the previous run's list to this one, if they differ."""
        if self.previous is None or (self.is_same_list and not self.candidates.past.stages):
            return None
        return Matching(self.previous.candidates, self.candidates)

    @cached_property
    def previous_plan(self) -> tuple[Option, ...] | None:
        """The previous plan, in the terms of the list as it is now."""
        if self.previous is None:
            return None
        plan, past = self.previous.selected, self.candidates.past
        plan = self.matching.options(plan) if self.matching else plan
        return tuple(each for each in plan if not past.is_completed(each.id))


def starting_basis(
    session: Session,
    scenario: str,
    settings: Settings,
    version: VersionRow,
    content: ProjectList,
    *,
    last: Run | None = None,
    restore: int | None = None,
) -> Basis:
    """Start from a scenario's stored settings, or from those of the run to `restore`.

    `last` saves loading that run, or the latest, where the caller has it.
    """
    mark = version.number, version.digest
    if (own := names.find(session, ScenarioRow, scenario)) is None:
        return Basis(scenario, settings, content, mark, is_new=True)
    row = runs.get(session, own, restore)
    then = session.get_one(VersionRow, row.version_id)
    last = last or runs.load(session, row, content if then is version else None)
    basis = Basis(scenario, settings, content, mark)
    if restore:
        basis = replace(basis, settings=_restored(session, last, settings, content))
    if then is not version:
        matching = Matching(last.candidates, content)
        seen = LastSeen(matching, same_list=then.list_id == version.list_id)
        basis = replace(basis, settings=carried(basis.settings, matching), seen=seen)
    return with_previous(session, basis, row, version.digest, last)


def with_previous(
    session: Session, basis: Basis, last: RunRow, digest: str, loaded: Run | None = None
) -> Basis:
    """Add the last run with a plan. `digest` is that of the basis's content."""
    if (row := runs.previous_with_plan(session, last) if last.cost is None else last) is None:
        return basis
    is_same = session.get_one(VersionRow, row.version_id).digest == digest
    if loaded is None or row is not last:
        loaded = runs.load(session, row, basis.content if is_same else None)
    return replace(basis, previous=loaded, is_same_list=is_same)


def carried(settings: Settings, matching: Matching) -> Settings:
    return replace(settings, rules=tuple(rule.carried(matching) for rule in settings.rules))


def changed(basis: Basis, request: Request, db: Database) -> Basis:
    """Apply a request, and check the settings against the list."""
    settings, content = basis.settings, basis.content
    request = with_defaults(request, content) if basis.is_new else request
    if request.budget is not None:
        with database.reading(db) as session:
            settings, request = with_budget(session, request, settings, content, basis.is_new)
    settings, warnings = apply(request, settings, content, basis.seen)
    settings = anchored(settings, content, basis.scenario, db)
    rules = rules_in_force(settings, content)
    for draft in (each for each in of_kind(Draft, rules) if each.ways is None):
        warnings += yes_or_no_warnings(content, draft.source, rules)
    warnings += budget_moved_alone(request, basis.settings, settings, content)
    asked = unusable_budget(settings, content, request.name or basis.scenario)
    asked += last_years_settings(request, basis.settings, settings, content, basis.seen)
    told = (*basis.warnings, *warnings, *(question.text for question in asked))
    return replace(basis, settings=settings, is_new=False, warnings=told, questions=asked)


def result_of(basis: Basis, clock: Clock, trace: bool = False) -> Result:
    """Solve a basis, or return the previous result if nothing has changed.

    Solving again under a time limit might give another plan. A better plan that an analysis came
    by takes its place, and a search that the user stopped is made again.
    """
    previous = basis.previous
    same = previous if previous and not trace and _is_unchanged(previous, basis) else None
    if same and not same.better:
        is_open = same.status == "feasible" and not near_enough(basis.rules)
        is_open &= CHOSEN not in same.result.notes
        notes = dict.fromkeys([*same.result.notes, *[_REPEATED] * is_open])
        return replace(same.result, notes=tuple(notes))
    found = solve_scenario(basis.content, basis.settings, clock, basis.previous_plan, trace, same)
    return worded_result(found)


def changed_meanwhile(session: Session, basis: Basis) -> bool:
    """Tell whether the list or the named budget has changed since the basis read them."""
    listed, budget = names.find(session, ListRow, basis.settings.list_name), basis.settings.budget
    newest = lists.version_of(session, listed) if listed else None
    if ((newest.number, newest.digest) if newest else None) != basis.version:
        return True
    return bool(budget.name) and find_budget(session, budget.name) != budget


def add_run(
    session: Session, name: str, basis: Basis, version: VersionRow, result: Result, at: datetime
) -> RunRow:
    row = scenarios.save(session, name, basis.settings)
    return runs.add(session, row, version, basis.content, basis.settings, result, at)


def _is_unchanged(run: Run, basis: Basis) -> bool:
    settings = basis.settings
    then = (run.budget, run.maximize, run.time_limit, {*run.rules}, run.program_version)
    now = (settings.budget.amount, settings.maximize, settings.time_limit, {*basis.rules}, VERSION)
    is_read_alike = basis.is_same_list and not run.candidates.marks_only
    return is_read_alike and then == now and STOPPED not in run.result.notes


def _restored(session: Session, run: Run, settings: Settings, content: ProjectList) -> Settings:
    """Return a run's settings, with the budget at the amount that it had then.

    The budget follows its name, or the sum of the funds, only if that still has the same amount.
    """
    named = names.find(session, BudgetRow, run.budget_name) if run.budget_name else None
    implied = content.defaults.budget or funding_of(content, run.rules).implied_budget
    budget = Budget(run.budget, follows=implied == run.budget)
    if named and named.amount == run.budget:
        budget = Budget(named.amount, named.name)
    settings = replace(settings, budget=budget, maximize=run.maximize, time_limit=run.time_limit)
    return with_just(settings, content, run.rules)
