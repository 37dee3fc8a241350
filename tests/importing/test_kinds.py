"""One fault comes in many spellings, and each spelling is read like the others."""

import pytest

from tests.importing.files import styled, xlsx
from tests.importing.reading import TIDY, TIDY_PROJECTS, answered, costs, projects, read, told

OUTLINE = "Ref|Project|Cost / {}|School|300 / {}|Roof|100 / {}|Yard|200 / {}|Pool|50 / {}|Park|70"
YEARS = "Roof|10|20|30 / Pool|5|15|20"


def whole_cost(result):
    return sum(each.cost for each in result.content.projects)


@pytest.mark.parametrize(
    "numbers",
    [
        "A,A.1,A.2,B,C",
        "1,1a,1b,2,3",
        "1,a),b),2,3",
        "1,1/1,1/2,2,3",
        "P-1,P-1-1,P-1-2,P-2,P-3",
        "1,,,2,3",
    ],
)
def test_sub_rows_count_once_however_they_are_numbered(numbers):
    result = read(OUTLINE.format(*numbers.split(",")))
    assert whole_cost(result) == 420
    assert "left out, with 300" in told(result)


@pytest.mark.parametrize(
    "file",
    [
        "Project|Cost / School|300 / - Roof|100 / - Yard|200 / Pool|120",
        styled(
            "Project|Cost / School|300 / Roof|100 / Yard|200 / Pool|120",
            {"indent": 1},
            (2, 0),
            (3, 0),
        ),
        "Project|WBS|Cost / School|M1C2|300 / Roof|M1C2.1|100 / Yard|M1C2.2|200 / Pool|M1C3|120",
        "Ref|Project|Cost / 1.2.1|Roof|100 / 1.2.2|Yard|200 / 1.2|School|300 / 1.3|Pool|120",
    ],
)
def test_sub_rows_count_once_wherever_they_are_marked(file):
    assert whole_cost(read(file)) == 420


def test_lettered_rows_that_do_not_add_up_are_projects():
    result = read("Ref|Project|Cost / 1|Pool|50 / 1a|Roof|100 / 1b|Yard|200 / 2|Park|70")
    assert (whole_cost(result), result.questions) == (420, ())


@pytest.mark.parametrize(
    "header",
    [
        "||Updated in March / Project|2027|2028|2029",
        "|||Maintenance not included / Project|FY27|FY28|FY29",
        "Project|2027|2028|2029 tentative",
    ],
)
def test_a_remark_does_not_break_a_run_of_years(header):
    assert costs(read(f"{header} / {YEARS}")) == ["60", "40"]


def test_a_band_that_names_a_field_does_break_it():
    assert projects(read(f"||Savings / Project|2027|2028|2029 / {YEARS}")) == "Roof:10:50 Pool:5:35"


@pytest.mark.parametrize(
    ("title", "header"), [("Project:|{}", "Phase"), ("Project: {}", "Source"), ("A-1|{}", "Kohde")]
)
def test_forms_in_other_words(title, header):
    form = f"{title} / Place:|Quay / {header}|2027|2028 / Labour|30|20 / Materials|10|0 / ~"
    assert projects(read(" / ".join(map(form.format, ("Pier", "Mill"))))) == "Pier:60 Mill:60"


def test_lines_may_repeat_the_id_and_omit_the_name():
    sketch = "ID|Project|Source|Cost|Score / P1|Pier|Bonds|20|7 / P1||Grant|50 / P2|Mill|Bonds|10|4"
    assert projects(read(f"{sketch} / P3|Pool|Cash|30|5")) == "Pier:70:7 Mill:10:4 Pool:30:5"


def test_a_merged_id_joins_its_rows():
    sketch = "ID|Project|Cost / 1|Roof|100 / |and gutter / 2|Pool|5"
    file = xlsx(sketch, lambda sheet: sheet.merge_range("A2:A3", 1))
    assert projects(read(file)) == "Roof and gutter:100 Pool:5"


@pytest.mark.parametrize("answers", ["O N O", "J N J", "VRAI FAUX VRAI", "1 0 1", "Yes No Partly"])
def test_answers_are_no_departments(answers):
    sketch = "Project|Cost|Quartier prioritaire / Roof|10|{} / Pool|25|{} / Pond|40|{}"
    assert "department" not in read(sketch.format(*answers.split())).content.columns


def test_organisations_that_seldom_repeat_are_the_names():
    sketch = "Organisation name|Amount|Ward / Aa|100|Up / Bb|200|Up / Cc|50|Low / Aa|70|Low"
    columns = read(sketch).content.columns
    assert (columns["name"], columns["department"]) == (("Organisation name",), ("Ward",))


def test_a_stale_total_may_stand_on_top():
    result = read("Project|Cost / Total|100 / Roof|10 / Pool|20 / Pond|25")
    assert (whole_cost(result), result.content.check.verdict) == (55, "differs")


@pytest.mark.parametrize(
    "sketch",
    [f"{TIDY} / Totals|3 projects|9000|65", "Project|Cost|Return / A|4|8 / B|5|5 / Weight|3|5"],
)
def test_a_row_about_the_whole_list_is_never_a_project_unasked(sketch):
    assert "was read as a project" in told(read(sketch))


def test_most_rows_may_be_struck():
    sketch, cells = "Project|Cost / A|10 / B|20 / C|45", [(1, 0), (1, 1), (2, 0), (2, 1)]
    assert projects(read(styled(sketch, {"font_strikeout": True}, *cells))) == "C:45"


@pytest.mark.parametrize("picks", ["A|10 / B|20 / E|40", "A|12 / B|20 / E|35"])
def test_a_shortlist_of_other_sheets_is_left_out(picks):
    sheets = {"North": "A|10 / B|20 / C|5", "South": "D|30 / E|40", "Winners": picks}
    result = read({name: f"Project|Cost / {rows}" for name, rows in sheets.items()})
    assert whole_cost(result) == 105


def test_many_like_sheets_outnumber_a_longer_one():
    sheets = {f"Ward {n}": f"Project|Cost|Votes / Work {n}|10|3" for n in "ABCDEF"}
    old = " / ".join(["Project|Budget|NPV", *(f"Old {n}|{n}5|4" for n in range(1, 8))])
    assert whole_cost(read({"Last round": old, **sheets})) == 60


def test_tables_of_different_years_can_be_read_together():
    table = "No|Project|Cost {0} / 1{0}|Roof {0}|30 / 2{0}|Pool {0}|50 / ~"
    assert whole_cost(answered(" / ".join(map(table.format, (2027, 2028))), "cost=C")) == 160


def test_titles_over_a_column_of_numbers_name_the_sections():
    table = "{0}||Round 2 / No|Title|Request / 1|{0} A|50 / 2|{0} B|30 / ~"
    result = read(" / ".join(map(table.format, ("Roads", "Parks"))))
    assert set(result.content.departments) == {"Roads", "Parks"}


@pytest.mark.parametrize("cell", ["Z50", "XFD3", "F2"])
def test_a_stray_cell_is_named(cell):
    result = read(xlsx(TIDY, lambda sheet: sheet.write(cell, 12345)))
    assert projects(result) == TIDY_PROJECTS
    assert cell in told(result)
