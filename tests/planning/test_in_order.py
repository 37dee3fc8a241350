"""Funding in order, and part awards, as each surface tells of them."""

import shutil
from decimal import Decimal

import openpyxl
import pytest

import portfolio as p
from portfolio.planning.analysis.result import query_of
from portfolio.planning.model.holding import Holding
from tests.support import ROOT

PANEL = [
    ["ID", "Project", "Request", "Score", "Rank", "Minimum"],
    ["A", "Pool", 50000, 9, 1, 50000],
    ["B", "Park", 38000, 8, 2, 30000],
    ["C", "Hall", 20000, 7, 4, 15000],
    ["D", "Path", 10000, 6, 3, 10000],
    ["E", "Shed", 30000, 5, 5, 30000],
]


@pytest.fixture
def ranked(cli, write_list):
    def plan(flags="", rows=PANEL):
        file = write_list(rows, "panel.csv")
        order = "" if "--in-order" in flags else "--in-order benefit"
        return cli(f"plan {file} --budget 100000 {order} {flags} --json").json

    return plan


def awards(run):
    return {each["id"]: int(each["cost"]) for each in run["selected"]}


def test_a_project_that_does_not_fit_is_skipped_and_the_order_has_its_price(ranked, cli):
    run = ranked()
    assert (run["status"], awards(run)) == ("ranked", {"A": 50000, "B": 38000, "D": 10000})
    assert (run["objective"], run["bound"], run["gap"]) == ("23", "26", "3")
    swaps = run["in_order"]["swaps"]
    assert [[e["id"] for e in swaps[side]] for side in ("added", "dropped")] == [["C", "E"], ["A"]]
    assert cli("show panel --json").json["in_order"] == run["in_order"]
    out = cli("show panel").out
    assert out.index("Park") < out.index("-- the line --") < out.index("Hall")
    assert "The order costs 3 in Score" in out


def test_why_answers_in_the_terms_of_the_ranking(ranked, cli):
    ranked("--partial Minimum")
    said = "Ranked 3rd. When its turn came 12,000 was left, and it needs at least 15,000."
    assert said in cli("why panel C").out
    assert cli("why panel C --json").json["turn"]["left"] == "12000"
    assert "it gets the full 50,000" in cli("why panel A").out


def test_no_skipping_stops_but_adds_what_the_rules_need(ranked, cli):
    assert awards(ranked("--no-skipping")) == {"A": 50000, "B": 38000}
    assert "Funding stopped at the 3rd, before its turn came." in cli("why panel D").out
    assert awards(ranked("--no-skipping --force D")) == {"A": 50000, "B": 38000, "D": 10000}
    assert "but the rules need it" in cli("why panel D").out


def test_an_excluded_or_closed_project_stops_nothing(ranked, cli):
    assert [*awards(ranked("--no-skipping --exclude A"))] == ["B", "C", "D", "E"]
    statuses = ["Status", "Cancelled", "", "", "", "Underway"]
    rows = [[*row, status] for row, status in zip(PANEL, statuses, strict=True)]
    assert [*awards(ranked("--no-skipping --status Status", rows))] == ["B", "C", "D", "E"]
    assert "cancelled" in cli("why panel A").out


def test_a_column_of_ranks_goes_lowest_first_and_needs_no_benefit(ranked):
    run = ranked("--in-order Rank --no-skipping", [[*row[:3], row[4]] for row in PANEL])
    assert [each["id"] for each in run["in_order"]["ranking"]] == [*"ABDCE"]
    assert (run["maximize"], [*awards(run)]) == ("count", [*"ABD"])
    assert ranked("--in-order Rank:highest")["in_order"]["ranking"][0]["id"] == "E"


def test_a_tie_at_the_line_is_told(ranked, cli):
    rows = [*PANEL[:2], ["B", "Park", 38000, 8, 2, 1], ["C", "Hall", 20000, 8, 3, 1]]
    assert ranked(rows=rows)["in_order"]["ties"] == [["C", "B"]]
    assert "There is a tie at the line: C and B each have 8." in cli("show panel").out


def test_a_ranking_with_text_in_it_is_refused(cli, write_list):
    file = write_list([*PANEL, ["F", "Roof", 10, 1, "tbd", 10]])
    assert 'has "tbd" in it' in cli(f"plan {file} --budget 9 --in-order Rank", code=1).err


def test_the_reserve_list_is_the_next_in_line_and_tops_up_a_part_award(ranked, cli):
    assert awards(ranked("--partial 50% --step 1000"))["C"] == 12000
    more = p.reserve("panel", at=["+8000", "+18000"]).steps
    assert [{e.id: e.cost for e in step.plan.selected[2:]} for step in more[1:]] == [
        {"C": 20000},
        {"C": 20000, "D": 10000},
    ]
    out = cli("reserve panel").out
    assert "Next in line" in out
    assert "Raise from 12,000" in out
    with pytest.raises(p.InputError, match="funds projects in order"):
        p.reserve("panel", at={"+0": "50%", "+10%": "50%"})


def test_the_frontier_review_and_comparison_say_their_method(ranked, cli):
    ranked()
    frontier = p.frontier("panel", points=2, lowest=50000)
    assert [(e.status, e.plan.objective) for e in frontier.points] == [
        ("ranked", 9),
        ("ranked", 35),
    ]
    assert frontier.enough == 148000
    assert "The plan in order at" in cli("frontier panel").out
    cli("run best --from panel --drop in-order")
    assert "In panel, projects are funded in order." in cli("compare panel best").out
    assert "whatever the order" in cli("review panel --draft best").out
    assert "need not follow the ranking" in cli("alternatives panel").out


