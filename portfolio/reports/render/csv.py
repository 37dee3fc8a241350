"""A table as CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.text import for_csv
from portfolio.domain.results.run import Run
from portfolio.reports.document import Cell, Column, Table
from portfolio.reports.wording import check_line


def csv_bytes(table: Table) -> bytes:
    text = io.StringIO()
    # Text is quoted, so that a spreadsheet set to split on semicolons keeps it in one cell.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(_cell(column.header) for column in table.columns)
    writer.writerows(map(_cell, row) for row in table.rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel guesses a code page


def with_unit_and_check(table: Table, runs: Sequence[Run]) -> Table:
    """A CSV file has no room for notes, so what holds for all rows is in further columns."""
    lists, taken = [run.candidates for run in runs], {e.header.casefold() for e in table.columns}
    facts = {
        "Unit": [each.unit or "" for each in lists],
        "Check": ["" if each.check.verdict == "none" else check_line(each.check) for each in lists],
    }
    columns, cells = [*table.columns], []
    for header, own in (each for each in facts.items() if any(each[1])):
        columns.append(Column(f"{header} (report)" if header.casefold() in taken else header))
        by_run = (f"{run.scenario}: {each or 'none'}" for run, each in zip(runs, own, strict=True))
        cells.append(own[0] if len({*own}) == 1 else "; ".join(by_run))
    return Table(columns, [(*row, *cells) for row in table.rows]) if cells else table


class _Exact(Decimal):
    def __str__(self) -> str:
        # Never an exponent. `plain` calls `str`, so it must get an ordinary Decimal.
        return plain(Decimal(self))


def _cell(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return _Exact(cell) if isinstance(cell, Decimal) else cell
    return for_csv(cell)
