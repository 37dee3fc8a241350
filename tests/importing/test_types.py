"""Each column has one type, and a field is offered only columns of a fitting type."""

import pytest

from portfolio.domain.imports.reading import Reading
from portfolio.importing import preview
from portfolio.importing.columns.evidence import profiles_of
from portfolio.importing.grid import Sheet
from portfolio.importing.tables.finding import find_tables
from tests.importing import files
from tests.importing.reading import costs, read, refusal, told

NAMES = ("Roof", "Pool", "Pond", "Mill", "Dam")


@pytest.mark.parametrize(
    ("kind", "header", "cells"),
    [
        ("money", "Kohde", "20000|35000|90000|12500|410000"),
        ("money", "Kohde", "$\t5|$7|$ 9|$12|$1"),
        ("money", "State", "20000|0|0|0|410000"),
        ("score", "Kohde", "3.5|4|9|1|7"),
        ("score", "NPV", "20000|35000|90000|12500|410000"),
        ("score", "Number of jobs", "30|4|19|1|7"),
        ("score", "Risk score", "3|4|9|1|7"),
        ("score", "Hardship (2018)", "98.5|103|100|91|97"),
        ("count", "Population", "20000|35000|90000|12500|410000"),
        ("count", "Kohde", "5%|7%|50%|1%|9%"),
        ("code", "Kohde", "213456789|213456912|214556781|219876543|210987654"),
        ("code", "Kohde", "007|120|093|411|250"),
        ("code", "Kohde", "11|12|13|14|15"),
        ("code", "Postcode", "55104|55117|55102|55106|55105"),
        ("code", "Kohde", "|".join(f"https://example.org/{each}" for each in NAMES)),
        ("place", "Kohde", "44.9656|44.9761|44.9774|44.9412|44.9305"),
        ("place", "Longitude", "-93.0566|-93.0220|-93.1264|-93.0871|-93.1502"),
        ("place", "Dirección", "|".join(f"Calle Sol {n}" for n in range(5))),
        ("date", "Kohde", "2027|2028|2027|2029|2031"),
        ("date", "Kohde", "2027-01-05|5/2/2027|05.03.27|2027-04|1-Jan-27"),
        ("mark", "Agency funded", "Yes|No|Yes|No|No"),
        ("mark", "Draft budget", "1|0|1|1|0"),
        ("rating", "Service", "High|Low|High|Medium|Low"),
        ("category", "Kohde", "North|North  |South|South|West"),
        ("category", "Ward", "4|2|4|2|2"),
        ("text", "Kohde", "Aa|Bb|Cc|Dd|Ee"),
    ],
)
def test_the_type_of_a_column(kind, header, cells):
    rows = [[name, "10", cell] for name, cell in zip(NAMES, cells.split("|"), strict=True)]
    (table,) = find_tables(Sheet("list.csv", None, [["Project", "Cost", header], *rows]))
    assert profiles_of(table, table.columns)[2].kind == kind


def test_coordinates_and_postcodes_are_offered_as_nothing():
    sketch = "Project|Request|Budget|Postcode|Lat / A|10|20|55104|44.9656 / B|30|70|55117|44.9761"
    (asked,) = preview([files.xlsx(sketch)], Reading()).questions
    assert [each.label for each in asked.options] == ["Request", "Budget"]
    assert told(read(sketch, columns={"cost": "Budget"})) == ""


def test_votes_against_are_no_id():
    assert "id" not in read("Project|YES|NO|Cost / A|912|143|20 / B|704|287|4").content.columns
    assert list(read("No|Project|Cost / 143|A|20 / 287|B|4").content.by_id) == ["143", "287"]


def test_a_tab_after_a_currency_sign():
    file = files.text('Project,Total\nRoof," $\t1,600.00 "\nPool," $\t85.00 "\nPond, $\t-\n')
    assert costs(read(file)) == ["1600", "85", "0"]


def test_digits_on_two_lines_are_not_one_number():
    assert "not a number" in refusal(files.text('Project,Cost\nRoof,"1\n500"\nPool,5\n'))


def test_a_cost_header_over_cells_that_do_not_parse_is_named():
    sketch = "Project|Cost|Lisä{} / Roof|about 500|20000{} / Pool|1 to 2k|45000{}"
    said = '"Cost" is headed as a cost, but cells such as "about 500" are not numbers'
    assert said in told(read(sketch.format("", "", "")))
    assert said in refusal(sketch.format("|Muu", "|30000", "|90000"))


def test_a_remark_over_a_blank_column_does_not_break_a_run_of_years():
    assert costs(read("||||Revised in May / Project|Unit|FY28|FY29||FY30 / A|X|1|20||300")) == [
        "321"
    ]


def test_an_id_in_other_words_goes_with_variants_if_it_repeats_as_the_names_do():
    sketch = "{}|Project|Option|Cost / 7|Pool|Small|1 / 7|Pool|Large|2 / {}|Roof||4"
    projects = read(sketch.format("App ID", 8)).content.projects
    assert [each.code for each in projects] == ["7/Small", "7/Large", "8"]
    assert "id" not in read(sketch.format("Vendor ID", 7)).content.columns
