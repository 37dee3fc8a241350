"""A report says each thing once, and none of its figures seems to contradict another."""

import re

import pytest

import portfolio as p
from tests.reports.reading import records, words, workbook
from tests.support import SMALL_LIST


def summary_lines(run):
    return {row[0] for row in workbook(run, brief=True)["Summary"].values}


@pytest.mark.parametrize(
    ("rules", "line"),
    [
        ([p.Exclude("A1"), p.Exclude("A2")], "Servers (A1) and Laptops (A2) are excluded."),
        ([p.Force("A2"), p.Force("A3")], "Laptops (A2) and Wifi (A3) must be selected."),
        ([p.Force("A2"), p.Exclude("A3")], "Wifi (A3) is excluded."),
    ],
)
def test_like_rules_share_a_line(small, rules, line):
    assert line in summary_lines(p.plan(small, budget=100, rules=rules))


def test_the_sheet_of_rules_still_lists_each(small):
    rules = [p.Exclude(row[0]) for row in SMALL_LIST[1:3]]
    assert len(records(workbook(p.plan(small, budget=100, rules=rules))["Rules"], "Rule")) == 2


def test_a_reserve_list_that_waives_the_picks_says_why_it_gains_more(run):
    book = workbook(run)
    gain = r"budget 10% larger \(5,500,000\) would add ([\d,]+)"
    [kept] = re.findall(f"Under the same rules, a {gain}", words(book["Summary"]))
    assert re.findall(f"With every rule kept, a {gain}", words(book["Reserve list"])) == [kept]


def test_the_frontier_ends_where_more_money_stops_helping(write_list):
    rows = [["ID", "Cost", "Benefit"], ["A", 10, 5], ["B", 20, 7], ["Idle", 900, 0]]
    for budget in (15, 5_000):
        book = workbook(p.plan(write_list(rows), budget=budget))
        *before, last = records(book["Frontier"], "Budget")
        assert (last["Budget"], last["Benefit"]) == (30, 12)
        assert all(row["Benefit"] < 12 for row in before)
