"""Making sure that one list is not counted twice."""

from bisect import bisect
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from portfolio.domain.errors import InputError
from portfolio.domain.text import counted, fold, quoted
from portfolio.importing.entries import Entry
from portfolio.importing.grid import Area
from portfolio.importing.labels import names_a_version
from portfolio.importing.options import Options
from portfolio.importing.rows import Rows
from portfolio.importing.tables import Table

_MOST_WARNINGS = 3


@dataclass(frozen=True, eq=False)
class _Block:
    """The projects under one printing of a header."""

    table: Table
    top: int
    projects: Sequence[Entry]

    @property
    def range(self) -> str:
        left, right = self.table.columns[0].index, self.table.columns[-1].index
        return self.table.sheet.area_name(Area(self.top, left, self.projects[-1].row, right))

    @property
    def place(self) -> str:
        return f"{self.table.sheet.place}, {self.range}"

    @cached_property
    def has_departments(self) -> bool:
        return any(each.department for each in self.projects)


class _Overlap(NamedTuple):
    """Two blocks that share projects. `is_most` says that those are most of the smaller."""

    first: _Block
    second: _Block
    shared: int
    is_most: bool


def check_overlaps(tables: Sequence[Rows], options: Options) -> list[str]:
    """Refuse copies of a list. What may be a revision of it is read only if asked for."""
    blocks = [block for rows in tables for block in _blocks(rows)]
    if len(blocks) < 2:
        return []
    _refuse_summary_sheet(blocks, options)
    alike = list(_overlaps(blocks, lambda each: (_identity(each), each.cost)))
    for first, second, _, _ in (each for each in alike if each.is_most):
        if not (options.sheets and _are_departments(first, second)):
            raise _refusal(first, second, "hold the same projects", _are_departments(first, second))

    # A sheet for each department may repeat a sheet of all, which alone has a department column.
    by_cost = _overlaps(blocks, lambda each: (fold(each.name or each.id), each.cost))
    copies = [e for e in by_cost if e.first.has_departments != e.second.has_departments]
    warnings = []
    for first, second, _, _ in (e for e in (*copies, *_overlaps(blocks, _identity)) if e.is_most):
        one, other = first.table.sheet, second.table.sheet
        is_asked = one.file == other.file and one.name != other.name and not options.sheets
        if is_asked and not _are_departments(first, second):
            raise _refusal(first, second, "may be two versions of one list", may_add=True)
        warnings.append(f"{first.place} and {second.place} name the same projects. Both were read.")
    few = (
        f"{first.place} and {second.place} have {counted(count, 'project')} in common, "
        "by name and cost. Each was read twice."
        for first, second, count, _ in (*alike, *copies)
        if first.table is not second.table and not _are_departments(first, second)
    )
    return (warnings or list(few))[:_MOST_WARNINGS]


def _refuse_summary_sheet(blocks: Sequence[_Block], options: Options) -> None:
    """Stop at a table whose rows are named after the other sheets, and so sum them up."""
    by_name = {fold(each.table.sheet.name or ""): each for each in blocks}
    for block in blocks if len(by_name) > 2 and not options.sheets else ():
        summed = [by_name[key] for e in block.projects if (key := fold(e.name)) and key in by_name]
        if len(summed) > 1 and len(summed) * 2 > len(block.projects):
            raise InputError(
                f"{block.place} seems to sum up other sheets, such as "
                f"{quoted(summed[0].table.sheet.name or '')}.\n"
                "Name each sheet that is to be read with --sheet."
            )


def _identity(entry: Entry) -> Hashable:
    return fold(entry.department), fold(entry.name or entry.id)


def _are_departments(first: _Block, second: _Block) -> bool:
    """Tell whether two blocks are sheets named for departments, which may each want "Training"."""
    names = {first.table.sheet.name or "", second.table.sheet.name or ""}
    are_named = len(names) == 2 and all(name and not names_a_version(name) for name in names)
    return are_named and not (first.has_departments or second.has_departments)


def _blocks(rows: Rows) -> Iterator[_Block]:
    table = rows.layout.table
    tops = [table.header.start, *table.restarts]
    for at, projects in groupby(rows.projects, lambda each: bisect(table.restarts, each.row)):
        yield _Block(table, tops[at], list(projects))


def _overlaps(blocks: Sequence[_Block], key: Callable[[Entry], Hashable]) -> Iterator[_Overlap]:
    first_seen: dict[Hashable, _Block] = {}
    sizes: dict[_Block, int] = {}
    for block in blocks:
        keys = {key(each) for each in block.projects if each.name or each.id or each.cost}
        sizes[block] = len(keys)
        shared = Counter(first_seen.setdefault(each, block) for each in keys)
        for other, count in shared.items():
            smaller, larger = sorted((sizes[other], sizes[block]))
            is_most = count * 2 > smaller and (count > 1 or larger == 1)
            if other is not block:
                yield _Overlap(other, block, count, is_most)


def _refusal(first: _Block, second: _Block, finding: str, may_add: bool = False) -> InputError:
    one, other = first.table.sheet, second.table.sheet
    if one.name == other.name and one.file == other.file and first.range != second.range:
        advice = f"Choose one with --range {first.range} or --range {second.range}."
    elif one.file == other.file and one.name != other.name:
        flags = [f"--sheet {quoted(sheet.name or '')}" for sheet in (one, other)]
        advice = f"Choose one with {' or '.join(flags)}."
        advice += " To read them together, name each sheet with --sheet." if may_add else ""
    else:
        advice = "Import only one of them."
    return InputError(f"{first.place} and {second.place} {finding}.\n{advice}")
