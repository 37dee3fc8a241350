"""A doubt is data: its options hold every plausible answer, and their flags settle it."""

import pytest

from portfolio.domain.imports.reading import Reading, Upload
from portfolio.importing import preview
from tests.importing import files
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

SIX = [("Roof", 10), ("Pool", 25), ("Pond", 40), ("Mill", 7), ("Dam", 90), ("Weir", 3)]
THRICE = ["North", "North", "South", "South", "West", "West"]


def with_column(header, values, first="Project|Cost"):
    rows = (f"{name}|{cost}|{value}" for (name, cost), value in zip(SIX, values, strict=True))
    return " / ".join([f"{first}|{header}", *rows])


def test_a_blocking_question_shows_samples_and_totals_without_the_total_row():
    sketch = "Project|Outlay|Site budget / Roof|10|200 / Pool|20|500 / Total|30|700"
    (asked,) = preview([files.xlsx(sketch)], Reading()).questions
    assert [(each.label, each.sample[:2], each.total) for each in asked.options] == [
        ("Outlay", ("10", "20"), 30),
        ("Site budget", ("200", "500"), 700),
    ]


def test_a_column_of_few_values_in_any_language_is_offered_as_the_department():
    sketch = with_column("Maakunta", THRICE)
    assert len(read(sketch).content.departments) == 1
    assert len(answered(sketch, "department=Maakunta").content.departments) == 3


def test_a_column_of_figures_is_offered_as_the_benefit():
    assert answered(with_column("Hyöty", range(6, 0, -1)), "benefit=Hyöty").content.benefit == 21


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("Agency funded", ["Yes", "No"] * 3),
        ("Area", [12.5, 30, 12.5, 8.25, 30, 4]),
        ("Applicant", ["A Ltd", "B Ltd", "C Ltd", "D Ltd", "E Ltd", "F Ltd"]),
    ],
)
def test_answers_measures_and_names_are_no_departments(header, values):
    assert "department" not in read(with_column(header, values)).content.columns


def test_a_sponsor_that_repeats_is_the_department():
    assert len(read(with_column("Project sponsor", THRICE)).content.departments) == 3


@pytest.mark.parametrize(
    "values",
    [
        [213456789, 213456912, 214556781, 219876543, 210987654, 217654321],
        [2027, 2028, 2027, 2029, 2031, 2027],
        [11, 12, 13, 14, 15, 16],
    ],
    ids=["codes", "years", "row numbers"],
)
def test_codes_years_and_row_numbers_are_no_amounts(values):
    result = read(with_column("Kohde", values))
    assert "benefit" not in told(result)
    assert "no amounts" in result.ledger[0].columns[-1].reason


def test_money_that_could_be_the_cost_is_asked_about_until_it_is_answered():
    sketch = with_column("Grant awarded", [5, 6, 9, 1, 2, 2])
    assert 'Should it be "Grant awarded"?' in told(read(sketch))
    assert told(read(sketch, columns={"cost": "Grant awarded"})) == ""


def test_a_year_with_a_remark_in_its_header_is_one_of_the_run():
    assert costs(read("Project|2027|2028 to be confirmed|2029 / Roof|1|20|300")) == ["321"]


@pytest.mark.parametrize("years", ["Cost 2027|Cost 2026", "Cost 2026|Cost 2027"])
def test_two_years_that_may_be_estimates_of_one_cost(years):
    sketch = f"Project|{years} / Roof|10|10 / Pool|25|25 / Pond|40|40 / Mill|7|9"
    assert costs(answered(sketch, "Cost 2026"))[0] == "10"


def test_shares_in_unknown_words_are_offered_as_a_sum():
    sketch = "Project|Valtio|Kunta / Roof|20000|35000 / Pool|90000|15000"
    assert costs(answered(sketch, "Valtio + Kunta")) == ["55000", "105000"]


@pytest.mark.parametrize(
    "header",
    [
        "Department|Nimi / Project name|Kustannus yhteensä / Total cost|Benefit",
        "1_Department|2_Project|3_Cost|4_Benefit",
        "Department|Project|CapEx|Rank points",
        "Department|Project|Amount per project|Benefit",
        "Department|Project|Budget year 2027/28|Benefit",
        "Department|Project|allocationamount|Benefit",
    ],
)
def test_more_ways_to_head_a_column(header):
    result = read([header.split("|"), *files.rows_of(BODY)])
    assert (projects(result), result.warnings) == (TIDY_PROJECTS, ())


@pytest.mark.parametrize(
    "top",
    [
        "Project|Cost|-10%|Comment",
        "Project|Cost|Muu|Lisä / |1000 €|1000 €|k / ~",
        "Project|Cost / |arvio|määrä|teksti",
        "Plan|Zone I|Zone II / 1|2|3 / ~ / No|Cost of the works|Muu|Lisä",
    ],
)
def test_headers_with_figures_or_in_two_rows(top):
    assert costs(read(f"{top} / Roof|100|90|x / Pool|250|225|y")) == ["100", "250"]


def test_a_header_that_merged_cells_join():
    def merge(sheet):
        sheet.merge_range("A1:A2", "Project")
        sheet.merge_range("B1:B2", "Cost")

    file = files.xlsx("||Käsittely / ||Department / Roof|1|IT / Pool|2|HR", merge)
    assert projects(read(file)) == "IT:Roof:1 HR:Pool:2"


def test_a_header_under_a_row_of_weights_keeps_the_labels_above():
    sketch = "Criteria|Safety|Cost|Need / Weight|5|3|2 / ~ / Projects||||Score / Roof|8|4|6|64"
    assert projects(read(sketch)) == "Roof:4:64"


