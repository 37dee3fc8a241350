"""The least award as a column gives it, the rounding of a part, and the check on a plan's parts."""

from dataclasses import replace
from decimal import Decimal as D

import pytest

import portfolio as p
from portfolio.domain.lists.option import Option
from portfolio.domain.scenario.awards import PartAwards, part_of
from portfolio.domain.scenario.verify_awards import awards_are_allowed
from tests.support import ids


@pytest.fixture
def planned(write_list):
    def plan(header, *leasts):
        rows = [["A", "Pool", 1000, 100], ["B", "Park", 2000, 20]]
        rows = [[*row, least] for row, least in zip(rows, leasts, strict=True)]
        file = write_list([["ID", "Project", "Cost", "Benefit", header], *rows])
        return p.plan(file, budget=700, rules=[p.Partial(header), p.Step("500")])

    return plan


@pytest.mark.parametrize(
    ("header", "leasts", "are_shares", "award"),
    [
        ("Minimum", (0.6, 1), True, 600),
        ("Minimum %", (60, 100), True, 600),
        ("Minimum", (60, 100), False, 500),
        ("Minimum %", (600, 2000), False, 600),
    ],
)
def test_a_column_holds_amounts_or_shares(planned, header, leasts, are_shares, award):
    run = planned(header, *leasts)
    assert run.selected_by_id["A"].cost == award
    assert any("as a share" in each for each in run.warnings) == are_shares


def test_one_small_request_does_not_turn_shares_into_amounts(write_list):
    rows = [["A", "Pool", 1000, 100, 0.6], ["B", "Bench", 50, 1, 1]]
    file = write_list([["ID", "Project", "Cost", "Benefit", "Minimum"], *rows])
    assert ids(p.plan(file, budget=500, rules=[p.Partial("Minimum")]).selected) == ["B"]


def test_a_list_with_no_benefit_can_have_part_awards(write_list):
    file = write_list([["ID", "Project", "Cost"], ["A", "Pool", 1000]])
    run = p.plan(file, budget=700, maximize="spend", rules=[p.Partial("50%")])
    assert (run.cost, run.benefit) == (700, None)


@pytest.mark.parametrize(
    ("least", "awards"), [(55, [100, 80, 60, 55]), (60, [100, 80, 60]), (0, [100, 80, 60, 40, 20])]
)
def test_the_awards_are_counted_as_they_are_listed(least, awards):
    for request in (110, 120):
        found = PartAwards(D(least), D(request), D(20))
        assert ([*found], found.count) == (awards, len(awards))


def test_a_blank_least_award_or_one_above_the_request_means_all_or_nothing(planned):
    run = planned("Minimum", "", 2500)
    assert run.selected == ()
    told = [each for each in run.warnings if "funded in full" in each]
    assert [("blank" in each, each[-2]) for each in told] == [(True, "A"), (False, "B")]


def test_a_least_award_above_the_request_is_never_given(write_list):
    file = write_list([["ID", "Project", "Cost", "Benefit", "Minimum"], ["A", "Pool", 200, 9, 300]])
    rules = [p.Partial("Minimum"), p.Step("500")]
    assert p.plan(file, budget=500, rules=rules).cost == 200


def test_a_negative_least_award_is_refused(planned):
    with pytest.raises(p.InputError, match="has -5 in it"):
        planned("Minimum", -5, 500)


def test_the_years_of_a_part_that_does_not_end_still_add_up_to_the_award(write_list):
    rows = [["ID", "Project", "2027", "2028", "2029", "Benefit"], ["A", "Pool", 100, 100, 100, 9]]
    run = p.plan(write_list(rows), budget=100, rules=[p.Partial("10%"), p.Step("100")])
    spend = [each.spend for each in run.years]
    assert (run.cost, sum(spend), run.benefit) == (100, 100, 3)
    assert all(abs(3 * each - 100) < D("0.01") for each in spend)


def test_the_check_refuses_a_part_that_the_rules_do_not_allow(planned):
    run = planned("Minimum", 600, "")
    table, rules = run.candidates, [p.Partial("Minimum"), p.Step("100")]

    def part(code, award):
        return part_of(table, Option.of(table.by_id[code]), D(award))

    assert all(awards_are_allowed(table, rules, [part("A", each)]) for each in (600, 700, 900))
    assert not awards_are_allowed(table, [], [part("A", 700)])
    for wrong in (
        *(part("A", each) for each in (500, 650, 1000)),
        part("B", 1000),
        replace(part("A", 700), cost=D(699)),
        replace(part("A", 700), benefit=D(71)),
    ):
        assert not awards_are_allowed(table, rules, [wrong]), wrong
