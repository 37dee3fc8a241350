"""Giving each project its department: from its cell, the cells above, its section or its sheet."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from portfolio.domain.base.questions import Choice, Question
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.groups import ONLY_DEPARTMENT
from portfolio.importing.columns.layout import GIVEN, REMEMBERED
from portfolio.importing.language.cell_words import DITTO_MARKS
from portfolio.importing.language.header_meaning import is_default_sheet_name
from portfolio.importing.language.row_labels import is_footnote
from portfolio.importing.language.splitting import words_of
from portfolio.importing.notices import Notice, some_rows
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.entries import Entry

NO_DEPARTMENT = "No department"

_DITTO = frozenset(DITTO_MARKS.split())
_LONGEST_HEADING = 60


def assign_departments(accounts: Sequence[Account], notices: list[Notice]) -> list[list[str]]:
    """Return each table's departments, one for each project, spelled one way throughout."""
    decision = accounts[0].layout.decisions["department"]
    if not decision.columns and decision.reason in (GIVEN, REMEMBERED):
        return [[ONLY_DEPARTMENT] * len(account.projects) for account in accounts]
    assigned = _as_written(accounts, notices)
    written = Counter(name for names in assigned for name in names)
    unnamed = ONLY_DEPARTMENT if written.keys() == {""} else NO_DEPARTMENT
    commonest = {"": unnamed}
    spelled = {name: commonest.setdefault(fold(name), name) for name, _ in written.most_common()}
    notices += _lookalikes(commonest.values())
    for account, names in zip(accounts, assigned, strict=True):
        blank = [each.row for each, name in zip(account.projects, names, strict=True) if not name]
        if blank and unnamed == NO_DEPARTMENT:
            notices.append(
                f"{account.place}: the projects in "
                f'{some_rows(account.sheet, blank)} were put under "{NO_DEPARTMENT}".'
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


def _as_written(accounts: Sequence[Account], notices: list[Notice]) -> list[list[str]]:
    by_sheet = defaultdict(list)
    for account in accounts:
        by_sheet[account.sheet.file, account.sheet.name].append(account)
    files = [file for file, _ in by_sheet]
    assigned: dict[Account, list[str]] = {}
    for (file, name), own in by_sheet.items():
        lacking = [account for account in own if "department" not in account.layout.fields]
        if name and files.count(file) > 1 and not is_default_sheet_name(name):
            assigned |= {
                account: [" ".join(name.split())] * len(account.projects) for account in lacking
            }
        elif lacking:
            assigned |= _from_sections(lacking, notices)
    return [assigned.get(account) or _from_column(account, notices) for account in accounts]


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
        notices.append(
            f"{account.place}: the department is blank in "
            f"{some_rows(account.sheet, inheriting)}, so the one above was used."
        )
    return [names[each.row] for each in account.projects]


def _is_filled_once(entries: Sequence[Entry]) -> bool:
    """Tell a name written once over its group from a column that merely has gaps."""
    names = [fold(each.department) for each in entries]
    repeats = sum(first == second != "" for first, second in pairwise(names))
    if repeats * 10 > names.count(""):
        return False
    groups = [name for name, _ in groupby(filter(None, names))]
    return len(groups) == len(set(groups)) or names.count("") * 2 > len(names)


def _from_sections(accounts: Sequence[Account], notices: list[Notice]) -> dict[Account, list[str]]:
    """Use the headings on a sheet, if every project stands under one and they differ."""
    sections = {account: _sections(account, stacked=len(accounts) > 1) for account in accounts}
    names = dict.fromkeys(name for each in sections.values() for name in each)
    if "" in names or len(names) < 2:
        return {account: [""] * len(account.projects) for account in accounts}
    headings = some_of([quoted(name) for name in names], 4)
    text = f"{accounts[0].place}: the headings {headings} were taken for departments."
    notices.append(Question(text, (Choice("go without departments", ("--column", "department=")),)))
    return sections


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
