"""The check that every plan passes before it is stored. It shares no code with the engines."""

from collections.abc import Sequence
from decimal import Decimal

from portfolio.domain.base.amounts import EXACT, ZERO, difference, total
from portfolio.domain.lists.option import Option
from portfolio.domain.lists.table import ProjectTable
from portfolio.domain.rules import Delay, Rule
from portfolio.domain.rules.bounds import Bound, Standing
from portfolio.domain.rules.combining import expand_per_group, parts_of
from portfolio.domain.rules.kind import Chosen, of_kind
from portfolio.domain.scenario.verify_awards import awards_are_allowed, in_full
from portfolio.domain.scenario.verify_payments import is_paid


def is_valid(
    table: ProjectTable, budget: Decimal, rules: Sequence[Rule], plan: Sequence[Option]
) -> bool:
    """Tell, in exact arithmetic, whether a plan keeps to the budget and every rule."""
    is_within = total([table.past.paid, *(project.cost for project in plan)]) <= budget
    return is_within and keeps_rules(table, budget, rules, plan)


def keeps_rules(
    table: ProjectTable, budget: Decimal, rules: Sequence[Rule], plan: Sequence[Option]
) -> bool:
    """Check the rules alone. The budget only says what a share comes to."""
    is_offered = _is_on_time(table, rules, plan) and awards_are_allowed(table, rules, plan)
    return is_offered and keeps_limits(table, budget, rules, plan)


def keeps_limits(
    table: ProjectTable, budget: Decimal, rules: Sequence[Rule], plan: Sequence[Option]
) -> bool:
    """Check the rules on the options' own amounts, which need not be those of the list."""
    chosen, is_a_set = Chosen(table, plan, budget, rules), len({e.id for e in plan}) == len(plan)
    is_possible = is_a_set and is_paid(chosen) and not any(e.code in table.past.out for e in plan)
    return is_possible and all(rule.holds(chosen) for rule in expand_per_group(rules, table))


def _is_on_time(table: ProjectTable, rules: Sequence[Rule], plan: Sequence[Option]) -> bool:
    """A delay is one that is allowed, and it moves all of the spend and loses none."""
    allowed = {rule.project: rule.years for rule in of_kind(Delay, rules)}
    for project in (in_full(table, each) for each in plan if each.delay):
        most = allowed.get(project.code, allowed.get(project.id, allowed.get(None, 0)))
        if table.past.is_underway(project.code):
            return False
        idle, as_listed = [ZERO] * project.delay, table.years.spend(table.by_id[project.code])
        pairs = zip([*table.years.spend(project), *idle], [*idle, *as_listed], strict=True)
        factor = EXACT.power(EXACT.add(table.inflation, 1), project.delay)
        if project.delay > most or not all(_is_inflated(*each, factor) for each in pairs):
            return False
    return True


def _is_inflated(spend: Decimal, listed: Decimal, factor: Decimal) -> bool:
    """Only an inflated amount may be rounded, and by less than a ten-thousandth."""
    due = EXACT.multiply(listed, factor)
    return spend == due or (factor != 1 and abs(difference(spend, due)) * 10_000 < abs(due))


def broken_rules(
    table: ProjectTable, budget: Decimal, rules: Sequence[Rule], plan: Sequence[Option]
) -> list[Rule]:
    """Return the rules that a plan breaks, group by group."""
    chosen = Chosen(table, plan, budget, rules)
    return [rule for rule in expand_per_group(rules, table) if not rule.holds(chosen)]


def standings(
    table: ProjectTable, budget: Decimal, rules: Sequence[Rule], plan: Sequence[Option]
) -> dict[Rule, tuple[Rule, Standing]]:
    """Say how near a plan is to each bound: for a rule with parts, to the nearest of them."""
    chosen = Chosen(table, plan, budget, rules)
    found = {}
    for rule, parts in parts_of(rules, table).items():
        own: list[tuple[Rule, Standing]] = [
            (part, part.standing(chosen))
            for part in parts
            if isinstance(part, Bound) and part.tells_standing
        ]
        if own:
            found[rule] = min(own, key=lambda each: each[1].spare)
    return found
