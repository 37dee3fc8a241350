"""A run's rules in sentences, each with how near the plan is to its bound."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import ZERO, grouped, ratio, total
from portfolio.domain.base.text import counted, printable, some_of
from portfolio.domain.results.explanations import RuleCost
from portfolio.domain.results.run import Run
from portfolio.domain.rules import Delay, Fund, Money, Picks, Pin, Rating, Rule, Weight
from portfolio.domain.rules.bounds import Standing
from portfolio.domain.rules.combining import condensed, department_of
from portfolio.domain.rules.kind import of_kind
from portfolio.domain.rules.picks import pick_range
from portfolio.domain.scenario.verify import standings
from portfolio.reports.cells import shown
from portfolio.reports.document import Section
from portfolio.reports.tables import column, objective_kind, table_of
from portfolio.reports.wording import OBJECTIVE_NAMES

_MOST_DEPARTMENT_RULES, _MOST_DELAYS = 8, 2


def rule_lines(run: Run, *, brief: bool) -> list[str]:
    """Word a run's rules. When `brief`, many of a kind become one line."""
    listed = run.candidates
    rules = condensed(run.rules, listed) if brief else run.rules
    summaries = list(_summaries(run, rules)) if brief else []
    told = {rule for _, own in summaries for rule in own}
    near = standings(listed, run.budget, rules, run.selected) if run.result.plan else {}
    lines = [line for line, _ in summaries]
    for rule in (each for each in rules if each not in told):
        remark = _how_near(rule, *near[rule]) if rule in near else _size(rule, run)
        lines.append(f"{rule.words(listed, rules)}{remark}.")
    return lines or ["Only the budget: a department may have any number of picks."]


def _summaries(run: Run, rules: Sequence[Rule]) -> Iterator[tuple[str, Sequence[Rule]]]:
    own = {rule: name for rule in rules if (name := department_of(rule, run.candidates))}
    if len(own) > _MOST_DEPARTMENT_RULES:
        which = "picks" if all(isinstance(rule, Picks) for rule in own) else "picks or spend"
        count = counted(len(set(own.values())), "department")
        yield f"Each of {count} has its own rule on {which}.", [*own]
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


def _how_near(rule: Rule, nearest: Rule, standing: Standing) -> str:
    if isinstance(rule, Picks) and (rule.minimum == rule.maximum or pick_range(rule) == "any"):
        return ""
    who = "this plan" if nearest == rule else f"the nearest, {printable(nearest.subject)},"
    spare = f"{shown(standing.spare)} to spare" if standing.spare else "none to spare"
    return f"; {who} has {shown(standing.used)}, with {spare}"


def _size(rule: Rule, run: Run) -> str:
    group = rule.group_in(run.candidates) if isinstance(rule, Pin) else None
    return f" ({counted(len(group.members), 'project')})" if group else ""


def rule_costs_section(run: Run, costs: Sequence[RuleCost]) -> Section:
    name, kind = OBJECTIVE_NAMES[run.maximize], objective_kind(run)
    own = run.objective or ZERO
    shares = (ratio(each.loss, own + each.loss) if own > 0 else None for each in costs)
    table = table_of(
        [
            column("Rule", "text", (_named(run, each.rules) for each in costs)),
            column(f"{name} without it", kind, (total([own, each.loss]) for each in costs)),
            column(f"{name} lost", kind, (each.loss for each in costs)),
            column("Share lost", "share", shares),
            column("Note", "text", ("" if e.proven else "at least; not proven" for e in costs)),
        ]
    )
    note = "Each line is the best plan with that rule lifted and all others kept."
    note += " The losses do not add up, as rules overlap." * (len(costs) > 1)
    return Section("Rule costs", [note], table, title="What the rules cost")


def _named(run: Run, rules: Sequence[Rule]) -> str:
    if isinstance(rules[0], Money):
        which = "funds'" if isinstance(rules[0], Fund) else "years'"
        return f"The {which} own limits, within the whole budget"
    first = rules[0].words(run.candidates, run.rules)
    if isinstance(rules[0], Picks) and len(rules) > 1:
        return f"The {len(rules):,} rules on how many projects to pick"
    return first + f", and {len(rules) - 1:,} more rules like it" * (len(rules) > 1)
