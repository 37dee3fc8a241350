"""Which column is which, and what is asked when that is unclear."""

import re
from decimal import Decimal

import pytest

from tests.importing.reading import (
    BODY,
    TIDY,
    TIDY_PROJECTS,
    answered,
    costs,
    projects,
    read,
    refusal,
    told,
)


@pytest.mark.parametrize(
    "header",
    [
        "Division|Title|Capex|NPV",
        "District|Project name|Request|Votes",
        "Agency|Project title|Amount|Score",
        "Area|Scheme|Estimated cost ($)|Points",
        "Business unit|Initiative|Investment required|Value",
        "Programme|Description|FY2027 request|Savings per year",
        "dept_name|projectName|cost_usd|expected_benefit",
        "부서명|사업명|사업비|기대효과",
        "Fachbereich|Maßnahme|Gesamtkosten in €|Nutzwert",
        "Direction|Intitulé du projet|Coût estimé (€ HT)|Nombre de voix",
        "Distrito|Nombre del proyecto|Presupuesto|Nº de votos",
        "Dzielnica|Tytuł projektu|Szacunkowy koszt|Liczba głosów",
    ],
)
def test_the_ordinary_words_for_each_field(header):
    result = read(f"{header} / {BODY}")
    assert projects(result) == TIDY_PROJECTS
    assert list(result.content.columns.values()) == [(each,) for each in header.split("|")]
    assert result.warnings == ()


@pytest.mark.parametrize(
    "decoy",
    [
        *("Rank", "Priority", "Score rank", "Benefit/Cost", "B/C ratio", "ROI", "Cost per vote"),
        *("Cumulative cost", "Running total", "Spent to date", "Start year", "Kostenstelle"),
    ],
)
def test_ranks_ratios_and_running_totals_are_no_amounts(decoy):
    result = read(f"Project|{decoy}|Cost / Roof|1|100 / Pool|2|250")
    assert (costs(result), result.content.benefit) == (["100", "250"], None)
    assert "which column is the cost" in refusal(f"Project|{decoy} / Roof|1 / Pool|2")


@pytest.mark.parametrize(
    "years",
    ["2027|2028", "FY27|FY28", "2027/28|2028/29", "Capex Year 1|Capex Year 2", "2027년|2028년"],
)
def test_years_without_a_total_are_summed_and_kept(years):
    result = read(f"Project|{years} / Roof|100|20.5 / Pool||7")
    first, second = years.split("|")
    assert costs(result) == ["120.5", "7"]
    assert result.content.projects[0].extra == {first: 100, second: Decimal("20.5")}
    assert result.content.projects[1].extra == {second: 7}


def test_a_total_beside_years_is_the_cost_and_is_checked():
    sketch = "Project|Prior years|2027|2028|Total / Roof|1|2|3|6 / Pool|0|4|5|9 / Pond|0|1|1|{}"
    assert read(sketch.format(2)).warnings == ()
    result = read(sketch.format(3))
    assert costs(result) == ["6", "9", "3"]
    assert 'not the sum of "Prior years" to "2028" in row 4' in told(result)


def test_money_outside_the_years_is_mentioned():
    assert costs(answered("Project|2027|2028|Future / Roof|1|2|9", "2028 + Future")) == ["12"]


@pytest.mark.parametrize(
    ("sketch", "field", "header"),
    [
        ("Project|Federal funds|State funds|Total cost / A|1|2|3 / B|4|5|9", "cost", "Total cost"),
        ("Project|Cost|Safety score|Equity score|Total / A|9|1|2|3", "benefit", "Total"),
        (
            "Project|Cost|Safety score|Equity score|Total score / A|9|1|2|7",
            "benefit",
            "Total score",
        ),
        ("Division|Department|Project|Cost / X|IT|A|1", "department", "Department"),
        ("Dept code|Dept name|Project|Cost / 10|IT|A|1", "department", "Dept name"),
        ("Project|Project name|Description|Cost / A1|Roof|Mend it|1", "id", "Project"),
        ("Description|Project name|Cost / Mend it|Roof|1", "name", "Project name"),
        ("Start|Works|Cost / 2027-01-05|Roof|1 / 2027-02-05|Pool|2", "name", "Works"),
    ],
)
def test_the_plainest_of_several_columns_wins(sketch, field, header):
    assert read(sketch).content.columns[field] == (header,)


