"""Every row gets one role, by arithmetic and structure before words."""

import re

import pytest

from tests.importing import files
from tests.importing.files import styled
from tests.importing.reading import (
    BODY,
    HEADER,
    TIDY,
    TIDY_PROJECTS,
    answered,
    costs,
    projects,
    read,
    refusal,
    roles,
    told,
)


def test_every_row_and_every_column_of_numbers_has_a_role_and_a_reason():
    result = read(f"Plan 2027 / {HEADER}|Staff / {BODY}|4 / Total||750|65 / * Excludes tax")
    assert roles(result) == "note heading project project project total note"
    (sheet,) = result.ledger
    assert [each.role for each in sheet.columns][2:] == ["cost", "benefit", "kept"]
    assert all(each.reason for each in (*sheet.rows, *sheet.columns))


@pytest.mark.parametrize("name", ["Somme", "Total", "Summa"])
def test_a_word_alone_removes_no_row_that_looks_like_its_neighbours(name):
    rows = f"Oise|Roof|120 / {name}|Pool|310 / {name}|Pond|45 / Nord|Mill|77"
    assert costs(read(f"Department|Project|Cost / {rows}")) == ["120", "310", "45", "77"]


@pytest.mark.parametrize(
    ("last", "verdict"),
    [("Total||750", "matches"), ("Total||9000", "differs"), ("Total||7,5 0", "none"), ("", "none")],
)
def test_the_check_against_the_files_own_total(last, verdict):
    result = read(f"{TIDY} / {last}".rstrip(" /"))
    assert (projects(result), result.content.check.verdict) == (TIDY_PROJECTS, verdict)
    assert bool(result.warnings) == (last not in ("", "Total||750"))


def test_a_total_of_all_the_sheets_is_no_difference():
    east = "Project|Cost / Mill|1207 / Dam|2150 / Total|3357"
    west = "Project|Cost / Weir|411 / Lock|522 / Total|933 / Grand total|4290"
    result = read({"East": east, "West": west})
    assert (result.content.check.verdict, "gives a total" in told(result)) == ("matches", False)


LINES = "Department|Project|Phase|Cost"
ROOF_AND_POOL = {
    "a blank name": f"{LINES} / IT|Roof|Design|100 / ||Build|250 / IT|Pool|Design|40 / ||Build|30",
    "a repeated name": f"""
        {LINES} / IT|Roof|Design|100 / IT|Roof|Build|250 / IT|Pool|Design|40 / IT|Pool|Build|30""",
    "a repeated ID": """
        ID|Department|Project|Cost / A1|IT|Roof|100 / A2|IT|Pool|70 / A1|IT|Roof|250""",
    "a title over phases": """
        Department|Project|Cost / IT|Roof / |Design|100 / |Construction|250
        IT|Pool / |Design|40 / |Construction|30""",
    "lines that break a cost down": f"""
        {LINES} / IT|Roof||350 / ||Design|100 / ||Build|250 / IT|Pool||70 / ||Build|70""",
    "numbered lines under some": """
        No|Department|Project|Cost / 1.1|IT|Roof|350 / 1.1.1|IT|Tiles|100
        1.1.2|IT|Beams|250 / 1.2|IT|Pool|70""",
    "the whole cost on each line": """
        Department|Project|Year|Total cost / IT|Roof|2027|350 / IT|Roof|2028|350
        IT|Pool|2027|70 / IT|Pool|2028|70""",
}


@pytest.mark.parametrize("form", ROOF_AND_POOL)
def test_a_project_over_several_rows_is_taken_whole_and_the_rows_are_named(form):
    result = read(ROOF_AND_POOL[form])
    assert projects(result) == "IT:Roof:350 IT:Pool:70"
    assert re.search(r"row \d.* (added to a project above|left out), with", told(result))


def test_a_form_for_each_project():
    forms = (
        f"{code}|{name} / Description:|Some works / ~ / Source of funds|Amount / {lines} / ~"
        for code, name, lines in [
            ("A-1", "Roof", "Bonds|100 / Grants|250 / Total|350"),
            ("A-2", "Pool", "Bonds|70 / Total|70"),
            ("A-3", "Pond", "Bonds|70 / Total|70"),
        ]
    )
    result = read(" / ".join(forms))
    assert projects(result) == "Roof:350 Pool:70 Pond:70"
    assert list(result.content.by_id) == ["A-1", "A-2", "A-3"]


def test_forms_with_a_header_in_unknown_words():
    form = "A-{0}|Work {0} / Where:|Town / ~ / Fund|Before|Asked|Total / Bonds|{0}|9{0}|7{0} / ~"
    sketch = " / ".join(form.format(n) for n in range(1, 5))
    assert costs(answered(sketch, "cost=Asked")) == ["91", "92", "93", "94"]


