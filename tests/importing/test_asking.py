"""One rule for asking: a plausible other reading must change what a plan works with."""

import pytest

from portfolio.domain import rules
from portfolio.domain.imports.reading import Reading, Upload
from portfolio.importing import read_list
from tests.importing.files import xlsx
from tests.importing.reading import HEADER, TIDY, answered, costs, projects, read, refusal, told

WORKS = "Project|Cost / {0} roof|10 / {0} yard|20"
SCORES = "Project|Cost|Score|Jury votes / Roof|10|1|{} / Pool|20|2|{}"
GROUPS = "Project|Cost|District|Ward / A|1|Up|{} / B|2|Up|{} / C|4|Low|{} / D|8|Low|{}"
BLANKS = (
    "Project|Ward|Votes|Cost / Lift|East|41|90 / Bench|East||36 / Radio|West|65 / Pond|West|7|5"
)


def named(**sketches):
    return [Upload(f"{name}.xlsx", xlsx(each).content) for name, each in sketches.items()]


DOUBTS = {
    "a second score": SCORES.format(9, 3),
    "a second cost": "Project|Cost|Grant / Roof|10|5 / Pool|20|6",
    "a second grouping": GROUPS.format(*"NSNS"),
    "a header that hints at a group": GROUPS.format(*"NSNS")
    .replace("Ward", "Host county")
    .replace("N", "Ayr"),
    "a column that could be the benefit": "Project|Cost|Hyöty / Roof|10|5 / Pool|20|6",
    "a year beside the run": "Project|2027|2028|Future / Roof|1|2|9",
    "rows alike": "Project|Cost / Roof|10 / Pool|20 / Roof|10",
    "lines": "Project|Phase|Cost|Score / Roof|Design|100|7 / |Build|250|7 / Pool|Build|70|2",
    "subtotals": "Project|Cost / East|3358 / A|1207 / B|2150 / West|932 / C|411 / D|522",
    "headings": "Project|Cost / East / Roof|10 / ~ / West / Pool|20",
    "variants": "Project|Scope|Cost / Pool|Small|100 / Pool|Large|250",
    "a sheet that was not read": {"Projects": TIDY, "Ideas": "Project|Cost / Pond|5"},
    "a table that was not read": " / ".join(
        [TIDY, "~", "Town|Residents|Cost", *(f"T{n}|{n}5|{n}" for n in range(12))]
    ),
    "sheets that may be rounds": {"Round 1": WORKS.format("A"), "Round 2": WORKS.format("B")},
    "an excerpt": {"Requests": TIDY, "Urgent": f"{HEADER} / Roads|Bridge|400|35"},
    "files": named(Parks=WORKS.format("A"), Roads=WORKS.format("B")),
    "parts of a file": named(part1=WORKS.format("A"), part2=WORKS.format("B")),
    "tables that head the cost differently": {
        "IT": "Project|Cost|Grant / Roof|10|5",
        "HR": "Project|Estimated cost|Grant / Pool|20|6",
    },
}


@pytest.mark.parametrize("doubt", DOUBTS)
def test_the_first_option_keeps_the_reading_and_the_question_never_returns(doubt):
    files = DOUBTS[doubt] if isinstance(DOUBTS[doubt], list) else [xlsx(DOUBTS[doubt])]
    first, reading = read_list(files, Reading()), Reading()
    assert first.questions
    for question in first.questions:
        assert question.text.endswith("?") and question.options[1:]
        reading = reading.with_choice(question.options[0])
    settled = read_list(files, reading)
    again = read_list(files, Reading(), settled.content)
    for each in (settled, again):
        assert (projects(each), each.questions) == (projects(first), ())


@pytest.mark.parametrize(
    "sketch",
    [
        SCORES.format(3, 9),
        GROUPS.format(*"NNSS"),
        "Project|Cost|Grant / Roof|10|10 / Pool|20|20",
        "Project|Cost|Grant / Roof|10|0 / Pool|20|0 / Pond|5|1",
        "Works|Remit|Ballot|Cost / Roof|Mend the roof|U1|10 / Pool|Dig a pool|U2|20",
        "Project|Cost|Status / A|1|New / B|2|New / C|3|Underway",
        "Project|Permit|Cost / Roof|A-17|10 / Roof|A-18|10",
        {"Parks": WORKS.format("A"), "Roads": WORKS.format("B")},
    ],
)
def test_what_changes_nothing_or_is_implausible_is_not_asked(sketch):
    assert read(sketch).questions == ()


def test_one_question_and_one_warning_cover_all_sheets_alike():
    sketch = "Project|Cost (£m)|Score|Jury votes / {0}1|10|1|9 / {0}2|20|2|3 / {0}2|20|2|3"
    result = read({name: sketch.format(name) for name in ("North", "South", "East", "West")})
    assert (len(result.questions), len(result.warnings)) == (2, 3)
    assert all('sheets "North", "South", "East" and 1 more' in each for each in result.warnings)


