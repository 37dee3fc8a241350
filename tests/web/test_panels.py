"""A panel on the page: its reviews in the preview, and funding in order as a trial."""

import portfolio as p
from tests.importing.files import xlsx
from tests.importing.test_reviews import book
from tests.support import ROOT


def test_the_preview_offers_the_reviews_and_reads_them(tab):
    page = tab("/").upload(xlsx(book()).content, "panel.xlsx")
    assert 'name="reviews" value="Reviews"' in page.html
    assert "take the mean of the reviews" in page.text
    assert "6 reviews by 3 reviewers" in page.go(f"{page.address}&reviews=Reviews").text


def test_a_ranked_run_shows_its_line_its_reviewers_and_each_turn(tab):
    rules = [p.InOrder("benefit"), p.Partial("Minimum"), p.Step("1000")]
    p.plan(ROOT / "sample_data" / "grants.xlsx", rules=rules, name="base")
    page = tab()
    assert "This plan follows the ranking." in page.text
    assert "The money runs short at the 10th" in page.text
    assert "Above the others" in page.go("/scenario?name=base&view=reviewers").text
    assert "Ranked 11th." in page.go("/scenario/why?name=base&project=G-01").text
    assert "Next in line" in page.go("/scenario/reserve?name=base").text
    assert "The plan in order at" in page.go("/scenario/frontier?name=base").text
    for other in ("alternatives", "review", "risk", "rules", "history"):
        assert page.go(f"/scenario/{other}?name=base").status == 200


def test_a_trial_on_a_ranked_run_follows_the_ranking(tab):
    file = ROOT / "sample_data" / "grants.xlsx"
    p.plan(file, rules=[p.InOrder("benefit")], name="base")
    assert "follows the ranking" in tab().press("Try", budget="-60000").press("Keep").text
    afresh = p.plan(file, budget=140_000, rules=[p.InOrder("benefit")], name="other")
    assert p.show("base").result.in_order == afresh.result.in_order
