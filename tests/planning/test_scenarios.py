"""The life of a scenario, on a real database."""

import pytest

import portfolio as p
from tests.support import SAMPLE, SMALL_LIST, dump, ids


@pytest.fixture
def base(small):
    return p.plan(small, budget=100, picks=1, name="base")


def test_the_sample_beats_the_habit(db):
    run = p.plan(SAMPLE, budget="5M", picks=2)
    assert (run.status, run.result.engine, run.benefit) == ("optimal", "ranking", 11_943_000)
    habit = run.result.habit
    assert (run.objective - habit.objective, habit.cost) == (755_000, 4_991_000)
    assert run.result.without_picks.objective > run.objective


def test_a_stored_run_reads_back_whole(base):
    stored = p.show("BASE")
    assert ids(stored.selected) == ["A2", "B1"]
    assert (stored.result, stored.candidates) == (base.result, base.candidates)


def test_flags_change_their_settings_and_keep_the_rest(base):
    p.run("base", rules=[p.Force("Servers")])
    run = p.run("base", budget=80)
    assert (run.number, run.budget, run.rules) == (3, 80, (p.Picks(1, 1), p.Force("A1")))
    assert (ids(run.moved.added), ids(run.moved.dropped)) == (["B3"], ["B2"])


def test_a_later_pin_replaces_an_earlier_one_but_both_at_once_conflict(base):
    p.run("base", rules=[p.Force("A2")])
    assert p.run("base", rules=[p.Exclude("A2")]).rules == (p.Picks(1, 1), p.Exclude("A2"))
    both = p.run("base", rules=[p.Force("B1"), p.Exclude("B1")])
    assert set(both.result.conflict.rules) == {p.Force("B1"), p.Exclude("B1")}


@pytest.mark.parametrize(
    ("rule", "typed"),
    [
        (p.Force("A1"), "force=servers"),
        (p.Force("A1"), "force"),
        (p.Force("A1"), p.Force("A1")),
        (p.Limit("Staff", 2), "limit=staff"),
        (p.Picks(2, 2, "IT"), "picks=it"),
        (p.MaxSpend("IT", 10), "max-spend=IT"),
        (p.Together(("A1", "B1")), "together=Portal,A1"),
    ],
    ids=str,
)
def test_a_rule_can_be_taken_off(base, rule, typed):
    assert p.run("base", rules=[rule]).objective < base.objective
    assert p.run("base", drop=[typed]).rules == base.rules


def test_taking_off_a_rule_that_is_not_there_is_an_error(base):
    with pytest.raises(p.NotFoundError, match="Its rules: picks=1"):
        p.run("base", drop=["force=A1"])


def test_a_copy_goes_its_own_way(base):
    assert p.run("lean", copy_from="base", budget=50).rules == base.rules
    assert p.show("base").budget == 100
    with pytest.raises(p.InputError, match="already a scenario"):
        p.run("base", copy_from="lean")


def test_plan_starts_afresh_and_says_what_it_left_behind(base, small):
    p.run("base", rules=[p.Force("A1")])
    again = p.plan(small, budget=100, picks=1, name="base")
    assert (again.rules, again.list_version) == (base.rules, 1)
    [question] = again.questions
    assert (again.warnings, question.options[0].flags) == ((question.text,), ("--force", "A1"))


def test_runs_stay_as_they_were_and_say_when_they_are_out_of_date(base, small):
    p.import_list(small)
    assert p.show("base").out_of_date == ()
    p.change_project("A2", cost=31, name="Tablets")
    old = p.show("base")
    assert (old.selected, old.cost) == (base.selected, 100)
    assert old.out_of_date == ("The list has changed: it is now at version 2.",)
    assert ids(p.run("base").selected) == ["A3", "B1"]
    assert p.show("base", run=1).result == base.result


