"""A program written against a release keeps working. Never edit a release's record."""

from pathlib import Path

from tests.releases.surface import facts, unfolded


def subject(fact):
    return fact.split(": ")[0].split(" of ", 1)[-1].removeprefix("required by ")


def test_nothing_that_a_release_offered_is_gone_and_nothing_more_is_required(db):
    files = sorted(Path(__file__).parent.glob("*.txt"))
    records = {file.stem: unfolded(file.read_text("utf-8").splitlines()) for file in files}
    assert records
    now = facts({subject(fact) for then in records.values() for fact in then})
    for release, then in records.items():
        offered = {fact for fact in then if not fact.startswith("required by")}
        assert sorted(offered - now) == [], release
        known = {subject(fact) for fact in then}
        required = {fact for fact in now - then if fact.startswith("required by")}
        assert sorted(fact for fact in required if subject(fact) in known) == [], release
