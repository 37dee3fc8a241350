"""Scores, variants, years and funds as a planner meets them. All figures are invented."""

import re
from decimal import Decimal

import pytest
from openpyxl import load_workbook

import portfolio as p
from portfolio.domain.scenario import options
from portfolio.domain.scenario.project_list import ProjectList

TOWN = [
    [
        "ID",
        "Project",
        "2027",
        "2028",
        "2029",
        "Staff 2027",
        "Staff 2028",
        "Staff 2029",
        "Benefit",
        "Roads",
    ],
    ["A", "Bridge", 60, 40, 0, 2, 1, 0, 100, "x"],
    ["B", "Pool", 80, 0, 0, 3, 0, 0, 90, ""],
    ["C", "Bypass", 50, 0, 0, 1, 0, 0, 30, "yes"],
]
SCORED = [
    ["ID", "Cost", "Safety", "Need", "Votes"],
    ["A", 5, 8, "High", 10],
    ["B", 5, 2, "low", 40],
    ["C", 5, 4, "", 20],
]
VARIANTS = [
    ["ID", "Project", "Variant", "Cost", "Benefit"],
    ["H", "Hall", "Repair", 30, 40],
    ["H", "Hall", "Rebuild", 90, 70],
    ["P", "Park", "", 50, 60],
]
RATED = "--weight Safety=50% --weight Need=2 --rating High=9 --rating Low=1"


@pytest.fixture
def town(write_list):
    return write_list(TOWN, "town.csv")


@pytest.fixture
def scored(write_list):
    return write_list(SCORED, "scored.csv")


def ways(run):
    return {each.code: each.delay for each in run.selected}


def test_weights_and_ratings_make_the_benefit_and_each_share_is_shown(cli, scored):
    done = cli(f"plan {scored} --budget 5 {RATED} --json")
    assert done.json["objective"] == "22"
    assert done.json["selected"][0]["contributions"] == {"Safety": "4", "Need": "18"}
    assert done.json["contributions"] == {"Safety": "4", "Need": "18"}
    assert '"Need" is blank for 1 project, and counts as 0' in done.err
    assert "Its benefit of 3 is 1 from Safety and 2 from Need." in cli("why B").out


def test_two_weightings_of_one_list_are_compared_and_the_lists_own_benefit_stays_a_column(
    cli, scored
):
    cli(f"plan {scored} --budget 5 --name votes")
    cli("run safe --from votes --weight Safety=1 --exclude 'Votes:<15'")
    assert [
        each["selected"][0]["id"] for each in cli("compare votes safe --json").json["scenarios"]
    ] == ["B", "C"]
    assert cli("run safe --drop weight --json").json["objective"] == "40"


def test_a_benefit_that_does_not_end_is_rounded_once_to_a_stated_place(write_list):
    rows = [["ID", "Cost", "Now", "Later"], ["A", 1, -100, 400]]
    run = p.plan(
        write_list(rows), budget=1, rules=[p.CashFlow(("Now", "Later")), p.Discount("50%")]
    )
    assert run.objective == p.show("small").selected[0].benefit == Decimal("166.666667")
    assert "rounded to a multiple of 0.000001." in run.result.notes[0]


def test_the_same_cash_flow_may_come_twice(cli, scored):
    flows = "--cash-flow Safety --cash-flow Safety --cash-flow Votes --discount 25%"
    assert cli(f"plan {scored} --budget 5 {flows} --json").json["objective"] == "29.2"


def test_a_list_with_criteria_and_no_benefit_says_how_to_weight_them(cli, write_list):
    file = write_list([["ID", "Cost", "Safety", "Access"], ["A", 5, 8, 1], ["B", 5, 2, 3]])
    assert "--weight Safety=WEIGHT --weight Access=WEIGHT" in cli(f"plan {file} --budget 5", 1).err


