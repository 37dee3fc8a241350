"""The ledger as the planner sees it: every row and every column of numbers, with its role."""

from collections.abc import Iterator, Sequence

from portfolio.domain.base.amounts import ZERO, total
from portfolio.domain.base.text import fold
from portfolio.domain.lists.ledger import ColumnRecord, Role, RowRecord, SheetLedger, TotalCheck
from portfolio.importing.columns.evidence import Profile
from portfolio.importing.columns.kinds import Kind
from portfolio.importing.grid import Sheet, transposed
from portfolio.importing.numbers.figures import words_in
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.reconciling import total_check
from portfolio.importing.selecting.selection import ChosenTables
from portfolio.importing.tables.finding import not_blank

_LIKE_THE_OTHERS = "it has a cost, and looks like the other projects"


def ledgers(
    selections: Sequence[ChosenTables], accounts: Sequence[Account]
) -> Iterator[SheetLedger]:
    """Yield a ledger for each table that was read, and one for each sheet that was not."""
    for selection in selections:
        layouts = set(selection.layouts)
        for sheet in selection.book.sheets:
            own = [
                e
                for e in accounts
                if e.layout in layouts and e.layout.table.sheet.name == sheet.name
            ]
            is_turned = any(each.layout.table.sheet.transposed for each in own)
            rest = _rows_outside(transposed(sheet) if is_turned else sheet, own, selection)
            for account in own:
                rows = tuple(sorted((*rest, *_rows(account))) if rest else _rows(account))
                columns, table = tuple(_columns(account)), account.layout.table
                letters = {fold(e.header): sheet.column_letter(e.index) for e in table.columns}
                yield SheetLedger(sheet.file, sheet.name, rows, columns, is_turned, letters)
                rest = []
            if rest:
                yield SheetLedger(sheet.file, sheet.name, tuple(rest), ())


def overall_check(accounts: Sequence[Account]) -> TotalCheck:
    """A list differs if any of its tables does, and matches if all of them do."""
    checks = [total_check(each.ledger, each.totals, each.cost) for each in accounts]
    for verdict in ("differs", "none"):
        if found := [each for each in checks if each.verdict == verdict]:
            return found[0]
    printed, summed = (
        total(getattr(e, name) or ZERO for e in checks) for name in ("printed", "summed")
    )
    return (
        checks[0] if len(checks) == 1 else TotalCheck("matches", printed, summed, checks[0].place)
    )


def _rows(account: Account) -> Iterator[RowRecord]:
    rulings = account.ledger.rulings
    for entry in account.ledger.entries:
        ruling = rulings.get(entry.position)
        role, reason = (ruling.role, ruling.reason) if ruling else ("project", _LIKE_THE_OTHERS)
        yield RowRecord(entry.row + 1, role, reason, entry.label, entry.cost)


def _rows_outside(
    sheet: Sheet, accounts: Sequence[Account], selection: ChosenTables
) -> list[RowRecord]:
    tables = [each.layout.table for each in accounts]
    inside = {row for table in tables for row in table.rows}
    headers = {row for table in tables for row in (*table.header, *table.reprints)}
    unread = (each.table for each in selection.unread if each.table.sheet.name == sheet.name)
    others = {row for table in unread for row in (*table.header, *table.rows)}
    records = []
    for row in not_blank(sheet, (row for row in range(len(sheet.rows)) if row not in inside)):
        role: Role = "heading" if row in headers else "note"
        reason = "it is in a table that was not read" if row in others else "it is outside the list"
        reason = "it is the header" if row in headers else reason
        records.append(
            RowRecord(row + 1, role, reason, " ".join(words_in(sheet.rows[row])[:2]), None)
        )
    return records


def _columns(account: Account) -> Iterator[ColumnRecord]:
    layout, ledger = account.layout, account.ledger
    counted = [each.position for each in ledger.counting()]
    for profile in layout.profiles:
        column, field = profile.column, layout.field_of.get(profile.column)
        is_amount = field in ("cost", "benefit") or (field is None and profile.holds_amounts)
        if field or profile.number_share > 0.3:
            numbers = ledger.values.numbers(column) if is_amount else None
            yield ColumnRecord(
                layout.table.sheet.column_letter(column.index),
                column.header,
                field or "kept",
                layout.decisions[field].reason if field else _why_kept(account, profile),
                total(filter(None, (numbers[at] for at in counted))) if numbers else None,
            )


def _why_kept(account: Account, profile: Profile) -> str:
    if profile.column in account.layout.decisions["cost"].parts:
        return "it is a part of the cost"
    if not profile.holds_amounts:
        return f"its numbers are no amounts, but of the type {profile.kind}"
    if "derived" in profile.meaning.tags:
        return "its header names a rank, a rate or another figure that is not a project's own"
    is_money = profile.kind is Kind.MONEY
    return "it looks like money, but is not in the cost" if is_money else "no field needs it"
