"""A panel's reviews, as sheets and files, with all that can be wrong in them."""

from decimal import Decimal
from pathlib import Path

import pytest

import portfolio as p
from tests.importing.files import delimited, xlsx
from tests.importing.reading import answered, read, refusal, told

LIST = "ID|Project|Request / A|Pool|100 / B|Park|200 / C|Hall|300"
HEADER = "ID|Reviewer|Need|Impact"
ROWS = "A|Ann|4|2 / A|Bob|5|5 / B|Ann|COI|COI / B|Bob|3| / B|Cy|2|1 / C|Ann|1|recused / C|Cy|2|4"
MEANS = {"A": "4.5 3.5 2 2", "B": "2.5 1 2 0.5", "C": "1.5 4 2 0.5"}


def book(reviews=f"{HEADER} / {ROWS}", listed=LIST, **more):
    return {"Applications": listed, "Reviews": reviews, **more}


def cells(result, headers=("Need", "Impact", "Reviews", "Spread")):
    projects = result.content.projects
    return {e.id: " ".join(str(e.extra.get(own, "-")) for own in headers) for e in projects}


def saved(sheets, name="panel.xlsx"):
    Path(name).write_bytes(xlsx(sheets).content)
    return name


def test_a_criterion_is_the_mean_of_the_reviews_that_score_it():
    result = read(book(), reviews=["Reviews"])
    assert cells(result) == MEANS
    assert not result.warnings
    assert "6 reviews by 3 reviewers" in result.tables[-1]


SHEETS = {
    "Ann": "ID|Need|Impact / A|4|2 / B|COI|COI / C|1|recused",
    "Bob": "Project|Impact|Need / Pool|5|5 / Park||3",
    "Cy": "ID|Project|Request|Need|Impact / B|Park|200|2|1 / C|Hall|300|2|4 / Average|||2|2.5",
}


def test_each_reviewer_may_have_a_sheet_or_a_file():
    sheets = {"Applications": LIST, **SHEETS}
    assert cells(read(sheets, reviews=[*SHEETS])) == MEANS
    assert cells(read(sheets, reviews=[*SHEETS], sheets=["Applications"])) == MEANS
    files = [delimited(own, name=f"{name}.csv") for name, own in SHEETS.items()]
    result = read(delimited(LIST), *files, reviews=[each.name for each in files])
    assert cells(result) == MEANS
    assert {card.reviewer for card in result.content.reviews.cards} == {*SHEETS}


@pytest.mark.parametrize(
    "reviews",
    [
        f"Panel of 3 May / ~ / {HEADER} / {ROWS} / ~ / Average||2.8|3",
        f"{HEADER} / {ROWS.replace(' / B|Ann', f' / {HEADER} / B|Ann')}",
        f"ID|Who|Need|Impact / {ROWS}",
        f"{HEADER} / {ROWS} / A|Average|4.5|3.5",
        f"{HEADER}|Conflict of interest|Comments / {ROWS} / A|Cy|1|1|yes|Sits on its board",
        f"{HEADER}|Comments / {ROWS} / A|Cy|1|1|COI",
    ],
)
def test_what_is_no_score_does_not_count(reviews):
    result = read(book(reviews), reviews=["Reviews"])
    assert cells(result) == MEANS
    assert result.content.reviews.criteria == ("Need", "Impact")
    assert not result.warnings


def test_numbered_projects_are_not_matched_by_a_score_or_a_review_number():
    listed = "No.|Project|Request / 1|Pool|100 / 2|Park|200"
    reviews = "Review no.|Reviewer|Project ID|Need / 1|1|2|1 / 2|2|2|2 / 3|1|1|1"
    result = read(book(reviews, listed), reviews=["Reviews"], columns={"benefit": ""})
    assert cells(result, ["Need"]) == {"1": "1", "2": "1.5"}


