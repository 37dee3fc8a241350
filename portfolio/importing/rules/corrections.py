"""Correcting a project's rule cells, such as Must or After, so that they and its rules agree."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import fold, quoted
from portfolio.domain.lists.names import Names
from portfolio.domain.lists.projects import Project
from portfolio.domain.rules import After, Delay, Exclude, Force, Requires, Rule
from portfolio.domain.rules.kind import Wanted, of_kind
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.language.header_meaning import header_role
from portfolio.importing.language.row_labels import answer_of
from portfolio.importing.rules.from_columns import (
    PAIRS,
    PINS,
    RowRule,
    delay_in,
    expected,
    for_whole_projects,
    pins_in,
    split_projects,
)


def with_rule_cells(listed: ProjectList, code: str, cells: Mapping[str, str]) -> ProjectList:
    """Set rule cells of a project or one variant, whether or not the file had such columns."""
    for header, text in cells.items():
        role, whole = header_role(header) or "", listed.by_id[code].id
        rows = [each for each in listed.projects if each.id == whole]
        chosen = [each for each in rows if code in (whole, each.code)]
        if role in PAIRS or role == "delay":
            kind = PAIRS.get(role, Delay)
            new = [rule for row in chosen for rule in _rules_in(listed, row, role, text.strip())]
            rules = _exchanged(listed, rows, chosen, kind, new)
        else:
            rules = _with_pin(listed, rows, chosen, role, text.strip())
        listed = _with_cells_to_match(replace(listed, rules=tuple(rules)), whole, role)
    return listed


def _rules_in(listed: ProjectList, row: Project, role: str, text: str) -> Sequence[Rule]:
    names = Names(listed)
    if role == "delay":
        return delay_in(text, row.code, names)
    is_none = answer_of(text) == "no" and not names.is_project(text)
    known = {fold(text)} if names.is_project(text) else set()
    needed = () if is_none else split_projects(text, known)
    return [PAIRS[role](row.code, each).resolved(names) for each in needed]


def _with_pin(
    listed: ProjectList, rows: Sequence[Project], chosen: Sequence[Project], role: str, text: str
) -> list[Rule]:
    """A new pin takes the other's place, and a "no" clears only its own."""
    new = pins_in([(row, "", text) for row in chosen], role)
    if new is None:
        raise InputError(f"{quoted(text)} is not {expected(role)}.")
    whole, rules = rows[0].id, list(listed.rules)
    is_must, is_out = (bool(of_kind(kind, new)) for kind in (Force, Exclude))
    keeps_exclusions = (is_must and chosen[1:] and Exclude(whole) not in rules) or (
        role == "must" and not new
    )
    if not keeps_exclusions:
        rules = _exchanged(listed, rows, chosen, Exclude, new if is_out else ())
    ended = {Force(row.code) for row in chosen if row.variant and (new or role != "exclude")}
    if (new and Exclude(whole) in rules) or not (new or role == "exclude"):
        ended.add(Force(whole))
    kept = [rule for rule in rules if rule not in ended]
    return list(dict.fromkeys([*kept, Force(whole)])) if is_must else kept


def _exchanged(
    listed: ProjectList,
    rows: Sequence[Project],
    chosen: Sequence[Project],
    kind: type[RowRule],
    new: Sequence[Rule],
) -> list[Rule]:
    """Give the `chosen` among a project's rows new rules of a kind. The others keep theirs."""
    codes = {rows[0].id, *(row.code for row in rows)}
    old = [e for e in listed.rules if isinstance(e, kind) and e.named and e.named[0] in codes]
    others = (row for row in rows if row not in chosen)
    kept = [replace(rule, project=row.code) for row in others for rule in _of(row, old, kind)]
    rest = (rule for rule in listed.rules if rule not in old)
    return [*rest, *for_whole_projects([*kept, *new], listed)]


def _of(row: Project, rules: Sequence[Rule], kind: type[Wanted]) -> list[Wanted]:
    """Return the rules of a kind that hold for a row. Its own delay wins over its project's."""
    own, shared = (
        [rule for rule in of_kind(kind, rules) if rule.named[:1] == (code,)]
        for code in (row.code, row.id)
    )
    return own if row.variant is None or (own and kind is Delay) else [*own, *shared]


def _with_cells_to_match(listed: ProjectList, whole: str, role: str) -> ProjectList:
    """Write a project's rules into the columns of the role that changed."""
    changed = {role} if role in (*PAIRS, "delay") else {*PINS, "pin"}
    roles = {e: own for e in listed.extra_columns if (own := header_role(e) or "") in changed}

    def restated(row: Project) -> Project:
        cells = {header: _cell(row, listed.rules, own) for header, own in roles.items()}
        return replace(row, extra={key: e for key, e in {**row.extra, **cells}.items() if e != ""})

    projects = (restated(each) if each.id == whole else each for each in listed.projects)
    return replace(listed, projects=tuple(projects))


def _cell(row: Project, rules: Sequence[Rule], role: str) -> str | Decimal:
    if role in PAIRS:
        kind: type[Requires | After] = PAIRS[role]
        return ", ".join(rule.needs for rule in _of(row, rules, kind))
    if role == "delay":
        return next((Decimal(rule.years) for rule in _of(row, rules, Delay)), "")
    held = [each for each, pin in PINS.items() if _of(row, rules, pin)]
    return "yes" * (role in held) if role in PINS else "".join(held[-1:])
