"""Plans near another plan: the best within some changes, and the one with the fewest."""

from collections.abc import Sequence
from dataclasses import replace

from portfolio.domain.lists.option import OptionKey, count_changes, keys_of
from portfolio.domain.results.run import Stability
from portfolio.domain.rules import MaxChanges
from portfolio.planning.clock import Clock
from portfolio.planning.model.integers import whole_numbers
from portfolio.planning.model.query import Query
from portfolio.planning.model.solve import Answer, Selection, best
from portfolio.planning.model.ties import best_to_show


def best_within(query: Query, ways: Sequence[OptionKey], changes: int, clock: Clock) -> Answer:
    """Find the best plan at most some changes away, with no change that gains nothing."""
    return best_to_show(_within(query, ways, changes), clock, near=ways).answer


def _within(query: Query, ways: Sequence[OptionKey], changes: int) -> Query:
    return replace(query, extra=[*query.extra, query.model.within(ways, changes)])


def least_disruptive(
    query: Query, ways: Sequence[OptionKey], known: Answer, clock: Clock
) -> Answer:
    """Find the best of the plans with the fewest changes. The best of all plans is `known`."""
    assert known.selection is not None
    most = count_changes(ways, keys_of(known.selection.selected))
    fewest = replace(query, goal=whole_numbers(-query.model.changes(ways)))
    # One change and two are by far the likeliest, and quick to try. No equal plan has fewer.
    for changes in range(1, min(most, 3)):
        answer = best_to_show(_within(query, ways, changes), clock).answer
        if answer.status != "infeasible":
            return answer
    if most <= 3 or (found := best(fewest, clock.within(clock.left / 2))).selection is None:
        return known
    changes = count_changes(ways, keys_of(found.selection.selected))
    answer = known if changes >= most else best_within(query, ways, changes, clock)
    return answer if found.proven else replace(answer, bound=known.bound)


def stability_of(query: Query, ways: Sequence[OptionKey], own: Answer, clock: Clock) -> Stability:
    """Say what a limit on changes costs, against the best plan that is nearest to the anchor."""
    assert own.selection is not None
    rules = [rule for rule in query.rules if not isinstance(rule, MaxChanges)]
    free = own
    if len(rules) < len(query.rules):
        free = best_to_show(replace(query, rules=rules), clock, near=ways).answer
    top: Selection = (
        free.selection
        if free.selection and free.selection.value > own.selection.value
        else own.selection
    )
    changes, needed = (count_changes(ways, keys_of(each.selected)) for each in (own.selection, top))
    return Stability(changes, top.value, needed, free.proven)
