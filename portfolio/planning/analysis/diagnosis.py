"""Finding why no plan exists."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import total
from portfolio.domain.results.findings import BudgetTooSmall, Diagnosis, Least, RulesClash
from portfolio.domain.rules import Rule, Status
from portfolio.domain.rules.combining import Parts, has_shares, parts_of
from portfolio.domain.rules.kind import of_kind
from portfolio.planning.analysis.conflicts import Search
from portfolio.planning.analysis.repairs import remedies_for
from portfolio.planning.analysis.shortfalls import money_trouble
from portfolio.planning.analysis.stopping import fewest_to_stop
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import Answer, Selection, best

_LEAST_WORK, _MOST_WORK = 2, 20
_MOST_RAISES = 20


def diagnose(query: Query, clock: Clock, given: Sequence[Rule] = ()) -> Diagnosis:
    """Explain a question that has no plan. `given` rules are assumed, and never blamed."""
    work = min(max(clock.most - clock.used, _LEAST_WORK), _MOST_WORK)
    clock = clock.anew(work, "Finding the rules that conflict")
    parts = parts_of(query.rules, query.model.table)
    cheapest = cheapest_plan(replace(query, rules=[*given, *query.rules]), clock)
    if cheapest.status == "infeasible":
        found = _among_rules(query, parts, given, clock)
    else:
        found = _with_budget(query, parts, given, cheapest, clock)
    named = (code for rule in found.rules for code in rule.named)
    has_underway = of_kind(Status, found.rules) or any(map(found.table.past.is_underway, named))
    if given or not (has_underway and of_kind(Status, query.rules)):
        return found
    stopping = fewest_to_stop(query, clock.anew(_LEAST_WORK, "Finding what would have to stop"))
    return replace(found, stopping=stopping)


def budget_for(query: Query, plan: Selection) -> Decimal:
    """Return the budget that a plan takes, with what has already been paid out of it."""
    return total([query.model.table.past.paid, *(each.cost for each in plan.selected)])


def cheapest_plan(query: Query, clock: Clock) -> Answer:
    """Find the cheapest plan under the rules alone. Its value is minus its cost."""
    costless = replace(query, goal=query.model.cost.negated(), budget=None)
    return best(costless, clock.within(clock.left / 3))


def _among_rules(query: Query, whole: Parts, given: Sequence[Rule], clock: Clock) -> Diagnosis:
    table, unlimited = query.model.table, replace(query, budget=None)
    query = unlimited if query.is_implied else query
    parts: Parts = {}
    for rule, own in whole.items():
        parts |= {part: (part,) for part in own} if rule.is_blamed_by_part else {rule: own}
    search = Search(unlimited, parts, given, clock.within(clock.left / 2))
    rules = search.smallest()
    blamed = replace(unlimited, rules=[*given, *(part for rule in rules for part in parts[rule])])
    in_all = replace(unlimited, rules=[*given, *(part for own in parts.values() for part in own)])
    money = money_trouble(blamed, in_all, clock.within(clock.left / 2))
    remedies = []
    if not given:
        general = [rule for rule, own in whole.items() if len(own) > 1 and {*own} & {*rules}]
        remedies = remedies_for(query, parts, rules, clock)
        remedies = remedies or remedies_for(query, whole, general, clock)
    if is_partial := not remedies and not given:
        remedies = remedies_for(unlimited, {rule: parts[rule] for rule in rules}, rules, clock)
    return RulesClash(
        table=table,
        rules=tuple(rules),
        given=tuple(given),
        minimal=search.minimal,
        remedies=tuple(remedies),
        parts=parts,
        money=money,
        is_partial=is_partial,
    )


def _with_budget(
    query: Query, parts: Parts, given: Sequence[Rule], cheapest: Answer, clock: Clock
) -> Diagnosis:
    assert query.budget is not None
    search = Search(query, parts, given, clock.within(clock.left / 2))
    rules = search.smallest()
    own = cheapest
    if len(rules) < len(parts):
        blamed = [part for rule in rules for part in parts[rule]]
        own = cheapest_plan(replace(query, rules=[*given, *blamed]), clock)
    enough = budget_for(query, cheapest.selection) if cheapest.selection else None
    is_least = cheapest.proven and not has_shares(query.rules)
    if enough is not None and has_shares(query.rules):
        enough = _enough_with_shares(replace(query, rules=[*given, *query.rules]), enough, clock)
    return BudgetTooSmall(
        table=query.model.table,
        rules=tuple(rules),
        given=tuple(given),
        minimal=search.minimal,
        remedies=() if given else tuple(remedies_for(query, parts, rules, clock)),
        budget=query.budget,
        need=budget_for(query, own.selection) if own.selection and own.proven else None,
        enough=None if enough is None else Least(enough, is_least),
        all_rules=tuple(query.rules),
    )


def _enough_with_shares(query: Query, budget: Decimal, clock: Clock) -> Decimal | None:
    """Find a budget that is enough when some rules are shares of it.

    Such rules grow with the budget, so it is raised until it covers its own cheapest plan.
    """
    for _ in range(_MOST_RAISES):
        cheapest = cheapest_plan(query.at(budget), clock).selection
        if cheapest is None:
            break
        if budget_for(query, cheapest) <= budget:
            return budget
        budget = budget_for(query, cheapest)
    return None
