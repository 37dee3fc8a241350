"""Funds by year, shares, inflation, running costs and NPV, as a planner meets them."""

import re
import sqlite3
from contextlib import closing
from decimal import Decimal as D
from pathlib import Path

import pytest

import portfolio as p
from tests.support import ROOT

pytestmark = pytest.mark.usefixtures("db")

HEADER = "ID,Department,Project,2027,2028,Score"
TWO = f"{HEADER}\nA,Roads,Bridge,100,0,5\nB,Parks,Pool,0,100,4"


def plan(text, *rules, **more):
    Path("list.csv").write_text(f"{text}\n", "utf-8")
    return p.plan("list.csv", rules=rules, **more)


def ids(run):
    return "".join(each.id for each in run.selected)


def test_a_fund_keeps_its_money_only_with_carry_over_and_never_borrows():
    early, late = p.Fund("General", D(200), "2027"), p.Fund("General", D(200), "2028")
    assert [ids(plan(TWO, *own)) for own in ([early], [early, p.CarryOver()])] == ["A", "AB"]
    assert ids(plan(TWO, late, p.CarryOver())) == "B"
    assert ids(plan(TWO, p.Fund("General", D(100), "*"), p.Fund("General", D(150)))) == "A"


def test_a_fund_is_taken_off_by_its_name_or_for_one_year():
    years = (p.Fund("Tax", D(100), year) for year in ("2027", "2028"))
    plan(TWO.replace("2027,2028", "FY2027,FY2028"), *years, p.Fund("Gift", D(0)))
    assert ids(p.run("list", drop=["fund=tax@2027"])) == "B"
    assert p.run("list", drop=["fund=Tax"]).rules == (p.Fund("Gift", D(0)),)


def test_a_fund_for_a_group_pays_for_no_other():
    assert ids(plan(TWO, p.Fund("Department:Parks", D(500)))) == "B"
    assert ids(plan(TWO, p.Fund("Levy", D(500)), p.FundFor("Levy", "Parks"))) == "B"


def test_a_third_is_paid_to_the_cent_after_inflation():
    table = f"{HEADER},Grant,General\nA,Roads,Bridge,300,0,5,100,200"
    funds = (p.Fund(name, D(500), "2028") for name in ("Grant", "General"))
    run = plan(table, *funds, p.Delay(1), p.Inflation("3.333%"))
    assert run.cost == 310
    paid = run.payments_by_year["A"]
    assert paid["Grant"]["2028"] + paid["General"]["2028"] == 310
    assert abs(paid["Grant"]["2028"] - D(310) / 3) < D("0.01")


def test_a_stated_share_is_spent_before_money_that_is_open_to_all():
    run = plan(
        f"{HEADER},Grant\nA,Roads,Bridge,300,0,5,80%",
        p.Fund("Grant", D(300)),
        p.Fund("General", D(300)),
    )
    assert run.payments["A"] == {"Grant": 240, "General": 60}


@pytest.mark.parametrize(
    ("rows", "advice"),
    [
        ("Grant\nA,Roads,Bridge,300,0,5,400", "cell G2. has Grant pay 400, which is more than"),
        (
            "Funding source\nA1,Roads,Bridge,300,0,5,Grant\nA1,Roads,Bridge,0,200,5,Grnt",
            'cells G2:G3. names a fund .* Did you mean "Grant"',
        ),
    ],
)
def test_an_error_in_the_list_gives_its_cell(rows, advice):
    with pytest.raises(p.InputError, match=advice):
        plan(f"{HEADER},{rows}\nB2,Parks,Pool,0,100,4,", p.Fund("Grant", D(900)))


def test_a_funds_column_may_stand_under_a_band_and_a_near_one_is_named():
    rows = "\nA,Roads,Bridge,300,0,5,100\nB,Parks,Pool,0,100,4,"
    funds = p.Fund("Grant", D(900)), p.Fund("Tax", D(900))
    assert plan(f"{HEADER},Funding sources Grant{rows}", *funds).funds[0].spend == 100
    warnings = plan(f"{HEADER},Grant expected{rows}", *funds).warnings
    assert any('If "Grant expected" says who may use it' in each for each in warnings)


def test_a_conflict_names_the_fund_the_year_and_the_least_repair():
    conflict = plan(TWO, p.Fund("Water", D(70), "*"), p.Force("B")).result.conflict
    assert conflict.summary == "The fund Water in 2028 is short by 30."
    assert conflict.repairs[0].add == p.Fund("Water", D(100), "2028")


def test_why_names_the_fund_and_the_year():
    run = plan(TWO, p.Fund("Water", D(130), "2027"), p.Fund("Water", D(40), "2028"))
    assert "the fund Water in 2028 is short by 60" in p.why(run, "B").remarks[0]


def test_a_review_and_a_reserve_list_know_the_years():
    table = f"{HEADER},Mine\nA,Roads,Bridge,100,0,5,x\nB,Parks,Pool,0,100,4,x"
    run = plan(table, p.Fund("Water", D(150), "2027"), p.Fund("Water", D(50), "2028"))
    [breach] = p.review(run, "Mine").broken
    assert breach.text == "The fund Water receives 50 in 2028, and the draft needs 50 more"
    steps = p.reserve(run, at=[399, 400]).steps
    assert [ids(each.plan) for each in steps] == ["A", "A", "AB"]


def test_risk_counts_a_fund_that_overruns_in_one_year():
    run = plan(TWO, p.Fund("Water", D(100), "2027"), p.Fund("Water", D(900), "2028"))
    risk = p.risk(run, vary={"cost": "0%..10%"}, draws=5)
    assert (risk.overrun_chance, risk.fund_overrun_chance) == (0, 1)


