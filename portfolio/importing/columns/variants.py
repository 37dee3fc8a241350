"""Finding the column that tells a project's variants apart, and the rows that share a project."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from portfolio.domain.base.text import fold
from portfolio.importing.columns.decision import Decision, singly, together
from portfolio.importing.columns.evidence import Profile
from portfolio.importing.grid import UNCALCULATED, line_of
from portfolio.importing.language.header_meaning import hints_at_variants
from portfolio.importing.language.row_labels import is_placeholder, is_total
from portfolio.importing.tables.table import Columns, SheetTable

Fields = Mapping[str, Columns]
_MOST_VARIETY = 0.8


class Labels(NamedTuple):
    """What a row is called."""

    id: str
    department: str
    name: str
    variant: str


def choose_variant(named: Sequence[Profile], fields: Fields) -> Decision:
    """Take the first column that is headed as variants, and has one for a project that repeats."""
    found = [each for each in named if any(map(any, _variants_by(each, fields)))]
    return Decision(together(found[:1]), "it tells the rows of one project apart")


def name_before(variants: Sequence[Profile], free: Sequence[Profile]) -> Decision | None:
    """Where no header names the projects, a few variants that recur follow the column that does."""
    before = [e for e in free if e.is_worded and e.column.index < variants[0].column.index]
    if not before or variants[0].variety > _MOST_VARIETY:
        return None
    return Decision(together(before[-1:]), "it stands before the variants")


def hinted_variants(profiles: Sequence[Profile], fields: Fields) -> Decision:
    """Ask about a column such as "Scope", if it parts the rows of most projects that repeat."""
    hinted = [
        each
        for each in profiles
        if hints_at_variants(each.column.header)
        and (groups := _variants_by(each, fields))
        and sum(all(own) and len({*own}) == len(own) for own in groups) * 2 > len(groups)
    ]
    return Decision(rivals=singly(hinted))


def labels_of(table: SheetTable, fields: Fields) -> list[Labels]:
    """Read each row's labels. A variant that leaves its project blank has the one above."""
    rows = list(map(Labels, *(_texts(table, fields.get(each, ())) for each in Labels._fields)))
    if "variant" not in fields:
        return rows
    rows = [row if row.variant.strip("-–—") else row._replace(variant="") for row in rows]
    merged = table.sheet.merged_from_above([each.index for each in fields.get("id", ())])
    for at in range(1, len(rows)):
        own, above = rows[at], rows[at - 1]
        if not own.variant or _is_total(own) or _is_total(above):
            continue
        has_its_id = own.id == above.id if own.id else table.rows[at] in merged
        is_alike = fold(own.name) in ("", fold(above.name)) and not own.id
        if has_its_id or (is_alike and fold(own.department) in ("", fold(above.department))):
            rows[at] = Labels(*(mine or theirs for mine, theirs in zip(own, above, strict=True)))
    return rows


def sharing_a_project(rows: Sequence[Labels]) -> list[list[int]]:
    """Group rows by their ID, or else by their name within a department."""
    groups: dict[Hashable, list[int]] = defaultdict(list)
    ids = {(fold(e.department), fold(e.name)): e.id for e in reversed(rows) if e.id and e.name}
    for at, row in enumerate(rows):
        name = fold(row.department), fold(row.name)
        code = row.id or ids.get(name, "")
        if code and not is_placeholder(code):
            groups[code].append(at)
        else:
            groups[name if row.name else at].append(at)
    return [own for group in groups.values() for own in _apart(rows, group)]


def repeated_projects(rows: Sequence[Labels]) -> list[list[int]]:
    """Return the rows of each project that has several. Totals are none of them."""
    groups = (group for group in sharing_a_project(rows) if group[1:])
    kept = ([at for at in group if not _is_total(rows[at])] for group in groups)
    return [group for group in kept if group[1:]]


def _apart(rows: Sequence[Labels], group: list[int]) -> list[list[int]]:
    """Departments may each number their projects from 1, so that unlike names share an ID."""
    if len({fold(rows[at].name) for at in group}) == 1:
        return [group]
    homes, home = defaultdict(list), ""
    for at in group:
        home = fold(rows[at].department) or home
        homes[home].append(at)
    return list(homes.values())


def _variants_by(profile: Profile, fields: Fields) -> list[list[str]]:
    rows = labels_of(profile.table, {**fields, "variant": together([profile])})
    return [[rows[at].variant for at in group] for group in repeated_projects(rows)]


def _is_total(row: Labels) -> bool:
    return is_total(row.name or row.id, row.variant)


def _texts(table: SheetTable, columns: Columns) -> list[str]:
    if not columns:
        return [""] * len(table.rows)
    (column,) = columns
    return [
        table.seen(row, column)
        if isinstance(cell, float)
        else ""
        if cell is UNCALCULATED
        else line_of(cell)
        for row, cell in zip(table.rows, table.cells(column), strict=True)
    ]
