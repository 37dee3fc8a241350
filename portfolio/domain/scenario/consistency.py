"""Whether a scenario's settings for years and funds make sense together, and on their list."""

from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter

from portfolio.domain.base.amounts import grouped, plain, total
from portfolio.domain.base.errors import InputError, not_found
from portfolio.domain.base.questions import Choice, remedies
from portfolio.domain.base.text import counted, printable, quoted, some_of
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.money.limits import Funding
from portfolio.domain.rules import After, Delay, FundFor, Rule
from portfolio.domain.rules.kind import funding_of, of_kind
from portfolio.domain.rules.syntax import rule_as_text


def checked_programme(table: ProjectTable, rules: Sequence[Rule]) -> list[str]:
    """Refuse what cannot be meant, and return what to warn of."""
    _refuse_a_cycle(table, of_kind(After, rules))
    funding = funding_of(table, rules)
    is_idle = table.inflation and not any(rule.years for rule in of_kind(Delay, rules))
    idle = ["Inflation has no effect, as no project may be delayed."] if is_idle else []
    return [*_about_years(funding), *idle, *_about_funds(funding)]


def _refuse_a_cycle(table: ProjectTable, rules: Sequence[After]) -> None:
    order: TopologicalSorter[str] = TopologicalSorter()
    for rule in rules:
        order.add(rule.project, rule.needs)
    try:
        order.prepare()
    except CycleError as error:
        ring = error.args[1][::-1]
        labels = " after ".join(table.by_id[code].label for code in ring[:12])
        own = map(After, ring, ring[1:])
        raise InputError(
            f"These projects wait for each other in a circle: {labels}. Take one such rule away.",
            questions=remedies(*(Choice(e.words(table), ("--drop", rule_as_text(e))) for e in own)),
        ) from None


def _about_years(funding: Funding) -> Iterator[str]:
    table, budgets = funding.table, funding.year_budgets
    if funding.carries_over:
        if not (budgets or funding.receipts):
            yield "Carrying money over has no effect, as no year has a budget or a fund."
        for year in (each for each in table.years.headers[: len(budgets)] if each not in budgets):
            flags = ("--year-budget", f"{year}=AMOUNT")
            raise InputError(
                f"Money cannot be carried over from {quoted(year)}, which has no budget.",
                questions=remedies(Choice("Give it one", flags, placeholder="AMOUNT")),
            )
    if budgets and (spread := total(table.years.totals(table.projects).values())) != table.cost:
        yield (
            f"The years hold {grouped(spread)} of costs that come to {grouped(table.cost)}. "
            "The yearly budgets see only the years, and the whole budget sees the whole cost."
        )


def _about_funds(funding: Funding) -> Iterator[str]:
    table, amounts = funding.table, funding.funds
    for fund, group in funding.kept_for:
        if funding.spelling(fund) not in amounts:
            typed, problem = rule_as_text(FundFor(fund, group)), not_found("fund", fund, amounts)
            raise InputError(
                f"The rule {quoted(typed)} names a fund that has no amount. {problem.problem}",
                questions=remedies(Choice("Take it off", ("--drop", typed))),
            )
    if not (funds := tuple(amounts)):
        if funding.single_fund:
            yield "Paying each project from one fund has no effect, as there are no funds."
        return
    for fund in filter(funding.access.is_open, funds):
        if meant := table.eligibility.misspelt(fund, funds):
            raise InputError(
                f"The list does not mention the fund {quoted(fund)}, so it would be open to all. "
                f"Did you mean {quoted(meant)}? Then write {printable(meant)}="
                f"{plain(amounts[fund])} instead. If not, give that fund an amount too, even 0."
            )
        if header := table.eligibility.passed_over(fund, funds):
            yield (
                f"The fund {quoted(fund)} is open to all, as no column has just its name. If "
                f"{quoted(header)} says who may use it, give the fund that name."
            )
    is_open = len(funds) > 1 and any(map(funding.access.is_open, funds))
    for header in table.eligibility.naming_unread(funds) if is_open else ():
        yield (
            f"The column {quoted(header)} names funds, but does not limit who pays. "
            'If it says who does, head it "Funding source".'
        )
    rows = list(zip(table.projects, funding.access.rows, strict=True))
    payable = {
        e.id for e, own in rows if not e.cost or (own.sole if funding.single_fund else own.funds)
    }
    if barred := [*dict.fromkeys(printable(e.id) for e, _ in rows if e.id not in payable)]:
        yield (
            f"No {'single ' * funding.single_fund}fund may pay for "
            f"{counted(len(barred), 'project')}, which cannot be selected: {some_of(barred, 5)}."
        )
    if over := [printable(each.code) for each, own in rows if own.is_overstated]:
        yield (
            f"The funds' figures come to more than the cost of {counted(len(over), 'project')}: "
            f"{some_of(over, 5)}. Each was taken as the most that its fund pays."
        )
    if funding.receipts and (outside := _outside_the_years(table)):
        yield (
            f"The years do not add up to the cost of {counted(len(outside), 'project')}: "
            f"{some_of(outside, 5)}. The rest counts against each fund's total, and in no year."
        )


def _outside_the_years(table: ProjectTable) -> list[str]:
    return [printable(e.code) for e in table.projects if table.years.outside(e)]
