"""Invented data, and running the real command in a process of its own."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SAMPLE = ROOT / "sample_data" / "projects.xlsx"
TOWN = ROOT / "sample_data" / "town.xlsx"

# Set this to make the brute-force tests search further than the quick suite does.
EFFORT = int(os.environ.get("PORTFOLIO_TEST_EFFORT", "1"))

# With a budget of 100 and one pick each, the best plan is A2 and B1: cost 100, benefit 150.
SMALL_LIST = [
    ["ID", "Department", "Project", "Cost", "Benefit", "Staff"],
    ["A1", "IT", "Servers", 60, 80, 3],
    ["A2", "IT", "Laptops", 30, 50, 1],
    ["A3", "IT", "Wifi", 10, 30, 1],
    ["B1", "Sales", "Portal", 70, 100, 4],
    ["B2", "Sales", "Fair", 40, 45, 1],
    ["B3", "Sales", "Samples", 20, 25, 0],
]

HOSTILE_NAMES = [
    "=1+1",
    "<script>alert(1)</script>",
    "[/bold]",
    "@SUM(A1)",
    "#N/A x",
    "<r><t>x</t></r>",
    "{=1+1}",
    "{{ 7 * 7 }}",
    "'; DROP TABLE runs; --",
    "bell\x07 and \x1b[31mred",
    "한국어 Żółć",
]


def ids(projects):
    return [project.id for project in projects]


def start(*arguments, prelude="", env=None, **options):
    """Start the command. `prelude` is Python that runs in its process first."""
    script = f"{prelude}\nfrom portfolio.cli import main\nmain()"
    paths = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(
        [sys.executable, "-c", script, *map(str, arguments)],
        env=os.environ | {"PYTHONPATH": paths} | (env or {}),
        **{"encoding": "utf-8", "errors": "replace"} | pipes | options,
    )


def start_at_a_console(*arguments, prelude):
    """The prelude may call `ctrl_c()`, which like the key reaches the command's children too."""
    if sys.platform == "win32":
        apart = {"creationflags": subprocess.CREATE_NO_WINDOW}
        key = "import ctypes; kernel = ctypes.windll.kernel32; kernel.SetConsoleCtrlHandler(0, 0)\n"
        key += "ctrl_c = lambda: kernel.GenerateConsoleCtrlEvent(0, 0)"
    else:
        apart, key = {"start_new_session": True}, "ctrl_c = lambda: os.killpg(0, signal.SIGINT)"
    usual = "import os, signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    return start(*arguments, prelude=f"{usual}\n{key}\n{prelude}", **apart)


def finish(process):
    out, err = process.communicate(timeout=180)
    assert "Traceback" not in (err or ""), err
    return process.returncode, out, err


def query(path, sql):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(sql).fetchall()


def dump(path):
    with closing(sqlite3.connect(path)) as connection:
        return "\n".join(connection.iterdump())


def restore_dump(name, path):
    """Make a database as the release with that format wrote it."""
    script = (ROOT / "tests" / "store" / "formats" / f"{name}.sql").read_text("utf-8")
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)
