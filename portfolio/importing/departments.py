"""Giving each project its department: from its cell, the cells above, its section or its sheet."""

from bisect import bisect
from collections.abc import Sequence
from itertools import groupby, pairwise

from portfolio.domain.projects import ONLY_DEPARTMENT
from portfolio.domain.text import fold, quoted, some_of
from portfolio.importing.entries import Entry
from portfolio.importing.labels import is_footnote
from portfolio.importing.options import Options
from portfolio.importing.rows import Rows, some_rows

NO_DEPARTMENT = "No department"

_DITTO = frozenset(['"', "''", "〃", "”", "ditto"])
_LONGEST_HEADING = 60


def assign_departments(
    tables: Sequence[Rows], options: Options, warnings: list[str]
) -> list[list[str]]:
    """Return each table's departments, one for each project, spelled one way throughout."""
    if options.columns.get("department") == ():
        return [[ONLY_DEPARTMENT] * len(rows.projects) for rows in tables]
    assigned = [_departments(rows, tables, warnings) for rows in tables]
    written = dict.fromkeys(name for names in assigned for name in names)
    unnamed = ONLY_DEPARTMENT if written.keys() == {""} else NO_DEPARTMENT
    first_spelling = {"": unnamed}
    spelled = {name: first_spelling.setdefault(fold(name), name) for name in written}
    for rows, names in zip(tables, assigned, strict=True):
        blank = [each for each, name in zip(rows.projects, names, strict=True) if not name]
        if blank and unnamed == NO_DEPARTMENT:
            warnings.append(
                f"{rows.layout.table.sheet.place}: the projects in "
                f'{some_rows(rows.layout, blank)} were put under "{NO_DEPARTMENT}".'
            )
    return [[spelled[name] for name in names] for names in assigned]


def _departments(rows: Rows, tables: Sequence[Rows], warnings: list[str]) -> list[str]:
    sheet = rows.layout.table.sheet
    if "department" in rows.layout.fields:
        return _from_column(rows, warnings)
    sheets = (each.layout.table.sheet for each in tables)
    if any(other.file == sheet.file and other.name != sheet.name for other in sheets):
        return [" ".join((sheet.name or "").split())] * len(rows.projects)
    sections = _from_sections(rows)
    if "" in sections or len(set(sections)) < 2:
        return [""] * len(rows.projects)
    shown = some_of([quoted(name) for name in dict.fromkeys(sections)], 4)
    warnings.append(
        f"{sheet.place}: the headings {shown} were taken for departments. "
        "If they are not, give --column department= with no header."
    )
    return sections


def _from_column(rows: Rows, warnings: list[str]) -> list[str]:
    if all(each.department and each.department not in _DITTO for each in rows.projects):
        return [each.department for each in rows.projects]
    headings = [each for each in rows.headings.values() if each.department]
    entries = sorted([*rows.projects, *rows.invalid, *headings], key=lambda each: each.row)
    fills_down = _is_filled_once(entries)
    names, above = {}, ""
    for entry in entries:
        inherits = entry.department in _DITTO or (fills_down and not entry.department)
        above = names[entry.row] = above if inherits else entry.department
    if inheriting := [each for each in rows.projects if names[each.row] and not each.department]:
        warnings.append(
            f"{rows.layout.table.sheet.place}: the department is blank in "
            f"{some_rows(rows.layout, inheriting)}, so the one above was used."
        )
    return [names[each.row] for each in rows.projects]


def _is_filled_once(entries: Sequence[Entry]) -> bool:
    """Tell a name written once over its group from a column that merely has gaps."""
    names = [fold(each.department) for each in entries]
    if any(first and first == second for first, second in pairwise(names)):
        return False
    groups = [name for name, _ in groupby(filter(None, names))]
    return len(groups) == len(set(groups)) or names.count("") * 2 > len(names)


def _from_sections(rows: Rows) -> list[str]:
    table = rows.layout.table
    labels = {row: each.label for row, each in rows.headings.items()}
    if table.restarts and table.titles:
        labels[table.header.start] = table.titles[-1]
    starts = sorted(
        row
        for row, label in labels.items()
        if len(label) <= _LONGEST_HEADING and not is_footnote(label)
    )
    names = ["", *(labels[row].rstrip(": ") for row in starts)]
    return [names[bisect(starts, each.row)] for each in rows.projects]
