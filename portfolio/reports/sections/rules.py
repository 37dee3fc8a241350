"""A run's rules in sentences, each with how near the plan is to its bound."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import grouped
from portfolio.domain.base.text import counted, printable, some_of
from portfolio.domain.lists.groups import EACH
from portfolio.domain.lists.own_words import own_word
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Delay, Fund, Money, Picks, Pin, Rating, Rule, Weight
from portfolio.domain.rules.bounds import Standing
from portfolio.domain.rules.combining import condensed, department_of
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.picks import pick_range
from portfolio.domain.scenario.verify import standings
from portfolio.reports.cells import shown
from portfolio.reports.document import Part, Section
from portfolio.reports.like_rules import shared_lines
from portfolio.reports.tables import column, table_of
from portfolio.reports.wording import aim_of

_MOST_DEPARTMENT_RULES, _MOST_DELAYS = 8, 2


_SUMMARY_LINES, _LINES_AT_A_GLANCE = 10, 6


def in_brief(data: ReportData) -> Iterator[Section]:
    lines = rule_lines(data.run, brief=True)
    if len(lines) > _SUMMARY_LINES:
        lines = [*lines[:_SUMMARY_LINES], "And more, listed under Rules."]
    yield Section("Rules", lines=[_aim(data.run), *lines], part="summary")


def in_full(data: ReportData) -> Iterator[Section]:
    """List every rule, if the summary has not."""
    run, told = data.run, len(rule_lines(data.run, brief=True))
    if len(run.rules) > min(told, _SUMMARY_LINES):
        every_rule = table_of([column("Rule", "text", rule_lines(run, brief=False))])
        part: Part = "appendix" if told > _SUMMARY_LINES else "annex"
        yield Section("Rules", table=every_rule, part=part)


def at_a_glance(data: ReportData) -> Iterator[Section]:
    lines, opening = rule_lines(data.run, brief=True), _opening(data.run)
    yield Section("Rules", lines=lines, opening=opening, most_lines=_LINES_AT_A_GLANCE)


def one_by_one(data: ReportData) -> Iterator[Section]:
    yield Section("Rules", lines=rule_lines(data.run, brief=False), opening=_opening(data.run))


def on_the_page(data: ReportData) -> Iterator[Section]:
    yield Section("Rules", lines=[_aim(data.run), *rule_lines(data.run, brief=True)])


def _aim(run: Run) -> str:
    if run.result.in_order:
        return f"The aim is to follow the ranking. It is compared with a plan for {aim_of(run)}."
    return f"The aim is {aim_of(run)}."


def _opening(run: Run) -> str:
    return f"Aim: {'to follow the ranking' if run.result.in_order else aim_of(run)}. Rules:"


def rule_lines(run: Run, *, brief: bool) -> list[str]:
    """Word a run's rules. When `brief`, many of a kind become one line."""
    listed = run.candidates
    rules = condensed(run.rules, listed) if brief else run.rules
    summaries = list(_summaries(run, rules) if brief else _receipts(rules))
    told = {rule for _, own in summaries for rule in own}
    near = standings(listed, run.budget, rules, run.selected) if run.result.plan else {}
    said = {}
    for rule in (each for each in rules if each not in told):
        remark = _how_near(rule, *near[rule]) if rule in near else _size(rule, run)
        said[rule] = rule.words(listed, rules) + remark
    clauses = shared_lines(said, listed) if brief else said.values()
    lines = [*(line for line, _ in summaries), *(f"{each}." for each in clauses)]
    word = own_word(listed, "Department")
    whose = "a department" if word == "department" else f"each {word}"
    return lines or [f"Only the budget: {whose} may have any number of picks."]


def _summaries(run: Run, rules: Sequence[Rule]) -> Iterator[tuple[str, Sequence[Rule]]]:
    own = {rule: name for rule in rules if (name := department_of(rule, run.candidates))}
    if len(own) > _MOST_DEPARTMENT_RULES:
        which = "picks" if all(isinstance(rule, Picks) for rule in own) else "picks or spend"
        count, word = len(set(own.values())), own_word(run.candidates, "Department")
        whose = counted(count, word) if word == "department" else f"{count:,} groups by {word}"
        yield f"Each of {whose} has its own rule on {which}.", [*own]
    if weights := of_kind(Weight, rules):
        pairs = [f"{printable(each.column)} {grouped(Decimal(each.weight))}" for each in weights]
        yield f"The benefit is a score, with the weights {some_of(pairs)}.", weights
    if ratings := of_kind(Rating, rules):
        pairs = [f"{printable(each.word)} {grouped(Decimal(each.number))}" for each in ratings]
        yield f"Words count as numbers: {some_of(pairs)}.", ratings
    money = [rule for rule in rules if isinstance(rule, Money)]
    if money and run.result.plan:  # tables show them
        limits = ["each year's budget"] * any(pot.budget is not None for pot in run.years)
        limits += [counted(len(run.funds), "fund")] * bool(run.funds)
        yield f"Spending keeps within {' and '.join(limits)}.", money
    if len(delays := [rule for rule in of_kind(Delay, rules) if rule.project]) > _MOST_DELAYS:
        most = counted(max(rule.years for rule in delays), "year")
        yield f"{len(delays):,} projects have their own limit on delay, of up to {most}.", delays


def _receipts(rules: Sequence[Rule]) -> Iterator[tuple[str, Sequence[Rule]]]:
    """A fund's years make one line."""
    by_fund = defaultdict(list)
    for rule in (each for each in of_kind(Fund, rules) if each.year not in (None, EACH)):
        by_fund[rule.name].append(rule)
    for name, own in by_fund.items():
        years = [f"{grouped(each.amount)} in {printable(each.year or '')}" for each in own]
        yield f"The fund {printable(name)} receives {some_of(years, len(years))}.", own


def _how_near(rule: Rule, nearest: Rule, standing: Standing) -> str:
    if isinstance(rule, Picks) and (rule.minimum == rule.maximum or pick_range(rule) == "any"):
        return ""
    who = "this plan" if nearest == rule else f"the nearest, {printable(nearest.subject)},"
    spare = f"{shown(standing.spare)} to spare" if standing.spare else "none to spare"
    return f"; {who} has {shown(standing.used)}, with {spare}"


def _size(rule: Rule, run: Run) -> str:
    group = rule.group_in(run.candidates) if isinstance(rule, Pin) else None
    return f" ({counted(len(group.members), 'project')})" if group else ""
