"""The least change to one rule that would let a plan exist."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace

from portfolio.domain.amounts import grouped, negative
from portfolio.domain.plans import Repair
from portfolio.domain.rule_words import describe, pick_range
from portfolio.domain.rules import Limit, MaxSpend, MinSpend, Picks, Rule
from portfolio.domain.text import printable
from portfolio.planning.analysis.answers import best
from portfolio.planning.analysis.conflicts import Parts, any_plan
from portfolio.planning.analysis.model import Question
from portfolio.planning.clock import Clock

_MOST_TRIED = 8


def repairs_for(
    question: Question, parts: Parts, suspects: Sequence[Rule], clock: Clock
) -> list[Repair]:
    """Return a repair for each suspect whose change alone lets all of `parts` hold.

    Adjusting a number comes before taking a rule off.
    """
    repairs = []
    for rule in suspects[:_MOST_TRIED]:
        others = [part for other, own in parts.items() if other != rule for part in own]
        if clock.left and any_plan(question, others, clock).choice:
            repairs.append(_repair(replace(question, rules=others), rule, parts[rule], clock))
    return sorted(repairs, key=lambda repair: repair.add is None)


def _repair(rest: Question, rule: Rule, parts: Sequence[Rule], clock: Clock) -> Repair:
    if isinstance(rule, Picks) and (picks := _nearest_picks(rest, rule, parts, clock)):
        whose = printable(rule.department or "each department")
        return Repair(f"Change the picks for {whose} to {pick_range(picks)}.", add=picks)
    if isinstance(rule, MinSpend | MaxSpend | Limit) and (
        found := _nearest_amount(rest, rule, clock)
    ):
        return found
    return Repair(f"Take off the rule: {describe(rule, rest.model.listed)}.", drop=rule)


def _nearest_picks(
    rest: Question, rule: Picks, parts: Sequence[Rule], clock: Clock
) -> Picks | None:
    departments = [part.department for part in parts if isinstance(part, Picks)]

    def allows(picks: Picks) -> bool:
        rules = [*rest.rules, *(replace(picks, department=name) for name in departments)]
        return any_plan(rest, rules, clock).choice is not None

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
    rest: Question, rule: MinSpend | MaxSpend | Limit, clock: Clock
) -> Repair | None:
    model = rest.model
    if isinstance(rule, Limit):
        amounts, change = model.column(rule.column), f"Raise the limit on {rule.column}"
    else:
        amounts = model.cost.only(model.members(rule.department))
        which = "Lower the minimum" if isinstance(rule, MinSpend) else "Raise the maximum"
        change = f"{which} spend for {rule.department}"
    goal = amounts if isinstance(rule, MinSpend) else amounts.negated()
    choice = best(replace(rest, goal=goal), clock.within(clock.left / 3)).choice
    if choice is None:
        return None
    amount = choice.value if isinstance(rule, MinSpend) else negative(choice.value)
    return Repair(f"{printable(change)} to {grouped(amount)}.", add=replace(rule, amount=amount))
