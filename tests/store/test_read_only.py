"""A database of an earlier format can be read where it cannot be upgraded."""

import json
import os
import shlex
import shutil
import tempfile
from pathlib import Path

import pytest

from tests.support import ROOT, finish, restore_dump, start

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sets the scene with POSIX calls")

# Permissions do not bind root, so the process gives that up once it has loaded its code.
AS_AN_ORDINARY_USER = """
import contextlib, os, shutil, sys, tempfile
from portfolio.cli import exit_code
from portfolio.store import schema
with contextlib.redirect_stdout(None):
    exit_code([*sys.argv[1:-1], shutil.copy(sys.argv[-1], tempfile.mkdtemp(dir="."))])
schema.MIGRATIONS = schema.Path(sys.argv[-1]).parent.with_name("migrations")
if os.getuid() == 0:
    os.setuid(65534)
"""


@pytest.fixture(params=[(0o555, 0o666), (0o777, 0o444)], ids=["folder", "file"])
def archived(request, db):
    with tempfile.TemporaryDirectory() as top:
        Path(top).chmod(0o755)
        shutil.copytree(ROOT / "migrations", Path(top, "migrations"))
        file = Path(top, "archive", "old.db")
        file.parent.mkdir()
        restore_dump("0001", file)
        file.chmod(request.param[1])
        file.parent.chmod(request.param[0])
        before = file.read_bytes()
        yield file
        assert {each: each.read_bytes() for each in file.parent.iterdir()} == {file: before}


def test_it_reads_just_as_its_upgraded_copy_does(archived, db, cli):
    restore_dump("0001", db)
    command = ["show", cli("scenarios --json").json["scenarios"][0]["scenario"], "--json"]
    code, out, _ = finish(start(*command, "--db", archived, prelude=AS_AN_ORDINARY_USER))
    assert (code, json.loads(out)) == (0, cli(shlex.join(command)).json)


def test_a_change_is_refused_for_the_true_reason(archived):
    command = ["budgets", "set", "FY99", 1, "--db", archived]
    code, _, err = finish(start(*command, prelude=AS_AN_ORDINARY_USER))
    assert (code, "read-only" in err, "space" in err) == (1, True, False)
    assert "must be upgraded" in err
