"""A kill leaves no temporary file for good, and clearing them harms no other file."""

import os
from pathlib import Path

import pytest

import portfolio as p
from portfolio.store import files, temporaries
from tests.support import finish, query, restore_dump, start

DIE_WHILE_WRITING = "import os; os.fsync = lambda _: os._exit(9)"
PAUSE_WHILE_WRITING = "import os; os.fsync = lambda _: print(flush=True) or os.read(0, 1)"


def temporary_files(folder="."):
    return list(Path(folder).glob(".portfolio-*.tmp"))


@pytest.mark.parametrize(
    "command", [("export", "-o", "out/plan.csv"), ("backup", "out/copy.db")], ids=min
)
def test_the_next_write_in_a_folder_clears_what_a_kill_left(small, command):
    p.plan(small, budget=100)
    Path("out").mkdir()
    assert finish(start(*command, prelude=DIE_WHILE_WRITING))[0] == 9
    assert len(temporary_files("out")) == 1
    p.export("small", "out/other.csv")
    assert [each.name for each in Path("out").iterdir()] == ["other.csv"]


def test_a_change_to_the_database_clears_its_folder(small):
    p.plan(small, budget=100)
    finish(start("export", "-o", "plan.csv", prelude=DIE_WHILE_WRITING))
    assert temporary_files()
    p.set_budget("FY27", 1)
    assert not temporary_files()


def test_the_next_upgrade_clears_what_a_killed_one_left(db):
    restore_dump("0001", db)
    assert finish(start("lists", prelude=DIE_WHILE_WRITING))[0] == 9
    assert temporary_files()
    assert p.all_lists()
    assert not temporary_files()


def test_a_file_that_another_command_is_writing_is_kept(small):
    p.plan(small, budget=100)
    reader, writer = os.pipe()
    other = start("backup", "copy.db", prelude=PAUSE_WHILE_WRITING, stdin=reader)
    other.stdout.readline()
    files.write_file(Path("plan.csv"), b"ID")
    kept = temporary_files()
    for end in (reader, writer):
        os.close(end)
    assert (len(kept), finish(other)[0]) == (1, 0)
    assert query("copy.db", "SELECT count(*) FROM runs") == [(1,)]


def test_a_file_that_is_cleared_just_before_its_renaming_is_written_again(db, monkeypatch):
    rename = Path.replace

    def overtaken(temporary, target):
        monkeypatch.setattr(Path, "replace", rename)
        temporaries.clear_leftovers(temporary.parent)
        return rename(temporary, target)

    monkeypatch.setattr(Path, "replace", overtaken)
    files.write_file(Path("plan.csv"), b"ID")
    assert (Path("plan.csv").read_bytes(), temporary_files()) == (b"ID", [])


def test_only_our_own_names_are_cleared(db):
    Path(".portfolio-notes.tmp").write_text("mine")
    files.write_file(Path("plan.csv"), b"ID")
    assert Path(".portfolio-notes.tmp").read_text() == "mine"


def test_a_backup_goes_to_a_folder_with_any_name(db):
    p.set_budget("FY27", 1)
    (folder := Path("100% #1 & żółć")).mkdir()
    p.backup(folder / "copy.db")
    assert p.all_budgets(db=folder / "copy.db")[0].name == "FY27"
