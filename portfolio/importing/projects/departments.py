"""Giving each project its department: from its cell, the cells above, its section or its sheet."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, groupby, pairwise
from pathlib import PurePath
from typing import NamedTuple

from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.groups import ONLY_DEPARTMENT
from portfolio.importing.language.cell_words import DITTO_MARKS
from portfolio.importing.language.header_meaning import is_default_sheet_name, names_a_version
from portfolio.importing.language.row_labels import is_footnote
from portfolio.importing.language.splitting import words_of
from portfolio.importing.notices import Notice, Remark, some_rows
from portfolio.importing.options import BY_FILE, BY_HEADING, BY_SHEET, Options
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.entries import Entry

NO_DEPARTMENT = "No department"

_DITTO = frozenset(DITTO_MARKS.split())
_LONGEST_HEADING = 60


class Departments(NamedTuple):
    """Each table's departments, one for each project.

    `source` says what names them all, where no column does, and `possible` what else could.
    """

    names: list[list[str]]
    source: str | None = None
    possible: tuple[str, ...] = ()


def assign_departments(
    accounts: Sequence[Account], options: Options, notices: list[Notice]
) -> Departments:
    """Name each project's department, spelled one way throughout."""
    decision = accounts[0].layout.decisions["department"]
    if decision.is_answered and not (decision.columns or options.department_source):
        return Departments([[ONLY_DEPARTMENT] * len(account.projects) for account in accounts])
    found = _as_written(accounts, options.department_source, notices)
    assigned, sources = [names for _, names in found], {source for source, _ in found}
    if len(sources) > 1 and sources & {BY_FILE, BY_HEADING}:
        taken = (names for source, names in found if source in (BY_FILE, BY_HEADING))
        named = some_of([quoted(each) for each in dict.fromkeys(chain(*taken))], 4)
        notices.append(f"Where no column names a department, it is the file or heading: {named}.")
    written = Counter(name for names in assigned for name in names)
    unnamed = ONLY_DEPARTMENT if written.keys() == {""} else NO_DEPARTMENT
    commonest = {"": unnamed}
    spelled = {name: commonest.setdefault(fold(name), name) for name, _ in written.most_common()}
    notices += _lookalikes(commonest.values())
    for account, names in zip(accounts, assigned, strict=True):
        blank = [each.row for each, name in zip(account.projects, names, strict=True) if not name]
        if blank and unnamed == NO_DEPARTMENT:
            said = f'{some_rows(account.sheet, blank)} were put under "{NO_DEPARTMENT}"'
            notices.append(Remark(account.sheet, f"the projects in {said}", NO_DEPARTMENT))
    sheets = [each.sheet for each in accounts]
    kinds = {BY_FILE: {e.file for e in sheets}, BY_SHEET: {e.name for e in sheets if e.name}}
    return Departments(
        [[spelled[name] for name in names] for names in assigned],
        sources.pop() if len(sources) == 1 else None,
        tuple(source for source, names in kinds.items() if len(names) > 1),
    )


def _lookalikes(names: Iterable[str]) -> list[str]:
    """Warn of names that differ only in punctuation or accents, which may be slips."""
    alike = defaultdict(list)
    for name in names:
        alike["".join(words_of(name)) or name].append(quoted(name))
    pairs = [" and ".join(each[:2]) for each in alike.values() if len(each) > 1]
    text = f"Departments with nearly the same name were kept apart: {'; '.join(pairs[:3])}."
    return [text] if pairs else []


def _as_written(
    accounts: Sequence[Account], asked: str | None, notices: list[Notice]
) -> list[tuple[str | None, list[str]]]:
    """Go by a table's column, or else its sheet, its headings or its file, and say by which."""
    lacking = [each for each in accounts if "department" not in each.layout.fields]
    tables = Counter(each.place for each in lacking)
    sections = {each: _sections(each, stacked=tables[each.place] > 1) for each in lacking}
    sheets = Counter(file for file, _ in {(e.sheet.file, e.sheet.name) for e in accounts})
    stems = {file: PurePath(file).stem.replace("_", " ") for file in sheets}
    # "part1.csv" and "part2.csv" are no departments.
    words = {"".join(filter(str.isalpha, fold(each))) for each in stems.values()}
    by_file = len(words) == len(stems) > 1 and not any(map(names_a_version, stems.values()))

    def source_of(account: Account) -> str | None:
        name = account.sheet.name
        if name and sheets[account.sheet.file] > 1 and not is_default_sheet_name(name):
            return BY_SHEET
        headings = {e for own in lacking if own.place == account.place for e in sections[own]}
        return BY_HEADING if "" not in headings and len(headings) > 1 else BY_FILE * by_file or None

    def names_of(account: Account, source: str | None) -> list[str]:
        if account not in sections:
            return _from_column(account, notices)
        names = {BY_FILE: stems[account.sheet.file], BY_SHEET: account.sheet.name}
        whole = " ".join((names.get(source or "") or "").split())
        return sections[account] if source == BY_HEADING else [whole] * len(account.projects)

    sources = [asked or source_of(each) if each in sections else None for each in accounts]
    return [(e, names_of(account, e)) for account, e in zip(accounts, sources, strict=True)]


def _from_column(account: Account, notices: list[Notice]) -> list[str]:
    if all(each.department and each.department not in _DITTO for each in account.projects):
        return [each.department for each in account.projects]
    # A column that is blank under each heading leaves the naming to the headings.
    is_unused = not any(each.department for each in account.projects)
    headings = [
        each._replace(department=account.headings[each.row])
        for each in account.ledger.entries
        if each.row in account.headings and (each.department or is_unused)
    ]
    entries = sorted([*account.projects, *account.unreadable, *headings], key=lambda each: each.row)
    fills_down = _is_filled_once(entries)
    names, above = {}, ""
    for entry in entries:
        inherits = entry.department in _DITTO or (fills_down and not entry.department)
        above = names[entry.row] = above if inherits else entry.department
    if inheriting := [
        each.row for each in account.projects if names[each.row] and not each.department
    ]:
        said = f"the department is blank in {some_rows(account.sheet, inheriting)}"
        notices.append(Remark(account.sheet, f"{said}, so the one above was used", _from_column))
    return [names[each.row] for each in account.projects]


def _is_filled_once(entries: Sequence[Entry]) -> bool:
    """Tell a name written once over its group from a column that merely has gaps."""
    names = [fold(each.department) for each in entries]
    repeats = sum(first == second != "" for first, second in pairwise(names))
    if repeats * 10 > names.count(""):
        return False
    groups = [name for name, _ in groupby(filter(None, names))]
    return len(groups) == len(set(groups)) or names.count("") * 2 > len(names)


def _sections(account: Account, stacked: bool) -> list[str]:
    table, headings = account.layout.table, dict(account.headings)
    if table.titles and (table.restarts or stacked):
        headings[table.header.start] = table.titles[-1]
    for column in account.layout.fields.get("name", ()) if stacked else ():
        if column.parts and column.meaning.field is None:  # the title stands in the header's corner
            headings.setdefault(table.header.start, column.header)
    # A long text is a remark, unless it starts as the others do: "Priority 2: ...".
    openings = Counter(text.split()[0] for text in headings.values() if text.strip())
    starts = sorted(
        row
        for row, text in headings.items()
        if (len(text) <= _LONGEST_HEADING or openings[text.split()[0]] > 1)
        and not is_footnote(text)
    )
    names = ["", *(headings[row] for row in starts)]
    return [names[bisect(starts, each.row)] for each in account.projects]
