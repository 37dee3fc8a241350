"""Plans under funds by year, shares, inflation and running costs, held to brute force."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest

import portfolio as p
from portfolio.domain.rules import Money
from portfolio.planning.model import fund_rows
from portfolio.solver import search
from tests.planning.money_oracle import random_money
from tests.planning.programme_oracle import YEARS, shape
from tests.planning.test_programmes_brute_force import is_near
from tests.support import EFFORT

_CENT = Fraction(1, 100)


def cases(count, **how):
    return (random_money(seed, **how) for seed in range(count * EFFORT))


def check(case):
    run, plans = case.run(), case.plans()
    assert run.status == ("optimal" if plans else "infeasible"), case
    if plans:
        [own] = [plan for plan in plans if shape(plan) == shape(run.selected)]
        assert is_near(case, run.objective, case.value(own)), case
        assert is_near(case, run.objective, case.value(plans[0])), case
        check_payments(case, run, own)
    return len(run.selected)


def check_payments(case, run, plan):
    for way in plan:
        paid = run.payments_by_year[way.row.id]
        for at, (year, spend) in enumerate(zip(YEARS, way.yearly(), strict=True)):
            own = {fund: Fraction(each[year]) for fund, each in paid.items() if year in each}
            assert sum(own.values()) == spend, case
            assert all(0 < e < case.caps(way, at)[k] * spend + _CENT for k, e in own.items()), case
    for fund, years in run.fund_years.items():
        most, receipts = case.receipts(fund)
        assert sum(each.spend for each in years) <= most, case
        left = 0
        for received, year in zip(receipts or (), years, strict=False):
            left = left * bool(case.kind("carry-over")) + received - Fraction(year.spend)
            assert 0 <= left == year.left, case


@pytest.mark.parametrize("count", [60, pytest.param(200, marks=pytest.mark.slow)])
def test_the_plan_is_the_best_and_every_cent_is_paid_by_a_fund_that_may(count):
    assert sum(map(check, cases(count))) > count * 3 / 4


@pytest.mark.parametrize("count", [20, pytest.param(50, marks=pytest.mark.slow)])
@pytest.mark.parametrize("work_for_cuts", [search._WORK_FOR_CUTS, 0], ids=["cuts", "flow"])
def test_no_row_needs_to_be_known_beforehand(monkeypatch, work_for_cuts, count):
    monkeypatch.setattr(fund_rows.Charges, "first_cuts", ([], False))
    monkeypatch.setattr(search, "_WORK_FOR_CUTS", work_for_cuts)
    assert sum(map(check, cases(count))) > count * 3 / 5


@pytest.mark.slow
def test_every_repair_works_and_is_the_least():
    raised = 0
    for case in (each for each in cases(150, most_rules=4) if not each.plans()):
        for repair in case.run().result.conflict.repairs:
            is_partial = "will remain" in repair.text or "also too few" in repair.text
            assert is_partial or case.changed(repair).plans(), case
            if isinstance(repair.add, Money) and not is_partial:
                less = replace(repair.add, amount=repair.add.amount - Decimal(1))
                assert not case.changed(replace(repair, add=less)).plans(), case
                raised += getattr(less, "year", None) is not None
    assert raised > 10


@pytest.mark.slow
def test_why_and_the_alternatives():
    for case, plans in ((each, plans) for each in cases(25) if (plans := each.plans())):
        run = case.run()
        for code in case.listed.by_id:
            why = p.why(run, code)
            others = [e for e in plans if any(way.is_in(code) for way in e) != why.selected]
            assert (why.plan is None) == (not others), case
            assert not others or is_near(case, why.plan.objective, case.value(others[0])), case
        for each, plan in zip(p.alternatives(run, top=3).plans, plans[:3], strict=True):
            assert is_near(case, each.plan.objective, case.value(plan)), case


@pytest.mark.slow
def test_the_frontier_scales_every_fund_and_year():
    for case in (each for each in cases(30) if each.plans()):
        for point in p.frontier(case.run(), points=3).points:
            share = Fraction(point.budget) / Fraction(case.budget)
            rules = (
                replace(e, amount=Fraction(e.amount) * share) if isinstance(e, Money) else e
                for e in case.rules
            )
            best = replace(case, rules=tuple(rules), budget=point.budget).plans()[0]
            assert is_near(case, point.plan.objective, case.value(best)), case