@pytest.mark.parametrize(
    "header",
    [
        "Project|First request|Second request|Other",
        "Project|Design cost|Construction|Other",
        "Project|FY27|FY28|FY29-33",
        "Project|Year 1|Year 2|Years 3-5",
        "Project|2027|2028|Total",
        "Project|Cost|NPV|Score",
        "Project|Prezzo|Utile|Altro",
    ],
)
def test_an_unclear_choice_lists_the_headers_and_flags_that_settle_it(header):
    sketch = f"{header} / Roof|10|200|3 / Pool|20|500|4"
    message = refusal(sketch)
    assert all(f'"{each}"' in message for each in header.split("|"))
    lines = (line for line in message.splitlines() if "=HEADER" not in line)
    offers = [re.findall(r'--column "(\w+)=([^"]+)"', line) for line in lines]
    assert sum(map(bool, offers)) > 1
    for flags in filter(None, offers):
        field, headers = flags[0][0], tuple(each for _, each in flags)
        assert read(sketch, columns={field: headers}).content.columns[field] == headers


def test_columns_by_header_or_letter():
    sketch = "Project|Design\u00a0 cost|Building|C / Roof|1|20|300"
    assert costs(read(sketch, columns={"Cost": ["designcost", "BUILDING"]})) == ["21"]
    assert costs(read(sketch, columns={"cost": "b"})) == ["1"]
    assert costs(read(sketch, columns={"cost": "C"})) == ["300"]
    assert costs(read(sketch, columns={"cost": "$C"})) == ["20"]


def test_two_columns_with_one_header_need_a_letter():
    sketch = "Project|Cost|Cost / Roof|1|2"
    assert '--column "cost=C"' in refusal(sketch)
    assert "Give a letter" in refusal(sketch, columns={"cost": "Cost"})


def test_going_without_a_column():
    result = read(TIDY, columns={"benefit": "", "department": ""})
    assert projects(result) == "Servers:100 Laptops:250 Bridge:400"
    assert result.content.projects[0].extra == {"Department": "IT", "Benefit": 10}


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({"columns": {"cost": "Cots"}}, 'Did you mean "Cost"'),
        ({"columns": {"benefits": "D"}}, 'Did you mean "benefit"'),
        ({"columns": {"cost": ""}}, "needs a cost"),
        ({"columns": {"name": ["A", "B"]}}, "one column"),
        ({"decimal": ";"}, "decimal mark"),
    ],
)
def test_wrong_options(options, advice):
    assert advice in refusal(TIDY, **options)


def test_a_benefit_in_words_is_no_benefit():
    result = read("Project|Cost|Benefit / Roof|1|High / Pool|2|Low")
    assert not result.content.has_benefit
    assert '"Benefit" holds no numbers' in told(result)


@pytest.mark.parametrize(
    "top",
    [
        "Project|Cost (£m)",
        "Project|Cost $000",
        "In millions / Project|Cost",
        "사업명|사업비(백만원)",
    ],
)
def test_a_unit_is_shown_and_not_applied(top):
    result = read(f"{top} / Roof|1.5")
    assert costs(result) == ["1.5"]
    assert "names a unit, which is not applied" in told(result)


def test_other_columns_keep_numbers_exact_and_text_as_text():
    header = "Project|Cost|Staff|Account|Length|Notes"
    sketch = f"{header} / Roof|1|0.1|007|100 m|- / Pool|2|TBD|008||Later / Pond|3|2|009||Soon"
    roof, pool, _ = read(sketch).content.projects
    assert roof.extra == {
        "Staff": Decimal("0.1"),
        "Account": "007",
        "Length": "100 m",
        "Notes": "-",
    }
    assert pool.extra == {"Staff": "TBD", "Account": "008", "Notes": "Later"}


