"""Kill commands as they write, and count the databases torn: `python -m tests.store.long_run`.

Each command runs in a forked process, so this needs POSIX. It is killed outright at a random moment
after it has taken the write lock. The database must then be as it was before, or as it is after.
"""

import argparse
import contextlib
import os
import random
import re
import shutil
import signal
import sqlite3
import tempfile
import time
from collections import Counter
from pathlib import Path

import portfolio as p
from portfolio.cli import exit_code
from tests.support import SAMPLE, dump, query, restore_dump

COMMANDS = {
    "import": ["import", str(SAMPLE), "--list", "projects"],
    "run": ["run", "projects", "--budget", "4M"],
    "edit": ["projects", "set", "IT-03", "--cost", "1"],
    "migration": ["lists"],
}
_MOMENT = re.compile(r"'\d{4}-\d\d-\d\d[T ][\d:]{8}[^']*'")


def run_forked(command, db, seconds=None):
    """Run a command, and kill it so long after it began to write. Return how long it wrote."""
    heard, tell = os.pipe()
    if not (child := os.fork()):
        try:
            _announce_writing(tell)
            with Path(os.devnull).open("w") as nowhere, contextlib.redirect_stdout(nowhere):
                exit_code([*command, "--db", str(db)])
        finally:
            os._exit(0)
    os.close(tell)
    assert os.read(heard, 1), f"{command} wrote nothing"
    began = time.perf_counter()
    if seconds is not None:
        time.sleep(seconds)
        os.kill(child, signal.SIGKILL)
    os.waitpid(child, 0)
    os.close(heard)
    return time.perf_counter() - began


def _announce_writing(pipe):
    connect = sqlite3.connect

    def watched(*arguments, **options):
        made = connect(*arguments, **options)
        made.execute("PRAGMA cache_size = 1")  # unfinished work then spills into the file
        made.set_trace_callback(lambda sql: sql == "BEGIN IMMEDIATE" and os.write(pipe, b"w"))
        return made

    sqlite3.connect = watched


def state(db):
    """Return a database's content, with the times left out. Opening it undoes unfinished work."""
    if query(db, "PRAGMA integrity_check") != [("ok",)]:
        return "damaged"
    query(db, "UPDATE runs SET seconds = 0")
    return _MOMENT.sub("", dump(db))


def kill_many(kind, count, rng):
    with tempfile.TemporaryDirectory() as folder:
        first = Path(folder, "first.db")
        if kind == "migration":
            restore_dump("0001", first)
        else:
            p.plan(SAMPLE, budget="5M", picks=2, db=first)
        warm, whole = (shutil.copy(first, Path(folder, each)) for each in ("warm.db", "whole.db"))
        with contextlib.redirect_stdout(None):
            exit_code([*COMMANDS[kind], "--db", str(warm)])  # children then load nothing
        span = run_forked(COMMANDS[kind], whole)
        known, found = {state(first): "before", state(whole): "after"}, Counter()
        assert len(known) == 2
        for number in range(count):
            trial = Path(shutil.copy(first, Path(folder, f"{number}.db")))
            run_forked(COMMANDS[kind], trial, rng.uniform(0, span))
            found["journal left"] += Path(f"{trial}-journal").exists()
            found[known.get(state(trial), "torn")] += 1
            found["temporary file left"] += any(Path(folder).glob(".portfolio-*.tmp"))
            assert p.all_scenarios(db=trial)
            assert not any(Path(folder).glob(".portfolio-*.tmp"))  # that upgraded it, and cleared
            for copy in Path(folder).glob(f"{trial.name}*.bak"):
                found["torn"] += known.get(state(copy)) != "before"
    return found


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=1_000)
    count, torn = parser.parse_args().kills // len(COMMANDS), 0
    for kind in COMMANDS:
        found = kill_many(kind, count, random.Random(kind))
        torn += found["torn"]
        print(f"{kind}:", ", ".join(f"{number} {what}" for what, number in sorted(found.items())))
    print(f"{torn} torn of {count * len(COMMANDS):,}")
    return bool(torn)


if __name__ == "__main__":
    raise SystemExit(main())
