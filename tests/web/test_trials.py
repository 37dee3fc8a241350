"""Trying changes, keeping them and taking them back, in one tab and in two."""

import re
import threading
from dataclasses import replace

import pytest

import portfolio as p
from portfolio.planning.scenarios import basis
from portfolio.web import waiting
from portfolio.web.jobs import Job
from tests.support import SAMPLE, ids

TOWN = SAMPLE.with_name("town.xlsx")


def test_a_trial_shows_its_net_change_and_stores_nothing(tab, base):
    page = tab().press("Try", budget="-20")
    assert "Budget 80 -20 Spend 80 -20 0 left Benefit 130 -20" in page.section("summary")
    assert re.search(
        "Drops out: 1 project.*Laptops.*Comes in: 1 project.*Wifi", page.section("moves")
    )
    assert (p.show("base").number, page.has("Get the PDF")) == (1, False)
    page.press("Keep")
    assert (p.show("base").budget, ids(p.show("base").selected)) == (80, ["A3", "B1"])


def test_steps_add_up_and_are_undone_one_at_a_time(tab, base):
    page = tab().press("Try", budget="+10").press("Try", budget="+10%").press("force-A1")
    assert "121, not 100. Servers (A1) must be selected" in page.section("trial")
    assert "Servers" not in page.press("Undo “Must fund Servers”").section("trial")
    assert not page.press("Discard").has("Keep")
    assert "121, not 100" in page.press("Bring the trial back").section("trial")


def test_a_mistyped_step_leaves_the_trial_and_the_text(tab, base):
    page = tab().press("force-A1").press("Try", budget="5 zillion")
    assert (page.status, 'value="5 zillion"' in page.html) == (400, True)
    assert "Servers (A1) must be selected" in page.section("trial")


def test_save_as_leaves_the_scenario_alone(tab, base):
    page = tab().press("Try", budget="80")
    assert "already a scenario" in page.press("Save as", save_as="BASE").text
    page.press("Save as", save_as="lean")
    assert (p.show("base").budget, p.show("lean").budget) == (100, 80)


def test_fewest_changes_gives_up_benefit_to_move_less(tab, write_list):
    rows = [["A", 10, 20], ["B", 10, 20], ["C", 20, 39], ["D", 15, 28], ["X", 5, 1]]
    p.plan(write_list([["ID", "Cost", "Benefit"], *rows]), budget=20, name="base")
    page = tab().press("force-X")
    assert "4 changes to the plan" in page.text
    assert "2 changes, the plan reaches 72.4%" in page.press("Fewest changes").section("trial")
    page.press("Keep")
    assert p.show("base").objective == 21
    assert "at most 2 changes to the previous plan" in page.section("summary")
    # The limit was for that one trial.
    assert " D " in page.press("What is safe").section("borderline")
    page.press("Plan")
    assert "Benefit 108" in page.press("Try", budget="60").section("summary")


def test_a_conflict_has_a_repair_to_try(tab, base):
    page = tab().press("Try", budget="29")
    assert ("1 more than the budget" in page.text, page.has("Keep")) == (True, False)
    page.press("Try it").press("Keep")
    assert ids(p.show("base").selected) == ["A3", "B3"]


def test_a_correction_and_a_late_proposal_reach_the_list_only_when_kept(tab, base):
    page = tab().press("edit-B1").press("See the plan", cost="95")
    assert "cost 70 to 95" in page.section("moves")
    assert "Corrected Portal (B1): cost 70 to 95." in page.section("trial")
    page.press("Add a proposal").press("See the plan", name="Shop", department="Sales", cost="5")
    assert ("has none" in page.text, 'value="Shop"' in page.html) == (True, True)
    assert "Shop" in page.press("See the plan", benefit="500").section("moves")
    assert len(p.list_versions()) == 1
    page.press("Keep")
    assert [each.name for each in p.show("base").selected] == ["Servers", "Shop"]
    page.press("Undo run 2")
    assert p.projects() == [*base.candidates.projects]
    assert (p.show("base").selected, p.show("base").out_of_date) == (base.selected, ())


def test_undo_goes_further_back_each_time(tab, base):
    page = tab()
    for budget in ("80", "60"):
        page.press("Try", budget=budget).press("Keep")
    page.press("Undo run 3: budget 80 to 60")
    tab().press("Undo run 2")  # in any tab, and not the run that undid
    assert [each.budget for each in p.scenario_runs("base")] == [100, 80, 60, 80, 100]
    assert "Undo" not in tab().text


