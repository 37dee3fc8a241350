"""Plans, conflicts and explanations under random mixes of rules, held to brute force."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest

import portfolio as p
from portfolio.domain.rules.combining import overlaid
from tests.planning.oracle import cost, random_case
from tests.support import EFFORT


def cases(count, **shape):
    return (random_case(seed, **shape) for seed in range(count * EFFORT))


def solvable(count, **shape):
    return ((case, case.run()) for case in cases(count, **shape) if case.plans())


def test_the_plan_is_the_best_under_any_mix_of_rules():
    for case in cases(250):
        run, plans = case.run(), case.plans()
        assert run.status == ("optimal" if plans else "infeasible"), case
        if plans:
            assert run.selected in plans, case
            assert run.objective == run.bound == case.value(plans[0]), case
            equals = [plan for plan in plans if case.value(plan) == run.objective]
            assert run.cost == min(map(cost, equals)), case


def assert_nothing_false(case, run):
    plans = case.plans()
    assert run.result.plan is None or run.selected in plans, case
    if plans:
        assert run.bound >= case.value(plans[0]), case
        assert (run.status == "optimal") == (run.objective == run.bound), case


def test_with_no_time_nothing_false_is_claimed():
    for case in cases(100):
        assert_nothing_false(case, case.run(seconds=0))


def test_amounts_beyond_64_bits_are_never_misjudged_and_nearly_always_proven():
    proven = []
    for case in cases(80, long_digits=True):
        assert_nothing_false(case, run := case.run())
        proven.append(run.status in ("optimal", "infeasible"))
    assert sum(proven) > 0.9 * len(proven)


def test_the_baselines_are_real_plans():
    for case, run in solvable(150):
        habit, free = run.result.habit, run.result.without_picks
        reachable = {(cost(plan), case.value(plan)) for plan in case.plans()}
        assert habit.objective is None or (habit.cost, habit.objective) in reachable, case
        others = [rule for rule in case.rules if rule.kind != "picks"]
        assert (free is None) == (len(others) == len(case.rules))
        assert free is None or free.objective == case.value(
            case.plans(rules=case.parts(others))[0]
        ), case


def test_every_conflict_is_infeasible_and_smallest_and_its_repairs_work():
    seen = set()
    for case in cases(160, most_rules=7):
        if case.plans():
            continue
        conflict = case.run().result.conflict
        budget, rules = case.budget if conflict.with_budget else None, conflict.rules
        seen.add((conflict.with_budget, min(len(rules), 2)))
        assert conflict.minimal, case
        assert not case.plans(budget, case.parts(rules)), case
        general = [e for e in case.rules if e.kind == "picks" and e.department is None]
        typed = [rule for rule in case.rules if rule not in general]
        candidates = case.rules if conflict.with_budget else [*typed, *case.parts(general)]
        for fewer in combinations(candidates, len(rules) - 1) if rules else ():
            assert case.plans(budget, case.parts(fewer)), case
        assert conflict.minimum_budget == min(map(cost, case.plans(None)), default=None), case
        assert conflict.repairs, case
        for repair in conflict.repairs:
            kept = [rule for rule in case.rules if rule != repair.drop]
            changed = replace(case, rules=overlaid(kept, filter(None, [repair.add])))
            works = changed.plans(case.budget if repair.budget is None else repair.budget)
            assert works or "will remain" in repair.text or "also too few" in repair.text, case
    assert seen >= {(True, 1), (True, 2), (False, 1), (False, 2)}


def test_shares_follow_the_budget_in_plans_repairs_and_the_frontier():
    for case in cases(120, shares=True):
        run, plans = case.run(), case.plans()
        assert run.objective == (case.value(plans[0]) if plans else None), case
        for repair in run.result.conflict.repairs if not plans else ():
            kept = [rule for rule in case.rules if rule != repair.drop]
            changed = replace(case, rules=overlaid(kept, filter(None, [repair.add])))
            works = changed.plans(case.budget if repair.budget is None else repair.budget)
            assert works or "will remain" in repair.text or "also too few" in repair.text, case
        for point in p.frontier(run, points=3).points if plans else ():
            best = [case.value(plan) for plan in case.plans(point.budget)[:1]]
            assert ([point.plan.objective] if point.plan else []) == best, case


def test_why_gives_the_best_plan_the_other_way():
    for case, run in solvable(70):
        for project in case.listed.projects[:3]:
            why = p.why(run, project.id)
            others = [plan for plan in case.plans() if (project in plan) != why.selected]
            assert why.proven
            assert why.selected == (project in run.selected)
            if not others:
                turned = (p.Exclude if why.selected else p.Force)(project.id)
                budget = case.budget if why.conflict.with_budget else None
                assert why.objective_change is None
                assert not case.plans(budget, [turned, *case.parts(why.conflict.rules)]), case
                continue
            assert why.objective_change == case.value(others[0]) - Fraction(run.objective), case
            assert {*run.selected, *why.added} - {*why.dropped} == {*why.plan.selected}
            assert why.plan.selected in others
            if case.maximize == "benefit":
                lift = Fraction(why.break_even - project.benefit)
                with_it, without = (run.objective, why.plan.objective)[:: 1 if why.selected else -1]
                assert Fraction(with_it) + lift == without, case


def test_the_frontier_runs_from_the_smallest_budget_to_the_last_useful_one():
    for case in cases(70):
        everything = case.plans(None)
        if not everything:
            with pytest.raises(p.NoPlanError):
                p.frontier(case.run())
            continue
        frontier, top = p.frontier(case.run(), points=4), case.value(everything[0])
        assert frontier.proven
        assert frontier.points[0].budget == min(map(cost, everything)), case
        richest = [plan for plan in everything if case.value(plan) == top]
        assert frontier.points[-1].budget == min(map(cost, richest)), case
        for point in frontier.points:
            assert point.plan.objective == case.value(case.plans(point.budget)[0]), case
        plans = [{*point.plan.selected} for point in frontier.points]
        assert {*frontier.always} == set.intersection(*plans)


@pytest.mark.parametrize("long_digits", [False, True])
def test_the_alternatives_are_the_true_best_with_ties(long_digits):
    for case, run in solvable(20 if long_digits else 90, long_digits=long_digits):
        found, plans = p.alternatives(run, top=5), case.plans()
        assert found.proven, case
        assert found.plans[0].plan == run.result.plan
        assert [each.plan.objective for each in found.plans] == [*map(case.value, plans[:5])], case
        assert len({each.plan.selected for each in found.plans} & {*plans}) == len(found.plans)
        for each in found.plans:
            assert {*run.selected, *each.added} - {*each.dropped} == {*each.plan.selected}
