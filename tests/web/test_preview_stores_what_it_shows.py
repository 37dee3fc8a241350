"""The preview's marks touch only what they name, and Import stores only what was on screen."""

import io

import pytest

import portfolio as p
from tests.importing.files import xlsx
from tests.planning.test_updating import programme
from tests.web.test_importing import WORKS, marked, roles, running_totals

TWO = b"Project,Cost,Revised,Benefit\nGate,1,2,5\nPath,3,4,6\n"


def stored(name):
    return {each.name: each.cost for each in p.projects(name)}


def both(tab, first, second, names=("parks.csv", "roads.csv")):
    page = tab("/")
    files = [(io.BytesIO(each), name) for each, name in zip((first, second), names, strict=True)]
    return page.go(page.client.post("/uploads", data={"file": files, "list": "all"}).location)


@pytest.fixture
def works(tab):
    marked(tab("/").upload(WORKS, "works.csv"), "column-C", "Cost").press("Import")


@pytest.mark.parametrize("names", [("parks.xlsx", "roads.xlsx"), ("form.xlsx", "form.xlsx")])
def test_a_row_is_left_out_of_one_file_only(tab, names):
    parks, roads = (
        xlsx(f"Department|Project|Cost / {rows}").content
        for rows in ("Parks|Pond|1 / Parks|Lawn|2", "Roads|Kerb|4 / Roads|Sign|8")
    )
    marked(both(tab, parks, roads, names), "row-2", "Leave it out").press("Import")
    assert stored("all") == {"Lawn": 2, "Kerb": 4, "Sign": 8}


def test_a_columns_mark_follows_its_header_into_the_other_files(tab):
    page = both(tab, TWO, b"Project,Revised,Cost,Benefit\nKerb,20,10,1\nSign,40,30,2\n")
    marked(page, "column-C", "Cost").press("Import")
    assert stored("all") == {"Gate": 2, "Path": 4, "Kerb": 20, "Sign": 40}


def test_pointing_at_a_header_does_not_cut_a_longer_file_short(tab):
    top = b"Project,Cost\nOld,1\nWhat,Cost\n"
    page = both(tab, top + b"Pond,10\n", top + b"Kerb,20\nSign,40\nLamp,80\n")
    marked(page, "row-3", "The header is here").press("Import")
    assert stored("all") == {"Pond": 10, "Kerb": 20, "Sign": 40, "Lamp": 80}


def test_an_existing_name_shows_the_differences_before_it_replaces_the_list(tab, works):
    page = tab("/").upload(TWO).press("Import", list="WORKS")
    assert "Nothing was stored. There is already a list" in page.text
    assert "3 withdrawn, 2 new." in page.section("revisions")
    assert len(p.list_versions("works")) == 1
    page.press("Update the list")
    assert stored("works") == {"Gate": 2, "Path": 4}


def test_a_new_name_on_an_update_stores_the_projects_on_screen(tab, works):
    page = tab("/").upload(TWO, list="works")
    assert running_totals(page) == ["2", "6"]  # the remembered answer makes "Revised" the cost
    page.press("Update the list", list="other")
    assert stored("other") == {"Gate": 2, "Path": 4}
    assert len(p.list_versions("works")) == 1


def test_a_correction_made_meanwhile_is_shown_before_it_is_overwritten(tab, works):
    page = tab("/").upload(WORKS.replace(b"Roof,10,12,9", b"Roof,10,12,8"), list="works")
    p.change_project("Lift", cost=25)
    assert "has changed since you opened" in page.press("Update the list").text
    assert (stored("works")["Lift"], "Cost 25 21" in page.section("revisions")) == (25, True)
    page.press("Update the list")
    assert stored("works")["Lift"] == 21


def test_a_list_made_meanwhile_is_not_replaced(tab):
    page = tab("/").upload(TWO, "works.csv")
    tab("/").upload(WORKS, "works.csv").press("Import")
    assert "Nothing was stored" in page.press("Import").text
    assert len(stored("works")) == 3


def test_a_refused_name_stays_in_its_box_and_changes_nothing_else(tab, works):
    page = tab("/").upload(TWO, list="works").press("Update the list", list="x" * 500)
    assert (page.status, running_totals(page)) == (400, ["2", "6"])
    assert f'value="{"x" * 500}"' in page.html


def test_an_update_shows_a_changed_fund_and_the_same_file_adds_no_version(tab):
    p.import_list(programme())
    halved = programme(2000, first_year=15).content  # made once, as a workbook holds its time
    page = tab("/").upload(halved, list="town")
    for shown in (page.section("revisions"), page.press("Update the list").section("revisions")):
        assert [each for each in ("4,000", "2,000", "30", "15") if each not in shown] == []
        assert "The projects are the same." in shown
    page = tab("/").upload(halved, list="town")
    assert "no new version is needed" in page.section("revisions")
    assert "Version 2 of the list" in page.press("Go to the list").text


def test_the_preview_warns_of_a_departments_rule_that_would_end(tab, small):
    p.import_list(small, list_name="mine")
    p.set_department("Sales", picks=1)
    page = tab("/").upload(b"Department,Project,Cost,Benefit\nIT,Cables,1,1\n", list="mine")
    assert 'The rule "Sales must have 1 pick" has ended' in page.text


@pytest.mark.parametrize(
    "marks", [[("C", "Cost"), ("B", "Benefit")], [("B", "Benefit"), ("C", "Cost")]]
)
def test_cost_and_benefit_can_be_swapped(tab, marks):
    page = tab("/").upload(b"Project,Cost,Benefit\nRoof,10,9\nLift,20,3\n")
    for letter, field in marks:
        assert len(roles(marked(page, f"column-{letter}", field))) == 3
    page.press("Import")
    assert [(each.cost, each.benefit) for each in p.projects()] == [(9, 10), (3, 20)]


@pytest.mark.parametrize("query", ["cost=-", "range=nowhere", "decimal=x", "sheet=Gone", "cost=Z"])
def test_a_choice_that_cannot_be_used_leaves_the_sheet_on_the_page(tab, query):
    page = tab("/").upload(xlsx("Project|Cost / Roof|10 / Lift|20").content)
    page.go(page.address + query)
    assert (len(roles(page)), page.has("Import"), 'id="column-B"' in page.html) == (3, False, True)


def test_a_second_typed_list_is_no_update_of_the_first(tab):
    for name in ("Roof", "Lift"):
        tab("/").press("Preview this list", cells=f"Project,Cost\n{name},1").press("Import")
    assert [*stored("Typed list"), *stored("Typed list 2")] == ["Roof", "Lift"]
    assert "Type or paste the list first" in tab("/").press("Preview this list", cells=" ").text


def test_blanks_are_settled_column_by_column(tab):
    page = tab("/").upload(
        b"Project,Cost,Votes\nRoof,10,9\nLift,,3\nDoor,30,\nGate,45,5\nPath,7,2\n"
    )
    for answer in ("Cost%3Dskip", "Votes%3Dzero"):
        [address, *_] = (e["href"] for e in page.controls.found if answer in e.get("href", ""))
        page.go(address)
    page.press("Import")
    assert {e.name: e.benefit for e in p.projects()} == {"Roof": 9, "Door": 0, "Gate": 5, "Path": 2}
