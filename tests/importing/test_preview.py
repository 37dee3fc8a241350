"""A preview shows as much as can be read, and never raises."""

from portfolio.domain.imports.reading import Reading, Upload
from portfolio.importing import preview
from tests.importing.files import xlsx
from tests.importing.reading import TIDY, TIDY_PROJECTS, projects


def test_a_good_file():
    shown = preview([xlsx({"About": "Ask finance", "List": TIDY})], Reading())
    grid = shown.grids[shown.first]
    assert (shown.sheets, grid.sheet, shown.error) == (("About", "List"), "List", None)
    assert [each.field for each in grid.columns] == ["department", "name", "cost", "benefit"]
    assert (grid.rows[1].name, grid.texts(grid.rows[1])) == ("2", ["IT", "Servers", "100", "10"])
    assert projects(shown.result) == TIDY_PROJECTS


def test_a_problem_far_down_is_shown_in_place():
    rows = [["", "Project", "Cost"], *(["", f"Job {n}", 7] for n in range(50)), ["", "Roof", "?"]]
    for reading in (Reading(), Reading(skip_invalid=True)):
        last = preview([xlsx(rows)], reading).grids[0].rows[-1]
        assert (last.name, last.problems) == ("52", {1: 'The cost "?" is not a number.'})


def test_an_open_question_is_settled_with_a_letter_from_the_preview():
    file = xlsx("Project|Capex|Site budget|B / Roof|1|2|3")
    shown = preview([file], Reading())
    assert shown.result is None
    assert "more than one column could be the cost" in shown.error
    settled = preview([file], Reading(columns={"cost": shown.grids[0].columns[1].reference}))
    assert settled.result.content.columns["cost"] == ("Capex",)


def test_a_file_that_cannot_be_opened():
    shown = preview([Upload("a.pdf", b"%PDF-1.4")], Reading())
    assert (shown.grids, shown.result) == ((), None)
    assert "PDF" in shown.error


def test_an_unknown_sheet_still_lists_the_sheets():
    shown = preview([xlsx(TIDY)], Reading(sheets=["Other"]))
    assert (shown.sheets, shown.result) == (("List",), None)
