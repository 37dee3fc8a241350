"""A floor on a column's total reaches every surface, with no code of its own in any."""

from decimal import Decimal

import openpyxl

import portfolio as p
from portfolio.web import app
from tests.support import SMALL_LIST, ids
from tests.web.tab import Tab


def test_the_flag_sets_a_floor_and_the_run_says_how_near_it_is(cli, small):
    run = cli(f"plan {small} --budget 130 --at-least Staff=7 --json").json
    assert [each["id"] for each in run["selected"]] == ["A1", "B1"]
    [rule] = run["rules"]
    assert (rule["text"], rule["used"], rule["spare"]) == ("Staff must total at least 7", "7", "0")
    assert p.show("small").rules == (p.AtLeast("Staff", Decimal(7)),)


def test_a_conflict_names_the_floor_and_the_highest_that_can_be_met(cli, small):
    said = cli(f"plan {small} --budget 100 --at-least Staff=7", code=3).out
    assert "Staff must total at least 7" in said
    assert "Lower the least total of Staff to 5.  (--at-least Staff=5)" in said


def test_the_rules_sheet_has_it(db):
    book = openpyxl.Workbook()
    for row in SMALL_LIST:
        book.active.append(row)
    rules = book.create_sheet("Rules")
    for row in (("Rule", "Value"), ("At least", "Staff=7")):
        rules.append(row)
    book.save("list.xlsx")
    assert ids(p.plan("list.xlsx", budget=130).selected) == ["A1", "B1"]


def test_the_page_offers_it(db, small):
    p.plan(small, budget=130, name="base")
    page = Tab(app.create_app(str(db)).test_client(), "/scenario/rules?name=base")
    assert "Floor on a column" in page.text
    page.send("settings", do="try_rules", rule_kind="at-least", rule="Staff=7").press("Keep")
    assert ids(p.show("base").selected) == ["A1", "B1"]


def test_it_gives_way_in_a_reserve_list_only_on_the_way_down(small):
    run = p.plan(small, budget=130, rules=[p.AtLeast("Staff", 7)])
    assert p.reserve(run, at=[140]).waived == ()
    assert ids(p.reserve(run, at=[70]).steps[0].plan.selected) == ["B1"]
