"""The whole job in a real browser, against the real server."""

import re
import shutil

import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright

import portfolio as p
from tests.support import SAMPLE, start

BROWSER = next(filter(None, map(shutil.which, ("chromium", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(BROWSER is None, reason="no Chromium on the PATH")


@pytest.fixture
def page(db):
    with start("serve", "--port", 0, "--no-browser") as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            with sync_playwright() as playwright:
                page = playwright.chromium.launch(executable_path=BROWSER).new_page()
                expect.set_options(timeout=30_000)
                complaints = []
                page.on(
                    "console", lambda said: said.type == "error" and complaints.append(said.text)
                )
                page.on("pageerror", complaints.append)
                page.on("request", lambda r: r.url.startswith(address) or complaints.append(r.url))
                page.goto(address)
                yield page
                assert complaints == []
        finally:
            server.terminate()


def test_from_upload_to_a_downloaded_workbook(page, tmp_path):
    def press(name, role="button"):
        page.get_by_role(role, name=name, exact=True).click()

    page.get_by_label("Drop a workbook here").set_input_files(SAMPLE)
    expect(page.locator(".figures")).to_contain_text("22,443,500")
    page.locator("select[name=cost]").select_option("D")
    expect(page.locator(".figures")).not_to_contain_text("22,443,500")
    page.locator("select[name=cost]").select_option("G")
    expect(page.locator(".figures")).to_contain_text("22,443,500")
    press("Import")

    page.get_by_label(re.compile("^Budget")).fill("5M")
    page.get_by_label("Picks per department").fill("2")
    page.keyboard.press("Enter")
    expect(page.locator(".figures")).to_contain_text("11,943,000")

    page.locator(".tabs").get_by_text("Projects").click()
    press("Force Data warehouse (IT-04)")
    expect(page.locator("section", has_text="What moved")).to_contain_text("Data warehouse")
    press("Laptop renewal", "link")
    expect(page.locator(".verdict")).to_contain_text("It would be chosen from a benefit of")
    press("Frontier", "link")
    expect(page.locator("svg.chart")).to_contain_text("This plan")
    press("Alternatives", "link")
    expect(page.locator("details")).to_have_count(10)

    press("Plan", "link")
    with page.expect_download() as download:
        press("Workbook")
    download.value.save_as(tmp_path / "plan.xlsx")
    expected = p.plan(SAMPLE, budget="5M", picks=2, rules=[p.Force("IT-04")], name="beside")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert (5_000_000, expected.cost, expected.benefit, 12) in book["Summary"].values
    assert "IT-04" in [row[0] for row in book["Selected"].values]

    press("Compare", "link")
    page.get_by_label("Base").check()
    page.get_by_label("beside").check()
    press("Compare")
    expect(page.locator(".verdict").first).to_contain_text("share 12 projects and differ on 0")