def test_a_named_budget_is_shared_and_cannot_be_orphaned(base):
    p.set_budget("FY27", "100")
    assert p.run("base", budget="fy27").budget_name == "FY27"
    p.set_budget("FY27", 50)
    assert p.show("base").out_of_date == ('The budget "FY27" is now 50.',)
    p.rename_budget("FY27", "approved")
    assert (p.run("base").budget, p.show("base", run=2).budget) == (50, 100)
    with pytest.raises(p.InputError, match='used by "base"'):
        p.remove_budget("approved")
    p.run("base", budget=70)
    assert p.remove_budget("approved")
    assert p.all_budgets() == []


def test_a_budgets_name_cannot_look_like_an_amount(db):
    with pytest.raises(p.InputError, match="FY2027"):
        p.set_budget("2027", "5M")


def test_a_vanished_project_is_an_error_until_its_rule_is_dropped(base):
    p.run("base", rules=[p.Requires("A2", "B1")])
    p.remove_project("B1")
    with pytest.raises(p.NotFoundError, match="--drop requires=A2:B1"):
        p.run("base")
    assert ids(p.run("base", drop=["requires=A2:B1"]).selected) == ["A1", "B2"]


@pytest.mark.parametrize(
    ("change", "suggestion"),
    [
        ({"rules": [p.Force("Serverz")]}, "Servers"),
        ({"rules": [p.Picks(1, 1, "Sale")]}, "Sales"),
        ({"rules": [p.Limit("Staf", 1)]}, "Staff"),
        ({"budget": "aproved"}, "approved"),
        ({"list_name": "smal"}, "small"),
    ],
)
def test_an_unknown_name_gets_a_suggestion_and_stores_nothing(base, db, change, suggestion):
    p.set_budget("approved", 100)
    before = dump(db)
    with pytest.raises(p.NotFoundError, match=f'Did you mean "{suggestion}"'):
        p.run("base", **change)
    assert dump(db) == before


def test_a_plan_that_fails_makes_no_database(small, db):
    with pytest.raises(p.NotFoundError):
        p.plan(small, budget=100, rules=[p.Picks(1, 1, "Legal")])
    assert not db.exists()


def test_flags_win_over_a_table_which_wins_over_the_departments_own_rules(small, write_list):
    p.import_list(small)
    p.set_department(None, picks=3)
    table = write_list([["Department", "Picks"], ["it", 2]], "picks.csv")

    def picks(**change):
        chosen = [each.department for each in p.run("s", budget=999, **change).selected]
        return chosen.count("IT"), chosen.count("Sales")

    assert picks() == (3, 3)
    assert picks(departments=table) == (2, 3)
    assert picks(rules=[p.Picks(0, 0, "IT")]) == (0, 3)
    assert picks(drop=["picks=IT"]) == (2, 3)
    assert picks(picks=1) == (1, 1)
    assert picks(departments=table) == (2, 1)


def test_departments_keep_their_rules_through_an_import(small, write_list):
    p.import_list(small)
    p.set_department("IT", picks="1..2", max_spend=40)
    p.set_department("Sales", picks=1)
    imported = p.import_list(write_list(SMALL_LIST[:4]))
    assert "Sales must have 1 pick" in imported.warnings[-1]
    [it] = p.departments()
    assert (it.picks, it.max_spend) == (p.Picks(1, 2, "IT"), 40)
    p.clear_department("IT")
    assert p.departments()[0].picks is None


def test_a_workbooks_rule_applies_and_can_be_waived(write_list):
    rows = [[*row, {"ID": "Must", "A1": "yes"}.get(row[0], "")] for row in SMALL_LIST]
    assert ids(p.plan(write_list(rows), budget=100, picks=1).selected) == ["A1", "B2"]
    p.run("small", drop=["force=A1"])
    assert ids(p.run("small").selected) == ["A2", "B1"]


def test_projects_are_added_corrected_and_removed_in_new_versions(base):
    added = p.add_project("Cables", department="it", cost=5, benefit=70, columns={"staff": "2"})
    [code] = added.changes.added
    assert p.projects(search="cables") == [p.Project(code, "IT", "Cables", 5, 70, {"Staff": 2})]
    assert code in ids(p.run("base").selected)
    p.remove_project(code)
    assert p.add_project("Other", department="IT", cost=1, benefit=1).changes.added != (code,)
    assert [each.projects for each in p.list_versions()] == [6, 7, 6, 7]
    with pytest.raises(p.InputError, match="in use"):
        p.add_project("Twin", project_id="a1", department="IT", cost=1, benefit=1)


