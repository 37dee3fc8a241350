"""A run names what seems to bear on its plan, and is not used."""

import pytest

import portfolio as p
from tests.importing.files import xlsx

pytestmark = pytest.mark.usefixtures("db")
LIST = "ID|Project|Cost|Score|{} / A|Roof|40|5|{} / B|Pool|70|4|{}"


def asked(file, **options):
    return p.plan(xlsx(file), budget=100, **options).questions


@pytest.mark.parametrize(
    "column",
    [
        ("Project status", "Completed", "New"),
        ("Spent to date", 30, 0),
        ("Minimum award", 10, 20),
        ("Funding source", "Water", "General"),
        ("Reviewer 2", 3, 9),
    ],
    ids=lambda each: each[0],
)
def test_an_unused_column_is_named_until_it_is_answered(column):
    sketch = LIST.format(*column)
    (question,) = asked(sketch)
    assert question.text.startswith(f'The column "{column[0]}" is not used')
    (again,) = p.run("list").questions
    assert (again.text, again.options[0].command[0]) == (question.text, "import")
    assert asked(sketch, reading=p.Reading().with_choice(question.options[0])) == ()
    assert (asked(sketch), p.run("list").questions) == ((), ())


@pytest.mark.parametrize("column", [("Status", "New", "New"), ("Spent", 0, 0), ("Notes", "a", "b")])
def test_a_column_that_could_change_nothing_is_not_named(column):
    assert asked(LIST.format(*column)) == ()


def test_a_column_that_a_rule_names_is_used():
    assert asked(LIST.format("Status", "Done", "New"), rules=[p.Exclude("Status:Done")]) == ()


def test_a_second_reviewer_on_a_joined_sheet_is_named():
    scores = "ID|Need / A|{} / B|4"
    sheets = {"Projects": "ID|Project|Cost / A|Roof|40 / B|Pool|70"}
    sheets |= {"Ann": scores.format(1), "Bo": scores.format(9)}
    found = asked(sheets, reading=p.Reading(joins=["Ann", "Bo"]), rules=[p.Weight("Need", "1")])
    assert ['"Need (Bo)" is not used' in each.text for each in found] == [True], [
        e.text for e in found
    ]


def test_an_unread_funds_sheet_is_named_as_the_cause_of_a_missing_budget(cli, tmp_path):
    sheets = {"Projects": LIST.format("Notes", "a", "b"), "Funds": "Pot|Sum / Water|90 / Roads|20"}
    (file := tmp_path / "list.xlsx").write_bytes(xlsx(sheets).content)
    assert 'sheet "Funds" was not read as rules' in " ".join(
        cli(f"plan {file}", code=2).err.split()
    )
    assert "Funds" not in cli(f"plan {file} --budget 100 --ignore Funds").err


def test_a_plan_with_no_benefit_is_offered_no_coordinates():
    with pytest.raises(p.InputError) as raised:
        asked("Project|Cost|Jobs|Latitude / Roof|40|5|44.9656 / Pool|70|4|44.9761")
    assert ("benefit=Jobs" in str(raised.value), "Latitude" in str(raised.value)) == (True, False)
