"""Each button does what it says, and no page is a dead end."""

import re
from decimal import Decimal
from pathlib import Path

import pytest
from playwright.sync_api import expect

import portfolio as p
from tests.support import SAMPLE, ids
from tests.web.hands import Keyboard

TOWN = SAMPLE.with_name("town.xlsx")
YEARS = [
    ["ID", "Project", "Total cost", "2027", "2028", "2029", "Benefit"],
    ["A", "Roof", 600, 600, 0, 0, 9],
    ["B", "Lift", 900, 300, 600, 0, 8],
    ["C", "Door", 100, 0, 0, 100, 1],
]

pytestmark = pytest.mark.slow


def test_a_variant_has_its_own_pin_and_a_mandatory_project_is_not_lost_in_silence(visit):
    town = p.plan(TOWN, name="base")
    loss = p.why(town, "RD-01/Replace").objective_change
    page, user = visit("/scenario/why?name=base&project=RD-01/Replace")
    expect(page.locator("main")).to_contain_text('the plan takes "Repair"')
    expect(page.locator("main")).not_to_contain_text("It is delayed")
    user.press(re.compile("^Must fund"))
    user.press("Keep")
    kept = p.show("base")
    assert "RD-01/Replace" in [each.code for each in kept.selected]
    assert (kept.objective - town.objective, p.Force("RD-01") in kept.rules) == (loss, True)

    user.use(page.locator("#why-WA-02"))
    expect(page.locator("#answer")).to_contain_text(
        re.compile(r"cannot be left out. This rule stands in the way.\s+Treatment works filters")
    )
    user.press(re.compile("^Rule out"))
    expect(page.locator("#trial")).to_contain_text(
        "Taken off: Treatment works filters (WA-02) must"
    )
    expect(page.locator("#summary")).to_contain_text("This scenario overrules its list")
    user.press("Schedule", "link")
    expect(page.locator("#timeline tfoot th")).to_have_text(
        ["Budget", "Carried in", "Spend", "Left"]
    )


def test_a_cost_and_its_years_stay_in_step_and_a_start_leaves_no_delay(visit, write_list):
    base = p.plan(write_list(YEARS), budget=5_000, name="base")
    page, user = visit("/scenario?name=base&propose=1")
    for label, text in {"Name": "Pool", "Cost": "700", "2028": "800", "Benefit": "5"}.items():
        user.type(label, text)
    user.press("See the plan")
    user.press("Make the cost 800")
    user.press("Edit Lift (B)", "link")
    user.type("Cost", "+300")
    user.press("See the plan")
    expect(page.locator("#summary")).to_contain_text("400 in 2027 and 800 in 2028")
    user.press("Schedule", "link")
    user.use(page.locator("#Later-A"))
    user.press("Keep")
    assert [each.spend for each in p.show("base").years] == [400, 2_200, 100]
    user.use(page.locator("#fixed-A"))
    user.press("Keep")
    assert p.show("base").rules == base.rules


def test_a_sign_is_a_change_to_a_weight_and_new_scores_are_no_gain(visit, write_list):
    rows = [["ID", "Cost", "Safety", "Reach"], ["A", 5, 9, 1], ["B", 5, 2, 4]]
    weights = [p.Weight("Safety", "15%"), p.Weight("Reach", "50%")]
    p.plan(write_list(rows), budget=5, rules=weights, name="base")
    page, user = visit()
    user.use(page.locator("#dials summary"))
    user.type("Safety", "+10%")
    user.press("Try these weights")
    expect(page.locator("#trial")).to_contain_text("Safety has a weight of 0.165")
    expect(page.locator("#trial")).to_contain_text("plan of run 1 has 2.33, and this one has 2.33")
    expect(page.locator("#figures .net")).to_have_count(0)


def test_undo_says_what_it_takes_back_and_a_second_enter_takes_no_more(visit, base):
    p.run("base", budget=80)
    page, user = visit()
    user.press("Must fund Servers (A1)")
    user.press("Fewest changes", "link")
    user.find("Undo “Must fund Servers”", "link").focus()
    for _ in range(2):
        page.keyboard.press("Enter")
        user.settle()
    assert p.show("base").number == 2
    user.press("Rule out Wifi (A3)")
    expect(page.locator("#best")).to_have_attribute("aria-current", "true")
    user.press("Discard", "link")
    user.press("Plan", "link")
    user.press("Undo run 2: budget 100 to 80")
    user.press("Plan", "link")
    expect(page.get_by_text("Undo run")).to_have_count(0)
    assert p.show("base").selected == base.selected


