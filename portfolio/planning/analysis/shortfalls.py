"""Which year or fund is short, and by how much."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from math import ceil, floor

from portfolio.domain.base.amounts import EXACT, difference, plain, total
from portfolio.domain.results.findings import Least, MoneyTrouble, Shortfall
from portfolio.domain.rules import Force, Fund, Money, Rule, YearBudget
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.scenario.verify import keeps_rules
from portfolio.planning.analysis.conflicts import any_plan
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import Selection


def least_amount(rest: Query, rule: Money, parts: Sequence[Rule], clock: Clock) -> Least | None:
    """Find the least that a year or fund must have, between what fails and what a plan needs."""
    model, clock = rest.model, clock.within(clock.left / 3)
    columns = (
        [model.cost] if isinstance(rule, Fund) else map(model.column, model.table.years.columns())
    )
    given = total(each.amount for each in (rule, *rest.rules) if isinstance(each, Money))
    places = max(-int(given.as_tuple().exponent), *(each.places for each in columns))

    def amount(units: int) -> Decimal:
        return Decimal(plain(EXACT.scaleb(units, -places)))

    def having(units: int) -> Query:
        own = (part.with_amount(amount(units)) for part in parts if isinstance(part, Money))
        return rest.also(*own)

    def needed(selection: Selection, low: int) -> int:
        spends = (model.table.years.spend(each) for each in selection.selected)
        amounts = [*(each.cost for each in selection.selected), *(e for own in spends for e in own)]
        high = max(ceil(EXACT.scaleb(total(each.copy_abs() for each in amounts), places)), low + 1)
        while high - low > 1:
            middle = (low + high) // 2
            fits = keeps_rules(model.table, rest.base, having(middle).in_full, selection.selected)
            low, high = (low, middle) if fits else (middle, high)
        return high

    fails, proven, step = floor(EXACT.scaleb(rule.amount, places)), True, 0
    if (selection := any_plan(rest, rest.rules, clock).selection) is None:
        return None
    works = needed(selection, fails)
    while works - fails > 1 and clock.left:
        # The plan at hand is often the leanest already, so every other try is just under it.
        tried = (works + fails) // 2 if (step := step + 1) % 2 == 0 else works - 1
        answer = any_plan(rest, having(tried).rules, clock.within(clock.left / 2))
        proven &= answer.status != "unknown"
        fails, works = (
            (fails, needed(answer.selection, fails)) if answer.selection else (tried, works)
        )
    return Least(amount(works), proven and works - fails <= 1)


def money_trouble(conflict: Query, in_all: Query, clock: Clock) -> MoneyTrouble:
    """Find the years and funds that a conflict has in it, or a project that no fund may pay for."""
    model, rules = conflict.model, conflict.rules
    unpayable = {*model.charges.unpayable}
    for code in (code for rule in of_kind(Force, rules) for code in rule.ids(model.table)):
        if unpayable.issuperset(model.places[code]):
            return MoneyTrouble(unpayable=model.table.by_id[code])
    years = [YearBudget(*each) for each in conflict.funding.year_budgets.items()]
    carries = model.funding.carries_over
    suspects: list[Money] = [*years[-1 if carries else 0 :], *of_kind(Fund, rules)]
    found = [Shortfall(rule, gap) for rule in suspects if (gap := _gap(conflict, rule, clock))]
    if len(found) == 1 and (more := _gap(in_all, found[0].rule, clock)) != found[0].gap:
        found = [found[0]._replace(gap_in_all=more)]
    return MoneyTrouble(None, tuple(found), bool(years), carries)


def _gap(query: Query, rule: Money, clock: Clock) -> Least | None:
    rest = replace(query, rules=[each for each in query.rules if each != rule])
    least = least_amount(rest, rule, [rule], clock)
    return least and Least(difference(least.amount, rule.amount), least.proven)