def test_any_plan_shows_its_years(cli, town):
    years = cli(f"plan {town} --budget 190 --json").json["years"]
    assert [(each["name"], each["budget"], each["spend"]) for each in years] == [
        ("2027", None, "140"),
        ("2028", None, "40"),
        ("2029", None, "0"),
    ]


def test_a_delay_shifts_every_yearly_column_and_is_stored(town):
    run = p.plan(town, rules=[p.YearBudget(None, 90), p.Delay(2), p.Discount("25%")])
    assert (run.budget, run.objective) == (270, Decimal("189.2"))
    assert ways(run) == ways(p.show("town")) == {"A": 1, "B": 0, "C": 2}
    assert p.show("town").selected[0].extra["Staff 2029"] == 1
    assert "A" not in ways(
        p.run("town", rules=[p.Limit("Staff 2029", 0), p.Force("B"), p.Limit("Staff 2027", 3)])
    )


def test_the_budget_follows_the_years_until_one_is_given(town):
    p.plan(town, rules=[p.YearBudget(None, 90)])
    assert p.run("town", rules=[p.YearBudget("2028", 10)]).budget == 190
    assert p.run("town", budget=100, rules=[p.YearBudget("2028", 20)]).budget == 100
    assert p.run("town", drop=["budget"], rules=[p.Fund("General", 150)]).budget == 150


def test_money_is_carried_forward_and_never_borrowed(cli, town):
    years = "--year-budget 2027=100 --year-budget 2028=0 --year-budget 2029=900"
    assert cli(f"plan {town} {years} --json").json["objective"] == "90"
    assert cli("run town --carry-over --json").json["objective"] == "100"


def test_a_project_comes_after_another_and_why_says_what_its_delay_is_for(cli, town):
    cli(f"plan {town} --budget 230 --delay 2 --after C:A")
    assert ways(p.show("town")) == {"A": 0, "B": 0, "C": 2}
    said = cli("why C").out
    assert "It is delayed by 2 years, to start in 2029." in said
    assert "If it starts in 2027 as listed, no plan meets the rules." in said


def test_restricted_money_pays_first_and_why_says_when_none_is_left(cli, town):
    found = cli(f"plan {town} --fund Roads=70 --fund General=120 --json").json
    assert {each["id"]: each["payments"] for each in found["selected"]} == {
        "A": {"Roads": "70", "General": "30"},
        "B": {"General": "80"},
    }
    assert found["funds"][0].items() >= {"name": "General", "budget": "120", "spend": "110"}.items()
    assert "It is eligible for no fund with enough money left: it needs 50" in cli("why C").out
    assert ways(p.run("town", rules=[p.SingleFund()])) == {"A": 0, "C": 0}


def test_a_column_may_list_each_projects_funds(write_list):
    rows = [["ID", "Cost", "Benefit", "Funds"], ["A", 5, 1, "Bond; grant"], ["B", 5, 9, ""]]
    run = p.plan(write_list(rows), rules=[p.Fund("Bond", 3), p.Fund("Grant", 20)])
    assert (ways(run), run.payments["A"]) == ({"A": 0}, {"Bond": 3, "Grant": 2})
    assert any("No fund may pay for 1 project" in each for each in run.warnings)
    with pytest.raises(p.InputError, match=r'names a fund that has no amount.*"Bond"'):
        p.run("small", drop=["fund=Bond"])


@pytest.mark.parametrize(
    ("flags", "summary", "repair"),
    [
        ("--year-budget 90 --force A --force B", "The budget of 2027 is short by 50.", "2027=140"),
        (
            "--year-budget 2027=60 --year-budget 2028=35 --carry-over --force A --budget 200",
            "The budget up to 2028 is short by 5.",
            "2028=40",
        ),
        (
            "--fund Roads=500 --fund General=70 --force B",
            "The fund General is short by 10.",
            "General=80",
        ),
        (
            "--fund Roads=20 --fund General=70 --force A",
            "The funds Roads and General are short by 10 between them.",
            "Roads=30",
        ),
        ("--fund Roads=500 --force B", "Pool (B) is eligible for no fund.", "--drop force=B"),
    ],
)
def test_a_conflict_names_what_is_short_and_by_how_much(cli, town, flags, summary, repair):
    said = cli(f"plan {town} {flags}", 3).out
    assert summary in said
    assert repair in said


