"""The risk that the page shows is the one that the run's reports show."""

import re

import pytest

import portfolio as p
from tests.reports.reading import words, workbook

RISK = "/scenario/risk?name=base"
WIDE, NARROW = {"cost": "-50%..200%", "draws": "21"}, {"cost": "1%", "draws": "22"}


def on_paper():
    book = workbook("base")
    return words(book["Risk"]) if "Risk" in book.sheetnames else ""


def answer(page):
    return re.search(r"\d+ safe .*? out ", page.text)[0], page.controls.forms["assumptions"].fields


def test_opening_the_tab_adds_nothing_to_later_papers(tab, base):
    assert "With 200 draws" in tab(RISK).text
    assert on_paper() == ""


def test_your_own_ranges_are_still_there_when_you_come_back(tab, base):
    page = tab(RISK)
    own = answer(page.send("assumptions", **WIDE))
    assert answer(page.press("Plan").press("What is safe")) == own
    assert (own[1]["cost"], own[1]["draws"]) == ("-50%..200%", "21")
    assert "With 21 draws" in on_paper()


def test_the_paper_has_the_ranges_that_were_given_last(tab, base):
    page = tab(RISK)
    for ranges in (WIDE, NARROW, WIDE):
        page.send("assumptions", **ranges)
        assert f"With {ranges['draws']} draws" in on_paper()


def test_the_page_shows_what_the_command_was_asked(tab, base):
    tab(RISK)
    p.risk("base", vary={"Costs": "5%"}, draws=9, seed=3)
    fields = answer(tab(RISK))[1]
    assert [fields[each] for each in ("cost", "benefit", "draws", "seed")] == ["5%", "", "9", "3"]


@pytest.mark.parametrize("on_the_trial", [False, True])
def test_keeping_a_trial_keeps_the_ranges(tab, base, on_the_trial):
    page = tab()
    if not on_the_trial:
        page.press("What is safe").send("assumptions", **WIDE).press("Plan")
    page.press("Try", budget="-20").press("What is safe")
    if on_the_trial:
        page.send("assumptions", **WIDE)
        assert on_paper() == ""
    seen = answer(page)[0]
    page.press("Plan").press("Keep")
    assert "With 21 draws" in on_paper()
    assert answer(page.press("What is safe"))[0] == seen


def test_ranges_that_a_kept_trial_cannot_use_are_left_out(tab, base):
    tab(RISK).send("assumptions", **WIDE)
    tab().press("Budget and rules").press("Find the best plan", maximize="count").press("Keep")
    assert "With 21 draws" in on_paper()
    assert "benefit may be" not in on_paper()


def test_a_list_s_own_ranges_give_the_page_and_the_paper_one_answer(tab, write_list):
    rows = [["ID", "Cost", "Benefit", "Cost high"], ["A", 10, 5, 20], ["B", 5, 4, 9]]
    p.plan(write_list(rows), budget=18, name="base")
    overrun = r"overruns its budget of 18 in [\d.]+% of"
    assert re.search(overrun, on_paper())[0] == re.search(overrun, tab(RISK).text)[0]


def test_the_page_offers_a_better_plan_and_takes_it(tab, write_list):
    rows = [["ID", "Cost", "Benefit"], ["A", 6, 13], ["B", 5, 10], ["C", 5, 10]]
    poor = p.plan(write_list(rows), budget=10, time_limit=0, name="base")
    p.why(poor, "B", time_limit=5)
    page = tab()
    assert "better by 7 in benefit" in page.text
    assert not page.press("Take it").has("Take it")
    assert p.show("base").objective == 20
