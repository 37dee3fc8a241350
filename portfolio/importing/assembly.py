"""Putting the rows of all tables together as one list."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.amounts import ZERO
from portfolio.domain.errors import InputError
from portfolio.domain.projects import FIELDS, Project, ProjectList
from portfolio.domain.text import fold, quoted, some_of
from portfolio.importing.departments import assign_departments
from portfolio.importing.identity import assign_ids
from portfolio.importing.options import Options
from portfolio.importing.rows import Rows


def assemble(
    tables: Sequence[Rows], options: Options, previous: ProjectList | None, warnings: list[str]
) -> ProjectList:
    """Build the list, with its projects in the order of the tables and their rows."""
    _check_benefits(tables)
    headers: dict[str, str] = {}
    for rows in tables:
        for column in rows.layout.others:
            headers.setdefault(fold(column.header), column.header)
    departments = assign_departments(tables, options, warnings)
    known = {fold(name) for each in departments for name in set(each)}
    warnings += (text for rows in tables if (text := _notes_warning(rows, known)))
    drafts = [
        project
        for rows, names in zip(tables, departments, strict=True)
        for project in _projects(rows, names, headers)
    ]
    identities = assign_ids(drafts, previous)
    warnings += identities.warnings
    projects = (
        draft if draft.id == id_ and draft.name else replace(draft, id=id_, name=draft.name or id_)
        for draft, id_ in zip(drafts, identities.ids, strict=True)
    )
    return ProjectList(
        projects=tuple(projects),
        columns=_mapping(tables),
        extra_columns=tuple(headers.values()),
        ids_generated=identities.generated,
    )


def _check_benefits(tables: Sequence[Rows]) -> None:
    places = {"benefit" in rows.layout.fields: rows.layout.table.place for rows in tables}
    if len(places) > 1:
        raise InputError(
            f"{places[False]} has no benefits, but {places[True]} has.\n"
            "Fill them in, or go without any: give --column benefit= with no header."
        )


def _notes_warning(rows: Rows, departments: set[str]) -> str | None:
    """Name the rows of text that were passed over, other than those that name a department."""
    sheet = rows.layout.table.sheet
    shown = [
        f"{sheet.row_name(each.row)} ({quoted(' '.join(each.label.split())[:40])})"
        for each in rows.notes
        if each.label and fold(rows.headings.get(each.row, "")) not in departments
    ]
    text = f"{sheet.place}: text with no cost was taken for headings or notes: {some_of(shown, 3)}."
    return text if shown else None


def _projects(
    rows: Rows, departments: Sequence[str], headers: Mapping[str, str]
) -> Iterator[Project]:
    sheet = rows.layout.table.sheet
    others = [(headers[fold(each.header)], rows.values.extras(each)) for each in rows.layout.others]
    for entry, department in zip(rows.projects, departments, strict=True):
        at = entry.position
        extra: dict[str, str | Decimal] = {
            header: value
            for header, values in others
            if not isinstance(value := values[at], str) or value
        }
        yield Project(
            entry.id,
            department,
            entry.name,
            entry.cost or ZERO,
            entry.benefit,
            extra,
            sheet.file,
            sheet.name,
            entry.row + 1,
        )


def _mapping(tables: Sequence[Rows]) -> dict[str, tuple[str, ...]]:
    """Return each field's headers. Tables that word them differently all have their say."""
    mapping = {}
    for field in FIELDS:
        columns = (each for rows in tables for each in rows.layout.fields.get(field, ()))
        headers: dict[str, str] = {}
        for column in columns:
            headers.setdefault(fold(column.header), column.header)
        if headers:
            mapping[field] = tuple(headers.values())
    return mapping
