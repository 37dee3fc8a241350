"""On Windows, a file that another program has open cannot be replaced, and may not be opened."""

import sys
from pathlib import Path

import pytest

import portfolio as p
from portfolio.store import files

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="other systems allow both")


@pytest.fixture
def report(db):
    Path("plan.csv").write_bytes(b"old")
    return Path("plan.csv")


def test_a_report_that_stays_open_is_kept_and_gets_a_message(report):
    with report.open("rb"), pytest.raises(p.StorageError, match="open in another program"):
        files.write_file(report, b"new")
    assert {each.name: each.read_bytes() for each in Path().iterdir()} == {"plan.csv": b"old"}


def test_a_report_that_is_open_for_a_moment_is_replaced(report, monkeypatch):
    with report.open("rb") as scanner:
        monkeypatch.setattr(files.time, "sleep", lambda _: scanner.close())
        files.write_file(report, b"new")
        assert scanner.closed
    assert report.read_bytes() == b"new"


@pytest.mark.parametrize("shared", [0, 1], ids=["not shared", "shared for reading"])
def test_a_database_that_another_program_holds_gets_a_message(db, shared):
    import _winapi as windows

    p.set_budget("FY27", 1)
    held = windows.CreateFile(str(db), windows.GENERIC_READ, shared, 0, windows.OPEN_EXISTING, 0, 0)
    with pytest.raises(p.StorageError, match="another program has it open"):
        p.set_budget("FY27", 2)
    windows.CloseHandle(held)
    assert p.all_budgets()[0].amount == 1
