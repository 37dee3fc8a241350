"""What the pages show: tables of projects, answers about a plan, lists and reports."""

import re
import threading

import pytest

import portfolio as p
from portfolio.web.jobs import Job, StoppedError
from tests.web.tab import TABS


def test_projects_are_searched_sorted_and_paged(tab, write_list):
    rows = [[f"X{n}", f"{'Ścieżka' if n % 2 else 'Park'} {n}", n + 1, 1] for n in range(300)]
    p.plan(write_list([["ID", "Project", "Cost", "Benefit"], *rows]), budget=10, name="base")
    for address in ("/scenario?name=base", "/list?name=small"):
        page = tab(address).send("search", search="sciezka").press("Cost").press("Next")
        assert page.rows == [f"X{n}" for n in range(199, 99, -2)]
        assert page.send("search", search="nothing").rows == []
    assert tab().send("search", only="selected").rows == ["X0", "X1", "X2", "X3"]


def test_those_in_come_first_and_each_side_has_its_subtotal(tab, base):
    page = tab()
    assert page.rows == ["A2", "B1", "A1", "A3", "B2", "B3"]
    assert re.search("In the plan: 2 projects 100 150 .* Left out: 4 projects 130 180", page.text)
    assert "Left out: 2 projects 70 110" in page.send("search", department="IT").text
    assert page.press("force-A3").section("views").count("Sales") == 1  # the filter stays


def test_on_trial_the_rows_stay_where_they_were(tab, base):
    page = tab().press("force-A1")
    assert page.rows[-6:] == ["A2", "B1", "A1", "A3", "B2", "B3"]
    assert re.search("Laptops A2 IT 30 50 drops out .* Servers A1 IT 60 80 comes in", page.text)
    assert "In the plan: 2 projects 100 125" in page.text


def test_a_project_that_is_left_out_is_not_shown_as_a_success(tab, base):
    assert re.search(r'verdict plain">\s*<strong>Servers .A1. is left', tab().press("Servers").html)


def test_no_page_uses_the_solvers_words(tab, base):
    for address in ("/", *(f"/scenario{each}?name=base" for each in TABS)):
        page = tab(address)
        assert page.status == 200
        assert not re.search(r"\b(Frontier|Reached|Pin|Force)\b", page.text), address


def test_safe_and_borderline_projects_are_shown_and_then_marked_in_the_plan(tab, write_list):
    rows = [
        ["A", "Sure", 10, 900],
        ["B", "Toss", 10, 101],
        ["C", "Up", 10, 100],
        ["D", "No", 10, 1],
    ]
    p.plan(write_list([["ID", "Project", "Cost", "Benefit"], *rows]), budget=25, name="base")
    page = tab().press("What is safe")
    for group, names in {"safe": ["Sure"], "borderline": ["Toss", "Up"], "out": ["No"]}.items():
        assert sorted(re.findall(r"\b(Sure|Toss|Up|No)\b", page.section(group))) == names
    assert re.findall(r">(safe|borderline)<", page.press("Plan").html) == [
        "safe",
        *["borderline"] * 2,
    ]


def test_the_answers_are_about_the_trial_while_there_is_one(tab, small):
    p.plan(small, budget=100, name="base")
    page = tab().press("Try", budget="40").press("What is cut first")
    assert "This is about your trial" in page.text
    assert re.search(
        "What is cut first .* Laptops 30 50 20", page.press("Work it out", at="-50%").text
    )
    assert "can be expected" in page.press("Work it out", at="-50%=30% +0=70%").text
    assert "1. Benefit 80" in page.press("Next best").text


def test_a_draft_is_a_column_a_run_or_an_upload(tab, write_list):
    rows = [["A", 60, 80, "x"], ["B", 50, 70, "x"], ["C", 50, 60, ""]]
    p.plan(write_list([["ID", "Cost", "Benefit", "Mine"], *rows]), budget=100, name="base")
    page = tab().press("Your own plan")
    assert "The column Mine" in page.text
    assert '"Mine" breaks 1 rule' in page.press("Check it", draft="Mine").text
    assert "as much as the best" in page.press("Check it", draft="base@1").text
    page.upload(b"C\n", "mine.txt", page.address, do="upload")
    assert '"mine.txt" meets every rule. It takes 1 project' in page.text


