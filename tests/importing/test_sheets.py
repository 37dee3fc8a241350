"""Several sheets, tables and files become one list, and no list is counted twice."""

import pytest

from portfolio.domain.imports.reading import Upload
from tests.importing import files
from tests.importing.reading import (
    HEADER,
    TIDY,
    TIDY_PROJECTS,
    answered,
    projects,
    read,
    refusal,
    told,
)

IT = "Project|Cost|Benefit / Servers|100|10 / Laptops|250|20"
ROADS = "Project name|Estimated cost|Benefit / Bridge|400|35"
REVISED = TIDY.replace("100", "110").replace("250", "260")


def test_one_sheet_for_each_department():
    summary = "Department|Cost|Benefit / IT|350|30 / Roads|400|35"
    result = read({"Read me": "Fill in|by May", "Summary": summary, "IT": IT, "Roads": ROADS})
    assert projects(result) == TIDY_PROJECTS
    assert 'sheet "Summary" A1:C3 were not read' in told(result)


def test_default_sheet_names_are_not_departments():
    assert read({"Sheet1": IT, "Sheet2": ROADS}).content.departments == ("All projects",)


def test_departments_may_ask_for_the_same_things():
    result = read({"IT": IT, "Roads": IT.replace("100", "7").replace("250", "8")})
    assert len(result.content.projects) == 4
    assert "name the same projects" in told(result)


@pytest.mark.parametrize(
    "sheets",
    [
        {"By rank": TIDY, "By name": TIDY},
        {"Draft": TIDY, "Final": REVISED},
        {"2026": IT, "2027": IT.replace("100", "7").replace("250", "8")},
        {"Everything": TIDY, "IT": IT, "Roads": ROADS},
        {"Overview": "Name|Cost|Benefit / IT|350|30 / Roads|400|35", "IT": IT, "Roads": ROADS},
        {"Money": IT, "Ballot": "Project|Cost|Votes / Pond|5|900"},
    ],
    ids=lambda sheets: next(iter(sheets)),
)
def test_sheets_that_may_not_belong_together_are_asked_about(sheets):
    assert "--sheet" in refusal(sheets)
    first = next(iter(sheets))
    assert {each.sheet for each in read(sheets, sheets=[first.upper()]).content.projects} == {first}


def test_versions_are_read_together_when_each_is_named():
    result = read({"Draft": TIDY, "Final": REVISED}, sheets=["Draft", "Final"])
    assert len(result.content.projects) == 6
    assert "Both were read" in told(result)


def test_a_sheet_that_repeats_some_projects_counts_them_once():
    result = read({"Requests": TIDY, "Urgent": f"{HEADER} / Roads|Bridge|400|35"})
    assert projects(result) == TIDY_PROJECTS
    assert 'row 2 ("Bridge") was left out, with 400' in told(result)


def test_the_same_list_stacked_twice():
    message = refusal(f"{TIDY} / ~ / {TIDY}")
    assert "--range A1:D4" in message
    assert "--range A6:D9" in message


def test_a_list_pasted_twice_under_one_header_is_asked_about():
    assert projects(answered(TIDY + TIDY.removeprefix(HEADER), "5..7=skip")) == TIDY_PROJECTS


def test_a_hidden_sheet_is_left_out_and_named():
    def hide(sheet):
        sheet.worksheet_meta.activesheet = 1
        sheet.hide()

    result = read(files.xlsx({"Old": REVISED, "New": TIDY}, hide))
    assert projects(result) == TIDY_PROJECTS
    assert 'sheet "Old"' in told(result)


def test_an_unknown_sheet_gets_a_suggestion():
    assert 'Did you mean "Roads"' in refusal({"IT": IT, "Roads": ROADS}, sheets=["Road"])


def test_several_files_make_one_list():
    more = files.delimited("Division|Title|Capex|NPV|Staff / it|Phones|5|6|2")
    result = read(TIDY, more)
    assert projects(result) == f"{TIDY_PROJECTS} IT:Phones:5:6"
    assert [each.name for each in result.content.sources] == ["list.xlsx", "list.csv"]
    assert result.content.extra_columns == ("Staff",)


def test_one_list_in_two_files():
    assert "Import only one" in refusal(TIDY, files.delimited(TIDY))


def test_benefits_in_only_one_file():
    other = files.delimited("Department|Project|Cost / Parks|Pond|5")
    assert '--column "benefit="' in refusal(TIDY, other)
    assert not read(TIDY, other, columns={"benefit": ""}).content.has_benefit


def copies_of_a_template(*names):
    sketches = (f"{HEADER} / {e}|Training|{len(e)}|1 / {e}|Vans|50|2" for e in ("IT", "Roads"))
    return [Upload(name, files.xlsx(e).content) for name, e in zip(names, sketches, strict=True)]


@pytest.mark.parametrize(
    ("names", "row"),
    [
        (("it.xlsx", "roads.xlsx"), "roads.xlsx!List!2"),
        (("it.xlsx", "roads.xlsx"), "in/Roads.xlsx!'list'!2"),
        (("it.xlsx", "roads.xlsx"), "roads.xlsx!2"),
        (("form.xlsx", "form.xlsx"), "form.xlsx (2)!List!2"),
    ],
)
def test_a_row_is_marked_in_one_file_only(names, row):
    both = copies_of_a_template(*names)
    first = read(*both, rows={row: "skip"})
    assert projects(first) == "IT:Training:2:1 IT:Vans:50:2 Roads:Vans:50:2"
    assert projects(read(*both, previous=first.content)) == projects(first)


def test_a_row_that_several_files_have_must_name_one():
    both = copies_of_a_template("it.xlsx", "roads.xlsx")
    assert "as in it.xlsx!List!2." in refusal(*both, rows={"List!2": "skip"})


def test_a_mark_is_dropped_where_renamed_files_both_have_its_row():
    first = read(*copies_of_a_template("it.xlsx", "roads.xlsx"), rows={"it.xlsx!2": "skip"})
    result = read(*copies_of_a_template("a.xlsx", "b.xlsx"), previous=first.content)
    assert (result.content.count, "was dropped" in told(result)) == (4, True)
