"""Part awards: which ones a project may get, and what it then costs and yields."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_FLOOR, Decimal
from itertools import accumulate, pairwise

from portfolio.domain.base.amounts import EXACT, ZERO, difference, grouped, plain
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import counted, printable, quoted, some_of
from portfolio.domain.lists.adopted_parts import adopted_parts
from portfolio.domain.lists.columns import cost_parts, numbers_in, whereabouts
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules import Partial, Rule, Step
from portfolio.domain.rules.awards import USUAL_STEP
from portfolio.domain.rules.kind import of_kind

_CENT = Decimal("0.01")
_LARGE_COST = 100  # beside which a least award below 1 is no amount
_COST_DIGITS, _MOST_EXACT_PLACES = 5, 8
_BENEFIT_DIGITS = 11  # kept after the first digit of the list's largest benefit


@dataclass(frozen=True)
class PartAwards:
    """A project's awards below its request: the least, and each multiple of the step above it."""

    least: Decimal
    request: Decimal
    step: Decimal

    @property
    def _multiples(self) -> range:
        last, rest = EXACT.divmod(self.request, self.step)
        return range(int(last) - (not rest), int(EXACT.divide_int(self.least, self.step)), -1)

    @property
    def count(self) -> int:
        return self._multiples.start - self._multiples.stop + bool(self.least)

    def __iter__(self) -> Iterator[Decimal]:
        """Yield them from the largest down. An award of nothing is no award."""
        yield from (_tidy(EXACT.multiply(self.step, each)) for each in self._multiples)
        if self.least:
            yield _tidy(self.least)


def part_awards(table: ProjectTable, rules: Sequence[Rule]) -> list[PartAwards | None]:
    """Return each row's part awards, or None where it is all or nothing."""
    if not (partial := of_kind(Partial, rules)):
        return [None] * len(table.projects)
    step = next(iter(of_kind(Step, rules)), Step(USUAL_STEP))
    # A row that is last year's part award would fall below the least of its request.
    settled = {*table.past.stages, *(table.projects[row].code for row in adopted_parts(table))}
    return [
        PartAwards(least, project.cost, step.amount_for(project.cost))
        if least is not None and 0 <= least < project.cost and project.code not in settled
        else None
        for project, least in zip(table.projects, least_awards(table, partial[0]), strict=True)
    ]


def least_awards(table: ProjectTable, rule: Partial) -> list[Decimal | None]:
    """Return each row's least award. A blank in the column means that it takes no part award."""
    costs = [project.cost for project in table.projects]
    if (share := rule.share) is not None:
        return [EXACT.multiply(share, cost) for cost in costs]
    cells = numbers_in(table, rule.text, "the least award")
    pairs = zip(cells, costs, strict=True)
    if (whole := _whole_request_in(rule.text, cells, costs)) is None:
        return [EXACT.multiply(e, cost) if e and _is_a_share(e, cost) else e for e, cost in pairs]
    return [e if e is None else EXACT.divide(EXACT.multiply(e, cost), whole) for e, cost in pairs]


def _is_a_share(cell: Decimal | None, cost: Decimal) -> bool:
    """Among amounts, one applicant may have written 50%."""
    return cell is not None and 0 < cell < 1 and cost >= _LARGE_COST


def _whole_request_in(
    header: str, cells: Sequence[Decimal | None], costs: Sequence[Decimal]
) -> int | None:
    """Return what stands for 100% in a column of shares. A column of amounts has no such figure."""
    largest, has_sign = max(filter(None, cells), default=ZERO), "%" in header
    if 0 < largest <= 1 and (has_sign or max(costs) >= _LARGE_COST):
        return 1
    return 100 if has_sign and 1 < largest <= 100 else None


