"""Corrections to a list that has variants."""

from decimal import Decimal

import pytest

import portfolio
from portfolio.domain.base.errors import InputError
from portfolio.domain.rules import After, Delay, Exclude, Force, Requires
from portfolio.planning.lists.catalogue import load_list
from tests.importing.files import xlsx

LIST = """ID|Department|Project|Variant|2027|2028|Benefit|Must|Exclude|Max delay
    A|IT|Pool|S|1|0|5|||1 / A|IT|Pool|L|20|0|7|||1 / B|HR|Roof||30|4|9"""


@pytest.fixture
def db(tmp_path):
    path = tmp_path / "test.db"
    portfolio.import_list(xlsx({"Projects": LIST, "Rules": "Rule|Value / budget|50"}), db=path)
    return path


def rows(db, *fields):
    return [tuple(getattr(each, field) for field in fields) for each in portfolio.projects(db=db)]


def test_a_project_is_renamed_in_all_rows_and_moves_whole(db):
    portfolio.change_project("A", name="Lido", db=db)
    edited = portfolio.change_project("A/L", department="HR", benefit=8, db=db)
    assert rows(db, "name", "department", "benefit")[:2] == [("Lido", "HR", 5), ("Lido", "HR", 8)]
    assert edited.changes.changed == ("A/S", "A/L")
    assert load_list(None, None, db).defaults.budget == 50


@pytest.mark.parametrize("change", [{"cost": 3}, {"benefit": 0}, {"columns": {"2027": 3}}])
def test_an_amount_needs_a_variant(db, change):
    with pytest.raises(InputError, match='Name one: "A/S"'):
        portfolio.change_project("Pool", **change, db=db)


@pytest.mark.parametrize(("typed", "left"), [("A", ["B"]), ("A/S", ["A/L", "B"])])
def test_removing(db, typed, left):
    portfolio.remove_project(typed, db=db)
    assert [code for (code,) in rows(db, "code")] == left
    assert (Delay(1, "A") in load_list(None, None, db).rules) == (typed != "A")


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("pool", {}, ["A/S", "A/L", "B", "A/XL"]),
        ("A", {}, ["A/S", "A/L", "B", "A/XL"]),
        ("Spa", {"project_id": "A"}, ["A/S", "A/L", "B", "A/XL"]),
        ("Roof", {}, ["A/S", "A/L", "B/Original", "B/XL"]),
        ("Pool", {"department": "HR"}, ["A/S", "A/L", "B", "P0001/XL"]),
    ],
)
def test_adding_a_variant(db, name, given, expected):
    portfolio.add_project(name, variant="XL", benefit=1, columns={"2027": 9}, **given, db=db)
    assert [code for (code,) in rows(db, "code")] == expected


@pytest.mark.parametrize(
    ("given", "advice"),
    [
        ({"variant": "s"}, "is in use"),
        ({"variant": "XL", "project_id": "A", "department": "HR"}, "and so are its variants"),
    ],
)
def test_a_variant_that_does_not_fit(db, given, advice):
    with pytest.raises(InputError, match=advice):
        portfolio.add_project("Pool", benefit=1, **given, db=db)


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        (["A/L Max delay=0"], {Delay(1, "A/S"), Delay(0, "A/L")}),
        (["A/L Max delay=2", "A/S Max delay=2"], {Delay(2, "A")}),
        (["A Max delay="], set()),
        (["A After=B"], {Delay(1, "A"), After("A", "B")}),
        (["A Requires=B", "A/S Requires="], {Delay(1, "A"), Requires("A/L", "B")}),
        (["A/S Exclude=yes", "A Must=yes"], {Delay(1, "A"), Exclude("A/S"), Force("A")}),
        (["A Must=yes", "A/S Exclude=yes", "A/L Exclude=yes"], {Delay(1, "A"), Exclude("A")}),
        (["A Exclude=yes", "A/S Must=yes"], {Delay(1, "A"), Exclude("A/L"), Force("A")}),
        (["A Exclude=yes", "A Must=yes", "A Exclude=no"], {Delay(1, "A"), Force("A")}),
        (["A Must=yes", "A Must=no"], {Delay(1, "A")}),
    ],
)
def test_rule_cells(db, steps, expected):
    for step in steps:
        project, _, cell = step.partition(" ")
        portfolio.change_project(project, columns=dict([cell.split("=")]), db=db)
    assert set(load_list(None, None, db).rules) == expected


def test_the_cells_follow_the_rules(db):
    portfolio.change_project("A/L", columns={"Max delay": 0, "Must": "yes"}, db=db)
    cells = [(extra.get("Max delay"), extra.get("Must")) for (extra,) in rows(db, "extra")]
    assert cells == [(Decimal(1), "yes"), (Decimal(0), "yes"), (None, None)]
