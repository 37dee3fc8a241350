"""Checking that a scenario's rules still mean what they meant, on a list that has changed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from portfolio.domain.base.errors import NotFoundError
from portfolio.domain.base.questions import Choice, Question, flag_for_each
from portfolio.domain.base.text import counted, fold, quoted
from portfolio.domain.lists.matching import Matching
from portfolio.domain.lists.names import Names
from portfolio.domain.rules import Rule
from portfolio.domain.rules.syntax import rule_as_text
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import Settings, rules_in_force


class LastSeen(NamedTuple):
    """From the list of the scenario's last run to the present one, which may be another list."""

    matching: Matching
    same_list: bool = True


def refreshed(
    settings: Settings,
    listed: ProjectList,
    restated: Sequence[Rule],
    seen: LastSeen | None,
    is_due: Callable[[Rule], bool],
) -> tuple[Settings, list[str]]:
    """Return the settings with some rules in the list's present spelling, and what to warn of.

    `restated` rules were given just now, so they mean the list as it is.
    """
    lookup, older = Names(listed, kept=True), {*settings.rules, *settings.table_rules} - {*restated}
    now, warnings, faults = {}, [], {}
    for rule in filter(is_due, rules_in_force(settings, listed)):
        try:
            for code in rule.named:
                warnings += _follow(code, seen if rule in older else None, listed)
            now[rule] = rule.resolved(lookup)
            warnings += _about_group(now[rule], listed)
        except NotFoundError as error:
            faults[rule] = (
                f"The rule {quoted(rule_as_text(rule))} no longer fits the list. {error.problem}"
            )
    if faults:
        flags = flag_for_each("--drop", (rule_as_text(rule) for rule in faults))
        them = "it" if len(faults) == 1 else "them"
        advice = f"Correct the list, or take {them} off."
        question = Question(advice, (Choice(f"Take {them} off this scenario", flags),))
        raise NotFoundError("\n".join([*faults.values(), advice]), questions=[question])
    rules = tuple(now.get(rule, rule) for rule in settings.rules)
    table = tuple(now.get(rule, rule) for rule in settings.table_rules)
    return replace(settings, rules=rules, table_rules=table), list(dict.fromkeys(warnings))


def _about_group(rule: Rule, listed: ProjectList) -> Iterator[str]:
    if group := rule.group_in(listed):
        typed = quoted(rule_as_text(rule))
        if not group.members:
            yield f"No project is in the group of the rule {typed}."
        if group.unjudged:
            blank = counted(group.unjudged, "project")
            yield f"The rule {typed} passes over {blank} whose {quoted(group.column)} is blank."


def _follow(code: str, seen: LastSeen | None, listed: ProjectList) -> list[str]:
    """Refuse an ID that has gone or passed to another project, and warn of a changed name."""
    if code not in listed.by_id:
        raise NotFoundError(f"The project {quoted(code)} is no longer in it.")
    project, old = listed.by_id[code], seen.matching.then.by_id.get(code) if seen else None
    if seen is None or old is None or fold(old.name) == fold(project.name):
        return []
    change = f"{quoted(code)} was {quoted(old.name)} and is now {quoted(project.name)}"
    if not seen.same_list or code in seen.matching.departed:
        raise NotFoundError(f"The ID {change}, so the rule would pass to another project.")
    return [f"A rule names a project whose name has changed: {change}. Check that it is the same."]
