"""A database in the first released format opens whole. Only ever add to this file."""

import hashlib
import json
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from decimal import Decimal as D
from pathlib import Path

import pytest

import portfolio as p
from portfolio.domain.lists.answers import Answers
from portfolio.domain.lists.ledger import TotalCheck
from tests.support import dump, finish, ids, query, restore_dump, start

PROJECTS = [
    ("A1", "IT", "Servers", D("60.25"), 80, {"Staff": 3, "Sponsor": "Board"}),
    ("A2", "IT", "Laptops", 30, 50, {"Staff": 1}),
    ("A3", "IT", "Wi-Fi für Gäste", 10, D("30.5"), {"Staff": D("0.5"), "Sponsor": "007"}),
    ("B1", "Sales", "Portal", D("69.75"), 100, {"Staff": 4, "Sponsor": "Board"}),
    ("B2", "Sales", "Fair", 40, -5, {"Staff": 1}),
    ("B3", "Sales", "=Samples", 0, 25, {"Must": "yes"}),
]
IT_SPEND = (p.MinSpend("IT", 10), p.MaxSpend("IT", D("90.25")))
BASE_RULES = (p.Force("B3"), *IT_SPEND, p.Picks(1, 2), p.Force("A1"))
EVERY_RULE = (
    *IT_SPEND,
    p.Picks(1, 2, "Sales"),
    p.Picks(1, 3, "IT"),
    p.Force("A3"),
    p.Exclude("B2"),
    p.MinSpend("Sales", 1),
    p.MaxSpend("Sales", 70),
    p.Limit("Staff", 5),
    p.Requires("A1", "A2"),
    p.AtMostOne(("A1", "B1")),
    p.Together(("A2", "P0001")),
)


@pytest.fixture(autouse=True)
def released(db):
    restore_dump("0001", db)


def test_lists_and_their_versions():
    found = [*p.list_versions("round"), *p.list_versions("plain")]
    assert [each.name for each in p.all_lists()] == ["plain", "round"]
    assert [(v.version, v.origin, v.projects, v.departments, v.cost, v.benefit) for v in found] == [
        (1, "imported round.csv", 6, 2, 210, D("280.5")),
        (2, "set the rules of IT", 6, 2, 210, D("280.5")),
        (3, "added Cables (P0001)", 7, 2, 215, D("289.5")),
        (1, "imported plain.csv", 2, 1, 12, None),
    ]
    assert found[0].created == datetime(2026, 12, 21, 12, 15, 37, tzinfo=UTC)


def test_projects():
    imported = [p.Project(*each, "round.csv", None, row) for row, each in enumerate(PROJECTS, 2)]
    assert p.projects("round", version=1) == p.projects("round", version=2) == imported
    assert p.projects("round") == [*imported, p.Project("P0001", "IT", "Cables", 5, 9)]
    assert p.projects("plain") == [
        p.Project("P0001", "All projects", "Roof", 5, file="plain.csv", row=2),
        p.Project("P0002", "All projects", "Lift", 7, file="plain.csv", row=3),
    ]
    assert p.add_project("Door", cost=1, list_name="plain").changes.added == ("P0003",)


def test_departments():
    def rules(version):
        found = p.departments("round", version=version)
        return [(each.name, each.picks, each.min_spend, each.max_spend) for each in found]

    sales = ("Sales", None, None, None)
    assert rules(1) == [("IT", None, None, None), sales]
    assert rules(2) == rules(3) == [("IT", p.Picks(1, None, "IT"), 10, D("90.25")), sales]


def test_budgets():
    found = [(each.name, each.amount, each.scenarios) for each in p.all_budgets()]
    assert found == [("FY27", 100, ("base",)), ("spare", D("0.5"), ())]


@pytest.mark.parametrize(
    ("scenario", "number", "version", "budget", "rules", "selected", "cost", "objective", "habit"),
    [
        ("base", 1, 1, 100, (p.Force("B3"), p.Picks(1, 2)), "A2 B1 B3", "99.75", "175", "105.5"),
        ("base", 3, 3, 100, BASE_RULES, "A1 A2 B3", "90.25", "155", "135.5"),
        ("every rule", 1, 3, 120, EVERY_RULE, "A3 B1 B3", "79.75", "155.5", "155.5"),
        ("plain", 1, 1, 6, (), "P0001", "5", "1", "1"),
    ],
)
def test_runs(scenario, number, version, budget, rules, selected, cost, objective, habit):
    run = p.show(scenario, run=number)
    assert (run.list_version, run.budget, run.rules) == (version, budget, rules)
    assert (run.status, ids(run.selected), run.cost) == ("optimal", selected.split(), D(cost))
    assert run.objective == run.bound == D(objective)
    assert (run.result.habit.objective, run.program_version) == (D(habit), "0.1.0")
    assert run.result.engine == ("milp" if scenario == "every rule" else "ranking")


