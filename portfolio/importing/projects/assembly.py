"""Putting the projects of all tables together as one list."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, Question, remedies
from portfolio.domain.base.text import fold
from portfolio.domain.lists.projects import FIELDS, Project
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.columns.evidence import Profile
from portfolio.importing.columns.layout import Layout
from portfolio.importing.columns.naming import column_flags
from portfolio.importing.notices import Notice
from portfolio.importing.projects.departments import Departments
from portfolio.importing.projects.identity import assign_ids
from portfolio.importing.projects.sources import with_stated_sources
from portfolio.importing.projects.variants import check_codes, parted_by_their_ids, rows_by_project
from portfolio.importing.rows.accounting import Account
from portfolio.importing.tables.table import SheetColumn

Value = str | Decimal


def assemble(
    accounts: Sequence[Account],
    departments: Departments,
    previous: ProjectList | None,
    notices: list[Notice],
) -> ProjectList:
    """Build the list, with its projects in the order of the tables and their rows."""
    _check_benefits(accounts)
    headers = _spellings(column for each in accounts for column in each.layout.others)
    rows = [
        project
        for account, names in zip(accounts, departments.names, strict=True)
        for project in _projects(account, names, headers)
    ]
    groups = rows_by_project(rows, accounts)
    heads = [_head(rows, group) for group in groups]
    identities = assign_ids(heads, previous)
    projects = list(rows)
    for group, head, id_ in zip(groups, heads, identities.ids, strict=True):
        for at in group:
            if rows[at].id != id_ or not rows[at].name:
                projects[at] = replace(rows[at], id=id_, name=rows[at].name or head.name or id_)
    check_codes(projects)
    notices += identities.notices
    for doubt in (*identities.doubts, *parted_by_their_ids(projects, list(headers.values()))):
        notices.append(_about_ids(doubt, accounts[0].layout))
    listed = ProjectList(
        projects=tuple(projects),
        columns=_mapping(accounts),
        extra_columns=tuple(headers.values()),
        ids_generated=identities.generated,
    )
    return with_stated_sources(listed, accounts)


def _about_ids(doubt: str, layout: Layout) -> Notice:
    decision = layout.decisions["id"]
    if decision.is_answered or not decision.columns:
        return doubt
    keep = Choice(
        "keep these IDs, each a project of its own",
        column_flags(layout.table, "id", decision.columns),
    )
    drop = Choice("go by the names, without these IDs", ("--column", "id="))
    return Question(f"{doubt} Do the IDs tell the projects apart?", (keep, drop))


def _head(rows: Sequence[Project], group: Sequence[int]) -> Project:
    """Return the first of a project's rows that has an ID, or else its first."""
    for at in group:
        if rows[at].id:
            return rows[at]
    return rows[group[0]]


def _check_benefits(accounts: Sequence[Account]) -> None:
    places = {"benefit" in each.layout.fields: each.layout.table.place for each in accounts}
    if len(places) > 1:
        raise InputError(
            f"{places[False]} has no benefits, but {places[True]} has. Fill them in.",
            questions=remedies(Choice("go without any", ("--column", "benefit="))),
        )


def _projects(
    account: Account, departments: Sequence[str], headers: Mapping[str, str]
) -> Iterator[Project]:
    layout, sheet = account.layout, account.sheet
    profiles = {each.column: each for each in layout.profiles}
    others = []
    for column in layout.others:
        values = account.ledger.values.extras(column)
        for at, parts in account.parts.items():
            own = [values[at], *(values[each.position] for each in parts)]
            values[at] = _as_one(own, profiles.get(column))
        others.append((headers[fold(column.header)], values))
    for entry, department in zip(account.projects, departments, strict=True):
        at = entry.position
        extra = {
            header: value
            for header, values in others
            if not isinstance(value := values[at], str) or value
        }
        about = (entry.id, department, entry.name, entry.cost or ZERO, entry.benefit, extra)
        yield Project(*about, sheet.file, sheet.name, entry.row + 1, entry.variant or None)


def _as_one(values: Sequence[Value], profile: Profile | None) -> Value:
    """Give a project one value for all its rows: amounts add up, and a repeated figure does not."""
    given = [each for each in values if each != ""]
    numbers = [each for each in given if isinstance(each, Decimal)]
    if not (numbers and profile and profile.holds_amounts) or "derived" in profile.meaning.tags:
        return given[0] if given else ""
    if words := [each for each in given if isinstance(each, str)]:
        return words[0]  # a limit on the column must not pass over it
    return total(numbers) if profile.shows_money or len(set(numbers)) > 1 else numbers[0]


def _mapping(accounts: Sequence[Account]) -> dict[str, tuple[str, ...]]:
    """Return each field's headers. Tables that word them differently all have their say."""
    mapping = {}
    for field in FIELDS:
        columns = (each for account in accounts for each in account.layout.fields.get(field, ()))
        if headers := _spellings(columns):
            mapping[field] = tuple(headers.values())
    return mapping


def _spellings(columns: Iterable[SheetColumn]) -> dict[str, str]:
    """Map each header, folded, to the way that it is first written."""
    headers: dict[str, str] = {}
    for column in columns:
        headers.setdefault(fold(column.header), column.header)
    return headers
