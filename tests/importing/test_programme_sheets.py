"""The Criteria, Ratings, Years and Funds sheets, and the settings on the Rules sheet."""

import io
from decimal import Decimal

import openpyxl
import pytest

from portfolio.domain import rules
from portfolio.domain.imports.reading import Reading, Upload
from portfolio.domain.scenario.project_list import Defaults
from portfolio.importing import read_list
from tests.importing.files import xlsx
from tests.importing.reading import projects, read, refusal, told

LIST = """Project|2027|2028|Safety score|Need score|Impact|Capital budget
    Roof|100|20|5|1|High|x / Pool|0|70|2|4|Low|"""
CRITERIA = "Criterion|Weight / Safety score|30% / need score|0.7 / Total|100%"


def book(**sheets):
    return {"Criteria": CRITERIA, "Plan": LIST, **sheets}


def texts(result, kind):
    return [rule.text for rule in result.content.rules if rule.kind == kind]


def test_a_whole_programme_reads_without_a_question():
    result = read(
        book(
            Criteria=CRITERIA.replace("Total|100%", "Impact|2"),
            Ratings="Word|Number / High|9 / Low|1",
            Years="Our yearly limits / ~ / Year|Budget (£) / 2027|1,500.50 / 2028|90 / |1590.5",
            Funds="Fund|Amount|Note / Capital budget|500 / General|1.2k|Open / Total funds|1700",
        )
    )
    assert (projects(result), told(result)) == ("Roof:120 Pool:70", "")
    assert texts(result, "weight") == ["Safety score=0.3", "Need score=0.7", "Impact=2"]
    assert texts(result, "rating") == ["High=9", "Low=1"]
    assert texts(result, "year-budget") == ["2027=1500.5", "2028=90"]
    assert texts(result, "fund") == ["Capital budget=500", "General=1200"]


def test_a_percentage_as_a_spreadsheet_holds_it():
    workbook = openpyxl.load_workbook(io.BytesIO(xlsx(book()).content))
    cell = workbook["Criteria"]["B2"]
    cell.value, cell.number_format = 0.07, "0%"
    workbook.save(saved := io.BytesIO())
    assert texts(read(Upload("a.xlsx", saved.getvalue())), "weight")[0] == "Safety score=0.07"


def test_a_scenarios_rules_keep_their_columns_ordinary_too():
    weights = [rules.Weight("Safety score", "1"), rules.Weight("Need score", "2")]
    assert "could be the benefit" in refusal(LIST)
    result = read_list([xlsx(LIST)], Reading(), rules=weights)
    assert (projects(result), told(result)) == ("Roof:120 Pool:70", "")


@pytest.mark.parametrize("header", ["Cost", "Request"])
def test_the_cost_may_be_a_criterion(header):
    sheets = {"A": f"Project|{header} / Roof|5", "Criteria": f"Criterion|Weight / {header}|-1"}
    result = read(sheets)
    assert (projects(result), told(result)) == ("Roof:5", "")


@pytest.mark.parametrize(
    ("sheet", "table"),
    [
        ("Criteria", "Criterion|Meaning / Safety|Fewer accidents"),
        ("Criteria", "Criterion|Weight / Equity|40%"),
        ("Years", "Year|Budget / 2019|500"),
        ("Rules", "Rule|Value / Funding|Must be secured / Budget|Keep within it"),
        ("Funds", "Fund|Year|Amount / General|2027|5 / General|2028|6"),
        ("Ratings", "Project|Rating|Score / Roof|High|4"),
    ],
)
def test_a_sheet_about_something_else_gets_a_notice(sheet, table):
    result = read({sheet: table, "Plan": "Project|Cost|Score / Roof|5|2"})
    assert (projects(result), result.content.rules) == ("Roof:5:2", ())
    assert f'"{sheet}" was not read as rules' in told(result)


@pytest.mark.parametrize(
    ("sheet", "table", "advice"),
    [
        ("Criteria", f"{CRITERIA} / Impct|1", 'cell A5: there is no column "Impct". Did you mean'),
        ("Criteria", f"{CRITERIA} / Impact", "cell B5: the weight is blank"),
        ("Years", "Year|Budget / 2029|5", 'cell A2: there is no year "2029"'),
        ("Years", "Year|Budget / 2027|lots", 'cell B2: the budget "lots" is not a number'),
        ("Funds", "Fund|Amount / A|-5", 'cell B2: the amount "-5" is negative'),
        ("Funds", "Fund|Amount / A|40%", 'cell B2: the amount "40%" is not a number'),
        ("Funds", "Fund|Amount / A|5 / |6", "cell A3: the fund is blank"),
        ("Funds", "Fund|Amount / A|5 / a|6", "cell A3: the fund rule is given twice"),
        ("Rules", "Rule|Value / weight|Need score=1", "cell B2: the weight rule is given twice"),
        ("Rules", "Rule|Value / budget|ample", 'cell B2: the budget "ample" is not a number'),
        ("Rules", "Rule|Value / budget|1 / budget|2", "cell B3: the budget setting is given twice"),
        ("Rules", "Rule|Value / budget|+500k", "cell B2: a workbook's budget cannot be a"),
        ("Rules", "Rule|Value / maximize|joy", 'cell B2: there is no aim "joy"'),
        ("Rules", "Rule|Value / time-limit|-1", "cell B2: the time limit is negative"),
        ("Rules", "Rule|Value / carry-over|often", "cell B2: the carry-over rule"),
        ("Rules", "Rule|Value / budgte|5", 'cell A2: there is no kind of rule "budgte". Did you'),
    ],
)
def test_an_error_gives_the_cell(sheet, table, advice):
    assert f'sheet "{sheet}", {advice}' in refusal(book(**{sheet: table}))


def test_settings_and_switches_on_the_rules_sheet():
    lines = "Budget|1.5M / Maximise|Count / Time limit|5 / carry-over / single-fund|no"
    content = read(book(Rules=f"Rule|Value / {lines}")).content
    assert content.defaults == Defaults(Decimal(1_500_000), "count", 5.0)
    assert content.rules[-2:] == (rules.CarryOver(), rules.SingleFund(False))


def test_a_rule_may_name_the_computed_benefit():
    result = read({"Rules": "Rule|Value / exclude|Benefit:<3"} | book())
    assert texts(result, "exclude") == ["Benefit:<3"]


def test_cash_flows_keep_their_order_and_their_repeats():
    lines = " / ".join(f"cash-flow|Flow {year}" for year in (2028, 2027, 2027))
    table = "Project|Cost|Flow 2027|Flow 2028 / Roof|5|3|4"
    result = read({"Plan": table, "Rules": f"Rule|Value / {lines}"})
    assert (texts(result, "cash-flow"), told(result)) == (["Flow 2028,Flow 2027,Flow 2027"], "")
