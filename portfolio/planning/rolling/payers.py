"""What next year's list says about who pays for each project."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction

from portfolio.domain.base.amounts import EXACT, ZERO, total
from portfolio.domain.lists.fund_cells import COMMITTED_HEADER, Mention, mentions, naming_columns
from portfolio.domain.lists.shares import StatedShare, share_text, stated
from portfolio.domain.results.next_year import CANCELLED, UNDERWAY
from portfolio.planning.rolling.calendar import Calendar
from portfolio.planning.rolling.rows import RolledRow

_AS_A_SPREADSHEET = Context(prec=15)


def fund_cells(
    calendar: Calendar, rows: Sequence[RolledRow], has_cost_column: bool
) -> Iterator[dict[str, str | Decimal]]:
    """Yield each row's cells that differ from this year's. An empty text clears one."""
    run, table = calendar.run, calendar.run.candidates
    funds = tuple(run.funding.funds)
    said = mentions(table, table.years, funds) if funds else {}
    naming = naming_columns(table, funds)
    for row in rows:
        own = [each for each in said.get(row.place, ()) if not each.is_committed]
        cost = row.listed_cost(has_cost_column)
        cells = _moved_on(calendar, row, own, naming, cost)
        if len(funds) > 1 and row.adopted and row.status == UNDERWAY:
            cells[COMMITTED_HEADER] = _committed(calendar, run.payments_by_year[row.adopted.id])
        elif row.is_begun or row.status == CANCELLED:
            cells[COMMITTED_HEADER] = ""
        yield cells


def _moved_on(
    calendar: Calendar,
    row: RolledRow,
    said: Sequence[Mention],
    naming: Sequence[str],
    cost: Decimal,
) -> dict[str, str | Decimal]:
    """Amounts follow their project's years, and the `cost` that it will be listed with.

    Once it has begun they become shares, which still hold if the planner corrects its status.
    """
    table = calendar.run.candidates
    project, is_settled = table.projects[row.place], row.is_begun or row.status == CANCELLED
    was = table.years.by_year(project)
    now = dict(zip(calendar.years, row.years, strict=True))
    whole = table.past.listed_costs.get(project.code, project.cost)

    def moved(figure: StatedShare) -> tuple[str | None, str | Decimal]:
        year = figure.year and calendar.later(figure.year, row.delay)
        if figure.is_share:
            return year, share_text(figure.number, figure.out_of)
        old, new = (was[figure.year], now.get(year or "")) if figure.year else (whole, cost)
        exact = EXACT.multiply(figure.number, new or 0)
        return year, _AS_A_SPREADSHEET.divide(exact, old) if old else figure.number

    def settled(figures: Sequence[StatedShare]) -> str:
        """Return a fund's share of the whole. Beside its years, a figure with none is that."""
        undated = [each for each in figures if not each.year]
        if len(undated) == 1 and undated[0].is_share:
            return share_text(undated[0].number, undated[0].out_of)
        base = whole if undated else total(was.values())
        own = ((e, was[e.year] if e.year else whole) for e in undated or figures)
        parts = (EXACT.divide(e.number * n, e.out_of) if e.is_share else e.number for e, n in own)
        return share_text(total(parts), base) if base else ""

    def as_texts(fund: str, own: Sequence[Mention]) -> Iterator[str]:
        figures = [each.figure for each in own if each.fund == fund and each.figure]
        if is_settled or not figures:
            share = settled(figures) if figures else ""
            yield stated([(fund, None, share)]) if share else fund
        else:
            kept = (each for each in map(moved, figures) if not each[0] or each[0] in now)
            yield from (stated([(fund, *each)]) for each in kept)

    by_header = defaultdict(list)
    for mention in said:
        by_header[mention.header].append(mention)
    cells: dict[str, str | Decimal] = {}
    for header, own in by_header.items():
        figures = [each.figure for each in own if each.figure]
        if all(each.is_share and not each.year for each in figures):
            continue
        if header in naming:
            funds = dict.fromkeys(each.fund for each in own)
            cells[header] = "; ".join(text for fund in funds for text in as_texts(fund, own))
        else:
            cells[header] = (settled(figures) or "x") if is_settled else moved(figures[0])[1]
    return cells


def _committed(calendar: Calendar, paid: Mapping[str, Mapping[str | None, Decimal]]) -> str:
    """Give the funds of the years to come their shares, which outlast a new estimate."""
    by_year: dict[str | None, dict[str, Decimal]] = defaultdict(dict)
    wholes: dict[str, Decimal] = {}
    for fund, own in paid.items():
        for year, amount in (
            each for each in own.items() if each[1] and each[0] != calendar.closed
        ):
            by_year[year][fund], wholes[fund] = amount, total([wholes.get(fund, ZERO), amount])
    if len(wholes) < 2:
        return "".join(wholes)
    in_all = [(fund, None, text) for fund, text in _shares(wholes).items()]
    if not calendar.run.funding.receipts or all(_is_alike(e, wholes) for e in by_year.values()):
        return stated(in_all)
    # Cost outside the years is what a fund's whole share leaves, if it has a share by year too.
    outside = by_year.pop(None, {})
    for fund in outside:
        next(iter(by_year.values())).setdefault(fund, ZERO)
    dated = [(e, year, text) for year, own in by_year.items() for e, text in _shares(own).items()]
    return stated([*dated, *(in_all if outside else ())])


def _shares(amounts: Mapping[str, Decimal]) -> dict[str, str]:
    whole = total(amounts.values()) or Decimal(1)
    return {fund: share_text(amount, whole) for fund, amount in amounts.items()}


def _is_alike(some: Mapping[str, Decimal], others: Mapping[str, Decimal]) -> bool:
    """Tell whether two sums are split between the funds in the same proportions."""
    own, whole = Fraction(total(some.values())), Fraction(total(others.values()))
    return all(Fraction(some.get(e, 0)) * whole == Fraction(n) * own for e, n in others.items())
