"""On the town sample, the page, the terminal and the reports say the same."""

import re

import pytest

import portfolio as p
from tests.reports.reading import records, workbook
from tests.support import TOWN


@pytest.fixture
def town(db):
    return p.plan(TOWN, name="base")


def test_the_reserve_tab_cuts_what_the_report_cuts(tab, town):
    cuts = tab("/scenario/reserve?name=base").text.partition("What is cut first")[2]
    on_the_page = re.findall(r"\b[A-Z]{2}-\d\d\b", cuts.partition("What is added first")[0])
    assert on_the_page
    assert on_the_page == [row["ID"] for row in records(workbook(town)["Cut"])]


def test_more_money_names_what_moved_and_is_still_more_on_a_newer_run(tab, town):
    page = tab().press("Try", budget="+500k")
    assert re.search(r"General fund.{1,30}6,492,452", page.text)
    p.run("base", rules=[p.Fund("Road grant", 1_600_000)])
    newer = p.show("base")
    page.go(page.address).press("Try this on run 2").press("Keep")
    kept = p.show("base")
    assert (kept.number, kept.budget) == (3, newer.budget + 500_000)
    [grant] = [fund.budget for fund in kept.funds if fund.name == "Road grant"]
    assert 1_600_000 < grant < 1_700_000


def test_the_sum_of_all_variants_is_never_shown_without_its_name(tab, db, cli):
    said = " ".join(cli(f"import {TOWN}").out.split())
    assert "requesting 28,110,000" in said
    assert said.count("31,250,000") == said.count("All variants together: cost 31,250,000")
    for text in (
        cli("lists").out,
        cli("departments").out,
        tab("/").text,
        tab("/list?name=town").text,
    ):
        assert "31,250,000" not in text or "variants together" in text
    assert "28,110,000" in text
