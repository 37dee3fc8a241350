"""The whole meeting in a real browser, against the real server."""

import re
from dataclasses import dataclass
from pathlib import Path

import openpyxl
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import portfolio as p
from tests.support import SAMPLE, ids
from tests.web.hands import Keyboard, Mouse, check_accessible, check_fits
from tests.web.tab import TABS

PHONE, DESK = 390, 1280
slow = pytest.mark.slow


@dataclass(frozen=True)
class Agenda:
    """What a meeting on one of the samples asks for."""

    file: Path
    settings: dict
    wish: str  # the ID of a project that is left out
    wrong_cost: tuple[str, str, str]  # a project's ID, a field, and the right amount
    proposal: dict
    revised: tuple[str, str]  # the name of a project, and a column that the updated file changes


COMPANY = Agenda(
    SAMPLE,
    {"Budget": "5M", "Picks per department": "2"},
    "IT-05",
    ("IT-03", "Cost", "149,000"),
    {"Department": "IT", "Cost": "10k", "Benefit": "2M"},
    ("Laptop renewal", "Benefit"),
)
TOWN = Agenda(
    SAMPLE.with_name("town.xlsx"),
    {},
    "RD-02",
    ("RD-04", "2027", "140,000"),
    {"Department": "Parks", "2027": "1k", "Safety": "9", "Condition": "9", "Reach": "High"},
    ("School crossings", "Safety"),
)


def updated_file(agenda):
    book, (name, header) = openpyxl.load_workbook(agenda.file, data_only=True), agenda.revised
    cells = {cell.value: cell for row in book["Projects"].iter_rows() for cell in row}
    cell = book["Projects"].cell(cells[name].row, cells[header].column)
    cell.value += 1
    book.save("updated.xlsx")
    return "updated.xlsx", rf"{name}.*{header}\s*{cell.value - 1:,}\s*{cell.value:,}"


@pytest.mark.parametrize(
    ("agenda", "hands", "width"),
    [
        pytest.param(COMPANY, Mouse, DESK, id="company"),
        pytest.param(TOWN, Mouse, DESK, id="town", marks=slow),
        pytest.param(COMPANY, Keyboard, PHONE, id="company by keyboard on a phone", marks=slow),
        pytest.param(TOWN, Keyboard, PHONE, id="town by keyboard on a phone", marks=slow),
        pytest.param(COMPANY, Keyboard, DESK, id="company by keyboard", marks=slow),
    ],
)
def test_a_budget_meeting(browse, agenda, hands, width):
    page = browse(width=width)
    user, trial, figures = hands(page), page.locator("#trial"), page.locator("#figures")
    page.evaluate("window.neverLoadedAgain = true")

    def search(text):
        with page.expect_response(lambda response: "search=" in response.url):
            user.type("Search", text)
        user.settle()

    user.choose_file("Drop a workbook here", agenda.file)
    user.press("Import")
    for label, text in agenda.settings.items():
        user.type(label, text)
    user.press("Find the best plan")
    first = p.show("Base")
    expect(figures).to_contain_text(f"{first.cost:,}")

    with user.at_most(1):  # What if we add 500k?
        user.type("What if the budget is", "+500k")
        user.press("Try")
    expect(figures.locator(".net").first).to_have_text("+500,000")
    with user.at_most(1):
        user.press("Undo the budget of +500k", "link")
    expect(figures.locator(".net")).to_have_count(0)

    with user.at_most(2):  # The mayor wants a project: what drops out, at the least disruption?
        search(agenda.wish)
        user.press(re.compile("^Must fund"))
        user.press("Fewest changes", "link")
    gentle = p.why(first, agenda.wish).least_disruptive
    expect(page.locator("#moves .dropped td.short")).to_have_text(ids(gentle.dropped))
    expect(trial).to_be_in_viewport()
    check_fits(page)

    code, field, amount = agenda.wrong_cost
    with user.at_most(3):  # A cost is wrong.
        search(code)
        user.press(re.compile("^Edit"), "link")
        expect(user.field(field)).to_be_focused()
        user.type(field, amount)
        user.press("See the plan")
    expect(trial).to_contain_text(re.compile(rf"Corrected .*\({code}\)"))

    user.press("Best plan", "link")
    with user.at_most(3):  # A proposal comes late.
        user.press("Add a proposal", "link")
        for label, text in {"Name": "Late but good", **agenda.proposal}.items():
            user.type(label, text)
        user.press("See the plan")
    expect(page.locator("#moves .added")).to_contain_text("Late but good")
    assert (p.show("Base").number, len(p.list_versions())) == (1, 1)
    user.press("Keep")
    kept = p.show("Base")
    assert {"Late but good", first.candidates.by_id[agenda.wish].name} <= {
        each.name for each in kept.selected
    }

    with user.at_most(1):
        user.press("What is safe", "link")
    expect(page.locator("#safe")).to_contain_text("Late but good")
    with user.at_most(1):
        user.press("What is cut first", "link")
    expect(page.locator(".card").first.locator("tbody tr").first).to_be_visible()
    user.press("Plan", "link")

    with user.at_most(2):
        user.use(page.locator("#approval summary"))
        user.type("Note", "Item 4")
        user.press("Approve run 2")
    with user.at_most(1), page.expect_download() as download:
        user.press("Get the PDF")
    paper = " ".join(PdfReader(download.value.path()).pages[0].extract_text().split())
    assert ("Item 4" in paper, f"{kept.cost:,}" in paper) == (True, True)

    file, revision = updated_file(agenda)
    with user.at_most(4):  # Take in the updated file, and see what changed.
        user.choose_file("Update this list", file)
        user.press("Update the list")
        user.press("Run all scenarios again")
    expect(page.locator("#revisions")).to_contain_text(re.compile(revision, re.S))
    expect(page.locator("#scenarios")).to_contain_text("List version 2 to 3")
    assert page.evaluate("window.neverLoadedAgain")