def test_a_proof_and_its_provenance():
    run = p.show("base")
    proof = run.result.proof
    assert (proof.price, proof.price_bound, proof.room) == (
        D("1.43369"),
        D("178.152"),
        D("22.6523"),
    )
    depths = [(each.department, each.ranked, each.depth) for each in proof.departments]
    assert depths == [("IT", 4, None), ("Sales", 2, D("62.3477"))]
    assert (run.budget_name, run.result.without_picks.objective) == ("FY27", 155)
    assert run.candidates.sources[0].sha256.startswith("ab656ff44d90")
    assert run.candidates.columns["name"] == ("Project",)


def test_a_conflict():
    run = p.show("base", run=2)
    conflict = run.result.conflict
    assert (run.status, run.budget, run.rules, run.selected) == ("infeasible", 5, BASE_RULES, ())
    assert (conflict.rules, conflict.with_budget) == ((p.MinSpend("IT", 10),), True)
    assert conflict.summary == "This rule needs 10, which is 5 more than the budget."
    assert conflict.minimum_budget == conflict.repairs[0].budget == D("60.25")


def test_scenarios_run_again_as_they_did():
    assert [(each.scenario, each.number) for each in p.all_scenarios()] == [
        ("base", 3),
        ("every rule", 1),
        ("plain", 1),
    ]
    for each in p.all_scenarios():
        old, new = p.show(each.scenario), p.run(each.scenario)
        assert old.out_of_date == ()
        assert (new.rules, new.selected, new.budget_name) == (
            old.rules,
            old.selected,
            old.budget_name,
        )
    assert (p.show("every rule").time_limit, p.show("plain").maximize) == (30, "count")


def test_reports():
    [stored] = p.all_reports()
    assert (stored.id, stored.scenario, stored.run, stored.file_name) == (1, "base", 1, "first.csv")
    p.write_report(1, "again.csv")
    assert hashlib.sha256(Path("again.csv").read_bytes()).hexdigest().startswith("c18f2b2fcba9")


def test_migrating_keeps_every_record_and_a_copy(db):
    tables = ("projects", "departments", "scenarios", "runs", "selections", "reports", "budgets")
    before = [query(db, f"SELECT * FROM {table}") for table in tables]
    listed = p.show("base").candidates
    assert (listed.unit, listed.check, listed.answers) == (None, TotalCheck(), Answers())
    for table, rows in zip(tables, before, strict=True):
        after = query(db, f"SELECT * FROM {table}")
        assert [row[: len(rows[0])] for row in after] == rows  # later formats may add columns
    assert query(db, "PRAGMA foreign_key_check") == []
    assert query(f"{db}.format-0001.bak", "SELECT * FROM alembic_version") == [("0001",)]


def test_a_kill_between_the_steps_of_the_migration_leaves_this_format_whole(db):
    before = dump(db)
    dying = (
        "import os; from alembic import op; add = op.add_column\n"
        "op.add_column = lambda table, column: "
        "os._exit(9) if table == 'selections' else add(table, column)"
    )
    assert finish(start("lists", prelude=dying))[0] == 9
    assert dump(db) == before
    assert p.show("base").status == "optimal"


def test_the_same_file_again_is_no_change(db, read_as):
    content = b"Project,Cost\nRoof,5\nLift,7\n"
    Path("plain.csv").write_bytes(content)
    source = {"name": "plain.csv", "path": str(Path("plain.csv").resolve())}
    sources = json.dumps([source | {"sha256": hashlib.sha256(content).hexdigest()}])
    with closing(sqlite3.connect(db)) as connection, connection:  # the dump's file has moved here
        connection.execute("UPDATE list_versions SET sources = ? WHERE projects = 2", [sources])
    read_as(unit="€", check=TotalCheck("matches", D(12), D(12), "row 4"))
    again = p.plan("plain.csv", budget=6, maximize="count", name="again")
    assert (again.list_version, p.show("again").candidates.unit) == (1, "€")
    changes = p.import_list("plain.csv").changes
    assert (changes.added, changes.removed, changes.changed) == ((), (), ())
    assert p.show("plain").out_of_date == ()
