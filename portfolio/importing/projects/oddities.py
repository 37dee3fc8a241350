"""What the planner should hear about the projects of a table that was read."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import EXACT, ZERO
from portfolio.domain.base.text import quoted, some_of
from portfolio.importing.grid import filled
from portfolio.importing.notices import Remark, some_rows
from portfolio.importing.rows.accounting import Account
from portfolio.importing.rows.entries import Entry

# Years that are printed rounded miss their total by a little.
_ROUNDING = Decimal("0.005")


def oddities(account: Account) -> Iterator[Remark]:
    for check in (_odd_costs, _odd_names, _short_lines, _unequal_to_years, _hidden, _strays):
        yield from (Remark(account.sheet, each, (check, each[:12])) for each in check(account))


def _rows(account: Account, entries: Sequence[Entry]) -> str:
    return some_rows(account.sheet, [each.row for each in entries])


def _odd_costs(account: Account) -> Iterator[str]:
    costs, projects = account.layout.cost_indices, account.projects
    free = (each for each in projects if not each.cost and each.position not in account.parts)
    if blank := [each for each in free if all(each.cells[at] == "" for at in costs)]:
        yield f"every cost cell is blank in {_rows(account, blank)}, so the cost is 0"
    if sum((each.cost or ZERO) < 0 for each in projects) * 2 > len(projects):
        yield "most costs are negative, so they count as income. If they are outlays, drop the sign"


def _odd_names(account: Account) -> Iterator[str]:
    projects, doubts = account.projects, account.ledger.doubts
    nameless = [e for e in projects if not (e.name or e.id or e.position in doubts)]
    if nameless and "name" in account.layout.fields:
        yield f"the project has no name in {_rows(account, nameless)}"


def _short_lines(account: Account) -> Iterator[str]:
    table, projects = account.layout.table, account.projects
    if widths := table.sheet.line_widths:
        full = max((widths[row] for row in table.header), default=0)
        short = [each for each in projects if widths[each.row] < full]
        # Some programs leave out the blanks that end a line, and then many lines are short.
        if short and len(short) <= max(1, len(projects) // 20) < len(projects):
            yield (
                f"there are fewer cells than headers in {_rows(account, short)}. "
                "Check that none is missing, and that the file was not cut short"
            )


def _unequal_to_years(account: Account) -> Iterator[str]:
    cost, ledger = account.layout.decisions["cost"], account.ledger
    sums = [ZERO] * len(ledger.entries) if cost.parts else []
    for column in cost.parts:
        sums = list(map(EXACT.add, sums, (e or ZERO for e in ledger.values.numbers(column))))
    unequal = [
        each
        for each, summed in zip(ledger.entries, sums, strict=False)
        if summed
        and summed != each.cost
        and abs(summed - (each.cost or ZERO)) > abs(summed) * _ROUNDING
        and ledger.role(each) in ("project", "part")
    ]
    if unequal:
        first, last = (quoted(each.header) for each in (cost.parts[0], cost.parts[-1]))
        yield (
            f"the cost is {quoted(cost.columns[0].header)}, which is not the sum of {first} to "
            f"{last} in {_rows(account, unequal)}"
        )


def _hidden(account: Account) -> Iterator[str]:
    table, sheet = account.layout.table, account.sheet
    if sheet.hidden:
        yield "the sheet is hidden, and was read"
    if hidden := [each for each in account.projects if each.row in sheet.hidden_rows]:
        yield f"hidden projects were read too: {_rows(account, hidden)}"
    if unseen := [quoted(e.header) for e in table.columns if e.index in sheet.hidden_columns]:
        yield f"hidden columns were read too: {some_of(unseen, 5)}"


def _strays(account: Account) -> Iterator[str]:
    table, sheet = account.layout.table, account.sheet
    headed = max((each.index for each in table.columns if each.parts), default=None)
    beyond = (e for e in account.layout.others if headed is not None and e.index > headed + 1)
    found = [(each.index, filled(table.cells(each))) for each in beyond]
    if cells := [sheet.cell_name(table.rows[own[0]], at) for at, own in found if len(own) == 1]:
        yield f"nothing was counted from {some_of(cells, 5)}, outside the table"