def test_projects_that_wait_for_an_id_are_not_one():
    assert len(costs(read("ID|Project|Cost / TBD|Main|100 / TBD|Main|250 / 7|Tank|5"))) == 3


def test_an_id_that_repeats_with_its_cost_is_asked_about():
    rows = "7|Roof before|350 / 7|Roof after|350 / 8|Pool before|70 / 8|Pool after|70"
    assert costs(answered(f"ID|Project|Cost / {rows}", "=skip")) == ["350", "70"]


def test_numbered_sections_are_subtotals():
    rows = "1|East|300 / 1.1|Mill|100 / 1.2|Dam|200 / 2|West|40 / 2.1|Weir|40"
    assert projects(read(f"No|Project|Cost / {rows}")) == "East:Mill:100 East:Dam:200 West:Weir:40"


AMONG = "Project|Cost / Roof|15 / Campus|{} / Hall|{} / Yard|{} / Pool|80 / Pond|7"


def test_a_row_that_equals_its_neighbours_too_exactly_for_chance():
    assert costs(read(AMONG.format(608187, 563186, 45001)))[1:3] == ["563186", "45001"]
    assert "could be a total" in told(read(AMONG.format(6087, 5636, 451)))
    assert read(AMONG.format(3 * 202729, 2 * 202729, 202729)).warnings == ()


def test_a_struck_row_is_left_out_and_can_be_brought_back():
    file = styled(TIDY, {"font_strikeout": True}, (2, 1), (2, 2))
    assert costs(read(file)) == ["100", "400"]
    assert "left out, with 250: it is struck through" in told(read(file))
    assert projects(answered(file, "=project")) == TIDY_PROJECTS
    assert "partly struck" in told(read(styled(TIDY, {"font_strikeout": True}, (2, 1))))


def test_bold_tips_a_sum_into_a_subtotal():
    sketch = "Project|Cost / Mill|100 / Dam|200 / Weir|50 / East|350 / Lock|70"
    assert len(costs(read(sketch))) == 5
    assert costs(read(styled(sketch, {"bold": True}, (4, 0)))) == ["100", "200", "50", "70"]


def test_text_that_carries_a_cell_on_is_no_heading():
    rows = "North / Roof|1|Town / ||Village / Pool|2|Town / South / Pond|3|Town"
    assert read(f"Project|Cost|Where / {rows}").content.departments == ("North", "South")


def test_long_headings_that_start_alike_are_departments():
    first, second = (f"Priority {n}: {'growth and good jobs, ' * 4}for all" for n in (1, 2))
    result = read(f"Project|Cost / {first} / Roof|1 / {second} / Pool|2")
    assert result.content.departments == (first, second)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ({"3": "skip"}, ["100", "400"]),
        ({"3": "part"}, ["350", "400"]),
        ({"2..3": "skip"}, ["400"]),
        ({"List!5": "project"}, ["100", "250", "400", "750"]),
    ],
)
def test_any_role_can_be_overruled(rows, expected):
    assert costs(read(f"{TIDY} / |Total|750|65", rows=rows)) == expected


@pytest.mark.parametrize(
    ("rows", "advice"),
    [
        ({"2": "part"}, "no project stands above"),
        ({"99": "skip"}, "not under the header"),
        ({"x y": "skip"}, "cannot be read"),
        ({"2": "skop"}, 'Did you mean "skip"'),
    ],
)
def test_a_wrong_overruling(rows, advice):
    assert advice in refusal(TIDY, rows=rows)


def test_a_row_number_that_two_sheets_have_needs_a_sheet():
    sheets = {"IT": "Project|Cost / A|1 / B|2", "HR": "Project|Cost / C|3 / D|4"}
    assert "Name one, as in IT!2" in refusal(sheets, rows={"2": "skip"})
    assert costs(read(sheets, rows={"HR!2": "skip"})) == ["1", "2", "4"]


def test_a_stray_cell_blocks_nothing_and_is_named():
    def stray(sheet):
        sheet.write("Z50", 12)
        sheet.write("A5000", "checked")

    result = read(files.xlsx(TIDY, stray))
    assert projects(result) == TIDY_PROJECTS
    assert [each.row for each in result.ledger[0].rows][-2:] == [50, 5000]


def test_marks_can_count_as_zero():
    sketch = "Project|Cost|Staff / Roof|N/A|2 / Pool|5|n/a"
    result = answered(sketch, "--zero")
    assert costs(result) == ["0", "5"]
    assert [each.extra["Staff"] for each in result.content.projects] == [2, 0]


def test_skipped_rows_say_how_much_they_hold():
    assert "at least 250" in told(read(TIDY.replace("|20", "|TBD"), skip_invalid=True))
