"""Part awards and funding in order, with picks, groups, links, years and funds, by brute force."""

from fractions import Fraction

import portfolio as p
from tests.planning.panel_oracle import random_panel, shape
from tests.planning.programme_oracle import cost
from tests.support import EFFORT

ORDERS = (p.InOrder("benefit"), p.InOrder("Rank"))


def panels(count, *terms):
    for seed in range(count * EFFORT):
        case = random_panel(seed, *terms)
        yield case, case.run(), case.plans()


def is_near(found, exact):
    return abs(Fraction(found) - exact) < Fraction(1, 10**6)


def test_the_best_plan_is_then_the_cheapest_and_has_the_fewest_part_awards():
    with_parts = 0
    for case, run, plans in panels(25):
        assert run.status == ("optimal" if plans else "infeasible"), case
        if plans:
            [own] = [plan for plan in plans if shape(plan) == shape(run.selected)]
            ranks = [(-case.value(e), cost(e), sum(map(case.is_part, e))) for e in (own, *plans)]
            assert ranks[0] == min(ranks), case
            with_parts += bool(ranks[0][2])
    assert with_parts > 3


def test_in_order_takes_each_project_that_a_valid_plan_holds_with_those_before():
    causes = set()
    for case, run, plans in panels(50, ORDERS):
        assert run.status == ("ranked" if plans else "infeasible"), case
        if not plans:
            continue
        taken, _ = case.in_order(plans)
        assert shape(run.selected) == shape(taken), case
        assert is_near(run.bound, case.value(plans[0])), case
        assert is_near(run.gap, case.value(plans[0]) - case.value(taken)), case
        turns = run.result.in_order.turns
        assert [each.id for each in turns] == case.ranking(), case
        for turn in turns:
            above = [way for way in taken if case.ranking().index(way.row.id) < turn.rank - 1]
            assert turn.left == case.budget - sum(way.row.cost for way in above), case
            if turn.gets is None and turn.cause != "excluded":
                assert (turn.cause == "budget") == (turn.needs > turn.left), case
            causes.add(turn.cause)
    assert causes == {None, "budget", "funds", "rule", "excluded", "others"}


def test_with_no_skipping_only_what_the_rules_need_follows_the_stop():
    with_additions = 0
    for case, run, plans in panels(40, ORDERS, [p.NoSkipping()]):
        if not plans:
            continue
        taken, holding = case.in_order(plans)
        assert shape(run.selected) in map(shape, holding), case
        own = {each.id for each in run.selected}
        assert not any({way.row.id for way in plan} < own for plan in holding), case
        with_additions += len(own) > len(taken)
    assert with_additions > 3
