"""Looking up the plans that a scenario refers to: the run to stay near, and the planner's draft."""

import os
from collections.abc import Sequence
from pathlib import Path

from sqlalchemy.orm import Session

from portfolio.domain.base.errors import InputError, NotFoundError, not_found
from portfolio.domain.base.questions import Choice, remedies, typed_value
from portfolio.domain.base.text import fold, quoted
from portfolio.domain.lists.columns import headers_of
from portfolio.domain.lists.matching import Matching
from portfolio.domain.lists.option import OptionKey
from portfolio.domain.lists.projects import Project
from portfolio.domain.rules import Draft, MaxChanges, Near
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.drafts import draft_column, one_way_each, ways_in
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.scoring import scored
from portfolio.domain.scenario.settings import Settings, rules_in_force, with_rules
from portfolio.store import database, names, runs
from portfolio.store.database import Database
from portfolio.store.tables import ListRow, RunRow, ScenarioRow


def anchored(settings: Settings, listed: ProjectList, scenario: str, db: Database) -> Settings:
    """Fix what each such rule stands for, so that later runs and other files cannot change it."""
    rules = rules_in_force(settings, listed)
    near = next(iter(of_kind(Near, rules)), None)
    if near is None and of_kind(MaxChanges, rules):
        near = Near(scenario)
    if near and near.ways is None:
        with database.reading(db) as session:
            source = _address(session, near.source, scenario, settings.list_name)
            settings = with_rules(settings, [_near(session, source, listed, scenario)])
    for draft in of_kind(Draft, rules):
        if draft.ways is None and not draft_column(listed, draft.source):
            with database.reading(db) as session:
                source = _address(session, draft.source, scenario, settings.list_name)
            # A file's awards are at the scenario's prices: inflated, or less what is spent.
            table = scored(listed, rules) if os.path.lexists(source) else listed
            fixed = Draft(Path(draft.source).name, ways=draft_ways(table, source, scenario, db))
            settings = with_rules(settings, [fixed])
    return settings


def draft_ways(
    listed: ProjectList, source: str, scenario: str, db: Database
) -> tuple[OptionKey, ...]:
    """Read a draft from a column of the list, from a file, or from a stored run."""
    if draft_column(listed, source):
        return ways_in(listed, Draft(source))
    if os.path.lexists(source):
        from portfolio.importing.draft_files import read_draft

        return one_way_each(read_draft(Path(source), listed))
    with database.reading(db) as session:
        try:
            return _ways(session, runs.addressed(session, source, scenario), listed, scenario)
        except NotFoundError:
            raise not_found("column, file or run", source, headers_of(listed)) from None


def _address(session: Session, source: str, scenario: str, list_name: str) -> str:
    """A scenario that is only now being made has no approval, so "approved" means its list's."""
    if fold(source) != "approved" or any(
        names.find(session, ScenarioRow, each) for each in (scenario, source)
    ):
        return source
    listed = names.find(session, ListRow, list_name)
    if (row := runs.approved_on(session, listed.id) if listed else None) is None:
        others = (names.get(session, ListRow, each) for each in names.all_names(session, ListRow))
        ways = [
            Choice(f"It is the next version of {quoted(each.name)}", ("--list", each.name))
            for each in others
            if runs.approved_on(session, each.id)
        ]
        problem = f"No run on the list {quoted(list_name)} is approved."
        raise NotFoundError(problem, questions=remedies(*ways) if ways else ())
    return f"{runs.scenario_of(session, row).name}@{row.number}"


def _near(session: Session, source: str, listed: ProjectList, scenario: str) -> Near:
    if source == scenario and names.find(session, ScenarioRow, scenario) is None:
        raise InputError(
            "Changes are counted from an earlier plan, and this scenario has none yet.",
            questions=remedies(typed_value("Name a run to count from", "--near", "RUN")),
        )
    row = runs.addressed(session, source, scenario)
    if source == scenario and row.cost is None:
        row = runs.previous_with_plan(session, row) or row
    name = session.get_one(ScenarioRow, row.scenario_id).name
    return Near(f"{name}@{row.number}", ways=_ways(session, row, listed, scenario))


def _ways(
    session: Session, row: RunRow, listed: ProjectList, scenario: str
) -> tuple[OptionKey, ...]:
    name = session.get_one(ScenarioRow, row.scenario_id).name
    which = f"Run {row.number} of {quoted(name)}"
    if row.cost is None:
        raise InputError(f"{which} found no plan. Name a run that has one.")
    matching = Matching(scored(runs.list_of(session, row), row.rules), listed)
    keys = matching.keys(runs.keys(session, row))
    plan = [matching.earlier.by_id[key.id] for key in keys]
    if fold(name) != fold(scenario) and _is_foreign(plan, listed):
        raise InputError(
            f"{which} has other projects than this list: their IDs are not in it, or stand for "
            "other names. Name a run on this list, or on one with the same IDs."
        )
    return keys


def _is_foreign(plan: Sequence[Project], listed: ProjectList) -> bool:
    """Another list may use the same IDs, such as generated ones, for different projects."""
    same = [fold(listed.by_id[e.id].name) == fold(e.name) for e in plan if e.id in listed.by_id]
    return bool(plan) and sum(same) * 2 <= len(same)