def test_a_cost_that_is_a_sum_of_years_follows_them(write_list):
    p.import_list(write_list([["Project", "2027", "2028"], ["Roof", 5, 7], ["Lift", 1, 2]]))
    with pytest.raises(p.InputError, match="sum of"):
        p.change_project("Roof", cost=99)
    p.change_project("Roof", columns={"2028": "10"})
    assert p.projects(search="Roof")[0].cost == 15


def test_a_rule_column_is_edited_together_with_its_rule(write_list):
    p.import_list(write_list([["Project", "Cost", "Must"], ["Roof", 5, "yes"], ["Lift", 1, "no"]]))
    p.change_project("Lift", columns={"must": "yes"})
    assert [each.extra["Must"] for each in p.projects()] == ["yes", "yes"]
    assert p.run("base", budget=5, maximize="count").status == "infeasible"


def test_rename_and_delete_never_orphan_a_run(base):
    p.run("other", budget=10)
    with pytest.raises(p.InputError, match="already a scenario"):
        p.rename_scenario("base", "Other")
    with pytest.raises(p.InputError, match="use it"):
        p.delete_list("small")
    p.rename_list("small", "2027")
    p.rename_scenario("base", "final")
    assert p.show("final").list_name == "2027"
    questions = []
    assert not p.delete_scenario("final", confirm=questions.append)
    assert questions == ['Delete the scenario "final" with its 1 run and 0 stored reports?']
    assert p.delete_scenario("final")
    assert p.delete_scenario("other")
    assert p.delete_list("2027")
    assert p.all_lists() == p.all_scenarios() == []


def test_a_list_without_benefit_asks_for_an_aim(write_list):
    file = write_list([row[:4] for row in SMALL_LIST])
    with pytest.raises(p.InputError, match="--maximize count"):
        p.plan(file, budget=100)
    run = p.plan(file, budget=100, maximize="count")
    assert (run.objective, run.benefit) == (4, None)
    assert p.run("small", maximize="spend", budget=95).objective == 90


def test_a_budget_above_the_cost_of_everything_earns_a_warning(small):
    assert "same unit" in p.plan(small, budget="5M").warnings[0]


@pytest.mark.parametrize(
    ("change", "summary", "repair"),
    [
        (
            {"rules": [p.Picks(3, 3, "IT"), p.Exclude("A1")], "budget": 200},
            "IT must have 3 picks, but only 2 of its projects are not excluded.",
            "Change the picks for IT to 2.",
        ),
        (
            {"budget": 29},
            "These picks need 30, which is 1 more than the budget.",
            "Raise the budget to 30, the least that meets every rule.",
        ),
        (
            {"rules": [p.Force("A1"), p.Force("A2")], "budget": 200},
            "IT must have 1 pick, but 2 of its projects are forced.",
            "Change the picks for IT to 2.",
        ),
        (
            {"rules": [p.Force("B1"), p.Limit("Staff", 3)]},
            "These rules cannot all hold, whatever the budget.",
            "Raise the limit on Staff to 5.",
        ),
        (
            {"picks": 4, "budget": 999},
            "IT must have 4 picks, but it has only 3 projects.",
            "Change the picks for each department to 3.",
        ),
        (
            {"rules": [p.Force("B1")], "budget": 65},
            "This rule needs 70. With the other rules it takes 80, "
            "which is 15 more than the budget.",
            "Raise the budget to 80, the least that meets every rule.",
        ),
    ],
)
def test_a_conflict_is_told_in_the_planners_words(base, change, summary, repair):
    p.run("base", **change)
    conflict = p.show("base").result.conflict
    assert (conflict.summary, conflict.repairs[0].text) == (summary, repair)


