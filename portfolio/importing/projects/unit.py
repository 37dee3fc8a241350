"""The currency and scale in which a table shows its costs. Neither is ever applied."""

from collections.abc import Iterator

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.text import quoted
from portfolio.importing.formats.number_formats import scale_of
from portfolio.importing.language.header_meaning import scale_named
from portfolio.importing.language.patterns import CURRENCY
from portfolio.importing.notices import Remark
from portfolio.importing.rows.accounting import Account


def unit_shown(account: Account) -> str | None:
    """Return "$", "£m" or "thousand zł", as the cost's cells, its header or a title has it."""
    layout = account.layout
    texts = [*(each.header for each in layout.fields["cost"]), *layout.table.titles]
    signs = (found[0] for text in texts if (found := CURRENCY.search(text)))
    currency = next((e.currency for e in layout.cost_profiles if e.currency), None) or next(
        signs, ""
    )
    scale = "" if _shortened_cost(account) else next(filter(None, map(scale_named, texts)), "")
    if currency.lower() in scale.lower() or CURRENCY.search(scale):
        return scale or None
    return f"{'thousand' if '000' in scale else scale} {currency}".strip()


def unit_warnings(account: Account) -> Iterator[Remark]:
    table = account.layout.table
    headers = [each.header for each in account.layout.amount_columns]
    if shortened := _shortened_cost(account):
        said = f"{shortened}. The full amounts were read, so give the budget in full"
        yield Remark(table.sheet, said, _shortened_cost)
    elif scaled := [text for text in (*headers, *table.titles) if scale_named(text)]:
        yield Remark(
            table.sheet,
            f"{quoted(scaled[0])} names a unit, which is not applied. "
            "Amounts stay as they are written, so give the budget in the unit of the costs",
        )


def _shortened_cost(account: Account) -> str | None:
    """Point to a cost whose number format hides its thousands."""
    table, column = account.layout.table, account.layout.fields["cost"][0]
    for entry in account.projects[:20]:
        held = account.ledger.values.numbers(column)[entry.position]
        if held and scale_of(table.sheet.style(entry.row, column.index).number_format):
            cell, seen = (
                table.sheet.cell_name(entry.row, column.index),
                table.seen(entry.row, column),
            )
            return f"cell {cell} shows {quoted(seen)} but holds {grouped(held)}"
    return None
