"""Writing rules back into the list's own columns: Must, Exclude, Requires, After and Max delay."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from portfolio.domain.lists.columns import Cell
from portfolio.domain.rules import Delay, Exclude, Force, Rule
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.links import joined_names
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.language.header_meaning import header_role
from portfolio.importing.language.row_labels import answer_of
from portfolio.importing.rules.from_columns import PAIRS, PINS

DELAY_HEADER = "Max delay"
Filled = tuple[list[Cell], set[Rule]]  # a column's cells, and the rules that they state


def rule_columns(
    listed: ProjectList, earlier: Sequence[Rule]
) -> tuple[dict[str, list[Cell]], list[Rule]]:
    """Return the columns as they are to be, and the rules that are left for other sheets.

    A column that gave none of the list's `earlier` rules holds something else, and is left alone.
    """
    roles = {header: header_role(header) or "" for header in listed.extra_columns}
    if "delay" not in roles.values() and any(e.project for e in of_kind(Delay, listed.rules)):
        roles[DELAY_HEADER] = "delay"
    columns, stated = {}, set[Rule]()
    for header, role in roles.items():
        cells = [each.extra.get(header) for each in listed.projects]
        given = {rule.kind for rule in earlier if rule.named}
        if role == "delay" and (Delay.kind in given or not any(cells)):
            columns[header], own = _delays(listed)
        elif role in PAIRS and role in given:
            columns[header], own = _needs(listed, role)
        elif role in (*PINS, "pin", "rule") and given & {Force.kind, Exclude.kind}:
            columns[header], own = _pins(listed, cells, role)
        else:
            continue
        stated |= own
    return columns, [rule for rule in listed.rules if rule not in stated]


def _delays(listed: ProjectList) -> Filled:
    rules = {rule.project: rule for rule in of_kind(Delay, listed.rules) if rule.project}
    own = [rules.get(each.code) or rules.get(each.id) for each in listed.projects]
    return [Decimal(rule.years) if rule else None for rule in own], {*rules.values()}


def _needs(listed: ProjectList, role: str) -> Filled:
    rules, needs = of_kind(PAIRS[role], listed.rules), defaultdict(list)
    for rule in rules:
        needs[rule.named[0]].append(rule.named[1])
    own = (dict.fromkeys([*needs[each.id], *needs[each.code]]) for each in listed.projects)
    names = ([*each] for each in own)
    return [joined_names(e, ";" if ";" in "".join(e) else ",") or None for e in names], {*rules}


def _pins(listed: ProjectList, cells: Sequence[Cell], role: str) -> Filled:
    """Keep each mark whose rule is still in force."""
    in_force, kept, stated = {*listed.rules}, list[Cell](), set[Rule]()
    if any(isinstance(cell, Decimal) and cell > 1 for cell in cells):  # a score, and no marks
        return [*cells], stated
    for project, cell in zip(listed.projects, cells, strict=True):
        answer = answer_of(str(cell or ""))
        kind = PINS.get(role if answer == "yes" else answer or "")
        own = {Force(project.id)} if kind is Force else {Exclude(project.code)}
        is_whole = kind is Exclude and Exclude(project.id) in in_force
        kept.append(cell if kind is None or is_whole or own <= in_force else None)
        stated |= own & in_force if kind else set()
    return kept, stated
