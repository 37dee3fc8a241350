"""Giving each project its department: from its cell, the cells above, its section or its sheet."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from portfolio.domain.projects import ONLY_DEPARTMENT
from portfolio.domain.text import fold, quoted, some_of
from portfolio.importing.entries import Entry
from portfolio.importing.labels import is_default_sheet_name, is_footnote
from portfolio.importing.options import Options
from portfolio.importing.remarks import some_rows
from portfolio.importing.rows import Rows
from portfolio.importing.words import words_of

NO_DEPARTMENT = "No department"

_DITTO = frozenset(['"', "''", "〃", "”", "ditto"])
_LONGEST_HEADING = 60


def assign_departments(
    tables: Sequence[Rows], options: Options, warnings: list[str]
) -> list[list[str]]:
    """Return each table's departments, one for each project, spelled one way throughout."""
    if options.columns.get("department") == ():
        return [[ONLY_DEPARTMENT] * len(rows.projects) for rows in tables]
    assigned = _as_written(tables, warnings)
    written = Counter(name for names in assigned for name in names)
    unnamed = ONLY_DEPARTMENT if written.keys() == {""} else NO_DEPARTMENT
    commonest = {"": unnamed}
    spelled = {name: commonest.setdefault(fold(name), name) for name, _ in written.most_common()}
    warnings += _lookalikes(commonest.values())
    for rows, names in zip(tables, assigned, strict=True):
        blank = [each for each, name in zip(rows.projects, names, strict=True) if not name]
        if blank and unnamed == NO_DEPARTMENT:
            warnings.append(
                f"{rows.layout.table.sheet.place}: the projects in "
                f'{some_rows(rows.layout, blank)} were put under "{NO_DEPARTMENT}".'
            )
    return [[spelled[name] for name in names] for names in assigned]


def _lookalikes(names: Iterable[str]) -> list[str]:
    """Warn of names that differ only in punctuation or accents, which may be slips."""
    alike = defaultdict(list)
    for name in names:
        alike["".join(words_of(name)) or name].append(quoted(name))
    pairs = [" and ".join(each[:2]) for each in alike.values() if len(each) > 1]
    text = f"Departments with nearly the same name were kept apart: {'; '.join(pairs[:3])}."
    return [text] if pairs else []


def _as_written(tables: Sequence[Rows], warnings: list[str]) -> list[list[str]]:
    by_sheet = defaultdict(list)
    for rows in tables:
        by_sheet[rows.layout.table.sheet.file, rows.layout.table.sheet.name].append(rows)
    files = [file for file, _ in by_sheet]
    assigned: dict[Rows, list[str]] = {}
    for (file, name), own in by_sheet.items():
        lacking = [rows for rows in own if "department" not in rows.layout.fields]
        if name and files.count(file) > 1 and not is_default_sheet_name(name):
            assigned |= {rows: [" ".join(name.split())] * len(rows.projects) for rows in lacking}
        elif lacking:
            assigned |= _from_sections(lacking, warnings)
    return [assigned.get(rows) or _from_column(rows, warnings) for rows in tables]


def _from_column(rows: Rows, warnings: list[str]) -> list[str]:
    if all(each.department and each.department not in _DITTO for each in rows.projects):
        return [each.department for each in rows.projects]
    # A column that is blank under each heading leaves the naming to the headings.
    is_unused = not any(each.department for each in rows.projects)
    headings = [
        each._replace(department=rows.headings[each.row])
        for each in (*rows.notes, *rows.heads)
        if each.row in rows.headings and (each.department or is_unused)
    ]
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
    repeats = sum(first == second != "" for first, second in pairwise(names))
    if repeats * 10 > names.count(""):
        return False
    groups = [name for name, _ in groupby(filter(None, names))]
    return len(groups) == len(set(groups)) or names.count("") * 2 > len(names)


def _from_sections(tables: Sequence[Rows], warnings: list[str]) -> dict[Rows, list[str]]:
    """Use the headings on a sheet, if every project stands under one and they differ."""
    sections = {rows: _sections(rows, stacked=len(tables) > 1) for rows in tables}
    names = dict.fromkeys(name for each in sections.values() for name in each)
    if "" in names or len(names) < 2:
        return {rows: [""] * len(rows.projects) for rows in tables}
    warnings.append(
        f"{tables[0].layout.table.sheet.place}: the headings "
        f"{some_of([quoted(name) for name in names], 4)} were taken for departments. "
        "If they are not, give --column department= with no header."
    )
    return sections


def _sections(rows: Rows, stacked: bool) -> list[str]:
    table, headings = rows.layout.table, dict(rows.headings)
    if table.titles and (table.restarts or stacked):
        headings[table.header.start] = table.titles[-1]
    starts = sorted(
        row
        for row, text in headings.items()
        if len(text) <= _LONGEST_HEADING and not is_footnote(text)
    )
    names = ["", *(headings[row] for row in starts)]
    return [names[bisect(starts, each.row)] for each in rows.projects]
