"""Why no plan exists, in the planner's words."""

from collections.abc import Sequence
from dataclasses import replace

from portfolio.domain.base.amounts import difference, grouped
from portfolio.domain.base.text import counted, printable, sentence, some_of
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.results.findings import (
    BudgetTooSmall,
    Diagnosis,
    Least,
    MoneyTrouble,
    Remedy,
    RulesClash,
    Shortfall,
)
from portfolio.domain.results.run import Conflict, Repair
from portfolio.domain.rules import Exclude, Force, Fund, Picks, Pin, Rule
from portfolio.domain.rules.combining import Parts, has_shares
from portfolio.domain.rules.kind import of_kind
from portfolio.reports.findings.commitments import are_commitments, stages_named, with_commitments
from portfolio.reports.findings.funds import are_short


def worded_conflict(found: Diagnosis) -> Conflict:
    if isinstance(found, BudgetTooSmall):
        return with_commitments(_with_budget(found), found)
    if isinstance(found, RulesClash):
        return with_commitments(_among_rules(found), found)
    return Conflict((), False, True, " ".join(map(sentence, stages_named(found))), (), (), None)


def _among_rules(found: RulesClash) -> Conflict:
    table, rules, parts = found.table, found.rules, found.parts
    summary = _about_money(found.money) or _about_picks(table, [*rules, *found.given], parts)
    repairs = [_repair(each, table) for each in found.remedies]
    if found.is_partial:
        rest = _also_short(table, parts, rules) or "Another conflict will remain."
        repairs = [replace(each, text=f"{each.text} {rest}") for each in repairs]
    return Conflict(
        rules=rules,
        with_budget=False,
        minimal=found.minimal,
        summary=summary or _in_general(rules, assumed=bool(found.given)),
        details=tuple(rule.words(table) for rule in rules if len(rules) > 1 or not summary),
        repairs=tuple(repairs),
        minimum_budget=None,
    )


def _with_budget(found: BudgetTooSmall) -> Conflict:
    repairs = [_repair(each, found.table) for each in found.remedies]
    if enough := found.enough:
        least = "the least" if enough.proven else "an amount"
        text = f"Raise the budget to {grouped(enough.amount)}, {least} that meets every rule."
        repairs.insert(0, Repair(text, budget=enough.amount))
    return Conflict(
        rules=found.rules,
        with_budget=True,
        minimal=found.minimal,
        summary=_about_budget(found),
        details=tuple(rule.words(found.table, found.all_rules) for rule in found.rules),
        repairs=tuple(repairs),
        minimum_budget=enough.amount if enough and enough.proven else None,
    )


def _repair(remedy: Remedy, table: ProjectTable) -> Repair:
    if remedy.loosened:
        return Repair(remedy.loosened.text, add=remedy.loosened.rule)
    return Repair(f"Take off the rule: {remedy.rule.words(table)}.", drop=remedy.rule)


def _about_budget(found: BudgetTooSmall) -> str:
    rules, needed, enough = found.rules, found.need, found.enough
    if not rules and found.table.past.paid and not found.given:
        who = "What has already been spent takes"
    elif are_commitments(rules) and not found.given:
        spent = ", with what has already been spent," * bool(found.table.past.paid)
        who = f"The projects that are underway{spent} alone need"
    elif not rules:
        who = "The cheapest such plan needs" if found.given else "The cheapest plan needs"
    elif all(isinstance(rule, Picks) for rule in rules):
        who = "These picks then need" if found.given else "These picks need"
    else:
        then = "then " if found.given else ""
        who = f"This rule {then}needs" if len(rules) == 1 else f"These rules {then}need"
    if needed is None:
        return f"{who} more than the budget of {grouped(found.budget)}."
    said = f"{who} {grouped(needed)}"
    if enough and enough.proven and enough.amount != needed:
        needed = enough.amount
        said += f". With the other rules it takes {grouped(needed)}"
    return f"{said}, which is {grouped(difference(needed, found.budget))} more than the budget."


