"""What next year's list says about who pays for each project."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Context, Decimal

from portfolio.domain.base.amounts import EXACT, plain, total
from portfolio.domain.lists.fund_cells import (
    COMMITTED_HEADER,
    Mention,
    mentions,
    naming_columns,
)
from portfolio.domain.lists.shares import stated
from portfolio.domain.results.next_year import CANCELLED, UNDERWAY
from portfolio.planning.rolling.calendar import Calendar
from portfolio.planning.rolling.rows import RolledRow

_AS_A_SPREADSHEET = Context(prec=15)
_MOST_PLACES = 4  # of a percentage


def fund_cells(calendar: Calendar, rows: Sequence[RolledRow]) -> Iterator[dict[str, str | Decimal]]:
    """Yield each row's cells that differ from this year's. An empty text clears one."""
    run, table = calendar.run, calendar.run.candidates
    funds = tuple(run.funding.funds)
    said = mentions(table, table.years, funds) if funds else {}
    naming = naming_columns(table, funds)
    for row in rows:
        own = [each for each in said.get(row.place, ()) if not each.is_committed]
        cells = _moved_on(calendar, row, own, naming)
        if len(funds) > 1 and row.adopted and row.status == UNDERWAY:
            cells[COMMITTED_HEADER] = _committed(calendar, run.payments_by_year[row.adopted.id])
        elif row.is_begun or row.status == CANCELLED:
            cells[COMMITTED_HEADER] = ""
        yield cells


def _moved_on(
    calendar: Calendar, row: RolledRow, said: Sequence[Mention], naming: Sequence[str]
) -> dict[str, str | Decimal]:
    """Move the amounts under each fund along with their project's years and cost.

    Once the project has begun, they become plain marks.
    """
    table = calendar.run.candidates
    project, is_settled = table.projects[row.place], row.is_begun or row.status == CANCELLED
    was = dict(zip(table.years.headers, table.years.spend(project), strict=True))
    now = dict(zip(calendar.years, row.years, strict=True))
    whole = table.past.listed_costs.get(project.code, project.cost)

    def moved(mention: Mention) -> tuple[str | None, str | Decimal]:
        figure = mention.figure
        assert figure is not None
        year = figure.year and calendar.later(figure.year, row.delay)
        if figure.is_share:
            return year, f"{plain(EXACT.scaleb(figure.number, 2))}%"
        old, new = (was[figure.year], now.get(year or "")) if figure.year else (whole, row.cost)
        exact = EXACT.multiply(figure.number, new or 0)
        return year, _AS_A_SPREADSHEET.divide(exact, old) if old else figure.number

    def as_text(mention: Mention) -> str:
        if is_settled or not mention.figure:
            return mention.fund
        year, figure = moved(mention)
        if year and year not in now:
            return ""
        subject = f"{mention.fund}@{year}" if year else mention.fund
        return f"{subject}={figure if isinstance(figure, str) else plain(figure)}"

    by_header = defaultdict(list)
    for mention in said:
        by_header[mention.header].append(mention)
    cells: dict[str, str | Decimal] = {}
    for header, own in by_header.items():
        if not any(e.figure and (e.figure.year or not e.figure.is_share) for e in own):
            continue
        if header in naming:
            cells[header] = "; ".join(dict.fromkeys(filter(None, map(as_text, own))))
        else:
            cells[header] = "x" if is_settled else moved(own[0])[1]
    return cells


def _committed(calendar: Calendar, paid: Mapping[str, Mapping[str | None, Decimal]]) -> str:
    """Name the funds of the years to come. Shares are preferred, as they outlast a new estimate."""
    due = [
        (fund, year, amount)
        for fund, own in paid.items()
        for year, amount in own.items()
        if amount and year != calendar.closed
    ]
    if len(funds := [*dict.fromkeys(fund for fund, _, _ in due)]) < 2:
        return "".join(funds)
    by_year: dict[str | None, dict[str, Decimal]] = defaultdict(dict)
    for fund, year, amount in due:
        by_year[year][fund] = amount
    wholes = {own: total(amount for fund, _, amount in due if fund == own) for own in funds}
    if None in by_year or not calendar.run.funding.receipts:
        due, by_year = [(fund, None, amount) for fund, amount in wholes.items()], {None: wholes}
    shares = {year: _percentages(own) for year, own in by_year.items()}
    if any(e != round(e, _MOST_PLACES) for own in shares.values() for e in own.values()):
        return stated(due)
    first, *rest = shares.values()
    return _as_shares({None: first} if all(each == first for each in rest) else shares)


def _percentages(amounts: Mapping[str, Decimal]) -> dict[str, Decimal]:
    whole = total(amounts.values()) or 1
    return {e: _AS_A_SPREADSHEET.divide(amount * 100, whole) for e, amount in amounts.items()}


def _as_shares(shares: Mapping[str | None, Mapping[str, Decimal]]) -> str:
    figures = ((fund, year, share) for year, own in shares.items() for fund, share in own.items())
    return "; ".join(f"{stated([each])}%" for each in figures)