def test_a_running_cost_is_capped_in_every_year_though_a_later_saving_covers_it(cli):
    table = f"{HEADER},Upkeep\nA,Roads,Bridge,100,0,5,30\nB,Parks,Pool,0,100,4,-30"
    assert ids(plan(table, p.RunningCost("Upkeep", D(29)), budget=200)) == "B"
    conflict = p.run("list", rules=[p.Force("A")]).result.conflict
    assert conflict.repairs[0].add == p.RunningCost("Upkeep", D(30))
    shown = cli("run list --running-cost Upkeep --json").json
    assert shown["running_costs"] == [
        {"column": "Upkeep", "cap": None, "years": {"2027": "0", "2028": "30"}, "later": "0"}
    ]


FLOWS = "ID,Project,Cost,Safety,Now,Next\nA,Bridge,5,9,-10,5\nB,Pool,5,1,-10,55"
CASH = (p.CashFlow(("Now", "Next")), p.Discount("10%"))


def test_npv_is_a_criterion_a_total_and_a_group():
    weights = (p.Weight("npv", "1"), p.Weight("Safety", "2"))
    run = plan(FLOWS, *weights, *CASH, budget=5)
    assert run.contributions(run.selected[0]) == {"NPV": 40, "Safety": 2}
    assert ids(plan(FLOWS, weights[1], *CASH, p.AtLeast("NPV", D(0)), budget=5)) == "B"
    assert ids(plan(FLOWS, *CASH, p.Exclude("NPV:<0"), budget=10, maximize="count")) == "B"
    assert ids(p.run("list", budget=11)) == "B"


def test_npv_needs_cash_flows_and_they_need_a_use():
    with pytest.raises(p.InputError, match="no cash flows"):
        plan(FLOWS, p.Weight("NPV", "1"), budget=5)
    with pytest.raises(p.InputError, match="--weight NPV=WEIGHT"):
        plan(FLOWS, p.Weight("Safety", "1"), *CASH, budget=5)


def test_a_column_of_sources_is_asked_about_until_its_funds_are_given():
    table = f"{HEADER},Funding source\nA,Roads,Bridge,100,0,5,Tax\nB,Parks,Pool,0,100,4,Loan"
    [question] = plan(table, budget=200).questions
    assert question.options[1].flags == ("--fund", "Tax=AMOUNT", "--fund", "Loan=AMOUNT")
    run = plan(table, p.Fund("Tax", D(0)), p.Fund("Loan", D(200)))
    assert (ids(run), run.questions) == ("B", ())


def test_a_run_of_an_earlier_format_keeps_its_reading_and_is_not_repeated(db):
    table = "ID,Project,Cost,Score,Grant\nA,Bridge,100,5,20\nB,Pool,50,4,30"
    plan(table, p.Fund("Grant", D(120)), p.Fund("Tax", D(200)))
    with closing(sqlite3.connect(db)) as connection, connection:
        connection.execute("UPDATE runs SET marks_only = 1")
    assert p.show("list").payments["A"] == {"Grant": 100}
    assert p.run("list").payments["A"] == {"Grant": 20, "Tax": 80}


def test_the_sample_city_shows_the_councils_tables(cli):
    shown = cli(f"plan '{ROOT / 'sample_data' / 'city.xlsx'}' --delay 0 --json").json
    for fund in shown["funds"]:
        for year in fund["years"]:
            own = (e["payments_by_year"].get(fund["name"], {}) for e in shown["selected"])
            assert sum(D(each.get(year["name"], 0)) for each in own) == D(year["spend"])
    assert [each["name"] for each in shown["funds"] if each["open_to_all"]] == ["General"]
    cli("export city -o city.html --brief")
    page = Path("city.html").read_text("utf-8")
    assert all(e in page for e in ("Closing balance", "Spend by department and year", "Upkeep"))


def test_a_shortfall_that_runs_through_the_years_is_told_once():
    table = f"{HEADER},Mine\nA,Roads,Bridge,100,0,5,x\nB,Parks,Pool,0,100,4,x"
    funds = (p.Fund(name, D(40), year) for name in ("Tax", "Toll") for year in ("2027", "2028"))
    told = [each.text for each in p.review(plan(table, *funds, p.CarryOver()), "Mine").broken]
    assert (
        told[-1] == "To pay for it, the funds Tax and Toll up to 2028 are short by 40 between them"
    )
    assert not any("receives" in each for each in told)


def test_the_full_rules_give_a_funds_years_one_line(cli):
    plan(TWO, p.Fund("Tax", D(130), "2027"), p.Fund("Tax", D(40), "2028"))
    assert "The fund Tax receives 130 in 2027 and 40 in 2028." in cli("show list --all").out


def test_a_column_of_fund_names_under_another_header_is_not_passed_over():
    table = f"{HEADER},Paid from\nA,Roads,Bridge,100,0,5,Tax\nB,Parks,Pool,0,100,4,Toll"
    run = plan(table, p.Fund("Tax", D(90)), p.Fund("Toll", D(90)))
    assert any('"Paid from" names funds' in each for each in run.warnings)


def test_ten_cents_are_not_shown_as_one_decimal(cli):
    plan(TWO, p.Fund("Tax", D("73898.1"), "2027"))
    assert not re.search(r"73,898\.1\b", cli("show list --all").out)


def test_what_prior_years_paid_is_not_passed_over():
    table = f"{HEADER},Prior Years\nA,Roads,Bridge,100,0,5,40\nB,Parks,Pool,0,100,4,"
    run = plan(table, p.Fund("Tax", D(150)))
    assert ("--spent", "Prior Years") in [e.flags for own in run.questions for e in own.options]
