"""Nothing is lost, as real processes show: kills, rivals, full disks and foreign files."""

import os
import shutil
import sqlite3
import tempfile
import threading
from contextlib import closing
from itertools import count
from pathlib import Path

import pytest

import portfolio as p
from portfolio.store import connection
from portfolio.store.tables import Base
from tests.support import SAMPLE, dump, finish, query, start, start_at_a_console

posix_only = pytest.mark.skipif(os.name != "posix", reason="sets the scene with POSIX calls")

# Dies, with no clean-up, as the n-th statement that writes is about to run. A tiny cache makes
# SQLite spill unfinished work into the file, which only its journal can then undo.
DIE_AT = """
import itertools, os, sqlite3
connect, writes, last = sqlite3.connect, itertools.count(1), [None]
def trace(statement):
    words = statement.split()[:3]
    if words[0] in ("INSERT", "UPDATE", "CREATE", "COMMIT") and words != last[0]:
        last[0] = words
        if next(writes) == {step}:
            os._exit(9)
def watched(*arguments, **options):
    connection = connect(*arguments, **options)
    if arguments[0] != ":memory:":
        connection.execute("PRAGMA cache_size = 1")
        connection.set_trace_callback(trace)
    return connection
sqlite3.connect = watched
"""


def sizes(db):
    p.all_lists(db=db)  # opening is what rolls an unfinished transaction back
    tables = {name for (name,) in query(db, "SELECT name FROM sqlite_master")}
    assert query(db, "PRAGMA integrity_check") == [("ok",)]
    assert query(db, "PRAGMA foreign_key_check") == []
    assert not tables or tables >= set(Base.metadata.tables)
    counts = {
        name: query(db, f"SELECT count(*) FROM {name}")[0][0]
        for name in tables & {*Base.metadata.tables}
    }
    return {name: rows for name, rows in counts.items() if rows}


@pytest.mark.parametrize(
    ("existing", "command", "stride"),
    [
        pytest.param(False, ["plan", SAMPLE, "--budget", "5M"], 3, marks=pytest.mark.slow),
        pytest.param(True, ["import", SAMPLE, "--list", "small"], 1, marks=pytest.mark.slow),
        (True, ["run", "small", "--budget", "90"], 1),
    ],
    ids=["first plan", "import", "run"],
)
def test_a_kill_leaves_the_state_before_or_after(small, db, existing, command, stride):
    if existing:
        p.plan(small, budget=100, picks=1)
    before = sizes(db) if existing else {}
    for step in count(1, stride):
        trial = db.with_name(f"trial-{step}.db")
        if existing:
            shutil.copy(db, trial)
        code, _, _ = finish(start(*command, "--db", trial, prelude=DIE_AT.format(step=step)))
        if code == 0:
            break
        assert (code, sizes(trial)) == (9, before)
        assert not existing or dump(trial) == dump(db)
    assert step > 3
    assert sizes(trial) != before


def test_six_writers_at_once_all_succeed_on_a_new_database(small, db):
    commands = [("plan", small, "--budget", 100 + n, "--name", f"s{n % 2}") for n in range(4)]
    commands += [("import", small), ("budgets", "set", "FY27", "5M")]
    assert [finish(each)[0] for each in [start(*command) for command in commands]] == [0] * 6
    assert (sizes(db)["runs"], sizes(db)["budgets"]) == (4, 1)


def test_six_changes_to_one_scenario_at_once_all_count(small):
    p.plan(small, budget=100)
    codes = ["A1", "A2", "A3", "B1", "B2", "B3"]
    writers = [start("run", "small", "--exclude", code) for code in codes]
    assert [finish(each)[0] for each in writers] == [0] * 6
    assert set(p.show("small").rules) == {p.Exclude(code) for code in codes}


def test_a_backup_is_consistent_while_others_write(small, db):
    p.plan(small, budget=100, picks=1)
    stop = threading.Event()

    def keep_writing():
        while not stop.is_set():
            p.run("small")

    writer = threading.Thread(target=keep_writing)
    writer.start()
    try:
        for number in range(3):
            assert finish(start("backup", f"copy-{number}.db"))[0] == 0
            found = sizes(db.with_name(f"copy-{number}.db"))
            assert found["selections"] == 2 * found["runs"]
    finally:
        stop.set()
        writer.join()


@posix_only
@pytest.mark.parametrize("command", [["import", "long.csv"], ["backup", "copy.db"]], ids=str)
def test_a_full_disk_gets_a_message_and_changes_nothing(small, write_list, db, command):
    p.plan(small, budget=100)
    write_list([["Project", "Cost"], *([f"Project {n}", n] for n in range(5000))], "long.csv")
    before = db.read_bytes(), sorted(Path().iterdir())
    room = len(before[0]) + (8192 if command[0] == "import" else -8192)
    full = f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))"
    code, _, err = finish(start(*command, prelude=full, env={"PYTHONDONTWRITEBYTECODE": "1"}))
    assert (code, "disk" in err) == (1, True)
    assert (db.read_bytes(), sorted(Path().iterdir())) == before


