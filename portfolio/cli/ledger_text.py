"""An import's ledger as terminal text."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import groupby
from typing import get_args

from portfolio.cli.layout import table_lines
from portfolio.domain.base.amounts import total
from portfolio.domain.base.text import quoted, shortened
from portfolio.domain.lists.ledger import Role, RowRecord, SheetLedger
from portfolio.reports.document import Cell, Column, Table

_LABEL_WIDTH = 36


def ledger_lines(ledger: Sequence[SheetLedger]) -> list[str]:
    lines = []
    for sheet in ledger:
        place = f"{sheet.file}, sheet {quoted(sheet.sheet)}" if sheet.sheet else sheet.file
        turned = " (turned: each row below is a column of the file)" if sheet.transposed else ""
        lines += ["", f"{place}{turned}", "", *_rows(sheet.rows)]
        if sheet.columns:
            lines += ["", *_columns(sheet)]
    return [*lines, "", *_roles([row for sheet in ledger for row in sheet.rows])]


def _rows(records: Sequence[RowRecord]) -> list[str]:
    rows: list[tuple[Cell, ...]] = []
    reasons = []
    for (role, reason), group in groupby(records, lambda each: (each.role, each.reason)):
        alike = list(group)
        first, more = alike[0], len(alike) - 1
        span = f"{first.row}..{alike[-1].row}" if more else str(first.row)
        others = f" and {more:,} more" if more else ""
        label = shortened(first.label, _LABEL_WIDTH - len(others)) + others
        rows.append((span, role, label, _sum(alike)))
        reasons.append(reason)
    columns = [Column("Rows"), Column("Role"), Column("Text"), Column("Amount", "amount")]
    return _with_reasons(Table(columns, rows), reasons)


def _columns(sheet: SheetLedger) -> list[str]:
    columns = [Column("Column"), Column("Role"), Column("Header"), Column("Total", "amount")]
    rows = [
        (each.letter, each.role, shortened(each.header, _LABEL_WIDTH), each.total)
        for each in sheet.columns
    ]
    return _with_reasons(Table(columns, rows), [each.reason for each in sheet.columns])


def _roles(records: Sequence[RowRecord]) -> list[str]:
    by_role = {role: [each for each in records if each.role == role] for role in get_args(Role)}
    rows = [(role, len(own), _sum(own)) for role, own in by_role.items() if own]
    columns = [Column("Role"), Column("Rows", "amount"), Column("Amount", "amount")]
    return [*table_lines(Table(columns, rows)), "Only projects and parts count toward the cost."]


def _with_reasons(table: Table, reasons: Sequence[str]) -> list[str]:
    """Add the reasons beside a table. They are the point, so they are never cut to fit."""
    lines = table_lines(table, padded=True)
    notes = ["Why", "---", *reasons]
    return [f"{line}  {note}".rstrip() for line, note in zip(lines, notes, strict=True)]


def _sum(records: Iterable[RowRecord]) -> Decimal | None:
    amounts = [each.amount for each in records if each.amount is not None]
    return total(amounts) if amounts else None
