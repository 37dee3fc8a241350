"""The yearly round without a terminal: funds by year, status, part awards and rank order."""

import pytest
from playwright.sync_api import expect

import portfolio as p
from tests.support import ids

pytestmark = pytest.mark.slow


def test_a_simple_list_has_a_simple_page(visit, base):
    page, _ = visit()
    expect(page.locator("#views .switch a")).to_have_text(
        ["Projects", "Departments", "Rules and proof"]
    )
    expect(page.locator("#dials, .unused, #trial")).to_have_count(0)


def test_one_year_of_a_fund_is_moved_beside_the_plan(visit, write_list):
    rows = [["ID", "Cost 2027", "Cost 2028", "Benefit"], ["A", 10, 0, 9], ["B", 0, 15, 8]]
    p.plan(write_list(rows), rules=[p.Fund("Bonds", 10, "*")], name="base")
    page, user = visit()
    user.use(page.get_by_text("Bonds, by year"))
    user.type("Cost 2028", "+5")
    user.press("Try these years")
    user.press("Keep")
    assert (ids(p.show("base").selected), p.show("base").budget) == (["A", "B"], 25)


def test_a_status_column_that_is_not_used_has_a_button(visit, write_list):
    rows = [["A", 5, 9, "Cancelled"], ["B", 5, 1, "Underway"], ["C", 5, 5, "New"]]
    p.plan(write_list([["ID", "Cost", "Benefit", "Status"], *rows]), budget=5, name="base")
    page, user = visit()
    user.use(page.locator(".unused button"))
    user.press("Keep")
    assert ids(p.show("base").selected) == ["B"]
    expect(page.locator(".unused")).to_have_count(0)


def test_part_awards_in_rank_order_are_two_rules_that_explain_themselves(visit, write_list):
    rows = [["ID", "Cost", "Benefit"], ["A", 600, 9], ["B", 800, 8], ["C", 300, 7]]
    p.import_list(write_list(rows))
    page, user = visit("/new")
    user.type("Budget", "1000")
    for kind, about in (("partial", "50%"), ("in-order", "benefit")):
        page.locator(".rule select").last.select_option(kind)
        page.locator(".rule input").last.fill(about)
        user.press("Another rule")
    expect(page.locator(".meaning").first).to_contain_text("Allow part awards")
    user.press("Find the best plan")
    expect(page.locator("#view-ranking")).to_have_attribute("aria-current", "true")
    assert [(each.id, each.cost) for each in p.show("Base").selected] == [("A", 600), ("B", 400)]
