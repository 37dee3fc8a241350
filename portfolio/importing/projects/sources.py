"""What the lines of a project say about who pays, kept as one cell of its column of sources."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import takewhile
from typing import NamedTuple

from portfolio.domain.base.amounts import ZERO, total, totals_across
from portfolio.domain.base.text import fold
from portfolio.domain.lists.columns import header_like
from portfolio.domain.lists.fund_cells import LINE_HEADERS
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.shares import stated
from portfolio.domain.lists.years import Years
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.importing.grid import text_of
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.entries import Entry
from portfolio.importing.tables.table import SheetColumn


class _Line(NamedTuple):
    source: str
    cost: Decimal | None  # None where the line only repeats its project's
    spend: Sequence[Decimal] = ()


def with_stated_sources(listed: ProjectList, accounts: Sequence[Account]) -> ProjectList:
    """A project whose lines name several sources gets what each pays: "Bonds@2028=58000; …"."""
    if not any(header_like(each, LINE_HEADERS) for each in listed.extra_columns):
        return listed
    own = ((account, entry) for account in accounts for entry in account.projects)
    projects = []
    for project, (account, entry) in zip(listed.projects, own, strict=True):
        cells = {}
        for column in (e for e in account.layout.others if header_like(e.header, LINE_HEADERS)):
            lines = [*_lines(account, entry, column, listed.years, project)]
            sources = {fold(each.source) for each in lines}
            if any(sources) and lines[1:]:
                header = header_like(column.header, listed.extra_columns) or column.header
                cells[header] = _cell(lines, listed.years) if len(sources) > 1 else lines[0].source
        projects.append(replace(project, extra={**project.extra, **cells}) if cells else project)
    return replace(listed, projects=tuple(projects))


def _lines(
    account: Account, whole: Entry, column: SheetColumn, years: Years, project: Project
) -> Iterator[_Line]:
    """Yield a project's parts, or else the rows under it that say its cost again."""
    ledger, head = account.ledger, account.ledger.entries[whole.position]
    below = (ledger.entries[at] for at in range(whole.position + 1, len(ledger.entries)))
    again = [*takewhile(lambda each: ledger.role(each) == "repeat", below)]
    rows = [head, *account.parts.get(whole.position, ())]
    add_up = total(each.cost or ZERO for each in again) == whole.cost
    if again and add_up and not _has(head, column):
        rows = again
    elif again and all(each.cost == head.cost for each in again) and not rows[1:]:
        yield from _beside_the_whole_cost(account, [head, *again], column)
        return
    headers = years.columns()
    yearly = {h: e for e in account.layout.others if (h := header_like(e.header, headers))}
    for row in (each for each in rows if each.cost and rows[1:]):
        cells = {h: ledger.values.numbers(e)[row.position] or ZERO for h, e in yearly.items()}
        yield _Line(_has(row, column), row.cost, years.spend(replace(project, extra=cells)))


def _beside_the_whole_cost(
    account: Account, rows: Sequence[Entry], column: SheetColumn
) -> Iterator[_Line]:
    """Where each line prints the whole cost, its own amount is in a column that adds up to that."""
    columns = map(account.ledger.values.numbers, account.layout.others)
    own = ([numbers[each.position] or ZERO for each in rows] for numbers in columns)
    amounts = next((each for each in own if total(each) == rows[0].cost), None)
    for at, row in enumerate(rows):
        yield _Line(_has(row, column), amounts[at] if amounts else None)


def _has(row: Entry, column: SheetColumn) -> str:
    return text_of(row.cells[column.index])


def _cell(lines: Sequence[_Line], years: Years) -> str:
    """A line that names no source is left to the funds that are open to all."""
    by_source = defaultdict(list)
    for line in (each for each in lines if each.source):
        by_source[fold(line.source)].append(line)
    if any(each.cost is None or ";" in each.source for each in lines):
        return "; ".join(own[0].source for own in by_source.values())
    figures: list[tuple[str, str | None, Decimal]] = []
    for own in by_source.values():
        name, cost = own[0].source, total(each.cost or ZERO for each in own)
        spend = totals_across(each.spend for each in own)
        dated = [(name, *each) for each in zip(years.headers, spend, strict=False)]
        figures += [each for each in dated if each[2]] or dated[:1]
        if not dated or total(spend) != cost:
            figures.append((name, None, cost))
    return stated(figures)
