"""Fewest changes, reviews and reserve lists, held to brute force on lists and on programmes."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest

import portfolio as p
from portfolio.domain.scenario.settings import Budget, Settings
from portfolio.planning import clock
from portfolio.planning.analysis.result import solve_scenario
from portfolio.reports.findings.results import worded_result
from tests.planning.change_oracle import (
    any_selection,
    at_budget,
    cases,
    changes,
    listed,
    valid_plans,
    ways,
    with_rules,
    without,
)


def solvable(count):
    return ((case, rng, plans) for case, rng in cases(count) if (plans := valid_plans(case)))


def among(plans, found):
    [own] = [each for each in plans if each.ways == ways(found.selected)]
    assert (own.value, own.cost) == (found.objective, found.cost)
    return own


@pytest.mark.slow
def test_of_equal_plans_the_nearest_wins_then_the_cheapest_the_earliest_and_the_previous():
    decided_by = set()
    for case, rng, plans in solvable(120):
        case = replace(case, maximize=rng.choice([case.maximize, "count"]))  # which has many ties
        plans, anchor = valid_plans(case), rng.choice([None, ways(any_selection(case, rng))])
        previous = replace(case, maximize="spend", rules=case.rules[:-1]).run().selected

        def rank(e, anchor=anchor, before=ways(previous)):  # noqa: B008
            away = 0 if anchor is None else changes(anchor, e.ways)
            return -e.value, away, e.cost, e.lateness, changes(before, e.ways)

        near = () if anchor is None else (p.Near("old", ways=tuple(anchor)),)
        settings = Settings("case", Budget(case.budget), case.maximize, rules=(*case.rules, *near))
        result = worded_result(solve_scenario(case.listed, settings, clock.start(60), previous))
        first, *others = sorted(map(rank, plans))
        assert (result.status, rank(among(plans, result.plan))) == ("optimal", first), case
        decided_by |= {next((at for at in range(5) if e[at] != first[at]), 5) for e in others[:1]}
    assert decided_by >= {0, 1, 2, 3, 4}


def test_a_limit_on_changes_gives_the_best_plan_within_it_and_says_what_that_costs():
    statuses = set()
    for case, rng, plans in solvable(70):
        anchor, most = ways(any_selection(case, rng)), rng.randint(0, 3)
        run = with_rules(case, p.Near("old", ways=tuple(anchor)), p.MaxChanges(most)).run()
        ranks = sorted((-each.value, changes(anchor, each.ways), each.cost) for each in plans)
        within = [rank for rank in ranks if rank[1] <= most]
        assert run.status == ("optimal" if within else "infeasible"), case
        statuses.add(run.status)
        if not within:
            assert p.MaxChanges(most) in run.result.conflict.rules, case
            continue
        own, said = among(plans, run), run.result.stability
        assert (-own.value, changes(anchor, own.ways), own.cost) == within[0], case
        assert (said.changes, said.best, said.proven) == (within[0][1], plans[0].value, True), case
        assert said.best_changes == ranks[0][1], case
    assert len(statuses) == 2


@pytest.mark.slow
def test_why_gives_the_best_of_the_plans_with_the_fewest_changes():
    sizes = set()
    for case, rng, plans in solvable(70):
        run, code = case.run(), rng.choice(case.listed.projects).id
        why, own = p.why(run, code), ways(run.selected)
        others = [e for e in plans if (code in {way.id for way in e.ways}) != why.selected]
        assert (why.least_disruptive is None) == (not others), case
        if others:
            gentle = why.least_disruptive
            fewest = min((changes(own, each.ways), -each.value) for each in others)
            assert (gentle.changes, -among(others, gentle.plan).value) == fewest, case
            assert gentle.objective_change == gentle.plan.objective - run.objective, case
            sizes.add(gentle.changes)
    assert sizes >= {1, 2, 3}


def test_why_finds_the_fewest_changes_where_they_are_many(write_list):
    rows = [["ID", "Project", "Cost", "Benefit"], ["Big", "Big", 40, 1]]
    rows += [[f"S{n}", f"Small {n}", 5, 10] for n in range(8)]
    rows += [[f"M{n}", f"Medium {n}", 10, 30 + n] for n in range(4)]
    why = p.why(p.plan(write_list(rows), budget=80), "Big")
    assert (len(why.dropped), why.objective_change) == (8, -79)
    assert (why.least_disruptive.changes, why.least_disruptive.objective_change) == (5, -125)


def test_a_review_judges_the_draft_and_finds_the_best_few_changes():
    kinds = set()
    for case, rng in cases(70):
        draft, plans = listed(case, any_selection(case, rng)), valid_plans(case)
        run = with_rules(case, p.Draft("mine", ways=tuple(draft.ways))).run()
        review = p.review(run, changes=2)
        assert (review.draft.cost, review.draft.objective) == (draft.cost, draft.value), case
        assert (not review.broken) == (draft in plans), case
        assert ("budget" in [e.kind for e in review.broken]) == (draft.cost > case.budget), case
        assert not plans or run.result.draft.broken == len(review.broken), case
        assert review.distance == (changes(draft.ways, ways(run.selected)) if plans else None)
        kinds |= {each.kind for each in review.broken}
        for most, step in enumerate(review.steps, 1):
            ranks = ((-each.value, changes(draft.ways, each.ways)) for each in plans)
            best = min((rank for rank in ranks if rank[1] <= most), default=None)
            found = step.plan and (-among(plans, step.plan).value, step.moves.changes)
            assert (step.changes, step.proven, found) == (most, True, best), case
        fewest, loss = min(((changes(draft.ways, e.ways), -e.value) for e in plans), default=(0, 0))
        nearest = review.nearest and (review.nearest.changes, -review.nearest.plan.objective)
        assert nearest == ((fewest, loss) if fewest > 2 else None), case
    assert kinds >= {"budget", "picks", "force", "year-budget", "fund"}


def shares_of(case, *shares):
    return sorted({case.budget * Decimal(share) for share in shares})


@pytest.mark.slow
def test_each_step_of_a_reserve_list_is_the_best_around_the_one_before():
    losses = 0
    for case, _, _ in solvable(40):
        run, budgets = case.run(), shares_of(case, "0.5", "0.8", "1", "1.3", "2")
        reserve = p.reserve(run, at=[each for each in budgets if each != case.budget] or budgets)
        assert ([step.budget for step in reserve.steps], reserve.proven) == (budgets, True), case
        own = budgets.index(case.budget)
        assert reserve.steps[own].plan == run.result.plan
        assert reserve.steps[own].afresh == valid_plans(without(case, "picks"))[0].value, case
        for steps, yielding, is_nested in (
            (reserve.steps[own + 1 :], ["picks"], frozenset.issuperset),
            (reserve.steps[:own][::-1], ["picks", "min-spend", "at-least"], frozenset.issubset),
        ):
            before = ways(run.selected)
            for step in steps:
                free = valid_plans(at_budget(without(case, *yielding), step.budget))
                nested = [each for each in free if is_nested(each.ways, before)]
                assert step.afresh == (free[0].value if free else None), case
                assert step.status == ("optimal" if nested else "infeasible"), case
                if nested:
                    assert among(nested, step.plan).value == nested[0].value, case
                    before, losses = ways(step.plan.selected), losses + (nested[0] != free[0])
    assert losses > 5


@pytest.mark.slow
def test_with_chances_the_nested_plans_have_the_best_expected_objective():
    outcomes = set()
    for case, rng, _ in solvable(30):
        budgets = shares_of(case, "0.6", "1", "1.5")
        chances = rng.sample([Decimal("0.1"), Decimal("0.3"), Decimal("0.6")], 3)
        if len(budgets) < 3:
            continue
        levels = [valid_plans(at_budget(case, budget)) for budget in budgets]
        best = {frozenset(): 0}  # the most that a chain of plans up to this one can expect
        for plans, chance in zip(levels, chances, strict=True):
            below = ([v for own, v in best.items() if own <= each.ways] for each in plans)
            pairs = zip(plans, below, strict=True)
            best = {e.ways: max(own) + Fraction(chance) * e.value for e, own in pairs if own}
        at = dict(zip(budgets, chances, strict=True))
        outcomes.add(bool(best))
        if not best:
            with pytest.raises(p.NoPlanError, match="No nested plans meet the rules"):
                p.reserve(case.run(), at=at)
            continue
        reserve = p.reserve(case.run(), at=at)
        assert reserve.expected == max(best.values()), case
        assert reserve.proven or reserve.expected > 10**14, case  # past 64 bits, it is rounded
        chain = [among(plans, e.plan) for plans, e in zip(levels, reserve.steps, strict=True)]
        assert chain[0].ways <= chain[1].ways <= chain[2].ways, case
        assert [step.afresh for step in reserve.steps] == [e[0].value for e in levels], case
    assert len(outcomes) == 2


def test_the_usual_methods_give_a_valid_plan_of_a_programme_too():
    found = []
    for case, _, plans in solvable(60):
        habit = case.run().result.habit
        reachable = {(each.cost, each.value) for each in plans}
        assert habit.objective is None or (habit.cost, habit.objective) in reachable, case
        found.append(habit.objective is not None)
    assert sum(found) > 0.9 * len(found)
