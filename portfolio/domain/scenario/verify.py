"""The check that every plan passes before it is stored. It shares no code with the engines."""

from collections.abc import Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import total
from portfolio.domain.lists.projects import Project
from portfolio.domain.money.payments import pay
from portfolio.domain.rules import Delay, Picks, Rule, SingleFund, Total
from portfolio.domain.rules.bounds import Standing
from portfolio.domain.rules.combining import expand_per_group, parts_of
from portfolio.domain.rules.funds import fund_amounts
from portfolio.domain.rules.kind import Chosen, is_on, of_kind
from portfolio.domain.scenario.project_list import ProjectList


def is_valid(
    table: ProjectList, budget: Decimal, rules: Sequence[Rule], plan: Sequence[Project]
) -> bool:
    """Tell, in exact arithmetic, whether a plan keeps to the budget and every rule."""
    is_within = total(project.cost for project in plan) <= budget
    return is_within and keeps_rules(table, budget, rules, plan)


def keeps_rules(
    table: ProjectList, budget: Decimal, rules: Sequence[Rule], plan: Sequence[Project]
) -> bool:
    """Check the rules alone. The budget only says what a share comes to."""
    is_a_set = len({project.id for project in plan}) == len(plan)
    is_possible = is_a_set and _is_on_time(table, rules, plan) and _is_paid(table, rules, plan)
    return is_possible and not broken_rules(table, budget, rules, plan)


def _is_on_time(table: ProjectList, rules: Sequence[Rule], plan: Sequence[Project]) -> bool:
    """A delay is one that is allowed, and it moves all of the spend and loses none."""
    allowed = {rule.project: rule.years for rule in of_kind(Delay, rules)}
    for project in (each for each in plan if each.delay):
        most = allowed.get(project.code, allowed.get(project.id, allowed.get(None, 0)))
        idle, as_listed = [0] * project.delay, table.years.spend(table.by_id[project.code])
        if project.delay > most or [*table.years.spend(project), *idle] != [*idle, *as_listed]:
            return False
    return True


def _is_paid(table: ProjectList, rules: Sequence[Rule], plan: Sequence[Project]) -> bool:
    if not (funds := fund_amounts(rules)):
        return True
    paid, most = pay(table, funds, plan), 1 if is_on(SingleFund, rules) else len(funds)
    shares = ((project.cost, paid.by_project[project.id]) for project in plan)
    in_full = all(total(own.values()) == cost and len(own) <= most for cost, own in shares)
    return in_full and all(paid.spent(fund) <= amount for fund, amount in funds.items())


def broken_rules(
    table: ProjectList, budget: Decimal, rules: Sequence[Rule], plan: Sequence[Project]
) -> list[Rule]:
    """Return the rules that a plan breaks, group by group."""
    chosen = Chosen(table, plan, budget, rules)
    return [rule for rule in expand_per_group(rules, table) if not rule.holds(chosen)]


def standings(
    table: ProjectList, budget: Decimal, rules: Sequence[Rule], plan: Sequence[Project]
) -> dict[Rule, tuple[Rule, Standing]]:
    """Say how near a plan is to each bound: for a rule with parts, to the nearest of them."""
    chosen = Chosen(table, plan, budget, rules)
    found = {}
    for rule, parts in parts_of(rules, table).items():
        own: list[tuple[Rule, Standing]] = [
            (part, part.standing(chosen)) for part in parts if isinstance(part, Picks | Total)
        ]
        if own:
            found[rule] = min(own, key=lambda each: each[1].spare)
    return found