@posix_only
@pytest.mark.parametrize("exists", [True, False])
def test_a_read_only_folder_gets_a_message_and_can_still_be_read(db, exists):
    # Permissions do not bind root, so the process gives that up once it has loaded its code.
    ordinary = (
        "import os; from portfolio.cli import exit_code\n"
        "exit_code(['budgets', 'set', 'warm', '1'])\n"
        "if os.getuid() == 0: os.setuid(65534)"
    )
    with tempfile.TemporaryDirectory() as folder:
        target = Path(folder, "portfolio.db")
        if exists:
            p.set_budget("FY27", 5, db=target)
            target.chmod(0o666)
        before = {each: each.read_bytes() for each in Path(folder).iterdir()}
        Path(folder).chmod(0o555)
        code, _, err = finish(start("budgets", "set", "X", 1, "--db", target, prelude=ordinary))
        assert (code, "folder" in err) == (1, True)
        code, out, _ = finish(start("budgets", "--db", target, prelude=ordinary))
        assert (code, "FY27" in out) == (0, exists)
        assert {each: each.read_bytes() for each in Path(folder).iterdir()} == before


def text_file(db):
    db.write_text("Dear diary, " * 100)


def one_byte(db):
    db.write_text("x")


def truncated(db):
    p.plan(SAMPLE, budget="5M")
    db.write_bytes(db.read_bytes()[:10_000])


def scribbled_on(db):
    p.plan(SAMPLE, budget="5M")
    [(page,)] = query(db, "SELECT rootpage FROM sqlite_master WHERE name = 'projects'")
    with db.open("rb+") as file:
        file.seek((page - 1) * 4096)
        file.write(b"\xff" * 200)


def foreign(db):
    query(db, "CREATE TABLE contacts (name)")


def foreign_with_alembic(db):
    foreign(db)
    query(db, "CREATE TABLE alembic_version AS SELECT '0001' AS version_num")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (text_file, "not a database"),
        (one_byte, "not a database"),
        (truncated, "damaged"),
        (scribbled_on, "damaged"),
        (foreign, "another program"),
        (foreign_with_alembic, "another program"),
    ],
)
def test_a_file_that_is_not_a_sound_database_of_ours_is_left_untouched(db, cli, make, message):
    make(db)
    before = db.read_bytes()
    for command in ("projects", "budgets set FY27 5M"):
        assert message in cli(command, code=1).err
    assert db.read_bytes() == before


def test_a_lock_that_is_never_released_gets_a_message(db, monkeypatch):
    p.set_budget("FY27", 1)
    monkeypatch.setattr(connection, "PATIENCE_SECONDS", 0)
    with closing(sqlite3.connect(db, isolation_level=None)) as rival:
        rival.execute("BEGIN IMMEDIATE")
        assert p.all_budgets()[0].amount == 1
        with pytest.raises(p.StorageError, match="in use"):
            p.set_budget("FY27", 2)


def test_a_locked_database_says_that_it_is_waiting_and_then_goes_on(db):
    p.set_budget("FY27", 1)
    with closing(sqlite3.connect(db, isolation_level=None)) as rival:
        rival.execute("BEGIN EXCLUSIVE")
        process = start("budgets", "set", "FY27", 2)
        assert "Waiting for it" in process.stderr.readline()
    assert finish(process) == (0, "The budget FY27 is 2.\n", "")


def test_no_statement_needs_more_variables_than_small_builds_allow(write_list, monkeypatch):
    connect = sqlite3.connect

    def small_build(*arguments, **options):
        made = connect(*arguments, **options)
        made.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, 999)
        return made

    monkeypatch.setattr(sqlite3, "connect", small_build)
    rows = [["Project", "Cost", "Benefit"], *([f"Item {n}", 1, n + 1] for n in range(1500))]
    p.plan(write_list(rows), budget=1200)
    assert len(p.show("small").selected) == 1200


def test_ctrl_c_ends_a_long_solve_with_the_best_plan_so_far(write_list, db):
    # Spending a budget to the last of 15 digits, under a second limit, cannot be proven in time.
    rows = [[f"Item {n}", pow(7, n + 99, 10**13), pow(3, n + 99, 10**13)] for n in range(70)]
    p.import_list(write_list([["Project", "Cost", "Load"], *rows]))
    press = (
        "from portfolio.solver.general import highs; ask, presses = highs.maximise, [ctrl_c]\n"
        "highs.maximise = lambda *given: (presses and presses.pop()(), ask(*given))[1]"
    )
    limits = ("--budget", 17 * 10**13, "--limit", f"Load={15 * 10**13}", "--time-limit", 9999)
    process = start_at_a_console("run", "hard", *limits, "--maximize", "spend", prelude=press)
    code, out, _ = finish(process)
    assert (code, "stopped before its time limit" in out) == (0, True)
    assert p.show("hard").status == "feasible"
    before = dump(db)
    code, _, err = finish(start_at_a_console("alternatives", "hard", prelude=press))
    assert (code, "Stopped" in err, dump(db)) == (130, True, before)
