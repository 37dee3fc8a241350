"""Trying changes to a stored run, without storing anything. `keeping` makes a trial a run."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.progress import Progress, silent
from portfolio.domain.base.text import fold, quoted
from portfolio.domain.lists.matching import new_ids, renumbered_anchor
from portfolio.domain.results.history import fate_of
from portfolio.domain.results.run import Difference, Result, Run, between
from portfolio.domain.rules import Draft, MaxChanges, Near, Rule
from portfolio.domain.rules.anchors import count_changes, keys_of
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.syntax import parse_rule
from portfolio.domain.scenario.drafts import draft_column
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored
from portfolio.domain.scenario.settings import Objective, Settings, rules_in_force, with_rules
from portfolio.planning import clock
from portfolio.planning.analysis.nearness import least_disruptive
from portfolio.planning.analysis.result import solve_scenario
from portfolio.planning.clock import Clock
from portfolio.planning.lists.editing import Correction, corrected
from portfolio.planning.lists.recent import content_of
from portfolio.planning.model.query import query_for
from portfolio.planning.model.solve import best
from portfolio.planning.scenarios.anchors import anchored
from portfolio.planning.scenarios.repeating import restored
from portfolio.planning.scenarios.request import Request, apply, find_budget
from portfolio.planning.scenarios.stored_rules import LastSeen
from portfolio.store import database, lists, names, runs, scenarios
from portfolio.store.database import Database
from portfolio.store.tables import ScenarioRow

FEWEST = 0  # as a limit on changes: as few as the rules allow
# A trial's limit on changes is counted from this, and the next trial starts without it.
PREVIOUS_PLAN = "the previous plan"
# The solver hands over a plan only when it ends, so a slow search is first run for so many seconds.
_EARLY_LOOKS = (1.5, 6.0)
_SPARE = 0.15  # of a look's time. With less left, some part of the search was cut short


@dataclass(frozen=True)
class Step:
    """One change, as it was typed. Rules are written as KIND=VALUE."""

    budget: str | None = None
    add: tuple[str, ...] = ()
    drop: tuple[str, ...] = ()
    maximize: Objective | None = None
    time_limit: float | None = None
    correction: Correction | None = None

    @property
    def rules(self) -> list[Rule]:
        return [parse_rule(*typed.partition("=")[::2]) for typed in self.add]


@dataclass(frozen=True)
class Basis:
    """What a trial solves: the list's newest `version` with its `corrections`, and settings."""

    settings: Settings
    content: ProjectList
    version: tuple[int, str]  # its number and digest
    corrections: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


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
    if not base.selected or not may_limit_changes(rules_in_force(basis.settings, basis.content)):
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


def basis_after(base: Run, steps: Sequence[Step], db: Database) -> Basis:
    """Start from a run's settings and its list as it is now, and take each step in turn."""
    with database.reading(db) as session:
        row = names.get(session, ScenarioRow, base.scenario)
        settings = replace(scenarios.settings_of(session, row), list_name=base.list_name)
        version = lists.version_of(session, lists.choose(session, base.list_name))
        content, mark = content_of(session, version), (version.number, version.digest)
        if base.number < runs.count(session, row):
            settings = restored(session, base.scenario, base.number, settings, content)
    is_newer = version.number != base.list_version
    ids = new_ids(base.candidates.projects, content.projects) if is_newer else {}
    rules = tuple(renumbered_anchor(rule, ids) for rule in lasting(settings.rules))
    settings = replace(settings, rules=rules)
    basis, seen = Basis(settings, content, mark), _names_in(base.candidates)
    for step in steps:
        basis = _after(basis, step, base, seen, db)
        seen = _names_in(basis.content) if step.correction else seen
    return basis


def lasting(rules: Sequence[Rule]) -> tuple[Rule, ...]:
    """Return rules without the limit on changes that was for one trial only."""
    is_passing = any(rule.source == PREVIOUS_PLAN for rule in of_kind(Near, rules))
    return tuple(e for e in rules if not (is_passing and isinstance(e, Near | MaxChanges)))


def unlimited(run: Run) -> Run:
    """Return a run to ask what-ifs of. Under that limit, every project would look safe."""
    return replace(run, rules=lasting(run.rules))


def may_limit_changes(rules: Sequence[Rule]) -> bool:
    """A scenario's own rules on changes are not overruled."""
    return not any(isinstance(rule, Near | MaxChanges) for rule in lasting(rules))


def departed(then: ProjectList, now: ProjectList) -> set[str]:
    """Return the codes whose projects have left a list, or now go by another ID."""
    gone, present = set(), {fold(each.name) for each in now.projects}
    for code, old in then.by_id.items():
        new = now.by_id.get(code)
        if new is None or (fold(new.name) != fold(old.name) and fold(old.name) in present):
            gone.add(code)
    return gone


def refuse_files(rules: Sequence[Rule], listed: ProjectList) -> None:
    """Steps come from an address or a form, and neither may make us open a file."""
    for draft in of_kind(Draft, rules):
        if not draft_column(listed, draft.source) and os.path.lexists(draft.source):
            raise InputError("Here a draft is a yes/no column of the list, or an earlier run.")