@slow
def test_quick_clicks_all_count_and_two_tabs_keep_their_own_trials(browse, base):
    page = browse("/scenario?name=base")
    other = page.context.new_page()
    other.goto(page.url)
    page.evaluate(
        "for (const id of ['force-A3', 'exclude-B1']) document.getElementById(id).click()"
    )
    Mouse(other).press("Must fund Servers (A1)")
    expect(page.locator("#trial li")).to_have_text([re.compile("^Wifi"), re.compile("^Portal")])
    page.go_back()
    expect(page.locator("#trial li")).to_have_count(1)
    page.go_forward()
    expect(page.locator("#trial li")).to_have_count(2)
    page.get_by_role("button", name="Keep").dblclick()
    expect(page.locator("#trial")).to_contain_text("kept as run 2")

    user = Mouse(other)
    user.press("Keep")
    expect(other.get_by_role("alert")).to_contain_text("nothing was changed")
    check_accessible(other)
    user.type("Its name", "x" * 2_001)
    user.press("Save as")
    expect(other.get_by_role("alert")).to_contain_text("the limit is 2,000")
    user.type("Its name", "mine")
    user.press("Save as")
    assert p.show("base").number == 2
    assert [ids(p.show(name).selected) for name in ("base", "mine")] == [["A3", "B2"], ["A1", "B2"]]

    user.press("Budget and rules", "link")
    for text, picks in (("1\r\n2\r\n", ["1", "2"]), ("sales\t0-1\nIT\t3\n", ["3", "0-1"])):
        other.get_by_label("Picks for IT").evaluate(_PASTE, text)
        assert [each.input_value() for each in other.get_by_label("Picks for").all()] == picks


_PASTE = """(field, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    field.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
}"""


