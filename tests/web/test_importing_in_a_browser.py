"""Bringing in a list with Chromium: typed, refused, named and brought back."""

from playwright.sync_api import expect

import portfolio as p
from tests.web.hands import Mouse, check_accessible, check_fits


def file(name, content):
    return {"name": name, "mimeType": "text/csv", "buffer": content}


def test_a_pasted_list_is_mended_in_place_and_imported(browse):
    page = browse(width=390)
    user = Mouse(page)
    user.use(page.locator("#typing summary"))
    user.type("Projects", "Project\tCost\tBenefit\nRoof\t1500\t9\nLift\tsoon\t3\nDoor\t30\t3\n")
    check_accessible(page)
    user.press("Preview this list")
    expect(page.locator("#summary")).to_contain_text("soon")
    check_fits(page)
    cells = page.locator("[name=cells]")
    cells.fill(cells.input_value().replace("soon", "200"))
    user.press("Preview this list")
    user.press("Import")
    assert [each.cost for each in p.projects("Typed list")] == [1500, 200, 30]


def test_after_a_refused_file_another_is_chosen_and_its_name_outlasts_the_answers(browse):
    page = browse()
    user = Mouse(page)
    user.choose_file("Drop a workbook here", file("minutes.pdf", b"%PDF-1.7"))
    expect(page.locator("#summary")).to_contain_text("PDF document")
    works = b"Project,Cost,Revised\nRoof,10,12\nLift,TBD,21\nDoor,30,35\nGate,4,5\n"
    user.choose_file("Choose another file", file("works.csv", works))
    user.type("Name of the list", "Town hall")
    user.use(page.locator(".question a", has_text="leave").first)
    page.locator("#row-2").select_option(label="Leave it out")
    user.settle()
    check_accessible(page)
    user.press("Import")
    assert [each.name for each in p.projects("Town hall")] == ["Door", "Gate"]


def test_an_earlier_version_is_brought_back(browse, small):
    p.import_list(small, list_name="mine")
    p.change_project("A1", cost=99)
    page = browse("/list?name=mine")
    user = Mouse(page)
    user.use(page.locator("#versions summary"))
    user.press("Version 1", "link")
    user.press("Bring it back as version 3")
    expect(page.locator("#revisions")).to_contain_text("from version 2 to 3")
    assert p.projects("mine") == p.projects("mine", version=1)
