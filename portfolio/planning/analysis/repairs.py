"""The least change to one rule that would let a plan exist."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from portfolio.domain.base.amounts import EXACT, negative
from portfolio.domain.lists.option import OptionKey
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.results.findings import Remedy
from portfolio.domain.rules import Money, Rule, Status
from portfolio.domain.rules.anchors import anchor_of
from portfolio.domain.rules.bounds import TotalBound
from portfolio.domain.rules.combining import Parts
from portfolio.planning.analysis.conflicts import any_plan
from portfolio.planning.analysis.shortfalls import least_amount
from portfolio.planning.clock import Clock
from portfolio.planning.model.integers import whole_numbers
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import best

_MOST_TRIED = 8


def remedies_for(
    query: Query, parts: Parts, suspects: Sequence[Rule], clock: Clock
) -> list[Remedy]:
    """Return a remedy for each suspect whose change alone lets all of `parts` hold.

    Adjusting a number comes before taking a rule off. A status is a fact, and is never taken off.
    """
    found = []
    for rule in [each for each in suspects if not isinstance(each, Status)][:_MOST_TRIED]:
        others = [part for other, own in parts.items() if other != rule for part in own]
        if clock.left and any_plan(query, others, clock).selection:
            slack = _Slack(replace(query, rules=others), rule, parts[rule], clock)
            found.append(Remedy(rule, rule.loosened(slack)))
    sound = (each for each in found if each.loosened or each.rule.may_be_taken_off)
    return sorted(sound, key=lambda each: each.loosened is None)


def fewest_changes(
    query: Query, ways: Sequence[OptionKey], clock: Clock
) -> tuple[int | None, bool]:
    """Count the changes to the nearest valid plan, if there is one, and say if that is proven."""
    goal = whole_numbers(-query.model.changes(ways))
    found = best(replace(query, goal=goal), clock.within(clock.left / 3))
    return len(ways) - int(found.selection.value) if found.selection else None, found.proven


@dataclass(frozen=True)
class _Slack:
    """Answers what a `rule` asks about the plans that meet the `rest`."""

    rest: Query
    rule: Rule
    parts: Sequence[Rule]
    clock: Clock

    @property
    def table(self) -> ProjectTable:
        return self.rest.model.table

    @property
    def most_picks(self) -> int:
        return len(self.rest.model.options)

    def allows(self, rules: Iterable[Rule]) -> bool:
        return any_plan(self.rest, [*self.rest.rules, *rules], self.clock).selection is not None

    def nearest_total(self) -> Decimal | None:
        parts = [part for part in self.parts if isinstance(part, TotalBound)]
        clock = self.clock.within(self.clock.left / 3)
        if len(parts) > 1:
            return _nearest_for_all(self.rest, parts, clock)
        amounts, is_floor = self.rest.model.measured(parts[0].measure), parts[0].is_floor
        found = best(replace(self.rest, goal=amounts if is_floor else amounts.negated()), clock)
        if found.selection is None:
            return None
        return found.selection.value if is_floor else negative(found.selection.value)

    def least_money(self) -> Decimal | None:
        assert isinstance(self.rule, Money)
        least = least_amount(self.rest, self.rule, self.parts, self.clock)
        return least.amount if least else None

    def fewest_changes(self) -> int | None:
        near = anchor_of(self.rest.model.terms, self.rest.model.table)
        return fewest_changes(self.rest, near or (), self.clock)[0]


def _nearest_for_all(rest: Query, parts: Sequence[TotalBound], clock: Clock) -> Decimal | None:
    """Bisect for the nearest amount that every group of a rule can keep to."""
    model, rule, sign = rest.model, parts[0], -1 if parts[0].is_floor else 1
    amounts = model.measured(rule.measure._replace(group=None))
    amounts = amounts.negated() if rule.is_floor else amounts
    masks = [model.members(part.subject) for part in parts]

    def needed(amount: Decimal | None) -> int | None:
        own = [] if amount is None else [part.with_amount(amount) for part in parts]
        selection = any_plan(rest, [*rest.rules, *own], clock).selection
        if selection is None:
            return None
        chosen = model.marked(selection.places)
        return max(int(amounts.up[chosen & mask].sum()) for mask in masks)

    fails, works = amounts.limit(EXACT.multiply(rule.amount_at(rest.base), sign)), needed(None)
    while works is not None and works - fails > 1 and clock.left:
        middle = (works + fails) // 2
        found = needed(amounts.amount(sign * middle))
        fails, works = (middle, works) if found is None else (fails, min(found, middle))
    return None if works is None else amounts.amount(sign * works)
