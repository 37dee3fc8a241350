"""Plans and explanations of programmes that mix everything, held to brute force."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest

import portfolio as p
from portfolio.domain.rules import Money
from tests.planning.programme_oracle import cost, random_programme, shape
from tests.support import EFFORT


def cases(count, **how):
    return (random_programme(seed, **how) for seed in range(count * EFFORT))


def solvable(count):
    return ((case, case.run(), plans) for case in cases(count) if (plans := case.plans()))


def is_near(case, found, exact):
    """Benefits that do not end are rounded, far below a ten-millionth of the largest."""
    largest = max(abs(case.score(row)) for row in case.listed.projects)
    return abs(Fraction(found) - exact) <= largest / 10**7


def test_the_plan_is_the_best_then_the_cheapest_then_the_earliest():
    kinds = set()
    for case in cases(200):
        run, plans = case.run(), case.plans()
        assert run.status == ("optimal" if plans else "infeasible"), case
        if not plans:
            continue
        kinds |= {rule.kind for rule in case.rules}
        [own] = [plan for plan in plans if shape(plan) == shape(run.selected)]
        assert is_near(case, run.objective, case.value(own)), case
        assert is_near(case, run.objective, case.value(plans[0])), case
        if not any("rounded" in note for note in run.result.notes):
            ranks = [(-case.value(e), cost(e), sum(way.delay for way in e)) for e in (own, *plans)]
            assert ranks[0] == min(ranks), case
    assert len(kinds) == 20


def test_payments_and_years_add_up_to_the_cent():
    for case, run, _ in solvable(200):
        assert sum(year.spend for year in run.years) == run.cost
        assert all(pot.left is None or pot.left >= 0 for pot in (*run.years, *run.funds)), case
        for project in run.selected if run.funds else ():
            paid = run.payments[project.id]
            assert sum(paid.values()) == project.cost, case
            assert paid.keys() <= case.eligible(project), case
            assert len(paid) <= 1 or not case.kind("single-fund"), case
            if "General" in paid and project.cost > 0 and not case.kind("single-fund"):
                restricted = [
                    e for e in run.funds if e.name in case.eligible(project) - {"General"}
                ]
                is_rare = all(
                    any(e.name not in row.extra for row in case.listed.projects) for e in restricted
                )
                assert not (is_rare and any(each.left for each in restricted)), case


@pytest.mark.slow
def test_every_repair_works_and_a_year_or_fund_is_raised_by_no_more_than_it_must():
    raised = set()
    for case in cases(220, most_rules=5):
        if case.plans():
            continue
        conflict = case.run().result.conflict
        assert conflict.minimal, case
        if any(isinstance(rule, Money) for rule in conflict.rules) and not conflict.with_budget:
            assert "short by" in conflict.summary, case
        for repair in conflict.repairs:
            is_partial = "will remain" in repair.text or "also too few" in repair.text
            assert is_partial or case.changed(repair).plans(), case
            if isinstance(repair.add, Money) and not is_partial:
                less = replace(repair.add, amount=repair.add.amount - Decimal(1))
                assert not case.changed(replace(repair, add=less)).plans(), case
                raised.add(less.kind)
    assert raised == {"fund", "year-budget"}


@pytest.mark.slow
def test_why_gives_the_best_plan_the_other_way_for_a_project_or_a_variant():
    for case, run, plans in solvable(20):
        for code in case.listed.by_id:
            why = p.why(run, code)
            others = [e for e in plans if any(way.is_in(code) for way in e) != why.selected]
            assert why.proven, case
            assert (why.plan is None) == (not others), case
            assert not others or is_near(case, why.plan.objective, case.value(others[0])), case
            assert any("delayed" in each for each in why.remarks) == any(
                each.delay for each in run.selected if code in (each.id, each.code)
            )


@pytest.mark.slow
def test_the_alternatives_differ_in_more_than_who_pays():
    for case, run, plans in solvable(70):
        found = p.alternatives(run, top=4)
        assert found.proven, case
        assert len({shape(each.plan.selected) for each in found.plans}) == len(plans[:4]), case
        for each, plan in zip(found.plans, plans, strict=False):
            assert is_near(case, each.plan.objective, case.value(plan)), case


@pytest.mark.slow
def test_the_frontier_scales_years_and_funds_in_proportion():
    def at(case, budget):
        share = Fraction(max(budget, 0)) / Fraction(case.budget)
        scaled = (
            replace(e, amount=Fraction(e.amount) * share) if isinstance(e, Money) else e
            for e in case.rules
        )
        return replace(case, rules=tuple(scaled), budget=budget)

    for case, run, _ in solvable(40):
        frontier = p.frontier(run, points=3)
        assert frontier.scaled == any(isinstance(rule, Money) for rule in case.rules)
        for point in frontier.points:
            best = at(case, point.budget).plans()[0]
            assert is_near(case, point.plan.objective, case.value(best)), case
        lavish = at(case, case.budget * 10**12).plans()[0]
        assert is_near(case, frontier.points[-1].plan.objective, case.value(lavish)), case
