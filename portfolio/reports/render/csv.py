"""A table as CSV that a spreadsheet opens safely."""

import csv
import io
from decimal import Decimal

from portfolio.domain.base.amounts import plain
from portfolio.domain.base.text import printable
from portfolio.reports.document import Cell, Table


def csv_bytes(table: Table) -> bytes:
    text = io.StringIO()
    # Text is quoted, so that a spreadsheet set to split on semicolons keeps it in one cell.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(_cell(column.header) for column in table.columns)
    writer.writerows(map(_cell, row) for row in table.rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel guesses a code page


class _Exact(Decimal):
    def __str__(self) -> str:
        # Never an exponent. `plain` calls `str`, so it must get an ordinary Decimal.
        return plain(Decimal(self))


def _cell(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return _Exact(cell) if isinstance(cell, Decimal) else cell
    text = printable(cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
