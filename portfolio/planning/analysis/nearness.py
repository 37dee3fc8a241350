"""Plans near another plan: the best within some changes, and the one with the fewest."""

from collections.abc import Sequence
from dataclasses import replace

from portfolio.domain.results.run import Stability
from portfolio.domain.rules import MaxChanges
from portfolio.domain.rules.anchors import Way, count_changes, ways_of
from portfolio.planning.clock import Clock
from portfolio.planning.model.integers import whole_numbers
from portfolio.planning.model.query import Question
from portfolio.planning.model.solve import Answer, Choice, best
from portfolio.planning.model.ties import best_to_show


def best_within(question: Question, ways: Sequence[Way], changes: int, clock: Clock) -> Answer:
    """Find the best plan at most some changes away, with no change that gains nothing."""
    return best_to_show(_within(question, ways, changes), clock, near=ways).answer


def _within(question: Question, ways: Sequence[Way], changes: int) -> Question:
    return replace(question, extra=[*question.extra, question.model.within(ways, changes)])


def least_disruptive(
    question: Question, ways: Sequence[Way], known: Answer, clock: Clock
) -> Answer:
    """Find the best of the plans with the fewest changes. The best of all plans is `known`."""
    assert known.choice is not None
    most = count_changes(ways, ways_of(known.choice.selected))
    fewest = replace(question, goal=whole_numbers(-question.model.changes(ways)))
    # One change and two are by far the likeliest, and quick to try. No equal plan has fewer.
    for changes in range(1, min(most, 3)):
        answer = best_to_show(_within(question, ways, changes), clock).answer
        if answer.status != "infeasible":
            return answer
    if most <= 3 or (found := best(fewest, clock.within(clock.left / 2))).choice is None:
        return known
    changes = count_changes(ways, ways_of(found.choice.selected))
    answer = known if changes >= most else best_within(question, ways, changes, clock)
    return answer if found.proven else replace(answer, bound=known.bound)


def stability_of(question: Question, ways: Sequence[Way], own: Answer, clock: Clock) -> Stability:
    """Say what a limit on changes costs, against the best plan that is nearest to the anchor."""
    assert own.choice is not None
    rules = [rule for rule in question.rules if not isinstance(rule, MaxChanges)]
    free = own
    if len(rules) < len(question.rules):
        free = best_to_show(replace(question, rules=rules), clock, near=ways).answer
    top: Choice = (
        free.choice if free.choice and free.choice.value > own.choice.value else own.choice
    )
    changes, needed = (count_changes(ways, ways_of(each.selected)) for each in (own.choice, top))
    return Stability(changes, top.value, needed, free.proven)
