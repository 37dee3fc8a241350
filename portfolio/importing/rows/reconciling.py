"""Holding the totals that a table prints against the sums of what was read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from portfolio.domain.base.amounts import ZERO, difference, grouped, total
from portfolio.domain.base.text import quoted
from portfolio.domain.lists.ledger import TotalCheck
from portfolio.importing.grid import text_of
from portfolio.importing.rows.entries import Entry
from portfolio.importing.rows.ledger import Ledger
from portfolio.importing.rows.sums import Stretch, last_digit, same, stretches_before


@dataclass(frozen=True)
class Reconciled:
    """A total's row, and the rows that it is the sum of, or else comes nearest to."""

    entry: Entry
    stretch: Stretch

    @property
    def printed(self) -> Decimal:
        return self.entry.cost or ZERO

    @property
    def agrees(self) -> bool:
        return _agrees(self.printed, self.stretch.cost)

    @property
    def heads(self) -> bool:
        return self.stretch.rows.start > self.entry.position


def reconcile(ledger: Ledger) -> list[Reconciled]:
    """Find what each total covers, among the rows that could be read and that count."""
    totals = {at for at, ruling in ledger.rulings.items() if ruling.role == "total"}
    totals = {at for at in totals if ledger.entries[at].cost}
    if not totals:
        return []

    @cache
    def walked(step: int) -> dict[int, list[Stretch]]:
        found = stretches_before(ledger.entries[::step], totals, ledger.left_out)
        return {entry.position: own for entry, own in found}

    costs = [each.cost for each in ledger.counting() if each.cost]
    whole = Stretch(range(len(ledger.entries)), len(costs), total(costs))
    found = []
    for at in sorted(totals):
        entry, step = ledger.entries[at], -1 if ledger.rulings[at].heads or not walked(1)[at] else 1
        printed, near = entry.cost or ZERO, walked(step)[at]
        stretch = next((each for each in near if _agrees(printed, each.cost)), None)
        if stretch is None:
            far = walked(-step)[at]
            agreeing = (each for each in (*far, whole) if _agrees(printed, each.cost))
            # A total that differs is most likely of its own group, or of everything.
            guesses = [*near[:1], *near[-1:], whole]
            stretch = next(agreeing, min(guesses, key=lambda each: abs(each.cost - printed)))
        found.append(Reconciled(entry, stretch))
    return found


def total_check(ledger: Ledger, totals: Sequence[Reconciled], cost: Decimal) -> TotalCheck:
    """Go by the total of the whole table, or else by subtotals that differ or that cover it all."""
    sheet = ledger.layout.table.sheet
    whole = [each for each in totals if each.stretch.cost == cost]
    found = [each for each in whole if each.agrees] or whole or [e for e in totals if not e.agrees]
    if found:
        last = found[-1]
        place = f"{sheet.place}, {sheet.row_name(last.entry.row)}"
        return TotalCheck(
            "matches" if last.agrees else "differs", last.printed, last.stretch.cost, place
        )
    covered = {at for each in totals for at in each.stretch.rows}
    if totals and all(each.position in covered for each in ledger.counting() if each.cost):
        return TotalCheck("matches", cost, cost, sheet.place)
    return _total_above_the_header(ledger, cost)


def differences(ledger: Ledger, totals: Sequence[Reconciled]) -> Iterator[tuple[Entry, str]]:
    """Yield the totals that are amiss, each with a clause that says how."""
    for each in totals:
        entry, ours = each.entry, each.stretch.cost
        if not each.agrees:
            yield (
                entry,
                f"gives a total of {grouped(each.printed)}, but its projects cost {grouped(ours)}",
            )
        elif entry.benefit:
            rows = (ledger.entries[at] for at in each.stretch.rows if at not in ledger.left_out)
            ours = total(row.benefit or ZERO for row in rows)
            if not _agrees(entry.benefit, ours) and entry.benefit * 2 > ours:  # else an average
                printed = grouped(entry.benefit)
                yield entry, f"gives a total benefit of {printed}, but ours is {grouped(ours)}"
    for at, ruling in ledger.rulings.items():
        entry = ledger.entries[at]
        if ruling.role == "total" and entry.cost is None:
            texts = (text_of(entry.cells[index]) for index in ledger.layout.cost_indices)
            if text := next(filter(None, texts), None):
                yield entry, f"is a total that cannot be checked, as {quoted(text)} is not a number"


def _agrees(printed: Decimal, summed: Decimal) -> bool:
    """A total may be printed with fewer decimals than its rows."""
    return (
        same(printed, summed)
        or abs(difference(printed, summed)) * 2 <= last_digit(printed) < abs(printed) / 100
    )


def _total_above_the_header(ledger: Ledger, cost: Decimal) -> TotalCheck:
    table, columns = ledger.layout.table, ledger.layout.fields["cost"]
    for row in range(max(0, table.header.start - 3), table.header.start):
        cell = table.sheet.rows[row][columns[0].index]
        if isinstance(cell, float) and cost and same(Decimal(cell), cost):
            return TotalCheck(
                "matches", cost, cost, f"{table.sheet.place}, {table.sheet.row_name(row)}"
            )
    return TotalCheck()
