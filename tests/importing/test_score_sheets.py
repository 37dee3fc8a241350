"""Score sheets as panels keep them: with formulas, declarations, and a form's own wording."""

from decimal import Decimal

import pytest

from tests.importing.reading import answered, read, told
from tests.importing.test_reviews import HEADER, LIST, MEANS, ROWS, book, cells


def reviewed(reviews, listed=LIST):
    return read(book(reviews, listed), reviews=["Reviews"])


def benefits(result):
    return {each.id: each.benefit for each in result.content.projects}


SUMMED = f"{HEADER}|Total / A|Ann|4|2|6 / B|Ann|0|0|0 / B|Bob|2|2|4 / C|Ann|1|1|2"


@pytest.mark.parametrize(
    "idle", ["COI||0", "||0", "recused|recused|0", "COI - trustee||#DIV/0!", "COI|0|0"]
)
def test_the_total_of_a_review_with_no_scores_is_no_score(idle):
    result = reviewed(f"{SUMMED} / A|Bob|{idle}")
    assert benefits(result) == {"A": 6, "B": 2, "C": 2}
    assert cells(result, ["Reviews"]) == {"A": "1", "B": "2", "C": "1"}
    assert not result.warnings


def test_a_score_of_zero_beside_a_blank_still_counts():
    assert cells(reviewed(f"{HEADER} / {ROWS} / A|Cy|0|"), ["Need"])["A"] == "3"


def test_a_total_that_lacks_a_criterion_is_named():
    result = reviewed(f"{SUMMED} / A|Bob|4||4")
    assert 'cell E6: "Total" counts a missing score as 0' in told(result)


@pytest.mark.parametrize(
    ("header", "others", "own"),
    [
        ("Do you have a conflict of interest?", "No", "Yes"),
        ("Conflict (yes or no)", "no conflict", "Yes - not scoring"),
        ("COI", "None", "Trustee"),
        ("Declaration of interest", "", "x"),
        ("I have no conflict of interest", "Yes", "No"),
        ("Comments", "COI: none", "Conflict of interest - I sit on their board"),
    ],
)
def test_a_declared_conflict_leaves_its_review_out(header, others, own):
    rows = " / ".join(f"{row}|{others}" for row in ROWS.split(" / "))
    result = reviewed(f"{HEADER}|{header} / {rows} / A|Cy|0|0|{own}")
    assert cells(result) == MEANS
    assert result.content.reviews.criteria == ("Need", "Impact")
    assert ("was taken for a conflict" in told(result)) == (own == "Trustee")


def test_a_comment_that_may_declare_a_conflict_counts_and_is_named():
    result = reviewed(f"{HEADER}|Comments / {ROWS} / A|Cy|0|0|I may have a conflict here")
    assert cells(result, ["Need"])["A"] == "3"
    assert 'cell E9: "I may have a conflict here" may declare a conflict' in told(result)


def test_a_criterion_may_be_about_conflicts():
    result = reviewed("ID|Reviewer|Conflict resolution / A|Ann|4 / B|Ann|2 / C|Ann|1")
    assert benefits(result) == {"A": 4, "B": 2, "C": 1}


@pytest.mark.parametrize(
    "reviews",
    [
        "Which one?|Reviewer|Score / A - Pool|Ann|4 - Good / A: Pool|Bob|2 (weak) / Park (B)|Ann|5",
        "Applicant|Reviewer|Score / Otters|Ann|4 / Otters|Bob|2 / Oaks|Ann|5",
        "ID|Reviewer|Score / A|Ann|4 / |Bob|2 / B|Ann|5 / |Bob|5",
        "ID|Reviewer 1|Reviewer 2|Average / A|4|2|3 / B|5||5",
        "ID|Judge A: Score|Judge B: Score / A|4|2 / B|5|5",
        "ID|Ann|Bob|Average / A|4|2|3 / B|5|COI|5",
    ],
)
def test_reviews_are_read_however_they_are_laid_out(reviews):
    result = reviewed(reviews, "ID|Project|Applicant|Request / A|Pool|Otters|100 / B|Park|Oaks|200")
    assert benefits(result) == {"A": 3, "B": 5}
    assert len({card.reviewer for card in result.content.reviews.cards}) == 2
    assert not result.warnings


def test_columns_that_may_be_reviewers_or_criteria_are_told_of():
    result = reviewed("ID|Ann|Bob / A|4|2 / B|5|5 / C|1|1")
    assert "the columns were read as criteria" in told(result)


def test_a_rank_is_never_the_benefit():
    result = reviewed("ID|Reviewer|Rank / A|Ann|1 / B|Ann|2 / C|Ann|3 / A|Bob|2")
    assert not result.content.has_benefit
    assert cells(result, ["Rank"])["A"] == "1.5"


def test_with_reviews_the_list_is_not_searched_for_a_benefit():
    listed = "ID|Project|Request|Minimum / A|Pool|1000|500 / B|Park|2000|75 / C|Hall|3000|700"
    assert not reviewed(f"{HEADER} / {ROWS}", listed).questions


def test_score_sheets_with_totals_are_offered_as_reviews_and_are_not_the_list():
    header = "App No.|Need|Impact|Total"
    sheets = {
        "Bids": "App No.|Title|Amount requested / 101|Roof|9000 / 102|Roof|4000 / 103|Bus|7000",
        "Ann": f"{header} / 101|4|2|6 / 102|1|2|3 / 103|5|5|10",
        "Bob": f"{header} / 101|4|3|7 / 102|1|4|5 / 103|5|3|8",
    }
    first = read(sheets)
    assert [each.id for each in first.content.projects] == ["101", "102", "103"]
    result = answered(sheets, "--reviews")
    assert benefits(result) == {"101": Decimal("6.5"), "102": 4, "103": 9}


def test_a_late_reviewer_is_offered_beside_the_others():
    sheets = {"Applications": LIST, "Ann": "ID|Score / A|4 / B|2", "Bob": "ID|Score / A|1 / B|5"}
    [asked] = read(sheets, reviews=["Ann"]).questions
    assert ("--reviews", "Ann", "--reviews", "Bob") in [each.flags for each in asked.options]