def test_with_no_time_running_totals_still_settle_a_plain_budget(db):
    file = shutil.copy(ROOT / "sample_data" / "projects.xlsx", ".")
    run = p.plan(file, budget="3M", rules=[p.InOrder("benefit")], time_limit=0)
    assert (run.status, run.result.in_order.is_settled) == ("ranked", True)
    assert run.cost <= run.budget
    assert run.price_of_order.high == run.gap


def test_the_sample_panel_in_every_format(cli):
    file = shutil.copy(ROOT / "sample_data" / "grants.xlsx", ".")
    outputs = " ".join(f"-o plan.{each}" for each in ("xlsx", "pdf", "html", "csv", "json"))
    cli(f"plan {file} --partial Minimum --step 1000 --in-order benefit --annex {outputs}")
    book = openpyxl.load_workbook("plan.xlsx")
    assert {"Ranked list", "Swaps", "Reviewers", "Disagreements"} <= {*book.sheetnames}
    cli(f"export grants --into {file} -o copy.xlsx")
    reasons = [row[-1] for row in openpyxl.load_workbook("copy.xlsx")["Applications"].values]
    assert any("ranked 11th" in str(each) for each in reasons), reasons


def test_awards_in_fine_steps_under_yearly_budgets_are_proven(write_list):
    """Star Oil, from Winston's Operations Research, whose continuous optimum is 57.449."""
    rows = [[11, 3, 13], [53, 6, 16], [5, 5, 16], [5, 1, 14], [29, 34, 39]]
    listed = [["ID", "Cost 2027", "Cost 2028", "NPV"], *([f"I{n}", *e] for n, e in enumerate(rows))]
    rules = [p.YearBudget("2027", 40), p.YearBudget("2028", 20), p.Partial("0%"), p.Step("0.4%")]
    run = p.plan(write_list(listed), rules=rules)
    assert (run.status, run.result.engine) == ("optimal", "ranking")
    assert Decimal("57.3") < run.objective < Decimal("57.449")


def test_a_filler_gives_way_without_the_solver(write_list):
    """South's one pick is first met in 2027, which the top of the ranking then needs."""
    rows = [["N1", "North", 10, 0, 9], ["S1", "South", 1, 0, 2], ["S2", "South", 0, 5, 1]]
    listed = write_list([["ID", "Department", "Cost 2027", "Cost 2028", "Benefit"], *rows])
    run = p.plan(listed, rules=[p.YearBudget(None, 10), p.Picks(1, 1, "South")])
    holding = Holding(query_of(run))
    holding.adopt([1])
    assert holding.make_room(0)
    assert holding.plan == {"N1": 0, "S2": 2}


def test_a_variant_that_is_excluded_is_not_what_a_project_needs(ranked, cli):
    rows = [
        ["ID", "Project", "Variant", "Cost", "Benefit"],
        ["A", "Pool", "New", 120000, 9],
        ["A", "Pool", "Repair", 90000, 8],
        ["B", "Park", "Large", 50000, 7],
        ["B", "Park", "Small", 5000, 2],
    ]
    assert awards(ranked("--exclude B/Small", rows)) == {"A": 90000}
    assert "100,000 was left, so it gets the variant Repair." in cli("why panel A").out
    assert "10,000 was left, and it needs at least 50,000." in cli("why panel B").out


def test_a_minimum_column_that_is_not_used_offers_part_awards(ranked):
    [asked] = ranked()["questions"]
    assert asked["options"][-1]["flags"] == ["--partial", "Minimum"]
    assert not ranked("--partial Minimum")["questions"]


def test_a_tie_is_told_where_a_rule_ends_the_awards_but_not_across_groups(ranked):
    rows = [["ID", "Department", "Cost", "Benefit"], ["A", "X", 1, 9], ["B", "Y", 2, 8]]
    rows += [["C", "X", 3, 8], ["D", "Z", 4, 7], ["E", "Z", 5, 7]]
    assert ranked("--picks ..1", rows)["in_order"]["ties"] == [["D", "E"]]


def test_the_reserve_list_saves_up_for_the_next_in_line(ranked):
    """Spent 5,000 at a time, the money would go to Gate and Sign, and never reach Hall."""
    ranked(rows=[*PANEL, ["F", "Gate", 6000, 2, 6, 1], ["G", "Sign", 6000, 1, 7, 1]])
    steps = p.reserve("panel", at=["+5000", "+10000", "+18000"]).steps
    assert ["".join(e.id for e in step.plan.selected) for step in steps] == [*["ABD"] * 3, "ABCD"]


def test_a_reason_has_the_unit_the_tie_and_the_rule_that_kept_the_money(ranked):
    rows = [
        ["ID", "Area", "Cost (£)", "Score"],
        ["A", "East", 50000, 9],
        ["B", "East", 60000, 9],
        ["C", "East", 45000, 8],
        ["D", "West", 10000, 1],
    ]
    ranked("--picks West=1", rows)
    said = p.reasons(p.show("panel"))
    assert said["A"].endswith("£100,000 was left, and it gets the full £50,000.")
    assert "ranked 2nd, in a tie where the cheaper goes first" in said["B"]
    assert said["C"].endswith('above it, the rule "West must have 1 pick" could not be met.')