def test_compare_shows_moved_starts_and_the_frontier_says_that_it_scales(cli, town):
    cli(f"plan {town} --year-budget 200 --delay 2")
    assert "1 project moved" in cli("run town --year-budget 2027=140").out
    assert "from 2027  from 2028" in cli("compare town@1 town@2").out
    assert "scaled in proportion" in cli("frontier town --points 3").out


def test_a_plan_takes_one_variant_and_a_rule_may_name_one(cli, write_list):
    found = cli(f"plan {write_list(VARIANTS)} --budget 130 --json").json
    assert [(each["id"], each["variant"]) for each in found["selected"]] == [
        ("H", "Repair"),
        ("P", None),
    ]
    assert (
        'With the larger variant "Rebuild", which costs 90 against 30, the best plan loses 30'
        in cli("why Hall").out
    )
    assert cli("run small --force hall/rebuild --json").json["objective"] == "70"
    assert re.search("Hall +Repair +Rebuild", cli("compare small@1 small@2").out)
    assert cli("run small --drop force --picks 1 --json").json["objective"] == "70"


def test_the_workbook_has_the_schedule_and_who_pays(cli, town):
    cli(f"plan {town} --year-budget 90 --delay 2 --fund Roads=70 --fund General=200 -o plan.xlsx")
    book = load_workbook("plan.xlsx", data_only=True)
    rows = {
        name: [[e for e in row if e is not None] for row in book[name].values]
        for name in book.sheetnames
    }
    assert rows["Payments"][-1] == ["Total", 160, 70, 230]
    assert rows["Schedule"][-1][-1] == 230


@pytest.mark.parametrize(
    ("file", "flags", "message"),
    [
        (
            "scored",
            "--weight Need=1 --rating High=9",
            'no rating: "low", as for .*B.*The rated words are "High"',
        ),
        ("scored", "--weight Safty=1", 'Did you mean "Safety"'),
        ("scored", "--weight Safety=1 --cash-flow Votes", "has both"),
        ("scored", "--discount 8", "such as 8%"),
        ("scored", "--delay 1", "A delay needs a list with years"),
        ("scored", "--year-budget 5", "needs a list with years"),
        ("town", "--year-budget 2031=5", 'no year "2031". The list has "2027"'),
        ("town", "--year-budget 2028=5 --carry-over", 'carried over from "2027"'),
        ("town", "--after A:B --after B:C --after C:A", "in a circle"),
        ("town", "--fund Rods=5", 'Did you mean "Roads"'),
        ("town", "--fund Roads=-5", "is negative"),
        ("town", "--delay 2", "make 8 options, and the limit is 7"),
    ],
)
def test_bad_input_is_explained_and_stores_nothing(cli, request, monkeypatch, file, flags, message):
    monkeypatch.setattr(options, "MOST_OPTIONS", 7)
    error = cli(f"plan {request.getfixturevalue(file)} --budget 100 {flags} --json", 1).json
    assert re.search(message, error["problem"])
    assert p.all_lists() == []


