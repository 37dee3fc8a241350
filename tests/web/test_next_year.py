"""The page hands over next year's workbook, once a plan with years is approved."""

import io

import openpyxl

import portfolio as p
from tests.planning.cycle_lists import ADOPTED

BUTTON = "Get next year’s workbook"


def test_an_approved_programme_offers_the_workbook_that_roll_writes(client, tab, write_list):
    p.plan(write_list(ADOPTED), name="base", budget=600)
    assert not tab().has(BUTTON)
    p.approve("base")
    [link] = (each["href"] for each in tab().controls.found if each["text"] == BUTTON)
    p.roll("base", "next.xlsx")
    books = (openpyxl.load_workbook(e) for e in (io.BytesIO(client.get(link).data), "next.xlsx"))
    sent, written = ([[*sheet.values] for sheet in book] for book in books)
    assert sent == written


def test_a_list_with_no_years_has_no_next_one(base, tab):
    p.approve("base")
    assert not tab().has(BUTTON)
    assert "needs a list with years" in tab("/scenario/next-year?name=base").text