@slow
def test_the_slider_and_the_sheet_follow_the_keyboard(browse, base, small):
    page = browse("/scenario?name=base")
    user, slider = Keyboard(page), page.get_by_role("slider")
    for _ in range(3):
        slider.press("ArrowLeft")
    expect(page.locator("#trial")).to_contain_text("The budget is 97, not 100")
    expect(slider).to_be_focused()

    user.press("Discard", "link")
    user.choose_file("Update this list", small)
    staff = page.get_by_label("What column F holds")
    for _ in range(5):
        staff.press("ArrowDown")
    expect(page.locator(".totals")).to_contain_text("Total cost230")
    staff.press("Enter")
    expect(page.locator(".totals")).to_contain_text("Total cost10")
    expect(staff).to_be_focused()


_ENDLESS_SEARCH = """
import dataclasses, time
from portfolio.planning.scenarios import basis
solve = basis.solve_scenario
def endless(content, settings, clock, *more):
    while clock.left > 10:
        clock.progress("Thinking hard")
        time.sleep(0.05)
    found = solve(content, settings, clock, *more)
    unproven = dataclasses.replace(found.result, status="feasible", bound=found.result.bound + 5)
    return found._replace(result=unproven)
basis.solve_scenario = endless
"""


@slow
def test_a_slow_search_shows_its_best_plan_spares_the_typing_and_stops(browse, base):
    page = browse("/scenario?name=base", prelude=_ENDLESS_SEARCH)
    page.get_by_role("button", name="Must fund Servers").click()
    expect(page.locator("#trial")).to_contain_text("This is its best plan so far")
    page.get_by_label("What if the budget is").fill("+5")
    expect(page.locator("#progress")).to_contain_text(re.compile(r"Thinking hard \(([4-9]|\d\d) s"))
    expect(page.get_by_label("What if the budget is")).to_have_value("+5")
    check_accessible(page)
    page.keyboard.press("Escape")
    expect(page.locator("#trial")).to_contain_text("The search was stopped")
    expect(page.locator("#progress")).to_be_hidden()
    Mouse(page).press("Keep")
    assert (p.show("base").status, ids(p.show("base").selected)) == ("feasible", ["A1", "B2"])


@slow
def test_the_server_keeps_a_large_upload_out_of_the_temporary_folder(browse, db):
    no_files = "import tempfile; tempfile.TemporaryFile = None"
    Path("long.csv").write_text(
        "Project,Cost\n" + "".join(f"{'x' * 500} {n},1\n" for n in range(4000))
    )
    page = browse(prelude=no_files)
    Mouse(page).choose_file("Drop a workbook here", "long.csv")
    expect(page.locator(".totals")).to_contain_text("4,000")


@slow
@pytest.mark.parametrize("width", [PHONE, DESK])
def test_every_page_fits_and_is_accessible(browse, db, width):
    p.plan(TOWN.file, name="town")
    p.run("town", budget="-10%")
    p.approve("town", run=1, note="Item 4")
    p.run("impossible", copy_from="town", budget="1k")
    p.change_project("RD-04", name="Crossings at " + "Llanfairpwllgwyngyll" * 4)
    p.set_budget("FY27", "9M")
    views = ("projects", "schedule", "departments", "funds", "scores", "rules")
    addresses = [
        *(f"/scenario?name=town&changed=1&view={view}" for view in views),
        *(
            f"/scenario{tab}?name=town&draws=5&points=3&top=3&at=-9%25&draft=town@1"
            for tab in TABS[2:]
        ),
        "/scenario?name=town&run=1&edit=RD-04",
        "/scenario?name=impossible",
        "/scenario/why?name=town&project=RD-02",
        "/list?name=town&since=1&propose=1",
        "/new?list=town",
        "/compare?name=town@1&name=town",
        "/reports",
        "/nowhere",
        "/",
    ]
    page = browse(width=width)
    user = Mouse(page)
    for address in addresses:
        page.goto(address)
        user.settle()
        check_fits(page)
        check_accessible(page)
    user.press("Try a town’s five years")
    check_fits(page)
    check_accessible(page)