@pytest.mark.parametrize(
    ("cells", "years", "others"),
    [
        ({"FY27": 4, "FY28": 6, "Staff 2028": 1}, ("FY27", "FY28"), 1),
        (
            {"Cost 2027": 2, "Cost 2028": 5, "Staff 2027": 1, "Staff 2028": 0},
            ("Cost 2027", "Cost 2028"),
            1,
        ),
        (
            {"Year 1": 4, "Year 2": 6, "O&M 1": 1, "O&M 2": 1, "Flow 0": 9, "Flow 1": 9},
            ("Year 1", "Year 2"),
            1,
        ),
        ({"B1": 4, "B2": 3}, (), -1),
        ({"Votes 2025": 400, "Votes 2026": 300}, (), -1),
        ({"Savings 2027": 3, "Savings 2028": 4}, (), -1),
        ({"Running cost 2027": 3, "Running cost 2028": 4}, (), -1),
        ({"Plan 2027": 3, "Plan 2028": 7}, ("Plan 2027", "Plan 2028"), 0),
        ({"Prior": 1, "Plan 2027": 3, "Plan 2028": 4, "Later": 2}, ("Plan 2027", "Plan 2028"), 0),
    ],
)
def test_the_years_beside_a_total_are_the_columns_that_make_it_up(cells, years, others):
    extra = {header: Decimal(cell) for header, cell in cells.items()}
    listed = ProjectList((p.Project("A", "X", "A", Decimal(10), None, extra),), {}, (*cells,))
    assert (listed.years.headers, len(listed.years.series) - 1) == (years, others)


@pytest.mark.parametrize(
    ("rule", "objective"),
    [
        (p.YearBudget(2027, 4), 2),
        (p.Limit(2027, 4), 2),
        (p.Picks(0, 0, 10), 2),
        (p.MaxSpend(10, 1), 2),
        (p.Weight(2028, 3), 9),
        (p.Fund(5307, 6), 2),
    ],
)
def test_a_name_that_is_a_number_may_be_given_as_one(write_list, rule, objective):
    rows = [["Department", "Project", "Benefit", "2027", "2028"], [10, "A", 5, 6, 1]]
    file = write_list([*rows, [20, "B", 2, 3, 2]])
    assert p.plan(file, budget=12, rules=[rule]).objective == objective


@pytest.mark.parametrize("flag", ["--fund General=+50", "--year-budget 2027=+50"])
def test_a_signed_fund_or_year_is_not_taken_for_the_whole_amount(cli, town, flag):
    assert "Give the whole amount" in cli(f"plan {town} --budget 190 {flag}", code=1).err


def test_cash_flows_are_no_years_of_spend(write_list):
    file = write_list([["Project", "Cost", "2027", "2028"], ["A", 10, 3, 4], ["B", 9, 2, 5]])
    assert p.plan(file, budget=10, rules=[p.CashFlow(("2027", "2028"))]).years == ()


def test_a_year_with_two_columns_of_cost_is_charged_both(write_list):
    costs = [f"{kind} {year}" for kind in ("Capex", "Opex") for year in (2027, 2028)]
    rows = [["Project", "Benefit", *costs], ["A", 5, 8, 0, 2, 0], ["B", 6, 2, 0, 3, 0]]
    reading, yearly = p.Reading(columns={"cost": costs}), [p.YearBudget(None, 10)]
    assert p.plan(write_list(rows), reading=reading, rules=yearly).objective == 6
    run = p.run("small", rules=[p.Delay(1), p.YearBudget("2027", 5)])
    assert [(pot.name, pot.spend) for pot in run.years] == [("2027", 5), ("2028", 10)]
    assert p.risk(run, vary={"cost": "0..9%"}, draws=5).without_plan == 0


def test_columns_that_a_plan_weights_are_not_asked_about_as_its_benefit(write_list):
    rows = [["Project", "Cost", "Safety score", "Reach score"], ["A", 5, 9, 1], ["B", 5, 2, 3]]
    weights = [p.Weight("Safety score", 1), p.Weight("Reach score", 5)]
    run = p.plan(write_list(rows), budget=5, rules=weights)
    assert (run.objective, run.warnings) == (17, ())


def test_an_unknown_way_of_scaling_is_refused(small):
    with pytest.raises(p.InputError, match="max"):
        p.plan(small, budget=100, rules=[p.Weight("Staff", 1), p.Scale("median")])
