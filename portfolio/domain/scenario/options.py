"""The ways to do each project: a variant, some years late, from some fund. A plan takes one."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.errors import InputError
from portfolio.domain.lists.inflation import inflated
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.projects import Project
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.lists.valuation import NPV
from portfolio.domain.money.limits import Funding
from portfolio.domain.rules import Delay, Rule
from portfolio.domain.rules.kind import funding_of, of_kind
from portfolio.domain.scenario.awards import part_awards, part_of

MOST_OPTIONS = 100_000


def option(
    table: ProjectTable,
    row: int,
    delay: int = 0,
    fund: str | None = None,
    award: Decimal | None = None,
) -> Option:
    """Return a row as it is planned. An `award` of its request or more is the whole of it."""
    whole = _in_full(table, row, delay, fund)
    is_part = award is not None and award < table.projects[row].cost
    return part_of(table, whole, award) if award and is_part else whole


def _in_full(table: ProjectTable, row: int, delay: int, fund: str | None) -> Option:
    """Shift a row's yearly cells, inflate them, and discount its benefit."""
    project = Option.of(table.projects[row])
    if not delay:
        return replace(project, fund=fund) if fund else project
    benefit = table.valuation.benefit(row, delay) if table.valuation else project.benefit
    extra = table.years.shifted(project, delay)
    if table.valuation and table.valuation.npv:
        extra[NPV] = table.valuation.npv.benefit(row, delay)
    late = replace(project, benefit=benefit, extra=extra, delay=delay, fund=fund)
    return inflated(table, late) if table.inflation else late


def longest_delays(table: ProjectTable, rules: Sequence[Rule]) -> list[int]:
    """Return how late each row may start: by its most specific rule, and within the last year.

    One that is underway or closed has no start to move.
    """
    allowed = {rule.project: rule.years for rule in of_kind(Delay, rules)}
    if not any(allowed.values()):
        return [0] * len(table.projects)
    found, years = [], table.years
    for project in table.projects:
        own = next((allowed[e] for e in (project.code, project.id, None) if e in allowed), 0)
        last = -1 if project.code in table.past.stages else years.span(project)[1]
        found.append(min(own, len(years.headers) - 1 - last) if last >= 0 else 0)
    return found


def options_of(
    table: ProjectTable, rules: Sequence[Rule]
) -> tuple[Sequence[Option], Sequence[int]]:
    """Return every option, larger awards and then earlier starts first, and the row of each."""
    delays, payers = longest_delays(table, rules), _sole_payers(funding_of(table, rules))
    parts = part_awards(table, rules)
    each_row = zip(delays, payers, parts, strict=True)
    count = sum((delay + 1) * len(own) * (e.count + 1 if e else 1) for delay, own, e in each_row)
    if count == len(table.projects) and not any(own[0] for own in payers):
        return [*map(Option.of, table.projects)], range(count)
    if count > MOST_OPTIONS and any(parts):
        raise InputError(
            f"The part awards make {count:,} options, and the limit is {MOST_OPTIONS:,}. "
            "Give a larger step, or a higher least award."
        )
    if count > max(MOST_OPTIONS, len(table.projects)):
        raise InputError(
            f"The variants, start years and funds make {count:,} options, and the limit is "
            f"{MOST_OPTIONS:,}. Allow shorter delays, or let projects be split between funds."
        )
    ways = [
        (row, delay, fund, award)
        for row, own in enumerate(payers)
        for award in (None, *(parts[row] or ()))
        for delay in range(delays[row] + 1)
        for fund in own
    ]
    return [option(table, *way) for way in ways], [row for row, *_ in ways]


def _sole_payers(funding: Funding) -> list[Sequence[str | None]]:
    """Return the funds that could each pay a row alone, or (None,) if the row may be split.

    A negative cost always goes to one fund.
    """
    table, single = funding.table, funding.single_fund
    if not funding.funds:
        return [(None,)] * len(table.projects)

    def has_one_fund(project: Project) -> bool:
        spends = project.cost or (funding.receipts and any(table.years.spend(project)))
        return project.cost < 0 or bool(single and spends)

    return [
        own.sole if has_one_fund(project) and own.sole else (None,)
        for project, own in zip(table.projects, funding.access.rows, strict=True)
    ]
