"""Rules from columns of the project list: Must, Exclude, Requires, After and Max delay."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches
from itertools import islice

from portfolio.domain.base.errors import InputError, located
from portfolio.domain.base.text import fold, quoted, some_of
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.projects import Project
from portfolio.domain.rules import After, Delay, Exclude, Force, Requires, Rule
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.links import split_names
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.grid import text_of
from portfolio.importing.language.header_meaning import header_role
from portfolio.importing.language.row_labels import answer_of
from portfolio.importing.notices import Notice
from portfolio.importing.rows.accounting import Account
from portfolio.importing.tables.table import SheetColumn

PINS: dict[str, type[Force | Exclude]] = {"must": Force, "exclude": Exclude}
PAIRS: dict[str, type[Requires | After]] = {"requires": Requires, "after": After}
RowRule = Force | Exclude | Requires | After | Delay
_RULE_ROLES = (*PINS, *PAIRS, "pin", "rule", "delay")
_YEARS = re.compile(r"(\d{1,9})(?:[.,]0+)?(?: ?(?:y|yrs?|years?))?", re.ASCII | re.IGNORECASE)
_MOST_COMPARED = 2_000

# A cell that says something: its project, its place and its text.
_Mark = tuple[Project, str, str]


def is_rule_column(header: str) -> bool:
    return header_role(header) in _RULE_ROLES


def column_rules(
    accounts: Sequence[Account], listed: ProjectList, notices: list[Notice]
) -> list[Rule]:
    """Read the tables' rule columns."""
    by_row: list[Rule] = []
    rows = iter(listed.projects)
    tables = [(account, list(islice(rows, len(account.projects)))) for account in accounts]
    for account, projects in tables:
        by_row += _rules_by_row(account, projects, listed, notices)
    rules = for_whole_projects(by_row, listed)
    marked, forced, excluded = (
        {rule.project for rule in of_kind(kind, among)}
        for kind, among in ((Force, by_row), (Force, rules), (Exclude, rules))
    )
    for account, projects in tables:
        sheet, unmarked = account.sheet, {}
        for entry, project in zip(account.projects, projects, strict=True):
            if project.id in forced and project.id in excluded:
                raise InputError(
                    f"{sheet.place}, {sheet.row_name(entry.row)}: {project.label} is marked both "
                    "as a must and as excluded. Clear one of the marks."
                )
            if project.id in forced and project.code not in marked:
                unmarked[project.id] = listed.by_id[project.id].label
        if unmarked:
            notices.append(
                f"{sheet.place}: only some variants of {some_of([*unmarked.values()], 5)} are "
                "marked as a must. The project is mandatory, in any variant that is not excluded."
            )
    return rules


def for_whole_projects(rules: Sequence[Rule], listed: ProjectList) -> list[Rule]:
    """Let a rule name the project if all of its variants have it. For a must, one is enough."""
    given, codes = set(rules), defaultdict(list)
    for project in listed.projects if listed.has_variants else ():
        codes[project.id].append(project.code)

    def widened(rule: Rule) -> Rule:
        if not (codes and isinstance(rule, RowRule) and rule.named):
            return rule
        whole = listed.by_id[rule.named[0]].id
        is_shared = all(replace(rule, project=code) in given for code in codes[whole])
        return replace(rule, project=whole) if is_shared or isinstance(rule, Force) else rule

    return list(dict.fromkeys(map(widened, rules)))


def _rules_by_row(
    account: Account, projects: Sequence[Project], listed: ProjectList, notices: list[Notice]
) -> Iterator[Rule]:
    """A column that mostly holds other things is only warned about."""
    for column in account.layout.others:
        role = header_role(column.header)
        if role not in _RULE_ROLES:
            continue
        marks = list(_marks(account, projects, column))
        if role in PAIRS:
            found = _needed(marks, listed, PAIRS[role])
        else:
            found = _delays(marks, listed) if role == "delay" else pins_in(marks, role)
        if found is None and role != "rule":  # a column headed "Rule" may cite a law
            notices.append(
                f"{account.place}: the column {quoted(column.header)} "
                f"was not read as rules, since it does not hold {expected(role)}."
            )
        yield from found or ()