def test_unknown_projects_and_unreviewed_ones_are_named_with_their_cells():
    said = told(read(book(f"{HEADER} / A|Ann|4|2 / B|Ann|COI|COI / X|Ann|1|1"), reviews="Reviews"))
    assert 'names no project of the list, and was left out: "X" in cell A4.' in said
    assert "Park (B) in cell A3 and Hall (C) in cell A4" in said


def test_two_reviews_by_one_reviewer_are_refused():
    twice = book(f"{HEADER} / {ROWS} / A|ann|1|1")
    said = refusal(twice, reviews=["Reviews"])
    assert 'cell A9: "ann" has reviewed "A" twice. The first review is at cell A2.' in said
    assert cells(read(twice, reviews=["Reviews"], skip_invalid=True), ["Need"])["A"] == "3"


def test_an_unreadable_score_is_refused_with_its_cell():
    unclear = book(f"{HEADER} / {ROWS} / A|Cy|3 or 4|2")
    assert 'cell C9: the score "3 or 4" is not a number.' in refusal(unclear, reviews=["Reviews"])
    result = read(unclear, reviews=["Reviews"], skip_invalid=True)
    assert cells(result, ["Need", "Impact"])["A"] == "4.5 3"
    assert "cell C9" in told(result)


def test_a_score_far_off_the_scale_is_named():
    more = " / ".join(f"A|R{n}|3|3" for n in range(5))
    said = told(read(book(f"{HEADER} / {ROWS} / A|Cy|44|2 / {more}"), reviews=["Reviews"]))
    assert "cell C9: the score 44 was counted" in said


def test_the_only_criterion_or_the_total_or_a_named_one_is_the_benefit():
    def benefits(reviews, **options):
        result = read(book(reviews), reviews=["Reviews"], **options)
        return [each.benefit for each in result.content.projects], result

    assert benefits("ID|Judge|Merit / A|Ann|4 / A|Bob|5 / B|Ann|2")[0] == [Decimal("4.5"), 2, 0]
    assert benefits(f"{HEADER}|Total / A|Ann|4|1|5 / B|Ann|2|1|3")[0] == [5, 3, 0]
    found, first = benefits(f"{HEADER} / {ROWS}", columns={"benefit": "Impact"})
    assert found == [Decimal("3.5"), 1, 4]
    again = read(book(), previous=first.content)
    assert [each.benefit for each in again.content.projects] == found


def test_the_rules_sheet_may_name_the_reviews():
    sheets = book(Rules="Rule|Value / reviews|Reviews / weight|Need=1 / in order|benefit")
    assert cells(read(sheets)) == cells(read(sheets, sheets=["Applications"])) == MEANS


def test_sheets_that_look_like_reviews_are_offered():
    assert cells(answered(book(), "--reviews")) == MEANS
    assert "--reviews" in refusal(book(), joins=["Reviews"])


def test_joined_sheets_that_share_a_header_are_asked_about(cli):
    sheets = {"Ann": "ID|Need / A|1 / B|5 / C|2", "Bob": "ID|Need / A|5 / B|2 / C|2"}
    line = f"plan {saved({'Applications': LIST, **sheets})} --budget 200 --weight Need=1 --json"
    [asked] = cli(f"{line} --join Ann --join Bob").json["questions"]
    flags = asked["options"][-1]["flags"]
    assert flags == ["--reviews", "Ann", "--reviews", "Bob"]
    answer = cli(f"{line} --join Ann --join Bob {' '.join(flags)}").json
    assert (answer["objective"], answer["questions"]) == ("3.5", [])


def test_a_plan_without_scores_offers_the_reviews(cli):
    for flags in ("", "--weight Need=1"):
        assert '--reviews "Reviews"' in cli(f"plan {saved(book())} --budget 9 {flags}", code=1).err