def part_of(table: ProjectTable, whole: Option, award: Decimal) -> Option:
    """Scale an option's cost, years and benefit to an `award` of what its row asks for."""
    request = table.by_id[whole.code].cost

    def scaled(amount: Decimal) -> Decimal:
        return EXACT.divide(EXACT.multiply(amount, award), request)

    extra, cost = whole.extra, award if whole.cost == request else _money([scaled(whole.cost)])[0]
    if headers := dict.fromkeys([*table.years.columns(), *cost_parts(table)]):
        cells = {e: cell for e in headers if isinstance(cell := extra.get(e), Decimal) and cell}
        amounts = _money([*map(scaled, cells.values())], cost)
        extra = {**extra, **dict(zip(cells, amounts, strict=True))}
    benefit = whole.benefit and _benefit(scaled(whole.benefit), table.largest_benefit)
    return replace(whole, cost=cost, benefit=benefit, extra=extra, award=award, in_full=whole.cost)


def benefit_shares(
    table: ProjectTable, option: Option, in_full: dict[str, Decimal]
) -> dict[str, Decimal]:
    """Scale what each criterion adds to a project's benefit, as its award does the benefit."""
    if option.award is None:
        return in_full
    share = EXACT.divide(option.award, table.by_id[option.code].cost)
    scaled = ((name, EXACT.multiply(amount, share)) for name, amount in in_full.items())
    return {name: _benefit(amount, table.largest_benefit) for name, amount in scaled}


def _money(exact: Sequence[Decimal], whole: Decimal = ZERO) -> list[Decimal]:
    """Round amounts that do not end, by under a ten-thousandth of each and under a cent.

    It is the running sums that are rounded, so years that came to the `whole` still do.
    """
    if all(-int(each.normalize(EXACT).as_tuple().exponent) <= _MOST_EXACT_PLACES for each in exact):
        return [*map(_tidy, exact)]
    place = min(_CENT, Decimal(1).scaleb(min(each.adjusted() for each in exact) - _COST_DIGITS))
    sums = [EXACT.quantize(each, place) for each in accumulate(exact, EXACT.add)]
    if abs(difference(sums[-1], whole)) <= place:
        sums[-1] = whole
    return [_tidy(difference(after, before)) for before, after in pairwise([ZERO, *sums])]


def _benefit(exact: Decimal, largest: Decimal) -> Decimal:
    """Round down, so that rounding never makes two part awards look better than a whole one."""
    place = Decimal(1).scaleb(largest.adjusted() - _BENEFIT_DIGITS)
    return _tidy(exact.quantize(place, ROUND_FLOOR, EXACT))


def _tidy(amount: Decimal) -> Decimal:
    return Decimal(plain(amount))


def award_warnings(table: ProjectTable, rules: Sequence[Rule]) -> Iterator[str]:
    """Refuse a least award that cannot be meant, and tell of what has no effect."""
    if not (partial := of_kind(Partial, rules)):
        if of_kind(Step, rules):
            yield "The step has no effect, as part awards are not allowed."
        return
    if (rule := partial[0]).share is not None:
        return
    header, pairs = (
        quoted(rule.text),
        [*zip(table.projects, least_awards(table, rule), strict=True)],
    )
    for project, least in pairs:
        if least is not None and least < 0 < project.cost:
            raise InputError(
                f"The column {header} cannot be the least award: {whereabouts(project)} has "
                f"{grouped(least)} in it. Write zero or more, or leave it blank."
            )
    cells = numbers_in(table, rule.text, "the least award")
    if _whole_request_in(rule.text, cells, [each.cost for each in table.projects]):
        yield f"{header} was read as a share of each request."
    elif shares := [
        printable(e.code)
        for e, cell in zip(table.projects, cells, strict=True)
        if _is_a_share(cell, e.cost)
    ]:
        yield f"{header} was read as a share of the request for {some_of(shares, 5)}."
    if blank := [printable(e.code) for e, least in pairs if least is None and e.cost > 0]:
        yield (
            f"{header} is blank for {counted(len(blank), 'project')}, which can only be funded "
            f"in full: {some_of(blank, 5)}."
        )
    if above := [printable(e.code) for e, least in pairs if least and least > e.cost > 0]:
        yield (
            f"{header} is above the request for {counted(len(above), 'project')}, which can only "
            f"be funded in full: {some_of(above, 5)}."
        )
