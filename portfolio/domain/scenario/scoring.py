"""Giving a list the benefits that a scenario's weights or cash flows come to."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import AMOUNT_RANGE, EXACT, ZERO, in_range, totals_across
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.text import counted, fold, quoted, some_of
from portfolio.domain.lists.adopted_parts import adopted_parts
from portfolio.domain.lists.columns import as_written, whereabouts
from portfolio.domain.lists.valuation import NPV, Valuation
from portfolio.domain.rules import (
    CashFlow,
    Discount,
    Inflation,
    InOrder,
    Rating,
    Rule,
    Scale,
    Weight,
)
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.scores import yearly_rate
from portfolio.domain.scenario.cash_flows import (
    check_cash_flows,
    has_own_npv,
    names_npv,
    present_values,
    with_npv_column,
)
from portfolio.domain.scenario.past import with_past
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.reviewed import (
    exact_means,
    rating_remedy,
    ratings_in,
    with_rated_reviews,
)


def scored(table: ProjectList, rules: Sequence[Rule], *, with_npv: bool = False) -> ProjectList:
    """Return the list as a scenario sees it. Its own benefits become a further column.

    So does the NPV of its cash flows, if a rule names it or it is asked for.
    """
    return with_past(_valued(table, rules, with_npv), rules)


def _valued(table: ProjectList, rules: Sequence[Rule], with_npv: bool) -> ProjectList:
    if rates := of_kind(Inflation, rules):
        table = replace(table, inflation=yearly_rate(rates[-1].rate))
    table = with_rated_reviews(table, rules)
    rate = next((rule.rate for rule in of_kind(Discount, rules)), ZERO)
    assert isinstance(rate, Decimal)
    flows, npv = present_values(table, rules, rate), None
    if flows and (with_npv or any(map(names_npv, rules))) and not has_own_npv(table):
        table, npv = with_npv_column(table, flows), flows
    elif not flows:
        check_cash_flows(table, rules)
    parts = _weighted(table, rules) or (flows.parts if flows else {})
    if not parts:
        if not (rate and table.has_benefit):
            return table
        own = [project.benefit or ZERO for project in table.projects]
        return replace(table, valuation=Valuation(own, {}, rate))
    parts = _as_awarded(table, parts)
    sums = totals_across(parts.values())
    valuation = Valuation(sums, parts, rate, npv)
    header, projects = _header_of_own(table), []
    for at, project in enumerate(table.projects):
        if not in_range(benefit := valuation.benefit(at)):
            raise InputError(f"The benefit of {project.label} is out of range: {AMOUNT_RANGE}.")
        kept = {header: project.benefit} if header and project.benefit is not None else {}
        projects.append(replace(project, benefit=benefit, extra={**project.extra, **kept}))
    return replace(
        table,
        projects=tuple(projects),
        columns={field: each for field, each in table.columns.items() if field != "benefit"},
        extra_columns=(*table.extra_columns, *filter(None, [header])),
        valuation=valuation,
    )


def scoring_warnings(table: ProjectList, rules: Sequence[Rule]) -> Iterator[str]:
    check_cash_flows(table, rules)
    weights = of_kind(Weight, rules)
    flows = [column for rule in of_kind(CashFlow, rules) for column in rule.columns]
    for header in dict.fromkeys([*(rule.column for rule in weights), *flows]):
        if header == NPV and not has_own_npv(table):
            continue
        if blanks := as_written(table, header).count(None):
            yield f"{quoted(header)} is blank for {counted(blanks, 'project')}, and counts as 0."
    is_rated = of_kind(Rating, rules) and not of_kind(InOrder, rules)
    if not weights and (is_rated or any(e.by_largest for e in of_kind(Scale, rules))):
        yield "Ratings and scaling apply to weighted criteria, and this scenario has no weights."


def _as_awarded(
    table: ProjectList, parts: Mapping[str, Sequence[Decimal]]
) -> Mapping[str, Sequence[Decimal]]:
    """A row that was cut to its part award scores that part. Its own benefit was cut with it."""
    if not (shares := adopted_parts(table)):
        return parts
    own = _header_of_own(table)
    return {
        name: each
        if name == own
        else [EXACT.multiply(e, shares.get(at, 1)) for at, e in enumerate(each)]
        for name, each in parts.items()
    }


def _header_of_own(table: ProjectList) -> str | None:
    headers = table.columns.get("benefit", ())
    return headers[0] if len(headers) == 1 and headers[0] not in table.extra_columns else None


def _weighted(table: ProjectList, rules: Sequence[Rule]) -> dict[str, list[Decimal]]:
    ratings = {fold(rule.word): rule for rule in of_kind(Rating, rules)}
    by_largest = any(rule.by_largest for rule in of_kind(Scale, rules))
    parts = {}
    for rule in of_kind(Weight, rules):
        values = _rated(table, rule.column, ratings)
        # Dividing by a negative number would turn a penalty into a merit.
        largest = (max(values) if max(values) > 0 else -min(values)) if by_largest else 1
        products = (EXACT.multiply(Decimal(rule.weight), value) for value in values)
        parts[rule.column] = [EXACT.divide(each, largest or 1) for each in products]
    return parts


def _rated(table: ProjectList, header: str, ratings: Mapping[str, Rating]) -> list[Decimal]:
    cells = exact_means(table, header, as_written(table, header), ratings_in([*ratings.values()]))
    words = {fold(cell): cell for cell in cells if isinstance(cell, str)}
    if unknown := [word for key, word in words.items() if key not in ratings]:
        first = table.projects[cells.index(unknown[0])]
        known = some_of([quoted(rule.word) for rule in ratings.values()], 20)
        raise InputError(
            f"The criterion {quoted(header)} has words with no rating: "
            f"{some_of([quoted(word) for word in unknown], 20)}, as for {whereabouts(first)}."
            + (f" The rated words are {known}." if known else ""),
            questions=rating_remedy(unknown),
        )
    return [
        Decimal(ratings[fold(cell)].number) if isinstance(cell, str) else cell or ZERO
        for cell in cells
    ]
