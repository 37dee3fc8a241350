"""Trying changes to a stored run, without storing anything. `save` makes a trial a run."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.text import quoted
from portfolio.domain.lists.matching import Matching
from portfolio.domain.lists.option import OptionKey, count_changes, keys_of
from portfolio.domain.results.difference import between
from portfolio.domain.results.run import SETTLED, Result, Run
from portfolio.domain.rules import Draft, MaxChanges, Near, Rule
from portfolio.domain.rules.anchors import PREVIOUS_PLAN, lasting
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.syntax import parse_rule
from portfolio.domain.scenario.drafts import draft_column
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import (
    Objective,
    budget_from,
    typed_budget,
    with_rules,
)
from portfolio.planning import clock
from portfolio.planning.analysis.nearness import least_disruptive
from portfolio.planning.clock import Clock
from portfolio.planning.lists.editing import Correction, corrected
from portfolio.planning.lists.recent import content_of
from portfolio.planning.model.query import query_for
from portfolio.planning.model.solve import best
from portfolio.planning.scenarios.basis import Basis, carried, changed, result_of, starting_basis
from portfolio.planning.scenarios.request import Request
from portfolio.planning.scenarios.stored_rules import LastSeen
from portfolio.planning.trials.chosen import with_chosen_plan
from portfolio.reports.findings.results import STOPPED
from portfolio.store import database, lists, names, runs, scenarios
from portfolio.store.database import Database
from portfolio.store.tables import ScenarioRow

FEWEST = 0  # as a limit on changes: as few as the rules allow
# The solver hands over a plan only when it ends, so a slow search first gets so much work.
_EARLY_LOOKS = (1.5, 6.0)
_SPARE = 0.15  # of a look's work. With less left, some part of the search was cut short


@dataclass(frozen=True)
class TrialStep:
    """One change, as it was typed. Rules are written as KIND=VALUE."""

    budget: str | None = None
    add: tuple[str, ...] = ()
    drop: tuple[str, ...] = ()
    maximize: Objective | None = None
    time_limit: float | None = None
    correction: Correction | None = None
    in_proportion: bool = False  # whether the funds and yearly budgets move with the budget
    # A plan to take in place of the best: the options that are in it or in the run's, but not both.
    other_plan: tuple[OptionKey, ...] | None = None

    @property
    def rules(self) -> list[Rule]:
        return [parse_rule(*typed.partition("=")[::2]) for typed in self.add]


@dataclass(frozen=True)
class Trial:
    """A `run` that is not stored. It has its `base` run's number, and what moved since that."""

    base: Run
    basis: Basis
    run: Run


def try_out(
    base: Run,
    basis: Basis,
    changes: int | None,
    progress: Progress = silent,
    so_far: Callable[[Trial], None] = lambda _: None,
) -> Trial:
    """Find the best plan on some basis, at most so many `changes` from the base run's.

    While a slow search goes on, `so_far` is given the best plan that it has.
    """
    if not base.selected or not may_limit_changes(basis.rules):
        changes = None
    whole, held = clock.start(basis.settings.time_limit, progress), None
    for seconds in (each for each in _EARLY_LOOKS if 2 * each < whole.left):
        look = whole.within(seconds)
        found, is_settled = _solved(base, basis, changes, look)
        if is_settled and look.left > _SPARE * seconds:
            return found
        held = _better(found, held)
        if held.run.result.plan:
            so_far(_cut_short(held))
    return _better(_solved(base, basis, changes, whole)[0], held)


def try_chosen(base: Run, basis: Basis, other: Sequence[OptionKey], progress: Progress) -> Trial:
    """Take the plan that a step names as its `other_plan`."""
    found, ways = try_out(base, basis, None, progress), {*keys_of(base.selected)} ^ {*other}
    timer = clock.start(basis.settings.time_limit, progress)
    result = with_chosen_plan(found.run.result, [*ways], basis, timer)
    return Trial(base, basis, _as_run(base, basis, result))


def basis_after(base: Run, steps: Sequence[TrialStep], db: Database) -> Basis:
    """Start from a run's settings and its list as it is now, and take each step in turn."""
    with database.reading(db) as session:
        row = names.get(session, ScenarioRow, base.scenario)
        settings = replace(scenarios.settings_of(session, row), list_name=base.list_name)
        version = lists.version_of(session, lists.choose(session, base.list_name))
        older = base.number if base.number < runs.count(session, row) else None
        content = content_of(session, version)
        basis = starting_basis(
            session, base.scenario, settings, version, content, last=base, restore=older
        )
    settings = replace(basis.settings, rules=lasting(basis.settings.rules))
    basis, unscaled = replace(basis, settings=settings), None
    for step in steps:
        only_scales = step == TrialStep(step.budget, in_proportion=True)
        if only_scales and unscaled:  # from the same amounts each time, so roundings do not pile up
            amount = budget_from(step.budget or "", basis.settings.budget.amount)
            basis, step = unscaled, replace(step, budget=typed_budget(amount))
        unscaled = basis if only_scales else None
        basis = _after(basis, step, base, db)
    return basis


