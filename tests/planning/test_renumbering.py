"""A list whose IDs are row numbers, after rows have come and gone."""

import pytest

import portfolio as p
from portfolio.domain.results.explanations import ReportData
from portfolio.reports.render import json as as_json
from portfolio.reports.sections import changes

FIGURES = {
    "Phones": (25, 20),
    "Servers": (60, 80),
    "Laptops": (30, 50),
    "Wifi": (10, 30),
    "Portal": (70, 100),
    "Samples": (20, 25),
}
FIRST = ["Servers", "Laptops", "Wifi", "Portal", "Samples"]
PLAN = ["Servers", "Laptops", "Wifi", "Samples"]


@pytest.fixture
def update(write_list):
    """Plan the first list, and return a way to import its next version."""

    def numbered(names):
        rows = ([at, name, *FIGURES[name]] for at, name in enumerate(names, 1))
        return write_list([["ID", "Project", "Cost", "Benefit"], *rows])

    p.plan(numbered(FIRST), budget=120, name="base")
    return lambda names, **reading: p.import_list(numbered(names), reading=p.Reading(**reading))


def names(projects):
    return [each.name for each in projects]


@pytest.mark.parametrize("reading", [{}, {"columns": {"id": ""}}])
def test_the_same_projects_under_new_ids_are_no_change(update, reading):
    update(["Phones", *FIRST], **reading)
    run = p.run("base", rules=[p.Near("1"), p.MaxChanges(0)])
    assert (names(run.selected), run.moved.changes) == (PLAN, 0)
    assert p.scenario_runs("base")[-1].changes == 0
    assert p.compare(["base@1", "base"]).projects == ()
    assert names(p.review("base", "base@1").draft.selected) == PLAN


def test_a_remembered_plan_follows_its_projects(update):
    p.run("base", rules=[p.MaxChanges(0), p.Draft("base@1")])
    for rows in (["Phones", *FIRST], [*FIRST, "Phones"]):
        update(rows)
        run = p.run("base")
        assert (names(run.selected), run.result.draft.objective) == (PLAN, 185)


def test_a_withdrawn_project_is_not_the_one_that_took_its_id(update):
    approved = p.approve("base")
    update([name for name in FIRST if name != "Wifi"])
    run = p.run("base", rules=[p.MaxChanges(1)])
    assert names(run.selected) == ["Servers", "Laptops", "Samples"]
    assert (names(run.moved.dropped), [*run.moved.reasons.values()]) == (["Wifi"], ["withdrawn"])
    [gone] = as_json.comparison(p.compare(["base"]))["projects"]
    assert (gone["name"], gone["withdrawn"], gone["costs"]) == ("Wifi", True, [10, None])
    [section] = changes.since_approved(ReportData(run, approved=approved))
    assert "makes 1 change," in section.notes[0]


def test_a_project_that_is_only_renamed_keeps_its_id(update):
    update(["Phones", *FIRST[1:]])
    assert p.run("base", rules=[p.MaxChanges(0)]).moved.changes == 0


def test_a_restored_rule_does_not_pass_to_another_project(update):
    p.run("base", rules=[p.Force("4")])
    update(["Phones", *FIRST])
    p.run("base", drop=["force"])
    with pytest.raises(p.NotFoundError, match='was "Portal" and is now "Wifi"'):
        p.restore("base", 2)
