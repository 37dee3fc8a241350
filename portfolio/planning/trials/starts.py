"""The step that fixes a project's start, or frees it.

A late start needs a rule that allows the delay. That rule lasts only as long as the start needs it.
"""

from collections.abc import Iterator, Sequence

from portfolio.domain.lists.names import Names
from portfolio.domain.lists.projects import Project
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Delay, Rule, Start
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.syntax import rule_as_text
from portfolio.domain.scenario.options import longest_delays
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.planning.trials.trial import TrialStep, basis_after
from portfolio.store import database, runs
from portfolio.store.database import Database


def start_step(
    base: Run, steps: Sequence[TrialStep], typed: str, year: str | None, db: Database
) -> TrialStep:
    """Return what to add to some steps to start a project in a year, or in any if that is None."""
    basis = basis_after(base, steps, db)
    listed, lookup = basis.content, Names(basis.content)
    project = lookup.project(typed)
    fixed, held = _starts_of(project, basis.rules), _own_delay(project, basis.rules)
    allowed = held
    if held and any(_delay_for(each, project, listed) == held.years for each in fixed):
        unfixed = (e for e in _earlier_rules(base, steps, db) if not _starts_of(project, e))
        allowed = _own_delay(project, next(unfixed, basis.rules))
    start = None if year is None else Start(project.code, year).resolved(lookup)
    if start and project in listed.projects:
        rules = [e for e in (*(e for e in basis.rules if e != held), allowed) if e]
        needed = _delay_for(start, project, listed)
        if needed > longest_delays(listed, rules)[listed.position(project)]:
            allowed = Delay(needed, project.code)
    add = [allowed if allowed != held else None, start]
    drop = [None if allowed else held, *(e for e in fixed if not start or e.key != start.key)]
    return TrialStep(add=_as_text(add), drop=_as_text(drop))


def _starts_of(project: Project, rules: Sequence[Rule]) -> list[Start]:
    return [each for each in of_kind(Start, rules) if each.project in (project.code, project.id)]


def _own_delay(project: Project, rules: Sequence[Rule]) -> Delay | None:
    return next((each for each in of_kind(Delay, rules) if each.project == project.code), None)


def _delay_for(start: Start, project: Project, listed: ProjectList) -> int:
    return listed.years.headers.index(start.year) - listed.years.span(project)[0]


def _earlier_rules(base: Run, steps: Sequence[TrialStep], db: Database) -> Iterator[Sequence[Rule]]:
    """Go back through the trial's steps, and then through the scenario's runs."""
    for count in reversed(range(len(steps))):
        yield basis_after(base, steps[:count], db).rules
    for number in reversed(range(1, base.number)):
        with database.reading(db) as session:
            rules = runs.named(session, base.scenario, number).rules
        yield rules


def _as_text(rules: Sequence[Rule | None]) -> tuple[str, ...]:
    return tuple(rule_as_text(each) for each in rules if each)