def test_rated_words_count_as_the_scenario_rates_them(db):
    words = f"{HEADER} / A|Ann|High|2 / A|Bob|Low|2 / B|Ann|COI|1 / B|Bob|High|1 / C|Ann|Low|1"
    file, reading = saved(book(words)), p.Reading(reviews=["Reviews"])
    rules = [p.Weight("Need", 1), p.Rating("High", 5)]
    with pytest.raises(p.InputError, match=r'cell C3: the criterion "Need" .* "Low"'):
        p.plan(file, budget=600, rules=rules, reading=reading)
    run = p.plan(file, budget=600, rules=[*rules, p.Rating("Low", 2)], reading=reading)
    assert [each.benefit for each in run.selected] == [Decimal("3.5"), 5, 2]
    assert run.selected[0].extra["Spread"] == 3
    later = p.run("panel", rules=[p.Rating("Low", 1)])
    assert [each.benefit for each in later.selected] == [3, 5, 1]


def test_equal_totals_of_means_that_do_not_end_stay_equal(db):
    rows = "A|Ann|1|1 / A|Bob|1|1 / A|Cy|2|2 / B|Ann|1|1 / B|Bob|2|1 / B|Cy|2|1"
    rules = [p.Weight("Need", 1), p.Weight("Impact", 1)]
    file, reading = saved(book(f"{HEADER} / {rows}")), p.Reading(reviews=["Reviews"])
    first, second = p.plan(file, budget=300, rules=rules, reading=reading).selected
    assert first.benefit == second.benefit


def test_a_corrected_mean_overrules_the_reviews(db):
    reading = p.Reading(reviews=["Reviews"])
    p.plan(saved(book()), budget=100, rules=[p.Weight("Need", 1)], reading=reading)
    p.change_project("A", columns={"Need": 1})
    assert p.run("panel").benefit == 1


def test_the_report_has_each_reviewer_and_the_widest_disagreements(cli):
    cli(f"plan {saved(book())} --budget 300 --reviews Reviews --weight Need=3 --weight Impact=1")
    panel = cli("show panel --json").json["panel"]
    ann = {"name": "Ann", "reviews": 2, "left_out": 1, "mean": "2.625", "lean": "-1.125"}
    assert panel["reviewers"][0] == ann
    assert panel["disagreements"][0] == {
        "id": "A",
        "lowest": "3.5",
        "highest": "5",
        "spread": "1.5",
    }
    assert "Above the others" in cli("show panel --all").out


def test_reviews_that_play_no_part_are_asked_about(cli):
    line = f"plan {saved(book())} --budget 300 --reviews Reviews --maximize count --json"
    [asked] = cli(line).json["questions"]
    assert asked["text"] == "The reviews play no part in the plan. Is that right?"
    assert not cli(f"{line} {' '.join(asked['options'][0]['flags'])}").json["questions"]


def test_the_rules_sheet_has_every_setting_of_a_panel(db):
    lines = "reviews|Reviews / weight|Need=1 / partial|50% / step|10 / in order|benefit"
    run = p.plan(saved(book(Rules=f"Rule|Value / {lines} / no skipping|yes / budget|255")))
    assert (run.status, [each.cost for each in run.selected]) == ("ranked", [100, 150])
    assert p.NoSkipping() in run.rules


def test_the_benefit_may_be_a_column_of_the_list_itself():
    listed = "ID|Project|Request|Reach / A|Pool|100|70 / B|Park|200|80 / C|Hall|300|90"
    result = read(book(listed=listed), reviews=["Reviews"], columns={"benefit": "Reach"})
    assert [each.benefit for each in result.content.projects] == [70, 80, 90]
    assert cells(result) == MEANS


def test_words_that_have_no_rating_yet_are_shown_as_they_were_given():
    words = "ID|Reviewer|Need / A|Ann|High / A|Bob|Low / B|Ann|Low / B|Bob|Low / C|Ann|High"
    shown = cells(read(book(words), reviews=["Reviews"]), ["Need"])
    assert shown == {"A": "High; Low", "B": "Low; Low", "C": "High"}