@pytest.mark.parametrize(
    "header",
    [
        "Portfolio|Scheme|Cost (incl. 20% contingency)|NPV @ 7%",
        "Campus|Project|Order of magnitude cost|Average score",
        "Committee|Project|totalcost|Ranking points",
        "부 서|사 업 명|요 구 액|점 수",
    ],
)
def test_headers_with_rates_phrases_and_spacing(header):
    result = read(f"{header} / {BODY}")
    assert (projects(result), result.warnings) == (TIDY_PROJECTS, ())


@pytest.mark.parametrize(
    ("decoy", "figure"),
    [
        *(("Annual O&M cost", 900), ("Cost/GSF", 300), ("Year requested", 2027)),
        *(("Funding round", 2), ("Revenue bonds", 9000), ("Max score", 100)),
    ],
)
def test_a_figure_about_the_cost_is_no_rival(decoy, figure):
    result = read(f"Project|Budget|{decoy} / Roof|50000|{figure}")
    assert (costs(result), result.content.benefit) == (["50000"], None)


@pytest.mark.parametrize("years", ["FFY27|FFY28", "FY27 Adopted|FY28 Projected", "2027*|2028"])
def test_more_ways_to_head_a_year(years):
    assert costs(read(f"Project|{years} / Roof|100|20")) == ["120"]


def test_a_total_in_unknown_words_is_known_by_its_years():
    result = read("Project|Tranche 2027|Tranche 2028|Total CIP / Roof|100|20|120")
    assert (result.content.columns["cost"], result.warnings) == (("Total CIP",), ())


def test_figures_of_the_size_of_the_years_beside_them_are_mentioned():
    assert 'Should it be "Slippage" + "2027"' in told(
        read("Project|Slippage|2027|2028 / Roof|300|500|700")
    )
    assert "the cost" not in told(read("Project|2027|2028|Staff / Roof|500|700|3"))


def test_a_budget_that_is_not_the_sum_of_the_years_is_a_question():
    assert "cost=FY27" in refusal("Project|Approved budget|FY27|FY28 / Roof|900|500|700")


def test_the_sum_of_the_funding_sources_is_the_cost():
    result = read("Project|Project cost|Grant funding|Revenue|Other / A|90|50|30|10 / B|7|0|2|5")
    assert (costs(result), result.content.benefit) == (["90", "7"], None)
    assert costs(read("Project|Total cost|Request|Match / A|90|50|40")) == ["50"]


@pytest.mark.parametrize("total", ["12", "4.2"])
def test_a_total_of_scores_is_no_cost(total):
    assert "which column is the cost" in refusal(f"Project|Safety|Need|Total / Roof|5|7|{total}")


def test_a_total_of_scores_beside_a_cost_is_the_benefit():
    assert projects(read("Project|Safety|Need|Total|Cost / Roof|5|7|12|90000")) == "Roof:90000:12"


@pytest.mark.parametrize(
    "sketch", ["Design|Build|Total (£m) / Roof|5|7|12", "Grant|Other|Total / Roof|5|7|12"]
)
def test_a_small_total_of_money_is_the_cost(sketch):
    assert costs(read(f"Project|{sketch}")) == ["12"]


def test_a_kind_of_money_is_the_cost_only_where_nothing_else_is():
    result = read("Project|Loan|Population / Roof|90000|400")
    assert costs(result) == ["90000"]
    assert costs(read("Project|Loan|Budget / Roof|90000|95000")) == ["95000"]


def test_a_vague_cost_beside_other_money_is_mentioned():
    result = read("Project|Green cost|Loan amount and date / Roof|$60|$130 in July")
    assert '"Loan amount and date" is headed as a cost, but cells such as' in told(result)
