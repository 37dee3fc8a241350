"""Changing a plan, from the command line."""

from pathlib import Path

import pytest

from tests.support import SMALL_LIST

MINE = ["Mine", "x", "", "x", "x", "", ""]


@pytest.fixture(autouse=True)
def base(write_list, cli):
    """The plan is A1, A2, A3 and B3, for 185. The draft is A1, A3 and B1, which costs 140."""
    file = write_list([[*row, mark] for row, mark in zip(SMALL_LIST, MINE, strict=True)])
    cli(f"plan {file} --budget 120 --name base")


def ids(projects):
    return [each["id"] for each in projects]


@pytest.mark.parametrize(
    ("typed", "budget"), [("+30", "150"), ("-25%", "90"), ("-20", "100"), ("+0.1k", "220")]
)
def test_a_signed_budget_is_a_change(cli, typed, budget):
    assert cli(f"run base --budget {typed} --json").json["budget"] == budget


def test_other_budgets_may_be_changes_or_names_too(cli):
    cli("budgets set low 60")
    points = cli("frontier base --from low --to +50% --points 2 --json").json["points"]
    steps = cli("reserve base --at low --at +60 --json").json["steps"]
    assert [each["budget"] for each in points + steps] == ["60", "180", "60", "120", "180"]


def test_a_limit_on_changes_is_priced_remembered_and_can_be_taken_off(cli):
    out = cli("run base --budget 130 --max-changes 1").out
    assert "With no change, the plan reaches 90.2% of the best (205). The best plan needs 2" in out
    assert cli("run base --json").json["objective"] == "185"
    assert cli("run base --drop max-changes --json").json["objective"] == "205"


def test_too_few_changes_is_a_conflict_with_a_repair(cli):
    assert "--max-changes 1" in cli("run base --budget 100 --max-changes 0", code=3).out


def test_a_review_says_what_is_broken_and_the_best_few_changes(cli):
    found = cli("review base --draft Mine --changes 2 --json").json
    assert (found["cost"], found["objective"], found["best"]) == ("140", "210", "185")
    assert [each["kind"] for each in found["broken"]] == ["budget"]
    steps = [(e["objective"], ids(e["added"]), ids(e["dropped"])) for e in found["steps"]]
    assert steps == [("130", [], ["A1"]), ("180", ["A2"], ["A1"])]
    assert "20 over the budget of 120" in cli("review base --draft Mine").out


def test_a_draft_far_from_any_valid_plan_is_shown_the_nearest(cli):
    Path("draft.csv").write_text("Servers\nLaptops\nPortal\nFair\nSamples\n")
    cli("run base --budget 30")
    out = cli("review base --draft draft.csv").out
    assert "With up to 3 changes: So few changes cannot" in out
    assert "With 4 changes: 50 in benefit (-250), at a cost of 30. No nearer plan" in out


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Servers, Wfi\n", 'no project "Wfi"'),
        ("A1,A3,B9\nB2,B3\n", 'no project "B9"'),
        ("ID,Keep\nA1,1\nA2,0\n", '"Keep" has yes and no'),
        ("Servers,yes\nLaptops,no\n", "2 has yes and no"),
    ],
)
def test_no_part_of_a_draft_is_passed_over(cli, text, message):
    Path("draft.csv").write_text(text)
    assert message in cli("review base --draft draft.csv", code=1).err


def test_a_number_beside_an_id_and_its_name_is_no_further_project(cli, write_list):
    rows = [["ID", "Project", "Cost", "Benefit"], [1, "Roof", 2, 9], [2, "Lift", 5, 1]]
    cli(f"plan {write_list(rows, 'numbered.csv')} --budget 5")
    Path("draft.csv").write_text("1,Roof,2\n")
    assert cli("review numbered --draft draft.csv --json").json["cost"] == "2"


def test_a_remembered_draft_takes_the_place_of_the_usual_methods(cli):
    out = cli("run base --budget 170 --draft Mine").out
    assert "Your draft gives 210 in benefit. This plan gains 50" in out
    assert "usual methods" not in out
    assert cli("review base --json").json["draft"] == "Mine"


def test_the_reserve_list_has_nine_nested_plans_by_default(cli):
    steps = cli("reserve base --json").json["steps"]
    assert [each["budget"] for each in steps] == [str(each) for each in range(96, 145, 6)]
    plans = [set(ids(each["selected"])) for each in steps]
    assert plans == sorted(plans, key=len) and plans[0] < plans[4] <= plans[-1]
    assert "More money adds nothing" in cli("reserve base").out


def test_budgets_with_chances_give_an_expected_benefit(cli):
    found = cli("reserve base --at 100=50% --at 120=0.5 --json").json
    assert (found["expected"], found["waived"]) == ("172.5", [])