def _marks(account: Account, projects: Sequence[Project], column: SheetColumn) -> Iterator[_Mark]:
    sheet = account.sheet
    for entry, project in zip(account.projects, projects, strict=True):
        if text := text_of(entry.cells[column.index]):
            yield project, sheet.cell_place(entry.row, column.index), text


def expected(role: str) -> str:
    if role in (*PAIRS, "delay"):
        return "project IDs or names" if role in PAIRS else "a whole number of years"
    return '"yes" or "no"' if role in PINS else '"must" or "exclude"'


def pins_in(marks: Sequence[_Mark], role: str) -> list[Rule] | None:
    meanings = {"must": "must", "exclude": "exclude", "no": "no"}
    if role in PINS:
        meanings["yes"] = role
    answers = [meanings.get(answer_of(text) or "") for _, _, text in marks]
    # A column that scores 1, 2 and 3 has its "1" cells, but is no column of marks.
    is_scale = sum(text.isdigit() and text > "1" for _, _, text in marks) > 1
    if answers.count(None) * 2 > len(answers) or is_scale:
        return None
    rules: list[Rule] = []
    for (project, place, text), answer in zip(marks, answers, strict=True):
        if answer is None:
            raise InputError(f"{place}: {quoted(text)} is not {expected(role)}. Correct the cell.")
        if answer in PINS:
            rules.append(PINS[answer](project.code))
    return rules


def delay_in(text: str, code: str, names: Names) -> list[Rule]:
    """Read a Max delay cell. A dash or a "no" allows none."""
    found = _YEARS.fullmatch(text)
    if not found and answer_of(text) != "no":
        raise InputError(f"{quoted(text)} is not {expected('delay')}. Write 0, 1, 2 and so on.")
    return [Delay(int(found[1]) if found else 0, code).resolved(names)] if text else []


def _delays(marks: Sequence[_Mark], listed: ProjectList) -> list[Rule] | None:
    numbered = sum(text[0].isdigit() or answer_of(text) == "no" for _, _, text in marks)
    if numbered * 2 < len(marks):
        return None
    names = Names(listed)
    rules: list[Rule] = []
    for project, place, text in marks:
        with located(place):
            rules += delay_in(text, project.code, names)
    return rules


def _needed(
    marks: Sequence[_Mark], listed: ProjectList, kind: type[Requires | After]
) -> list[Rule] | None:
    """Read what projects require. Cells that mostly name none are no rules at all."""
    known = {fold(text) for code, each in listed.by_id.items() for text in (code, each.name)}
    needs = [
        (project, place, split_projects(text, known))
        for project, place, text in marks
        if fold(text) in known or answer_of(text) != "no"
    ]
    sample = [fold(names[0]) for _, _, names in needs[:10]]
    if sum(_is_near(name, known) for name in sample) * 2 < len(sample):
        return None
    resolver = Names(listed)
    rules: list[Rule] = []
    for project, place, names in needs:
        with located(place):
            rules += [kind(project.code, name).resolved(resolver) for name in names]
    return rules


def split_projects(text: str, known: set[str]) -> tuple[str, ...]:
    """Split a list of projects, unless the whole is one name with a comma in it."""
    if fold(text) in known:
        return (text,)
    separator = ";" if re.search(r"[;\n]", text) else ","
    return split_names(re.sub(r"[\r\n]+", separator, text), separator) or (text,)


def _is_near(name: str, known: set[str]) -> bool:
    if name in known:
        return True
    return len(known) <= _MOST_COMPARED and bool(get_close_matches(name[:200], known, cutoff=0.75))
