"""With next to no work allowed, every "at least", "at most" and "nothing" still holds."""

import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest

import portfolio as p
from portfolio.domain.results.explanations import ReportData
from portfolio.domain.results.interval import Interval
from portfolio.planning import clock
from portfolio.planning.analysis.result import query_of
from portfolio.planning.analysis.rule_costs import rule_costs
from portfolio.reports import wording
from portfolio.reports.intervals import ends_of
from portfolio.reports.sections import rule_costs as rule_cost_section
from portfolio.reports.sections.frontier import frontier_lines
from portfolio.reports.sections.gains import gain_lines
from portfolio.reports.sections.why import why_verdict
from tests.planning.oracle import random_case
from tests.support import EFFORT

WORK = (0, 0.002, 0.006, 0.03)
NUMBER = r"(-?[\d,]*\d(?:\.\d+)?)"


@pytest.fixture(autouse=True)
def _limits_are_work(db, monkeypatch):
    monkeypatch.setattr(clock, "start", clock.for_work)


def planned(count):
    """Yield each case with a run that had little work, its true best, and work for an analysis."""
    for seed in range(count * EFFORT):
        case = random_case(seed)
        if (run := case.run(seconds=WORK[seed % 2])).result.plan:
            yield case, run, best(case), WORK[seed // 2 % len(WORK)]


def best(case, budget="own", rules=None):
    plans = case.plans(budget, None if rules is None else case.parts(rules))
    return Fraction(case.value(plans[0])) if plans else None


def claim_in(sentence, truth):
    """Hold a sentence to the true figure, and return the kind of claim that it made."""
    forms = {
        f"between {NUMBER} and {NUMBER}": lambda low, high: low <= truth <= high,
        f"at least {NUMBER}": lambda low: low <= truth,
        f"at most {NUMBER}": lambda high: truth <= high,
        "nothing": lambda: truth <= 0,
        "not known": lambda: True,
        f"(?:costs?|add) {NUMBER}": lambda exact: abs(exact - truth) <= Fraction(1, 2),
    }
    for form, holds in forms.items():
        if found := re.search(form, sentence):
            assert holds(*(Fraction(e.replace(",", "")) for e in found.groups())), (sentence, truth)
            return form.split(" (")[0]
    raise AssertionError(sentence)


def test_the_verdict_and_the_cost_of_the_picks():
    claims = Counter()
    for case, run, top, _ in planned(400):
        if near := re.search(r"within ([\d.]+)%", wording.verdict(run).headline):
            claims["within"] += 1
            assert run.objective >= top * (1 - Fraction(near[1]) / 100), case
        for line in (each for each in gain_lines(run) if "pick rules" in each):
            free = best(case, rules=[each for each in case.rules if each.kind != "picks"])
            claims[claim_in(line, free - top)] += 1
    assert claims.keys() >= {"within", "at most", "between", "nothing"}


def test_what_each_rule_costs():
    doubts = 0
    for case, run, top, work in planned(120):
        costs = tuple(rule_costs(run, query_of(run), clock.for_work(work)))
        [section] = rule_cost_section.sections(ReportData(run, rule_costs=costs))
        for each, row in zip(costs, section.table.rows if costs else (), strict=True):
            # A group's own rule gives way to the one for all groups, so the rest stand as a case.
            rest = replace(case, rules=tuple(e for e in case.rules if e not in each.rules))
            if (free := best(rest)) is not None and free >= top:
                assert each.loss.low <= free - top <= each.loss.high, case
                doubts += not each.loss.is_exact and bool(claim_in(row[-1], free - top))
    assert doubts


def test_a_frontier_s_points_are_near_the_best_or_blank():
    statuses = Counter()
    for case, run, top, work in planned(120):
        if best(case, None) is None or case.budget <= 0:
            continue
        found = p.frontier(run, points=4, time_limit=work)
        for point in found.points:
            statuses[point.status] += 1
            truth = best(case, point.budget)
            assert point.status != "infeasible" or truth is None, case
            if point.plan:
                assert point.best.low <= truth <= point.best.high, case
                assert point.best.width <= Decimal("0.02") * abs(point.bound), case
        for line in (each for each in frontier_lines(found) if "would add" in each):
            claim_in(line.partition(")")[2], best(case, found.more.budget) - top)
        assert found.enough is None or best(case, found.enough) == best(case, None), case
    assert statuses.keys() >= {"optimal", "unknown"}


def test_why_and_the_better_plan_that_it_may_meet():
    claims, offers = Counter(), 0
    for case, run, top, work in planned(160):
        for project in case.listed.projects[:3]:
            why = p.why(run, project, time_limit=work)
            turned = (p.Exclude if why.selected else p.Force)(project.id)
            other = best(case, rules=[*case.rules, turned])
            assert why.conflict is None or other is None, case
            if why.plan is None:
                continue
            assert why.least_disruptive.objective_change <= why.objective_change, case
            assert why.loss.low <= top - other <= why.loss.high, case
            if said := re.search(r"(Including it|Leaving it out) .*", why_verdict(why).detail):
                claims[claim_in(said[0], top - other)] += 1
            if why.objective_change > 0:
                offers += 1
                assert why.run.better.objective >= why.plan.objective, case
                assert why.run.better.selected in case.plans(), case
    assert offers
    assert claims.keys() >= {"at most", "between"}


def test_what_a_reserve_list_loses():
    doubts = 0
    for case, run, _, work in planned(120):
        if case.budget <= 0:
            continue
        for step in p.reserve(run, at=["-30%", "+30%"], time_limit=work).steps:
            giving_way = {
                "picks",
                *(("min-spend", "at-least") if step.budget < case.budget else ()),
            }
            free = best(case, step.budget, [e for e in case.rules if e.kind not in giving_way])
            if step.loss:
                assert step.loss.low <= free - Fraction(step.plan.objective) <= step.loss.high, case
                doubts += not step.loss.is_exact
    assert doubts


@pytest.mark.parametrize(
    ("low", "high", "said"),
    [
        ("0", "84497", "at most 84,500"),
        ("217255.6", "Infinity", "at least 217,000"),
        ("0.08399", "0.78901", "between 0.0839 and 0.79"),
        ("-5", "Infinity", None),
    ],
)
def test_the_ends_are_rounded_outward(low, high, said):
    assert ends_of(Interval(Decimal(low), Decimal(high))) == said
