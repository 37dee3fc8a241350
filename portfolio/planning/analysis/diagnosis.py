"""Saying why no plan exists, in the planner's words."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import difference, grouped, negative
from portfolio.domain.base.text import counted, printable, some_of
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.results.run import Conflict, Repair
from portfolio.domain.rules import Exclude, Force, Picks, Pin, Rule
from portfolio.domain.rules.combining import Parts, has_shares, parts_of
from portfolio.planning.analysis.conflicts import Search
from portfolio.planning.analysis.repairs import repairs_for
from portfolio.planning.analysis.shortfalls import about_money
from portfolio.planning.clock import Clock, start
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import Answer, best

_SHORTEST_SECONDS, _LONGEST_SECONDS = 2, 20
_MOST_RAISES = 20


def diagnose(query: Query, clock: Clock, given: Sequence[Rule] = ()) -> Conflict:
    """Explain a question that has no plan. `given` rules are assumed, and never blamed."""
    seconds = min(max(clock.left, _SHORTEST_SECONDS), _LONGEST_SECONDS)
    clock = start(seconds, clock.progress, "Finding the rules that conflict")
    parts = parts_of(query.rules, query.model.table)
    cheapest = cheapest_plan(replace(query, rules=[*given, *query.rules]), clock)
    if cheapest.status == "infeasible":
        return _among_rules(query, parts, given, clock)
    return _with_budget(query, parts, given, cheapest, clock)


def cheapest_plan(query: Query, clock: Clock) -> Answer:
    """Find the cheapest plan under the rules alone. Its value is minus its cost."""
    costless = replace(query, goal=query.model.cost.negated(), budget=None)
    return best(costless, clock.within(clock.left / 3))


def _among_rules(query: Query, whole: Parts, given: Sequence[Rule], clock: Clock) -> Conflict:
    table, unlimited = query.model.table, replace(query, budget=None)
    query = unlimited if query.is_implied else query
    parts: Parts = {}
    for rule, own in whole.items():
        parts |= {part: (part,) for part in own} if rule.is_blamed_by_part else {rule: own}
    search = Search(unlimited, parts, given, clock.within(clock.left / 2))
    rules = search.smallest()
    blamed = replace(unlimited, rules=[*given, *(part for rule in rules for part in parts[rule])])
    in_all = replace(unlimited, rules=[*given, *(part for own in parts.values() for part in own)])
    summary = about_money(blamed, in_all, clock.within(clock.left / 2))
    summary = summary or _about_picks(table, [*rules, *given], parts)
    details = [rule.words(table) for rule in rules if len(rules) > 1 or not summary]
    repairs = []
    if not given:
        general = [rule for rule, own in whole.items() if len(own) > 1 and {*own} & {*rules}]
        repairs = repairs_for(query, parts, rules, clock)
        repairs = repairs or repairs_for(query, whole, general, clock)
    if not repairs and not given:
        partial = repairs_for(unlimited, {rule: parts[rule] for rule in rules}, rules, clock)
        rest = _also_short(table, parts, rules) or "Another conflict will remain."
        repairs = [replace(each, text=f"{each.text} {rest}") for each in partial]
    return Conflict(
        rules=tuple(rules),
        with_budget=False,
        minimal=search.minimal,
        summary=summary or _in_general(rules, assumed=bool(given)),
        details=tuple(details),
        repairs=tuple(repairs),
        minimum_budget=None,
    )


def _with_budget(
    query: Query, parts: Parts, given: Sequence[Rule], cheapest: Answer, clock: Clock
) -> Conflict:
    assert query.budget is not None
    search = Search(query, parts, given, clock.within(clock.left / 2))
    rules = search.smallest()
    own = cheapest
    if len(rules) < len(parts):
        blamed = [part for rule in rules for part in parts[rule]]
        own = cheapest_plan(replace(query, rules=[*given, *blamed]), clock)
    repairs, enough = [], negative(cheapest.selection.value) if cheapest.selection else None
    is_least = cheapest.proven and not has_shares(query.rules)
    if enough is not None and has_shares(query.rules):
        enough = _enough_with_shares(replace(query, rules=[*given, *query.rules]), enough, clock)
    if enough is not None:
        least = "the least" if is_least else "an amount"
        text = f"Raise the budget to {grouped(enough)}, {least} that meets every rule."
        repairs.append(Repair(text, budget=enough))
    if not given:
        repairs += repairs_for(query, parts, rules, clock)
    return Conflict(
        rules=tuple(rules),
        with_budget=True,
        minimal=search.minimal,
        summary=_shortfall(rules, bool(given), own, enough if is_least else None, query.budget),
        details=tuple(rule.words(query.model.table, query.rules) for rule in rules),
        repairs=tuple(repairs),
        minimum_budget=enough if is_least else None,
    )


def _enough_with_shares(query: Query, budget: Decimal, clock: Clock) -> Decimal | None:
    """Shares grow with the budget, so raise it until it pays for its own cheapest plan."""
    for _ in range(_MOST_RAISES):
        cheapest = cheapest_plan(query.at(budget), clock).selection
        if cheapest is None:
            break
        if negative(cheapest.value) <= budget:
            return budget
        budget = negative(cheapest.value)
    return None


def _shortfall(
    rules: Sequence[Rule], assumed: bool, cheapest: Answer, in_all: Decimal | None, budget: Decimal
) -> str:
    if not rules:
        who = "The cheapest such plan needs" if assumed else "The cheapest plan needs"
    elif all(isinstance(rule, Picks) for rule in rules):
        who = "These picks then need" if assumed else "These picks need"
    else:
        then = "then " if assumed else ""
        who = f"This rule {then}needs" if len(rules) == 1 else f"These rules {then}need"
    if cheapest.selection is None or not cheapest.proven:
        return f"{who} more than the budget of {grouped(budget)}."
    needed = negative(cheapest.selection.value)
    said = f"{who} {grouped(needed)}"
    if in_all is not None and in_all != needed:
        said, needed = f"{said}. With the other rules it takes {grouped(in_all)}", in_all
    return f"{said}, which is {grouped(difference(needed, budget))} more than the budget."


def _in_general(rules: Sequence[Rule], *, assumed: bool) -> str:
    count = len(rules)
    if assumed:
        return "This rule forbids that." if count == 1 else "Together, these rules forbid that."
    subject = "This rule cannot" if count == 1 else "These rules cannot all"
    return f"{subject} hold{' at this budget' if has_shares(rules) else ', whatever the budget'}."


def _about_picks(table: ProjectTable, rules: Sequence[Rule], parts: Parts) -> str | None:
    """Word the commonest conflicts: one group's picks against its projects or their pins."""
    picks = [rule for rule in rules if isinstance(rule, Picks)]
    others = [rule for rule in rules if not isinstance(rule, Picks)]
    if len(picks) != 1 or table.has_variants:
        return None
    rule, group = picks[0].words(table), picks[0].group_in(table)
    if group is None or group.each is not None:
        short = _short_of_projects(table, parts[picks[0]])
        return f"{rule}, but there are too few projects in {short}." if short else None
    own = {table.projects[at].id for at in group.members}
    pinned = own & {code for each in others if isinstance(each, Pin) for code in each.ids(table)}
    left = len(own) - len(pinned)
    # A group that a pin names is best told by the rule itself.
    if not group.is_department or any(each.group_in(table) for each in others):
        return None if others else f"{rule}, but there {_are(left)} only {left:,}."
    if not others:
        return f"{rule}, but it has only {counted(left, 'project')}."
    if all(isinstance(each, Exclude) for each in others):
        if left == 0:
            return f"{rule}, but all of its projects are excluded."
        return f"{rule}, but only {left} of its projects {_are(left)} not excluded."
    if all(isinstance(each, Force) for each in others):
        return f"{rule}, but {len(others)} of its projects {_are(len(others))} forced."
    return None


def _also_short(table: ProjectTable, parts: Parts, conflict: Sequence[Rule]) -> str | None:
    others = [part for rule, own in parts.items() if rule not in conflict for part in own]
    short = _short_of_projects(table, others)
    return f"There are also too few projects in {short}." if short else None


def _short_of_projects(table: ProjectTable, parts: Sequence[Rule]) -> str:
    members = {e: table.groups[e.subject].members for e in parts if isinstance(e, Picks)}
    sizes = {e: len({table.projects[at].id for at in own}) for e, own in members.items()}
    return some_of([printable(f"{e.subject} ({n})") for e, n in sizes.items() if e.minimum > n])


def _are(count: int) -> str:
    return "is" if count == 1 else "are"
