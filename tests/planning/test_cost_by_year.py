"""A corrected cost and its years stay in step, where the cost has a column of its own."""

import pytest

import portfolio as p

HEADER = ["ID", "Project", "Total cost", "2027", "2028", "Benefit"]
WHOLE = [HEADER, ["A", "Roof", 900, 300, 600, 9], ["B", "Lift", 100, 100, 0, 8]]
WITH_LATER_YEARS = [*WHOLE, ["C", "Dam", 1000, 100, 300, 1]]


def amounts(code):
    project = next(each for each in p.projects() if code in (each.id, each.name))
    return project.cost, project.extra.get("2027"), project.extra.get("2028")


@pytest.mark.parametrize(
    ("code", "typed", "expected", "said"),
    [
        ("A", {"cost": 1000}, (1000, 333, 667), "follow its cost"),
        ("A", {"columns": {"2028": 100}}, (400, 300, 100), "follows its years"),
        ("A", {"columns": {"2027": 600, "2028": 300}}, (900, 600, 300), ""),
        ("C", {"cost": 1400}, (1400, 200, 600), "follow its cost"),
        ("C", {"cost": 200}, (200, 50, 150), "follow its cost"),
        ("C", {"columns": {"2027": 200}}, (1100, 200, 300), "follows its years"),
        ("C", {"cost": 700, "columns": {"2027": 0}}, (700, 0, 300), "No yearly budget counts"),
    ],
)
def test_what_was_not_typed_follows(write_list, code, typed, expected, said):
    p.import_list(write_list(WITH_LATER_YEARS))
    warnings = " ".join(p.change_project(code, **typed).warnings)
    assert (amounts(code), said in warnings, bool(warnings)) == (expected, True, bool(said))


def test_a_new_project_needs_years_that_agree_with_its_cost(write_list):
    p.import_list(write_list(WHOLE))
    assert "is put in 2027" in p.add_project("Gym", cost=800, benefit=1).warnings[0]
    assert amounts("Gym") == (800, 800, None)
    with pytest.raises(p.InputError, match="add up to 500, and its cost is 800"):
        p.add_project("Pool", cost=800, benefit=1, columns={"2027": 500})
    with pytest.raises(p.InputError, match="has no cost"):
        p.add_project("Pool", benefit=1)
    p.add_project("Pool", benefit=1, columns={"2027": 500, "2028": "1k"})
    assert amounts("Pool") == (1500, 500, 1000)