def test_a_change_made_during_a_solve_is_not_lost(base):
    meanwhile = [lambda: p.run("base", rules=[p.Exclude("B1")])]

    def progress(_):
        if meanwhile:
            meanwhile.pop()()

    run = p.run("base", budget=90, progress=progress)
    assert (run.number, run.budget, run.rules[-1]) == (3, 90, p.Exclude("B1"))


def test_compare_shows_the_rules_and_projects_that_differ(base):
    p.run("base", rules=[p.Exclude("A2")])
    found = p.compare(["base@1", "base"])
    assert found.rules == ((p.Exclude("A2"), (False, True)),)
    assert {each.id: held for each, held in found.projects} == {
        "A2": (True, False),
        "A3": (False, True),
    }
    assert ids(found.common) == ["B1"]


def test_answers_that_a_time_limit_cut_short_are_marked(db):
    run = p.plan(SAMPLE, budget="5M", picks=2, time_limit=0)
    assert (run.status, run.gap > 0) == ("feasible", True)
    assert not p.why(run, "IT-02").proven
    assert not p.frontier(run).proven
    assert not p.alternatives(run).proven


def test_more_digits_than_the_solver_carries_are_mentioned(write_list):
    rows = [["Project", "Cost", "Benefit"], ["Dam", 9e12, 5], ["Pin", "0.000000012345", 1]]
    run = p.plan(write_list(rows), budget=9e12)
    assert (run.status, run.objective) == ("optimal", 5)
    assert "more digits" in run.result.notes[0]


def test_a_rule_does_not_pass_to_another_project_with_the_same_id(base, write_list):
    p.run("base", rules=[p.Force("A1"), p.Exclude("B3")])
    swapped = [[{"A1": "A2", "A2": "A1"}.get(row[0], row[0]), *row[1:]] for row in SMALL_LIST[:-1]]
    p.import_list(write_list(swapped))
    with pytest.raises(p.NotFoundError, match="--drop force=A1 --drop exclude=B3"):
        p.run("base")
    assert (
        ids(p.run("base", drop=["force=A1", "exclude"], rules=[p.Force("Servers")]).selected)[0]
        == "A2"
    )
    p.change_project("A2", name="Big servers")
    assert 'was "Servers" and is now "Big servers"' in p.run("base").warnings[0]


def test_two_lists_share_no_project_by_a_generated_id_alone(write_list):
    for name in ("Roof", "Yacht"):
        file = write_list([["Project", "Cost", "Benefit"], [name, 1, 1]], f"{name}.csv")
        p.plan(file, budget=1, rules=[p.Force(name)])
    with pytest.raises(p.NotFoundError, match="another project"):
        p.run("copy", copy_from="Roof", list_name="Yacht")
    assert len(p.compare(["Roof", "Yacht"]).rules) == 2


def test_a_waiver_is_mentioned_and_ends_when_the_lists_rule_changes(base):
    p.set_department("IT", max_spend=20)
    assert "IT may spend at most 20" in p.run("base", drop="max-spend").warnings[0]
    p.set_department("IT", max_spend=10)
    assert p.MaxSpend("IT", 10) in p.run("base").rules


def test_a_new_department_without_picks_is_mentioned(small, write_list):
    p.import_list(small)
    p.set_department(None, picks=1)
    imported = p.import_list(write_list([*SMALL_LIST, ["C1", "Legal", "Audit", 1, 1, 0]]))
    assert '"Legal" may have any number' in imported.warnings[-1]


def test_a_frontier_point_that_was_not_solved_is_blank(db):
    run = p.plan(SAMPLE, budget="5M", picks=2)
    found = p.frontier(run, points=4, lowest="4M", highest="7M", time_limit=0)
    assert [point.plan for point in found.points] == [None] * 4
    assert p.frontier(run, lowest="30M").enough == 10_560_000


def test_mistaken_arguments_are_never_misread(base):
    for rules in ([p.Together("A1")], ["force=A1"], p.Force("A1")):
        with pytest.raises(TypeError, match="rule"):
            p.run("base", rules=rules)
    assert p.why(base, base.selected[0]).selected
