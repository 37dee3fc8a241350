"""Random programmes, rolled twice: the adopted plan stays, and no money is made or lost."""

from random import Random

import pytest

import portfolio as p
from portfolio.domain.results.variance import variance_of
from tests.planning.cycle_lists import random_programme, replanned, spend_by_year
from tests.support import EFFORT


def adopted_programme(random, path):
    while True:
        rules, budget = random_programme(random, path)
        run = p.plan(path, list_name="cip", name="year 0", rules=rules, budget=budget)
        if run.selected:
            return p.approve(run.scenario)


def money_of(run):
    """Return what each fund holds, and under None the yearly budgets, less their last year."""
    funding = run.funding
    yearly = {**funding.receipts, None: funding.year_budgets}
    return {**funding.totals, **{name: [*own.values()] for name, own in yearly.items() if own}}


def check_money(before, after):
    then, now = money_of(before), money_of(after)
    assert then.keys() == now.keys()
    for name, had in then.items():
        paid = before.fund_years[name][0].spend if name else before.years[0].spend
        if not isinstance(had, list):
            assert now[name] == had - paid
            continue
        left = had[0] - paid if before.funding.carries_over else 0
        if name and not before.funding.carries_over:  # only for cost outside the years
            due = (
                after.funding.funds[name]
                == next(e.spend for e in before.funds if e.name == name) - paid
            )
            left = now[name][0] - had[1] if due else 0
            assert 0 <= left <= had[0] - paid
        assert now[name] == [had[1] + left, *had[2:], had[-1]]


@pytest.mark.parametrize("seed", range(20 * EFFORT))
def test_the_adopted_plan_outlasts_two_years(seed, tmp_path, db):
    first = before = adopted_programme(Random(seed), tmp_path / "list.csv")
    planned, closed = spend_by_year(first), []
    for year in (1, 2):
        file = tmp_path / f"year {year}.xlsx"
        rolled = p.roll(before.scenario, file)
        assert rolled.allows_adopted
        closed.append(rolled.closed)
        after = replanned(file, f"year {year}", p.MaxChanges(0))
        assert after.status == "optimal"
        assert after.result.stability.changes == 0
        assert spend_by_year(after) == {e: n for e, n in planned.items() if e[1] not in closed}
        past = after.candidates.past
        for each in first.selected:
            paid = sum(planned.get((each.id, header), 0) for header in closed)
            assert past.spent_on(each) == paid
        assert after.cost + sum(past.spent.values()) == first.cost
        check_money(before, after)
        for code in filter(past.is_underway, after.payments):
            assert after.payments[code].keys() <= before.payments[code].keys()
        variance = variance_of(before, after)
        assert {each.kind for each in variance.changes} <= {"completed"}
        steps = sum(sum(own.values()) for own in variance.steps.values())
        assert before.cost + steps == after.cost
        before = p.approve(after.scenario)
    assert p.show("year 0").selected == first.selected