def test_a_title_beside_each_printing_of_the_header_names_the_department():
    sketch = "North|Cost|Votes / Roof|1|5 / Pool|2|6 / ~ / South|Cost|Votes / Pond|3|7"
    assert projects(read(sketch)) == "North:Roof:1:5 North:Pool:2:6 South:Pond:3:7"


def test_a_title_of_two_cells_over_each_printing_names_the_department():
    top = "{}||Part 1: Policy / Project|Cost|Votes"
    sketch = f"{top.format('North')} / Roof|1|5 / ~ / {top.format('South')} / Pond|3|7"
    assert projects(read(sketch)) == "North:Roof:1:5 South:Pond:3:7"


def test_many_like_sheets_are_the_list_beside_an_unlike_one():
    sheets = {f"Ward {n}": f"Project|Cost|Votes / A{n}|1{n}|5 / B{n}|2|6" for n in "1234"}
    result = read(sheets | {"Other": "Project|Cost / Pond|5"})
    assert (len(result.content.departments), '"Other"' in told(result)) == (4, True)


def test_unlike_sheets_can_be_read_together():
    sheets = {"A": "Project|Cost|Votes / Roof|1|5", "B": "Project|Cost|NPV / Pool|2|6"}
    assert costs(answered(sheets, "with 2 rows")) == ["1", "2"]
    sheets["B"] = "Project|Cost / Pool|2"
    assert costs(answered(sheets, "no benefit")) == ["1", "2"]


def test_with_no_header_to_go_by_the_longest_table_of_money_is_asked_about():
    summary = "Ala|Yht / North|90000 / South|70000"
    listed = "Kohde|Valtio|Kunta / Roof|20000|35000 / Pool|90000|15000 / Pond|50000|12000"
    message = refusal({"Summary": summary, "All": listed})
    assert message.startswith('list.xlsx, sheet "All"')
    assert '--sheet "Summary"' in message


def test_a_sheet_with_no_cost_under_its_header_gives_way():
    sheets = {"Funded": TIDY, "Bypassed": "Department|Project|Cost|Benefit / IT|Desks||4"}
    assert projects(read(sheets)) == TIDY_PROJECTS


def test_a_table_with_a_header_for_its_cost_beats_a_guess():
    sheets = {"Plan": TIDY, "Towns": "Name|Residents / Ayr|46000 / Rye|14000"}
    assert projects(read(sheets)) == TIDY_PROJECTS


SCORED = {
    "Costs": "ID|Project|Cost / A1|Roof|100 / A2|Pool|250 / A3|Pond|5",
    "Marks": "ID|Score / A2|7 / A1|9 / A3|1",
}


def test_scores_on_another_sheet_are_offered_and_joined():
    assert projects(answered(SCORED, "--join")) == "Roof:100:9 Pool:250:7 Pond:5:1"
    by_name = SCORED | {"Marks": "Scheme|Score / pool|7 / Roof|9 / Pond|1 / Mill|3"}
    result = read(by_name, joins=["Marks"])
    assert (result.content.benefit, "no project matches row 5" in told(result)) == (17, True)


@pytest.mark.parametrize(
    ("marks", "advice"),
    [
        ("ID|Score / A1|9 / A2|TBD / A3|1", "cell Marks!B3"),
        ("ID|Score / A1|9 / A2|7", 'has no row on "Marks"'),
        ("ID|Score / A1|9 / A2|7 / A3|1 / A1|2", "Keep one of them"),
        ("ID|Score / X|9 / Y|7", "cannot be joined"),
    ],
)
def test_a_join_that_fails_says_where(marks, advice):
    assert advice in refusal(SCORED | {"Marks": marks}, joins=["Marks"])


def formatted(sketch, column, number_format):
    def finish(sheet):
        sheet.set_column(column, column, 9, sheet.book.add_format({"num_format": number_format}))

    return files.xlsx(sketch, finish)


@pytest.mark.parametrize(("number_format", "seen"), [("000", "007"), ('"CP-"0000', "CP-0007")])
def test_an_id_is_what_the_eye_sees(number_format, seen):
    file = formatted("ID|Project|Cost / 7|Roof|1", 0, number_format)
    assert list(read(file).content.by_id) == [seen]


def test_a_cost_shown_in_thousands_is_read_in_full_and_said_so():
    result = read(formatted("Project|Cost / Roof|1200000", 1, "#,##0,"))
    assert costs(result) == ["1200000"]
    assert 'shows "1,200" but holds 1,200,000' in told(result)


@pytest.mark.parametrize(
    ("file", "unit"),
    [
        (formatted("Project|Cost / Roof|12", 1, "#,##0 USD"), "USD"),
        ("Project|Cost / Roof|$12", "$"),
        ("Project|Cost (£m) / Roof|12", "£m"),
        ("Project|Cost / Roof|12", None),
    ],
    ids=["format", "cell", "header", "none"],
)
def test_the_unit_is_kept_and_never_applied(file, unit):
    assert (costs(read(file)), read(file).content.unit) == (["12"], unit)
    assert read(file, unit="k€").content.unit == "k€"


def test_the_lock_file_of_an_open_workbook_is_passed_over():
    assert projects(read(Upload("~$list.xlsx", b"\x05owner"), TIDY)) == TIDY_PROJECTS


def test_line_breaks_in_quoted_cells_do_not_mislead_the_separator():
    prose = "\n".join(["first, 1, second"] * 9)
    file = files.text(f'"Project";"Cost";"Notes"\n"Roof";"5";"{prose}"\n"Pool";"7";"{prose}"\n')
    assert costs(read(file)) == ["5", "7"]