def test_a_list_is_edited_a_version_at_a_time(tab, base):
    page, other = tab("/list?name=small"), tab("/list?name=small").press("edit-A2")
    page.press("edit-A1").press("Save as version 2", cost="61", **{"column:Staff": "9"})
    assert "Servers A1 Cost 60 61 Servers A1 Staff 3 9" in page.section("revisions")
    assert "moved on to version 2" in other.press("Save as version 2", cost="31").text
    other.press("Save as version 3").press("edit-B3").press("Remove it")
    other.press("Add a proposal")
    other.press("Save as version 5", name="Van", department="Fleet", cost="1", benefit="1")
    assert '"Fleet" is a new department' in other.text
    assert [each.cost for each in p.projects()] == [61, 31, 10, 70, 40, 1]


def test_a_comparison_warns_of_old_runs_and_downloads_those_it_shows(client, tab, base):
    p.run("other", budget=50)
    p.change_project("A1", cost=59)
    page = tab("/compare?name=base&name=other")
    assert "Out of date. base: The list has changed" in page.text
    p.run("other", budget=70)
    page.press("JSON")
    assert re.findall(r'"budget": "(\d+)"', client.get("/reports/1").text)[:2] == ["100", "50"]


def test_a_pdf_has_its_heading_its_type_and_its_warnings(client, tab, write_list):
    rows = [
        ["ID", "Project", "Cost", "Benefit"],
        ["A", "Roof \U00100001", 1, 1],
        ["B", "Lift", 2, 1],
    ]
    p.plan(write_list(rows), budget=1, name="base")
    page = tab().press("PDF", organisation="Northfield")
    assert re.search("base run 1.pdf is ready.* font", page.text)
    assert 'value="Northfield"' in tab().html
    assert client.get("/reports/1").mimetype == "application/pdf"


def test_remedies_name_no_flag_or_command(client, small):
    p.set_budget("FY", 100)
    p.plan(small, budget="FY", name="base")
    for response in (
        client.post("/", data={"delete_list": "small"}),
        client.post("/", data={"remove_budget": "FY"}),
        client.post("/scenario?name=base", data={"add": "force=zzzzzz"}),
        client.get("/reports/7"),
    ):
        assert 'class="choices"' in response.text
        assert not re.search(r"--[a-z]|portfolio [a-z]", response.text)


def test_an_answer_that_nobody_waits_for_is_given_up():
    def endless(job):
        while not threading.Event().wait(0.01):
            job.progress("Still going")

    job = Job("token", endless, unwatched=0)
    while not job.is_abandoned:
        threading.Event().wait(0.01)
    assert job.wait(60)
    with pytest.raises(StoppedError):
        job.result()


def test_a_reserve_with_chances_says_where_it_parts_from_the_plan(tab, write_list):
    rows = [["ID", "Cost", "Benefit"], ["A", 4, 20], ["B", 3, 18], ["C", 1, 1]]
    p.plan(write_list(rows), budget=4, name="base")
    page = tab("/scenario/reserve?name=base").press("Work it out", at="3=50% +0=50%")
    assert re.search(r"B .* Add C .* Add A .* Cut", page.section("change-now"))
    assert re.findall(r"\b[ABC]\b", page.section("cut"))[0] == "C"
    assert "Nothing" in page.section("add")


def test_every_tab_answers_about_a_plan_that_was_chosen(tab, base):
    page = tab().press("Next best").press("Try plan 3").press("Keep")
    chosen = p.show("base")
    for label in ("What is safe", "What is cut first", "Other budgets", "Next best", "Plan"):
        assert page.press(label).status == 200
    assert (page.press("Servers").status, p.show("base").selected) == (200, chosen.selected)
    page.press("Next best").press("Try plan 1").press("Keep")
    assert (p.show("base").status, p.show("base").selected) == ("optimal", base.selected)
