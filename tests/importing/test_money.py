"""Funds by year, and what a list says about who pays."""

import re
from fractions import Fraction

import pytest

import portfolio as p
from portfolio.domain.rules.kind import funding_of
from tests.importing.reading import projects, read, refusal, told

LIST = "Project|Department|FY2027|FY2028|Score / Roof|Homes|100|20|5 / Main|Water|0|70|2"
BY_YEAR = ["General@FY2027=50", "General@FY2028=60", "Rates@FY2028=70"]


def texts(result, kind="fund"):
    return [rule.text for rule in result.content.rules if rule.kind == kind]


@pytest.mark.parametrize(
    "sheet",
    [
        "Fund|FY2027|FY2028|For / General|50|60| / Rates||70|Water",
        "Our money / ~ / Source|For|2027|2028|Total / General|All|50|60|110 / Rates|water||70|70"
        " / Total||50|130|180",
        "Fund|For|FY27|FY28|FY29 / General||50|60|0 / Rates|Department:Water||70|",
        "Fund|Opening balance|2027|2028|For / General|20|30|60| / Rates|||70|Water",
        "Fund|Year|Amount|For / General|2027|50| / General|FY28|60| / Rates|2028|70|Water",
        "Fund|Year|Amount|For / General|2027|50| / |2028|60| / |Total|110| / Rates|2028|70|Water",
    ],
)
def test_each_layout_of_the_funds_sheet(sheet):
    result = read({"Plan": LIST, "Funds": sheet})
    assert (texts(result), told(result)) == (BY_YEAR, "")
    assert texts(result, "fund-for") == ["Rates=Water"]


def test_an_amount_caps_a_fund_with_years_and_is_all_of_one_without():
    result = read({"Plan": LIST, "Funds": "Fund|Amount|2027|2028 / A|90|50|60 / B|40"})
    assert texts(result) == ["A@FY2027=50", "A@FY2028=60", "A=90", "B=40"]


def test_figures_that_were_not_read_are_named():
    result = read({"Plan": LIST, "Funds": "Fund|2027|2028|Committed / A|50|60|30"})
    assert 'the figures under "Committed" were not read' in told(result)


@pytest.mark.parametrize(
    ("sheet", "advice"),
    [
        ("Fund|2027|2028 / A|5|-6", 'cell C2: the amount "-6" is negative'),
        ("Fund|2027|2028 / A|5|TBD", 'cell C2: the amount "TBD" is not a number'),
        ("Fund|2027|2031 / A|5|6", 'cell C2: there is no year "2031". The list has "FY2027"'),
        ("Fund|Year|Amount / A|2031|6", 'cell B2: there is no year "2031"'),
        ("Fund|Year|Amount / A|2027|", "cell C2: the amount is blank"),
        ("Fund|Year|Amount / A|2027|6 / A|2027|7", "cell A3: the fund rule is given twice"),
        ("Fund|Year|Amount / A|2027|6 / A|2027|6", "cell A3: the fund rule is given twice"),
        ("Fund|Amount|For / A|5|Watr", 'cell C2: .* Did you mean "Water"'),
        ("Fund|2027|2028 / A", "cell B2: the amount is blank"),
    ],
)
def test_an_error_gives_the_cell(sheet, advice):
    assert re.search(f'sheet "Funds", {advice}', refusal({"Plan": LIST, "Funds": sheet}))


def shares(table, funds="Fund|Amount / General|1000 / Grant|1000 / Bonds|1000"):
    listed = read({"Plan": table, "Funds": funds}).content
    return funding_of(listed, listed.rules).access.rows


@pytest.mark.parametrize(
    "table",
    [
        "Project|Cost|Score|Grant / Roof|1000|5|800 / Pool|500|2|",
        "Project|Cost|Score|Grant / Roof|1000|5|80% / Pool|500|2|",
        "Project|Cost|Score|Grant / Roof|1000|5|0.8 / Pool|500|2|0",
        "Project|Cost|Score|Grant share / Roof|1000|5|80 / Pool|500|2|",
        "Project|Cost|Score|Grant share / Roof|1000|5|800 / Pool|500|2|",
        "Project|Cost|Score|Grant % / Roof|1000|5|80 / Pool|500|2|",
        "Project|Cost|Score|Funds / Roof|1000|5|Grant=80% / Pool|500|2|",
    ],
)
def test_a_figure_is_the_most_that_its_fund_pays(table):
    roof, pool = shares(table)
    assert dict(roof.shares) == {"Grant": Fraction(4, 5), "General": None, "Bonds": None}
    assert pool.funds == ("Bonds", "General")