def _about_money(trouble: MoneyTrouble) -> str | None:
    if trouble.unpayable:
        return f"{trouble.unpayable.label} is eligible for no fund."
    short = trouble.shortfalls
    if len(short) > 1 and not trouble.has_years and len({each.gap for each in short}) == 1:
        funds = [(rule.name, rule.year) for rule in of_kind(Fund, [e.rule for e in short])]
        return sentence(are_short(funds, _amount(short[0].gap), carries_over=trouble.carries_over))
    clauses = (_is_short(each, trouble.carries_over) for each in short)
    return sentence(", or else ".join(clauses)) if short else None


def _is_short(shortfall: Shortfall, carries_over: bool) -> str:
    rule, gap, in_all = shortfall
    whose = f"the budget {'up to' if carries_over else 'of'} {printable(rule.subject)}"
    said = f"{rule.bound_words if isinstance(rule, Fund) else whose} is short by {_amount(gap)}"
    return f"{said}, and by {_amount(in_all)} with all the other rules" if in_all else said


def _amount(gap: Least) -> str:
    return f"{'' if gap.proven else 'up to '}{grouped(gap.amount)}"


def _in_general(rules: Sequence[Rule], *, assumed: bool) -> str:
    count = len(rules)
    if assumed:
        return f"{'This rule stands' if count == 1 else 'Together, these rules stand'} in the way."
    subject = "This rule cannot" if count == 1 else "These rules cannot all"
    return f"{subject} hold{' at this budget' if has_shares(rules) else ', whatever the budget'}."


def _about_picks(table: ProjectTable, rules: Sequence[Rule], parts: Parts) -> str | None:
    """Word the commonest conflicts: one group's picks against its projects or their pins."""
    picks = [rule for rule in rules if isinstance(rule, Picks)]
    others = [rule for rule in rules if not isinstance(rule, Picks)]
    if len(picks) != 1 or table.has_variants:
        return None
    rule, group = picks[0].words(table), picks[0].group_in(table)
    if group is None or group.each is not None:
        short = _short_of_projects(table, parts[picks[0]])
        return f"{rule}, but there are too few projects in {short}." if short else None
    everyone = {table.projects[at].id for at in group.members}
    if (own := everyone - table.past.stages.keys()) != everyone:
        rest = f"only {len(own):,} {_are(len(own))} not underway, completed or cancelled"
        return None if others else f"{rule}, but {rest}."
    pinned = own & {code for each in others if isinstance(each, Pin) for code in each.ids(table)}
    left = len(own) - len(pinned)
    # A group that a pin names is best told by the rule itself.
    if not group.is_department or any(each.group_in(table) for each in others):
        return None if others else f"{rule}, but there {_are(left)} only {left:,}."
    if not others:
        return f"{rule}, but it has only {counted(left, 'project')}."
    if all(isinstance(each, Exclude) for each in others):
        if left == 0:
            return f"{rule}, but all of its projects are excluded."
        return f"{rule}, but only {left} of its projects {_are(left)} not excluded."
    if all(isinstance(each, Force) for each in others):
        return f"{rule}, but {len(others)} of its projects {_are(len(others))} forced."
    return None


def _also_short(table: ProjectTable, parts: Parts, conflict: Sequence[Rule]) -> str | None:
    others = [part for rule, own in parts.items() if rule not in conflict for part in own]
    short = _short_of_projects(table, others)
    return f"There are also too few projects in {short}." if short else None


def _short_of_projects(table: ProjectTable, parts: Sequence[Rule]) -> str:
    members = {e: table.groups[e.subject].members for e in parts if isinstance(e, Picks)}
    sizes = {
        e: len({table.projects[at].id for at in own} - table.past.stages.keys())
        for e, own in members.items()
    }
    return some_of([printable(f"{e.subject} ({n})") for e, n in sizes.items() if e.minimum > n])


def _are(count: int) -> str:
    return "is" if count == 1 else "are"
