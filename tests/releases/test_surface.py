"""A program written against a release keeps working. Never edit a release's record."""

from tests.releases.documented import missing_from, promised, subject
from tests.releases.surface import facts, records


def test_nothing_that_a_release_offered_is_gone_and_nothing_more_is_required(db):
    releases = records()
    assert releases
    now = facts({subject(fact) for then in releases.values() for fact in then})
    for release, then in releases.items():
        offered = {fact for fact in then if not fact.startswith("required by")}
        assert sorted(offered - now) == [], release
        known = {subject(fact) for fact in then}
        required = {fact for fact in now - then if fact.startswith("required by")}
        assert sorted(fact for fact in required if subject(fact) in known) == [], release


def test_a_new_record_promises_only_what_is_documented_or_was_promised_before():
    earlier = {"methods of portfolio.Rule: words"}
    kept = {
        *earlier,
        "attributes of portfolio.NextYear: closed",
        "required by portfolio.NextYear: listed",
        "parameters of portfolio.Fund: year at 2",
        "parameters of portfolio.roll: db",
        "classes of portfolio.roll(): portfolio.NextYear",
        "flags of portfolio roll: --run VALUE",
        "required by portfolio roll: -o",
        "JSON of roll: .closed",
    }
    passed_over = {
        "methods of portfolio.Rule: add_rows",
        "required by portfolio.Rule.add_rows: #0",
        "attributes of portfolio.NextYear: listed",
        "parameters of portfolio.NextYear: closed at 2",
        "classes of portfolio.Run.better.selected: portfolio.Project",
    }
    assert promised(kept | passed_over, earlier) == kept


def test_a_word_in_a_sentence_does_not_document_an_attribute():
    assert "beside" in missing_from("The runs stand beside `each` other.")
    assert "beside" not in missing_from("The others are in `run.beside`.")
