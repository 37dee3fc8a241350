"""The yearly round without a terminal: funds by year, status, part awards and rank order."""

import re

import openpyxl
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


def test_a_panels_reviews_give_the_benefit(visit):
    book = openpyxl.Workbook()
    book.active.title = "Applications"
    for row in [
        ["ID", "Project", "Cost"],
        ["A", "Choir", 50],
        ["B", "Mural", 50],
        ["C", "Zoo", 90],
    ]:
        book.active.append(row)
    reviews = book.create_sheet("Reviews")
    reviews.append(["ID", "Reviewer", "Need"])
    for code, scores in {"A": (1, 4), "B": (3, 5), "C": (2, 2)}.items():
        for reviewer, score in zip(("First", "Second"), scores, strict=True):
            reviews.append([code, reviewer, score])
    book.save("panel.xlsx")
    page, user = visit("/")
    page.locator(".drop input").set_input_files("panel.xlsx")
    user.press(re.compile("mean of the reviews"), "link")
    user.press("Import")
    user.type("Budget", "50")
    user.press("Find the best plan")
    assert (ids(p.show("Base").selected), p.show("Base").objective) == (["B"], 4)


def test_an_approved_plan_is_rolled_forward_and_planned_again(visit, write_list):
    header = ["ID", "Project", "Cost 2027", "Cost 2028", "Benefit"]
    rows = [header, ["A", "Roof", 10, 0, 9], ["B", "Lift", 5, 5, 8], ["C", "Door", 9, 0, 1]]
    p.plan(write_list(rows), rules=[p.YearBudget(None, 15)], name="base")
    p.approve("base")
    page, user = visit()
    with page.expect_download() as download:
        user.press("Get next year’s workbook", "link")
    download.value.save_as("next.xlsx")
    expect(page.get_by_role("alert")).to_have_count(0)
    page.locator("#update").set_input_files("next.xlsx")
    user.press("Update the list")
    user.press("Run all scenarios again")
    later = p.show("base")
    assert (ids(later.selected), [e.name for e in later.years]) == (
        ["B", "C"],
        ["Cost 2028", "Cost 2029"],
    )
    user.press("base", "link")
    expect(page.locator("#row-A")).to_contain_text("completed")
    expect(page.locator("#force-A")).to_have_count(0)


def test_decisions_go_into_the_planners_file_and_budgets_side_by_side(visit, base, small):
    page, user = visit()
    user.use(page.locator("#downloads summary"))
    with page.expect_download() as download:
        page.locator("#downloads [type=file]").set_input_files(small)
    assert "Decision" in download.value.path().read_text(encoding="utf-8-sig").splitlines()[0]
    user.press("Other budgets", "link")
    user.type("Keep other budgets beside this one, each as a scenario", "80, +20%")
    user.press("Put side by side")
    assert sorted(each.budget for each in p.all_scenarios()) == [80, 100, 120]
    expect(page).to_have_url(re.compile("/compare"))
