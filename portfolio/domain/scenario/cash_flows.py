"""Cash flows, and their net present value as a column that other rules may name."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, totals_across
from portfolio.domain.base.errors import InputError
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.lists.columns import header_like, headers_of, numbers_in
from portfolio.domain.lists.valuation import NPV, Valuation, discounted
from portfolio.domain.rules import CashFlow, Rule, Weight
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.project_list import ProjectList

_NAMED = re.compile(rf"(^|=){NPV}\s*([=:]|$)", re.IGNORECASE)


def names_npv(rule: Rule) -> bool:
    return bool(_NAMED.search(rule.text))


def present_values(table: ProjectList, rules: Sequence[Rule], rate: Decimal) -> Valuation | None:
    headers, parts = [each for rule in of_kind(CashFlow, rules) for each in rule.columns], {}
    for year, header in enumerate(headers):
        name = header if headers.count(header) == 1 else f"{header} (year {year})"
        flows = numbers_in(table, header, "a cash flow")
        parts[name] = [discounted(flow or ZERO, rate, year) for flow in flows]
    sums = totals_across(parts.values())
    return Valuation(sums, parts, rate) if parts else None


def has_own_npv(table: ProjectList) -> bool:
    """A column of the list that is called NPV keeps its name."""
    return header_like(NPV, headers_of(table)) is not None


def with_npv_column(table: ProjectList, npv: Valuation) -> ProjectList:
    projects = (
        replace(each, extra={**each.extra, NPV: npv.benefit(at)})
        for at, each in enumerate(table.projects)
    )
    return replace(table, projects=tuple(projects), extra_columns=(*table.extra_columns, NPV))


def check_cash_flows(table: ProjectList, rules: Sequence[Rule]) -> None:
    """Beside weights, cash flows count only through a rule on their NPV."""
    weights, has_flows = of_kind(Weight, rules), bool(of_kind(CashFlow, rules))
    if not has_flows and not has_own_npv(table) and any(e.column == NPV for e in weights):
        give = Choice("Name each year's column", ("--cash-flow", "COLUMN"), placeholder="COLUMN")
        raise InputError(
            f"{NPV} is a criterion, but there are no cash flows to work it out from.",
            questions=remedies(give, Choice("Go without it", ("--drop", f"{Weight.kind}={NPV}"))),
        )
    if weights and has_flows and (has_own_npv(table) or not any(map(names_npv, rules))):
        weigh = Choice("Weigh the NPV too", ("--weight", f"{NPV}=WEIGHT"), placeholder="WEIGHT")
        is_hidden = has_own_npv(table) and any(map(names_npv, rules))
        raise InputError(
            "The benefit comes either from weights or from cash flows, and this scenario has both."
            + f" {NPV} means the list's own column of that name." * is_hidden,
            questions=remedies(
                Choice("Use the cash flows", ("--drop", Weight.kind)),
                Choice("Use the weights", ("--drop", CashFlow.kind)),
                *[weigh] * (not has_own_npv(table)),
            ),
        )
