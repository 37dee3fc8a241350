"""Giving a list the past that its columns of status and of money spent describe."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, difference, grouped, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import counted, printable, quoted, some_of
from portfolio.domain.lists.columns import cost_parts, numbers_in, whereabouts
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.past import Past, Stage
from portfolio.domain.lists.projects import Project
from portfolio.domain.rules import Force, Rule, Spent, Start, Status
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.project_list import ProjectList


def with_past(table: ProjectList, rules: Sequence[Rule]) -> ProjectList:
    """Return the list with its past, and with each cost as what is still to pay."""
    statuses, spents = of_kind(Status, rules), of_kind(Spent, rules)
    if not (statuses or spents):
        return table
    past = Past(_stages(table, statuses[0]) if statuses else {})
    if not spents:
        return replace(table, past=past)
    header = spents[0].column
    past = replace(past, spent=_spent(table, header))
    table = replace(table, listed_years=table.years)
    listed = {each.code: each.cost for each in table.projects}
    if not table.years.headers:
        projects = tuple(_less_spent(each, past, header) for each in table.projects)
        paid = total((past.spent or {}).values())
        return replace(table, projects=projects, past=replace(past, paid=paid, listed_costs=listed))
    if not _costs_include(table, past):
        return replace(table, past=past)
    projects = tuple(_from_the_first_year(table, each, past) for each in table.projects)
    costs = tuple(each for each in table.columns.get("cost", ()) if each != header)
    past = replace(past, listed_costs=listed)
    return replace(table, projects=projects, columns={**table.columns, "cost": costs}, past=past)


def _stages(table: ProjectList, rule: Status) -> dict[str, Stage]:
    meanings, variants = dict(rule.meanings), defaultdict(list)
    for project in table.projects:
        variants[project.id].append(project)
    found: dict[str, Stage] = {}
    for code, rows in variants.items():
        cells = {each.code: each.extra.get(rule.column) for each in rows}
        said = {own: meanings.get(str(cell)) for own, cell in cells.items() if cell is not None}
        begun = {each for each in said.values() if each in ("underway", "completed")}
        if len(begun) > 1:
            raise InputError(
                f"The column {quoted(rule.column)} has {whereabouts(rows[0])} both completed and "
                "underway, in different variants. Keep the status of the variant that was begun."
            )
        if begun:
            [stage] = begun
            found |= {own: stage if said.get(own) == stage else "superseded" for own in cells}
            found[code] = stage
        elif {*said.values()} == {"cancelled"}:
            found |= dict.fromkeys([code, *cells], "cancelled")
        else:
            found |= {own: each for own, each in said.items() if each}
    return found


def _spent(table: ProjectList, header: str) -> dict[str, Decimal]:
    """A project has spent one amount, which one of its variants' rows may hold, or each."""
    found: dict[str, Decimal] = {}
    cells = zip(table.projects, numbers_in(table, header, "the money spent"), strict=True)
    for project, amount in ((project, each) for project, each in cells if each is not None):
        if amount and (other := found.get(project.id)) and other != amount:
            raise InputError(
                f"The column {quoted(header)} has both {grouped(other)} and {grouped(amount)} for "
                f"{whereabouts(project)}. Give all variants of a project the same amount."
            )
        found[project.id] = amount or found.get(project.id, ZERO)
    return found


def _less_spent(project: Project, past: Past, header: str) -> Project:
    if not (spent := past.spent_on(project)):
        return project
    has = f"The column {quoted(header)} has {grouped(spent)} for {whereabouts(project)}"
    if spent < 0 <= project.cost:
        raise InputError(f"{has}. Write what was paid as an amount above zero.")
    if 0 <= project.cost < spent and project.code not in past.out:
        raise InputError(
            f"{has}, which is more than its cost of {grouped(project.cost)}. The cost includes "
            "what was spent, so raise it to what the project will cost in all."
        )
    rest = difference(project.cost, spent)
    return replace(project, cost=max(rest, ZERO) if project.cost >= 0 else rest)


def _costs_include(table: ProjectList, past: Past) -> bool:
    """Tell whether the list's cost is a total from the start, by most of the rows that spent."""
    paid = [each for each in table.projects if past.spent_on(each) > 0]
    held = sum(table.years.outside(each) * 2 > past.spent_on(each) for each in paid)
    return held * 2 >= len(paid) > 0


def _from_the_first_year(table: ProjectList, project: Project, past: Past) -> Project:
    earlier = max(min(table.years.outside(project), past.spent_on(project)), ZERO)
    return replace(project, cost=difference(project.cost, earlier)) if earlier else project


def past_warnings(listed: ProjectList, seen: ProjectList, rules: Sequence[Rule]) -> Iterator[str]:
    """Say how a list was read, where that may surprise. `seen` is the list with its past."""
    past, years = seen.past, seen.years
    for rule in of_kind(Spent, rules):
        if rule.column in listed.years.columns():
            raise InputError(
                f"The column {quoted(rule.column)} is one of the list's years, so it cannot also "
                "be what was spent before them. Give it a header with no year in it."
            )
        if years.headers and seen.cost != listed.cost and rule.column not in cost_parts(listed):
            yield (
                f"The costs are more than their years, so they were taken to include "
                f"{quoted(rule.column)}. A project's cost in the plan is what is still to pay."
            )
    if past.paid and any(each.kind == "fund" for each in rules):
        yield (
            f"The {grouped(past.paid)} already spent counts against the whole budget, and against "
            "no one fund, as the list does not say which paid it."
        )
    if owing := _completed_with_spend(seen, past.stages):
        yield (
            f"The years still hold spend for {counted(len(owing), 'completed project')}, which the "
            f"plan does not pay: {some_of(owing, 5)}. Mark a project as underway until it is paid."
        )


def already_met(table: ProjectList, given: Sequence[Rule]) -> Iterator[str]:
    """Say that a rule which was given just now asks for a project that is completed."""
    names = Names(table)
    for rule in (each.resolved(names) for each in given if isinstance(each, Force | Start)):
        for code in filter(table.past.is_completed, rule.named):
            yield f"{table.by_id[code].label} is already completed, so no plan takes it again."


def _completed_with_spend(table: ProjectList, stages: Mapping[str, Stage]) -> list[str]:
    done = (each for each in table.projects if stages.get(each.code) == "completed")
    return [printable(each.code) for each in done if any(table.years.spend(each))]
