"""The many ways in which people type a number, a range or a draft."""

import pytest

import portfolio as p
from portfolio.domain.lists.uncertainty import parse_spreads
from portfolio.planning.trials.review_options import yes_no_columns
from portfolio.web.forms.budgets import budgets_in
from portfolio.web.forms.signs import after_change


@pytest.mark.parametrize(
    ("typed", "usual"),
    [
        ("±15%", "15%"),
        ("+/- 15%", "15%"),
        ("-10% to 30%", "-10%..30%"),
        ("-10% – +30%", "-10%..30%"),
    ],
)
def test_a_range_may_be_written_as_it_is_said(typed, usual):
    assert parse_spreads({"cost": typed}) == parse_spreads({"cost": usual})


def test_several_budgets_are_told_apart_from_the_parts_of_one():
    typed = "4.5M, 4M,750,000 -10% = 30%; 2 m, Last year"
    assert budgets_in(typed) == ["4.5M", "4M", "750,000", "-10%=30%", "2m", "Last year"]


def test_a_sign_is_a_change_in_the_table_of_departments(tab, small):
    p.plan(small, budget=100, rules=[p.MaxSpend("IT", 50)], name="base")
    page = tab("/scenario/rules?name=base").press("Find the best plan", **{"max-spend:IT": "+10%"})
    page.press("Keep")
    assert p.show("base").rules == (p.MaxSpend("IT", 55),)


def test_an_empty_box_takes_a_minus_but_no_change():
    assert (after_change("-5", None, "cost"), after_change("=-5", None, "cost")) == ("-5", "-5")
    with pytest.raises(p.InputError, match="no amount yet"):
        after_change("+5", None, "cost")


def test_every_unknown_project_of_a_draft_is_named_at_once(tab, base):
    page = tab("/scenario/review?name=base")
    page.upload(b"A1\nZeppelin\nB1\nMonorail\n", "mine.txt", page.address, do="upload")
    assert ('"Zeppelin"' in page.text, '"Monorail"' in page.text) == (True, True)


def test_a_funds_marks_are_not_offered_as_a_draft(write_list):
    rows = [["ID", "Cost", "Benefit", "Grant", "Mine"], ["A", 5, 2, "x", ""], ["B", 5, 1, "", "x"]]
    assert yes_no_columns(p.plan(write_list(rows), rules=[p.Fund("Grant", 5)])) == ["Mine"]


def test_to_fund_a_variant_frees_it_of_the_pins_in_its_way(tab, write_list):
    header = ["ID", "Project", "Variant", "Cost", "Benefit"]
    rows = [header, ["A", "Bridge", "Repair", 1, 1], ["A", "Bridge", "Replace", 2, 2]]
    p.plan(write_list(rows), budget=5, rules=[p.Exclude("A")], name="base")
    tab().press("force-A/Replace").press("force-A/Repair").press("Keep")
    assert p.show("base").rules == (p.Force("A/Repair"),)
