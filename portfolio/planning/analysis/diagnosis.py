"""Saying why no plan exists, in the planner's words."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from portfolio.domain.amounts import difference, grouped, negative
from portfolio.domain.plans import Conflict, Repair
from portfolio.domain.projects import ProjectList
from portfolio.domain.rule_words import describe
from portfolio.domain.rules import Exclude, Force, Picks, Rule
from portfolio.domain.text import counted, printable, some_of
from portfolio.planning.analysis.answers import Answer, best
from portfolio.planning.analysis.conflicts import Parts, Search, parts_of
from portfolio.planning.analysis.model import Question
from portfolio.planning.analysis.repairs import repairs_for
from portfolio.planning.clock import Clock, start

_SHORTEST_SECONDS, _LONGEST_SECONDS = 2, 20


def diagnose(question: Question, clock: Clock, given: Sequence[Rule] = ()) -> Conflict:
    """Explain a question that has no plan. `given` rules are assumed, and never blamed."""
    seconds = min(max(clock.left, _SHORTEST_SECONDS), _LONGEST_SECONDS)
    clock = start(seconds, clock.progress, "Finding the rules that conflict")
    parts = parts_of(question)
    cheapest = cheapest_plan(replace(question, rules=[*given, *question.rules]), clock)
    if cheapest.status == "infeasible":
        return _among_rules(question, parts, given, clock)
    return _with_budget(question, parts, given, cheapest, clock)


def cheapest_plan(question: Question, clock: Clock) -> Answer:
    """Find the cheapest plan under the rules alone. Its value is minus its cost."""
    costless = replace(question, goal=question.model.cost.negated(), budget=None)
    return best(costless, clock.within(clock.left / 3))


def _among_rules(question: Question, whole: Parts, given: Sequence[Rule], clock: Clock) -> Conflict:
    listed, unlimited = question.model.listed, replace(question, budget=None)
    parts: Parts = {part: (part,) for own in whole.values() for part in own}
    search = Search(unlimited, parts, given, clock.within(clock.left / 2))
    rules = search.smallest()
    summary = _about_picks(listed, [*rules, *given])
    details = [describe(rule, listed) for rule in rules if len(rules) > 1 or not summary]
    repairs = []
    if not given:
        general = [rule for rule, own in whole.items() if len(own) > 1 and {*own} & {*rules}]
        repairs = repairs_for(question, parts, rules, clock)
        repairs = repairs or repairs_for(question, whole, general, clock)
    if not repairs and not given:
        partial = repairs_for(unlimited, {rule: (rule,) for rule in rules}, rules, clock)
        rest = _also_short(listed, parts, rules) or "Another conflict will remain."
        repairs = [replace(each, text=f"{each.text} {rest}") for each in partial]
    return Conflict(
        rules=tuple(rules),
        with_budget=False,
        minimal=search.minimal,
        summary=summary or _in_general(len(rules), assumed=bool(given)),
        details=tuple(details),
        repairs=tuple(repairs),
        minimum_budget=None,
    )


def _with_budget(
    question: Question, parts: Parts, given: Sequence[Rule], cheapest: Answer, clock: Clock
) -> Conflict:
    assert question.budget is not None
    search = Search(question, parts, given, clock.within(clock.left / 2))
    rules = search.smallest()
    own = cheapest
    if len(rules) < len(parts):
        blamed = [part for rule in rules for part in parts[rule]]
        own = cheapest_plan(replace(question, rules=[*given, *blamed]), clock)
    repairs, enough = [], negative(cheapest.choice.value) if cheapest.choice else None
    if enough is not None:
        least = "the least" if cheapest.proven else "an amount"
        text = f"Raise the budget to {grouped(enough)}, {least} that meets every rule."
        repairs.append(Repair(text, budget=enough))
    if not given:
        repairs += repairs_for(question, parts, rules, clock)
    return Conflict(
        rules=tuple(rules),
        with_budget=True,
        minimal=search.minimal,
        summary=_shortfall(
            rules, bool(given), own, enough if cheapest.proven else None, question.budget
        ),
        details=tuple(describe(rule, question.model.listed, question.rules) for rule in rules),
        repairs=tuple(repairs),
        minimum_budget=enough if cheapest.proven else None,
    )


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
    if cheapest.choice is None or not cheapest.proven:
        return f"{who} more than the budget of {grouped(budget)}."
    needed = negative(cheapest.choice.value)
    said = f"{who} {grouped(needed)}"
    if in_all is not None and in_all != needed:
        said, needed = f"{said}. With the other rules it takes {grouped(in_all)}", in_all
    return f"{said}, which is {grouped(difference(needed, budget))} more than the budget."


def _in_general(count: int, *, assumed: bool) -> str:
    if assumed:
        return "This rule forbids that." if count == 1 else "Together, these rules forbid that."
    subject = "This rule cannot" if count == 1 else "These rules cannot all"
    return f"{subject} hold, whatever the budget."


def _about_picks(listed: ProjectList, rules: Sequence[Rule]) -> str | None:
    """Word the commonest conflicts: one department's picks against its projects or its pins."""
    picks = [rule for rule in rules if isinstance(rule, Picks)]
    others = [rule for rule in rules if not isinstance(rule, Picks)]
    if len(picks) != 1:
        return None
    rule = describe(picks[0], listed)
    left = sum(each.department == picks[0].department for each in listed.projects) - len(others)
    if not others:
        return f"{rule}, but it has only {counted(left, 'project')}."
    if all(isinstance(each, Exclude) for each in others):
        if left == 0:
            return f"{rule}, but all of its projects are excluded."
        return f"{rule}, but only {left} of its projects {_are(left)} not excluded."
    if all(isinstance(each, Force) for each in others):
        return f"{rule}, but {len(others)} of its projects {_are(len(others))} forced."
    return None


def _also_short(listed: ProjectList, parts: Parts, conflict: Sequence[Rule]) -> str | None:
    sizes: Counter[str | None] = Counter(project.department for project in listed.projects)
    short = [
        printable(f"{rule.department} ({sizes[rule.department]})")
        for rule in parts
        if isinstance(rule, Picks) and rule.minimum > sizes[rule.department]
        if rule not in conflict
    ]
    return f"There are also too few projects in {some_of(short)}." if short else None


def _are(count: int) -> str:
    return "is" if count == 1 else "are"