def test_a_trial_outlasts_a_new_name_and_save_as_spares_the_list(visit, base):
    page, user = visit("/scenario?name=base&edit=B1")
    user.type("Cost", "95")
    user.press("See the plan")
    p.rename_scenario("base", "council")
    user.use(page.locator("#save-as summary"))
    user.type("Its name", "dearer")
    user.press("Save as")
    assert p.show("dearer").candidates.by_id["B1"].cost == 95
    assert (p.show("council").out_of_date, len(p.list_versions("small"))) == ((), 1)


def test_a_reserve_with_chances_starts_from_the_plan_and_takes_any_spelling(visit, write_list):
    rows = [["ID", "Cost", "Benefit"], ["A", "2000000", 9], ["B", "2000000", 5], ["C", "500000", 1]]
    p.plan(write_list(rows), budget="4M", name="base")
    page, user = visit("/scenario/reserve?name=base")
    user.type("Other budgets to prepare for", "-50%=30%, +0 = 50%, 4.5 M=20%")
    user.press("Work it out")
    expect(page.locator("#cut tbody td:first-child")).to_have_text(["B"])
    expect(page.locator("#add tbody td:first-child")).to_have_text(["C"])


def test_a_run_that_is_brought_back_says_so_if_its_plan_is_another(visit, base):
    p.approve("base", run=1)
    p.change_project("B1", cost=500)
    p.run("base", budget=90)
    page, user = visit("/")
    user.press("run 1 is approved", "link")
    user.press("History", "link")
    user.press("Bring back run 1")
    expect(page.locator("#unlike")).to_contain_text(re.compile("list has changed.*Out: .*Portal"))


def test_a_next_best_plan_and_another_budget_open_as_trials(visit, base):
    second = p.alternatives(base, top=2).plans[1].plan
    page, user = visit("/scenario/alternatives?name=base")
    user.press("Try plan 2")
    user.press("Keep")
    expect(page.locator("#summary")).to_contain_text("chosen over the best one")
    kept = p.show("base")
    assert (ids(kept.selected), kept.rules) == (ids(second.selected), base.rules)
    user.press("Undo run 2: chose one of the next best plans")
    assert p.show("base").selected == base.selected

    user.press("Other budgets", "link")
    user.press("Try a budget of 30")
    user.press("Keep")
    assert (p.show("base").budget, p.show("base").rules) == (Decimal(30), base.rules)


def test_remedies_are_buttons(visit, base):
    p.approve("base")
    page, user = visit("/new?list=small")
    user.press("Find the best plan")
    expect(page.get_by_role("alert")).to_contain_text("Give a budget")
    user.press("Overview", "link")
    for label in ("Delete", 'Delete the scenario "base"', "Withdraw the approval") * 2:
        if label != "Withdraw the approval" or p.all_scenarios():
            user.press(label)
    user.press("Delete")
    assert p.all_lists() == []


def test_a_long_table_is_few_tabs_and_a_long_trial_opens(visit, write_list):
    rows = [[f"P{n}", f"Job {n}", 10, 100 - n] for n in range(45)]
    p.plan(write_list([["ID", "Project", "Cost", "Benefit"], *rows]), budget=100, name="base")
    page, user = visit(hands=Keyboard)
    user.press("Must fund Job 44 (P44)")
    there = user.tabs
    user.press("Discard", "link")
    assert (there < 40, user.tabs - there < 25) == (True, True), (there, user.tabs)

    page.evaluate("for (let n = 20; n < 27; n++) document.getElementById('force-P' + n).click()")
    user.settle()
    page.get_by_text("And 2 more", exact=True).click()
    expect(page.locator("#trial").get_by_text("Job 26 (P26) must")).to_be_visible()


def test_on_a_phone_the_sheet_has_room_for_its_cells(visit, small):
    page, user = visit("/", width=390)
    page.locator(".drop input").set_input_files(Path(small))
    first = page.locator(".sheet tbody tr:last-child td:not(.running)").first
    sheet, cell = page.locator(".sheet").bounding_box(), first.bounding_box()
    assert sheet["x"] + sheet["width"] - cell["x"] > 200
    user.settle()
