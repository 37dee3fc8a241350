"""What each rule costs: how much better the best plan is without it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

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
        if isinstance(rules[0], Picks) and (known := run.result.without_picks):
            yield RuleCost(rules, known.best.over(run.best))
            continue
        others = [rule for rule in query.rules if rule not in rules]
        # A hard one may take more than an even share, as most need far less.
        turn = clock.within(clock.left * min(2 / (len(sets) - done), 1))
        answer = best(replace(query, rules=others), turn)
        yield RuleCost(rules, answer.best(run.objective).over(run.best))


def _priced_together(rules: Sequence[Rule]) -> Iterator[tuple[Rule, ...]]:
    """Yield the sets of rules to lift together.

    All picks are one set, as are all yearly budgets, all funds, and many rules of one kind.
    """
    for kind in dict.fromkeys(rule.kind for rule in rules):
        own = tuple(rule for rule in rules if rule.kind == kind)
        as_one = own[0].is_priced_by_kind or len(own) > _MOST_OF_A_KIND
        yield from [own] if as_one else ((rule,) for rule in own)
