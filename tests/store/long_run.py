"""Kill commands as they write, and count what is torn: `python -m tests.store.long_run`.

Each command runs in a forked process, so this needs POSIX. It is killed outright at a random moment
after it has begun to write. The database, and the workbook that the command replaces, must each be
as it was before or as it is after.
"""

import argparse
import contextlib
import io
import os
import random
import re
import shutil
import signal
import sqlite3
import statistics
import sys
import tempfile
import time
import zipfile
from collections import Counter
from pathlib import Path

import portfolio as p
from portfolio.cli import exit_code
from tests.support import SAMPLE, TOWN, dump, query, restore_dump

DB, WORKBOOK = Path("portfolio.db"), Path("out.xlsx")
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d[T ][\d:]{8}[^'<]*")


def a_plan():
    p.plan(SAMPLE, budget="5M", picks=2, db=DB)


def an_approved_programme():
    p.plan(TOWN, db=DB)
    p.approve("town", db=DB)


# What is there at first, and the command that is killed.
CASES = {
    "import": (a_plan, ["import", SAMPLE, "--list", "another"]),
    "run": (a_plan, ["run", "projects", "--budget", "4M"]),
    "edit": (a_plan, ["projects", "set", "IT-03", "--cost", "1"]),
    "into": (a_plan, ["export", "projects", "--into", SAMPLE, "-o", WORKBOOK]),
    "roll": (an_approved_programme, ["roll", "town", "-o", WORKBOOK, "--yes"]),
    "upgrade from 0001": (lambda: restore_dump("0001", DB), ["lists"]),
    "upgrade from 0002": (lambda: restore_dump("0002", DB), ["lists"]),
}


def run_quietly(command):
    with contextlib.redirect_stdout(None), contextlib.redirect_stderr(io.StringIO()) as told:
        assert exit_code([*map(str, command), "--db", str(DB)]) == 0, told.getvalue()


def run_forked(command, seconds=0):
    """Run a command, and kill it so long after it began to write. If it lives, return its time."""
    heard, tell = os.pipe()
    if not (child := os.fork()):
        try:
            began = _die_while_writing(seconds)
            run_quietly(command)
            os.write(tell, str(time.perf_counter() - began[0]).encode())
            os._exit(0)
        finally:
            os._exit(1)
    os.close(tell)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) in (0, -signal.SIGALRM), command
    with os.fdopen(heard) as pipe:
        return float(pipe.read() or "nan")


def _die_while_writing(seconds):
    """Set an alarm at the first write. Unhandled, it ends a process outright, and on time."""
    began, connect = [], sqlite3.connect

    def begin():
        if not began:
            began.append(time.perf_counter())
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_REAL, seconds)

    def watched(*arguments, **options):
        made = connect(*arguments, **options)
        made.execute("PRAGMA cache_size = 1")  # unfinished work then spills into the file
        made.set_trace_callback(lambda sql: sql == "BEGIN IMMEDIATE" and begin())
        return made

    sqlite3.connect = watched
    sys.addaudithook(lambda event, on: event == "open" and ".portfolio-" in str(on[0]) and begin())
    return began


def parts(content):
    """Return what a workbook holds, with the times left out, and anything else as it is."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as book:
            return _MOMENT.sub("", repr([(name, book.read(name)) for name in book.namelist()]))
    except zipfile.BadZipFile:
        return content


def records(db):
    """Return a database's content, with the times left out. Opening it undoes unfinished work."""
    if query(db, "PRAGMA integrity_check") != [("ok",)]:
        return "damaged"
    timeless = shutil.copy(db, "timeless.db")
    with contextlib.closing(sqlite3.connect(timeless)) as connection, connection:
        connection.create_function("parts", 1, parts)
        connection.execute("UPDATE runs SET seconds = 0")
        connection.execute("UPDATE reports SET content = parts(content)")
    return _MOMENT.sub("", dump(timeless))


def state():
    return records(DB), parts(WORKBOOK.read_bytes())


@contextlib.contextmanager
def in_a_new_folder(like=None):
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        if like:
            shutil.copytree(like, folder, dirs_exist_ok=True)
        yield folder


def kill_many(kind, count, rng):
    (prepare, command), found, spans = CASES[kind], Counter(), []
    with in_a_new_folder() as first:
        prepare()
        WORKBOOK.write_text("An earlier file")
        before = state()
        with in_a_new_folder(first):
            run_quietly(command)  # children then load nothing
            after = state()
        assert before != after
        # A copy is stored before it is written out.
        known = {(after[0], before[1]): "only stored", before: "before", after: "after"}
        for _ in range(5):
            with in_a_new_folder(first):
                spans.append(run_forked(command))
                assert state() == after
        for _ in range(count):
            with in_a_new_folder(first):
                run_forked(command, rng.uniform(1e-6, statistics.median(spans)))
                found.update(_what_is_left(known, command))
    return found


def _what_is_left(known, command):
    left = ["journal left"] * Path(f"{DB}-journal").exists()
    left += ["temporary file left"] * any(Path().glob(".portfolio-*.tmp"))
    outcome = known.get(state(), "torn")
    earlier = next(db for (db, _), name in known.items() if name == "before")
    if any(records(copy) != earlier for copy in Path().glob("*.bak")):
        outcome = "torn"
    if outcome in ("before", "only stored"):  # the command then works, and clears up
        run_quietly(command)
    assert not any(Path().glob(".portfolio-*.tmp"))
    return [outcome, *left]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=100, help="of each command")
    count, torn = parser.parse_args().kills, 0
    for kind in CASES:
        found = kill_many(kind, count, random.Random(kind))
        torn += found["torn"]
        print(f"{kind}:", ", ".join(f"{number} {what}" for what, number in sorted(found.items())))
    print(f"{torn} torn of {count * len(CASES):,}")
    return bool(torn)


if __name__ == "__main__":
    raise SystemExit(main())
