"""What each rule costs: how much better the best plan is without it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from portfolio.domain.base.amounts import difference
from portfolio.domain.results.explanations import RuleCost
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Picks, Rule
from portfolio.planning.clock import Clock
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import best

_MOST_OF_A_KIND = 5  # that are priced one by one


def rule_costs(run: Run, query: Query, clock: Clock) -> Iterator[RuleCost]:
    assert run.objective is not None
    sets = [*_priced_together(query.rules)]
    for done, rules in enumerate(sets):
        known = run.result.without_picks if isinstance(rules[0], Picks) else None
        if known and known.objective is not None:
            yield RuleCost(rules, difference(known.objective, run.objective), known.proven)
            continue
        others = [rule for rule in query.rules if rule not in rules]
        # A hard one may take more than an even share, as most need far less.
        turn = clock.within(clock.left * min(2 / (len(sets) - done), 1))
        answer = best(replace(query, rules=others), turn)
        top = max(answer.selection.value, run.objective) if answer.selection else run.objective
        yield RuleCost(rules, difference(top, run.objective), top == answer.bound)


def _priced_together(rules: Sequence[Rule]) -> Iterator[tuple[Rule, ...]]:
    """Picks, years and funds are each one decision, and so is a long run of one kind."""
    for kind in dict.fromkeys(rule.kind for rule in rules):
        own = tuple(rule for rule in rules if rule.kind == kind)
        as_one = own[0].is_priced_by_kind or len(own) > _MOST_OF_A_KIND
        yield from [own] if as_one else ((rule,) for rule in own)