def may_limit_changes(rules: Sequence[Rule]) -> bool:
    """Tell whether a trial may limit changes: not if the scenario does, or funds in order."""
    return not any(rule.decides_changes for rule in lasting(rules))


def refuse_files(rules: Sequence[Rule], listed: ProjectList) -> None:
    """Steps come from an address or a form, and neither may make us open a file."""
    for draft in of_kind(Draft, rules):
        if not draft_column(listed, draft.source) and os.path.lexists(draft.source):
            raise InputError("Here a draft is a yes/no column of the list, or an earlier run.")


def _after(basis: Basis, step: TrialStep, base: Run, db: Database) -> Basis:
    rules, basis = step.rules, replace(basis, warnings=())
    if basis.seen and not basis.corrections:
        named = [code for rule in rules for code in rule.named]
        _refuse_departed(
            [*named, step.correction.project if step.correction else None], base, basis.seen
        )
    refuse_files(rules, basis.content)
    if step.correction:
        basis = _corrected(basis, step.correction)
    if base.selected and of_kind(MaxChanges, rules) and not of_kind(Near, [*basis.rules, *rules]):
        rules.append(Near(f"{base.scenario}@{base.number}"))
    request = Request(
        budget=step.budget,
        in_proportion=step.in_proportion,
        rules=rules,
        drop=step.drop,
        maximize=step.maximize,
        time_limit=step.time_limit,
    )
    return changed(basis, request, db)


def _corrected(basis: Basis, correction: Correction) -> Basis:
    edit = corrected(basis.content, correction)
    matching, was = (
        Matching(basis.content, edit.content),
        basis.content.by_id.get(correction.project or ""),
    )
    amounts = matching.fate(was) if was else ""
    return replace(
        basis,
        settings=carried(basis.settings, matching),
        content=edit.content,
        is_same_list=False,
        seen=basis.seen
        and basis.seen._replace(matching=Matching(basis.seen.matching.then, edit.content)),
        corrections=(*basis.corrections, f"{edit.origin}: {amounts}" if amounts else edit.origin),
        warnings=edit.warnings,
    )


def _refuse_departed(codes: Sequence[str | None], base: Run, seen: LastSeen) -> None:
    for code in seen.matching.departed.intersection(codes):
        raise InputError(
            f"{base.candidates.by_id[code].label} has left the list {quoted(base.list_name)} "
            "since this run, or has another ID. Run the scenario again to see the list as it is."
        )


def _solved(base: Run, basis: Basis, changes: int | None, timer: Clock) -> tuple[Trial, bool]:
    """Return a trial, and whether more time could not improve on it."""
    is_fewest = True
    if changes == FEWEST:
        changes, is_fewest = _fewest_changes(basis, timer.within(timer.left * 0.6))
    if not is_fewest:
        doubt = "Time ran out before it was proven that no plan makes fewer changes."
        basis = replace(basis, warnings=(*basis.warnings, doubt))
    if changes is not None:
        near = Near(PREVIOUS_PLAN, ways=keys_of(basis.previous_plan or ()))
        basis = replace(basis, settings=with_rules(basis.settings, [near, MaxChanges(changes)]))
    result = result_of(basis, timer)
    is_proven = result.status in SETTLED
    return Trial(base, basis, _as_run(base, basis, result)), is_fewest and is_proven


def _fewest_changes(basis: Basis, timer: Clock) -> tuple[int | None, bool]:
    """One change is always allowed, so that more money can still buy something."""
    settings, ways = basis.settings, keys_of(basis.previous_plan or ())
    query = query_for(basis.candidates, settings.budget.amount, settings.maximize, basis.rules)
    known = best(query, timer.within(timer.left / 2))
    if known.selection is None:
        return None, known.proven
    gentle = least_disruptive(query, ways, known, timer)
    plan = (gentle.selection or known.selection).selected
    return max(count_changes(ways, keys_of(plan)), 1), gentle.proven


def _as_run(base: Run, basis: Basis, result: Result) -> Run:
    settings, moved = basis.settings, None
    if result.plan and basis.previous:
        moved = between(basis.previous.selected, result.plan.selected, basis.matching)
    return replace(
        base,
        list_version=basis.version_number,
        candidates=basis.candidates,
        budget=settings.budget.amount,
        budget_name=settings.budget.name,
        maximize=settings.maximize,
        rules=basis.rules,
        time_limit=settings.time_limit,
        result=result,
        moved=moved,
        approved=None,
        better=None,
        out_of_date=(),
        warnings=basis.warnings,
    )


def _better(later: Trial, earlier: Trial | None) -> Trial:
    if earlier is None or earlier.run.objective is None or later.run.status in SETTLED:
        return later
    reached = later.run.objective
    return later if reached is not None and reached >= earlier.run.objective else earlier


def _cut_short(trial: Trial) -> Trial:
    result = trial.run.result
    notes = (*result.notes, STOPPED)
    return replace(trial, run=replace(trial.run, result=replace(result, notes=notes)))