def test_a_run_is_approved_withdrawn_and_brought_back(tab, base):
    page = tab().press("Approve run 1", note="Item 4")
    assert p.show("base").approved.note == "Item 4"
    assert "The approved plan is run 1" in page.press("Try", budget="60").press("Keep").text
    assert "Budget 100 to 60: 2 changes" in page.press("History").text
    page.press("Bring back run 1").press("run 1").press("Withdraw")
    assert [(e.budget, e.approved) for e in p.scenario_runs("base")][::2] == [(100, None)] * 2


def test_more_money_reaches_the_funds_and_each_of_those_can_be_moved(tab, db):
    town = p.plan(TOWN, name="base")
    page = tab().press("Try", budget="+333,333").press("Try", budget="10.6M")
    assert "The settings are as they were" in page.section("trial")
    page.press("Try", budget="+500k").press("Try these funds", **{"fund:Road%20grant": "+100k"})
    page.press("Try these weights", **{"weight:Safety": "50%"}).press("Keep")
    run = p.show("base")
    assert run.budget == sum(each.budget for each in run.funds) == town.budget + 600_000
    assert (run.cost > town.budget, ("weight", "Safety=0.5") in kinds_of(run)) == (True, True)


def kinds_of(run):
    return [(rule.kind, rule.text) for rule in run.rules]


def test_a_start_is_shifted_on_the_timeline(tab, write_list):
    rows = [["A", "Roof", 5, 0, 0, 9], ["B", "Lift", 4, 1, 1, 8], ["C", "Door", 0, 1, 0, 1]]
    header = ["ID", "Project", "Cost 2027", "Cost 2028", "Cost 2029", "Benefit"]
    p.plan(write_list([header, *rows]), budget=12, name="base")
    page = tab().press("Schedule")
    assert not (page.has("Earlier-A") or page.has("Later-B"))
    page.press("Later-A").press("Later-A").press("Earlier-A").press("Keep")
    assert [each.delay for each in p.show("base").selected] == [1, 0, 0]


def test_each_tab_downloads_and_approves_the_run_that_it_shows(client, tab, base):
    first = tab()
    tab().press("Try", budget="80").press("Keep")
    assert "This is not the latest run" in first.press("JSON").text
    assert client.get("/reports/1").json["budget"] == "100"
    first.press("Approve run 1")
    assert [bool(each.approved) for each in p.scenario_runs("base")] == [True, False]


def test_two_trials_never_mix_and_the_later_one_is_not_lost(tab, base):
    first, second = tab().press("Try", budget="130"), tab().press("exclude-B1")
    first.press("Keep")
    assert "nothing was changed" in second.press("Keep").text
    assert p.show("base").rules == base.rules
    second.press("Try this on run 2").press("Keep")
    assert (p.show("base").budget, ids(p.show("base").selected)) == (130, ["A1", "B2"])


def test_a_trial_is_not_kept_if_it_is_no_longer_the_one_that_was_seen(tab, base):
    page = tab().press("Try", budget="130")
    p.change_project("A1", cost=500)
    assert "The plan has changed since you saw it" in page.press("Keep").text
    assert "at version 2" in page.section("trial")
    page.press("Keep")
    assert ids(p.show("base").selected) == ["A2", "B1"]


def test_a_correction_leaves_another_tabs_correction_alone(tab, base):
    page = tab().press("edit-A1")
    p.change_project("A1", cost=11)
    page.press("See the plan", benefit="77").press("Keep")
    assert (p.projects()[0].cost, p.projects()[0].benefit) == (11, 77)


@pytest.mark.parametrize("label", ["Undo run 2", "Bring back run 1", "Delete for good"])
def test_nothing_is_taken_back_over_a_run_that_was_not_seen(tab, base, label):
    page = tab().press("Try", budget="80").press("Keep")
    page = page if "Undo" in label else page.press("History")
    p.run("base", budget=60)
    assert "has been run again" in page.press(label).text
    assert p.show("base").budget == 60


