"""A scenario's own settings that were given before its list moved on a year."""

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.questions import Choice, Question, flag_for_each
from portfolio.domain.base.text import printable, quoted, some_of
from portfolio.domain.rules import Rule
from portfolio.domain.rules.syntax import rule_as_text
from portfolio.domain.scenario.project_list import ProjectList
from portfolio.domain.scenario.settings import Settings, list_rules
from portfolio.planning.scenarios.request import Request
from portfolio.planning.scenarios.stored_rules import LastSeen


def last_years_settings(
    request: Request, before: Settings, after: Settings, listed: ProjectList, seen: LastSeen | None
) -> tuple[Question, ...]:
    """Ask about last year's settings, which would spend the closed year's money again."""
    then, now = seen.matching.then.years.headers if seen else (), listed.years.headers
    if not (then and now) or now[0] not in then[1:]:
        return ()
    theirs: dict[object, Rule] = {rule.key: rule for rule in list_rules(listed)}
    kept = [e for e in after.rules if e in before.rules and theirs.get(e.key, e) != e]
    drops, named = [*map(rule_as_text, kept)], [quoted(rule_as_text(each)) for each in kept]
    if request.budget is None and not after.budget.follows:
        drops.append("budget")
        named.append(f"the budget of {grouped(after.budget.amount)}")
    if not drops:
        return ()
    text = (
        f"The list now starts in {printable(now[0])}, but this scenario keeps {some_of(named, 4)} "
        f"from when it started in {printable(then[0])}. Should the list's settings apply instead?"
    )
    flags = flag_for_each("--drop", drops)
    return (Question(text, (Choice("Use the list's", flags),)),)