def test_risk_states_its_assumptions_and_error(cli):
    out = cli("risk base --vary cost=0..30% --draws 25").out
    assert "overruns its budget of 120 in all of the draws" in out
    assert "up to 30% over its estimate" in out
    assert "within 19.6 percentage points" in out


def test_an_approved_run_is_stamped_compared_with_and_kept(cli):
    assert "approve a run first" in cli("compare base", code=2).err
    cli("approve base --note 'Item 7'")
    cli("run base --budget -20")
    assert cli("show base --json").json["approved"] is None
    assert cli("show base --run 1 --json").json["approved"]["note"] == "Item 7"
    assert [each["run"] for each in cli("compare --json").json["scenarios"]] == [1, 2]
    cli("export base --run 1 -o plan.html")
    assert "Item 7" in Path("plan.html").read_text("utf-8")
    assert "--withdraw" in cli("scenarios delete base --yes", code=1).err
    cli("approve base --withdraw")
    cli("scenarios delete base --yes")


def test_an_earlier_run_is_approved_by_its_address(cli):
    cli("run base --budget -20")
    assert cli("approve base@1 --json").json["run"] == 1


def test_a_new_scenario_can_stay_near_the_approved_plan_of_its_list(cli):
    line = "run lean --budget 130 --near approved --max-changes 0 --draft approved --json"
    assert 'No run on the list "small" is approved' in cli(line, code=1).err
    cli("approve base")
    found = cli(line).json
    assert (found["objective"], found["draft"]["objective"]) == ("185", "185")


def test_restoring_makes_a_new_run_and_the_history_says_what_each_changed(cli):
    cli("run base --budget 100 --exclude A3")
    restored = cli("scenarios restore base --run 1 --json").json
    assert [restored[key] for key in ("run", "budget", "rules")] == [3, "120", []]
    history = cli("scenarios runs base").out
    assert "Budget 120 to 100 and exclude A3: " in history
    assert "Budget 100 to 120 and exclude A3 taken off: " in history


def test_a_dearer_project_and_a_withdrawn_one_are_told_apart(cli):
    for line in ("approve", "projects set A2 --cost 65", "projects remove A3"):
        cli(line)
    for out in (cli("run base").out, cli("compare base").out):
        assert "cost 30 to 65" in out and "withdrawn" in out
    assert "withdrawn from the list: A3" in cli("review base --draft approved").out


def test_a_run_on_another_list_serves_only_if_its_projects_are_the_same(cli, write_list):
    cli(f"plan {write_list(name='next.csv')} --budget 120 --near base --max-changes 0")
    strangers = [[row[0], "IT", f"Van {row[0]}", 1, 1, 1] for row in SMALL_LIST[1:]]
    for rows in (strangers, [["Z1", "IT", "Van", 1, 1, 1]]):
        file = write_list([SMALL_LIST[0], *rows], "other.csv")
        for flag in ("--near", "--draft"):
            assert "other projects" in cli(f"plan {file} --budget 9 {flag} base", code=1).err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("run new --budget +5", "no budget yet to change"),
        ("run base --near 9", "no run 9"),
        ("run base --near approved", "approved"),
        ("review base", "no draft"),
        ("review base --draft Mime", 'Did you mean "Mine"'),
        ("review base --draft Project", "cannot be a draft"),
        ("reserve base --at -200%", "negative"),
        ("reserve base --at 90=30% --at 120", "each a chance or none"),
        ("reserve base --at 90=30% --at 120=30%", "add up to 60%"),
        ("reserve base --at 120=50% --at +0=50%", "given twice"),
        ("risk base", "Nothing varies"),
        ("risk base --vary 20%", "does not say what varies"),
        ("risk base --vary cost=20", "cannot be used"),
        ("risk base --vary cost=10%..30%", "cannot be used"),
        ("risk base --vary cost=1% --vary cost=2%", "one range"),
        ("risk base --vary cost=1% --vary Costs=2%", "one range"),
        ("risk base --vary weights=5%", "has none"),
        ("risk base --vary cost=5% --correlation 2", "from 0 to 1"),
        ("risk base --vary cost=5% --seed -1", "zero or more"),
        ("approve base --withdraw", "No run"),
        ("scenarios restore base --run 0", "no run 0"),
    ],
)
def test_a_slip_gets_a_message_and_changes_nothing(cli, db, line, message):
    before = db.read_bytes()
    assert message in cli(line, code=1).err
    assert db.read_bytes() == before


def test_the_cost_of_picks_says_that_it_keeps_the_limit_on_changes(cli):
    sample = (Path(__file__).parents[2] / "sample_data" / "projects.xlsx").as_posix()
    cli(f'plan "{sample}" --name few --budget 4M --picks 2')
    out = cli("run few --budget 9M --max-changes 2").out
    assert "with none, the best within the limit on changes is" in " ".join(out.split())