def test_a_named_budget_is_not_set_over_an_amount_that_was_not_seen(tab, base):
    page = tab("/")
    p.set_budget("FY27", 90)
    assert "nothing was done" in page.press("Set budget", budget_name="FY27", amount="70").text
    assert p.all_budgets()[0].amount == 90
    page.press("Set budget")
    assert p.all_budgets()[0].amount == 70


def test_a_next_best_plan_ends_funding_in_order(tab, small):
    ranked = p.plan(small, budget=100, rules=[p.InOrder("benefit"), p.Partial("50%")], name="base")
    second = p.alternatives(ranked, top=2).plans[1].plan
    page = tab().press("Next best").press("Try plan 2")
    assert "Taken off: Projects are funded in order" in page.section("trial")
    assert "Award or request" in page.press("Keep").text
    assert (p.show("base").selected, p.show("base").rules) == (second.selected, (p.Partial("50%"),))
    assert page.press("PDF").status == 200


def test_a_project_that_left_the_list_says_so(tab, base):
    before = tab()
    p.remove_project("A1")
    assert 'Servers (A1) has left the list "small"' in before.press("force-A1").text
    assert ("no longer in the list" in before.text, before.has("force-A1")) == (True, False)
    assert before.press("force-A3").has("Keep")


def test_a_rule_that_no_longer_fits_has_a_button(tab, small):
    p.plan(small, budget=100, name="base", rules=[p.Force("A1")])
    on_trial = tab().press("Try", budget="90")
    p.remove_project("A1")
    remedy = "Take it off this scenario"
    assert tab().press("Run again").press(remedy).has("Keep")
    on_trial.go(on_trial.address).press(remedy).press("Keep")
    assert (p.show("base").budget, p.show("base").rules) == (90, ())


@pytest.fixture
def slow_search(monkeypatch):
    """Make a first look find a plan without its proof, and the whole search wait to be let go."""
    solve, is_waiting, may_end = basis.solve_scenario, threading.Event(), threading.Event()

    def slow(content, settings, clock, *more):
        if clock.left < 10:
            found = solve(content, settings, clock, *more)
            return found._replace(result=replace(found.result, status="feasible"))
        clock.progress("Thinking hard")
        is_waiting.set()
        may_end.wait()
        return solve(content, settings, clock, *more)

    monkeypatch.setattr(basis, "solve_scenario", slow)
    monkeypatch.setattr(waiting, "PATIENCE_SECONDS", 0.05)
    yield is_waiting, may_end
    may_end.set()


@pytest.mark.parametrize("stop", [False, True])
def test_a_slow_trial_shows_its_best_plan_so_far_and_can_be_stopped(
    tab, base, slow_search, monkeypatch, stop
):
    is_waiting, may_end = slow_search
    page = tab().press("Try", budget="80")
    is_waiting.wait()
    assert "Thinking hard" in page.go(page.address).text
    assert "Drops out (1): Laptops" in page.section("trial")
    assert "Drops out" not in tab().text
    if stop:
        assert "The search was stopped" in page.press("Stop").text
    may_end.set()
    monkeypatch.setattr(waiting, "PATIENCE_SECONDS", 120)
    page.go(page.address).press("Keep")
    assert p.show("base").status == ("feasible" if stop else "optimal")
    assert ids(p.show("base").selected) == ["A3", "B1"]


def test_a_stop_that_comes_while_the_page_waits_keeps_the_plan(tab, base, slow_search, monkeypatch):
    (is_waiting, may_end), wait = slow_search, Job.wait
    page = tab().press("Try", budget="80")
    is_waiting.wait()

    def interrupted(job, _):
        job.stop()
        may_end.set()
        return wait(job, 120)

    monkeypatch.setattr(Job, "wait", interrupted)
    assert "The search was stopped. This is its best plan" in page.go(page.address).text


@pytest.mark.parametrize("stop", [False, True])
def test_a_slow_change_shows_progress_and_can_be_stopped(tab, base, slow_search, monkeypatch, stop):
    is_waiting, may_end = slow_search
    p.change_project("A1", cost=1)
    page = tab().press("Run again")
    is_waiting.wait()
    assert "Thinking hard" in page.go(page.address).text
    if stop:
        page.press("Stop")
    may_end.set()
    monkeypatch.setattr(waiting, "PATIENCE_SECONDS", 120)
    assert ("Stopped" in page.go(page.address).text) == stop
    assert p.show("base").number == (1 if stop else 2)