def test_files_without_a_department_column_are_the_departments():
    assert read(*DOUBTS["files"]).content.departments == ("Parks", "Roads")
    assert read(*DOUBTS["parts of a file"]).content.departments == ("All projects",)
    by_file = read(*DOUBTS["parts of a file"], columns={"department": "(file)"})
    assert by_file.content.departments == ("part1", "part2")


def test_the_sheets_may_name_the_departments_in_place_of_a_column():
    sheets = {"A": TIDY, "B": f"{HEADER} / IT|Desks|7|1"}
    assert read(sheets, columns={"department": "(sheet)"}).content.departments == ("A", "B")


@pytest.mark.parametrize("last", ["", " / P4|Parks|Trail|56000|12"])
def test_a_row_with_its_own_id_and_name_stays_though_it_is_a_sum(last):
    rows = "P1|Parks|Swings|124537|40 / P2|Roads|Bridge|86251|25 / P3|Water|Pump|210788|90"
    result = read(f"ID|{HEADER} / {rows}{last}")
    assert ("210788" in costs(result), result.questions) == (True, ())


def test_a_long_excerpt_is_left_out_though_a_name_is_spelled_otherwise():
    def sheet(numbers):
        return " / ".join(["Project|Cost|Votes", *(f"Work {n}|{n}07|{n}" for n in numbers)])

    excerpt = sheet(range(10, 40, 2)).replace("Work 12", "Wrok 12")
    result = read({"North": sheet(range(1, 25)), "South": sheet(range(25, 50)), "Left": excerpt})
    assert (result.content.count, "and 12 more were left out" in told(result)) == (49, True)


def test_blanks_are_asked_about_and_settled_column_by_column():
    message = refusal(BLANKS)
    assert all(f"--blank {each}" in message for each in ("Votes=zero", "Cost=skip"))
    assert "cell C3" not in refusal(BLANKS, blanks={"Votes": "zero"})
    result = read(BLANKS, blanks={"votes": "zero", "D": "skip"})
    assert projects(result) == "East:Lift:90:41 East:Bench:36:0 West:Pond:5:7"
    assert [each.name for each in result.skipped] == ["Radio"]
    later = read(f"{BLANKS} / Gate|West||8", previous=result.content)
    assert (costs(later)[-1], 'a blank "Votes" as zero' in told(later)) == ("8", True)


def test_a_blank_that_counts_as_zero_makes_no_project_of_a_heading():
    sketch = "Project|Cost|Votes / East: / Lift|90| / West: / Pond||7"
    result = read(sketch, blanks={"cost": "zero", "benefit": "zero"})
    assert projects(result) == "East:Lift:90:0 West:Pond:0:7"


def test_blanks_in_other_columns():
    sketch = "Project|2027|2028|Need / Lift|90|| / Pond|5|1|7"
    assert read(sketch, blanks={"Need": "zero"}).content.projects[0].extra["Need"] == 0
    assert costs(read(sketch, blanks={"Need": "skip"})) == ["6"]
    assert costs(read(sketch, blanks={"2028": "skip"})) == ["6"]


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({"blanks": {"Vote": "zero"}}, 'Did you mean "Votes"'),
        ({"blanks": {"Votes": "none"}}, 'Choose from "zero" and "skip"'),
        ({"ignored": ["Wards"]}, 'Did you mean "Ward"'),
    ],
)
def test_a_slip_in_an_answer(options, advice):
    assert advice in refusal(BLANKS, **options)


def test_a_sheet_that_was_ignored_can_be_asked_for_later():
    sheets = DOUBTS["a sheet that was not read"]
    previous = answered(sheets, "--ignore").content
    assert costs(read(sheets, previous=previous, sheets=["Ideas"])) == ["5"]


def test_the_criteria_of_a_plan_stay_criteria_on_the_next_import():
    file = xlsx("Project|Cost|Safety score|Need score / Roof|120|1|5 / Pool|70|4|2")
    weights = [rules.Weight("Safety score", "1"), rules.Weight("Need score", "2")]
    planned = read_list([file], Reading(), rules=weights).content
    again = read_list([file], Reading(), planned)
    assert (again.content, again.questions) == (planned, ())


def test_a_sheet_may_hold_one_form_under_a_remark():
    form = (
        "A-{0}|Work {0} / Place:|Quay / ~ / ||Running cost: none / Source|2027||2028 / Bonds|5||{0}"
    )
    sheets = {"Parks": f"{form.format(1)} / ~ / {form.format(2)}", "Roads": form.format(3)}
    assert projects(read(sheets)) == "Parks:Work 1:6 Parks:Work 2:7 Roads:Work 3:8"


def test_ticks_beside_ids_mark_no_sub_rows():
    sketch = "ID|Cost|Benefit|Mine / A|10|20 / B|10|20 / C|20|39 / D|15|28|x / X|5|1|x"
    assert len(costs(read(sketch))) == 5
