"""The least change to one rule that would let a plan exist."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.base.amounts import EXACT, grouped, negative
from portfolio.domain.base.text import counted, printable
from portfolio.domain.results.run import Repair
from portfolio.domain.rules import (
    Fund,
    Limit,
    MaxChanges,
    MinSpend,
    Money,
    Picks,
    Rule,
    Spend,
    Total,
)
from portfolio.domain.rules.anchors import OptionKey, anchor_of
from portfolio.domain.rules.combining import Parts
from portfolio.domain.rules.picks import pick_range
from portfolio.planning.analysis.conflicts import any_plan
from portfolio.planning.analysis.shortfalls import least_amount
from portfolio.planning.clock import Clock
from portfolio.planning.model.integers import whole_numbers
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import best

_MOST_TRIED = 8


def repairs_for(query: Query, parts: Parts, suspects: Sequence[Rule], clock: Clock) -> list[Repair]:
    """Return a repair for each suspect whose change alone lets all of `parts` hold.

    Adjusting a number comes before taking a rule off.
    """
    repairs = []
    for rule in suspects[:_MOST_TRIED]:
        others = [part for other, own in parts.items() if other != rule for part in own]
        if clock.left and any_plan(query, others, clock).selection:
            repairs.append(_repair(replace(query, rules=others), rule, parts[rule], clock))
    # Taking a fund off would not leave it unlimited, but leave its projects without it.
    sound = (repair for repair in repairs if not isinstance(repair.drop, Money))
    return sorted(sound, key=lambda repair: repair.add is None)


def _repair(rest: Query, rule: Rule, parts: Sequence[Rule], clock: Clock) -> Repair:
    if isinstance(rule, Picks) and (picks := _nearest_picks(rest, rule, parts, clock)):
        return Repair(f"Change the picks for {_whom(rule)} to {pick_range(picks)}.", add=picks)
    if (
        isinstance(rule, Total)
        and (amount := _nearest_amount(rest, rule, parts, clock)) is not None
    ):
        if isinstance(rule, Limit):
            change = f"Raise the limit on {printable(rule.column)}"
        else:
            which = "Lower the minimum" if isinstance(rule, MinSpend) else "Raise the maximum"
            change = f"{which} spend for {_whom(rule)}"
        return Repair(f"{change} to {grouped(amount)}.", add=replace(rule, amount=amount))
    if isinstance(rule, Money) and (least := least_amount(rest, rule, parts, clock)):
        what = "the fund" if isinstance(rule, Fund) else "the budget of"
        which = printable(rule.name if isinstance(rule, Fund) else rule.year or "each year")
        raised = replace(rule, amount=least.amount)
        return Repair(f"Raise {what} {which} to {grouped(least.amount)}.", add=raised)
    if isinstance(rule, MaxChanges):
        fewest, _ = fewest_changes(rest, anchor_of(rest.model.terms) or (), clock)
        if fewest is not None:
            return Repair(f"Allow {counted(fewest, 'change')}.", add=MaxChanges(fewest))
    return Repair(f"Take off the rule: {rule.words(rest.model.table)}.", drop=rule)


def fewest_changes(
    query: Query, ways: Sequence[OptionKey], clock: Clock
) -> tuple[int | None, bool]:
    """Count the changes to the nearest valid plan, if there is one, and say if that is proven."""
    goal = whole_numbers(-query.model.changes(ways))
    found = best(replace(query, goal=goal), clock.within(clock.left / 3))
    return len(ways) - int(found.selection.value) if found.selection else None, found.proven


def _whom(rule: Picks | Spend) -> str:
    return printable(rule.department or "each department")


def _nearest_picks(rest: Query, rule: Picks, parts: Sequence[Rule], clock: Clock) -> Picks | None:
    groups = [part.department for part in parts if isinstance(part, Picks)]

    def allows(picks: Picks) -> bool:
        rules = [*rest.rules, *map(picks.for_group, groups)]
        return any_plan(rest, rules, clock).selection is not None

    def nearest(numbers: range, widened: Callable[[int], Picks]) -> tuple[int, Picks] | None:
        if not numbers or not allows(widened(numbers[-1])):
            return None
        # A wider range never loses a plan, so the nearest one can be found by halving.
        place = bisect_left(numbers[:-1], True, key=lambda number: allows(widened(number)))
        exact = Picks(numbers[place], numbers[place], rule.department)
        keep_exact = rule.minimum == rule.maximum and numbers[place] > 0 and allows(exact)
        return place, exact if keep_exact else widened(numbers[place])

    count = len(rest.model.department)
    fewer = range(min(rule.minimum - 1, count), -1, -1)
    more = range(count + 1 if rule.maximum is None else rule.maximum + 1, count + 1)
    lowered = nearest(fewer, lambda number: replace(rule, minimum=number))
    raised = nearest(more, lambda number: replace(rule, maximum=number))
    found = [each for each in (lowered, raised) if each]
    return min(found, key=lambda each: each[0])[1] if found else None


def _nearest_amount(
    rest: Query, rule: Total, parts: Sequence[Rule], clock: Clock
) -> Decimal | None:
    model, clock = rest.model, clock.within(clock.left / 3)
    spends = [part for part in parts if isinstance(part, Spend)]
    if isinstance(rule, Spend) and len(spends) > 1:
        return _nearest_for_all(rest, rule, spends, clock)
    if isinstance(rule, Limit):
        amounts = model.column(rule.column)
    else:
        amounts = model.cost.only(model.members(spends[0].subject))
    is_floor = isinstance(rule, MinSpend)
    selection = best(
        replace(rest, goal=amounts if is_floor else amounts.negated()), clock
    ).selection
    if selection is None:
        return None
    return selection.value if is_floor else negative(selection.value)


def _nearest_for_all(
    rest: Query, rule: Spend, parts: Sequence[Spend], clock: Clock
) -> Decimal | None:
    """Halve the way between the amount that fails and one that the tightest group can keep."""
    model, sign = rest.model, -1 if isinstance(rule, MinSpend) else 1
    cost = model.cost if sign > 0 else model.income
    masks = [model.members(part.subject) for part in parts]

    def needed(amount: Decimal | None) -> int | None:
        own = [] if amount is None else [replace(part, amount=amount) for part in parts]
        selection = any_plan(rest, [*rest.rules, *own], clock).selection
        if selection is None:
            return None
        chosen = model.marked(selection.places)
        return max(int(cost.up[chosen & mask].sum()) for mask in masks)

    fails, works = cost.limit(EXACT.multiply(rule.amount_at(rest.base), sign)), needed(None)
    while works is not None and works - fails > 1 and clock.left:
        middle = (works + fails) // 2
        found = needed(cost.amount(sign * middle))
        fails, works = (middle, works) if found is None else (fails, min(found, middle))
    return None if works is None else cost.amount(sign * works)