def _names_in(listed: ProjectList) -> LastSeen:
    return LastSeen({code: each.name for code, each in listed.by_id.items()})


def _after(basis: Basis, step: Step, base: Run, seen: LastSeen, db: Database) -> Basis:
    rules, content, settings, told = step.rules, basis.content, basis.settings, []
    if basis.version[0] != base.list_version and not basis.corrections:
        named = [code for rule in rules for code in rule.named]
        _refuse_departed(
            [*named, step.correction.project if step.correction else None], base, content
        )
    refuse_files(rules, content)
    if step.correction:
        edit = corrected(content, step.correction)
        was = content.by_id.get(step.correction.project or "")
        amounts = fate_of(was, content, edit.content) if was else ""
        said = f"{edit.origin}: {amounts}" if amounts else edit.origin
        content, told, seen = edit.content, [*edit.warnings], LastSeen()
        basis = replace(basis, corrections=(*basis.corrections, said))
    if step.budget is not None:
        with database.reading(db) as session:
            budget = find_budget(session, step.budget, settings.budget.amount)
        settings = replace(settings, budget=budget)
    asked = Request(rules=rules, drop=step.drop, maximize=step.maximize, time_limit=step.time_limit)
    settings, warnings = apply(asked, settings, content, seen)
    if base.selected and of_kind(MaxChanges, rules) and not of_kind(Near, settings.rules):
        settings = with_rules(settings, [Near(f"{base.scenario}@{base.number}")])
    settings = anchored(settings, content, base.scenario, db)
    return replace(basis, settings=settings, content=content, warnings=(*told, *warnings))


def _refuse_departed(codes: Sequence[str | None], base: Run, now: ProjectList) -> None:
    for code in departed(base.candidates, now).intersection(codes):
        raise InputError(
            f"{base.candidates.by_id[code].label} has left the list {quoted(base.list_name)} "
            "since this run, or has another ID. Run the scenario again to see the list as it is."
        )


def _solved(base: Run, basis: Basis, changes: int | None, timer: Clock) -> tuple[Trial, bool]:
    """Return a trial, and whether more time could not improve on it."""
    is_fewest = True
    if changes == FEWEST:
        changes, is_fewest = _fewest_changes(base, basis, timer.within(timer.left * 0.6))
    if not is_fewest:
        doubt = "Time ran out before it was proven that no plan makes fewer changes."
        basis = replace(basis, warnings=(*basis.warnings, doubt))
    if changes is not None:
        near = Near(PREVIOUS_PLAN, ways=keys_of(base.selected))
        basis = replace(basis, settings=with_rules(basis.settings, [near, MaxChanges(changes)]))
    result = solve_scenario(basis.content, basis.settings, timer, base.selected or None)
    is_proven = result.status in ("optimal", "infeasible")
    return Trial(base, basis, _as_run(base, basis, result)), is_fewest and is_proven


def _fewest_changes(base: Run, basis: Basis, timer: Clock) -> tuple[int | None, bool]:
    """One change is always allowed, so that more money can still buy something."""
    settings, ways = basis.settings, keys_of(base.selected)
    rules = rules_in_force(settings, basis.content)
    listed = scored(basis.content, rules)
    query = query_for(listed, settings.budget.amount, settings.maximize, rules)
    known = best(query, timer.within(timer.left / 2))
    if known.selection is None:
        return None, known.proven
    gentle = least_disruptive(query, ways, known, timer)
    plan = (gentle.selection or known.selection).selected
    return max(count_changes(ways, keys_of(plan)), 1), gentle.proven


def _as_run(base: Run, basis: Basis, result: Result) -> Run:
    settings, rules = basis.settings, rules_in_force(basis.settings, basis.content)
    listed = scored(basis.content, rules)
    return replace(
        base,
        list_version=basis.version[0],
        candidates=listed,
        budget=settings.budget.amount,
        budget_name=settings.budget.name,
        maximize=settings.maximize,
        rules=rules,
        time_limit=settings.time_limit,
        result=result,
        moved=_moved(base, listed, result),
        approved=None,
        out_of_date=(),
        warnings=basis.warnings,
    )


def _moved(base: Run, listed: ProjectList, result: Result) -> Difference | None:
    if result.plan is None or base.result.plan is None:
        return None
    moved = between(base.selected, result.plan.selected)
    fates = ((e.id, fate_of(e, base.candidates, listed)) for e in (*moved.dropped, *moved.added))
    return replace(moved, reasons={code: fate for code, fate in fates if fate})


def _better(later: Trial, earlier: Trial | None) -> Trial:
    if earlier is None or earlier.run.objective is None or later.run.status == "optimal":
        return later
    reached = later.run.objective
    return later if reached is not None and reached >= earlier.run.objective else earlier


def _cut_short(trial: Trial) -> Trial:
    result = trial.run.result
    notes = (*result.notes, "The search was stopped before its time limit.")
    return replace(trial, run=replace(trial.run, result=replace(result, notes=notes)))
