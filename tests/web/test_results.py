"""The page's copy of the planner's own file, its reasons, and its budgets side by side."""

from pathlib import Path

import portfolio as p


def test_an_uploaded_file_comes_back_with_its_decisions(base, small, tab, client):
    page = tab()
    form = page.controls.forms["into"]
    page.upload(Path(small).read_bytes(), "mine.csv", form.action, **form.fields.to_dict())
    assert "mine-decided.csv is ready" in page.text
    p.export(base, "copy.csv", into=small)
    assert client.get("/reports/1").data == Path("copy.csv").read_bytes()
    page.upload(b"Name,Cost\nOther,5\nMore,6\n", "other.csv", form.action, **form.fields.to_dict())
    assert "none of the plan's projects" in page.text


def test_a_projects_page_has_the_reason_to_send(base, tab):
    assert p.reasons(base)["A1"] in tab("/scenario/why?name=base&project=A1").section("reason")


def test_other_budgets_are_kept_beside_a_run(base, tab):
    page = tab("/scenario/frontier?name=base").press("Put side by side", budgets="1,000; -10%")
    assert page.address.startswith("/compare")
    assert {each.scenario: (each.number, each.budget) for each in p.all_scenarios()} == {
        "base": (1, 100),
        "base-1k": (1, 1000),
        "base-90": (1, 90),
    }
