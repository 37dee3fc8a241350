"""The import goes ahead with the likeliest reading, and asks only about plausible others."""

import pytest

from portfolio.domain.imports.reading import Upload
from tests.importing.reading import answered, costs, projects, read, refusal, told


def listed(header, *cells, rows=6):
    """Sketch a list. Each of `cells` gives a column's text for row n."""
    body = ("|".join([f"Work {n}x", *(str(each(n)) for each in cells)]) for n in range(1, rows + 1))
    return " / ".join([f"Project|{header}", *body])


def large(n):
    return 90_000 + n * n * 7_000


def small(n):
    return 20_000 + n * 3_100


def rare(n):
    return 15_000 if n == 2 else ""


def questions(result):
    return [each.text.partition(": ")[2] for each in result.questions]


def test_what_is_requested_is_the_cost_and_the_whole_cost_is_asked_about():
    result = read(listed("Total project cost|Loan amount requested", large, small))
    assert costs(result)[0] == "23100"
    assert questions(result) == [
        'the cost was read from "Loan amount requested". Should it be "Total project cost"?'
    ]


@pytest.mark.parametrize(
    "header, other",
    [
        ("Project cost|Lead pipe cost", rare),
        ("Cost|Extra funds requested", rare),
        ("Cost|Floor space requested", small),
        ("Cost|Total budget", lambda _: 500_000),
    ],
)
def test_a_special_part_or_the_whole_lists_budget_is_not_the_cost(header, other):
    assert costs(read(listed(header, large, other)))[0] == "97000"


def test_a_special_part_raises_no_question():
    assert not read(listed("Project cost|Lead pipe cost", large, rare)).questions


def test_a_total_far_below_the_cost_is_no_rival_of_it():
    result = read(listed("Cost|Total", large, lambda n: 40 + n * n))
    assert costs(result)[0] == "97000" and "the cost was" not in told(result)


@pytest.mark.parametrize("header", ["Original request|Current request", "Award amount|Budget"])
def test_it_stops_where_nothing_sets_one_cost_above_another(header):
    assert "more than one column could be the cost" in refusal(listed(header, large, small))


@pytest.mark.parametrize(
    "header, cell, is_asked",
    [
        ("Campus site", lambda n: ["Hill", "Quay", "Moor"][n % 3], True),
        ("Category", lambda n: ["Parks", "Roads", "Water"][n % 3], True),
        ("Loan type", lambda n: ["Base", "Lead", "Extra"][n % 3], False),
        ("Terms", lambda n: f"{n % 3 + 1}0 years at par", False),
        ("Readiness", lambda n: ["Planned", "Designed"][n % 2], False),
    ],
)
def test_only_a_plausible_grouping_is_asked_about(header, cell, is_asked):
    result = read(listed(f"Cost|{header}", large, cell, rows=40))
    assert bool(result.questions) == is_asked


def test_a_projects_county_is_its_department_but_a_project_or_programme_is_its_name():
    counties = read("Applicant no.|Project county|Cost / 7|Kent|10 / 9|Kent|20 / 4|Bay|35")
    assert counties.content.columns["department"] == ("Project county",)
    either = read("ID|Project/Programme|Cost / A1|Roof|10 / A2|Pool|20")
    assert projects(either) == "Roof:10 Pool:20"


def test_a_second_table_is_found_though_its_first_figures_are_lists():
    text = "id;cost;votes;name\n1;500;3;Roof\n2;900;2;Pool\nVOTES\nvoter;vote\n1;1,2,3\n2;1\n3;2\n"
    assert projects(read(Upload("city.pb", text.encode()))) == "Roof:500:3 Pool:900:2"


def test_text_pasted_together_from_two_encodings_is_read_as_both():
    first, second = "Project,Cost\nCafé réparé,10\nÉcole,20\n", "Fenêtre à côté,35\n"
    result = read(Upload("list.csv", first.encode() + second.encode("cp1252")))
    assert projects(result) == "Café réparé:10 École:20 Fenêtre à côté:35"
    assert "mixes UTF-8 and cp1252" in told(result)


def test_a_mark_can_count_as_a_zero_score_without_making_a_project_free():
    sketch = "Project|Cost|Score / Roof|10|4 / Pool|20|TBD / Pond|TBD|TBD / Mill|35|2"
    assert projects(answered(sketch, "with no cost")) == "Roof:10:4 Pool:20:0 Mill:35:2"


def test_a_total_that_differs_is_held_against_the_whole_list_and_not_some_of_its_groups():
    sketch = "Department|Project|Cost / IT|A|300 / HR|B|620 / PR|C|150 / |Grand total|775"
    assert "a total of 775, but its projects cost 1,070" in told(read(sketch))


def test_the_votes_of_the_whole_ballot_are_no_projects_benefit():
    result = read(listed("Cost|Total votes|Votes", large, lambda _: 910, lambda n: 40 + n * n))
    assert (result.content.columns["benefit"], result.questions) == (("Votes",), ())


def test_a_revised_cost_is_asked_about_though_few_rows_have_one():
    assert 'Should it be "Revised cost"?' in told(read(listed("Cost|Revised cost", large, rare)))


def test_a_fixed_award_is_not_passed_over_for_being_the_same_in_every_row():
    sketch = listed("Grant amount|Project cost", lambda _: 10_000, large)
    assert 'Should it be "Grant amount"?' in told(read(sketch))
