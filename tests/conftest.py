"""Fixtures that give a test an empty folder and a database file of its own."""

import csv
import json
import re
import shlex
from dataclasses import dataclass, replace
from pathlib import Path

import pytest
from hypothesis import settings

from portfolio import importing
from portfolio.cli import exit_code
from tests.support import SMALL_LIST

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture
def db(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PORTFOLIO_DB", str(tmp_path / "portfolio.db"))
    monkeypatch.setenv("PORTFOLIO_DEBUG", "1")
    monkeypatch.setenv("COLUMNS", "110")
    return tmp_path / "portfolio.db"


@pytest.fixture
def write_list(db):
    def write(rows=SMALL_LIST, name="small.csv"):
        with Path(name).open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        return name

    return write


@pytest.fixture
def small(write_list):
    return write_list()


@pytest.fixture
def read_as(monkeypatch):
    """Add findings to what the importer reads, so that a test does not rest on its heuristics."""
    real = importing.read_list

    def install(questions=(), ledger=(), **content):
        def read_list(*arguments, **options):
            read = real(*arguments, **options)
            return replace(
                read,
                content=replace(read.content, **content),
                warnings=(*read.warnings, *(each.text for each in questions)),
                questions=tuple(questions),
                ledger=tuple(ledger),
            )

        monkeypatch.setattr(importing, "read_list", read_list)

    return install


@dataclass
class Finished:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(db, capsys):
    """Run a command line in this process, and check its exit code."""

    def run(line, code=0):
        capsys.readouterr()
        # The line is split as by a POSIX shell, which would drop a Windows path's backslashes.
        line = re.sub(r"\b[A-Z]:\\[^\s'\"]*", lambda path: path[0].replace("\\", "/"), line)
        done = Finished(exit_code(shlex.split(line)), *capsys.readouterr())
        assert done.code == code, done
        return done

    return run