def test_a_column_of_only_0_and_1_is_marks():
    roof, pool = shares("Project|Cost|Score|Grant / Roof|1000|5|1 / Pool|500|2|0")
    assert (roof.sole, pool.sole) == (("Grant", "Bonds", "General"), ("Bonds", "General"))


@pytest.mark.parametrize(
    "table",
    [
        "ID|Project|Funding source|Cost|Score / A1|Roof|Grant|800|5 / A1|Roof|Bonds|200|5"
        " / A2|Pool|General|500|2",
        "Project|Fund|Cost|Score / Roof|Grant|500|5 / |Bonds|200| / |Grant|300|"
        " / Pool|General|500|2",
        "Project|Funding source|Cost|Score / Roof||1000|5 / |Grant|800| / |Bonds|200|"
        " / Pool||500|2 / |General|500|",
        "ID|Project|Funding source|Total cost|Share|Score / A1|Roof|Grant|1000|800|5"
        " / A1|Roof|Bonds|1000|200|5 / A2|Pool|General|500|300|2 / A2|Pool|General|500|200|2",
    ],
)
def test_lines_that_name_a_source_state_its_share(table):
    assert projects(read(table)) == "Roof:1000:5 Pool:500:2"
    roof, pool = shares(table)
    assert dict(roof.shares) == {"Grant": Fraction(4, 5), "Bonds": Fraction(1, 5)}
    assert pool.funds == ("General",)


def test_lines_hold_year_by_year_and_for_cost_outside_the_years():
    table = """ID|Project|Funding source|2027|2028|Later years|Total cost|Score
        A1|Roof|Grant|800|0|0|800|5 / A1|Roof|Bonds|200|300|0|500|5
        A1|Roof|General|0|0|100|100|5 / A2|Pool|General|500|0|0|500|2"""
    first, second, rest = map(dict, shares(table)[0].by_year)
    assert first == {"Grant": Fraction(4, 5), "Bonds": Fraction(1, 5)}
    assert (second, rest) == ({"Bonds": None}, {"General": None})


@pytest.mark.parametrize(
    ("header", "cells", "advice"),
    [
        ("Grant", "1200", r'"Grant" of .*row 2\) has Grant pay 1,200, which is more than its cost'),
        ("Grant", "-5", "is below zero"),
        ("Grant", "soon", 'has "soon" in it'),
        ("Grant|Bonds|General", "300|200|", "pay only 50% of its cost of 1,000"),
        ("Funding source", "Grnt", r'row 2\) names a fund .* Did you mean "Grant"'),
    ],
)
def test_figures_that_cannot_be_meant(header, cells, advice):
    with pytest.raises(p.InputError, match=advice):
        shares(f"Project|Cost|Score|{header} / Roof|1000|5|{cells} / Pool|500|2")


def test_a_column_that_would_bind_a_fund_is_named():
    sheet = "Fund|Eligible uses|Notes|2027|2028 / Rates|Water only|From bills|50|60"
    said = told(read({"Plan": LIST, "Funds": sheet}))
    assert '"Eligible uses" was not read' in said
    assert "Notes" not in said


def test_a_subtotal_of_some_funds_is_no_more_money():
    rows = "A|1|2 / B|10|20 / Total local|11|22 / C|5|6 / D|7|8 / Total federal|12|14"
    result = read({"Plan": LIST, "Funds": f"Fund|2027|2028 / {rows}"})
    assert {each.partition("@")[0] for each in texts(result)} == {*"ABCD"}
    result = read({"Plan": LIST, "Funds": "Fund|2027|2028 / A|1|2 / B|10|20 / Local|11|22"})
    assert '"Local" was read as a fund, though it is the sum' in told(result)


def test_a_sheet_of_funds_under_another_name_is_asked_about():
    result = read({"Plan": LIST, "Funding sources": "Fund|2027|2028 / Tax|50|60 / Toll|70|80"})
    assert texts(result) == []
    assert 'only a sheet called "Funds"' in told(result)


def test_among_small_costs_a_figure_under_one_is_an_amount(write_list):
    rows = [["ID", "Project", "Cost", "Benefit", "Grant"], ["A", "Roof", 2.5, 5, 0.8]]
    file = write_list([*rows, ["B", "Main", 1.2, 2, 0.3]])
    run = p.plan(file, rules=[p.Fund("Grant", 9), p.Fund("General", 9)])
    assert [str(run.payments[each]["Grant"]) for each in "AB"] == ["0.8", "0.3"]


def test_a_column_that_only_describes_a_fund_is_no_cause_to_warn():
    sheet = "Fund|Who may use it|2027|2028 / Rates|Those marked in the list|50|60"
    assert told(read({"Plan": LIST, "Funds": sheet})) == ""
